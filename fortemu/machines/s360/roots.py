"""SQRT as IBM wrote it: a first guess made with integers, and two Newton steps.

Both generations pass through unnormalised words, whose characteristic decides how the next sum is
aligned. So a `place`, the value of a word's sixth digit, is carried beside such a value.
"""

from functools import lru_cache
from math import fmod, ldexp, ulp

from fortemu.machines import faults
from fortemu.machines.s360.arithmetic import CHARACTERISTIC, LAST_PLACE, add, chop

# (A, B, C) of the first guess, for an even and for an odd characteristic
GUESS_RELEASE_21 = ((0x21AE7D00, 0x00149FA2, 0x0D73F185), (0x206B9F40, 0x000527E8, 0x0D73F185))
GUESS_1966 = ((0x21CE9FE0, 0x00193C83, 0x0F44546F), (0x206DC580, 0x00057D15, 0x0E0A7419))

# Late in Jacobi's method the same few arguments near 1 come back again and again.
remembered = lru_cache(maxsize=1024)


@remembered
def sqrt_release_21(x: float, /) -> float:
    if x <= 0:
        return _not_positive(x)
    y, y_place = _first_guess(x, GUESS_RELEASE_21)
    u = chop(_add_unnormalised(chop(x / y), y, y_place)[0] / 2)
    q = chop(x / u)
    v, v_place = _add_unnormalised(u, y_place, y_place)  # one last place more, to round
    return add(chop(_add_at(v, v_place, -q) / 2), q)


@remembered
def sqrt_1966(x: float, /) -> float:
    if x <= 0:
        return _not_positive(x)
    y, y_place = _first_guess(x, GUESS_1966)
    u, u_place = _halve(_add_at(y, y_place, chop(x / y)))
    correction, _ = _halve(_add_at(-u, u_place, chop(x / u)))
    return _add_at(u, u_place, correction)


def _not_positive(x: float) -> float:
    if x < 0:
        raise faults.negative_root(x)
    return 0.0


def _first_guess(x: float, constants: tuple[tuple[int, int, int], ...]) -> tuple[float, float]:
    place = LAST_PLACE[ulp(x)]
    characteristic = CHARACTERISTIC[place]
    a, b, c = constants[characteristic & 1]
    word = ((characteristic + 1) >> 1 << 24) + a + 1 - (b << 32) // (16 * int(x / place) + c)
    place = ldexp(1.0, 4 * ((word >> 24) - 70))
    return (word & 0xFFFFFF) * place, place


def _halve(x: float) -> tuple[float, float]:
    """The original HALVE instruction: shift the fraction one bit right, and do not normalise."""
    place = LAST_PLACE[ulp(x)]
    return (x - fmod(x, 2 * place)) / 2, place


def _add_at(a: float, a_place: float, b: float) -> float:
    """a + b, where a may be unnormalised."""
    guard = max(a_place, LAST_PLACE[ulp(b)]) / 16
    return chop(a - fmod(a, guard) + (b - fmod(b, guard)))


def _add_unnormalised(a: float, b: float, b_place: float) -> tuple[float, float]:
    """The sum of two positive numbers, not shifted left."""
    place = max(LAST_PLACE[ulp(a)], b_place, LAST_PLACE[ulp(a + b)])
    return a + b - fmod(a + b, place), place
