"""DSQRT: a straight line for a first guess, then Newton's step y = (x/y + y)/2, twice in REAL*4 and twice in REAL*8.

For x = g * 16**s, the line is in g, and the root's power of 16 is half of s, rounded up.
The REAL*8 steps start from a register whose second half still holds the last digits of the guess's product.
"""

from math import ldexp, trunc

from fortemu.machines import faults
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import add, divide, multiply, to_word
from fortemu.machines.s360.library.width import LONG, SHORT, joined, wide
from fortemu.machines.s360.precisions import high, short_from_word

INTERCEPT_21, SLOPE_21 = 0x423A2A, short_from_word(0x48385F07)  # (g + 0.2587) * 0.2202, scaled by 16**8
INTERCEPT_1966, SLOPE_1966 = 0x38E38E, short_from_word(0x40E38E39)  # 2/9 + g * 8/9


def dsqrt_release_21(x: int) -> int:
    if not x:
        return 0
    if x < 0:
        x = faults.recover(LONG.complaint(251, "SQRT", x), -x)
    short = high(x)
    characteristic, g = divmod(to_word(short), 1 << 24)
    eight_below = (characteristic + 49) >> 1  # the root's characteristic, less 8
    last_place = ldexp(1.0, 4 * (eight_below - 70))  # of a REAL*4 with that characteristic
    product = wide(add(g * last_place, INTERCEPT_21 * last_place), SLOPE_21)
    guess = high(product)
    if characteristic % 2 == 0:
        guess = add(guess, guess)
        guess = add(guess, guess)
    y = joined(_two_short_steps(short, guess), long.to_word(product))
    y = long.multiply(long.add(long.divide(x, y), y), long.ONE >> 1)
    # The last step is y + (x/y - y)/2. IBM's two unnormalised sums, less and plus the intercept, cut that half
    # to sixteenths of y's last place and then raise it to a whole number of them.
    difference = long.add(long.divide(x, y), -y)
    places = -(-trunc(16 * multiply(high(difference), 0.5) / last_place) // 16)
    if not places:
        return y
    correction = (abs(places) << 32 | long.to_word(difference) & 0xFFFFFFFF) << 4 * eight_below
    return long.add(y, correction if places > 0 else -correction)


def dsqrt_1966(x: int) -> int:
    if not x:
        return 0
    if x < 0:
        raise LONG.complaint(251, "SQRT", x)
    short = high(x)
    characteristic, g = divmod(to_word(short), 1 << 24)
    of_root = (characteristic + 65) >> 1
    product = wide(SHORT.word(of_root, g), SLOPE_1966)
    guess = add(high(product), SHORT.word(of_root, INTERCEPT_1966))
    if characteristic % 2:
        guess = SHORT.half(SHORT.half(guess))
    y = joined(_two_short_steps(short, guess), long.to_word(product))
    y = long.add(LONG.half(y), LONG.half(long.divide(x, y)))
    return long.add(y, LONG.half(LONG.add_unnormalised(long.divide(x, y), -y)))


def _two_short_steps(x: float, y: float) -> float:
    y = multiply(add(divide(x, y), y), 0.5)
    return multiply(add(divide(x, y), y), 0.5)
