"""AWS tape images, as Hercules mounts them: unlabelled, with an EBCDIC record of 104 bytes in each block."""

import struct
from collections.abc import Iterator

from fortemu.errors import TapeError
from fortemu.units.text import EBCDIC

RECORD_LENGTH = 104  # the longest line of TAPE 10
_HEADER = struct.Struct("<HHBB")  # this block's length, the last one's, flags, more flags
_BEGINS, _TAPE_MARK, _ENDS, _COMPRESSED = 0x80, 0x40, 0x20, 0x03


def to_image(records: list[str]) -> bytes:
    image, previous = bytearray(), 0
    for record in records:
        image += _HEADER.pack(RECORD_LENGTH, previous, _BEGINS | _ENDS, 0) + record.ljust(RECORD_LENGTH).encode(EBCDIC)
        previous = RECORD_LENGTH
    return bytes(image + _HEADER.pack(0, previous, _TAPE_MARK, 0) + _HEADER.pack(0, 0, _TAPE_MARK, 0))


def from_image(image: bytes) -> list[str]:
    """The first file that is not IBM's labels. Its blocks may hold one record each, or several of 104 bytes."""
    for blocks in _files(image):
        if blocks and not blocks[0].startswith("VOL1"):
            size = RECORD_LENGTH
            split = [
                [b[at : at + size] for at in range(0, len(b), size)] if len(b) % size == 0 else [b] for b in blocks
            ]
            return [record for records in split for record in records]
    raise TapeError("the tape image holds no records")


def _files(image: bytes) -> Iterator[list[str]]:
    blocks: list[str] = []
    offset = previous = 0
    while offset < len(image):
        start = offset + _HEADER.size
        length, last, flags, _ = _HEADER.unpack(image[offset:start].ljust(_HEADER.size, b"\xff"))
        if last != previous or start + length > len(image) or not (blocks or flags & (_BEGINS | _TAPE_MARK)):
            raise TapeError(f"this is not an AWS tape image, or it is cut short: no sound block at byte {offset}")
        if flags & _COMPRESSED:
            raise TapeError("this is a compressed HET image; expand it with Hercules' `hetupd -d` first")
        if flags & _TAPE_MARK:
            yield blocks
            blocks = []
        else:
            text = image[start : start + length].decode(EBCDIC)
            blocks.append(text if flags & _BEGINS else blocks.pop() + text)
        offset, previous = start + length, length
    yield blocks
