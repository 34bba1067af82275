"""From a contingency table to labelled scales: the same chain, on ieee64 and run to full convergence."""

from math import log
from random import Random

import numpy as np

from fortemu.errors import DeckError
from fortemu.machines import Floats, machine
from fortemu.programs.scaling import tape10
from fortemu.programs.scaling.scalability import why_not_scalable, why_not_unique
from fortemu.programs.scaling.shortfall import descend
from fortemu.result import Result
from fortemu.runner import ScalingValues, Settings, perform
from fortemu.tools.punch.contingency import punch, wide_format
from fortemu.tools.tables.contingency import Contingency
from fortemu.tools.tabulate import tabulate
from fortemu.units.tape import ExactTape

# The weights are then good to about seven decimals. With a finer EPS, FMFP can circle the minimum for ever.
OPTIONS: dict[str, dict[str, object]] = {"icw": {"method": "canonical-multiple"}, "fpm": {"eps": "1E-8", "limit": 1000}}
MOST_RESTARTS = 4
OTHER_STARTS = 8
WORTH_GAINING = 1e-6  # of log det P


class NoScale(DeckError):
    """Any scale that could be printed would mean nothing."""


def scaled(table: Contingency) -> Result:
    """The programs hand over exact values, since the tape's six digits would limit the answer."""
    ieee64, card_format = machine("ieee64"), wide_format(table)
    deck, tape = punch(table, card_format).text, ExactTape([], ieee64)
    options = OPTIONS | {"cer": {"format": card_format}}

    def step(name: str) -> Result:
        return perform(name, deck, tape, Settings(ieee64, options.get(name, {}), corrected=True, redimension=True))

    def search() -> Result:
        fpm = step("fpm")
        for _ in range(MOST_RESTARTS):  # nothing holds the weights' lengths, and they can drift until the search fails
            fpm = step("fpm") if fpm.values.ier else fpm
        return fpm

    cer = step("cer")
    if cause := why_not_scalable(cer.values.counts.astype("int64"), table.names, table.levels):
        raise NoScale(cause)
    icw, fpm = step("icw"), search()
    problem = tape10.read(tape)
    if (better := _better_weights(problem, fpm.values.determinant)) is not None:
        tape10.rewrite_weights(tape, problem._replace(weights=ieee64.from_floats(better)))
        fpm = search()
    if fpm.values.ier:
        raise NoScale(f"the search does not converge (IER = {fpm.values.ier}); try merging rare levels")
    if cause := why_not_unique(cer.values.correlations, fpm.values.weights, table.names):
        raise NoScale(cause)
    steps = cer, icw, fpm, step("cpcm"), step("rte")
    listing, notes = "".join(each.listing for each in steps), tuple(note for each in steps for note in each.notes)
    return Result(listing, "", None, notes, ScalingValues(*(each.values for each in steps)))


def _better_weights(problem: tape10.Problem, determinant: float) -> Floats | None:
    """FMFP stops wherever the slope is 0, and in a small or balanced table that can be a saddle point."""
    generator = Random(0)
    starts = (np.array([generator.random() - 0.5 for _ in problem.owners]) for _ in range(OTHER_STARTS))
    least, weights = min((descend(problem, start) for start in starts), key=lambda found: found[0])
    return weights if 0 < least < determinant and log(least) < log(determinant) * (1 + WORTH_GAINING) - 1e-14 else None


def report(table: Contingency, result: Result) -> str:
    fpm, rte = result.values.fpm, result.values.rte
    scales = [
        (name, level, int(count), f"{value:z.6f}")
        for name, levels, totals, scale in zip(table.names, table.levels, rte.totals, rte.scales)
        for level, count, value in zip(levels, totals, scale)
    ]
    correlations = [(name, *(f"{value:z.6f}" for value in row)) for name, row in zip(table.names, fpm.correlations)]
    return "\n".join(
        [
            tabulate([("variable", "level", "count", "scale"), *scales], "<<>>"),
            tabulate([("correlations", *table.names), *correlations], "<" + ">" * len(table.names)),
            f"determinant  {fpm.determinant:.6f}\n",
        ]
    )
