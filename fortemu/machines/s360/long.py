"""REAL*8 arithmetic: fourteen hexadecimal digits, cut and never rounded. Its 56 bits do not fit a float64.

A long number is a Python int: its value times 2**POINT. So Python's own comparisons, minus and abs are right.
Each operation works on the exact magnitude, and cuts it with a mask that is looked up by its length in bits.
"""

from math import copysign

from fortemu.machines import faults
from fortemu.machines.s360.words import AddedAsWords, Unnormalised, is_plain

DIGITS = 14
POINT = 4 * (64 + DIGITS)  # which makes 1 the last digit of the smallest number
ONE = 1 << POINT
SCALE = float(ONE)
FRACTION = (1 << 4 * DIGITS) - 1
SIGN = 1 << 63
LARGEST = FRACTION << 4 * 127


def _masks(digits: int) -> list[int]:
    """By bit length, the mask that keeps so many leading digits. It is 0 for a number out of range."""
    ones = (1 << 4 * digits) - 1 << 4 * DIGITS
    in_range = [ones << 4 * characteristic >> 4 * digits for characteristic in range(128)]
    return [0] * (4 * DIGITS - 3) + [mask for mask in in_range for _ in range(4)] + [0] * 4 * (64 + DIGITS)


_KEPT, _WITH_GUARD, _SHORT = _masks(DIGITS), _masks(DIGITS + 1), _masks(6)


def value_of(word: int) -> int:
    magnitude = (word & FRACTION) << 4 * (word >> 56 & 0x7F)
    return -magnitude if word & SIGN else magnitude


def from_word(word: int) -> int:
    return value_of(word) if is_plain(word, DIGITS) else LongWord(word)


def to_word(n: int) -> int:
    if isinstance(n, LongWord):
        return n.bits
    if not n:
        return 0
    places = characteristic(n)
    return (n < 0) * SIGN | places << 56 | abs(n) >> 4 * places


class LongWord(Unnormalised, int):
    """An unnormalised REAL*8, or minus zero."""

    width, digits = 64, DIGITS
    value_of, word_of, number_of = staticmethod(value_of), staticmethod(to_word), staticmethod(from_word)


MINUS_ZERO = LongWord(SIGN)


def characteristic(n: int) -> int:
    """Of a normalised number that is not zero."""
    return (n.bit_length() + 3) // 4 - DIGITS


def from_short(x: float) -> int:
    """From a normalised REAL*4, or from the exact product of two."""
    return int(x * SCALE) or (MINUS_ZERO if copysign(1.0, x) < 0 else 0)


def to_short(n: int) -> float:
    """The first six digits of a normalised number."""
    if n >= 0:
        return (n & _SHORT[n.bit_length()]) / SCALE
    return (-n & _SHORT[n.bit_length()]) / -SCALE


def from_integer(i: int) -> int:
    return i << POINT


def negate(n: int) -> int:
    return -n if n or type(n) is not int else MINUS_ZERO


def cut(n: int) -> int:
    """An exact value, as the machine keeps it."""
    if n < 0:
        return -(-n & _KEPT[n.bit_length()]) or _fix_up(n, minus=True)
    return n and (n & _KEPT[n.bit_length()] or _fix_up(n, minus=False))


# The operations repeat cut, since they are the inner loop of every DOUBLE PRECISION program.


def add(a: int, b: int) -> int:
    """With unlike signs, the smaller first loses what lies past the larger's guard digit.

    With like signs those digits would be cut from the sum anyway.
    """
    try:
        n = a + b
    except AddedAsWords as added:
        total: int = added.total
        return total
    if n > 0:
        if b < 0:
            n = a - (-b & _WITH_GUARD[a.bit_length()])
        elif a < 0:
            n = b - (-a & _WITH_GUARD[b.bit_length()])
        return n & _KEPT[n.bit_length()] or _fix_up(n, minus=False)
    if not n:
        return 0
    if b > 0:
        n = -a - (b & _WITH_GUARD[a.bit_length()])
    elif a > 0:
        n = -b - (a & _WITH_GUARD[b.bit_length()])
    else:
        n = -n
    return -(n & _KEPT[n.bit_length()]) or _fix_up(n, minus=True)


def multiply(a: int, b: int) -> int:
    n = a * b
    if n > 0:
        n >>= POINT
        return n & _KEPT[n.bit_length()] or _fix_up(n, minus=False)
    if not n:
        return 0
    n = -n >> POINT
    return -(n & _KEPT[n.bit_length()]) or _fix_up(n, minus=True)


def divide(a: int, b: int) -> int:
    if not b:
        return faults.recover(faults.division_by_zero(), a)
    if not a:
        return 0
    if (a < 0) is (b < 0):
        n = (a << POINT) // b
        return n & _KEPT[n.bit_length()] or _fix_up(n, minus=False)
    n = (-a << POINT) // b
    return -(n & _KEPT[n.bit_length()]) or _fix_up(n, minus=True)


def _fix_up(n: int, *, minus: bool) -> int:
    """For a result that is out of range: the largest number, or zero, with the result's sign."""
    if abs(n) > ONE:
        return faults.recover(faults.overflow(), -LARGEST if minus else LARGEST)
    return faults.recover(faults.underflow(), MINUS_ZERO if minus else 0)
