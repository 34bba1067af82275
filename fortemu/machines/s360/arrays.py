"""REAL*4 arithmetic on whole arrays. Chopping is a mask on each float64's bits, looked up by its exponent.

A float64 is f * 2**e, with 1/2 <= f < 1 and 53 bits in f. System/360 counts the same number in units of 16**s,
where s = ceil(e / 4), so its first hexadecimal digit has 4s - e leading zeros and its six digits hold
24 - (4s - e) bits. Chopping therefore clears the float64's last 29 + (-e mod 4) bits.

An element that overflows or underflows is left to the scalar arithmetic, which reports it and fixes it up.
"""

import numpy as np

from fortemu.machines.base import Floats, Rotator, elementwise
from fortemu.machines.s360 import arithmetic
from fortemu.machines.s360.arithmetic import EXPONENTS

# The tables are indexed by a float64's top 12 bits, as a signed number, so the sign picks one of two halves.
_exponents = np.tile(np.arange(2048, dtype=np.int64) - 1022, 2)  # e
_sixteens = (np.clip(_exponents, EXPONENTS.start, EXPONENTS.stop) + 3) // 4  # s
_is_zero = _exponents == -1022
_in_range = (_exponents >= EXPONENTS.start) & (_exponents < EXPONENTS.stop)
# A mask of 0 marks a number out of range. Zero's mask is 1, which clears its sign as the machine does.
_KEPT_BITS = np.where(_in_range, np.int64(-1) << 29 + -_exponents % 4, _is_zero)
_IN_GUARD_DIGITS = np.ldexp(1.0, (28 - 4 * _sixteens).astype(np.intc))  # 16**(7 - s) makes the seventh digit a unit

# A product that is added to a partner loses bits twice: to its own chop, and past the partner's guard digit.
# Both depend only on the gap 4s' - e, from its own exponent up to the partner's power of sixteen.
_GAP_BIAS = 600  # makes every gap an index
_gaps = np.arange(2 * _GAP_BIAS, dtype=np.int64) - _GAP_BIAS
_lost = np.maximum(29 + _gaps % 4, 25 + _gaps)
_KEPT_IN_SUM = np.where(_lost > 52, 0, np.int64(-1) << np.minimum(_lost, 52))
# _OWN + _PARTNERS is the index. It is past the table's end if the product, or its sum, might leave the range.
_is_safe = (_exponents >= EXPONENTS.start + 32) & (_exponents < EXPONENTS.stop - 1)
_OWN = np.where(_is_safe, _GAP_BIAS - _exponents, np.where(_is_zero, _GAP_BIAS, 10 * _GAP_BIAS))
_PARTNERS = 4 * _sixteens

_FRACTION_BITS = np.array(52, dtype=np.int64)  # numpy takes this faster than an int
_BITS, _FLOATS = np.dtype(np.int64), np.dtype(np.float64)


def chop(x: Floats) -> Floats:
    bits = x.view(_BITS)
    masks = _KEPT_BITS[bits >> _FRACTION_BITS]
    chopped: Floats = (bits & masks).view(_FLOATS)
    if np.count_nonzero(masks) < masks.size:
        chopped, at_fault = np.array(chopped), masks == 0
        chopped[at_fault] = elementwise(arithmetic.chop, x[at_fault])
    return chopped


def add(a: Floats, b: Floats, /) -> Floats:
    scale = _IN_GUARD_DIGITS[np.maximum(abs(a), abs(b)).view(_BITS) >> _FRACTION_BITS]
    return chop((np.trunc(a * scale) + np.trunc(b * scale)) / scale)


def multiply(a: Floats, b: Floats, /) -> Floats:
    return chop(a * b)


def divide(a: Floats, b: Floats, /) -> Floats:
    if np.count_nonzero(b) < b.size:
        return elementwise(arithmetic.divide, a, b)
    return chop(a / b)


def rotator(length: int, unfused: Rotator) -> Rotator:
    """`multiply` and `add` as above, fused and in buffers made once. A large ITERIM job spends most of its time here.

    On this machine v * -sine is exactly -(v * sine). Near the ends of the range, `unfused` does the work.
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
        try:
            np.bitwise_and(bits, _KEPT_IN_SUM[_OWN[tops] + _PARTNERS[partner_tops]], bits)
        except IndexError:
            return unfused(rows, cosine, sine)
        np.add(of_u, of_v, sums)
        np.bitwise_and(sum_bits, _KEPT_BITS[np.right_shift(sum_bits, _FRACTION_BITS, sum_tops)], sum_bits)
        return sums

    return rotate
