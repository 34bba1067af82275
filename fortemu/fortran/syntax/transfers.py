"""Parsing READ, WRITE, PRINT, PUNCH and FORMAT. The keyword has been read."""

import re
from itertools import pairwise

from fortemu.formats.parser import FormatError, items_of, unparted
from fortemu.fortran import limits
from fortemu.fortran.syntax.expressions import expression, simple
from fortemu.fortran.syntax.nodes import Format, ImpliedDo, Label, Name, Number, Range, Transfer
from fortemu.fortran.syntax.scanner import DIGITS, Scanner
from fortemu.fortran.syntax.source import Mistake, Source
from fortemu.fortran.types import INTEGER

_EXIT = re.compile(r",(END|ERR)=")
_DOWNWARD = re.compile(r"[^,()]+,[^,()]+,(-[A-Z0-9]+)")
_RANGE = re.compile(r"[A-Z$][A-Z0-9$]*=")


def do_range(scanner: Scanner) -> Range:
    """variable = first , last [, step]"""
    variable = scanner.name()
    scanner.expect("=")
    at = scanner.at
    if downward := _DOWNWARD.match(scanner.text, at):
        scanner.at = downward.end()
        cause = f"a DO only counts up, so its step cannot be {downward[1]}; to count down from N, write DO 10 K = 1, N"
        raise scanner.mistake(f"{cause} and then {variable.name} = N + 1 - K", downward.start(1))
    first, *others = scanner.listed(lambda _: simple(scanner, "a DO takes"))
    if len(others) not in (1, 2):
        raise scanner.mistake("a DO takes a first value, a last value and perhaps a step, with commas between", at)
    return Range(variable, first, others[0], others[1] if others[1:] else Number(at, INTEGER, 1))


def with_unit(scanner: Scanner, kind: str) -> Transfer:
    """( unit [, format] [, END= label] [, ERR= label] ) [items]"""
    scanner.expect("(")
    unit = simple(scanner, "a unit number can be")
    chosen = _format(scanner) if not _EXIT.match(scanner.text, scanner.at) and scanner.accept(",") else None
    exits: dict[str, Label] = {}
    while kind == "READ" and (found := scanner.match(_EXIT)):
        exits[found[1]] = scanner.label()
    scanner.expect(")")
    if scanner.sees(","):
        raise scanner.mistake("no comma goes between the parenthesis and the list")
    return Transfer(
        kind, unit, chosen, () if scanner.is_done else _items(scanner, kind), *map(exits.get, ("END", "ERR"))
    )


def without_unit(scanner: Scanner, kind: str) -> Transfer:
    """format [, items]"""
    chosen = _format(scanner)
    if not (scanner.is_done or scanner.accept(",")):
        raise scanner.wanted("a comma")
    return Transfer(kind, None, chosen, () if scanner.text[-1] != "," and scanner.is_done else _items(scanner, kind))


def _format(scanner: Scanner) -> Label | Name:
    """label | name"""
    return scanner.label() if DIGITS.match(scanner.text, scanner.at) else scanner.name()


def _items(scanner: Scanner, kind: str, depth: int = 0) -> tuple[Name | ImpliedDo, ...]:
    """item {, item}, where an item is: reference | ( items ) | ( items , range )"""
    if depth > limits.IMPLIED_DO_NESTING:
        raise scanner.mistake(f"the list is nested more than {limits.IMPLIED_DO_NESTING} deep, which is the cap")
    items: list[Name | ImpliedDo] = []
    while not items or scanner.accept(","):
        at = scanner.at
        if items and depth and _RANGE.match(scanner.text, at):
            return (ImpliedDo(tuple(items), do_range(scanner)),)
        if scanner.accept("("):
            items += _items(scanner, kind, depth + 1)
            scanner.expect(")")
            if not (scanner.is_done or scanner.text[scanner.at] in ",)"):
                scanner.at = at
                raise _not_a_variable(scanner, kind, at, expression(scanner))
        elif isinstance(item := expression(scanner), Name) and item.at == at:
            items.append(item)
        else:
            raise _not_a_variable(scanner, kind, at, item)
    return tuple(items)


def _not_a_variable(scanner: Scanner, kind: str, at: int, item: object) -> Mistake:
    if kind == "READ":
        return scanner.mistake("an input list takes only variables, elements and arrays", at)
    if scanner.text[at] == "'":
        return scanner.mistake("text in an output list is FORTRAN 77; put it in the FORMAT", at)
    what = "constants or expressions" if isinstance(item, Number) else "expressions"
    text = scanner.text[at : scanner.at]
    return scanner.mistake(f"an output list takes no {what}; assign {text} to a variable first", at)


def format_statement(source: Source) -> Format:
    """The format parser takes what IBM's library took. The compiler was stricter."""
    start = source.format_start
    text = source.raw[start:]
    try:
        items = items_of(text)
    except FormatError as error:
        raise Mistake(str(error), start + error.column - 1) from None
    end = items[-1].end
    if rest := text[end:].strip(" "):
        raise Mistake(f'"{rest[:20]}" follows the parenthesis that closes the FORMAT', start + text.index(rest, end))
    for item in unparted(items):
        raise Mistake("a comma is missing between two descriptors", start + item.start)
    for item, following in pairwise(items):
        typed, cause = text[item.start : item.end].replace(" ", "").upper(), ""
        if typed == "X":
            cause = "X needs a count: write 1X"
        elif item.kind in "FED" and "." not in typed:
            cause = f"{typed} needs a count of decimals: write {typed}.0"
        elif item.kind == "P" and following.kind == ",":
            cause = f"no comma follows a scale factor in FORTRAN IV: write {typed}E12.4, for one"
        elif item.kind == "," and following.kind == ")":
            cause = "a descriptor is missing after this comma"
        if cause:
            raise Mistake(cause, start + item.start, len(typed))
    return Format(text[:end])
