"""Plain-text tables, for the tools' reports."""

from collections.abc import Sequence

from fortemu.units.text import printable


def tabulate(rows: Sequence[Sequence[object]], alignment: str) -> str:
    """`alignment` has a < or a > for each column."""
    cells = [[printable(str(cell), " ") for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = ("  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, alignment, widths)) for row in cells)
    return "".join(line.rstrip() + "\n" for line in lines)
