"""Warnings about what is good FORTRAN, but was probably not meant. G said nothing of any of it."""

import re
from collections.abc import Container, Sequence

from fortemu.fortran import library
from fortemu.fortran.diagnostics import Card, Report, Spot
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import VARIABLE, Scope, Symbol
from fortemu.fortran.semantics.tree import Body
from fortemu.fortran.spelling import AS_DIGITS, as_seen, meant, nearest, swallowed_field
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.cards import is_comment, read_freely
from fortemu.fortran.syntax.files import LAST_COLUMN
from fortemu.fortran.syntax.parser import parsed
from fortemu.fortran.syntax.source import Source
from fortemu.fortran.types import INTEGER

_STATEMENT_IN_COLUMN_1 = re.compile(r"C(?! {3})[A-Z0-9]* *(\(.*\))? *=|CALL |COMMON|COMPLEX", re.IGNORECASE)
_DO_WITHOUT_COMMA = re.compile(r"DO(?P<label>[0-9]+)(?P<variable>[A-Z$][A-Z0-9$]*)=")
_KEYWORD_IN_NAME = re.compile(r"(?:^|\)) *(THEN|LET|DATA|PARAMETER|REAL|INTEGER) +([A-Z]\w*) *[=(]", re.IGNORECASE)
_INSTEAD = dict.fromkeys(("THEN", "LET"), "leave the word out")
_USE_DATA = "a first value is given as in DATA X/1./"
MOST_GUESSES = 20  # each takes a look at every name
_LETTER_AS_CONTROL = re.compile(r"\( *(1HO|'O(?='))")
NEVER_SET = object()  # as a Symbol's first value


def lint_cards(body: Body, cards: Sequence[Card], supplied: Container[str], report: Report) -> None:
    """These may explain an error, so they are given even if there is one."""
    statements = body.scope.unit.statements
    first, last = statements[0].source.cards[0].number, statements[-1].source.cards[-1].number
    while first and is_comment(cards[first - 1]):
        first -= 1
    for card in cards[first:last]:
        if _STATEMENT_IN_COLUMN_1.match(card.text) and (what := _hidden_statement(card, body.scope, supplied)):
            report.warn(Spot(card, 1), f"the C in column 1 makes this {what} a comment; a statement begins in column 7")
    for source, node in statements:
        _lint_spelling(source, node, body.labels.positions, report)
        for card in source.cards:
            if card.lost:
                from fortemu.fortran.syntax.repairs import lost_text

                report.warn(Spot(card, LAST_COLUMN + 1, len(card.text) - LAST_COLUMN), lost_text(card), card)


def _hidden_statement(card: Card, scope: Scope, supplied: Container[str]) -> str:
    match parsed(read_freely([card])):
        case nodes.Assignment(target=target) as node if target.name in scope.symbols and not _is_prose(
            card, node, scope
        ):
            return "assignment"
        case nodes.Call(name=name) if name.name in supplied or name.name in library.SUBROUTINES:
            return "CALL"
        case nodes.Declaration(declarators=declarators) if any(each.name.name in scope.symbols for each in declarators):
            return "declaration"
    return ""


def _is_prose(card: Card, node: nodes.Assignment, scope: Scope) -> bool:
    """As in `C = SPEED OF SOUND (FT/SEC)`, or `C = COST`."""
    is_a_word = isinstance(node.value, nodes.Name) and node.value.name not in scope.symbols and not node.value.arguments
    return is_a_word or re.search(r"\w +[A-Za-z]", card.text[:LAST_COLUMN]) is not None


def _lint_spelling(source: Source, node: nodes.Node, labels: Container[int], report: Report) -> None:
    card = source.cards[0]
    if source.has_lower_case and node is not nodes.BROKEN:
        report.note(card, "lower case is read as upper case, except in literals; G refused it", "lower case")
    if isinstance(node, nodes.Heading) and node.kind == "PROGRAM" and source.text:
        report.note(card, "the PROGRAM card is passed over; G refused it", "PROGRAM")
    if isinstance(node, nodes.Format):
        _lint_format(source, node.text, report)
    elif isinstance(node, nodes.Assignment) and (loop := _DO_WITHOUT_COMMA.match(source.text)):
        if (
            " " in source.raw[source.offset(0) : source.offset(loop.end("variable") - 1)]
            or int(loop["label"]) in labels
        ):
            cause = f"this is no loop: it gives a value to the variable {node.target.name}; a comma was probably meant"
            report.warn(source.spot(max(source.text.rfind("."), loop.end())), cause)
    elif isinstance(nodes.action_of(node), nodes.Assignment) and (word := _KEYWORD_IN_NAME.search(source.raw)):
        cause = f"blanks do not count, so {word[1].upper()} here is only the start of a name, which is given a value"
        report.warn(
            source.raw_spot(word.start(1), len(word[1])), f"{cause}; {_INSTEAD.get(word[1].upper(), _USE_DATA)}"
        )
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


def lint_meaning(body: Body, report: Report) -> None:
    """These are given only if there is no error, which could mislead them."""
    for lint in (_lint_variables, _lint_statement_functions, _lint_loops):
        lint(body, report)


def _lint_variables(body: Body, report: Report) -> None:
    """A variable that nothing sets is reported here, and starts as zero so that the run does not report it again."""
    scope, symbols = body.scope, body.scope.symbols.values()
    own = {each: None for each in symbols if each.role == VARIABLE and not (each.is_dummy or each.reference)}
    given = [each.name for each in symbols if each.is_set or each.is_dummy or each.reference]
    unset = [(each, *each.first_use) for each in own if each.first_use and not each.is_set]
    misread = {
        found[2].upper()
        for source, _ in scope.unit.statements
        if unset and (found := _KEYWORD_IN_NAME.search(source.raw))
    }
    for count, (symbol, source, at) in enumerate(unset):
        symbol.initial = NEVER_SET
        if not (any(card.lost for card in source.cards) or symbol.name in misread):
            cause = _never_set(symbol, source.raw[source.offset(at)], given if count < MOST_GUESSES else [])
            report.warn(source.spot(at, len(symbol.name)), cause)
    used = {as_seen(name): name for name in given if scope[name].first_use and len(name) > 2}
    for (source, _), action in zip(scope.unit.statements, body.actions):
        target = action.target.symbol if isinstance(action, tree.Assignment) else None
        is_idle = target in own and target and not target.first_use and target not in scope.results
        if is_idle and target and (twin := used.get(as_seen(target.name))):
            cause = f"{target.name} is given a value that nothing uses; {_same_as(target.name, twin)}"
            report.warn(source.spot(0, len(target.name)), cause, target)


def _lint_statement_functions(body: Body, report: Report) -> None:
    """As a unit's first statement, B(I) = 0. defines a function, if B has no DIMENSION."""
    for symbol, dummies, _, source in body.functions:
        are_subscripts = all(each.type == INTEGER and body.scope[each.name].is_dummy for each in dummies)
        if are_subscripts and not symbol.first_use:
            cause = f"this defines a function {symbol.name} that nothing uses; if it is an array, it needs a DIMENSION"
            report.warn(source.spot(0, len(symbol.name)), cause)


def _lint_loops(body: Body, report: Report) -> None:
    ends = {start: end for end, starts in body.labels.loops.items() for start in starts}
    busy_until: dict[Symbol, int] = {}
    for position, ((source, _), action) in enumerate(zip(body.scope.unit.statements, body.actions)):
        if isinstance(action, tree.Range) and position in ends:
            if busy_until.get(variable := action.variable.symbol, 0) > position:
                cause = f"{variable.name} is already the variable of a loop around this one; give each its own"
                report.warn(source.spot(source.text.index("=") - len(variable.name)), cause)
            busy_until[variable] = max(ends[position], busy_until.get(variable, 0))


def _never_set(symbol: Symbol, first_typed: str, given: Sequence[str]) -> str:
    name, digits = symbol.name, symbol.name.translate(AS_DIGITS)
    is_number = digits.isdigit() and ("0" in digits or first_typed == "l")
    guess = f".{name}." if name in ("TRUE", "FALSE") else nearest(name, given) or digits * is_number
    return f"{name} is never given a value, so zero is taken" + f"; {_same_as(name, guess)}" * bool(guess)


def _same_as(name: str, other: str) -> str:
    """Of two names that look alike, the one with a digit among its letters is more likely the slip."""
    if other[:1].isalpha() and as_seen(name) == as_seen(other) and name == as_seen(name):
        return f"where {other} stands, {meant(other, name)}"
    return meant(name, other)
