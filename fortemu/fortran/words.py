"""Values as bytes and as text, and one type's value as another's."""

from fortemu.errors import MachineError
from fortemu.fortran.types import BYTE, DOUBLE, HALFWORD, REAL, Type, Value
from fortemu.machines.dialect import Dialect, Precision
from fortemu.units.text import EBCDIC

BLANK = 0x40  # the lowest code that prints
_AS_PRINTED = {code: " " for code in range(256) if not chr(code).isprintable()}


class Words:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.machine = dialect.machine
        self._integer_bytes = dialect.habits.integer_characters  # those of its word that an INTEGER uses

    def precision(self, type_: Type) -> Precision:
        return (type_.is_long and self.dialect.long) or self.dialect.short

    def zero(self, type_: Type) -> Value:
        if type_.kind == "COMPLEX":
            return (self.zero(type_.part),) * 2
        return self.precision(type_).zero if type_.kind == "REAL" else 0

    def converted(self, value: Value, given: Type, wanted: Type) -> Value:
        """As by assignment."""
        if given == wanted:
            return value
        if wanted.kind == "COMPLEX":
            parts = value if given.kind == "COMPLEX" else (value, self.zero(given))
            return tuple(self.converted(part, given.part, wanted.part) for part in parts)
        if given.kind == "COMPLEX":
            return self.converted(value[0], given.part, wanted)
        if wanted.kind == "REAL":
            precision = self.precision(wanted)
            if given.kind == "INTEGER":
                return precision.from_integer(value)
            return precision.from_short(value) if wanted == DOUBLE else self.precision(given).to_short(value)
        whole = self.precision(given).to_integer(value) if given.kind == "REAL" else value
        return (whole + 0x8000 & 0xFFFF) - 0x8000 if wanted == HALFWORD else whole & 0xFF if wanted == BYTE else whole

    # Bytes, the highest first

    def to_bytes(self, type_: Type, value: Value) -> bytes:
        """Raises MachineError for a real number, on a machine whose bits are not known."""
        if type_.kind == "COMPLEX":
            return b"".join(self.to_bytes(type_.part, part) for part in value)
        if type_.kind == "REAL":
            return self.precision(type_).to_bits(value).to_bytes(type_.size)
        used = min(type_.size, self._integer_bytes)
        bits: int = value % (1 << 8 * used)
        return bits.to_bytes(used).ljust(type_.size, b"\0")

    def from_bytes(self, type_: Type, data: bytes) -> Value:
        if type_.kind == "COMPLEX":
            half = type_.size // 2
            return self.from_bytes(type_.part, data[:half]), self.from_bytes(type_.part, data[half:])
        if type_.kind != "REAL":
            return int.from_bytes(data[: self._integer_bytes], signed=type_ != BYTE)
        if not self.dialect.habits.knows_bits and any(data) and min(data) < BLANK:
            raise MachineError(f"the bits of a number cannot be read as {type_.with_article}, except on System/360")
        return self.precision(type_).from_bits(int.from_bytes(data))

    def recast(self, value: Value, given: Type, wanted: Type) -> Value:
        """What is found by taking the address of one type for another's."""
        if given.kind == wanted.kind == "REAL":  # a REAL is the first half of a REAL*8
            return self.converted(value, given, wanted)
        return self.from_bytes(wanted, self.to_bytes(given, value).ljust(wanted.size, b"\0")[: wanted.size])

    def from_hexadecimal(self, type_: Type, bits: int) -> Value:
        """Padded with zeros, or cut, on the left."""
        used = self.characters(type_)
        return self.from_bytes(type_, (bits % (1 << 8 * used)).to_bytes(used))

    # Text, which is EBCDIC on every machine

    def characters(self, type_: Type) -> int:
        return type_.size if type_.part in (REAL, DOUBLE) else min(type_.size, self._integer_bytes)

    def from_text(self, type_: Type, text: str) -> Value:
        """Padded with blanks, or cut, on the right."""
        data = text.translate(_AS_PRINTED).encode(EBCDIC, "replace")
        return self.from_bytes(type_, data.ljust(type_.size, bytes([BLANK]))[: type_.size])

    def to_text(self, type_: Type, value: Value) -> str:
        return self.to_bytes(type_, value)[: self.characters(type_)].decode(EBCDIC).translate(_AS_PRINTED)

    @staticmethod
    def unpunchable(text: str) -> str:
        """Why the text cannot be kept in variables, or nothing."""
        odd = next((character for character in text if ord(character) > 0xFF), "")
        return odd and f'"{odd}" (U+{ord(odd):04X}) is not in EBCDIC, so no variable can hold it'
