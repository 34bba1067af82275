"""AWS tape images, as Hercules mounts them. We write no labels, and an EBCDIC record of 104 bytes in each block."""

import struct
from collections.abc import Iterator

from fortemu.errors import TapeError
from fortemu.units.text import EBCDIC

RECORD_LENGTH = 104  # the longest line of TAPE 10
FORMS = (
    "an image with IBM's labels may have any RECFM and LRECL, but one without must have variable records, "
    f"one record to a block, or LRECL={RECORD_LENGTH}"
)
_HEADER = struct.Struct("<HHBB")  # this chunk's length, the last one's, flags, more flags
_BEGINS, _TAPE_MARK, _ENDS, _COMPRESSED = 0x80, 0x40, 0x20, 0x03
_DESCRIPTOR = struct.Struct(">HBB")  # before a variable block or record: a length that counts these 4 bytes, flags, 0
_CONTINUES = 0x02  # a later segment of a record that spans blocks


def to_image(records: list[str]) -> bytes:
    image, previous = bytearray(), 0
    for record in records:
        image += _HEADER.pack(RECORD_LENGTH, previous, _BEGINS | _ENDS, 0) + record.ljust(RECORD_LENGTH).encode(EBCDIC)
        previous = RECORD_LENGTH
    return bytes(image + _HEADER.pack(0, previous, _TAPE_MARK, 0) + _HEADER.pack(0, 0, _TAPE_MARK, 0))


def from_image(image: bytes) -> list[str]:
    """The records of the first data set, in the form that its label gives or its blocks show."""
    files = _files(image)
    blocks = next(filter(None, files), [])
    labels = {block[:4].decode(EBCDIC): block.decode(EBCDIC) for block in blocks}
    if "VOL1" in labels:
        blocks = next(files, [])
    if not blocks:
        raise TapeError("the tape image holds no records")
    form, length = _labelled_form(labels["HDR2"]) if "HDR2" in labels else _evident_form(blocks)
    if form == "V":
        records = _variable_records(blocks)
    elif form == "F":
        records = [block[at : at + length] for block in blocks for at in range(0, len(block), length)]
    else:
        records = blocks
    return [record.decode(EBCDIC) for record in records]


def _labelled_form(hdr2: str) -> tuple[str, int]:
    """RECFM's first letter is in column 5, and LRECL in columns 11-15."""
    form, length = hdr2[4:5], int(hdr2[10:15]) if hdr2[10:15].isdecimal() else 0
    if form not in ("V", "U") and not (form == "F" and length):
        raise TapeError(f"the label {hdr2[:15]!r} is damaged: it needs F, V or U in column 5, and LRECL in 11-15")
    return form, length


def _evident_form(blocks: list[bytes]) -> tuple[str, int]:
    if _is_variable(blocks[0]):
        return "V", 0
    is_blocked = any(block[RECORD_LENGTH:].decode(EBCDIC).strip(" ") for block in blocks)
    return ("F", RECORD_LENGTH) if is_blocked else ("U", 0)


def _is_variable(block: bytes) -> bool:
    return len(block) < 2**16 and block.startswith(_DESCRIPTOR.pack(len(block), 0, 0))


def _variable_records(blocks: list[bytes]) -> list[bytes]:
    records: list[bytes] = []
    for number, block in enumerate(blocks, 1):
        unsound = TapeError(f"block {number} of the tape image does not hold whole variable-length records")
        if not _is_variable(block):
            raise unsound
        offset = _DESCRIPTOR.size
        while offset < len(block):
            start = offset + _DESCRIPTOR.size
            length, flags, _ = _DESCRIPTOR.unpack(block[offset:start].ljust(_DESCRIPTOR.size, b"\xff"))
            offset += length
            if not start <= offset <= len(block) or (flags & _CONTINUES and not records):
                raise unsound
            records.append((records.pop() if flags & _CONTINUES else b"") + block[start:offset])
    return records


def _files(image: bytes) -> Iterator[list[bytes]]:
    """The blocks between tape marks. The image may hold a block as several chunks."""
    blocks: list[bytes] = []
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
            chunk = image[start : start + length]
            blocks.append(chunk if flags & _BEGINS else blocks.pop() + chunk)
        offset, previous = start + length, length
    yield blocks
