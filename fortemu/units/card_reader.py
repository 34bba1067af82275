"""The card reader. It reads as FORTRAN IV did, and speaks up where FORTRAN would misread in silence."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from operator import attrgetter

from fortemu.errors import DeckError, FortemuError, OptionError
from fortemu.formats.layout import Field, layout
from fortemu.formats.parser import FormatError, parse
from fortemu.formats.scanner import blanks_matter, has_gap
from fortemu.machines import Machine
from fortemu.notes import Notes, counted, listed
from fortemu.units.reader import Item, Place, Reader, Reading, field_text, punched_value
from fortemu.units.text import CARD_COLUMNS

_DESCRIPTORS = {int: "I", float: "FEDG", str: "A"}
_WANTED = {int: "an I field", float: "an F or E field", str: "an A field"}
_DOUBTFUL = re.compile(r" *(?:[-+&.]|[-+]?\d+[-+]\d+) *")  # a lone sign, or `12-3` for 0.012
_RUN_OF_BLANKS = "  "
_COLLAPSED = "the card seems shifted, or its runs of blanks were collapsed by copying"


class CardReader(Reader):
    noun = "card"
    error_class = DeckError

    def __init__(self, cards: list[str], machine: Machine, notes: Notes) -> None:
        super().__init__(cards, machine)
        self._notes = notes
        self._last_punched = max((number for number, card in enumerate(cards, 1) if card), default=0)
        self._blank_reals: list[Place] = []
        self._filled: set[Item] = set()

    @property
    def at_end(self) -> bool:
        """Whether only blank lines are left."""
        return self.position >= self._last_punched

    def next_record(self, what: str, has_fields: bool = True) -> str:
        if self.position >= (self._last_punched if has_fields else len(self.records)):
            number = self.position + 1
            message = f"card {number}, columns 1-80: the deck ends here, but {what} is missing"
            raise DeckError(message, number, (1, CARD_COLUMNS))
        self.position += 1
        return self.records[self.position - 1]

    def read(self, format_text: str, items: Sequence[Item], what: str) -> Reading:
        return self._read_digits(format_text, items) or super().read(format_text, items, what)

    def _read_digits(self, format_text: str, items: Sequence[Item]) -> Reading | None:
        """A short cut for a card of right-justified digits and nothing else, as a large table's are."""
        if self.at_end or any(item.kind is not int for item in items):
            return None
        fields, pattern = _digit_fields(format_text, len(items))
        match = pattern.fullmatch(self.records[self.position]) if pattern else None
        if not match:
            return None
        reading = Reading(self)
        try:
            reading.integers = list(map(int, match.groups()))
        except ValueError:  # a blank between digits
            return None
        if max(reading.integers) > self.machine.largest_integer:
            return None
        self.position += 1
        reading.places = list(map(Place, repeat(self.position), fields, items))
        return reading

    def text(self, width: int, what: str) -> str:
        """A card of words, such as a title."""
        return self.next_record(what, has_fields=False)[:width].ljust(width)

    def peek(self, format_text: str, items: Sequence[Item], what: str) -> Reading:
        """Read, and leave the cards to be read again: for a list whose length is on its own card."""
        start = self.position
        reading = self.read(format_text, items, what)
        self.position = start
        return reading

    def read_format(self, width: int, items: Sequence[Item]) -> str:
        """A format card, checked against the list that it will read."""
        text = self.text(width, "the format card")
        try:
            checked = checked_format(text, items)
        except FormatError as error:
            columns = (error.column, max(error.column, len(text.rstrip())))
            raise self.error_on(self.position, columns, f"not a usable format card: {error}") from None
        if missing := list(parse(text).missing_commas):
            self._notes.warn(
                f"card {self.position}: the format lacks a comma before {listed('column', missing)}. It is read as if "
                "it had one, but IBM's library would have read other numbers, or stopped",
                "formats that lack a comma",
            )
        return checked

    def warn_of_blank_fields(self) -> None:
        """After a set of observations: a value left blank that other cards give is probably missing, not zero."""
        for place in self._blank_reals:
            if place.item in self._filled:
                ends_early = len(self.records[place.record - 1]) <= place.field.start
                cause = "the card ends before this field" if ends_early else "this field is blank"
                self._notes.warn(f"{self.where(place)}: {cause}, so it reads as 0; other cards fill it", "blank fields")
        self._blank_reals.clear()
        self._filled.clear()

    def warn_of_unread(self, after: str) -> None:
        if not self.at_end:
            unread = counted(self._last_punched - self.position, "card")
            self._notes.warn(f"{unread} left unread after {after}, from card {self.position + 1}")

    def check_record(self, record: str, places: list[Place]) -> None:
        numeric = [place for place in places if place.item.kind is not str]
        if not numeric:
            return
        texts = [field_text(record, field) for _, field, _ in numeric]
        if not "".join(texts).strip():
            self._notes.warn(f"card {self.position} has no numbers, and is read as zeros", "cards of blanks")
            return
        for place, text in zip(numeric, texts):
            if not text.isspace():
                self._filled.add(place.item)
            elif place.item.kind is float:  # a blank count or flag is an ordinary zero
                self._blank_reals.append(place)
            if text.lstrip(" -").replace(".", "").isdigit():
                continue
            if blanks_matter(text, place.item.kind is int, place.field.decimals):
                self._report_blanks(record, numeric, place)
            elif _DOUBTFUL.fullmatch(text):
                self._notes.warn(f'{self.where(place)}: "{text}" reads as {_value(text, place)}', "odd fields")
        self._check_for_spill(record, max(numeric, key=attrgetter("field.start")))

    def _report_blanks(self, record: str, numeric: list[Place], place: Place) -> None:
        text = field_text(record, place.field)
        misreading = f'"{text}" reads as {_value(text, place)}'
        if _RUN_OF_BLANKS not in record and _seems_collapsed(record, numeric):
            raise super().error_at(place, f"{misreading}; {_COLLAPSED}")
        advice = f"a blank is a zero, so the number must end in column {place.field.columns[1]}"
        self._notes.warn(f"{self.where(place)}: {misreading}; {advice}", "numbers not right-justified")

    def _check_for_spill(self, record: str, last: Place) -> None:
        """Digits just past the last field, too few to be another field, are the tail of a number."""
        end = last.field.columns[1]
        tail = record[end:].partition(" ")[0]
        if 0 < len(tail) < last.field.width and record[end - 1] != " " and tail.replace(".", "").isdigit():
            cause = f'the number runs on past column {end}, and "{tail}" is not read'
            self._notes.warn(f"{self.where(last)}: {cause}", "numbers that overrun their fields")

    def error_at(self, place: Place, cause: str, caret: int | None = None) -> FortemuError:
        record = self.records[place.record - 1]
        text = field_text(record, place.field)
        if has_gap(text) or (text.strip().isdigit() and text[-1] == " "):
            cause += "; " + ("the card seems shifted" if _RUN_OF_BLANKS in record else _COLLAPSED)
        return super().error_at(place, cause, caret)


@lru_cache(maxsize=64)
def _digit_fields(format_text: str, count: int) -> tuple[list[Field], re.Pattern[str] | None]:
    """The fields, and a pattern for them if they are I fields that lie side by side on one card."""
    fields, *further_cards = layout(format_text, count)
    starts = [0, *(field.columns[1] for field in fields)]
    if further_cards or any(field.kind != "I" or field.start != start for field, start in zip(fields, starts)):
        return fields, None
    return fields, re.compile("".join(f"([ 0-9]{{{field.width - 1}}}[0-9])" for field in fields))


def _seems_collapsed(record: str, numeric: list[Place]) -> bool:
    """For a misread card with no two blanks together: is it a row of numbers typed one blank apart?"""
    if any(has_gap(field_text(record, place.field)) for place in numeric):
        return True
    words = record[numeric[0].field.start :].split()
    return len(numeric) > 1 and (len(words) >= len(numeric) or len(record) <= numeric[-1].field.start)


def _value(text: str, place: Place) -> str:
    return f"{punched_value(text, place.item.kind is int, place.field.decimals, place.field.scale):.12g}"


def checked_format(text: str, items: Sequence[Item]) -> str:
    """The format in upper case, if it can read these items from cards."""
    fields = (field for record in layout(text, len(items)) for field in record if field.kind != "H")
    for field, item in zip(fields, items):
        if field.kind not in _DESCRIPTORS[item.kind]:
            raise FormatError(f"{item.name} needs {_WANTED[item.kind]}, but gets {field.descriptor}", 1)
        if field.columns[1] > CARD_COLUMNS:
            raise FormatError(f"{item.name} would end in column {field.columns[1]}, past the card's 80", 1)
    return parse(text).upper_case


def format_option(text: str, items: Sequence[Item]) -> str:
    """The same, for a format given with --format."""
    if not isinstance(text, str):
        raise OptionError(f"--format must be text, such as '(7F10.0)', not {text!r}")
    try:
        return checked_format(text, items)
    except FormatError as error:
        raise DeckError(f"--format {text[:100]} cannot read this deck: {error}") from None
