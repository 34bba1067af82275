"""Parsing expressions and constants. Each function has its grammar rule for a docstring."""

import re

from fortemu.fortran.syntax.nodes import Chain, Expression, Literal, Name, Number, Pair, Step, Unary
from fortemu.fortran.syntax.scanner import NAME, Scanner
from fortemu.fortran.syntax.source import LITERAL
from fortemu.fortran.types import DOUBLE, INTEGER, LOGICAL, REAL

RELATIONS = (".LT.", ".LE.", ".EQ.", ".NE.", ".GE.", ".GT.")
OR, AND, NOT, RELATION, SUM, PRODUCT, POWER = range(7)
PRECEDENCE = {".OR.": OR, ".AND.": AND, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "**": POWER}
PRECEDENCE |= dict.fromkeys(RELATIONS, RELATION)
NO_OPERATOR = "an operator is missing here; a product needs *, as in 2.*X"

_OPERATOR = re.compile(r"\*\*|[-+*/]|\.(?:OR|AND|LT|LE|EQ|NE|GE|GT)\.")
# The point in 1.EQ.2 belongs to the operator.
_NUMBER = re.compile(r"(?=\.?[0-9])([0-9]*)(?:\.(?![A-Z]{2,5}\.)([0-9]*))?(?:([ED])([-+]?[0-9]+))?")
_PAIR = re.compile(r"\([-+]?[0-9.][-+0-9.ED]*,")
_TRUTH = re.compile(r"\.(TRUE|FALSE)\.")
_OPERAND = re.compile(r"[A-Z0-9$(]")


def expression(scanner: Scanner, level: int = OR) -> Expression:
    """operand {operator operand}, for as long as the operators bind at least as tightly as `level`."""
    at = scanner.at
    left = _operand(scanner, level)
    found = _OPERATOR.match(scanner.text, scanner.at)
    while found and (precedence := PRECEDENCE[found[0]]) >= level:
        steps = []
        while found and PRECEDENCE[found[0]] == precedence:
            scanner.at = found.end()
            right = expression(scanner, min(precedence + 1, POWER))  # so ** alone groups from the right
            steps.append(Step(found.start(), found[0], right))
            found = _OPERATOR.match(scanner.text, scanner.at)
        left = Chain(at, left, tuple(steps))
    if not found and _OPERAND.match(scanner.text, scanner.at):
        raise scanner.mistake(NO_OPERATOR)
    return left


def _operand(scanner: Scanner, level: int) -> Expression:
    """reference | constant | ( expression ) | sign factor | .NOT. relation"""
    at = scanner.at
    if NAME.match(scanner.text, at):
        return reference(scanner)
    if found := constant(scanner):
        return found
    if scanner.accept("("):
        inner = expression(scanner)
        scanner.expect(")")
        return inner
    if level <= NOT and scanner.accept(".NOT."):
        return Unary(at, ".NOT.", expression(scanner, NOT))
    if scanner.sees("+") or scanner.sees("-"):
        if level > SUM:
            raise scanner.mistake("two operators stand together; put the signed operand in parentheses, as in X**(-1)")
        scanner.at += 1
        factor = expression(scanner, POWER)
        return Unary(at, "-", factor) if scanner.text[at] == "-" else factor
    raise scanner.wanted("a variable, a constant or a parenthesis")


def reference(scanner: Scanner) -> Name:
    """name [( expression {, expression} )]"""
    name = scanner.name()
    return Name(name.at, name.name, scanner.bracketed(expression)) if scanner.sees("(") else name


def constant(scanner: Scanner) -> Number | Pair | Literal | None:
    """number | ( signed , signed ) | .TRUE. | .FALSE. | literal"""
    at = scanner.at
    if found := scanner.match(_NUMBER):
        whole, fraction, letter, exponent = found.groups()
        kind = DOUBLE if letter == "D" else INTEGER if fraction is None and not letter else REAL
        return Number(at, kind, int(whole + (fraction or "")), int(exponent or 0) - len(fraction or ""))
    if _PAIR.match(scanner.text, at):
        real, imaginary, *more = scanner.bracketed(signed)
        if more:
            raise scanner.mistake("a COMPLEX constant has two parts", at)
        return Pair(at, real, imaginary)
    if found := scanner.match(_TRUTH):
        return Number(at, LOGICAL, int(found[1] == "TRUE"))
    if scanner.accept(LITERAL):
        text = scanner.source.literals[at]
        if not text:
            raise scanner.mistake("this quote is never closed" if text is None else "a literal cannot be empty", at)
        return Literal(at, text)
    return None


def signed(scanner: Scanner) -> Number:
    """[sign] number"""
    at = scanner.at
    is_negative = not scanner.accept("+") and scanner.accept("-")
    if not _NUMBER.match(scanner.text, scanner.at):
        raise scanner.wanted("a constant")
    number = constant(scanner)
    assert isinstance(number, Number)
    return number._replace(at=at, digits=-number.digits if is_negative else number.digits)


def simple(scanner: Scanner, what: str) -> Expression:
    """variable | positive integer, where later FORTRANs take any expression. `what` ends in a verb."""
    at = scanner.at
    found = expression(scanner)
    is_variable = isinstance(found, Name) and not found.arguments
    is_positive = isinstance(found, Number) and found.type == INTEGER and found.digits > 0
    if not (is_variable or is_positive):
        cause = f"{what} only an INTEGER variable or a positive constant, not {scanner.text[at : scanner.at]}"
        raise scanner.mistake(f"{cause}; assign that to a variable first", at)
    return found
