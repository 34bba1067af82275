"""RTE: from each set's weights back to one scale value a level, with mean 0 and variance 1."""

from typing import NamedTuple

from fortemu.job import Job
from fortemu.machines import Array, Floats, sqrt, store, total
from fortemu.programs.scaling import degeneracy, rte_listing, tape10
from fortemu.programs.scaling.degeneracy import blaming


class RteValues(NamedTuple):
    scales: list[Floats]  # of each set
    totals: list[Floats]


def run(job: Job) -> RteValues:
    problem = tape10.read(job.tape)
    empty_levels = degeneracy.check_levels(job, problem.totals)
    degeneracy.check_correlations(job, problem)
    weightless = degeneracy.check_weights(job, problem)
    degeneracy.note_dummy_weights(job, problem)
    wrapped = ""
    if any(sum(totals) != problem.grand_total for totals in problem.totals):
        wrapped = f"the totals overflowed {job.machine.name}'s integers"
        job.notes.warn(f"{wrapped}, so these scales are wrong")
    scales = []
    for i, span in enumerate(problem.spans):
        weights = problem.weights[span]
        cause = (wrapped or empty_levels[i]) if weights.values.any() else weightless
        with blaming("RTE", cause or "the weights on the tape are far too small", f"the scale of set {i + 1}"):
            scales.append(standardised(weights @ problem.inverses[i], problem.totals[i], problem.grand_total))
    rte_listing.print_scales(job.printer, problem, scales)
    counts = [job.machine.array(totals).to_numpy() for totals in problem.totals]
    return RteValues([scale.to_numpy() for scale in scales], counts)


def standardised(scale: Array, totals: list[int], grand_total: int) -> Array:
    machine = scale.machine
    counts = machine.array(totals)
    centred = store(scale - total(counts * scale / machine.from_integer(grand_total)))
    variance = total(counts * centred * centred / machine.from_integer(grand_total))
    return store(centred / sqrt(variance))
