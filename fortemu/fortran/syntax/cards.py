"""Cards to statements: comments, labels and continuations."""

import re
from collections.abc import Sequence

from fortemu.fortran import limits
from fortemu.fortran.diagnostics import Card, Report, Spot
from fortemu.fortran.spelling import AS_DIGITS, meant
from fortemu.fortran.syntax.source import WIDTH, Source

COLUMNS = "columns 1-5 are for the label and column 6 for a continuation mark; a statement begins in column 7"

_LABEL_FIELD = re.compile("[0-9 ]*")
_ONLY_NUMBERS = re.compile("[-+0-9. ,E]+")
_FREE_FORM = re.compile(r" *(?P<label>[0-9]{0,5}) *(?P<statement>.*)", re.DOTALL)


def is_comment(card: Card) -> bool:
    return card.text[:1] in "Cc*"


def body(card: Card) -> str:
    return card.text[6 : 6 + WIDTH].ljust(WIDTH)


def joined(cards: Sequence[Card], label: int) -> Source:
    return Source(cards, label, "".join(map(body, cards)))


def read_freely(cards: Sequence[Card]) -> Source:
    """The statement that someone meant who paid no heed to the first card's columns."""
    parts = _FREE_FORM.match(cards[0].text[: 6 + WIDTH])
    assert parts  # all of the pattern is optional
    indent = " " * max(0, parts.start("statement") - 6)
    raw = (indent + parts["statement"]).ljust(WIDTH) + "".join(map(body, cards[1:]))
    return Source(cards, int(parts["label"] or 0), raw)


def statements_of(cards: list[Card], report: Report) -> list[Source]:
    groups: list[list[Card]] = []
    for card in _without_data(cards, report):
        if card.text[:1] == "*":
            report.note(card, "a card with * in column 1 is taken as a comment; G knew only C", "asterisk")
        if is_comment(card) or not card.text[: 6 + WIDTH].strip(" "):
            continue
        if groups and groups[-1][0].file == card.file and _continues(card):
            groups[-1].append(card)
        else:
            groups.append([card])
    misplaced: list[Card] = []
    sources = [_statement(group, misplaced, report) for group in groups]
    is_one_mistake = len(misplaced) > max(2, len(sources) / 2)  # the file was typed with no regard to columns
    for card in misplaced[: 1 if is_one_mistake else None]:
        label = _LABEL_FIELD.match(card.text[:5])
        others = f"; {len(misplaced) - 1} more cards begin too early" * is_one_mistake
        report.error(Spot(card, label.end() + 1 if label else 1), _why_misplaced(card) + others)
    return sources


def _without_data(cards: list[Card], report: Report) -> list[Card]:
    ends = (card.number + 1 for card in reversed(cards) if body(card).replace(" ", "").upper() == "END")
    end = next(ends, len(cards))
    after = [card for card in cards[end:] if not is_comment(card)]
    if after and 2 * sum(bool(_ONLY_NUMBERS.fullmatch(card.text)) for card in after) >= len(after):
        report.error(
            Spot(after[0], 1), "these cards follow the last END; data cards go to standard input, or to --cards"
        )
        return cards[:end]
    return cards


def _continues(card: Card) -> bool:
    """G ignored columns 1-5 of a continuation card, but a word that runs through them is a misplaced statement."""
    field, mark = card.text[:5], card.text[5:6]
    is_lone_mark = re.fullmatch(r" +[*$&+.X-] ", card.text[:6])
    is_tag = re.fullmatch(r"[0-9 ]*|[A-Z0-9 ]*[A-Z0-9] +", field) and (mark.isdigit() or not re.search("[A-Z]", field))
    return bool(is_lone_mark or (mark not in " 0" and is_tag))


def _statement(cards: list[Card], misplaced: list[Card], report: Report) -> Source:
    first = cards[0]
    field, mark = first.text[:5], first.text[5:6]
    indent = len(first.text) - len(first.text.lstrip(" "))
    for card in cards[1:]:
        if card.text[5:6] in " 0":
            report.error(Spot(card, len(card.text[:6].rstrip(" "))), "a continuation mark belongs in column 6")
    if len(cards) > limits.CONTINUATION_CARDS + 1:
        cause = f"a statement may have at most {limits.CONTINUATION_CARDS} continuation cards; split it in two"
        report.error(Spot(cards[limits.CONTINUATION_CARDS + 1], 6), cause)
        source = joined(cards[: limits.CONTINUATION_CARDS + 1], 0)
    elif mark in " 0" and _LABEL_FIELD.fullmatch(field):
        return joined(cards, int(field.replace(" ", "") or 0))
    elif mark == " " and re.fullmatch(" *[0-9]+ *", digits := field.translate(AS_DIGITS)) and body(first)[0] != "=":
        typed, label = field.strip(" "), digits.strip(" ")
        report.error(Spot(first, indent + 1, len(typed)), f"a label has only digits: the label {meant(typed, label)}")
        return joined(cards, int(label))
    else:
        source = read_freely(cards)
        misplaced.append(first)
    source.is_excused = True
    return source


def _why_misplaced(card: Card) -> str:
    if re.match(r" *!", card.text):
        return "a comment that begins with ! is Fortran 90; put C in column 1"
    if re.match(r" +[Cc*]( +[^ =(]|$)", card.text):
        return f"a comment needs its C in column 1; {COLUMNS}"
    if odd := re.search(r"[^ -~]", card.text[:6]):
        return f"the character U+{ord(odd[0]):04X} is not on a keypunch; {COLUMNS}"
    return COLUMNS
