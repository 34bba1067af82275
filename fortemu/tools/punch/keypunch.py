"""Exact decimal numbers into the fields of a FORMAT."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.formats.layout import Field, layout

COLUMNS = 72  # 73-80 are left for sequence numbers


class Punched(NamedTuple):
    cards: list[str]
    legend: list[str]  # which number stands for what, and anything else to say

    @property
    def text(self) -> str:
        return "".join(card.rstrip() + "\n" for card in self.cards)


class TooWide(DeckError):
    def __init__(self, index: int, value: object, field: Field) -> None:
        super().__init__(f"{value} does not fit {field.descriptor}")
        self.index = index


def spellings(value: Decimal) -> list[str]:
    """Ways to punch a number without loss, the most readable first."""
    sign, digits, exponent = value.as_tuple()
    significant = "".join(map(str, digits)).rstrip("0")
    if not significant:
        return ["0"]
    power = int(exponent) + len(digits) - len(significant)
    shortest = Decimal(f"{'-' * sign}{significant}E{power}")
    plain = f"{shortest:f}"
    bare = plain.replace("0.", ".", 1) if abs(shortest) < 1 else plain
    return [f"{value:f}", plain, bare, f"{'-' * sign}{significant}E{power}"]


def width_for(rows: Sequence[Sequence[Decimal]]) -> int:
    """Of a field that holds any of these, with a blank before it."""
    options = [spellings(value) for row in rows for value in row]
    return 1 + max(len(texts[0]) if len(texts[0]) < 16 else min(map(len, texts)) for texts in options)


def cards_for(format_text: str, values: Sequence[Decimal | int | str]) -> list[str]:
    cards = []
    remaining = enumerate(values)
    for fields in layout(format_text, len(values)):
        card = ""
        for field in fields:
            if field.kind != "H":
                index, value = next(remaining)
                text = next((text for text in _candidates(value, field) if len(text) <= field.width), None)
                if text is None:
                    raise TooWide(index, value, field)
                if card[field.start : field.start + field.width].strip():
                    raise DeckError(f"the format {format_text} puts two fields in column {field.start + 1}")
                card = card[: field.start].ljust(field.start) + text.rjust(field.width) + card[field.columns[1] :]
        cards.append(card)
    return cards


def _candidates(value: Decimal | int | str, field: Field) -> list[str]:
    if not isinstance(value, Decimal):
        return [value.ljust(field.width) if isinstance(value, str) else str(value)]
    texts = spellings(value)
    if field.scale:  # only an exponent overrides a scale factor
        texts = [text if "E" in text else f"{text}E0" for text in texts]
    if field.decimals:  # only a point overrides implied decimals
        texts = [text if "." in text else (text + "E").replace("E", ".E", 1).removesuffix("E") for text in texts]
    return texts


def title_card(title: str, width: int) -> str:
    if len(title) > width or not title.isprintable():
        raise DeckError(f"--title must be at most {width} printable characters")
    return title


def numbered(noun: str, names: Sequence[str]) -> str:
    return f"{noun}: " + ", ".join(f"{number} = {name}" for number, name in enumerate(names, 1))
