"""What every chart is made of: two axes, marks, and a captioned figure. All text is escaped here."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from fortemu.notes import counted
from fortemu.units.text import printable

WIDTH = 760
TOP, FOOT = 12, 52  # the margins above and below the frame
LARGEST = 1e300  # beyond it the length of an axis could overflow
LONGEST_LABEL = 22

# Okabe and Ito's colours, which colour-blind readers can tell apart. With five shapes they make 40 different marks.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
SHAPES = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",  # a disc
    "m0-5l5 9h-10z",  # a triangle
    "m-3.5-3.5h7v7h-7z",  # a square
    "m0-5l5 5l-5 5l-5-5z",  # a diamond
    "m0 5l5-9h-10z",  # a triangle on its point
)


class Axis(NamedTuple):
    label: str
    low: float
    high: float
    ticks: dict[float, str]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


def extent(values: Sequence[float], margin: float = 0.06) -> tuple[float, float]:
    """A range that holds the values with room to spare, even if they are all one."""
    low, high = min(values, default=0), max(values, default=0)
    size = max(abs(low), abs(high))
    room = max((high - low) * margin, size * 1e-7) if high - low > 1 / LARGEST else max(size / 10, 1)
    return low - room, high + room


def axis(label: str, low: float, high: float, least_step: float = 0) -> Axis:
    """With ticks at round numbers."""
    rough = max((high - low) / 9, least_step)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= rough)
    ticks = [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return Axis(label, low, high, {tick: f"{tick:.9g}".upper() for tick in ticks})


def rows(count: int) -> Axis:
    """For a chart with a row for each thing. Row 0 is at the top."""
    return Axis("", count - 0.4, -0.6, {})


class Chart:
    """A drawing, whose methods take the data's own coordinates."""

    def __init__(self, across: Axis, up: Axis, height: float, left: float = 100, right: float = WIDTH - 40) -> None:
        self._across, self._up = across, up
        self._left, self._right, self._bottom = left, right, TOP + height
        self._parts: list[str] = []
        self._draw_axes()

    def _place(self, x: float, y: float) -> tuple[float, float]:
        return (
            round(self._left + (self._right - self._left) * self._across.share(x), 1),
            round(self._bottom + (TOP - self._bottom) * self._up.share(y), 1),
        )

    def _draw_axes(self) -> None:
        left, right, bottom = self._left, self._right, self._bottom
        for tick, text in self._across.ticks.items():
            x, _ = self._place(tick, 0)
            self._parts.append(f'<path class="{"grid" if tick else "zero"}" d="M{x} {TOP}V{bottom}"/>')
            self._write(text, x, bottom + 14, "middle")
        for tick, text in self._up.ticks.items():
            _, y = self._place(0, tick)
            self._parts.append(f'<path class="{"zero" if text == "0" else "grid"}" d="M{left} {y}H{right}"/>')
            self._write(text, left - 8, y, "end")
        self._parts.append(f'<path class="frame" d="M{left} {TOP}H{right}V{bottom}H{left}Z"/>')
        self._write(self._across.label, (left + right) / 2, bottom + 38, "middle")
        if self._up.label:
            turned = f"translate(14 {(TOP + bottom) / 2}) rotate(-90)"
            self._parts.append(f'<text class="middle" transform="{turned}">{as_text(self._up.label)}</text>')

    def _write(self, text: str, x: float, y: float, classes: str, tip: str = "") -> None:
        self._parts.append(f'<text class="{classes}" x="{x}" y="{y + 4.5:.1f}">{as_text(text)}{_tip(tip)}</text>')

    def point(self, x: float, y: float, series: int, tip: str = "") -> None:
        self._parts.append(_mark(*self._place(x, y), series, tip))

    def ring(self, x: float, y: float) -> None:
        self._parts.append('<circle class="ring" cx="{}" cy="{}" r="8"/>'.format(*self._place(x, y)))

    def badge(self, x: float, y: float, series: int, number: int, tip: str) -> None:
        """A numbered disc."""
        x, y = self._place(x, y)
        self._parts.append(f'<g>{_tip(tip)}<circle class="mean" stroke="{_colour(series)}" cx="{x}" cy="{y}" r="11"/>')
        self._write(str(number), x, y, "middle bold")
        self._parts.append("</g>")

    def line(self, points: Iterable[tuple[float, float]], series: int) -> None:
        corners = " ".join("{},{}".format(*self._place(x, y)) for x, y in points)
        self._parts.append(f'<polyline stroke="{_colour(series)}" points="{corners}"/>')

    def bar(self, value: float, row: int, series: int) -> None:
        (start, y), (end, _) = self._place(0, row), self._place(value, row)
        self._parts.append(f'<path class="bar" stroke="{_colour(series)}" stroke-width="14" d="M{start} {y}H{end}"/>')

    def name_row(self, row: int, name: str, is_heading: bool = False) -> None:
        is_long = len(name) > LONGEST_LABEL
        shown = name[: LONGEST_LABEL - 1] + "\N{HORIZONTAL ELLIPSIS}" if is_long else name
        self._write(shown, self._left - 8, self._place(0, row)[1], "end" + " bold" * is_heading, name * is_long)

    def annotate_row(self, row: int, text: str) -> None:
        self._write(text, self._right + 8, self._place(0, row)[1], "quiet")

    def figure(self, caption: str, legend: Iterable[tuple[int, str]] = (), remarks: Iterable[str] = ()) -> str:
        """`legend` pairs a series with its name."""
        keys = "".join(
            f'<li><svg viewBox="-6 -6 12 12" aria-hidden="true">{_mark(0, 0, series)}</svg>{as_text(name)}</li>'
            for series, name in legend
        )
        return (
            f"<figure><figcaption>{as_text(caption)}</figcaption>{f'<ul>{keys}</ul>' if keys else ''}\n"
            f'<svg viewBox="0 0 {WIDTH} {self._bottom + FOOT}" role="img" aria-label="{as_text(caption)}">'
            f"{''.join(self._parts)}</svg>\n{''.join(map(paragraph, filter(None, remarks)))}</figure>"
        )


def left_out(count: int) -> str:
    return f"{counted(count, 'point')} left out, for want of a finite value." if count else ""


def paragraph(text: str) -> str:
    return f"<p>{as_text(text)}</p>"


def as_text(text: str) -> str:
    return escape(printable(text, " "))


def _colour(series: int) -> str:
    return COLOURS[series % len(COLOURS)]


def _mark(x: float, y: float, series: int, tip: str = "") -> str:
    return f'<path class="point" fill="{_colour(series)}" d="M{x} {y}{SHAPES[series % len(SHAPES)]}">{_tip(tip)}</path>'


def _tip(text: str) -> str:
    """A browser shows it when the pointer rests on the mark."""
    return f"<title>{as_text(text)}</title>" if text else ""
