"""A card under a column ruler, with a caret at the fault."""

from fortemu.units.text import printable

WIDEST_VIEW = 110


def pointing_at(line: str, columns: tuple[int, int]) -> str:
    first, last = columns
    start = 0 if first <= WIDEST_VIEW else (first - 50) // 10 * 10
    end = min(start + WIDEST_VIEW, -(-max(len(line), last) // 10) * 10)
    ruler = "".join(f"....+....{tens % 10}" for tens in range(start // 10 + 1, end // 10 + 1))
    shown = printable(line[start:end], "?")
    carets = " " * (first - 1 - start) + "^" * (min(last, end) - first + 1)
    return f"  {ruler}\n  {shown.rstrip()}\n  {carets}"
