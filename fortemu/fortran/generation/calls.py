"""Calls of subprograms. Every argument is an address, so a constant or an expression needs a cell."""

from collections.abc import Hashable
from itertools import chain, repeat
from typing import TYPE_CHECKING

from fortemu.fortran.generation.code import Code, written
from fortemu.fortran.generation.linkage import Linkage
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.writer import Writer
from fortemu.fortran.runtime.routines import Site
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import SUBPROGRAM, Symbol
from fortemu.fortran.semantics.tree import Body, Typed
from fortemu.fortran.storage import WORD
from fortemu.fortran.types import INTEGER, REAL, Type, Value

if TYPE_CHECKING:
    from fortemu.fortran.generation.expressions import Expressions


class Calls:
    def __init__(
        self, body: Body, writer: Writer, places: Places, linkage: Linkage, expressions: "Expressions"
    ) -> None:
        self._body = body
        self._writer = writer
        self._places = places
        self._linkage = linkage
        self._expressions = expressions
        self._cells: dict[Hashable, Symbol] = {}  # of the constants that are passed
        self._changeable: set[Hashable] = set()

    def find_changeable_constants(self) -> None:
        """A constant is a word of storage, so a subprogram that changes its argument changes the constant."""
        self._changeable = {
            _key(code.type, code.constant)
            for site in self._body.sites
            for position, operand in enumerate(site.call.operands)
            if _is_constant(operand) and self._linkage.may_change(site.call.symbol, position)
            if (code := self._stored(operand)).constant is not None
        }

    def _stored(self, node: Typed) -> Code:
        return self._expressions.arithmetic.stored(self._expressions.value(node))

    def constant(self, type_: Type, value: Value) -> Code:
        if self._changeable and _key(type_, value) in self._changeable:
            return self._places.load(self._cell(type_, value))._replace(constant=value)
        return Code(written(value, self._writer.table), type_, constant=value)

    def _cell(self, type_: Type, value: Value) -> Symbol:
        if (type_, value) not in self._cells:
            key, storage = _key(type_, value), self._linkage.storage
            cell = self._cells[type_, value] = self._temporary("a constant", type_)
            cell.reference = self._cells.setdefault(key, cell).reference
            assert cell.reference
            storage.store(cell.reference[1], type_, value)
        return self._cells[type_, value]

    def _temporary(self, name: str, type_: Type, size: int = 0) -> Symbol:
        symbol = self._body.scope.new_symbol(name, type_)
        symbol.reference = self._linkage.storage.temporary(name, str(self._body.scope.unit), size or type_.size)
        return symbol

    def call(self, node: tree.Call, wanted: Type | None) -> tuple[str, Type | None]:
        """Make the call. Returns the temporary that has what came back, and the type of that."""
        symbol, writer = node.symbol, self._writer
        watched: list[str] = []
        entry = None if symbol.is_dummy else self._linkage.entries.get(symbol.name)
        types = chain((dummy.type for dummy in entry.dummies) if entry else (), repeat(REAL))
        arguments = [self._argument(operand, type_, watched) for operand, type_ in zip(node.operands, types)]
        if entry and len(arguments) >= len(entry.dummies):
            text = f"{self._linkage.name_of(entry)}({', '.join(arguments[: len(entry.dummies)])})"
            result = entry.type
        else:
            site = writer.table.add(Site(symbol.name, wanted))
            text, result = f"call({', '.join([site, self._subprogram(symbol), *arguments])})", wanted
        name = writer.temporary(text)
        for constant in watched:
            writer.line(f"watch({constant})")
        return name, result

    def _subprogram(self, symbol: Symbol) -> str:
        if symbol.is_dummy:
            return self._places.reference(symbol)
        return self._writer.table.add(self._linkage.reference_to(symbol.name))

    def _argument(self, node: Typed, dummy: Type, watched: list[str]) -> str:
        places = self._places
        if isinstance(node, tree.Variable) and node.symbol not in places.parameters:
            if node.symbol.role == SUBPROGRAM:
                return self._subprogram(node.symbol)
            return places.reference(node.symbol, self._expressions.subscripts(node))
        if isinstance(node, tree.Text):
            return places.reference(self._literal(node.text, INTEGER if dummy == INTEGER else REAL))
        code = self._stored(node)
        if _is_constant(node) and code.constant is not None:
            cell = self._cell(code.type, code.constant)
            if _key(code.type, code.constant) in self._changeable:
                watched.append(f"{places.access(cell)}, {written(code.constant, self._writer.table)}")
            return places.reference(cell)
        copy = self._temporary("an expression", code.type)
        places.store(copy, (), code.text)
        return places.reference(copy)

    def _literal(self, text: str, type_: Type) -> Symbol:
        """Blanks fill it out to an even number of words, in case it is taken for a REAL*8."""
        storage = self._linkage.storage
        width = storage.words.characters(type_)
        pieces = [text[at : at + width] for at in range(0, len(text) + -len(text) % (2 * width), width)]
        literal = self._temporary("a literal", type_, WORD * len(pieces))
        assert literal.reference
        for number, piece in enumerate(pieces):
            storage.store(literal.reference[1] + WORD * number, type_, storage.words.from_text(type_, piece))
        return literal


def _key(type_: Type, value: Value) -> Hashable:
    """Constants with the same bits share a cell."""
    return (type_.size, type_.kind == "REAL" and value != 0, value, "bits")


def _is_constant(node: Typed) -> bool:
    return isinstance(node.operand if isinstance(node, tree.Unary) and node.operator == "-" else node, tree.Constant)
