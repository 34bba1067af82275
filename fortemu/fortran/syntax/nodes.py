"""The tree that the parser makes. `at` is a position in the statement's text."""

from __future__ import annotations

from typing import NamedTuple

from fortemu.fortran.syntax.source import Source
from fortemu.fortran.types import Type

# Expressions. Parentheses leave no node, only the shape of the tree.


class Number(NamedTuple):
    """digits * 10**exponent. A LOGICAL constant is 1 or 0."""

    at: int
    type: Type
    digits: int
    exponent: int = 0


class Pair(NamedTuple):
    at: int
    real: Number
    imaginary: Number


class Literal(NamedTuple):
    at: int
    text: str


class Hexadecimal(NamedTuple):
    at: int
    bits: int


class Name(NamedTuple):
    """With arguments it is an array element or a function: only the declarations can tell."""

    at: int
    name: str
    arguments: tuple[Expression, ...] = ()


class Unary(NamedTuple):
    at: int
    operator: str
    operand: Expression


class Step(NamedTuple):
    at: int
    operator: str
    operand: Expression


class Chain(NamedTuple):
    """Operators of one precedence, taken from the left. A long sum is thus a list, not a deep tree."""

    at: int
    first: Expression
    steps: tuple[Step, ...]


Expression = Number | Pair | Literal | Name | Unary | Chain


class Label(NamedTuple):
    at: int
    number: int


# Declarations


class Heading(NamedTuple):
    kind: str  # PROGRAM, SUBROUTINE, FUNCTION, ENTRY or BLOCK DATA
    name: Name
    dummies: tuple[Dummy, ...] = ()
    type: Type | None = None


class Dummy(NamedTuple):
    name: Name | None  # None for the * that stands for a label
    by_location: bool = False


class Initial(NamedTuple):
    repeat: int
    value: Number | Pair | Literal | Hexadecimal


class Declarator(NamedTuple):
    name: Name  # its arguments are the bounds
    type: Type | None = None
    block: str | None = None  # of COMMON; blank COMMON is ""


class Data(NamedTuple):
    groups: tuple[tuple[tuple[Name, ...], tuple[Initial, ...]], ...]


class Declaration(NamedTuple):
    """DIMENSION, COMMON or a type statement."""

    declarators: tuple[Declarator, ...]
    data: Data = Data(())


class Implicit(NamedTuple):
    types: dict[str, Type]  # by first letter


class Equivalence(NamedTuple):
    groups: tuple[tuple[Name, ...], ...]


class External(NamedTuple):
    names: tuple[Name, ...]


class Namelist(NamedTuple):
    groups: tuple[tuple[Name, tuple[Name, ...]], ...]


class Format(NamedTuple):
    text: str


# Executable statements


class Assignment(NamedTuple):
    """Or a statement function."""

    target: Name
    value: Expression


class AssignLabel(NamedTuple):
    label: Label
    target: Name


class GoTo(NamedTuple):
    kind: str  # plain, computed or assigned; or arithmetic, for the arithmetic IF
    labels: tuple[Label, ...]
    selector: Expression | None = None


class If(NamedTuple):
    condition: Expression
    then: Node


class Range(NamedTuple):
    variable: Name
    first: Expression
    last: Expression
    step: Expression


class Do(NamedTuple):
    label: Label
    range: Range


class Call(NamedTuple):
    name: Name
    labels: tuple[Label, ...]


class Return(NamedTuple):
    choice: Expression | None


class Halt(NamedTuple):
    kind: str  # STOP or PAUSE
    message: int | str


class ImpliedDo(NamedTuple):
    items: tuple[Name | ImpliedDo, ...]
    range: Range


class Transfer(NamedTuple):
    kind: str  # READ, WRITE, PRINT or PUNCH
    unit: Expression | None
    format: Label | Name | None
    items: tuple[Name | ImpliedDo, ...]
    end: Label | None = None
    error: Label | None = None


class Motion(NamedTuple):
    kind: str  # REWIND, BACKSPACE or END FILE
    unit: Expression


class Word(NamedTuple):
    """CONTINUE, END, or BROKEN for a statement whose error has been reported."""

    word: str


CONTINUE, END, BROKEN = Word("CONTINUE"), Word("END"), Word("BROKEN")

Specification = Heading | Data | Declaration | Implicit | Equivalence | External | Namelist | Format
Executable = Assignment | AssignLabel | GoTo | If | Do | Call | Return | Halt | Transfer | Motion | Word
Node = Specification | Executable


def action_of(node: Node) -> Node:
    """The statement that a logical IF guards, or any other statement itself."""
    return node.then if isinstance(node, If) else node


class Statement(NamedTuple):
    source: Source
    node: Node
