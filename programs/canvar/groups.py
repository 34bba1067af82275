"""From raw specimens to each group's statistics, and on to the pooled matrices."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, sqrt, total
from fortemu.programs.canvar.deck import Matrices
from fortemu.programs.canvar.determinants import Determinant, determinant_of
from fortemu.programs.canvar.hdiag import hdiag
from fortemu.ssp import Eigensystem


class Group(NamedTuple):
    size: int
    sums: Array  # SX
    means: Array
    deviations: Array
    raw_products: Array  # SS
    products: Array  # SSD, about the means
    covariances: Array
    correlations: Array
    components: Eigensystem
    determinant: Determinant


@routine("CORREL", "a variable hardly varies beside its mean, so its variance is lost in rounding")
def summarise(job: Job, specimens: Array) -> Group:
    size = len(specimens)
    sums, raw_products = total(specimens, axis=0), specimens.T @ specimens
    products = raw_products - sums[:, None] * sums / size
    covariances = products / (size - 1)
    deviations = sqrt(covariances.diagonal())
    correlations = covariances / (deviations[:, None] * deviations)
    components = hdiag(covariances, job.trace)  # HOMMAT
    matrices = raw_products, products, covariances, correlations
    return Group(size, sums, sums / size, deviations, *matrices, components, determinant_of(job, components.values))


def pool(groups: list[Group]) -> tuple[Matrices, Array]:
    """The matrices that a deck may give directly, and the grand means."""
    machine = groups[0].sums.machine
    count = sum(group.size for group in groups)
    sums = total(machine.array([group.sums for group in groups]), axis=0)
    within = total(machine.array([group.products for group in groups]), axis=0)
    whole = total(machine.array([group.raw_products for group in groups]), axis=0) - sums[:, None] * sums / count
    means = machine.array([group.means for group in groups])
    return Matrices(count, means, whole - within, within, whole), sums / count
