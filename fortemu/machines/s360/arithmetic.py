"""REAL*4 arithmetic: six hexadecimal digits, cut and never rounded.

A float64 holds every product exactly, and every quotient closely enough, so each operation is done
in float64 and chopped once. Addition first drops what the machine would shift past its guard digit.
"""

from math import fmod, ldexp, ulp

import numpy as np

from fortemu.machines import faults
from fortemu.machines.base import Floats

# Binary exponents, as frexp counts them, of the numbers from 16**-65 to just under 16**63.
EXPONENTS = range(-259, 253)


def _last_place(exponent: int) -> float:
    return ldexp(1.0, -(-exponent // 4) * 4 - 24)


# LAST_PLACE[ulp(x)] is the value of x's sixth digit. A missing key means that x is out of range.
LAST_PLACE = {ldexp(1.0, exponent - 53): _last_place(exponent) for exponent in EXPONENTS}
LAST_PLACE[ulp(0.0)] = _last_place(EXPONENTS[0])


def chop(x: float) -> float:
    try:
        return x - fmod(x, LAST_PLACE[ulp(x)])
    except KeyError:
        return _out_of_range(x)


def _out_of_range(x: float) -> float:
    if abs(x) > 1:
        raise faults.overflow() from None
    return 0.0  # the library's fix-up for underflow


# add and multiply repeat chop's three lines, which saves a third of their time.


def add(a: float, b: float, /) -> float:
    x = a + b
    if a * b < 0:  # with like signs, the digits past the guard digit would be chopped anyway
        if abs(a) < abs(b):
            a, b = b, a
        x = a + (b - fmod(b, LAST_PLACE[ulp(a)] / 16))
    try:
        return x - fmod(x, LAST_PLACE[ulp(x)])
    except KeyError:
        return _out_of_range(x)


def multiply(a: float, b: float, /) -> float:
    x = a * b
    try:
        return x - fmod(x, LAST_PLACE[ulp(x)])
    except KeyError:
        return _out_of_range(x)


def divide(a: float, b: float, /) -> float:
    if b == 0:
        raise faults.division_by_zero()
    return chop(a / b)


def from_word(word: int) -> float:
    magnitude = ldexp(word & 0xFFFFFF, 4 * ((word >> 24 & 0x7F) - 70))
    return -magnitude if word >> 31 else magnitude


def to_word(x: float) -> int:
    if x == 0:
        return 0
    place = LAST_PLACE[ulp(x)]
    return (x < 0) << 31 | CHARACTERISTIC[place] << 24 | int(abs(x) / place)


CHARACTERISTIC = {ldexp(1.0, 4 * (c - 70)): c for c in range(128)}

# The same for arrays, by tables indexed with the float64's exponent field. The tables end at the
# largest number, so that an IndexError means overflow; a mask of 0 makes an underflow zero.
_BIAS = 1022
_fields = np.arange(EXPONENTS.stop + _BIAS)
_IN_RANGE = _fields >= EXPONENTS.start + _BIAS
_hex_exponents = -((_BIAS - np.where(_IN_RANGE, _fields, EXPONENTS.start + _BIAS)) // 4)
_KEPT_BITS = np.where(_IN_RANGE, np.int64(-1) << (29 + 4 * _hex_exponents - (_fields - _BIAS)) % 64, 0)
_GUARD_PLACES = np.ldexp(1.0, 4 * _hex_exponents - 28)
_FRACTION_BITS, _EXPONENT_FIELD = np.array(52), np.array(0x7FF)  # numpy takes these faster than ints
_BITS, _FLOATS = np.dtype(np.int64), np.dtype(np.float64)


def chop_array(x: Floats) -> Floats:
    bits = x.view(_BITS)
    try:
        chopped: Floats = (bits & _KEPT_BITS[bits >> _FRACTION_BITS & _EXPONENT_FIELD]).view(_FLOATS)
    except IndexError:
        raise faults.overflow() from None
    return chopped


def add_arrays(a: Floats, b: Floats, /) -> Floats:
    guard = _GUARD_PLACES[np.maximum(np.abs(a), np.abs(b)).view(_BITS) >> _FRACTION_BITS]
    return chop_array((np.trunc(a / guard) + np.trunc(b / guard)) * guard)


def multiply_arrays(a: Floats, b: Floats, /) -> Floats:
    return chop_array(a * b)


def divide_arrays(a: Floats, b: Floats, /) -> Floats:
    if not b.all():
        raise faults.division_by_zero()
    return chop_array(a / b)
