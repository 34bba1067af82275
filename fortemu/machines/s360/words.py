"""Addition on the bits of two words, for operands that are not normalised.

A word is a sign, a 7-bit characteristic c and a fraction f of n hexadecimal digits, worth f * 16**(c - 64 - n).
It is unnormalised if f begins with 0. Multiply and divide normalise their operands first, so they need only the
values. Add and compare line the fractions up by c as it stands, and so lose more digits than the values would.
"""

from typing import Any

from fortemu.machines import faults
from fortemu.machines.remembered import Remembered


def is_plain(word: int, digits: int) -> bool:
    """Normalised, or true zero."""
    return word == 0 or word >> 4 * digits - 4 & 0xF != 0


def add(a: int, b: int, digits: int, *, normalise: bool = True) -> int:
    total, characteristic = _aligned_sum(a, b, digits)
    sign, fraction = (total < 0) << 4 * digits + 7, abs(total)
    spare = digits + 1 - (fraction.bit_length() + 3) // 4  # leading zeros, or -1 after a carry
    if spare < 0:
        fraction, characteristic = fraction >> 4, characteristic + 1
    elif normalise:
        fraction, characteristic = fraction << 4 * spare, characteristic - spare
    fraction >>= 4  # the guard digit
    if fraction == 0:
        return 0
    if characteristic > 127:
        return faults.recover(faults.overflow(), sign | (1 << 4 * digits + 7) - 1)
    if characteristic < 0:
        return faults.recover(faults.underflow(), sign)
    return sign | characteristic << 4 * digits | fraction


def _aligned_sum(a: int, b: int, digits: int) -> tuple[int, int]:
    """The signed sum of the fractions, with one guard digit, and the greater characteristic."""
    bits = 4 * digits
    greater = max(a >> bits & 0x7F, b >> bits & 0x7F)
    total = 0
    for word in (a, b):
        fraction = (word & (1 << bits) - 1) << 4 >> 4 * (greater - (word >> bits & 0x7F))
        total += -fraction if word >> bits + 7 else fraction
    return total, greater


class AddedAsWords(Exception):
    """How `+` on an Unnormalised hands back the machine's sum. Ordinary sums thus pay nothing for a check."""

    def __init__(self, total: Any) -> None:
        self.total = total


class Unnormalised(Remembered):
    """An unnormalised number of either precision. It adds and compares as the hardware did."""

    digits: int

    @staticmethod
    def word_of(number: Any, /) -> int:
        raise NotImplementedError

    @staticmethod
    def number_of(word: int, /) -> Any:
        raise NotImplementedError

    def __add__(self, other: Any) -> Any:
        raise AddedAsWords(self.number_of(add(self.bits, self.word_of(other), self.digits)))

    __radd__ = __add__

    def _minus(self, other: Any) -> int:
        return _aligned_sum(self.bits, self.word_of(-other), self.digits)[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, int | float) and self._minus(other) == 0

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: Any) -> bool:
        return self._minus(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._minus(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._minus(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._minus(other) >= 0

    def __hash__(self) -> int:
        return hash(self.value_of(self.bits))
