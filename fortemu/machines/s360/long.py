"""REAL*8 arithmetic, which only the library uses. Its 56 bits do not fit a float64.

A long number is a Python int: its value times 2**POINT, far enough left for the smallest of them.
"""

from math import ldexp

POINT = 512
ONE = 1 << POINT
DIGITS = 14


def from_word(word: int) -> int:
    """From the 64 bits of a positive REAL*8."""
    return (word & (1 << 56) - 1) << (POINT + 4 * ((word >> 56) - 64 - DIGITS))


def from_short(x: float) -> int:
    """From a REAL*4, or from the exact product of two."""
    return int(ldexp(x, POINT))


def to_short(n: int) -> float:
    return cut(n, 6) / ONE


def characteristic(n: int) -> int:
    return (abs(n).bit_length() + 3 - POINT) // 4 + 64


def cut(n: int, digits: int = DIGITS) -> int:
    return _without_bits(n, _lost_bits(n, digits))


def add(a: int, b: int) -> int:
    lost = _lost_bits(max(abs(a), abs(b)), DIGITS + 1)  # one guard digit
    return cut(_without_bits(a, lost) + _without_bits(b, lost))


def multiply(a: int, b: int) -> int:
    return cut(a * b) >> POINT


def divide(a: int, b: int) -> int:
    """For positive numbers."""
    return cut((a << POINT) // b)


def _lost_bits(n: int, digits: int) -> int:
    return max(0, (abs(n).bit_length() + 3) // 4 * 4 - 4 * digits)


def _without_bits(n: int, count: int) -> int:
    return n >> count << count if n >= 0 else -(-n >> count << count)
