"""From a contingency table to labelled scales: the same chain, on ieee64 and run to full convergence."""

from fortemu.catalogue import SCALING
from fortemu.machines import machine
from fortemu.runner import Result, Settings, perform
from fortemu.tools.columns import tabulate
from fortemu.tools.punch.contingency import Contingency, punch
from fortemu.units.tape import ExactTape

# The weights are then good to about seven decimals. Finer than this, log det P no longer changes in float64.
OPTIONS = {"method": "canonical-multiple", "eps": "1E-9", "limit": 2000}


def scaled(table: Contingency) -> Result:
    """The programs hand over exact values, since the tape's six digits would limit the answer."""
    ieee64, card_format = machine("ieee64"), table.wide_format()
    settings = Settings(ieee64, OPTIONS | {"format": card_format}, corrected=True, redimension=True)
    return perform(SCALING, punch(table, card_format).text, ExactTape([], ieee64), settings)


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
