"""One READ or WRITE statement, from its start to its finish. Its list comes one item at a time."""

from abc import ABC, abstractmethod

from fortemu.fortran.runtime.devices import Device, Devices, Record
from fortemu.fortran.runtime.guards import Access, Guards
from fortemu.fortran.runtime.monitor import Monitor, Stop, fail
from fortemu.fortran.storage import Reference, Storage
from fortemu.fortran.types import Value


class EndOfData(Exception):
    """Take the READ's END=."""


class Abandoned(Exception):
    """Skip the rest of the READ's list."""


class Channel:
    """What all the statements share."""

    def __init__(self, devices: Devices, storage: Storage, guards: Guards, monitor: Monitor, most_items: int) -> None:
        self.devices = devices
        self.storage = storage
        self.words = storage.words
        self.guards = guards
        self.monitor = monitor
        self.is_busy = False
        self._most_items = self._items_left = most_items

    def charge(self, items: int) -> None:
        """One statement can do any amount of work, so the limit on statements alone would not end a loop in time."""
        self._items_left -= items
        if self._items_left < 0:
            fail(f"the limit of {self._most_items:,} items read or written has been reached; --limit raises it")


class Transfer:
    def __init__(self, channel: Channel, unit: int, device: Device) -> None:
        if channel.is_busy:
            fail("a function in a READ or WRITE list does a READ or WRITE of its own (IHC904I)")
        channel.is_busy = True
        self._channel = channel
        self._unit = unit
        self._device = device

    def finish(self) -> None:
        self._channel.is_busy = False


class Output(Transfer, ABC):
    """A WRITE with a list."""

    def __init__(self, channel: Channel, unit: int) -> None:
        super().__init__(channel, unit, channel.devices.for_writing(unit))

    @abstractmethod
    def put(self, access: Access, value: Value) -> None: ...

    def array(self, access: Access, reference: Reference, count: int) -> None:
        start, size = reference[1], access.type.size
        for address in range(start, start + count * size, size):
            self.put(access, self._channel.guards.load_at(access, reference, address))


class Reading(Transfer):
    def __init__(self, channel: Channel, unit: int, has_end: bool) -> None:
        super().__init__(channel, unit, channel.devices.for_reading(unit))
        self._has_end = has_end
        self._sought = ""  # more to say, should the data end

    @property
    def _where(self) -> str:
        number = self._device.position
        return f"data card {number}" if self._device.kind == "reader" else f"record {number} of unit {self._unit}"

    def _read(self, is_formatted: bool) -> Record:
        device, unit = self._device, self._unit
        self._channel.charge(1)
        if (record := device.read(is_formatted)) is not None:
            if isinstance(record, str) != is_formatted:
                had, wanted = ("unformatted", "with") if is_formatted else ("formatted", "without")
                fail(f"{self._where} is {had}, so it cannot be read {wanted} a format")
            return record
        self._channel.is_busy = False
        if self._has_end:
            raise EndOfData
        if device.kind == "reader" and self._channel.words.dialect.habits.ends_at_last_card:
            raise Stop
        fail(f"this READ has no END= (IHC217I), and {_why_no_more(device, unit)}{self._sought}")

    def _abandon(self, number: int, cause: str) -> Abandoned:
        self._channel.monitor.count(number, f"{cause} (IHC{number}I)", "the rest of the list keeps its old values")
        self._channel.is_busy = False
        return Abandoned()


class Input(Reading, ABC):
    """A READ with a list."""

    @abstractmethod
    def get(self, access: Access) -> Value: ...

    def array(self, access: Access, reference: Reference, count: int) -> None:
        start, size = reference[1], access.type.size
        for address in range(start, start + count * size, size):
            self._channel.guards.store_at(self.get(access), access, reference, address)


def _why_no_more(device: Device, unit: int) -> str:
    count = sum(record is not None for record in device.records)
    if device.kind == "reader":
        return f"there is no data card {count + 1}" + "; give the cards with --cards, or on standard input" * (
            not count
        )
    if count:
        return f"it has met the end of the tape on unit {unit}; is a REWIND missing?"
    cause = f"unit {unit} is an empty tape, with no file TAPE{unit} in a --tape directory"
    return f"{cause}; --unit {unit}=reader makes it the reader"
