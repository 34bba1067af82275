"""The units: card reader, printer, punch and tapes. They are all that a program can touch."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from fortemu.fortran import limits
from fortemu.fortran.runtime.monitor import fail
from fortemu.fortran.storage import Storage
from fortemu.machines.dialect import Habits
from fortemu.units.text import CARD_COLUMNS

KINDS = ("reader", "printer", "punch", "tape")
UNIT_NUMBERS = range(1, 100)
ANY_LENGTH = limits.TAPE_BYTES


class Block(NamedTuple):
    """An unformatted record."""

    storage: Storage
    start: int
    size: int


Record = str | Block | None  # None is a file mark


class Device:
    """Records, and a position among them. What the device starts with is fetched only if it is wanted."""

    def __init__(self, kind: str, width: int, fetch: Callable[[], list[str]] = list) -> None:
        self.kind = kind
        self.width = width
        self.records: list[Record] = []
        self.position = 0
        self.was_read = self.was_written = False
        self._fetch: Callable[[], list[str]] | None = fetch

    def read(self, is_formatted: bool) -> Record:
        if self._fetch and is_formatted:
            self.records, self._fetch = list(self._fetch()), None
        self.was_read = True
        if self.position == len(self.records):
            if self.records[-1:] == [None]:
                return None
            self.records.append(None)
        self.position += 1
        return self.records[self.position - 1]

    def write(self, record: Record) -> list[Record]:
        """Returns the records that this one has wiped out."""
        lost, self.records[self.position :] = self.records[self.position :], [record]
        self.position, self.was_written, self._fetch = self.position + 1, True, None
        return lost

    def text(self) -> list[str]:
        return [record for record in self.records if isinstance(record, str)]


class Devices:
    def __init__(
        self,
        habits: Habits,
        kinds: Mapping[int, str],
        cards: Callable[[], list[str]],
        kept_tape: Callable[[int], list[str]],
        most_lines: int,
    ) -> None:
        self.reader = Device("reader", CARD_COLUMNS, cards)
        self.printer = Device("printer", habits.printer_columns)
        self.punch = Device("punch", CARD_COLUMNS)
        self.tapes: dict[int, Device] = {}
        usual = ((habits.reader, "reader"), (habits.printer, "printer"), (habits.punch, "punch"))
        self._kinds = {unit: kind for units, kind in usual for unit in units} | dict(kinds)
        self._kept_tape = kept_tape
        self._most_lines = most_lines
        self._tape_bytes = self._tape_records = 0

    def __getitem__(self, unit: int) -> Device:
        if unit not in UNIT_NUMBERS:
            fail(f"there is no unit {unit}; units are numbered from 1 to 99 (IHC220I)")
        if (kind := self._kinds.get(unit, "tape")) != "tape":
            device: Device = getattr(self, kind)
            return device
        if unit not in self.tapes:
            self.tapes[unit] = Device("tape", ANY_LENGTH, lambda: self._counted(self._kept_tape(unit)))
        return self.tapes[unit]

    def for_reading(self, unit: int) -> Device:
        if (device := self[unit]).kind in ("printer", "punch"):
            fail(f"unit {unit} is the {device.kind}, so it cannot be read; --unit {unit}=reader or =tape changes that")
        return device

    def for_writing(self, unit: int) -> Device:
        if (device := self[unit]).kind == "reader":
            fail(f"unit {unit} is the reader, so it cannot be written; --unit {unit}=printer or =tape changes that")
        return device

    def write(self, device: Device, record: Record) -> None:
        if device.kind == "tape":
            self._account([record], device.write(record))
        elif len(self.printer.records) + len(self.punch.records) < self._most_lines:
            device.records.append(record)
        else:
            fail(f"the limit of {self._most_lines:,} lines has been reached; is a loop endless? --lines raises it")

    def _counted(self, records: list[str]) -> list[str]:
        self._account([*records], [])
        return records

    def _account(self, added: list[Record], lost: list[Record]) -> None:
        self._tape_records += len(added) - len(lost)
        self._tape_bytes += sum(map(_size, added)) - sum(map(_size, lost))
        self.require_room(0)

    def require_room(self, size: int) -> None:
        if self._tape_bytes + size > limits.TAPE_BYTES or self._tape_records > limits.TAPE_RECORDS:
            fail(f"the tapes are full: the cap is {limits.TAPE_BYTES >> 20} MiB, or {limits.TAPE_RECORDS:,} records")

    # The printer and the punch cannot move back, so for them these do nothing.

    def rewind(self, unit: int) -> None:
        self[unit].position = 0

    def backspace(self, unit: int) -> None:
        self[unit].position = max(0, self[unit].position - 1)

    def end_file(self, unit: int) -> None:
        if self[unit].kind == "tape":
            self.write(self[unit], None)


def _size(record: Record) -> int:
    return record.size if isinstance(record, Block) else len(record or "")
