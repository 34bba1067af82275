"""The passes, in order."""

from typing import NamedTuple

from fortemu.fortran.diagnostics import Report, SourceError
from fortemu.fortran.generation.program import Program, generate
from fortemu.fortran.semantics import data
from fortemu.fortran.semantics.layout import lay_out
from fortemu.fortran.semantics.link import link, names_supplied
from fortemu.fortran.semantics.lint import lint_cards, lint_meaning
from fortemu.fortran.semantics.statements import check_unit
from fortemu.fortran.storage import Storage
from fortemu.fortran.syntax.cards import statements_of
from fortemu.fortran.syntax.files import SourceFile, read_deck
from fortemu.fortran.syntax.parser import parse_deck
from fortemu.fortran.syntax.units import units_of
from fortemu.fortran.words import Words


class Compiled(NamedTuple):
    program: Program
    data: dict[int, list[str]]  # the cards that came with the source, by unit


def compile_deck(files: list[SourceFile], words: Words, report: Report, is_strict: bool, is_check: bool) -> Compiled:
    """Raises SourceError. Warnings and notes are left in `report`."""
    try:
        return _passes(files, words, report, is_strict, is_check)
    except RecursionError:
        raise SourceError("an expression has too many operations within one another; split it") from None


def _passes(files: list[SourceFile], words: Words, report: Report, is_strict: bool, is_check: bool) -> Compiled:
    deck = read_deck(files, report)
    units = units_of(parse_deck(statements_of(deck.cards, report), report), report)

    supplied, storage = names_supplied(units), Storage(words)
    bodies = [check_unit(unit, supplied, words, report) for unit in units if unit.kind != "BROKEN"]
    for body in bodies:
        lint_cards(body, deck.cards, supplied, report)
    fillings = {body.scope: data.fillings_of(body.scope, storage, report) for body in bodies}
    linked = link(bodies, {name for unit in units if unit.kind == "BROKEN" for name in unit.doubtful}, report, is_check)

    reached = {body.scope for body in linked.bodies}
    lay_out([body.scope for body in bodies], reached, storage, report)
    for found in fillings.values():
        data.fill(found, storage)
    for body in linked.bodies:
        lint_meaning(body, report)

    return Compiled(generate(linked, storage, is_strict), deck.data)
