"""Numbers that remember their bits, for the words that no plain float or int can stand for.

FORTRAN programs keep text, and even integers, in REAL variables, and expect to get every bit back.
"""

from typing import Any, Self


class Remembered:
    """Mixed into float or int. Arithmetic sees the value and gives plain results; a change of sign keeps the bits."""

    bits: int
    width: int  # in bits; the first is the sign

    def __new__(cls, bits: int) -> Self:
        make: Any = super().__new__
        number: Self = make(cls, cls.value_of(bits))
        number.bits = bits
        return number

    @staticmethod
    def value_of(bits: int, /) -> float:
        raise NotImplementedError

    def __neg__(self) -> Any:
        return type(self)(self.bits ^ 1 << self.width - 1)

    def __abs__(self) -> Any:
        return type(self)(self.bits & (1 << self.width - 1) - 1)


class Text(Remembered, float):
    """Four characters in a REAL of unknown layout.

    Its value is the word read in sign and magnitude, so it compares and sorts as on System/360 and cannot overflow.
    """

    width = 32

    @staticmethod
    def value_of(bits: int, /) -> float:
        return 2**31 - bits if bits >> 31 else bits


class LongText(Remembered, int):
    """Eight characters in a REAL*8, likewise. A float would not tell apart two that differ only in the last."""

    width = 64

    @staticmethod
    def value_of(bits: int, /) -> int:
        return 2**63 - bits if bits >> 63 else bits

    # Results are floats, like any other REAL*8.

    def __add__(self, other: Any) -> Any:
        return float(int(self) + (int(other) if isinstance(other, int) else other))

    def __mul__(self, other: Any) -> Any:
        return float(self) * float(other)
