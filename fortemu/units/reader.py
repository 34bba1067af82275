"""A formatted READ from a sequence of records. The card reader and the tape are both built on it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fortemu.errors import FortemuError, MachineError
from fortemu.formats.layout import Field, layout
from fortemu.formats.scanner import BadCharacter, scan
from fortemu.machines import Array, Machine
from fortemu.units.pointing import pointing_at


class Item(NamedTuple):
    """One entry of a READ list, named in the user's terms."""

    kind: type[int | float | str]
    name: str


def integers(*names: str) -> list[Item]:
    return [Item(int, name) for name in names]


def reals(noun: str, count: int) -> list[Item]:
    return [Item(float, f"{noun} {number}") for number in range(1, count + 1)]


class Place(NamedTuple):
    record: int  # from 1
    field: Field
    item: Item


class Reading:
    """What one READ gave, by type, and where each value stood."""

    def __init__(self, reader: "Reader") -> None:
        self._reader = reader
        self.integers: list[int] = []
        self.floats: list[float] = []
        self.texts: list[str] = []
        self.places: list[Place] = []

    @property
    def reals(self) -> Array:
        return Array(np.array(self.floats), self._reader.machine)

    @property
    def as_punched(self) -> list[float]:
        """The reals in float64, with the digits that the machine's word has no room for."""
        records = self._reader.records
        return [
            punched_value(field_text(records[record - 1], field), False, field.decimals, field.scale)
            for record, field, item in self.places
            if item.kind is float
        ]

    def error(self, index: int, cause: str) -> FortemuError:
        """An error that points at item `index` of the list."""
        return self._reader.error_at(self.places[index], cause)

    def where(self, index: int) -> str:
        return self._reader.where(self.places[index])

    def require(self, index: int, low: int, high: int, why: str = "") -> None:
        """Refuse integer `index` unless it lies from `low` to `high`."""
        value = self.integers[index]
        if not low <= value <= high:
            place = [place for place in self.places if place.item.kind is int][index]
            allowed = f"{low}" if low == high else f"at least {low}" if value < low else f"at most {high}"
            raise self._reader.error_at(place, f"reads as {value}, but must be {allowed}{why}")


class Reader(ABC):
    noun: str  # what a message calls one record
    error_class: type[FortemuError]

    def __init__(self, records: list[str], machine: Machine) -> None:
        self.records = records
        self.machine = machine
        self.position = 0  # how many have been read

    @abstractmethod
    def next_record(self, what: str, has_fields: bool = True) -> str: ...

    @abstractmethod
    def check_record(self, record: str, places: list[Place]) -> None:
        """Look for signs that a record which FORTRAN would accept has been misread."""

    def read(self, format_text: str, items: Sequence[Item], what: str) -> Reading:
        """`what` names the card or record, for the message when there is none."""
        reading = Reading(self)
        remaining = iter(items)
        for fields in layout(format_text, len(items)):
            data_fields = [field for field in fields if field.kind != "H"]
            record = self.next_record(what, bool(data_fields))
            places = [Place(self.position, field, next(remaining)) for field in data_fields]
            self.convert(record, places, reading)
            self.check_record(record, places)
        return reading

    def convert(self, record: str, places: list[Place], reading: Reading) -> None:
        reading.places += places
        for place in places:
            kind, field = place.item.kind, place.field
            text = field_text(record, field)
            if kind is str:
                reading.texts.append(text)
                continue
            try:
                number = number_in(self.machine, text, kind is int, field.decimals, field.scale)
            except BadCharacter as bad:
                raise self.error_at(place, str(bad), caret=field.start + bad.offset + 1) from None
            except (MachineError, OverflowError):
                raise self.error_at(place, f"the number is too large for {self.machine.name}") from None
            if number is None:
                raise self.error_at(place, f"the number is too small for {self.machine.name}")
            if isinstance(number, int):
                reading.integers.append(number)
            else:
                reading.floats.append(number)

    def where(self, place: Place) -> str:
        first, last = place.field.columns
        return f"{self.noun} {place.record}, columns {first}-{last} ({self.describe(place)})"

    def describe(self, place: Place) -> str:
        return f"{place.item.name}, {place.field.descriptor}"

    def error_at(self, place: Place, cause: str, caret: int | None = None) -> FortemuError:
        columns = place.field.columns
        picture = pointing_at(self.records[place.record - 1], (caret, caret) if caret else columns)
        return self.error_class(f"{self.where(place)}: {cause}\n{picture}", place.record, columns)

    def error_on(self, number: int, columns: tuple[int, int], cause: str) -> FortemuError:
        """An error about some columns of record `number`, which may be past the end."""
        message = f"{self.noun} {number}, columns {columns[0]}-{columns[1]}: {cause}"
        if number <= len(self.records):
            message += "\n" + pointing_at(self.records[number - 1], columns)
        return self.error_class(message, number, columns)


@lru_cache(maxsize=8192)  # counts and measurements repeat, and four programs read the same tape
def number_in(machine: Machine, text: str, is_integer: bool, decimals: int, scale: int) -> int | float | None:
    """None if it underflows. A number that is too large is the deck's fault, and gets no fix-up."""
    is_negative, digits, exponent = scan(text, is_integer, decimals, scale)
    if is_integer:
        if digits > machine.largest_integer + is_negative:
            raise OverflowError
        return -digits if is_negative else digits
    magnitude = machine.read_decimal(digits, exponent)
    if digits and not magnitude:
        return None
    return -magnitude if is_negative else magnitude


@lru_cache(maxsize=8192)
def punched_value(text: str, is_integer: bool, decimals: int, scale: int) -> float:
    is_negative, digits, exponent = scan(text, is_integer, decimals, scale)
    return float(f"{'-' * is_negative}{digits}e{exponent}")


def field_text(record: str, field: Field) -> str:
    return record[field.start : field.start + field.width].ljust(field.width)
