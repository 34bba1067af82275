"""Lines of a file as a deck of 80-column cards."""

import re

from fortemu.errors import DeckError
from fortemu.units.pointing import pointing_at
from fortemu.units.text import CARD_COLUMNS

SEQUENCE_START = 72
_SEQUENCE_FIELD = re.compile(r" *(?P<name>(?:[A-Za-z][\w -]*?)?)(?P<number>\d+)", re.ASCII)
_UNPUNCHABLE = re.compile("[\x00-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2060\ud800-\udfff\ufffd]")


def cards_of(lines: list[str], free_form: bool = False) -> list[str]:
    """Check the lines and take off sequence numbers. In `free_form`, tabs and long lines are harmless."""
    cards = [(line.replace("\t", " ") if free_form else line).rstrip(" ") for line in lines]
    if not any(cards):
        raise DeckError("card 1, columns 1-80: the input is empty; `fortemu decks` lists samples", 1, (1, 80))
    for number, card in enumerate(cards, 1):
        if odd := _UNPUNCHABLE.search(card):
            cause = f"the character U+{ord(odd[0]):04X} cannot be punched; is this a text file?"
            if odd[0] == "\t":
                cause = "a tab; FORTRAN reads by columns, so replace it with the right number of blanks"
            raise _error(number, card, (odd.end(), odd.end()), cause)
        if len(card) > CARD_COLUMNS and not free_form:
            raise _error(number, card, (CARD_COLUMNS + 1, len(card)), "text past column 80, where a card ends")
    return _without_sequence_numbers(cards)


def _error(number: int, card: str, columns: tuple[int, int], cause: str) -> DeckError:
    message = f"card {number}, columns {columns[0]}-{columns[1]}: {cause}"
    return DeckError(f"{message}\n{pointing_at(card, columns)}", number, columns)


def _without_sequence_numbers(cards: list[str]) -> list[str]:
    """No program reads columns 73-80 of its first card, so a number there shows that the deck is numbered.

    Other cards may hold data in those columns, so they lose only what belongs to the same series.
    """
    labels = [_SEQUENCE_FIELD.fullmatch(card, SEQUENCE_START) if len(card) <= CARD_COLUMNS else None for card in cards]
    first = labels[0]
    if not first:
        return cards
    all_numbered = all(label for card, label in zip(cards, labels) if card)

    def is_in_series(position: int, label: re.Match[str] | None) -> bool:
        if not label or label["name"] != first["name"]:
            return bool(label) and all_numbered
        is_plain_number = not first["name"] and not first["number"].startswith("0")
        if is_plain_number:
            return all_numbered or int(label["number"]) == position * int(first["number"])
        return all_numbered or len(label["number"]) == len(first["number"])

    return [
        card[:SEQUENCE_START].rstrip(" ") if is_in_series(position, label) else card
        for position, (card, label) in enumerate(zip(cards, labels), 1)
    ]
