"""Format control: where each item of a READ or WRITE list falls. Reading and writing share this walk."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from fortemu.formats.parser import FormatError, parse

DATA_KINDS = frozenset("IFEDGA")
LONGEST_CACHED_LIST = 200


class Field(NamedTuple):
    kind: str  # one of DATA_KINDS, or H for a literal
    start: int  # from 0
    width: int
    decimals: int = 0
    scale: int = 0
    text: str = ""

    @property
    def columns(self) -> tuple[int, int]:
        return self.start + 1, self.start + self.width

    @property
    def descriptor(self) -> str:
        return f"{self.kind}{self.width}" + ("" if self.kind in "IA" else f".{self.decimals}")


def layout(format_text: str, item_count: int) -> Iterable[list[Field]]:
    """The fields of each record that a list of so many items takes."""
    if item_count > LONGEST_CACHED_LIST:
        return _walk(format_text, item_count)
    return _cached(format_text, item_count)


@lru_cache(maxsize=1024)
def _cached(format_text: str, item_count: int) -> list[list[Field]]:
    return list(_walk(format_text, item_count))


def _walk(format_text: str, items_left: int) -> Iterator[list[Field]]:
    edits, on_reversion, _ = parse(format_text)
    scale = 0  # lasts through reversion
    while True:
        record: list[Field] = []
        position = 0
        for kind, width, decimals, text in edits:
            if kind == "/":
                yield record
                record, position = [], 0
            elif kind == "T":
                position = width - 1
            elif kind == "P":
                scale = width
            elif kind in DATA_KINDS:
                if not items_left:
                    break
                record.append(Field(kind, position, width, decimals, scale))
                position += width
                items_left -= 1
            else:  # X writes blanks, which shows after a backward T
                record.append(Field("H", position, width, text=text or " " * width))
                position += width
        yield record
        if not items_left:
            return
        if not any(edit.kind in DATA_KINDS for edit in on_reversion):
            raise FormatError("the format runs out of fields, and its last group has none to repeat", 1)
        edits = on_reversion
