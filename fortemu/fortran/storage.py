"""Storage: a list with a cell for each 4-byte word, which holds the value as it was last stored.

    None             unset
    int              an INTEGER or a LOGICAL
    float            a REAL
    (value, first)   a REAL*8: the same tuple in two cells, from cell `first`
    Halves, list     two INTEGER*2 values, or four bytes; any of them may be None
    Fragments        four bytes, of which some are pieces of a real whose bits are not known
    Routine          a subprogram, so that it can be passed like a variable

Generated code reads and writes the cells itself. It comes here only when a cell is not what it expects, and
only then are a value's bits worked out.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from fortemu.errors import MachineError
from fortemu.fortran.types import DOUBLE, HALFWORD, INTEGER, REAL, Type, Value
from fortemu.fortran.words import Words

WORD = 4
NOWHERE = 0  # a cell that is always unset


class Extent(NamedTuple):
    """The bytes of a variable or an array, and of the area that it lies in."""

    name: str
    owner: str
    start: int
    end: int
    area: str  # a COMMON block or an EQUIVALENCE group; empty for a variable that is on its own
    area_start: int
    area_end: int


# An argument: a cell, a byte address and an extent. The cell is NOWHERE unless the address begins a word of the
# extent. A plain tuple, since one is made for each element that is passed.
Reference = tuple[int, int, Extent]


def reference_to(address: int, extent: Extent) -> Reference:
    is_plain = address % WORD == 0 and extent.start <= address < extent.end
    return address // WORD if is_plain else NOWHERE, address, extent


class Halves(list[int | None]):
    __slots__ = ()


class Fragments(list[Any]):
    __slots__ = ()


class _Piece(NamedTuple):
    """Stands for one byte, so that a number may lie across words on any machine."""

    value: Value
    type: Type
    number: int


class Routine:
    def __init__(
        self, name: str, call: Callable[..., Value], arity: int, result: Type | None, takes_more: bool
    ) -> None:
        self.name = name
        self.call = call  # takes References
        self.arity = arity
        self.result = result
        self.takes_more = takes_more


class Storage:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.cells: list[Any] = [None, None]

    def reserve(self, size: int) -> int:
        """The address of so many new bytes. One spare cell always follows, for a look at a REAL*8's second half."""
        address = WORD * (len(self.cells) - 1)
        self.cells += [None] * -(-size // WORD)
        return address

    def temporary(self, name: str, owner: str, size: int) -> Reference:
        start = self.reserve(size)
        return reference_to(start, Extent(name, owner, start, start + size, "", start, start + size))

    def load(self, address: int, type_: Type, end: int | None = None) -> Value:
        """None if it is all unset. Bytes that are unset, or from `end` on, count as zeros."""
        kind, size = type_
        if kind == "COMPLEX":
            parts = [self.load(at, type_.part, end) for at in (address, address + size // 2)]
            zero = self.words.zero(type_.part)
            return None if parts == [None, None] else tuple(zero if part is None else part for part in parts)
        if end is not None and address >= end:
            return None
        first, within = divmod(address, WORD)
        cell = self.cells[first]
        if not within and size >= WORD:
            if type_ == DOUBLE:
                if type(cell) is tuple and cell is self.cells[first + 1]:
                    return cell[0]
            elif cell is None or isinstance(cell, float if kind == "REAL" else int):
                return cell
        found = self._bytes(address, size if end is None else min(size, end - address))
        if found.count(None) == len(found):
            return None
        if piece := next((byte for byte in found if type(byte) is _Piece), None):
            if piece.type == type_ and found == self._encoded(type_, piece.value):
                return piece.value
            self.words.to_bytes(piece.type, piece.value)  # which refuses
        return self.words.from_bytes(type_, bytes(byte or 0 for byte in found).ljust(size, b"\0"))

    def store(self, address: int, type_: Type, value: Value, end: int | None = None) -> None:
        """Bytes from `end` on are dropped."""
        kind, size = type_
        first, within = divmod(address, WORD)
        if kind == "COMPLEX":
            self.store(address, type_.part, value[0], end)
            self.store(address + size // 2, type_.part, value[1], end)
        elif end is not None and address + size > end:
            self._store_bytes(address, self._encoded(type_, value)[: max(0, end - address)])
        elif not within and size == WORD:
            self.cells[first] = value
        elif not within and type_ == DOUBLE:
            self.cells[first] = self.cells[first + 1] = value, first
        elif type_ == HALFWORD and within % 2 == 0 and type(self.cells[first]) in (Halves, type(None)):
            self.cells[first] = halves = self.cells[first] or Halves([None, None])
            halves[within // 2] = value
        else:
            self._store_bytes(address, self._encoded(type_, value))

    def copy(self, origin: "Storage", start: int, address: int, size: int) -> None:
        """Move bytes whatever they mean, unset ones too."""
        whole = 0 if start % WORD or address % WORD else size // WORD
        first, shift = start // WORD, (address - start) // WORD
        cells = origin.cells[first : first + whole]
        for index, cell in enumerate(cells):
            if type(cell) is tuple:
                is_second = index and cell is origin.cells[first + index - 1]
                cells[index] = cells[index - 1] if is_second else (cell[0], cell[1] + shift)
            elif isinstance(cell, list):
                cells[index] = type(cell)(cell)
        self.cells[first + shift : first + shift + whole] = cells
        done = whole * WORD
        self._store_bytes(address + done, origin._bytes(start + done, size - done))

    def _encoded(self, type_: Type, value: Value) -> list[Any]:
        try:
            return list(self.words.to_bytes(type_, value))
        except MachineError:
            return [_Piece(value, type_, number) for number in range(type_.size)]

    def _bytes(self, address: int, size: int) -> list[Any]:
        cells = range(address // WORD, -(-(address + size) // WORD)) if size else ()
        return [byte for index in cells for byte in self._bytes_of(index)][address % WORD :][:size]

    def _bytes_of(self, index: int) -> Sequence[Any]:
        cell = self.cells[index]
        if cell is None:
            return [None] * WORD
        if type(cell) is Halves:
            return [byte for half in cell for byte in ((None, None) if half is None else divmod(half & 0xFFFF, 256))]
        if isinstance(cell, list):
            return cell
        if type(cell) is tuple:
            return self._encoded(DOUBLE, cell[0])[WORD * (index - cell[1]) :][:WORD]
        if type(cell) is Routine:
            raise MachineError(f"the subprogram {cell.name} was passed where a variable is expected")
        return self._encoded(REAL if isinstance(cell, float) else INTEGER, cell)

    def _store_bytes(self, address: int, data: Sequence[Any]) -> None:
        for at, byte in enumerate(data, address):
            index = at // WORD
            word = list(self._bytes_of(index))
            word[at % WORD] = byte
            self.cells[index] = Fragments(word) if _Piece in map(type, word) else word
