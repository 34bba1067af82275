"""Comparing two listings, as a regression test needs."""

from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from fortemu.errors import OptionError
from fortemu.tools.listings.reading import LONGEST_LINE, aligned, numbers_on, places_of, units_apart, words_of
from fortemu.units.text import printable, read_file, text_of


@dataclass(frozen=True)
class Difference:
    """The first fault on a line. `line` counts from the top of the page, and `file_line` from the start."""

    page: int
    line: int
    column: int
    file_line: int
    first: str | None  # the line in each listing, or None where one lacks it
    second: str | None
    reason: str

    def __str__(self) -> str:
        where = f"page {self.page}, line {self.line}, column {self.column} (line {self.file_line} of the file)"
        shown = [
            f"{mark} {_visible(line)}" for mark, line in (("<", self.first), (">", self.second)) if line is not None
        ]
        return "\n".join([f"{where}: {self.reason}", *shown, " " * (self.column + 1) + "^"])


def _visible(line: str) -> str:
    return printable(line.removeprefix("\f")[:LONGEST_LINE], "?")


def diff(first: Path | str | bytes, second: Path | str | bytes, *, units: float | None = None) -> list[Difference]:
    """One Difference for each line that differs, so that `assert fortemu.diff(a, b) == []` explains itself.

    Each listing is a Path, or its text. With `units`, a real may be off by so many units in its last
    printed place, and blanks, encodings and line ends are ignored. Integers and words must still be the same.
    """
    if units is not None and not units >= 0:
        raise OptionError("--units must not be negative")
    a, b = (_lines(listing, units is None) for listing in (first, second))
    a_places, b_places = places_of(a), places_of(b)
    differences = []
    for i, j in aligned(a, b) if a != b else ():
        if i is not None and j is not None:
            if fault := _fault(a[i], b[j], units):
                differences.append(Difference(*a_places[i], fault[0], i + 1, a[i], b[j], fault[1]))
        elif i is not None:
            differences.append(Difference(*a_places[i], 1, i + 1, a[i], None, "only in the first listing"))
        elif j is not None:
            differences.append(Difference(*b_places[j], 1, j + 1, None, b[j], "only in the second listing"))
    return differences


def _lines(listing: Path | str | bytes, is_exact: bool) -> list[str]:
    content = read_file(listing) if isinstance(listing, Path) else listing
    text = text_of(content)  # which also enforces the size cap
    if not is_exact:
        return text.rstrip("\n").split("\n")
    return (content if isinstance(content, str) else content.decode(errors="surrogateescape")).split("\n")


def _fault(a: str, b: str, units: float | None) -> tuple[int, str] | None:
    """The column and the reason."""
    if a == b:
        return None
    offset = 0 if a.startswith("\f") else 1  # a form feed takes no column
    column = max(1, offset + next(index for index, (x, y) in enumerate(zip_longest(a, b)) if x != y))
    if a.rstrip("\r ") == b.rstrip("\r ") and units is None:
        return column, "the line ends or trailing blanks differ"
    if words_of(a) != words_of(b) or a[LONGEST_LINE:] != b[LONGEST_LINE:]:
        return column, "the text differs"
    for x, y in zip(numbers_on(a), numbers_on(b)):
        apart = units_apart(x, y)
        if apart > ((units or 0) if x.is_real and y.is_real else 0):
            reason = f"{x.text} and {y.text} are {float(apart):.6g} apart in the last place"
            return column if units is None else x.start + offset, reason
    return (column, "the layout differs") if units is None else None
