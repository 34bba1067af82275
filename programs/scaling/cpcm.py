"""CPCM: canonical-partial and canonical-multiple correlations, and P for the weights on the tape."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fortemu.job import Job
from fortemu.machines import Array, Floats, sqrt, store, total
from fortemu.programs.scaling import cpcm_listing, degeneracy, tape10
from fortemu.programs.scaling.canonical import LargestRoot, multiple, partial
from fortemu.programs.scaling.degeneracy import blaming
from fortemu.programs.scaling.elimination import Solved, determinant_without_pivoting, matiu
from fortemu.programs.scaling.objective import lengths_of
from fortemu.programs.scaling.tape10 import Problem, pairs

NORMALIZED = "THE NORMALIZED CORRELATION"

# PADJS tries these correlations as the only negative ones, whether or not there are so many sets.
NEGATIVE_PAIRS = [
    [],
    [(0, 1)],
    [(0, 2)],
    [(1, 2)],
    [(0, 3)],
    [(1, 3)],
    [(2, 3)],
    [(0, 1), (1, 3)],
    [(0, 1), (2, 3)],
]


class CpcmValues(NamedTuple):
    partial_correlations: Floats
    multiple_correlations: Floats
    multiple_weights: list[Floats]  # of each set against all the others
    approximate_inverse: Floats  # of P, built from the two kinds of correlation
    correlations: Floats  # P
    determinant: float


def run(job: Job) -> CpcmValues | None:
    problem, printer = tape10.read(job.tape), job.printer
    perfect, weightless = degeneracy.check(job, problem).perfect, degeneracy.check_weights(job, problem)
    degeneracy.note_dummy_weights(job, problem)
    cpcm_listing.print_input(printer, problem)
    with blaming("CPCM", perfect, "the canonical correlations, and the matrices built from them"):
        partials = _partial_correlations(job, problem)
        if partials is None:
            return None
        cpcm_listing.print_partial_matrix(printer, partials)
        roots = [_multiple_correlation(job, problem, i) for i in range(problem.sets)]
    multiples = job.machine.array([root.correlation for root in roots])
    with blaming("MANUP", perfect, f"{NORMALIZED}, and its inverses"):
        inverse = approximate_inverse(partials, multiples)
        cpcm_listing.print_approximate_inverse(printer, multiples, inverse, _inverted(job, inverse, NORMALIZED))
    _try_signs(job, inverse, NORMALIZED, perfect)

    with blaming("RHOCT", weightless or perfect, "P, and its inverses and determinants"):
        correlations = weighted_correlations(problem)
        cpcm_listing.print_weighted(printer, problem, correlations)
        _try_signs(job, correlations, "P", perfect)
        solved = _inverted(job, correlations, "P")
    cpcm_listing.print_determinant(printer, solved)
    return CpcmValues(
        partials.to_numpy(),
        multiples.to_numpy(),
        [root.vector.to_numpy() for root in roots],
        inverse.to_numpy(),
        correlations.to_numpy(),
        float(solved.determinant),
    )


def _partial_correlations(job: Job, problem: Problem) -> Array | None:
    """None if the original gives up, with a message of its own."""
    correlations, storage = job.machine.identity(problem.sets), None
    for number, (i, j) in enumerate(pairs(problem.sets), 1):
        pair = partial(problem, i, j, job.trace, job.corrected, storage)
        storage = pair.r22_solved.storage
        degeneracy.note_if_singular(job, pair.others, f"R of the sets other than {i + 1} and {j + 1}")
        degeneracy.note_if_singular(job, pair.r22_solved, f"R of set {j + 1}, given all sets but {i + 1},")
        cpcm_listing.print_partial(job.printer, number, i, j, pair)
        if pair.largest is None:
            job.notes.warn(f"the sets other than {j + 1} determine set {i + 1} wholly, so the listing stops here")
            return None
        if len(pair.whitening) < problem.sizes[i]:
            job.notes.warn(f"the sets other than {j + 1} nearly determine part of set {i + 1}; it is left out")
        correlations[i, j] = correlations[j, i] = pair.largest.correlation
    return correlations


def _multiple_correlation(job: Job, problem: Problem, i: int) -> LargestRoot:  # MULCR
    against_the_rest = multiple(problem, i, job.trace, job.corrected)
    degeneracy.note_if_singular(job, against_the_rest.r22_solved, f"R of the sets other than {i + 1}")
    cpcm_listing.print_multiple(job.printer, i, against_the_rest)
    return against_the_rest.largest


def approximate_inverse(partials: Array, multiples: Array) -> Array:
    """What the inverse of P would be, were the sets single variables with these correlations."""
    inverse = partials.copy()
    i, j = np.nonzero(~np.identity(len(inverse), dtype=bool))
    inverse[i, j] = -partials[i, j] / sqrt((1 - multiples[i] ** 2) * (1 - multiples[j] ** 2))
    unexplained = store(1 - multiples**2)
    inverse[np.diag_indices(len(inverse))] = (1 / unexplained).with_signs(_signs_after_fix_up(unexplained))
    return inverse


def _signs_after_fix_up(divisors: Array) -> list[int]:
    """FORTRAN G works out 1/(1 - M**2) as -(1/(M**2 - 1)). That shows only when the fix-up makes 1/0 into 1."""
    if divisors.values.all():
        return [1] * len(divisors)
    from fortemu.machines.dialect import dialect_of  # slow to load, and seldom needed

    sign = -1 if dialect_of(divisors.machine).habits.carries_minus else 1
    return [1 if divisor else sign for divisor in divisors]


def weighted_correlations(problem: Problem) -> Array:
    """RHOCL. It is fpm's P again, but summed and divided in another order."""
    x, spans = problem.weights, problem.spans
    lengths = lengths_of(problem, x)
    correlations = x.machine.identity(problem.sets)
    for i, j in pairs(problem.sets):
        terms = x[spans[i], None] * problem.block(i, j) * x[spans[j]] / (lengths[i] * lengths[j])
        correlations[i, j] = correlations[j, i] = total(terms.T)
    return correlations


def sign_patterns(matrix: Array) -> Iterator[Array]:
    """A canonical correlation has no sign, so PADJS tries the matrix as it is, all negative, and nine more."""
    order = len(matrix)
    yield matrix
    for negatives in [list(pairs(order)), *NEGATIVE_PAIRS]:
        signs = [[-1 if (min(i, j), max(i, j)) in negatives else 1 for j in range(order)] for i in range(order)]
        yield store(abs(matrix).with_signs(signs))


def _try_signs(job: Job, matrix: Array, name: str, cause: str) -> None:
    """Sound data can make one of the patterns singular: three correlations of 0.5 do."""
    name += " with one pattern of signs"
    cause = cause or f"{name} is singular, or a corner of it is"
    with blaming("PADJS", cause, "only what is printed for that pattern"):
        for signed in sign_patterns(matrix):
            cpcm_listing.print_signed(job.printer, signed, determinant_without_pivoting(signed))
            solved = _inverted(job, signed, name)
            has_no_reciprocal = job.corrected and solved.is_singular
            reciprocal = solved.determinant if has_no_reciprocal else 1 / solved.determinant
            cpcm_listing.print_signed_inverse(job.printer, solved, reciprocal)


def _inverted(job: Job, matrix: Array, name: str) -> Solved:
    solved = matiu(matrix, corrected=job.corrected)
    degeneracy.note_if_singular(job, solved, name)
    return solved
