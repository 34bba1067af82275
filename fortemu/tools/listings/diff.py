"""Comparing two listings, as a regression test needs."""

import codecs
import os
import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import zip_longest
from numbers import Real
from pathlib import Path
from typing import NamedTuple

from fortemu.arguments import content_of
from fortemu.errors import OptionError, wrong_type
from fortemu.tools.listings.reading import LONGEST_LINE, Printed, aligned, numbers_on, places_of, units_apart, words_of
from fortemu.units.text import EBCDIC, encoding_doubt, encoding_of, printable, text_of

_FILE_NAME = re.compile(r"\w\.([a-z]{2,4}|TXT|LST|OUT|ASA)$|^\S*[/\\][a-z]\S*$")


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


class Tolerance(NamedTuple):
    units: Decimal  # in the last printed place
    absolute: Decimal

    def allows(self, x: Printed, y: Printed) -> bool:
        if not (x.is_real and y.is_real):
            return x.value == y.value
        return units_apart(x, y) <= self.units or abs(x.value - y.value) <= self.absolute


def diff(
    first: Path | str | bytes, second: Path | str | bytes, *, units: float | None = None, abs: float | None = None
) -> list[Difference]:
    """One Difference for each line that differs, so that `assert fortemu.diff(a, b) == []` explains itself.

    Each listing is a Path, or its text. Two reals agree if they are within `units` in their last printed place, or
    within `abs` of each other. With either, blanks, encodings and line ends are ignored. Integers and words must
    still be the same.
    """
    tolerance = None if units is None and abs is None else Tolerance(_allowed("units", units), _allowed("abs", abs))
    contents = _content("first", first), _content("second", second)
    texts = [text_of(content) for content in contents]  # which also enforces the size cap
    if tolerance:
        return _differences(texts[0].rstrip("\n"), texts[1].rstrip("\n"), tolerance)
    encodings = [_encoding_name(content) for content in contents]
    is_stray_byte = texts[0] != texts[1] and set(encodings) == {"UTF-8", "Windows-1252"}
    if encodings[0] == encodings[1] or is_stray_byte:
        return _differences(_exact_text(contents[0]), _exact_text(contents[1]), None)
    reason = "the encodings differ: the first listing is {}, and the second {}".format(*encodings)
    rest = _differences(texts[0], texts[1], None)
    if not rest:
        reason += ". The text is the same, and --units 0 passes it"
    return [Difference(1, 1, 1, 1, texts[0].partition("\n")[0], texts[1].partition("\n")[0], reason), *rest]


def _allowed(name: str, amount: object) -> Decimal:
    """By way of its digits, since the float 1e-6 is a little less than the 1E-6 that was meant."""
    if amount is None:
        return Decimal(0)
    if not isinstance(amount, Real | Decimal):
        raise wrong_type(name, "a number", amount)
    try:
        size = float(amount)
    except (OverflowError, ValueError):
        raise OptionError(f"{name} must be a number that a float can hold") from None
    if not size >= 0:
        raise OptionError(f"--{name} must be a number that is not negative")
    return Decimal(repr(size))


def _content(name: str, listing: object) -> str | bytes:
    content = content_of(name, "a Path, or a listing as str or bytes", listing)
    if isinstance(content, bytes) or "\n" in content:
        return content
    if _FILE_NAME.search(content) or os.path.isfile(content):  # noqa: PTH113 (never raises)
        raise OptionError(f"a str is taken as the listing itself; for a file, pass Path({content!r})")
    return content


def _encoding_name(content: str | bytes) -> str:
    if isinstance(content, str):
        content = content.encode(errors="replace")
    if encoding_doubt(content):
        return "Windows-1252"
    name = encoding_of(content).upper().replace(EBCDIC.upper(), "EBCDIC")
    if content.startswith(codecs.BOM_UTF8):
        return f"{name} with a byte-order mark"
    return f"{name} (big-endian)" if content.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)) else name


def _exact_text(content: str | bytes) -> str:
    """With its line ends, and any byte that is not of its encoding, as they are."""
    return content if isinstance(content, str) else content.decode(encoding_of(content), errors="surrogateescape")


def _differences(first: str, second: str, tolerance: Tolerance | None) -> list[Difference]:
    a, b = first.split("\n"), second.split("\n")
    a_places, b_places = places_of(a), places_of(b)
    differences = []
    for i, j in aligned(a, b) if a != b else ():
        if i is not None and j is not None:
            if fault := _fault(a[i], b[j], tolerance):
                differences.append(Difference(*a_places[i], fault[0], i + 1, a[i], b[j], fault[1]))
        elif i is not None:
            differences.append(Difference(*a_places[i], 1, i + 1, a[i], None, "only in the first listing"))
        elif j is not None:
            differences.append(Difference(*b_places[j], 1, j + 1, None, b[j], "only in the second listing"))
    return differences


def _fault(a: str, b: str, tolerance: Tolerance | None) -> tuple[int, str] | None:
    """The column and the reason."""
    if a == b:
        return None
    offset = 0 if a.startswith("\f") else 1  # a form feed takes no column
    column = max(1, offset + next(index for index, (x, y) in enumerate(zip_longest(a, b)) if x != y))
    if a.rstrip("\r ") == b.rstrip("\r ") and not tolerance:
        return column, "the line ends or trailing blanks differ"
    if words_of(a) != words_of(b) or a[LONGEST_LINE:] != b[LONGEST_LINE:]:
        return column, "the text differs"
    for x, y in zip(numbers_on(a), numbers_on(b)):
        if x.value != y.value and not (tolerance and tolerance.allows(x, y)):
            reason = f"{x.text} and {y.text} are {float(units_apart(x, y)):.6g} apart in the last place"
            if tolerance and tolerance.absolute:
                reason += f", and {float(abs(x.value - y.value)):.6G} in value"
            return x.start + offset if tolerance else column, reason
    return None if tolerance else (column, "the layout differs")
