"""The text of one statement: its literals lifted out, its blanks dropped, and the way back to card and column."""

import re
import string
from collections.abc import Sequence
from functools import cached_property

from fortemu.fortran.diagnostics import Card, Spot

FIRST_COLUMN, WIDTH = 7, 66
LITERAL = "'"  # stands for a whole literal in `Source.text`

UPPER_CASE = str.maketrans(string.ascii_lowercase, string.ascii_uppercase)
_FORMAT = re.compile(r" *F *O *R *M *A *T *(?=\()(?!(?:(?!\d *H)[^'])*\) *=)", re.IGNORECASE)
_LITERAL_START = re.compile(r"'|(?P<after>[(,/*=.]) *(?P<count>[0-9][0-9 ]*)[Hh]")
_QUOTED = re.compile(r"'((?:[^']|'')*)'(?!')")


class Mistake(Exception):
    """Why a statement cannot be parsed. `offset` counts in its raw text."""

    def __init__(self, cause: str, offset: int, width: int = 1) -> None:
        super().__init__(cause)
        self.offset = offset
        self.width = width


class Source:
    """`raw` is columns 7 to 72 of all the cards, and `text` is what the parser reads."""

    def __init__(self, cards: Sequence[Card], label: int, raw: str) -> None:
        self.cards = cards
        self.label = label  # 0 if there is none
        self.raw = raw
        self.is_excused = False  # an error has been reported already
        self.literals: dict[int, str | None] = {}  # by position in `text`; None if a quote is never closed
        self.long_names: dict[int, str] = {}  # the parser adds those that it cuts short
        self._literal_spans: list[tuple[int, int]] = []
        keyword = _FORMAT.match(raw)
        self.format_start = keyword.end() if keyword else 0  # in a FORMAT, blanks and literals stay as they are
        typed = "".join(keyword[0].split()) if keyword else self._squeezed()
        self.text = typed.translate(UPPER_CASE)
        self.has_lower_case = self.text != typed

    def _squeezed(self) -> str:
        raw, text, done, position = self.raw, "", 0, 0
        while found := _LITERAL_START.search(raw, position):
            position = found.end()
            if found["after"] == "*" and "/" not in raw[:position]:  # REAL*8 H
                continue
            literal: str | None
            if found["count"]:
                start, end = found.start("count"), position + int(found["count"].replace(" ", ""))
                literal = raw[position:end]
            else:
                quoted = _QUOTED.match(raw, start := found.start())
                literal, end = (quoted[1].replace("''", "'"), quoted.end()) if quoted else (None, len(raw))
            text += raw[done:start].replace(" ", "")
            self.literals[len(text)] = literal
            text += LITERAL
            done = position = min(end, len(raw))
            self._literal_spans.append((start, done))
        return text + raw[done:].replace(" ", "")

    @cached_property
    def _offsets(self) -> list[int]:
        hidden = {offset for start, end in self._literal_spans for offset in range(start + 1, end)}
        offsets = [offset for offset, character in enumerate(self.raw) if character != " " and offset not in hidden]
        return [*offsets, offsets[-1] + 1 if offsets else 0]

    def offset(self, at: int) -> int:
        """Where a character of `text` stands in `raw`."""
        return self._offsets[min(at, len(self._offsets) - 1)]

    def spot(self, at: int = 0, length: int = 1) -> Spot:
        return self.raw_spot(self.offset(at), self.offset(at + length - 1) + 1 - self.offset(at))

    def raw_spot(self, offset: int, width: int = 1) -> Spot:
        row = min(offset // WIDTH, len(self.cards) - 1)
        column = offset - row * WIDTH
        return Spot(self.cards[row], FIRST_COLUMN + column, max(1, min(width, WIDTH - column)))

    def label_spot(self) -> Spot:
        field = self.cards[0].text[:5]
        return Spot(self.cards[0], len(field) - len(field.lstrip(" ")) + 1, len(field.strip(" ")) or 1)

    def edited(self, start: int, end: int, new: str) -> "Source":
        return Source(self.cards, self.label, self.raw[:start] + new + self.raw[end:])
