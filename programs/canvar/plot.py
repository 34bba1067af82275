"""PLT3: a scatter plot on the line printer, 101 columns by 51 lines.

The original prints for ever when an axis has no length. Here the plot is worked out before any of it is
printed, and there is none if it would not end.
"""

from typing import NamedTuple

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import Array, Real
from fortemu.machines.faults import handled_by

SYMBOLS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"  # I draws the grid
COLUMNS = 101
RULED_LINE = (".---------" * 11)[:COLUMNS]
PLAIN_LINE = ("I         " * 11)[:COLUMNS]
LINES_BETWEEN_RULES = 5
MOST_STEPS = 1000  # a loop that goes on longer has stopped making progress


class Axis(NamedTuple):
    scale: Real  # a power of ten; the rest are in these units
    bottom: Real
    top: Real
    step: Real  # a hundredth of the length


class Plot(NamedTuple):
    x_scale: Real
    y_scale: Real
    lines: list[tuple[Real | None, str]]  # a ruled line has a label
    x_labels: list[Real]


class _Endless(Exception):
    pass


def draw(x: Array, y: Array, symbols: list[str], *, level: bool = False) -> Plot | None:
    """With `level`, y differs only by rounding error, so its axis borrows the length of x's."""
    try:
        with handled_by(None):  # a fix-up would give an axis a length that it does not have
            return _plot(x, y, symbols, level)
    except (_Endless, MachineError):
        return None


def _plot(x: Array, y: Array, symbols: list[str], level: bool) -> Plot:
    low, high = min(y), max(y)
    if level:
        low, high = low - (max(x) - min(x)) / 2, high + (max(x) - min(x)) / 2
    across, up = _axis(min(x), max(x)), _axis(low, high)
    left, column_width = across.bottom * across.scale, across.step * across.scale
    columns = [min(int(offset), COLUMNS - 1) for offset in (x - left) / column_width]
    if min(columns) < 0:
        raise _Endless
    labels, label_step = [left / across.scale], 10 * column_width / across.scale
    for _ in range(10):
        labels.append(labels[-1] + label_step)
    return Plot(across.scale, up.scale, _lines(up, y, columns, symbols), labels)


def _axis(low: Real, high: Real) -> Axis:
    number = low.machine.number
    scale = 10 * number("1.E-9")
    while scale < high - low:
        scale = 10 * scale
    low, high = low / scale, high / scale
    bottom = number("0.05") * int(20 * (low - number("0.025")))
    top = number("0.05") * int(20 * (high + number("0.025")))
    margin = number("0.1") * (top - bottom)
    for _ in range(MOST_STEPS):
        if bottom > low:
            bottom = bottom - margin
        elif top < high:
            top = top + margin
        else:
            return Axis(scale, bottom, top, number("0.01") * (top - bottom))
    raise _Endless


def _lines(up: Axis, y: Array, columns: list[int], symbols: list[str]) -> list[tuple[Real | None, str]]:
    lines: list[tuple[Real | None, str]] = []
    label, floor, height = up.top, up.top + up.step, 2 * up.step
    for count in range(MOST_STEPS):
        is_ruled = count % LINES_BETWEEN_RULES == 0
        ceiling, floor = floor, floor - height
        marks: dict[int, str] = {}
        for point in np.flatnonzero((y.values <= float(up.scale * ceiling)) & (y.values > float(up.scale * floor))):
            column, symbol = columns[point], symbols[point]
            marks[column] = symbol if marks.get(column, symbol) == symbol else "*"
        cells = list(RULED_LINE if is_ruled else PLAIN_LINE)
        for column, mark in marks.items():
            cells[column] = mark
        lines.append((label if is_ruled else None, "".join(cells)))
        label = label - height
        if is_ruled and label < up.bottom:
            return lines
    raise _Endless
