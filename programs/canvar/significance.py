"""CANVAR's three tests: Bartlett's of each root, Wilks' of the means, and that of equal covariances."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, Real, alog, product, total
from fortemu.programs.canvar.deck import Matrices
from fortemu.programs.canvar.determinants import Determinant, determinant_of, log_ratio, ratio
from fortemu.programs.canvar.hdiag import hdiag
from fortemu.programs.canvar.variates import pooled_covariances

SINGULAR_GROUP = (
    "a group's covariance matrix is singular (--corrected leaves this test out), or its determinant is beyond "
    "this machine's range"
)


class RootTest(NamedTuple):
    product: Real  # of 1 + z, over this root and the smaller ones
    logarithm: Real
    chi_square: Real
    df: int


class Wilks(NamedTuple):
    within_determinant: Real | None
    total_determinant: Real | None
    ratio: Real
    chi_square: Real
    df: int


@routine(
    "CANVAR", "the among-groups matrix gives a root of -1 or less, or the variables are collinear", "Bartlett's tests"
)
def bartlett(roots: Array, matrices: Matrices) -> list[RootTest]:
    groups, variables = matrices.means.shape
    multiplier = (matrices.observations - 1) - roots.machine.number(".5") * (variables + groups)
    tests = []
    for k in range(variables):
        remaining = product(1 + roots[k:])
        logarithm = alog(remaining)
        tests.append(RootTest(remaining, logarithm, abs(multiplier * logarithm), (variables - k) * (groups - k - 1)))
    return tests


@routine("WILKS", "a determinant is beyond this machine's range; rescale, or give --redimension", "Wilks' test")
def wilks(job: Job, matrices: Matrices) -> Wilks | int:
    """The test, or the number of the matrix that is not positive definite: 1 for within, 2 for total."""
    groups, variables = matrices.means.shape
    within_roots, total_roots = hdiag(matrices.within, job.trace).values, hdiag(matrices.total, job.trace).values
    for within_root, total_root in zip(within_roots, total_roots):
        if within_root <= 0 or total_root <= 0:
            return 1 if within_root <= 0 else 2
    within, whole = determinant_of(job, within_roots), determinant_of(job, total_roots)
    count = matrices.observations - (1 if job.corrected else variables)
    multiplier = count - (variables + groups) * job.machine.number("0.5")
    chi_square = -(multiplier * log_ratio(within, whole))
    return Wilks(within.value, whole.value, ratio(within, whole), chi_square, variables * (groups - 1))


@routine("HOMO", SINGULAR_GROUP, "the test of homogeneity")
def homogeneity(job: Job, matrices: Matrices, sizes: list[int], determinants: list[Determinant]) -> tuple[Real, int]:
    """The original takes 1 from as many group sizes as there are variables, instead of from all."""
    machine, variables = matrices.within.machine, len(matrices.within)
    pooled = determinant_of(job, hdiag(pooled_covariances(matrices), job.trace).values)
    weights = machine.array([size - (job.corrected or k < variables) for k, size in enumerate(sizes)])
    chi_square = total(weights * machine.array([log_ratio(pooled, own) for own in determinants]))
    return chi_square, (len(sizes) - 1) * variables * (variables + 1) // 2
