"""From raw specimens to each group's statistics, and on to the pooled matrices."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, sqrt, total
from fortemu.programs.canvar.deck import Matrices
from fortemu.programs.canvar.determinants import Determinant, determinant_of
from fortemu.programs.canvar.hdiag import hdiag
from fortemu.ssp import Eigensystem
from fortemu.ssp.triangles import symmetric_product, symmetric_quotient


class Sums(NamedTuple):
    """All that the pooled matrices need of a group."""

    size: int
    sums: Array  # SX
    means: Array
    raw_products: Array  # SS
    products: Array  # SSD, about the means


class Dispersion(NamedTuple):
    """What needs the group's own covariance matrix."""

    deviations: Array
    covariances: Array
    correlations: Array
    components: Eigensystem
    determinant: Determinant


@routine("CORREL")
def sums_of(specimens: Array) -> Sums:
    size = len(specimens)
    sums, raw_products = total(specimens, axis=0), symmetric_product(specimens.T, specimens)
    return Sums(size, sums, sums / size, raw_products, raw_products - sums[:, None] * sums / size)


def dispersion_of(job: Job, group: Sums) -> Dispersion:
    covariances = group.products / (group.size - 1)
    deviations = sqrt(covariances.diagonal())
    correlations = symmetric_quotient(covariances, deviations)
    components = hdiag(covariances, job.trace)  # HOMMAT
    return Dispersion(deviations, covariances, correlations, components, determinant_of(job, components.values))


def pool(groups: list[Sums]) -> tuple[Matrices, Array]:
    """The matrices that a deck may give directly, and the grand means."""
    machine = groups[0].sums.machine
    count = sum(group.size for group in groups)
    sums = total(machine.array([group.sums for group in groups]), axis=0)
    within = total(machine.array([group.products for group in groups]), axis=0)
    whole = total(machine.array([group.raw_products for group in groups]), axis=0) - sums[:, None] * sums / count
    means = machine.array([group.means for group in groups])
    return Matrices(count, means, whole - within, within, whole), sums / count
