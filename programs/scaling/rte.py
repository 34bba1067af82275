"""RTE: from each set's weights back to one scale value a level, with mean 0 and variance 1."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, sqrt, store, total
from fortemu.programs.scaling import degeneracy, rte_listing, tape10


class RteValues(NamedTuple):
    scales: list[Floats]  # of each set
    totals: list[Floats]


@routine("RTE", "the grand total has wrapped to 0, or the weights on the tape are far too small")
def run(job: Job) -> RteValues:
    problem = tape10.read(job.tape)
    degeneracy.check(job, problem)
    degeneracy.note_dummy_weights(job, problem)
    if any(sum(totals) != problem.grand_total for totals in problem.totals):
        job.notes.warn(f"the totals overflowed {job.machine.name}'s integers, so these scales are wrong")
    scales = [
        standardised(problem.weights[span] @ inverse, totals, problem.grand_total)
        for span, inverse, totals in zip(problem.spans, problem.inverses, problem.totals)
    ]
    rte_listing.print_scales(job.printer, problem, scales)
    totals = [job.machine.array(totals).to_numpy() for totals in problem.totals]
    return RteValues([scale.to_numpy() for scale in scales], totals)


def standardised(scale: Array, totals: list[int], grand_total: int) -> Array:
    machine = scale.machine
    counts = machine.array(totals)
    centred = store(scale - total(counts * scale / machine.from_integer(grand_total)))
    variance = total(counts * centred * centred / machine.from_integer(grand_total))
    return store(centred / sqrt(variance))
