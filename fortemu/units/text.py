"""Files as people save them, turned into plain lines. Every file that a user gives comes through here."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import BinaryIO

from fortemu.errors import DeckError

MOST_BYTES = 32 * 2**20
CHUNK_BYTES = 2**20
MOST_LINES = 500_000
CARD_COLUMNS = 80
EBCDIC = "cp037"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACE = re.compile("[\u00a0\u2002-\u200a\u202f]")


def read_chunk(stream: BinaryIO) -> bytes:
    """What comes next, which is empty only at the end, even of a pipe that a parent process left non-blocking."""
    unbuffered = getattr(stream, "raw", stream)  # a buffer would blur "none yet" and "no more"
    while (chunk := unbuffered.read(CHUNK_BYTES)) is None:
        import select

        select.select([unbuffered], [], [])
    return chunk


def read_stream(stream: BinaryIO) -> bytes:
    """Everything up to the cap, and a little more, so that endless input ends."""
    content = bytearray()
    while len(content) <= MOST_BYTES and (chunk := read_chunk(stream)):
        content += chunk
    return bytes(content)


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return read_stream(file)
    except OSError as error:
        raise DeckError(f"cannot read {path}: {error.strerror}") from None
    except ValueError:
        raise DeckError(f"{str(path)!r} cannot be the name of a file") from None


def lines_of(content: bytes | str) -> list[str]:
    """Lines without their ends, one character to a column."""
    text = text_of(content)
    if text.count("\n") > MOST_LINES:
        raise DeckError(f"the input has more than {MOST_LINES:,} lines, which is the cap")
    return text.removesuffix("\n").split("\n") if text else []


def text_of(content: bytes | str) -> str:
    if len(content) > MOST_BYTES:
        raise DeckError(f"the input is longer than {MOST_BYTES >> 20} MiB, which is the cap")
    text = content if isinstance(content, str) else _decode(content)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    before, ctrl_z, after = text.partition("\x1a")
    if ctrl_z and not after.strip("\x1a\n"):
        text = before
    if not text.isascii():
        text = _ODD_SPACE.sub(" ", unicodedata.normalize("NFC", text.replace("\ufeff", "")))
    return text


def printable(text: str, stand_in: str) -> str:
    """For showing a user's text, with `stand_in` for each control character."""
    return "".join(character if character.isprintable() else stand_in for character in text)


def _decode(data: bytes) -> str:
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise DeckError(f"byte {error.start + 1} is not {encoding.upper()}, as the rest is") from None
        if re.search(b"[\0-\x08]", data):
            raise DeckError("this is not a text file; save a deck as plain text, and a sheet as CSV") from None
        # Byte by byte, since a title may have been pasted from another file.
        return data.decode(errors="surrogateescape").translate(_windows_1252())
    if encoding == EBCDIC:
        text = text.replace("\x85", "\n")
        if "\n" not in text:
            return "\n".join(text[at : at + CARD_COLUMNS] for at in range(0, len(text), CARD_COLUMNS))
    return text


def _windows_1252() -> dict[int, str]:
    """For the stand-ins that Python leaves for bytes which are not UTF-8."""
    return {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


def encoding_doubt(content: bytes | str) -> str:
    """What to tell the user if the encoding had to be guessed, or nothing."""
    if isinstance(content, str) or content.isascii() or encoding_of(content) != "utf-8":
        return ""
    if content.decode(errors="ignore").encode() == content:
        return ""
    return "the input is not UTF-8, so it is read as Windows-1252; if its letters look wrong, save it as UTF-8"


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:4000]
    even_nuls, odd_nuls = sample[0::2].count(0), sample[1::2].count(0)
    if max(even_nuls, odd_nuls) > 0.4 * len(sample) and min(even_nuls, odd_nuls) == 0:
        return "utf-16-be" if even_nuls else "utf-16-le"
    # In EBCDIC a blank is 40, and 0A and 20 are controls that no text has.
    if b"\x40" in sample and not sample.isascii() and b" " not in sample and b"\n" not in sample:
        return EBCDIC
    return "utf-8"
