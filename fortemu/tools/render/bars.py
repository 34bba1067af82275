"""Bar charts: the scaling chain's results, and G03ADF's correlations."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from fortemu.tools.render.chart import WIDTH, Axis, Chart, axis, extent, paragraph, rows
from fortemu.tools.render.document import Part

ROW_HEIGHT = 24
LEFT, RIGHT = 190, WIDTH - 170
SEE_RTE = "The scale of each level is in the results of rte, the chain's last program."


class Bar(NamedTuple):
    name: str
    value: float
    remark: str = ""


Block = tuple[str, list[Bar]]  # a heading, which may be empty, and its bars


def _figure(caption: str, across: Axis | str, blocks: list[Block], *remarks: str) -> str:
    """`across` is the axis, or only its label if the values are to set its ends."""
    if isinstance(across, str):
        values = [bar.value for _, bars in blocks for bar in bars if not math.isnan(bar.value)]
        across = axis(across, *extent([0, *values]))
    count = sum(bool(heading) + len(bars) for heading, bars in blocks)
    if not count:
        return paragraph(f"{caption}: the file holds none.")
    chart, row = Chart(across, rows(count), ROW_HEIGHT * count, LEFT, RIGHT), 0
    for series, (heading, bars) in enumerate(blocks):
        if heading:
            chart.name_row(row, heading, is_heading=True)
            row += 1
        for name, value, remark in bars:
            chart.name_row(row, name)
            if not math.isnan(value):
                chart.bar(min(max(value, across.low), across.high), row, series)
            chart.annotate_row(row, _shown(value) + remark)
            row += 1
    return chart.figure(caption, remarks=remarks)


def _shown(value: float) -> str:
    if math.isnan(value):
        return "no value"
    return f"{value:.9g}" if value.is_integer() else f"{value:z.3f}" if abs(value) < 1e6 else f"{value:.3E}"


def _numbered(noun: str, values: list[float]) -> list[Bar]:
    return [Bar(f"{noun} {number}", value) for number, value in enumerate(values, 1)]


def _sets(count: int) -> list[str]:
    return [f"set {number}" for number in range(1, count + 1)]


def _by_set(part: Part, noun: str) -> list[Block]:
    sets = part.items()
    return [(name, _numbered(noun, values.numbers())) for name, values in zip(_sets(len(sets)), sets)]


def _pairs(caption: str, matrix: Part, names: list[str]) -> str:
    values = [row.numbers(len(names)) for row in matrix.items(len(names))]
    pairs = combinations(range(len(names)), 2)
    bars = [Bar(f"{_clipped(names[i])} \N{EN DASH} {_clipped(names[j])}", values[i][j]) for i, j in pairs]
    return _figure(caption, axis("correlation", -1, 1), [("", bars)])


def _clipped(name: str) -> str:
    """So that both names of a pair show."""
    return name if len(name) <= 9 else name[:8] + "\N{HORIZONTAL ELLIPSIS}"


def _scales(values: Part, variables: Part | None) -> list[Block]:
    """`variables` names the sets and their levels. A deck has only their numbers."""
    blocks = _by_set(values.field("scales"), "level")
    for index, totals in enumerate(values.field("totals").items(len(blocks))):
        heading, bars = blocks[index]
        names = [bar.name for bar in bars]
        if variables:
            variable = variables.items(len(blocks))[index]
            heading = variable.field("name").text()
            names = [level.text() for level in variable.field("levels").items(len(bars))]
        counts = totals.numbers(len(bars))
        blocks[index] = heading, [Bar(n, bar.value, f", n = {_shown(c)}") for n, bar, c in zip(names, bars, counts)]
    return blocks


def _scale_figure(blocks: list[Block]) -> str:
    remark = "Each scale has mean 0 and variance 1, and its sign is arbitrary. n is the count at the level."
    return _figure("The scale of each level", "scale value", blocks, remark)


def scaling(document: Part) -> Iterator[str]:
    values = document.field("values")
    blocks = _scales(values.field("rte"), document.get("variables"))
    yield _scale_figure(blocks)
    names = [heading for heading, _ in blocks]
    yield _pairs("Correlations between the scales", values.field("fpm").field("correlations"), names)


def rte(document: Part) -> Iterator[str]:
    yield _scale_figure(_scales(document.field("values"), None))


def cer(document: Part) -> Iterator[str]:
    yield _figure(
        "The count at each level", "count", _by_set(document.field("values").field("totals"), "level"), SEE_RTE
    )


def weights(document: Part) -> Iterator[str]:
    """icw's or fpm's."""
    values = document.field("values")
    blocks = _by_set(values.field("weights"), "weight")
    yield _figure("The weights of each set", axis("weight", -1, 1), blocks, SEE_RTE)
    if correlations := values.get("correlations"):
        yield _pairs("Correlations between the scales", correlations, _sets(len(blocks)))


def cpcm(document: Part) -> Iterator[str]:
    if not (values := document.get("values")):
        yield paragraph("cpcm gave up on this table, as its listing says, so it has no results.")
        return
    bars = _numbered("set", values.field("multiple_correlations").numbers())
    yield _figure("Each set's multiple correlation with the rest", axis("correlation", 0, 1), [("", bars)], SEE_RTE)
    yield _pairs("Canonical-partial correlations", values.field("partial_correlations"), _sets(len(bars)))


def g03adf(document: Part) -> Iterator[str]:
    values = document.field("values")
    bars = _numbered("variate", values.field("correlations").numbers())
    significances = values.field("significances").numbers(len(bars))
    bars = [bar._replace(remark=_significance(p)) for bar, p in zip(bars, significances)]
    remark = "p is the significance of the test that this correlation and all after it are zero."
    yield _figure("Canonical correlations", axis("canonical correlation", 0, 1), [("", bars)], remark)


def _significance(p: float) -> str:
    return "" if math.isnan(p) else ", p < 0.0001" if p < 0.0001 else f", p = {p:.4f}"
