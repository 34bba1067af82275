"""List-directed READ: items are parted by blanks or commas, and columns mean nothing."""

import re
from collections.abc import Iterator, Sequence

from fortemu.errors import MachineError
from fortemu.formats.layout import Field
from fortemu.notes import Notes
from fortemu.units.card_reader import CardReader
from fortemu.units.reader import Item, Place, Reader, Reading, number_in

_WORD = re.compile(
    r"(?P<null>^ *,|, *(?=,))|(?P<slash>/)|(?:(?P<repeat>[1-9]\d{0,8})\*(?=[^ ,/]))?(?P<value>[^ ,/]+)", re.ASCII
)
_PLAIN_NUMBER = r"[-+]?+(?:\d{1,30}+\.?+\d{0,30}+|\.\d{1,30}+)(?:[Ee][-+]?+\d{1,3}+)?+"
_PLAIN_LINE = re.compile(rf" *+{_PLAIN_NUMBER}(?:(?: *+, *+| ++){_PLAIN_NUMBER})*+,?", re.ASCII)
_HAS_DIGIT = re.compile(r"\d")


class ListReader(Reader):
    noun = CardReader.noun
    error_class = CardReader.error_class

    def __init__(self, cards: CardReader, notes: Notes) -> None:
        super().__init__(cards.records, cards.machine)
        self._cards = cards
        self._notes = notes

    def next_record(self, what: str, has_fields: bool = True) -> str:
        record = self._cards.next_record(what, has_fields)
        self.position = self._cards.position
        return record

    def read_plain_reals(self, count: int) -> list[float] | None:
        """A short cut for lines that hold so many plain numbers and nothing else. Otherwise nothing is read."""
        position, words = self._cards.position, list[str]()
        while len(words) < count and position < len(self.records) and _PLAIN_LINE.fullmatch(self.records[position]):
            words += self.records[position].replace(",", " ").split()
            position += 1
        if len(words) != count:
            return None
        try:
            numbers = [number for word in words if (number := number_in(self.machine, word, False, 0, 0)) is not None]
        except (MachineError, OverflowError):
            return None
        if len(numbers) < count:
            return None
        self.position = self._cards.position = position
        return numbers

    def read_list(self, items: Sequence[Item], what: str) -> Reading:
        """The list may run on to further lines. The rest of its last line is skipped."""
        reading = Reading(self)
        first = self._cards.position + 1
        while len(reading.places) < len(items):
            record = self.next_record(what)
            wanted = items[len(reading.places) :]
            places = [Place(self.position, field, item) for item, field in zip(wanted, self._fields(record, what))]
            self.convert(record, places, reading)
            for place in places:
                if place.item.kind is not str and not _HAS_DIGIT.search(record, *_span(place.field)):
                    raise self.error_at(place, "this is not a number")
        if self.position > first and self._rest(record, places):
            cause = f"{what} begins on card {first} and ends in mid-line; is a value missing?"
            raise self.error_at(places[-1], cause)
        self.check_record(record, places)
        return reading

    def check_record(self, record: str, places: list[Place]) -> None:
        if rest := self._rest(record, places):
            text = f'card {self.position}: "{rest[:40]}" is skipped, since the line already has its values'
            self._notes.warn(text, "lines with values to spare")

    def _rest(self, record: str, places: list[Place]) -> str:
        """What follows the last item, if that is a number rather than a comment."""
        rest = record[places[-1].field.columns[1] :].lstrip(" ,")
        return rest if re.match(r"/?[-+.]*\d", rest) else ""

    def _fields(self, record: str, what: str) -> Iterator[Field]:
        for word in _WORD.finditer(record):
            if word["null"]:
                raise self.error_on(self.position, (word.start() + 1, word.end()), "no value before a comma")
            if word["slash"]:  # FORTRAN would leave the rest of the list as it was
                raise self.error_on(self.position, (word.end(), word.end()), f"a slash ends {what} too soon")
            if len(word["value"]) > 100:
                raise self.error_on(self.position, (word.start() + 1, word.end()), "too long to be a number")
            for _ in range(int(word["repeat"] or 1)):
                yield Field("G", word.start("value"), len(word["value"]))

    def describe(self, place: Place) -> str:
        return place.item.name


def _span(field: Field) -> tuple[int, int]:
    return field.start, field.start + field.width
