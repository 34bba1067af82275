"""A trace as convergence plots."""

import csv
import math
from collections import defaultdict
from typing import NamedTuple

from fortemu.errors import FortemuError
from fortemu.notes import counted
from fortemu.tools.render.chart import COLOURS, LARGEST, Chart, axis, extent
from fortemu.trace import COLUMNS

HEIGHT = 320
MOST_MARKED = 60  # a line with more points than this shows none of them
MOST_POINTS = 2000  # on one line

Points = list[tuple[float, float]]


class Quantity(NamedTuple):
    routine: str
    column: str
    x_label: str
    y_label: str
    is_logarithmic: bool = True


QUANTITIES = (
    Quantity("EIGEN", "off_diagonal", "rotation", "size of what is left off the diagonal"),
    Quantity("HDIAG", "off_diagonal", "rotation", "size of what is left off the diagonal"),
    Quantity("FMFP", "function", "iteration", "value of the function", is_logarithmic=False),
    Quantity("FMFP", "gradient_norm", "iteration", "size of the gradient"),
    Quantity("FMFP", "step_length", "iteration", "length of the step"),
    Quantity("MINV", "element", "pivot", "size of the pivot"),
)


def drawn(lines: list[str]) -> str:
    if lines[0].split(",") != list(COLUMNS):
        raise FortemuError(f"line 1: a trace begins with {','.join(COLUMNS)}")
    curves: dict[Quantity, dict[int, Points]] = defaultdict(lambda: defaultdict(list))
    for number, line in enumerate(lines[1:], 2):
        try:
            for quantity, call, point in _points_on(line):
                curves[quantity][call].append(point)
        except (ValueError, csv.Error):
            raise FortemuError(f"line {number}: this is not a row of a trace") from None
    if not curves:
        raise FortemuError("the trace holds no steps to plot")
    return "\n".join(_figure(quantity, curves[quantity]) for quantity in QUANTITIES if quantity in curves)


def _points_on(line: str) -> list[tuple[Quantity, int, tuple[float, float]]]:
    if not line.strip():
        return []
    row = dict(zip(COLUMNS, next(csv.reader([line])), strict=True))
    quantities = [quantity for quantity in QUANTITIES if quantity.routine == row["routine"]]
    call, step = int(row["call"]), int(row["step"])
    values = [float(row[quantity.column]) for quantity in quantities]
    if not quantities or not 0 < step < 10**9 or not all(abs(value) < LARGEST for value in values):
        raise ValueError(line)
    return [
        (quantity, call, (step, math.log10(abs(value)) if quantity.is_logarithmic else value))
        for quantity, value in zip(quantities, values)
        if value or not quantity.is_logarithmic  # zero has no place on a logarithmic axis
    ]


def _figure(quantity: Quantity, calls: dict[int, Points]) -> str:
    shown = dict(list(calls.items())[: len(COLOURS)])
    xs, ys = zip(*(point for points in shown.values() for point in points))
    if quantity.is_logarithmic:
        low = math.floor(min(ys))
        up = axis(f"{quantity.y_label} (log scale)", low, max(math.ceil(max(ys)), low + 1), least_step=1)
        up = up._replace(ticks={power: f"1E{power:g}" for power in up.ticks})
    else:
        up = axis(quantity.y_label, *extent(ys))
    chart = Chart(axis(quantity.x_label, 0, extent([0, *xs])[1], least_step=1), up, HEIGHT)
    for series, points in enumerate(shown.values()):
        chart.line([*points[:: len(points) // MOST_POINTS + 1], points[-1]], series)
        for x, y in points if len(points) <= MOST_MARKED else ():
            chart.point(x, y, series)
    which = counted(len(calls), "call") if len(shown) == len(calls) else f"the first {len(shown)} of {len(calls)} calls"
    legend = enumerate(f"call {call}" for call in shown)
    return chart.figure(f"{quantity.routine}: {quantity.y_label}, {which}", legend)
