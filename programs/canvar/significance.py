"""CANVAR's three tests: Bartlett's of each root, Wilks' of the means, and that of equal covariances."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.machines import Array, Real, alog, product, total
from fortemu.programs.canvar.deck import Matrices
from fortemu.programs.canvar.groups import Group
from fortemu.programs.canvar.hdiag import hdiag
from fortemu.programs.canvar.variates import pooled_covariances
from fortemu.trace import Trace


class RootTest(NamedTuple):
    product: Real  # of 1 + z, over this root and the smaller ones
    logarithm: Real
    chi_square: Real
    df: int


class Wilks(NamedTuple):
    within_determinant: Real
    total_determinant: Real
    ratio: Real
    chi_square: Real
    df: int


@routine("CANVAR", "the among-groups matrix gives a root of -1 or less, or the variables are collinear")
def bartlett(roots: Array, matrices: Matrices) -> list[RootTest]:
    groups, variables = matrices.means.shape
    multiplier = (matrices.observations - 1) - roots.machine.number(".5") * (variables + groups)
    tests = []
    for k in range(variables):
        remaining = product(1 + roots[k:])
        logarithm = alog(remaining)
        tests.append(RootTest(remaining, logarithm, abs(multiplier * logarithm), (variables - k) * (groups - k - 1)))
    return tests


@routine("WILKS", "a determinant is beyond this machine's range; rescale the data")
def wilks(matrices: Matrices, corrected: bool, trace: Trace | None) -> Wilks | int:
    """The test, or the number of the matrix that is not positive definite: 1 for within, 2 for total."""
    groups, variables = matrices.means.shape
    within_roots, total_roots = hdiag(matrices.within, trace).values, hdiag(matrices.total, trace).values
    for within_root, total_root in zip(within_roots, total_roots):
        if within_root <= 0 or total_root <= 0:
            return 1 if within_root <= 0 else 2
    within, whole = product(within_roots), product(total_roots)
    ratio = within / whole
    count = matrices.observations - (1 if corrected else variables)
    multiplier = count - (variables + groups) * ratio.machine.number("0.5")
    return Wilks(within, whole, ratio, -(multiplier * alog(ratio)), variables * (groups - 1))


@routine("HOMO", "a group's covariance matrix is singular, or its determinant is beyond this machine's range")
def homogeneity(matrices: Matrices, groups: list[Group], corrected: bool, trace: Trace | None) -> tuple[Real, int]:
    """The original takes 1 from as many group sizes as there are variables, instead of from all."""
    machine, variables = matrices.within.machine, len(matrices.within)
    pooled = product(hdiag(pooled_covariances(matrices), trace).values)
    weights = machine.array([group.size - (corrected or k < variables) for k, group in enumerate(groups)])
    chi_square = total(weights * alog(pooled / machine.array([group.determinant for group in groups])))
    return chi_square, (len(groups) - 1) * variables * (variables + 1) // 2
