"""READ and WRITE without a format. A record is a small storage of its own, so it can be read back as any types."""

from fortemu.fortran.runtime.devices import Block
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import fail
from fortemu.fortran.runtime.transfer import Channel, Input, Output
from fortemu.fortran.storage import WORD, Reference, Storage
from fortemu.fortran.types import Value

SHORT_RECORD = 213
WORDS_TO_AN_ITEM = 8  # moving an array whole is about so much quicker than item by item


def _is_inside(reference: Reference, size: int) -> bool:
    _, address, extent = reference
    return extent.start <= address <= address + size <= extent.end


class UnformattedOutput(Output):
    def __init__(self, channel: Channel, unit: int) -> None:
        super().__init__(channel, unit)
        if self._device.kind != "tape":
            fail(f"unit {unit} is the {self._device.kind}, so a WRITE to it needs a format")
        self._record = Storage(channel.words)
        self._start = self._record.reserve(0)
        self._size = self._reserved = 0

    def _extended(self, size: int) -> int:
        address = self._start + self._size
        self._size += size
        self._channel.devices.require_room(self._size)
        self._channel.charge(1 + size // (WORD * WORDS_TO_AN_ITEM))
        if (short := self._size - self._reserved) > 0:
            self._record.reserve(short)
            self._reserved += short + -short % WORD
        return address

    def put(self, access: Access, value: Value) -> None:
        self._record.store(self._extended(access.type.size), access.type, value)

    def array(self, access: Access, reference: Reference, count: int) -> None:
        if _is_inside(reference, size := count * access.type.size):
            self._record.copy(self._channel.storage, reference[1], self._extended(size), size)
        else:
            super().array(access, reference, count)

    def finish(self) -> None:
        self._channel.devices.write(self._device, Block(self._record, self._start, self._size))
        super().finish()


class UnformattedInput(Input):
    def __init__(self, channel: Channel, unit: int, has_end: bool) -> None:
        super().__init__(channel, unit, has_end)
        if self._device.kind != "tape":
            fail(f"unit {unit} is the reader, so a READ from it needs a format")
        record = self._read(is_formatted=False)
        assert isinstance(record, Block)
        self._record, self._address, self._left = record

    def _advanced(self, size: int) -> int:
        if size > self._left:
            raise self._abandon(SHORT_RECORD, f"the list is longer than {self._where}")
        self._channel.charge(1 + size // (WORD * WORDS_TO_AN_ITEM))
        self._address, self._left = self._address + size, self._left - size
        return self._address - size

    def get(self, access: Access) -> Value:
        value = self._record.load(self._advanced(access.type.size), access.type)
        return self._channel.words.zero(access.type) if value is None else value

    def array(self, access: Access, reference: Reference, count: int) -> None:
        if (size := count * access.type.size) <= self._left and _is_inside(reference, size):
            self._channel.storage.copy(self._record, self._advanced(size), reference[1], size)
        else:
            super().array(access, reference, count)
