"""A cursor in a statement's text. With no blanks and no reserved words, only the parser knows where a token ends."""

import re
import unicodedata
from collections.abc import Callable
from typing import TypeVar

from fortemu.fortran.syntax.nodes import Label, Name
from fortemu.fortran.syntax.source import LITERAL, Mistake, Source

Item = TypeVar("Item")

NAME = re.compile(r"[A-Z$][A-Z0-9$]*")
DIGITS = re.compile("[0-9]+")
NAME_LENGTH = 6
LARGEST_LABEL = 99999


class Scanner:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text
        self.at = 0

    @property
    def is_done(self) -> bool:
        return self.at == len(self.text)

    def sees(self, word: str) -> bool:
        return self.text.startswith(word, self.at)

    def accept(self, word: str) -> bool:
        is_next = self.text.startswith(word, self.at)
        self.at += is_next * len(word)
        return is_next

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.wanted(f'"{word}"')

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def name(self) -> Name:
        if not (found := self.match(NAME)):
            raise self.wanted("a name")
        if len(found[0]) > NAME_LENGTH:
            self.source.long_names[found.start()] = found[0]
        return Name(found.start(), found[0][:NAME_LENGTH])

    def label(self) -> Label:
        if not (found := self.match(DIGITS)):
            raise self.wanted("a label")
        if not 0 < int(found[0]) <= LARGEST_LABEL:
            raise self.mistake(f"a label is a number from 1 to {LARGEST_LABEL}", found.start())
        return Label(found.start(), int(found[0]))

    def listed(self, item: Callable[["Scanner"], Item]) -> tuple[Item, ...]:
        """item {, item}"""
        items = [item(self)]
        while self.accept(","):
            items.append(item(self))
        return tuple(items)

    def bracketed(self, item: Callable[["Scanner"], Item]) -> tuple[Item, ...]:
        """( item {, item} )"""
        self.expect("(")
        items = self.listed(item)
        if not self.accept(")"):
            raise self.wanted('a comma or ")"')
        return items

    def mistake(self, cause: str, start: int | None = None) -> Mistake:
        """At the next character, or under all that has been read since `start`."""
        first = self.source.offset(self.at if start is None else start)
        return Mistake(cause, first, 1 if start is None else self.source.offset(self.at - 1) + 1 - first)

    def wanted(self, what: str) -> Mistake:
        if self.is_done:
            return self.mistake(f"the statement ends where {what} should follow")
        character = self.text[self.at]
        if not " " < character <= "~":
            name = unicodedata.name(character, "a control character").lower()
            return self.mistake(f"the character U+{ord(character):04X} ({name}) is not on a keypunch")
        word = re.match(r"[A-Z0-9$]{1,12}", self.text[self.at :])
        found = "a literal" if character == LITERAL else f'"{word[0] if word else character}"'
        return self.mistake(f"{found} stands where {what} should")
