"""REAL*4 arithmetic on whole arrays. Chopping is a mask on each float64's bits, looked up by its exponent."""

import numpy as np

from fortemu.machines import faults
from fortemu.machines.base import Floats, Rotator
from fortemu.machines.s360.arithmetic import EXPONENTS

# The tables are indexed by a float64's top 12 bits, as a signed number, so the sign picks one of two halves.
_exponents = np.tile(np.arange(2048) - 1022, 2)
_sixteens = (np.clip(_exponents, EXPONENTS.start, 1000) + 3) // 4
_KEPT_BITS = np.where(_exponents < EXPONENTS.start, 0, np.int64(-1) << 29 + -_exponents % 4)  # underflow: zero
_IN_GUARD_DIGITS = np.ldexp(1.0, 28 - 4 * _sixteens)
_KEPT_IN_RANGE = _KEPT_BITS[: EXPONENTS.stop + 1022]  # an IndexError from this is the check for overflow

_FRACTION_BITS, _WITHOUT_SIGN = np.array(52), np.array(0x7FF)  # numpy takes these faster than ints
_BITS, _FLOATS = np.dtype(np.int64), np.dtype(np.float64)


def chop(x: Floats) -> Floats:
    bits = x.view(_BITS)
    try:
        chopped: Floats = (bits & _KEPT_IN_RANGE[bits >> _FRACTION_BITS & _WITHOUT_SIGN]).view(_FLOATS)
    except IndexError:
        raise faults.overflow() from None
    return chopped


def add(a: Floats, b: Floats, /) -> Floats:
    scale = np.minimum(
        _IN_GUARD_DIGITS[a.view(_BITS) >> _FRACTION_BITS], _IN_GUARD_DIGITS[b.view(_BITS) >> _FRACTION_BITS]
    )
    return chop((np.trunc(a * scale) + np.trunc(b * scale)) / scale)


def multiply(a: Floats, b: Floats, /) -> Floats:
    return chop(a * b)


def divide(a: Floats, b: Floats, /) -> Floats:
    if not b.all():
        raise faults.division_by_zero()
    return chop(a / b)


def rotator(length: int, /) -> Rotator:
    """`multiply` and `add` as above, fused and in buffers made once. A large ITERIM job spends most of its time here.

    On this machine v * -sine is exactly -(v * sine). Nothing can overflow, since a rotation keeps lengths
    and its angle came from the square of the largest element.
    """
    factors, products, sums = np.zeros(4), np.zeros((2, 2, length)), np.zeros((2, length))
    shaped_factors, bits, (of_u, of_v) = factors.reshape(2, 2, 1), products.view(_BITS), products
    sum_bits, tops, sum_tops = sums.view(_BITS), np.zeros_like(bits), np.zeros(sums.shape, _BITS)
    u_tops, v_tops = tops

    def rotate(rows: Floats, cosine: float, sine: float) -> Floats:
        factors[0] = factors[3] = cosine
        factors[1], factors[2] = sine, -sine
        np.multiply(rows[:, None], shaped_factors, products)
        np.right_shift(bits, _FRACTION_BITS, tops)
        np.bitwise_and(bits, _KEPT_BITS[tops], bits)
        scale = np.minimum(_IN_GUARD_DIGITS[u_tops], _IN_GUARD_DIGITS[v_tops])
        np.multiply(of_u, scale, of_u)
        np.multiply(of_v, scale, of_v)
        np.trunc(products, products)
        np.divide(np.add(of_u, of_v, sums), scale, sums)
        np.bitwise_and(sum_bits, _KEPT_BITS[np.right_shift(sum_bits, _FRACTION_BITS, sum_tops)], sum_bits)
        return sums

    return rotate
