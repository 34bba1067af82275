"""Loads, stores and addresses. A variable is in one of three places:

- a scalar that is neither shared nor passed is a Python variable `v`, which is None until it is set;
- any other variable of the unit's own has a fixed address in `M`, the cells of storage;
- a dummy array is found by its argument `a`. Its cells run from `b` up to `e`, and `o` is where element 0 would be.

One guard on each load checks the subscript, that the cell is set, and that it holds this type:

    (t if 40 <= (k := 39 + i) < 90 and type(t := M[k]) is float else load(c7, k))

Whatever fails it goes to runtime/guards.py. `k` counts cells, or bytes for a type that is shorter than a word.
"""

from collections.abc import Sequence
from typing import NamedTuple

from fortemu.fortran.generation.code import Code, written
from fortemu.fortran.generation.writer import Writer
from fortemu.fortran.runtime.guards import Access, unit_of
from fortemu.fortran.semantics.lint import NEVER_SET
from fortemu.fortran.semantics.symbols import SUBPROGRAM, Symbol
from fortemu.fortran.storage import NOWHERE, WORD
from fortemu.fortran.types import BYTE, DOUBLE, HALFWORD, INTEGER, LOGICAL, REAL, Type
from fortemu.fortran.words import Words

# For each type: the test that cell {0} holds one, and then its value.
_LOADS = {
    INTEGER: ("type(t := M[{0}]) is int", "t"),
    LOGICAL: ("type(t := M[{0}]) is int", "t"),
    REAL: ("type(t := M[{0}]) is float", "t"),
    DOUBLE: ("type(t := M[{0}]) is tuple and t is M[{0} + 1]", "t[0]"),
    HALFWORD: ("type(t := M[{0} >> 2]) is Halves and (t := t[{0} >> 1 & 1]) is not None", "t"),
    BYTE: ("type(t := M[{0} >> 2]) is list and (t := t[{0} & 3]) is not None", "t"),
}
# And a test, if one is needed, and the line that stores the value {1}.
_STORES = {
    **dict.fromkeys((INTEGER, LOGICAL, REAL), ("", "M[{0}] = {1}")),
    DOUBLE: ("", "M[{0}] = M[{0} + 1] = {1}, {0}"),
    HALFWORD: ("type(t := M[{0} >> 2]) is Halves", "t[{0} >> 1 & 1] = {1}"),
    BYTE: ("type(t := M[{0} >> 2]) is list", "t[{0} & 3] = {1}"),
}


class _Address(NamedTuple):
    k: str
    guard: str | None  # which sets k. Empty if none is needed; None if only the slow way will do
    slow: str  # the arguments for the slow way, with {} for k


class Places:
    def __init__(self, writer: Writer, words: Words, is_strict: bool) -> None:
        self.variables: dict[str, str] = {}  # of the unit, with their first values
        self.settled = 0  # a mask of the scalars that surely have a value here
        self.parameters: Sequence[Symbol] = ()  # of the statement function in hand
        self._writer, self._table = writer, writer.table
        self._words = words
        self._is_strict = is_strict

    def is_indirect(self, symbol: Symbol) -> bool:
        is_copied = self._words.dialect.habits.copies_scalars and not (symbol.bounds or symbol.by_location)
        return symbol.is_dummy and (symbol.role == SUBPROGRAM or not is_copied)

    def part(self, letter: str, symbol: Symbol, dimension: int | None = None) -> str:
        """The name of one of the Python variables that stand for this symbol."""
        name = f"{letter}{symbol.number}" + ("" if dimension is None else f"_{dimension}")
        if name not in self.variables and symbol not in self.parameters:
            initial = symbol.initial if letter == "v" else None if letter == "a" else 0
            initial = self._words.zero(symbol.type) if initial is NEVER_SET else initial
            self.variables[name] = "None" if initial is None else written(initial, self._table)
        return name

    def access(self, symbol: Symbol, subscripts: str = "", is_quiet: bool = False) -> str:
        reference = None if self.is_indirect(symbol) else symbol.reference
        made = Access(symbol.name, symbol.type, reference, subscripts, is_quiet, id(symbol))
        return self._table.shared((symbol, subscripts, is_quiet), lambda: made)

    def _is_local(self, symbol: Symbol) -> bool:
        return not (symbol.reference or self.is_indirect(symbol))

    def load(self, symbol: Symbol, subscripts: Sequence[Code] = (), is_quiet: bool = False) -> Code:
        if self._is_local(symbol):
            name = self.part("v", symbol)
            if not (self.settled >> symbol.number & 1 or symbol.initial is not None or symbol in self.parameters):
                name = f"({name} if {name} is not None else unset({self.access(symbol, '', is_quiet)}))"
            return Code(name, symbol.type)
        index, guard, slow = self._address(symbol, subscripts, is_quiet)
        if guard is None:
            text = f"load({slow.format(index)})"
        else:
            k = "k" if guard else index
            test, value = _LOADS[symbol.type]
            text = f"({value} if {guard}{' and ' * bool(guard)}{test.format(k)} else load({slow.format(k)}))"
        return Code(text, symbol.type, depth=max((each.depth + 2 for each in subscripts), default=0))

    def store(self, symbol: Symbol, subscripts: Sequence[Code], value: str) -> None:
        writer = self._writer
        if self._is_local(symbol):
            writer.assign(self.part("v", symbol), value)
            return
        index, guard, slow = self._address(symbol, subscripts)
        if guard is None:
            writer.line(f"store({value}, {slow.format(index)})")
            return
        k = "k" if guard else index
        test, assignment = _STORES[symbol.type]
        if not (guard or test):
            writer.line(assignment.format(k, value))
            return
        value = value if value.isalnum() else writer.temporary(value)
        writer.line(f"if {' and '.join(filter(None, (guard, test.format(k))))}: {assignment.format(k, value)}")
        writer.line(f"else: store({value}, {slow.format(k)})")

    def reference(self, symbol: Symbol, subscripts: Sequence[Code] = ()) -> str:
        """What is passed as an argument."""
        whole = (
            self.part("a", symbol) if self.is_indirect(symbol) else self._table.shared(symbol, lambda: symbol.reference)
        )
        if not subscripts:
            return f"({whole} or unbound({self.access(symbol)}))" if self.is_indirect(symbol) else whole
        index, guard, slow = self._address(symbol, subscripts)
        if not guard or symbol.type.size < WORD:
            return f"element({slow.format(index)})"
        return f"((k, {WORD} * k, {whole}[2]) if {guard} else element({slow.format('k')}))"

    def bound(self, symbol: Symbol, dimension: int) -> str:
        bound = symbol.bounds[dimension]
        return str(bound) if isinstance(bound, int) else self.part("d", symbol, dimension)

    def strides(self, symbol: Symbol) -> list[int | str]:
        """How far k moves for each subscript. Past an adjustable bound it is a variable, set on entry."""
        strides: list[int | str] = [symbol.type.size // unit_of(symbol.type)]
        for dimension, bound in enumerate(symbol.bounds[:-1], 1):
            last = strides[-1]
            if isinstance(bound, int) and isinstance(last, int):
                strides.append(last * bound)
            else:
                strides.append(self.part("s", symbol, dimension))
        return strides

    def _address(self, symbol: Symbol, subscripts: Sequence[Code], is_quiet: bool = False) -> _Address:
        type_, unit = symbol.type, unit_of(symbol.type)
        access = self.access(symbol, "".join([f"{each.text}," for each in subscripts]), is_quiet)
        if self._is_strict:
            subscripts = [self._checked(symbol, access, *each) for each in enumerate(subscripts)]
        terms, offset = [], 0
        strides = self.strides(symbol) if subscripts else []
        for subscript, stride in zip(subscripts, strides):
            if subscript.constant is not None and isinstance(stride, int):
                offset += subscript.constant * stride
            else:
                terms.append(subscript.text if stride == 1 else f"{subscript.text} * {stride}")
        is_plain = type_ in _LOADS
        if self.is_indirect(symbol):
            index = " + ".join([self.part("o" if subscripts else "b", symbol), *terms, *[str(offset)] * bool(offset)])
            guard = f"{self.part('b', symbol)} <= (k := {index}) < {self.part('e', symbol)}"
            return _Address(index, guard if is_plain else None, f"{access}, {{}}, {self.part('a', symbol)}")
        assert symbol.reference
        cell, address, extent = symbol.reference
        first, end = (cell if unit == WORD else address), extent.end // unit - (type_ == DOUBLE)
        offset += first - sum(map(int, strides))
        is_plain &= cell != NOWHERE if unit == WORD else address % type_.size == 0
        index = " + ".join([*terms, str(offset)])
        if not terms:
            return _Address(index, "" if is_plain and first <= offset < end else None, f"{access}, {{}}")
        return _Address(index, f"{first} <= (k := {index}) < {end}" if is_plain else None, f"{access}, {{}}")

    def _checked(self, symbol: Symbol, access: str, dimension: int, subscript: Code) -> Code:
        if symbol.is_dummy and symbol.bounds[dimension:] == (1,):  # A(1) is a dummy of any length
            return subscript
        bound = self.bound(symbol, dimension)
        text = f"(t if 0 < (t := {subscript.text}) <= {bound} else beyond({access}, {dimension}, t, {bound}))"
        return Code(text, INTEGER)

    # A scalar argument, which is copied in and back

    def taken(self, symbol: Symbol, reference: str) -> str:
        """The value at a Reference, or None."""
        slow = f"take({self.access(symbol)}, {reference})"
        if not _fills_cells(symbol.type):
            return slow
        test, value = _LOADS[symbol.type]
        return f"({value} if {test.format(f'{reference}[0]')} else {slow})"

    def give(self, symbol: Symbol, value: str, reference: str) -> None:
        slow = f"give({value}, {self.access(symbol)}, {reference})"
        if not _fills_cells(symbol.type):
            self._writer.line(slow)
            return
        fits = f" and {WORD} * k + {DOUBLE.size} <= {reference}[2].end" * (symbol.type == DOUBLE)
        self._writer.line(
            f"if {value} is not None and (k := {reference}[0]){fits}: {_STORES[symbol.type][1].format('k', value)}"
        )
        self._writer.line(f"else: {slow}")


def _fills_cells(type_: Type) -> bool:
    return type_ in _LOADS and type_.size >= WORD
