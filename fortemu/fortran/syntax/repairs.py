"""What was probably meant by a statement that does not parse.

Each guess is an edit of the cards, and is believed only if the edited statement parses. That statement then
takes the place of the wrong one, so that one mistake gives one message.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from fortemu.fortran.diagnostics import Card, Spot
from fortemu.fortran.spelling import AS_DIGITS, distance, meant
from fortemu.fortran.syntax.cards import COLUMNS, body, joined, read_freely
from fortemu.fortran.syntax.expressions import NO_OPERATOR
from fortemu.fortran.syntax.files import LAST_COLUMN
from fortemu.fortran.syntax.source import UPPER_CASE, WIDTH, Mistake, Source
from fortemu.fortran.syntax.statements import KEYWORDS
from fortemu.notes import counted

REACH = 12  # how far from the mistake a wrong character is looked for
MOST_HOLLERITHS = 4  # the last so many before the mistake are doubted
CONTINUE_IT = "go on to a continuation card, with a mark in column 6"

_WORDS = {word for keyword in KEYWORDS for word in (*keyword.split(), keyword.replace(" ", ""))}
_HOLLERITH = re.compile(r"(?<![0-9])([0-9]+) *[Hh]")
_DESCRIPTOR = re.compile(r"[ ,/]*(-?[0-9]*[A-Z][0-9][0-9.]*|-?[0-9]+[XPH(]|(?<=[,/])[XA] *[,/)]|')", re.IGNORECASE)
_NUMBER = r"(?<![A-Za-z$0-9])[0-9OoIl.]*[0-9OoIl]\.?(?![A-GJ-Wa-gj-w])"
_NUMBERS_IN_A_FORMAT = (
    r"[0-9l][0-9Ool.]*|(?<=[.])[Oo]",
    r"(?<=[(,/IFEA])I[0-9O]*(?=[0-9OXH.,)])",
)  # where I may be right
_AS_LETTERS = {"0": "O", "1": "I", "l": "I", "L": "I"}


class Repair(NamedTuple):
    spot: Spot
    cause: str
    sources: tuple[Source, ...]


def lost_text(card: Card) -> str:
    return f'the card ends at column 72, so "{card.lost}" is lost; {CONTINUE_IT}'


def of_cards(source: Source) -> Iterator[Repair]:
    """Guesses that the statement is right, but in the wrong columns."""
    for card in source.cards:
        if card.lost:
            whole = "".join(each.text[6:] if each.lost else body(each) for each in source.cards)
            spot = Spot(card, LAST_COLUMN + 1, len(card.text) - LAST_COLUMN)
            yield Repair(spot, lost_text(card), (Source(source.cards, source.label, whole),))
            break
    yield from of_column_6(source)
    if not source.label and (label := re.match(r" *([0-9]{1,5}) +(?=[A-Za-z])", source.raw)):
        moved = Source(source.cards, int(label[1]), " " * label.end() + source.raw[label.end() :])
        yield Repair(source.spot(0, len(label[1])), f"the label {label[1]} belongs in columns 1-5", (moved,))


def of_column_6(source: Source) -> Iterator[Repair]:
    """Guesses that one continuation card begins a statement, and then that all do which have a letter for a mark."""
    cards = source.cards
    lettered = [row for row, card in enumerate(cards) if row and card.text[5:6].isalpha()]
    for rows in [*([row] for row in range(1, len(cards))), *[lettered] * (len(lettered) > 1)]:
        card, others = cards[rows[0]], f", as do {len(rows) - 1} more" * (len(rows) > 1)
        cause = f'the "{card.text[5:6]}" in column 6 makes this card continue the one before{others}; {COLUMNS}'
        later = (read_freely(cards[start:end]) for start, end in pairwise([*rows, len(cards)]))
        yield Repair(Spot(card, 6), cause, (joined(cards[: rows[0]], source.label), *later))


def of_continuation(first: Source, second: Source) -> Iterator[Repair]:
    """Guesses that the second was meant to continue the first."""
    cards, card = [*first.cards, *second.cards], second.cards[0]
    column = len(card.text) - len(card.text.lstrip(" ")) + 1
    cause = "this card seems to continue the one before, so it needs a mark in column 6 (not a blank or 0)"
    if first.cards[0].file != card.file or first.is_excused or second.is_excused:
        return
    if not second.label and second.text[:1] in "123456789&$":
        unmarked = second.raw.replace(second.text[:1], " ", 1)
        yield Repair(Spot(card, column), cause, (Source(cards, first.label, first.raw + unmarked),))
    if second.label < 10:
        yield Repair(Spot(card, min(column, 6)), cause, (Source(cards, first.label, first.raw + second.raw),))


def of_typing(source: Source, mistake: Mistake) -> Iterator[Repair]:
    yield from _digits_typed_as_letters(source, mistake)
    yield from _hollerith_counts(source, mistake)
    if not source.format_start:
        yield from _keywords(source, 0)
        if source.text.startswith("IF(") and mistake.offset > source.offset(3):
            yield from _keywords(source, source.raw.rfind(")", 0, mistake.offset) + 1)
    yield from _letters_typed_as_digits(source, mistake)
    if not re.search(r"(^|\))DO[0-9]", source.text):  # where a point is more likely that of a REAL limit
        yield from _points_and_commas(source, mistake)
    elif point := re.match(r" *DO *[0-9]+ *[I-N]\w* *= *\w+ *(?=\.)", source.raw, re.IGNORECASE):
        yield _exchanged(source, point.end())
    if "stands where" in str(mistake) and source.raw[: mistake.offset].rstrip(" ").endswith(")"):
        edited = source.edited(mistake.offset, mistake.offset, ",")
        yield Repair(source.raw_spot(mistake.offset), "a comma is probably missing before this", (edited,))


def _near(source: Source, mistake: Mistake, pattern: str) -> list[re.Match[str]]:
    found = [each for each in re.finditer(pattern, source.raw) if abs(each.start() - mistake.offset) <= REACH]
    return sorted(found, key=lambda each: abs(each.start() - mistake.offset))


def _digits_typed_as_letters(source: Source, mistake: Mistake) -> Iterator[Repair]:
    for pattern in _NUMBERS_IN_A_FORMAT if source.format_start else (_NUMBER,):
        for number in _near(source, mistake, pattern):
            typed, digits = number[0], number[0].translate(AS_DIGITS)
            is_at_fault = number.start() - 2 <= mistake.offset + mistake.width and mistake.offset <= number.end() + 2
            if digits != typed and is_at_fault and (typed != "I" or source.format_start):
                cause = f"{typed} is not a number: {meant(typed, digits)}"
                if typed.endswith("I") and str(mistake) == NO_OPERATOR:
                    cause += f", or else {typed[:-1]}*I"
                spot = source.raw_spot(number.start(), len(typed))
                yield Repair(spot, cause, (source.edited(*number.span(), digits),))


def _letters_typed_as_digits(source: Source, mistake: Mistake) -> Iterator[Repair]:
    """In 10X an operator is missing, but 1NDEX is a name."""
    pattern = r"(?<![0-9])[01](?=[A-Z]{2}|[A-Z]\.)" if str(mistake) == NO_OPERATOR else r"(?<![0-9])[01lL]"
    for digit in _near(source, mistake, pattern):
        at, letter = digit.start(), _AS_LETTERS[digit[0]]
        before, after = re.split(r"\W", source.raw[:at])[-1], re.split(r"\W", source.raw[at + 1 :])[0]
        if at - len(before) - 2 <= mistake.offset <= at + len(after) + 2:
            typed = before + digit[0] + after
            if typed.isdigit() and not (source.format_start or "a name" in str(mistake)):
                continue
            cause = f"{typed} cannot stand here: {meant(typed, before + letter + after)}"
            yield Repair(source.raw_spot(at), cause, (source.edited(at, at + 1, letter),))


def _points_and_commas(source: Source, mistake: Mistake) -> Iterator[Repair]:
    for mark in _near(source, mistake, r"(?<=[0-9A-Za-z])[.,](?= *[0-9A-Za-z])"):
        is_thousands = mark[0] == "," and re.match("[0-9]{3}", source.raw[mark.end() :])
        is_at_fault = mistake.offset - bool(source.format_start) <= mark.start() <= mistake.offset + mistake.width
        if is_at_fault and not is_thousands:
            yield _exchanged(source, mark.start())


def _exchanged(source: Source, at: int) -> Repair:
    right, name = (",", "comma") if source.raw[at] == "." else (".", "point")
    cause = f'"{source.raw[at]}" cannot stand here: a {name} was probably meant'
    return Repair(source.raw_spot(at), cause, (source.edited(at, at + 1, right),))


def _hollerith_counts(source: Source, mistake: Mistake) -> Iterator[Repair]:
    holleriths = list(_HOLLERITH.finditer(source.raw))
    if "parenthesis" not in str(mistake):
        holleriths = [each for each in holleriths if each.start() <= mistake.offset]
    for found in reversed(holleriths[-MOST_HOLLERITHS:]):
        count, rest = int(found[1]), source.raw[found.end() :]
        if (
            "parenthesis" not in str(mistake)
            and _DESCRIPTOR.match(rest, count)
            and found.end() + count <= mistake.offset
        ):
            continue  # it ends where it should, and the fault is further on
        for end in list(re.finditer(r"[,/)]", rest[: count + WIDTH]))[:REACH]:
            length = end.start()
            if 0 < length != count and not (length > count and "its closing" in str(mistake)):
                cause = f'{found[1]}H takes {counted(count, "character")}, but the text "{rest[:length]}" has {length}'
                if length > count:
                    cause += f', so "{rest[count:length].strip(" ")}" is left over'
                edited = source.edited(found.start(), found.end(), f"{length}H")
                yield Repair(source.raw_spot(found.start(), len(found[0])), f"{cause}; write {length}H", (edited,))


def _keywords(source: Source, start: int) -> Iterator[Repair]:
    raw = source.raw.translate(UPPER_CASE)
    offsets = [offset for offset in range(start, len(raw)) if raw[offset] != " "][:20]
    word = re.match(r" *([A-Z0-9]+)", raw[start:])
    if not word or word[1] in _WORDS - {"GO", "DOUBLE", "BLOCK", "END"}:
        return
    guesses = []
    for keyword in KEYWORDS:
        letters = keyword.replace(" ", "")
        for length in range(max(2, len(letters) - 2), min(len(letters) + 2, len(offsets)) + 1):
            end = offsets[length - 1] + 1
            typed = raw[offsets[0] : end]
            slips, is_whole_word = distance(typed.replace(" ", ""), letters), not raw[end : end + 1].isalpha()
            is_sound = re.match(" *".join(letters) + " ", typed)  # what follows it is not part of it
            if (
                typed.replace(" ", "").isalnum()
                and not is_sound
                and slips <= (1 + (len(letters) > 6) if is_whole_word else 0)
            ):
                guesses.append((slips, -len(letters), keyword, typed, end))
    for _, _, keyword, typed, end in sorted(guesses):
        cause = f"{typed} is not a keyword: {meant(typed, keyword)}"
        yield Repair(source.raw_spot(offsets[0], len(typed)), cause, (source.edited(offsets[0], end, keyword),))
