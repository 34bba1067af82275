"""TAPE 10 while a job has it: formatted text, or exact values for a machine that used a disk."""

import re
from collections.abc import Sequence

from fortemu.errors import TapeError
from fortemu.formats import writer
from fortemu.formats.layout import Field
from fortemu.formats.scanner import blanks_matter
from fortemu.machines import Machine
from fortemu.units.printer import raw_text
from fortemu.units.reader import Item, Place, Reader, Reading, field_text
from fortemu.units.tape_directory import EXACT_FILE, TEXT_FILE
from fortemu.units.tape_directory import START_AFRESH as START_AFRESH
from fortemu.units.text import lines_of

EXACT_HEADING = "FORTEMU DISK10 VERSION 1"


class Tape(Reader):
    """Formatted records, a line each, which pass reals on as six decimal digits."""

    file_name = TEXT_FILE
    noun = f"{TEXT_FILE} record"
    error_class = TapeError
    heading: tuple[str, ...] = ()

    def __init__(self, records: list[str], machine: Machine) -> None:
        super().__init__([record.rstrip(" ") for record in records], machine)
        while self.records and not self.records[-1]:
            self.records.pop()
        self.is_changed = False
        self.contents: dict[int, str] = {}  # what each record was read as, by number

    def rewind(self) -> None:
        self.position = len(self.heading)

    def formatted(self, format_text: str, *items: writer.Item) -> list[str]:
        return writer.write(self.machine, format_text, items)

    def start_afresh(self, records: list[str]) -> None:
        self.replace(slice(None), [*self.heading, *records])

    def replace(self, span: slice, records: list[str]) -> None:
        self.records[span] = records
        self.is_changed = True

    def text(self) -> str:
        return raw_text(self.records)

    def next_record(self, what: str, has_fields: bool = True) -> str:
        self.position += 1
        if self.position > len(self.records):
            cause = f"the tape ends here, but {what} is missing; {START_AFRESH}"
            raise TapeError(f"{self.noun} {self.position}, columns 1-80: {cause}", self.position, (1, 80))
        self.contents[self.position] = what
        return self.records[self.position - 1]

    def check_record(self, record: str, places: list[Place]) -> None:
        for place in places:
            text = field_text(record, place.field)
            if not text.strip():
                raise self.error_at(place, f"the field is blank, so the tape is damaged; {START_AFRESH}")
            is_cut_short = "." in text and len(record) < place.field.columns[1] and text.strip() != "0.0"
            if is_cut_short or blanks_matter(text, place.item.kind is int):
                raise self.error_at(place, f"the number is cut short or out of place; {START_AFRESH}")
        self._require_nothing_after(record, places)

    def _require_nothing_after(self, record: str, places: list[Place]) -> None:
        end = places[-1].field.columns[1] if places else 0
        if len(record) > end:
            cause = f"more text than the record should have, so the tape is damaged; {START_AFRESH}"
            raise self.error_on(self.position, (end + 1, len(record)), cause)

    def require_end(self) -> None:
        if self.position < len(self.records):
            cause = f"the tape should have ended before this; {START_AFRESH}"
            raise self.error_on(self.position + 1, (1, max(1, len(self.records[self.position]))), cause)


class ExactTape(Tape):
    """Unformatted records: one line for each WRITE, with every real in full."""

    file_name = EXACT_FILE
    noun = f"{EXACT_FILE} record"
    heading = (EXACT_HEADING,)

    def rewind(self) -> None:
        if self.records[:1] != [EXACT_HEADING]:
            raise self.error_on(1, (1, len(EXACT_HEADING)), f'should be "{EXACT_HEADING}"; {START_AFRESH}')
        super().rewind()

    def formatted(self, format_text: str, *items: writer.Item) -> list[str]:
        return [" ".join(map(repr, writer.flatten(items)))]

    def read(self, format_text: str, items: Sequence[Item], what: str) -> Reading:
        record = self.next_record(what)
        reading = Reading(self)
        for item, word in zip(items, re.finditer(r"\S+", record)):
            place = Place(self.position, Field("G", word.start(), len(word[0])), item)
            reading.places.append(place)
            try:
                if item.kind is int:
                    reading.integers.append(self._integer(word[0]))
                else:
                    reading.floats.append(self._real(word[0]))
            except ValueError:
                cause = f"this is not a number that {self.machine.name} can store; {START_AFRESH}"
                raise self.error_at(place, cause) from None
        if len(reading.places) < len(items):
            cause = f"{what} has {len(reading.places)} of its {len(items)} values; {START_AFRESH}"
            raise self.error_on(self.position, (len(record) + 1, len(record) + 1), cause)
        self._require_nothing_after(record, reading.places)
        return reading

    def _integer(self, word: str) -> int:
        if str(self.machine.wrap(int(word))) != word:
            raise ValueError(word)
        return int(word)

    def _real(self, word: str) -> float:
        value = float(word)
        if repr(value) != word or not abs(value) < 1e38 or self.machine.cut(value) != value:
            raise ValueError(word)
        return value

    def describe(self, place: Place) -> str:
        return place.item.name


def blank_tape(machine: Machine) -> Tape:
    return (Tape if machine.has_tape else ExactTape)([], machine)


def tape_from_text(text: str, machine: Machine) -> Tape:
    """From an earlier result's `tape`, which has no file name to tell its form."""
    return tape_of(lines_of(text), text.startswith(EXACT_HEADING), machine)


def tape_of(records: list[str], is_exact: bool, machine: Machine) -> Tape:
    """A tape that an earlier job wrote, if this machine can read that form."""
    if is_exact and machine.has_tape:
        raise TapeError(
            f"the tape in force is {EXACT_FILE}, the exact values of an ibm1130 job, which {machine.name} "
            f"cannot read; give --machine ibm1130, or run cer again on {machine.name}"
        )
    if not is_exact and not machine.has_tape:
        raise TapeError(
            f"the tape in force is {TEXT_FILE}, but {machine.name} hands over exact values in {EXACT_FILE}; "
            f"run cer --machine {machine.name} first"
        )
    return (ExactTape if is_exact else Tape)(records, machine)
