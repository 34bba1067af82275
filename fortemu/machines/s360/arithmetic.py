"""REAL*4 arithmetic: six hexadecimal digits, cut and never rounded.

A word is a sign bit, a 7-bit characteristic c and six digits f, and is worth f * 16**(c - 70).
A float64 holds every product exactly, and every quotient closely enough, so each operation is done
in float64 and chopped once. Addition first drops what the machine would shift past its guard digit.
"""

from math import copysign, frexp, ldexp, trunc

from fortemu.machines import faults
from fortemu.machines.s360.words import AddedAsWords, Unnormalised

# Binary exponents, as frexp counts them, of the numbers from 16**-65 to just under 16**63.
EXPONENTS = range(-259, 253)
LARGEST = ldexp(0xFFFFFF, 228)  # the word 7FFFFFFF


def _last_place(exponent: int) -> float:
    if exponent not in EXPONENTS:
        return 0.0  # dividing by this is the check for overflow and underflow
    return ldexp(1.0, (exponent + 3) // 4 * 4 - 24)


# The value of the sixth digit, by exponent. The negative ones count from the end, as Python's indices do.
_LAST_PLACE = [_last_place(exponent) for exponent in (*range(520), *range(-580, 0))]


def last_place(x: float) -> float:
    return _LAST_PLACE[frexp(x)[1]]


def chop(x: float) -> float:
    unit = _LAST_PLACE[frexp(x)[1]]
    try:
        return unit * trunc(x / unit)
    except ZeroDivisionError:
        return faults.out_of_range(x, LARGEST)


# The operations repeat chop, which saves a quarter of their time.


def add(a: float, b: float, /) -> float:
    try:
        x = a + b
    except AddedAsWords as added:  # an operand is not normalised
        total: float = added.total
        return total
    if a * b < 0.0:  # with like signs, the digits past the guard digit would be chopped anyway
        if a * x < 0.0:  # b is the larger
            a, b = b, a
        guard = _LAST_PLACE[frexp(a)[1]] * 0.0625
        x = a + guard * trunc(b / guard)
    unit = _LAST_PLACE[frexp(x)[1]]
    try:
        return unit * trunc(x / unit)
    except ZeroDivisionError:
        return faults.out_of_range(x, LARGEST)


def multiply(a: float, b: float, /) -> float:
    x = a * b
    unit = _LAST_PLACE[frexp(x)[1]]
    try:
        return unit * trunc(x / unit)
    except ZeroDivisionError:
        return faults.out_of_range(x, LARGEST)


def divide(a: float, b: float, /) -> float:
    if b == 0.0:
        return faults.recover(faults.division_by_zero(), a)
    x = a / b
    unit = _LAST_PLACE[frexp(x)[1]]
    try:
        return unit * trunc(x / unit)
    except ZeroDivisionError:
        return faults.out_of_range(x, LARGEST)


def from_word(word: int) -> float:
    magnitude = ldexp(word & 0xFFFFFF, 4 * ((word >> 24 & 0x7F) - 70))
    return -magnitude if word >> 31 else magnitude


def to_word(x: float) -> int:
    if isinstance(x, Unnormalised):
        return x.bits
    characteristic = (frexp(x)[1] + 3) // 4 + 64
    magnitude = characteristic << 24 | int(abs(x) / last_place(x)) if x else 0
    return (copysign(1.0, x) < 0) << 31 | magnitude
