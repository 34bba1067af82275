"""From a contingency table to labelled scales: the same chain, on ieee64 and run to full convergence."""

from fortemu.errors import DeckError
from fortemu.machines import machine
from fortemu.programs.scaling.scalability import why_not_scalable
from fortemu.runner import Result, ScalingValues, Settings, perform
from fortemu.tools.punch.contingency import punch, wide_format
from fortemu.tools.tables.contingency import Contingency
from fortemu.tools.tabulate import tabulate
from fortemu.units.tape import ExactTape

# The weights are then good to about seven decimals. With a finer EPS, FMFP can circle the minimum for ever.
OPTIONS: dict[str, dict[str, object]] = {"icw": {"method": "canonical-multiple"}, "fpm": {"eps": "1E-8", "limit": 1000}}
MOST_RESTARTS = 4


def scaled(table: Contingency) -> Result:
    """The programs hand over exact values, since the tape's six digits would limit the answer."""
    ieee64, card_format = machine("ieee64"), wide_format(table)
    deck, tape = punch(table, card_format).text, ExactTape([], ieee64)
    options = OPTIONS | {"cer": {"format": card_format}}

    def step(name: str) -> Result:
        return perform(name, deck, tape, Settings(ieee64, options.get(name, {}), corrected=True, redimension=True))

    cer = step("cer")
    if cause := why_not_scalable(cer.values.counts.astype("int64"), table.names, table.levels):
        error = DeckError(cause)
        error.program = "cer"
        raise error
    icw, fpm = step("icw"), step("fpm")
    for _ in range(MOST_RESTARTS):  # nothing holds the weights' lengths, and they can drift until the search fails
        fpm = step("fpm") if fpm.values.ier else fpm
    steps = cer, icw, fpm, step("cpcm"), step("rte")
    listing, notes = "".join(each.listing for each in steps), tuple(note for each in steps for note in each.notes)
    return Result(listing, "", None, notes, ScalingValues(*(each.values for each in steps)))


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
