"""The checked tree: every name is a Symbol, and every expression has a type."""

from __future__ import annotations

from typing import NamedTuple

from fortemu.fortran.semantics.symbols import Scope, Symbol
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.labels import Labels
from fortemu.fortran.syntax.source import Source
from fortemu.fortran.types import Type, Value

# Expressions


class Constant(NamedTuple):
    type: Type
    value: Value


class Text(NamedTuple):
    """A literal, as an argument."""

    type: Type
    text: str


class Variable(NamedTuple):
    """A scalar or an element. As an argument or a list item, also a whole array or a subprogram's name."""

    type: Type
    symbol: Symbol
    subscripts: tuple[Typed, ...] = ()


class Unary(NamedTuple):
    type: Type
    operator: str
    operand: Typed


class Chain(NamedTuple):
    type: Type
    operands: tuple[Typed, ...]
    operators: tuple[str, ...]  # one fewer


class Function(NamedTuple):
    """One of the machine's own, which takes values."""

    type: Type
    name: str
    operands: tuple[Typed, ...]


class Call(NamedTuple):
    """Of a subprogram, which takes addresses, or of a statement function."""

    type: Type
    symbol: Symbol
    operands: tuple[Typed, ...]


Typed = Constant | Text | Variable | Unary | Chain | Function | Call


def parts_of(node: Typed) -> tuple[Typed, ...]:
    match node:
        case Variable():
            return node.subscripts
        case Unary():
            return (node.operand,)
        case Constant() | Text():
            return ()
    return node.operands


# Statements


class Assignment(NamedTuple):
    target: Variable
    value: Typed


class AssignLabel(NamedTuple):
    target: Variable
    label: int


class GoTo(NamedTuple):
    kind: str
    labels: tuple[int, ...]
    selector: Typed | None


class If(NamedTuple):
    condition: Typed
    then: Action


class Range(NamedTuple):
    """On its own, a DO statement."""

    variable: Variable
    first: Typed
    last: Typed
    step: Typed


class CallStatement(NamedTuple):
    call: Call
    labels: tuple[int, ...]


class Return(NamedTuple):
    choice: Typed | None = None


class ImpliedDo(NamedTuple):
    items: tuple[Variable | ImpliedDo, ...]
    range: Range


class Transfer(NamedTuple):
    kind: str  # READ, WRITE, PRINT or PUNCH
    unit: Typed | None
    format: int | Symbol | None  # a label, an array or a NAMELIST
    items: tuple[Variable | ImpliedDo, ...]
    end: int | None


class Motion(NamedTuple):
    kind: str
    unit: Typed


Action = Assignment | AssignLabel | GoTo | If | Range | CallStatement | Return | nodes.Halt | Transfer | Motion | None


class StatementFunction(NamedTuple):
    symbol: Symbol
    dummies: tuple[Symbol, ...]
    value: Typed
    source: Source


class Entry(NamedTuple):
    """A heading or an ENTRY statement: one way into a unit."""

    name: str
    position: int
    dummies: tuple[Symbol, ...]
    result: Symbol | None
    scope: Scope

    @property
    def type(self) -> Type | None:
        return self.result.type if self.result else None


class CallSite(NamedTuple):
    """A call of a subprogram, or its name as an argument."""

    call: Call
    kind: str  # CALL, function or argument
    name: nodes.Name
    source: Source


class Body(NamedTuple):
    scope: Scope
    labels: Labels
    entries: list[Entry]
    functions: list[StatementFunction]
    actions: list[Action]  # one for each statement of the unit; None if there is nothing to do
    sites: list[CallSite]
