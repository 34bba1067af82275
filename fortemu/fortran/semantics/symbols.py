"""A unit's names, and what its declarations say of each."""

from __future__ import annotations

from collections.abc import Iterator

from fortemu.fortran.diagnostics import Report, Spot
from fortemu.fortran.storage import Reference
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.nodes import Name
from fortemu.fortran.syntax.source import Source
from fortemu.fortran.syntax.units import Unit
from fortemu.fortran.types import INTEGER, REAL, Type, Value

MOST_BOUNDS = 7
VARIABLE, SUBPROGRAM, STATEMENT_FUNCTION, GROUP = "a variable", "a subprogram", "a statement function", "a NAMELIST"


class Symbol:
    """Each pass fills in what it learns."""

    def __init__(self, name: str, number: int, type_: Type) -> None:
        self.name = name
        self.number = number  # stands for the name in generated code
        self.type = type_
        self.role = ""  # until a declaration or a use settles it
        self.is_typed = self.is_external = self.is_dummy = self.by_location = False
        self.bounds: tuple[int | Symbol, ...] = ()
        self.block: str | None = None
        self.declared_at = 0  # the position of the last statement that gave it a type or bounds
        self.members: tuple[Symbol, ...] = ()  # of a NAMELIST
        self.first_use: tuple[Source, int] | None = None
        self.is_set = False
        self.passed_to: list[tuple[Symbol | str, int]] = []  # each subprogram, and the argument's position
        self.needs_address = False  # otherwise a scalar is kept in a Python variable
        self.reference: Reference | None = None
        self.initial: Value = None

    def __str__(self) -> str:
        bounds = ",".join(bound.name if isinstance(bound, Symbol) else str(bound) for bound in self.bounds)
        return f"{self.name}({bounds})" if bounds else self.name

    @property
    def length(self) -> int:
        """In elements. Not for an adjustable array."""
        length = 1
        for bound in self.bounds:
            assert isinstance(bound, int)
            length *= bound
        return length


class Scope:
    def __init__(self, unit: Unit, report: Report) -> None:
        self.unit = unit
        self.symbols: dict[str, Symbol] = {}
        self.blocks: dict[str, list[Symbol]] = {}
        self.results: list[Symbol] = []  # of a FUNCTION: its name and its ENTRY names
        self.source = unit.statements[0].source  # of the statement in hand
        self._report = report
        self._count = 0
        self._implicit = dict.fromkeys("IJKLMN", INTEGER)
        self._declare_all()

    def __getitem__(self, name: str) -> Symbol:
        if name not in self.symbols:
            self.symbols[name] = self.new_symbol(name, self._implicit.get(name[0], REAL))
        return self.symbols[name]

    def new_symbol(self, name: str, type_: Type) -> Symbol:
        self._count += 1
        return Symbol(name, self._count, type_)

    def spot(self, name: Name) -> Spot:
        return self.source.spot(name.at, len(name.name))

    def error(self, name: Name, cause: str) -> None:
        """A name gets one message, however often it is misused."""
        if name.name not in self.unit.doubtful:
            self.unit.doubtful.add(name.name)
            self._report.error(self.spot(name), cause)

    def as_role(self, name: Name, role: str) -> Symbol:
        symbol = self[name.name]
        if symbol.role not in ("", role):
            self.error(name, f"{name.name} is {symbol.role} in {self.unit}, so it cannot also be {role}")
        symbol.role = symbol.role or role
        return symbol

    def each_statement(self) -> Iterator[tuple[int, nodes.Node]]:
        """Each is made the statement in hand, for messages."""
        for position, (source, node) in enumerate(self.unit.statements):
            self.source = source
            yield position, node

    def _declare_all(self) -> None:
        is_early = True
        for position, node in self.each_statement():
            if isinstance(node, nodes.Implicit):
                self._implicit |= node.types
                if not is_early:
                    self._report.error(self.source.spot(), "IMPLICIT must come before the unit's other statements")
            elif position and node is not nodes.BROKEN and not isinstance(node, nodes.Format):
                is_early = False
        for position, node in self.each_statement():
            match node:
                case nodes.Heading():
                    self._heading(node)
                case nodes.Declaration():
                    for declarator in node.declarators:
                        self._declare(declarator, position)
                case nodes.Data():
                    for name in (name for names, _ in node.groups for name in names):
                        self.as_role(name, VARIABLE)
                case nodes.External():
                    for name in node.names:
                        self.as_role(name, SUBPROGRAM).is_external = True
                case nodes.Namelist():
                    for group, members in node.groups:
                        self.as_role(group, GROUP).members = tuple(self.as_role(each, VARIABLE) for each in members)
        for _, node in self.each_statement():
            if isinstance(node, nodes.Declaration):
                for declarator in node.declarators:
                    self._check_declarator(declarator)

    def _heading(self, heading: nodes.Heading) -> None:
        if heading.kind == "ENTRY" and self.unit.kind not in ("SUBROUTINE", "FUNCTION"):
            self._report.error(self.source.spot(), "an ENTRY can stand only in a SUBROUTINE or a FUNCTION")
        if self.unit.kind == "FUNCTION":
            result = self.as_role(heading.name, VARIABLE)
            self.results.append(result)
            if heading.type:
                result.type, result.is_typed = heading.type, True
        seen = set()
        for name, by_location in heading.dummies:
            if name:
                if name.name in seen or name.name == heading.name.name:
                    self.error(name, f"{name.name} stands twice in this heading")
                seen.add(name.name)
                self[name.name].is_dummy = True
                self[name.name].by_location |= by_location

    def _declare(self, declarator: nodes.Declarator, position: int) -> None:
        name, type_, block = declarator
        symbol = self[name.name]
        if type_:
            if symbol.is_typed and symbol.type != type_:
                self.error(name, f"{name.name} is already {symbol.type}")
            symbol.type, symbol.is_typed, symbol.declared_at = type_, True, position
        if name.arguments:
            if symbol.bounds:
                self.error(name, f"{name.name} already has its bounds, {symbol}; give them only once")
            elif len(name.arguments) > MOST_BOUNDS:
                self.error(name, f"an array has at most {MOST_BOUNDS} bounds")
            self.as_role(name, VARIABLE).bounds = tuple(self._bound(name, bound) for bound in name.arguments)
            symbol.declared_at = position
        if block is not None:
            if symbol.block is not None:
                self.error(name, f"{name.name} is already in COMMON")
            self.as_role(name, VARIABLE).block = block
            self.blocks.setdefault(block, []).append(symbol)

    def _bound(self, array: Name, bound: nodes.Expression) -> int | Symbol:
        if isinstance(bound, nodes.Number) and bound.type == INTEGER and bound.digits > 0:
            return bound.digits
        if isinstance(bound, Name) and not bound.arguments:
            return self.as_role(bound, VARIABLE)
        cause = f"a bound of {array.name} must be a positive INTEGER constant, or in a subprogram an INTEGER dummy"
        self._report.error(self.source.spot(bound.at), f"{cause}; it cannot be an expression")
        self.unit.doubtful.add(array.name)
        return 1

    def _check_declarator(self, declarator: nodes.Declarator) -> None:
        """What can be judged only when every declaration is known."""
        name = declarator.name
        symbol = self[name.name]
        if declarator.block is not None and (symbol.is_dummy or symbol in self.results):
            self.error(name, f"{name.name} is in the heading, so it cannot be in COMMON")
        for bound in name.arguments:
            if not isinstance(bound, Name) or bound.arguments:
                continue
            size = self[bound.name]
            if not symbol.is_dummy:
                self.error(
                    bound, f"{name.name} is not a dummy argument, so its bound must be a number, not {size.name}"
                )
            elif size.type.kind != "INTEGER" or size.bounds or not (size.is_dummy or size.block is not None):
                self.error(bound, f"the bound {size.name} must be an INTEGER variable, and a dummy or in COMMON")
        if not symbol.is_dummy or symbol.block is not None:
            self._fix_bounds(symbol)

    def _fix_bounds(self, symbol: Symbol) -> None:
        """After an error, so that the later passes can go on."""
        if any(isinstance(bound, Symbol) for bound in symbol.bounds):
            symbol.bounds = (1,) * len(symbol.bounds)
            self.unit.doubtful.add(symbol.name)
