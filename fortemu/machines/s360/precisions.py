"""System/360's REAL*4 and REAL*8."""

from functools import cache

from fortemu.machines import faults
from fortemu.machines.base import Machine
from fortemu.machines.ibm_fields import Fields
from fortemu.machines.precision import Function, Precision, Single, low_32_bits
from fortemu.machines.s360 import arithmetic, conversion, long
from fortemu.machines.s360.long import POINT, LongWord
from fortemu.machines.s360.words import Unnormalised, is_plain

LONG_FIELDS = Fields(conversion.long_decimal_digits, "D", long.ONE)


def short_from_word(word: int) -> float:
    return arithmetic.from_word(word) if is_plain(word, 6) or word == 1 << 31 else ShortWord(word)


class ShortWord(Unnormalised, float):
    """An unnormalised REAL*4."""

    width, digits = 32, 6
    value_of = staticmethod(arithmetic.from_word)
    word_of, number_of = staticmethod(arithmetic.to_word), staticmethod(short_from_word)


def widen(x: float) -> int:
    """REAL*4 to REAL*8: append zeros."""
    return long.from_short(x) if type(x) is float else long.from_word(arithmetic.to_word(x) << 32)


def high(n: int) -> float:
    """REAL*8 to REAL*4: keep the first 32 bits."""
    return short_from_word(n.bits >> 32) if type(n) is LongWord else long.to_short(n)


def _as_compiled(digits: int, exponent: int) -> tuple[int, int]:
    """FORTRAN G drops the low 8 bits of a constant's digits if, as an integer, they reach 2**56."""
    magnitude, exponent = conversion.gathered(abs(digits), exponent)
    if magnitude >= 2**56:
        magnitude &= -256
    return -magnitude if digits < 0 else magnitude, exponent


@cache
def _library_function(machine: Machine, name: str, size: int) -> Function:
    from fortemu.machines.s360 import library

    return library.function(machine, name, size)


class Short(Single):
    largest = arithmetic.LARGEST
    to_integer = staticmethod(low_32_bits)
    to_bits, from_bits = staticmethod(arithmetic.to_word), staticmethod(short_from_word)

    def function(self, name: str) -> Function:
        if name in ("SQRT", "EXP", "ALOG", "ALOG10"):
            return super().function(name)
        return _library_function(self.machine, name, self.size)

    def constant(self, digits: int, exponent: int) -> float:
        value: float = super().constant(*_as_compiled(digits, exponent))
        return value


class Long(Precision):
    size = 8
    zero, one, largest = 0, long.ONE, long.LARGEST
    from_integer = staticmethod(long.from_integer)
    from_short, to_short = staticmethod(widen), staticmethod(high)
    to_bits, from_bits = staticmethod(long.to_word), staticmethod(long.from_word)

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.add, self.multiply, self.divide, self.negate = long.add, long.multiply, long.divide, long.negate

    def function(self, name: str) -> Function:
        return _library_function(self.machine, name, self.size)

    @staticmethod
    def to_integer(n: int, /) -> int:
        """The low 32 bits of the whole part. From 16**14 up, G takes the word's last 32 bits in their place."""
        i = n >> POINT if n >= 0 else -(-n >> POINT)
        if -0x3FFFFFFF <= i <= 0x3FFFFFFF:
            return i
        if abs(i) >= 16**14:
            i = long.to_word(n) if i > 0 else -long.to_word(n)
        return low_32_bits(i)

    def whole_part(self, n: int, /) -> int:
        return n >> POINT << POINT if n >= 0 else -(-n >> POINT << POINT)

    def to_float(self, n: int, /) -> float:
        return n / long.ONE

    def from_decimal(self, digits: int, exponent: int) -> int:
        if not digits:
            return 0
        if abs(exponent) < 50 and digits < 2**63:  # in range
            return conversion.long_from_decimal(digits, exponent)
        with faults.handled_by(None):
            return conversion.long_from_decimal(digits, exponent)

    def constant(self, digits: int, exponent: int) -> int:
        value: int = super().constant(*_as_compiled(digits, exponent))
        return value

    def write(self, kind: str, n: int, width: int, decimals: int, scale: int) -> str:
        return LONG_FIELDS.write(kind, int(n), width, decimals, scale)
