"""Warnings about what is good FORTRAN, but was probably not meant. G said nothing of any of it."""

import re
from collections.abc import Container, Sequence

from fortemu.fortran.diagnostics import Card, Report, Spot
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import VARIABLE, Scope, Symbol
from fortemu.fortran.semantics.tree import Body
from fortemu.fortran.spelling import AS_DIGITS, distance, meant, nearest, swallowed_field
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.cards import read_freely
from fortemu.fortran.syntax.files import LAST_COLUMN
from fortemu.fortran.syntax.parser import parsed
from fortemu.fortran.syntax.source import Source

_STATEMENT_IN_COLUMN_1 = re.compile(r"C(?! {3})[A-Z0-9]* *(\(.*\))? *=|CALL |COMMON|COMPLEX", re.IGNORECASE)
_DO_WITHOUT_COMMA = re.compile(r"DO(?P<label>[0-9]+)(?P<variable>[A-Z$][A-Z0-9$]*)=")
_LETTER_AS_CONTROL = re.compile(r"\( *(1HO|'O(?='))")
NEVER_SET = object()  # as a Symbol's first value


def lint_cards(body: Body, cards: Sequence[Card], supplied: Container[str], report: Report) -> None:
    """These may explain an error, so they are given even if there is one."""
    statements = body.scope.unit.statements
    first, last = statements[0].source.cards[0].number, statements[-1].source.cards[-1].number
    while first and cards[first - 1].text[:1] in "Cc*":
        first -= 1
    for card in cards[first:last]:
        if _STATEMENT_IN_COLUMN_1.match(card.text) and (what := _hidden_statement(card, body.scope, supplied)):
            report.warn(Spot(card, 1), f"the C in column 1 makes this {what} a comment; a statement begins in column 7")
    for source, node in statements:
        _lint_spelling(source, node, report)
        for card in source.cards:
            if card.lost:
                from fortemu.fortran.syntax.repairs import lost_text

                report.warn(Spot(card, LAST_COLUMN + 1, len(card.text) - LAST_COLUMN), lost_text(card), card)


def _hidden_statement(card: Card, scope: Scope, supplied: Container[str]) -> str:
    match parsed(read_freely([card])):
        case nodes.Assignment(target=target) as node if target.name in scope.symbols and not _is_prose(node, scope):
            return "assignment"
        case nodes.Call(name=name) if name.name in supplied:
            return "CALL"
        case nodes.Declaration(declarators=declarators) if all(each.name.name in scope.symbols for each in declarators):
            return "declaration"
    return ""


def _is_prose(node: nodes.Assignment, scope: Scope) -> bool:
    """As in `C = COST OF AN ITEM`."""
    return isinstance(node.value, nodes.Name) and node.value.name not in scope.symbols and not node.value.arguments


def _lint_spelling(source: Source, node: nodes.Node, report: Report) -> None:
    card = source.cards[0]
    if source.has_lower_case and node is not nodes.BROKEN:
        report.note(card, "lower case is read as upper case, except in literals; G refused it", "lower case")
    if isinstance(node, nodes.Heading) and node.kind == "PROGRAM" and source.text:
        report.note(card, "the PROGRAM card is passed over; G refused it", "PROGRAM")
    if isinstance(node, nodes.Format):
        _lint_format(source, node.text, report)
    elif isinstance(node, nodes.Assignment) and (loop := _DO_WITHOUT_COMMA.match(source.text)):
        if " " in source.raw[source.offset(0) : source.offset(loop.end("variable") - 1)] or "." in source.text:
            cause = f"this is no loop: it gives a value to the variable {node.target.name}; a comma was probably meant"
            report.warn(source.spot(max(source.text.rfind("."), loop.end())), cause)
    else:
        for name in source.long_names.values():
            report.note(card, f"only the first 6 characters of a name count, so {name} is {name[:6]}", ("long", name))


def _lint_format(source: Source, text: str, report: Report) -> None:
    if swallowed := swallowed_field(text):
        item, field = swallowed
        cause = f"{len(item.literal)}H takes in {field[1]} as text; the text before that has {field.start()} characters"
        report.warn(source.raw_spot(source.format_start + item.start), cause)
    if control := _LETTER_AS_CONTROL.match(text):
        cause = "the letter O is no carriage control; the digit 0, for a double space, was probably meant"
        report.warn(source.raw_spot(source.format_start + control.end() - 1), cause)


def lint_variables(body: Body, report: Report) -> None:
    """A variable that nothing sets is reported here, and starts as zero so that the run does not report it again."""
    scope = body.scope
    own = [each for each in scope.symbols.values() if each.role == VARIABLE and not (each.is_dummy or each.reference)]
    given = [each.name for each in scope.symbols.values() if each.is_set or each.is_dummy or each.needs_address]
    given += [each.name for each in scope.symbols.values() if each.block is not None]
    for symbol in own:
        if not symbol.is_set and symbol.first_use:
            source, at = symbol.first_use
            if not any(card.lost for card in source.cards):
                report.warn(source.spot(at, len(symbol.name)), _never_set(symbol, source.raw[source.offset(at)], given))
            symbol.initial = NEVER_SET
    for (source, _), action in zip(scope.unit.statements, body.actions):
        target = action.target.symbol if isinstance(action, tree.Assignment) else None
        if target and target in own and not target.first_use and target not in scope.results:
            twins = (name for name in given if name != target.name and scope[name].first_use)
            if twin := next((name for name in twins if _look_alike(name, target.name)), ""):
                cause = f"{target.name} is given a value that nothing uses; {meant(target.name, twin)}"
                report.warn(source.spot(0, len(target.name)), cause, target)


def _look_alike(a: str, b: str) -> bool:
    return len(a) == len(b) > 2 and distance(a, b) == 0


def _never_set(symbol: Symbol, first_typed: str, given: Sequence[str]) -> str:
    cause = f"{symbol.name} is never given a value, so zero is taken"
    guess = nearest(symbol.name, given)
    if not guess and (digits := symbol.name.translate(AS_DIGITS)).isdigit() and (digits != "1" or first_typed == "l"):
        guess = digits
    return f"{cause}; {meant(symbol.name, guess)}" if guess else cause
