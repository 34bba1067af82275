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

# What a product keeps in a sum depends only on the gap from its own exponent up to its partner's power of sixteen.
# _OWN + _PARTNERS is that gap, plus 1400 to make it an index. A product that underflows gets a gap that keeps nothing.
_OWN = np.where(_exponents < EXPONENTS.start, 3000, 1400 - _exponents)
_PARTNERS = 4 * _sixteens
_gaps = np.arange(4000) - 1400
_lost = np.maximum(29 + _gaps % 4, 25 + _gaps)  # by its own chop, or past the partner's guard digit
_KEPT_IN_SUM = np.where(_lost > 52, 0, np.int64(-1) << np.minimum(_lost, 52))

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
    scale = _IN_GUARD_DIGITS[np.maximum(abs(a), abs(b)).view(_BITS) >> _FRACTION_BITS]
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
    factors, products, sums = np.zeros((2, 2, length)), np.zeros((2, 2, length)), np.zeros((2, length))
    (u_cosine, u_sine), (v_sine, v_cosine) = factors
    (of_u, of_v), by_result = products, products.swapaxes(0, 1)
    bits, sum_bits = products.view(_BITS), sums.view(_BITS)
    all_tops, sum_tops = np.zeros((3, 2, length), _BITS), np.zeros_like(sum_bits)
    tops, partner_tops = all_tops[:2], all_tops[1:]  # u, v, u: a reversed view would index three times slower
    u_tops, _, u_tops_again = all_tops

    def rotate(rows: Floats, cosine: float, sine: float) -> Floats:
        u_cosine.fill(cosine)
        u_sine.fill(sine)
        v_sine.fill(-sine)
        v_cosine.fill(cosine)
        by_result[...] = rows
        np.multiply(products, factors, products)
        np.right_shift(bits, _FRACTION_BITS, tops)
        u_tops_again[...] = u_tops
        np.bitwise_and(bits, _KEPT_IN_SUM[_OWN[tops] + _PARTNERS[partner_tops]], bits)
        np.add(of_u, of_v, sums)
        np.bitwise_and(sum_bits, _KEPT_BITS[np.right_shift(sum_bits, _FRACTION_BITS, sum_tops)], sum_bits)
        return sums

    return rotate
