"""Parsing headings and declarations. The keyword has been read."""

import re
import string

from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.expressions import constant, expression, reference, signed
from fortemu.fortran.syntax.nodes import Declarator, Dummy, Heading, Initial, Name
from fortemu.fortran.syntax.scanner import Scanner
from fortemu.fortran.types import ALL, DOUBLE, LOGICAL, USUAL, Type

_LENGTH = re.compile(r"\*([0-9]+)")
_FUNCTION = re.compile(r"FUNCTION(?=[A-Z$][A-Z0-9$]*(\*[0-9]+)?\((?![0-9]))")
_KIND = re.compile("|".join(USUAL))
_LETTERS = re.compile(r"([A-Z$])(?:-([A-Z$]))?")
_ALPHABET = string.ascii_uppercase + "$"
_REPEAT = re.compile(r"([0-9]*[1-9][0-9]*)\*")
_HEXADECIMAL = re.compile(r"Z([0-9A-F]+)")
_SHORT_TRUTH = re.compile(r"[TF](?=[,/])")


def heading(scanner: Scanner, kind: str, result: Type | None = None) -> Heading:
    """name [* length] [( dummy {, dummy} )]"""
    name = scanner.name()
    if result:
        result = _with_length(scanner, result)
    has_dummies = kind == "FUNCTION" or (scanner.sees("(") and kind != "PROGRAM")
    return Heading(kind, name, scanner.bracketed(_dummy) if has_dummies else (), result)


def _dummy(scanner: Scanner) -> Dummy:
    """name | / name / | *"""
    if scanner.accept("*"):
        return Dummy(None)
    by_location = scanner.accept("/")
    name = scanner.name()
    if by_location:
        scanner.expect("/")
    return Dummy(name, by_location)


def type_statement(scanner: Scanner, usual: Type) -> Heading | nodes.Declaration:
    """FUNCTION heading | [* length] {name [* length] [( bounds )] [/ values /] ,}"""
    if scanner.match(_FUNCTION):
        return heading(scanner, "FUNCTION", usual)
    default = usual if usual == DOUBLE else _with_length(scanner, usual)
    if _FUNCTION.match(scanner.text, scanner.at):
        raise scanner.mistake(f"a function's length follows its name: {usual.kind} FUNCTION F*{default.size} (X)", 0)
    declarators, groups = [], []
    while True:
        name = scanner.name()
        declared = _with_length(scanner, default)
        declarators.append(Declarator(_with_bounds(scanner, name), declared))
        if scanner.sees("/"):
            groups.append(((name,), _values(scanner)))
        if not scanner.accept(","):
            return nodes.Declaration(tuple(declarators), nodes.Data(tuple(groups)))


def _with_length(scanner: Scanner, usual: Type) -> Type:
    if not (length := scanner.match(_LENGTH)):
        return usual
    found = Type(usual.kind, int(length[1]))
    if found not in ALL:
        known = " and ".join(f"{each.kind}*{each.size}" for each in ALL if each.kind == usual.kind)
        raise scanner.mistake(f"FORTRAN IV has no {found}, only {known}", length.start())
    return found


def _with_bounds(scanner: Scanner, name: Name) -> Name:
    return name._replace(arguments=scanner.bracketed(expression)) if scanner.sees("(") else name


def dimension(scanner: Scanner) -> nodes.Declaration:
    """name ( bounds ) {, name ( bounds )}"""

    def declarator(scanner: Scanner) -> Declarator:
        return Declarator(scanner.name()._replace(arguments=scanner.bracketed(expression)))

    return nodes.Declaration(scanner.listed(declarator))


def common(scanner: Scanner) -> nodes.Declaration:
    """{[/ [block] /] name [( bounds )] ,}"""
    declarators, block = [], ""
    while True:
        if scanner.accept("/"):
            block = "" if scanner.sees("/") else scanner.name().name
            scanner.expect("/")
        declarators.append(Declarator(reference(scanner), None, block))
        if not (scanner.accept(",") or scanner.sees("/")):
            return nodes.Declaration(tuple(declarators))


def implicit(scanner: Scanner) -> nodes.Implicit:
    """type [* length] ( letter [- letter] {, ...} ) {, ...}"""

    def letters(scanner: Scanner) -> str:
        if not (found := scanner.match(_LETTERS)):
            raise scanner.wanted("a letter")
        chosen = _ALPHABET[_ALPHABET.index(found[1]) : _ALPHABET.index(found[2] or found[1]) + 1]
        if not chosen:
            raise scanner.mistake("a range of letters must be in alphabetical order", found.start())
        return chosen

    def rule(scanner: Scanner) -> dict[str, Type]:
        if not (kind := scanner.match(_KIND)):
            raise scanner.wanted("INTEGER, REAL, COMPLEX or LOGICAL")
        chosen = _with_length(scanner, USUAL[kind[0]])
        return dict.fromkeys("".join(scanner.bracketed(letters)), chosen)

    return nodes.Implicit({letter: chosen for types in scanner.listed(rule) for letter, chosen in types.items()})


def equivalence(scanner: Scanner) -> nodes.Equivalence:
    """( reference {, reference} ) {, ...}"""
    return nodes.Equivalence(scanner.listed(lambda _: scanner.bracketed(reference)))


def external(scanner: Scanner) -> nodes.External:
    """name {, name}"""
    return nodes.External(scanner.listed(Scanner.name))


def namelist(scanner: Scanner) -> nodes.Namelist:
    """{/ group / name {, name}}"""
    groups: list[tuple[Name, tuple[Name, ...]]] = []
    while not groups or scanner.sees("/"):
        scanner.expect("/")
        group = scanner.name()
        scanner.expect("/")
        groups.append((group, scanner.listed(Scanner.name)))
    return nodes.Namelist(tuple(groups))


def data(scanner: Scanner) -> nodes.Data:
    """reference {, reference} / values / {[,] ...}"""
    groups = [(scanner.listed(reference), _values(scanner))]
    while scanner.accept(",") or not scanner.is_done:
        groups.append((scanner.listed(reference), _values(scanner)))
    return nodes.Data(tuple(groups))


def _values(scanner: Scanner) -> tuple[Initial, ...]:
    """/ initial {, initial} /"""
    scanner.expect("/")
    values = scanner.listed(_initial)
    if not scanner.accept("/"):
        raise scanner.wanted('a comma or "/"')
    return values


def _initial(scanner: Scanner) -> Initial:
    """[repeat *] (constant | signed | Z digits | T | F)"""
    repeat = int(found[1]) if (found := scanner.match(_REPEAT)) else 1
    if found := scanner.match(_HEXADECIMAL):
        return Initial(repeat, nodes.Hexadecimal(found.start(), int(found[1], 16)))
    if found := scanner.match(_SHORT_TRUTH):
        return Initial(repeat, nodes.Number(found.start(), LOGICAL, int(found[0] == "T")))
    return Initial(repeat, constant(scanner) or signed(scanner))
