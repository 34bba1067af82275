"""C-E-R: from the contingency table to the cross-products E, and on to the correlation blocks R."""

from typing import NamedTuple

import numpy as np

from fortemu.job import Job
from fortemu.machines import Array, Floats, Machine, sqrt, store, total
from fortemu.programs.scaling import cer_listing, degeneracy, tape10
from fortemu.programs.scaling.degeneracy import blaming
from fortemu.programs.scaling.table import Table, read_table
from fortemu.programs.scaling.tape10 import Problem, blocks, pairs
from fortemu.programs.spans import spans_of

ITERATION_LIMIT = 150
EPS = "1.E-3"


class CerValues(NamedTuple):
    counts: Floats  # an axis for each set
    totals: list[Floats]  # of each set
    cross_products: Floats  # E, with a row and a column for each level
    conditional_inverses: list[Floats]  # T, of each set
    correlations: Floats  # R, with a row and a column for each weight


def run(job: Job, format: str | None = None) -> CerValues:
    table = read_table(job, format)
    machine = job.machine
    cer_listing.print_table(job.printer, machine, table)

    totals = [np.minimum(table.margin(i), machine.largest_integer).tolist() for i in range(table.sets)]
    grand_total = machine.wrap(sum(totals[0]))
    if grand_total != (true_total := int(table.counts.sum())):
        job.notes.warn(
            f"{machine.name}'s integers end at {machine.largest_integer}, so the grand total {true_total} "
            f"wraps to {grand_total}; E and R are sound, but rte's scales will not be"
        )
    empty_levels = degeneracy.check_levels(job, totals)
    with blaming("PARTA", "the table has no observations", "all of E"):
        e = {(i, j): cross_products(machine, table, i, j) for i, j in blocks(table.sets)}
    cer_listing.print_cross_products(job.printer, totals, grand_total, e)

    inverses = []
    for i, empty_level in enumerate(empty_levels):
        with blaming("TPRM1", empty_level or degeneracy.LOPSIDED, f"a row of set {i + 1}'s T, and the same row of R"):
            inverses.append(conditional_inverse(machine.array(table.margin(i))))
    sizes = [len(inverse) for inverse in inverses]
    r, spans = machine.identity(sum(sizes)), spans_of(sizes)
    for i, j in pairs(table.sets):
        r[spans[i], spans[j]] = inverses[i] @ e[i, j] @ inverses[j].T  # OUPT2
    weights = machine.array([tape10.DUMMY_WEIGHT] * sum(sizes))
    controls = ITERATION_LIMIT, machine.number(0), machine.number(EPS)
    problem = Problem(*controls, sizes, weights, totals, grand_total, inverses, r.mirrored())
    cer_listing.print_tape(job.printer, problem)
    degeneracy.check_correlations(job, problem)
    tape10.write(job.tape, problem)

    sets = range(table.sets)
    return CerValues(
        table.counts.reshape(table.counts.shape[: table.sets]).astype(float),
        [table.margin(i).astype(float) for i in sets],
        np.block([[e[i, j].values if i <= j else e[j, i].values.T for j in sets] for i in sets]),
        [inverse.to_numpy() for inverse in inverses],
        problem.r.to_numpy(),
    )


def cross_products(machine: Machine, table: Table, i: int, j: int) -> Array:
    """MAT4, MAT6: the two-way table, less what independence would lead one to expect."""
    observed = machine.array(np.diag(table.margin(i)) if i == j else table.margin(i, j))
    row_totals, column_totals = total(observed, axis=1), total(observed, axis=0)
    return store(observed - row_totals[:, None] * column_totals / total(column_totals))


def conditional_inverse(counts: Array) -> Array:
    """TPRM1: the lower-triangular T for which T E T' is the identity, in closed form."""
    inverse = counts.machine.zeros(len(counts) - 1, len(counts))
    from_here = total(counts)
    inverse[0, 0] = sqrt(from_here / (counts[0] * (from_here - counts[0])))  # this difference is never stored
    for level in range(1, len(counts) - 1):
        from_here = store(from_here - counts[level - 1])
        count, beyond = counts[level], store(from_here - counts[level])
        for earlier in range(level):  # all alike, but the machine counts each error
            inverse[level, earlier] = sqrt(count / (from_here * beyond))
        inverse[level, level] = sqrt(from_here / (count * beyond))
    return inverse
