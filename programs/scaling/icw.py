"""ICW: initial canonical weights, by any of the four methods of the dissertation's section 4.2."""

from collections.abc import Callable
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from fortemu.errors import OptionError
from fortemu.job import Job
from fortemu.machines import Array, Floats, sqrt, store, total
from fortemu.programs.scaling import cpcm_listing, degeneracy, icw_listing, tape10
from fortemu.programs.scaling.canonical import LargestRoot, largest_root, multiple
from fortemu.programs.scaling.degeneracy import blaming
from fortemu.programs.scaling.elimination import matil
from fortemu.programs.scaling.tape10 import Problem, pairs

Pairings = dict[tuple[int, int], LargestRoot]  # [i, j] holds set i's vector against set j


class IcwValues(NamedTuple):
    weights: list[Floats]  # of each set, with unit length


def run(job: Job, method: str = "regression") -> IcwValues:
    if method not in METHODS:
        raise OptionError(f'there is no method "{method}"; choose from {", ".join(METHODS)}')
    problem = tape10.read(job.tape)
    causes = degeneracy.check(job, problem)
    icw_listing.print_input(job.printer, problem)
    pairings = {} if method == "canonical-multiple" else _pair_the_sets(job, problem)
    weights = job.machine.zeros(len(problem.weights))
    for i, span in enumerate(problem.spans):
        spoils = f"the weights of set {i + 1}"
        with blaming("FINAL", causes.perfect or causes.independent, spoils):
            vector = METHODS[method](job, problem, pairings, i)
        with blaming("DORMF", causes.independent or f"set {i + 1}'s vectors cancel; try another --method", spoils):
            # EIGEN's vector has unit length already, and the published run of example 6.5 took it as it was.
            weights[span] = vector if method == "canonical-multiple" else vector / sqrt(total(vector**2))
        icw_listing.print_normalised(job.printer, weights[span])
    tape10.rewrite_weights(job.tape, problem._replace(weights=weights))
    return IcwValues([weights[span].to_numpy() for span in problem.spans])


def _pair_the_sets(job: Job, problem: Problem) -> Pairings:
    """RS1, RS2: the largest root of R R' for each pair, and then of R'R."""
    pairings: Pairings = {}
    for transposed in (False, True):
        if transposed:
            icw_listing.print_transposed_input(job.printer, problem, job.corrected)
        sides = [(j, i) if transposed else (i, j) for i, j in pairs(problem.sets)]
        roots = [largest_root(problem.block(i, j) @ problem.block(j, i), job.trace) for i, j in sides]
        icw_listing.print_pairs(job.printer, roots, transposed)
        pairings.update(zip(sides, roots))
    return pairings


def _average(job: Job, problem: Problem, pairings: Pairings, i: int) -> Array:
    """4.2(2), the first FINAL. It adds the vectors with whatever signs EIGEN gave them."""
    average = store(reduce(add, (pairings[i, j].vector for j in problem.others(i))) / len(problem.weights))
    icw_listing.print_average(job.printer, average)
    return average


def _weighted(job: Job, problem: Problem, pairings: Pairings, i: int) -> Array:
    """4.2(3), which was never listed: weights are the roots, and signs follow the strongest pairing."""
    own = [pairings[i, j] for j in problem.others(i)]
    roots = job.machine.array([pairing.root for pairing in own])
    vectors = job.machine.array([pairing.vector for pairing in own])
    agreement = vectors @ max(own, key=lambda pairing: pairing.root).vector
    aligned = vectors.with_signs(np.where(agreement.values < 0, -1, 1)[:, None])
    average = store(roots @ aligned / total(roots))
    icw_listing.print_average(job.printer, average)
    return average


def _regression(job: Job, problem: Problem, pairings: Pairings, i: int) -> Array:
    """4.2(4), the second FINAL: weights are the coefficients of set i's canonical correlations on the others'."""
    correlations = job.machine.identity(problem.sets)
    for a, b in pairs(problem.sets):
        correlations[a, b] = correlations[b, a] = pairings[b, a].correlation
    rest = problem.others(i)
    among_others, with_others = correlations[np.ix_(rest, rest)], correlations[i, rest]
    solved = matil(among_others, with_others, corrected=job.corrected)
    degeneracy.note_if_singular(job, solved, f"the matrix of coefficients for set {i + 1}")
    vectors = job.machine.array([pairings[i, j].vector for j in rest])
    combined = solved.solution @ vectors
    icw_listing.print_regression(job.printer, i, among_others, with_others, solved, vectors, combined)
    return combined


def _canonical_multiple(job: Job, problem: Problem, pairings: Pairings, i: int) -> Array:
    """4.2(5), the author's choice. cpcm printed these vectors, but nothing put them on the tape."""
    against_the_rest = multiple(problem, i, job.trace, job.corrected)
    degeneracy.note_if_singular(job, against_the_rest.r22_solved, f"R of the sets other than {i + 1}")
    cpcm_listing.print_multiple(job.printer, i, against_the_rest)
    return against_the_rest.largest.vector


METHODS: dict[str, Callable[[Job, Problem, Pairings, int], Array]] = {
    "regression": _regression,
    "average": _average,
    "weighted": _weighted,
    "canonical-multiple": _canonical_multiple,
}
