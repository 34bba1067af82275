"""Format control: where each item of a READ or WRITE list falls. Reading and writing share this walk."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from fortemu.formats.parser import FormatError, parse

DATA_KINDS = frozenset("IFEDGALZ")
LONGEST_CACHED_LIST = 200


class Field(NamedTuple):
    kind: str  # one of DATA_KINDS, or H for a literal
    start: int  # from 0
    width: int
    decimals: int = 0
    scale: int = 0
    text: str = ""
    origin: int = -1  # of a literal, in the format's text; -1 for X

    @property
    def columns(self) -> tuple[int, int]:
        return self.start + 1, self.start + self.width

    @property
    def descriptor(self) -> str:
        return f"{self.kind}{self.width}" + ("" if self.kind in "IALZ" else f".{self.decimals}")


NEXT_RECORD, FORMAT_ENDS = Field("/", 0, 0), Field(")", 0, 0)


def walk(format_text: str) -> Iterator[Field]:
    """The fields in turn, without end. Whoever has run out of items stops at a data field or at FORMAT_ENDS."""
    format_ = parse(format_text)
    edits, scale = format_.edits, 0  # the scale factor lasts through reversion
    while True:
        position = 0
        for kind, width, decimals, text, origin in edits:
            if kind in DATA_KINDS:
                yield Field(kind, position, width, decimals, scale)
                position += width
            elif kind == "/":
                yield NEXT_RECORD
                position = 0
            elif kind == "T":
                position = width - 1
            elif kind == "P":
                scale = width
            else:  # X writes blanks, which shows after a backward T
                yield Field("H", position, width, 0, 0, text or " " * width, origin)
                position += width
        yield FORMAT_ENDS
        edits = format_.on_reversion


def can_repeat(format_text: str) -> bool:
    """Whether the part that is gone through again, while items remain, has a field for them."""
    return any(edit.kind in DATA_KINDS for edit in parse(format_text).on_reversion)


def layout(format_text: str, item_count: int) -> Iterable[list[Field]]:
    """The fields of each record that a list of so many items takes."""
    if item_count > LONGEST_CACHED_LIST:
        return _records(format_text, item_count)
    return _cached(format_text, item_count)


@lru_cache(maxsize=1024)
def _cached(format_text: str, item_count: int) -> list[list[Field]]:
    return list(_records(format_text, item_count))


def _records(format_text: str, items_left: int) -> Iterator[list[Field]]:
    record: list[Field] = []
    for field in walk(format_text):
        if field.kind == "H":
            record.append(field)
        elif field is not NEXT_RECORD and not items_left:
            break
        elif field.kind in DATA_KINDS:
            record.append(field)
            items_left -= 1
        else:
            yield record
            record = []
            if field is FORMAT_ENDS and not can_repeat(format_text):
                raise FormatError("the format runs out of fields, and its last group has none to repeat", 1)
    yield record
