"""Reading a listing back: its pages, the numbers on a line, and which lines of two listings correspond."""

import re
from collections.abc import Iterator
from decimal import Decimal
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

_NUMBER = re.compile(
    r"(?P<run>-?\d{0,60}(?:\.\d{1,60}){2,})"  # F fields that are full, and so run together
    r"|(?P<mantissa>-?(?:\d{1,60}\.\d{0,60}|(?<![A-Z.])\.\d{1,60}))"
    r"(?:[ED](?P<ibm>[ +-]\d{2,3})|(?P<cdc>[+-]\d{3})(?![\d.]))?"
    r"|-?\d{1,60}",
    re.ASCII,
)
LONGEST_LINE = 1000
MOST_LINES_TO_ALIGN = 4000  # beyond this, difflib is allowed its short cuts


class Printed(NamedTuple):
    """A number as it stands on a line."""

    start: int
    text: str
    value: Decimal

    @property
    def is_real(self) -> bool:
        return "." in self.text

    @property
    def unit(self) -> Decimal:
        """The value of its last printed place."""
        return Decimal(1).scaleb(int(self.value.as_tuple().exponent))


def numbers_on(line: str) -> list[Printed]:
    numbers = []
    for match in _NUMBER.finditer(line[:LONGEST_LINE]):
        if match["run"]:
            decimals = len(match[0].rpartition(".")[2])
            parts = re.finditer(rf"-?\d*?\.\d{{{decimals}}}", match[0])
            numbers += [Printed(match.start() + part.start(), part[0], Decimal(part[0])) for part in parts]
        else:
            exponent = int(match["ibm"] or match["cdc"] or 0)
            numbers.append(Printed(match.start(), match[0], Decimal(f"{match['mantissa'] or match[0]}E{exponent}")))
    return numbers


def words_of(line: str) -> str:
    """The line with a # for each number and no blanks, which differ with a number's sign and form."""
    return _NUMBER.sub(lambda match: "#" * (match[0].count(".") or 1), line[:LONGEST_LINE]).replace(" ", "")


def units_apart(a: Printed, b: Printed) -> Decimal:
    """In the coarser of their last places. IBM prints zero as `0.0` in any field, so a zero has no say."""
    units = [number.unit for number in (a, b) if number.value] or [Decimal(1)]
    return abs(a.value - b.value) / max(units)


def is_asa(lines: list[str]) -> bool:
    """Whether column 1 is carriage control. Every program that uses it begins with a page throw."""
    return bool(lines) and lines[0][:1] == "1" and all(line[:1] in " 01-+*" for line in lines)


def places_of(lines: list[str]) -> list[tuple[int, int]]:
    """The page of each line, and its number on that page."""
    throw = "1" if is_asa(lines) else "\f"
    places, page, number = [], 1, 0
    for line in lines:
        if line.startswith(throw) and number:
            page, number = page + 1, 0
        number += 1
        places.append((page, number))
    return places


def aligned(first: list[str], second: list[str]) -> Iterator[tuple[int | None, int | None]]:
    """Pairs of line indices. A line that the other listing lacks is paired with None."""
    a, b = list(map(words_of, first)), list(map(words_of, second))
    head = _shared_length(a, b)
    tail = _shared_length(a[head:][::-1], b[head:][::-1])
    yield from zip(range(head), range(head))
    matcher = SequenceMatcher(
        None, a[head : len(a) - tail], b[head : len(b) - tail], len(a) + len(b) - 2 * head > MOST_LINES_TO_ALIGN
    )
    for _, a_start, a_end, b_start, b_end in matcher.get_opcodes():
        yield from zip_longest(range(head + a_start, head + a_end), range(head + b_start, head + b_end))
    yield from zip(range(len(a) - tail, len(a)), range(len(b) - tail, len(b)))


def _shared_length(a: list[str], b: list[str]) -> int:
    return next((index for index, (x, y) in enumerate(zip(a, b)) if x != y), min(len(a), len(b)))
