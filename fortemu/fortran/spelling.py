"""Guessing what was meant."""

import re
from collections.abc import Iterable

from fortemu.formats.parser import Item, items_of

AS_DIGITS = str.maketrans("OoIiLl", "001111")


def as_seen(word: str) -> str:
    """The same for words that differ only in characters that look alike."""
    return word.replace("0", "O").replace("1", "I")


def distance(a: str, b: str) -> int:
    """How many slips turn one word into the other: a letter added, dropped or changed, or two exchanged.

    O for 0 and I for 1 count for nothing, since a scan or a keypunch may make that slip all through a word.
    """
    a, b = as_seen(a), as_seen(b)
    rows = [list(range(len(b) + 1))]
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (x != y)))
            if min(i, j) > 1 and a[i - 2 : i] == b[j - 2 : j][::-1]:
                row[j] = min(row[j], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that is a slip or two away, or nothing. A short word is too near to every other."""
    most = len(word) // 3
    near = [(distance(word, each), each) for each in known if each != word and abs(len(each) - len(word)) <= most]
    slips, found = min(near, default=(most + 1, ""))
    return found if slips <= most else ""


def meant(typed: str, intended: str) -> str:
    """The end of a message that offers `intended`, naming the character if it only looks like the right one."""
    if len(typed) == len(intended) and distance(typed.translate(AS_DIGITS), intended.translate(AS_DIGITS)) == 0:
        wrong, right = next(((a, b) for a, b in zip(typed, intended) if a != b), ("", ""))
        if wrong.isdigit() != right.isdigit():
            return f"{intended} was probably meant ({_character(wrong)} in {typed} stands for {_character(right)})"
    return f"{intended} was probably meant"


def _character(character: str) -> str:
    return f"the {'digit' if character.isdigit() else 'letter'} {character}"


def swallowed_field(format_text: str) -> tuple[Item, re.Match[str]] | None:
    """A Hollerith literal whose count is so large that it ends in the descriptor after it, and that descriptor."""
    ending = re.compile(r"(?<![0-9]), *([0-9]*(I[0-9]+|[FED][0-9]+\.[0-9]+)) *$")
    literals = (item for item in items_of(format_text) if item.kind == "H")
    return next(((item, found) for item in literals if (found := ending.search(item.literal))), None)
