"""SQRT as IBM wrote it (IHCSSQRT): a first guess made with integers, and two Newton steps.

Write the argument as x * 16**(2k), with 1/256 <= x < 1. Its root is sqrt(x) * 16**k, and sqrt(x) lies between 1/16
and 1. So the steps are followed here in fixed point: a root counts units of 2**-29 and x units of 2**-58, which
makes x // y a root's worth again, and cutting to six hexadecimal digits is a mask. Only operators are used, so
one body serves ints and int arrays.
"""

from collections.abc import Callable
from math import frexp, ldexp, trunc
from typing import Any

import numpy as np

from fortemu.machines import faults
from fortemu.machines.base import Floats, elementwise

POINT = 29  # seven digits, and one bit more for a half
LAST_PLACE = 1 << (POINT - 24)
# By `n >> FIRST_DIGIT`, the mask that keeps six digits: of a number below 1/16, below 1, and from 1 up.
FIRST_DIGIT = POINT - 4
SIX_DIGITS = [-LAST_PLACE // 16, *[-LAST_PLACE] * 15, *[-LAST_PLACE * 16] * 32]
ARGUMENT_SHIFT = 2 * POINT - 24


def _steps_of_release_21(x: Any, y: Any, keep: Any) -> Any:
    """u = (x/y + y) / 2;  q = x/u;  root = q + (v - q) / 2, where v is u and one last place."""
    q = x // y
    twice = (q & keep[q >> FIRST_DIGIT]) + y
    u = (twice & keep[twice >> FIRST_DIGIT]) >> 1
    u &= keep[u >> FIRST_DIGIT]
    q = x // u
    kept = keep[q >> FIRST_DIGIT]
    q &= kept
    v = u + LAST_PLACE & -LAST_PLACE  # one last place more, to round, and not normalised
    v &= keep[v >> FIRST_DIGIT]
    root = q + (abs(v - q) >> 1 & kept >> 4) * ((v > q) * 2 - 1)  # the sum keeps one guard digit
    return root & keep[root >> FIRST_DIGIT]


def _steps_of_1966(x: Any, y: Any, keep: Any) -> Any:
    """u = (x/y + y) / 2;  q = x/u;  root = u + (q - u) / 2."""
    q = x // y
    twice = (q & keep[q >> FIRST_DIGIT]) + y
    kept = keep[twice >> FIRST_DIGIT]
    u = twice >> 1 & kept  # the original HALVE does not normalise, so u stays aligned as the sum was
    q = x // u
    q &= keep[q >> FIRST_DIGIT]
    root = u + (abs(q - u) >> 1 & kept >> 4) * ((q > u) * 2 - 1)  # the half is cut at the guard digit, towards zero
    return root & keep[root >> FIRST_DIGIT]


Guess = tuple[int, int, int]


class Routine:
    """The first guess is y = A - B / (f + C), where f is the argument's fraction, from 1/16 to 1.

    With an even power of 16 that is near sqrt(f), and with an odd one near sqrt(f / 16). The constants are IBM's
    integers: A counts units of 2**-24, B of 2**-20 and C of 2**-28.
    """

    def __init__(self, even: Guess, odd: Guess, steps: Callable[[Any, Any, Any], Any], has_fix_up: bool) -> None:
        self._has_fix_up = has_fix_up
        self._steps = steps
        self._by_exponent = []  # of 16; the negative ones count from the end, as Python's indices do
        for sixteens in (*range(64), *range(-64, 0)):
            is_odd = sixteens & 1
            a, b, c = odd if is_odd else even
            # From the argument to its fraction in units of 2**-24, and from a root in fixed point to its value
            scales = ldexp(1.0, 24 - 4 * sixteens), ldexp(1.0, 2 * (sixteens + is_odd) - POINT)
            self._by_exponent.append((*scales, a + 1, b << 32, c, ARGUMENT_SHIFT - 4 * is_odd))
        self._table = np.array(self._by_exponent).T

    def of_scalar(self, x: float, /) -> float:
        if x <= 0.0:
            if x == 0.0:
                return 0.0
            if not self._has_fix_up:
                raise faults.negative_root(x)
            x = faults.recover(faults.negative_root(x), -x)
        to_fraction, to_root, a, b, c, shift = self._by_exponent[(frexp(x)[1] + 3) >> 2]
        fraction = trunc(x * to_fraction)
        root: int = self._steps(fraction << shift, (a - b // (16 * fraction + c)) * LAST_PLACE, SIX_DIGITS)
        return to_root * root

    def of_array(self, x: Floats, /) -> Floats:
        if (x < 0).any():
            return elementwise(self.of_scalar, x)
        nonzero = np.where(x > 0, x, 1.0)
        columns = self._table[:, (np.frexp(nonzero)[1] + 3) >> 2]
        (to_fraction, to_root), (a, b, c, shift) = columns[:2], columns[2:].astype(np.int64)
        fraction = (nonzero * to_fraction).astype(np.int64)
        roots = self._steps(fraction << shift, (a - b // (16 * fraction + c)) * LAST_PLACE, np.array(SIX_DIGITS))
        return np.where(x > 0, to_root * roots, 0.0)


RELEASE_21 = Routine(
    even=(0x1AE7D00, 0x149FA2, 0xD73F185),  # 1.681595, 1.288973, 0.840807
    odd=(0x06B9F40, 0x0527E8, 0xD73F185),  # 0.420399, 0.322243, 0.840807
    steps=_steps_of_release_21,
    has_fix_up=True,
)
OF_1966 = Routine(
    even=(0x1CE9FE0, 0x193C83, 0xF44546F),  # 1.807127, 1.577273, 0.954182
    odd=(0x06DC580, 0x057D15, 0xE0A7419),  # 0.428795, 0.343038, 0.877552
    steps=_steps_of_1966,
    has_fix_up=False,
)
