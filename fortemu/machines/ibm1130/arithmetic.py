"""The 1130's floating point, which is all library code on 16-bit words.

A real is m * 2**(e - 159), with 2**30 <= |m| < 2**31 and 0 <= e <= 255.
A result keeps 31 bits of m in the accumulator; storing it leaves 23.
"""

from math import frexp, ldexp, trunc
from typing import Any, TypeVar

import numpy as np

from fortemu.machines import faults

Mantissa = TypeVar("Mantissa", int, np.ndarray[Any, np.dtype[Any]])  # one m, or an array of them

LARGEST = ldexp(2**31 - 1, 255 - 159)


def split(x: float) -> tuple[int, int]:
    fraction, exponent = frexp(x)
    return (int(fraction * 2**31), exponent + 128) if x else (0, 0)


def join(m: int, e: int) -> float:
    """Normalise (m, e), and check its range. A carry out of m loses its last bit, rounding down."""
    if abs(m) >= 2**31:
        m, e = m >> 1, e + 1
    normalised = e - 31 + abs(m).bit_length()
    if m == 0:
        return 0.0
    if normalised < 0:
        return faults.recover(faults.underflow(), 0.0)  # zero has no sign here
    if normalised > 255:
        return faults.recover(faults.overflow(), LARGEST if m > 0 else -LARGEST)
    return ldexp(m, e - 159)


def from_word(word: int) -> float:
    mantissa = (word >> 8) - (word >> 31 << 24)
    return ldexp(mantissa, (word & 0xFF) - 151)


def to_word(x: float) -> int:
    m, e = split(x)
    return m & 0xFFFFFF00 | e


def shifted(m: int, bits: int) -> int:
    """m / 2**bits, towards zero."""
    return m >> bits if m >= 0 else -(-m >> bits)


def short_product(a: Mantissa, b: Mantissa) -> Mantissa:
    """The product of two 31-bit fractions, without the product of their low words.

    With a = ah * 2**16 + al, and b likewise: a b / 2**31 is nearly 2 (ah bh + al bh / 2**16 + bl ah / 2**16).
    """
    a_high, b_high = a >> 16, b >> 16
    half = a_high * b_high + (((a & 0xFFFF) >> 1) * b_high >> 15) + (((b & 0xFFFF) >> 1) * a_high >> 15)
    product: Mantissa = 2 * half
    return product


def cut(x: float, /) -> float:
    fraction, exponent = frexp(x)
    return ldexp(int(fraction * 2**23), exponent - 23)


def add(x: float, y: float, /) -> float:
    """FADD. The smaller is shifted into line with no guard bit."""
    exponent = frexp(x if abs(x) > abs(y) else y)[1]
    last_place = ldexp(1.0, exponent - 31)
    return join(trunc(x / last_place) + trunc(y / last_place), exponent + 128)


def multiply(x: float, y: float, /) -> float:
    """FMPY. Commutative, but (-x)*y may differ from -(x*y)."""
    (a, ea), (b, eb) = split(x), split(y)
    return join(short_product(a, b), ea + eb - 128)


def divide(x: float, y: float, /) -> float:
    if y == 0:
        return faults.recover(faults.division_by_zero(), x)
    (a, ea), (b, eb) = split(x), split(y)
    return divide_parts(a, ea, b, eb)


def divide_parts(a: int, ea: int, b: int, eb: int) -> float:
    return join(quotient(a, b), ea - eb + 129)


def quotient(a: Mantissa, b: Mantissa) -> Mantissa:
    """FDIV. The hardware divides only by one word, so with b = bh * 2**16 + bl it takes

        a / b = (a - ah * bl / bh) / (bh * 2**16), nearly

    and divides twice by bh, for the quotient's upper word and then for its lower. The corrected dividend
    is first quartered, so that the upper quotient fits a word.
    """
    high = b >> 16
    correction, rest = _divided(((b & 0xFFFF) >> 2) * (a >> 16), high)
    dividend = (a - 4 * correction + ((rest & 0xFFFF) >> 14)) >> 2
    upper, rest = _divided(dividend + (abs(dividend) == 2**29), high)
    lower, rest = _divided(rest << 15, high)
    m: Mantissa = (upper << 16) + 2 * lower + (rest < 0)
    return m


def _divided(a: Any, b: Any) -> tuple[Any, Any]:
    """The quotient, towards zero, and the remainder."""
    whole = abs(a) // abs(b) * (1 - 2 * ((a ^ b) < 0))
    return whole, a - b * whole
