"""Parsing a statement: first tell an assignment by its shape, since no word is reserved, and then go by keyword."""

import re
from collections.abc import Callable
from functools import partial

from fortemu.fortran import limits
from fortemu.fortran.syntax import declarations, nodes, transfers
from fortemu.fortran.syntax.expressions import constant, expression, reference, simple
from fortemu.fortran.syntax.nodes import Expression, GoTo, Label, Literal, Name, Node
from fortemu.fortran.syntax.scanner import DIGITS, NAME, Scanner
from fortemu.fortran.syntax.source import Source
from fortemu.fortran.types import DOUBLE, USUAL

_BRACKET = re.compile(r"[()]")
_INNERMOST = re.compile(r"\([^()]*\)")
_ASSIGNMENT = re.compile(rf"{NAME.pattern}@?=(?P<value>.*)", re.DOTALL)  # where @ is anything in parentheses
_LETTER_IN_LABEL = re.compile(" *DO +[0-9]+O[0-9O]* +[A-Z]")  # DO 1O I would be a loop on OI, to label 1
_STOP_CODE = re.compile("[0-9]{1,5}")


def parse(source: Source) -> Node:
    """Raises Mistake."""
    if source.format_start:
        return transfers.format_statement(source)
    scanner = Scanner(source)
    _check_parentheses(scanner)
    node = _statement(scanner)
    if not scanner.is_done:
        raise scanner.wanted("the end of the statement")
    return node


def _check_parentheses(scanner: Scanner) -> None:
    opened: list[int] = []
    faults = [(at, "this quote is never closed") for at, text in scanner.source.literals.items() if text is None]
    for bracket in _BRACKET.finditer(scanner.text):
        if bracket[0] == "(":
            opened.append(bracket.start())
            if len(opened) > limits.NESTING:
                faults.append((opened[-1], f"parentheses are nested more than {limits.NESTING} deep, which is the cap"))
        elif opened:
            opened.pop()
        else:
            faults.append((bracket.start(), "this parenthesis closes none that is open"))
    faults += [(at, "this parenthesis is never closed") for at in opened]
    if faults:
        scanner.at, cause = faults[0]
        raise scanner.mistake(cause)


def _statement(scanner: Scanner) -> Node:
    outline, count = scanner.text[scanner.at :], 1
    while count:
        outline, count = _INNERMOST.subn("@", outline)
    shape = _ASSIGNMENT.match(outline)
    if shape and not ("," in shape["value"] and scanner.sees("DO")):
        target = reference(scanner)
        scanner.expect("=")
        return nodes.Assignment(target, expression(scanner))
    if keyword := scanner.match(_KEYWORD):
        return _PARSERS[keyword[0]](scanner)
    raise scanner.mistake("this is no FORTRAN IV statement" if not scanner.is_done else "a statement is missing")


def _go_to(scanner: Scanner) -> GoTo:
    """label | ( labels ) [,] variable | variable [,] ( labels )"""
    if scanner.sees("("):
        labels = scanner.bracketed(Scanner.label)
        scanner.accept(",")
        return GoTo("computed", labels, simple(scanner, "a computed GO TO takes"))
    if not NAME.match(scanner.text, scanner.at):
        return GoTo("plain", (scanner.label(),))
    variable = scanner.name()
    if scanner.is_done:
        cause = (
            f"GO TO takes a label; after ASSIGN it takes a variable and a list, as in GO TO {variable.name}, (10,20)"
        )
        raise scanner.mistake(cause, variable.at)
    scanner.accept(",")
    return GoTo("assigned", scanner.bracketed(Scanner.label), variable)


def _if(scanner: Scanner) -> GoTo | nodes.If:
    """( expression ) label , label , label | ( expression ) statement"""
    scanner.expect("(")
    test = expression(scanner)
    scanner.expect(")")
    at = scanner.at
    if DIGITS.match(scanner.text, at):
        labels = scanner.listed(Scanner.label)
        if len(labels) != 3:
            cause = "an arithmetic IF takes three labels: for negative, zero and positive"
            raise scanner.mistake(f"{cause}; a logical IF takes GO TO {labels[0].number}", at)
        return GoTo("arithmetic", labels, test)
    then = _statement(scanner)
    if isinstance(then, nodes.Specification | nodes.Do | nodes.If) or then is nodes.END:
        raise scanner.mistake("a logical IF takes an executable statement, and not a DO or another logical IF", at)
    return nodes.If(test, then)


def _do(scanner: Scanner) -> nodes.Do:
    """label range"""
    label = scanner.label()
    if _LETTER_IN_LABEL.match(scanner.source.raw):
        raise scanner.mistake("a label has only digits")
    return nodes.Do(label, transfers.do_range(scanner))


def _assign(scanner: Scanner) -> nodes.AssignLabel:
    """label TO variable"""
    label = scanner.label()
    scanner.expect("TO")
    return nodes.AssignLabel(label, scanner.name())


def _call(scanner: Scanner) -> nodes.Call:
    """name [( argument {, argument} )], where an argument is: expression | & label"""

    def argument(scanner: Scanner) -> Expression | Label:
        return scanner.label() if scanner.accept("&") else expression(scanner)

    name = scanner.name()
    arguments = scanner.bracketed(argument) if scanner.sees("(") else ()
    values = tuple(each for each in arguments if not isinstance(each, Label))
    return nodes.Call(name._replace(arguments=values), tuple(each for each in arguments if isinstance(each, Label)))


def _halt(scanner: Scanner, kind: str) -> nodes.Halt:
    """[digits], or after PAUSE a literal"""
    if kind == "PAUSE" and scanner.sees("'") and isinstance(message := constant(scanner), Literal):
        return nodes.Halt(kind, message.text)
    return nodes.Halt(kind, int(code[0]) if (code := scanner.match(_STOP_CODE)) else 0)


def _motion(scanner: Scanner, kind: str) -> nodes.Motion:
    return nodes.Motion(kind, simple(scanner, "a unit number can be"))


def _read(scanner: Scanner) -> nodes.Transfer:
    return (transfers.with_unit if scanner.sees("(") else transfers.without_unit)(scanner, "READ")


def _unbracketed_format(scanner: Scanner) -> Node:
    raise scanner.wanted('"("')


KEYWORDS: dict[str, Callable[[Scanner], Node]] = {
    "ASSIGN": _assign,
    "BACKSPACE": partial(_motion, kind="BACKSPACE"),
    "BLOCK DATA": lambda _: nodes.Heading("BLOCK DATA", Name(0, "BLOCK DATA")),
    "CALL": _call,
    "COMMON": declarations.common,
    "CONTINUE": lambda _: nodes.CONTINUE,
    "DATA": declarations.data,
    "DIMENSION": declarations.dimension,
    "DO": _do,
    "DOUBLE PRECISION": partial(declarations.type_statement, usual=DOUBLE),
    "END": lambda _: nodes.END,
    "END FILE": partial(_motion, kind="END FILE"),
    "EQUIVALENCE": declarations.equivalence,
    "EXTERNAL": declarations.external,
    "FORMAT": _unbracketed_format,
    "GO TO": _go_to,
    "IF": _if,
    "IMPLICIT": declarations.implicit,
    "NAMELIST": declarations.namelist,
    "READ": _read,
    "RETURN": lambda scanner: nodes.Return(None if scanner.is_done else simple(scanner, "RETURN takes")),
    "REWIND": partial(_motion, kind="REWIND"),
    "WRITE": partial(transfers.with_unit, kind="WRITE"),
    **{kind: partial(transfers.without_unit, kind=kind) for kind in ("PRINT", "PUNCH")},
    **{kind: partial(_halt, kind=kind) for kind in ("STOP", "PAUSE")},
    **{kind: partial(declarations.heading, kind=kind) for kind in ("PROGRAM", "SUBROUTINE", "FUNCTION", "ENTRY")},
    **{kind: partial(declarations.type_statement, usual=usual) for kind, usual in USUAL.items()},
}
_PARSERS = {keyword.replace(" ", ""): parser for keyword, parser in KEYWORDS.items()}
_KEYWORD = re.compile("|".join(sorted(_PARSERS, key=len, reverse=True)))
