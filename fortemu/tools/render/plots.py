"""A trace as convergence plots."""

import csv
import math
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from fortemu.errors import FortemuError
from fortemu.notes import counted
from fortemu.trace import COLUMNS

WIDTH, HEIGHT = 760, 400
LEFT, RIGHT, TOP, BOTTOM = 90, 650, 20, 340
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
MOST_POINTS = 2000  # on one line

Points = list[tuple[float, float]]


class Chart(NamedTuple):
    routine: str
    column: str
    x_label: str
    y_label: str
    is_logarithmic: bool = True


CHARTS = (
    Chart("EIGEN", "off_diagonal", "rotation", "size of what is left off the diagonal"),
    Chart("HDIAG", "off_diagonal", "rotation", "size of what is left off the diagonal"),
    Chart("FMFP", "function", "iteration", "value of the function", is_logarithmic=False),
    Chart("FMFP", "gradient_norm", "iteration", "size of the gradient"),
    Chart("FMFP", "step_length", "iteration", "length of the step"),
    Chart("MINV", "element", "pivot", "size of the pivot"),
)


def drawn(lines: list[str]) -> str:
    if lines[0].split(",") != list(COLUMNS):
        raise FortemuError(f"line 1: a trace begins with {','.join(COLUMNS)}")
    curves: dict[Chart, dict[int, Points]] = defaultdict(lambda: defaultdict(list))
    for number, line in enumerate(lines[1:], 2):
        try:
            for chart, call, point in _points_on(line):
                curves[chart][call].append(point)
        except (ValueError, csv.Error):
            raise FortemuError(f"line {number}: this is not a row of a trace") from None
    if not curves:
        raise FortemuError("the trace holds no steps to plot")
    return "\n".join(_figure(chart, curves[chart]) for chart in CHARTS if chart in curves)


def _points_on(line: str) -> list[tuple[Chart, int, tuple[float, float]]]:
    if not line.strip():
        return []
    row = dict(zip(COLUMNS, next(csv.reader([line])), strict=True))
    charts = [chart for chart in CHARTS if chart.routine == row["routine"]]
    call, step = int(row["call"]), int(row["step"])
    values = [float(row[chart.column]) for chart in charts]
    if not charts or not 0 < step < 10**9 or not all(abs(value) < 1e305 for value in values):
        raise ValueError(line)
    return [
        (chart, call, (step, math.log10(abs(value)) if chart.is_logarithmic else value))
        for chart, value in zip(charts, values)
        if value or not chart.is_logarithmic  # zero has no place on a logarithmic axis
    ]


def _figure(chart: Chart, calls: dict[int, Points]) -> str:
    shown = dict(list(calls.items())[: len(COLOURS)])
    xs, ys = zip(*(point for points in shown.values() for point in points))
    x_ticks, y_ticks = _ticks(0, max(xs), whole=True), _ticks(min(ys), max(ys), whole=chart.is_logarithmic)
    x, y = _scale(x_ticks, LEFT, RIGHT), _scale(y_ticks, BOTTOM, TOP)
    y_label = chart.y_label + " (log scale)" * chart.is_logarithmic
    parts = [f'<text class="label" x="{(LEFT + RIGHT) / 2}" y="{HEIGHT - 12}">{chart.x_label}</text>']
    parts.append(f'<text class="label" transform="translate(16 {(TOP + BOTTOM) / 2}) rotate(-90)">{y_label}</text>')
    for tick in x_ticks:
        parts.append(f'<path class="grid" d="M{x(tick):.1f} {TOP}V{BOTTOM}"/>')
        parts.append(f'<text class="x" x="{x(tick):.1f}" y="{BOTTOM + 20}">{tick:g}</text>')
    for tick in y_ticks:
        text = f"1E{tick:g}" if chart.is_logarithmic else f"{tick:.7g}"
        parts.append(f'<path class="grid" d="M{LEFT} {y(tick):.1f}H{RIGHT}"/>')
        parts.append(f'<text class="y" x="{LEFT - 8}" y="{y(tick) + 4:.1f}">{text}</text>')
    for index, ((call, points), colour) in enumerate(zip(shown.items(), COLOURS)):
        thinned = [*points[:: len(points) // MOST_POINTS + 1], points[-1]]
        corners = " ".join(f"{x(a):.1f},{y(b):.1f}" for a, b in thinned)
        parts.append(f'<polyline stroke="{colour}" points="{corners}"/>')
        parts += [
            f'<circle fill="{colour}" cx="{x(a):.1f}" cy="{y(b):.1f}" r="3"/>' for a, b in points if len(points) < 60
        ]
        parts.append(f'<text fill="{colour}" x="{RIGHT + 20}" y="{TOP + 12 + 20 * index}">call {call}</text>')
    which = counted(len(calls), "call") if len(shown) == len(calls) else f"the first {len(shown)} of {len(calls)} calls"
    return (
        f"<figure><figcaption>{chart.routine}: {chart.y_label}, {which}</figcaption>"
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img">{"".join(parts)}</svg></figure>'
    )


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    """Round numbers that cover the range."""
    rough = max((high - low) / 7, 1 if whole else max(abs(high) * 1e-7, 1e-300))
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    first = math.floor(low / step)
    return [step * count for count in range(first, max(first + 1, math.ceil(high / step)) + 1)]


def _scale(ticks: list[float], start: float, end: float) -> Callable[[float], float]:
    return lambda value: start + (end - start) * ((value - ticks[0]) / (ticks[-1] - ticks[0]))
