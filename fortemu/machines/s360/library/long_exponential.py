"""DEXP.

Write exp(x) = 2**(-j/16) * exp(r), with j whole and r between -log(2)/16 and 0. A polynomial gives exp(r),
a table gives the sixteenths, and the rest of j halves the result and lowers its characteristic.
"""

from math import trunc

from fortemu.machines import faults
from fortemu.machines.s360 import arithmetic
from fortemu.machines.s360.library.width import LONG, wide
from fortemu.machines.s360.long import LARGEST, ONE, POINT, add, cut, divide, multiply
from fortemu.machines.s360.precisions import high, short_from_word

HALF, SIXTEENTH = ONE // 2, ONE // 16
LARGEST_ARGUMENT, SMALLEST_ARGUMENT = short_from_word(0x42AEAC4E), short_from_word(0xC2B437DF)  # 174.673, -180.218

LN_2_HEAD = short_from_word(0x40B17218)  # log(2) in two parts, so that the first product is exact
LN_2_TAIL, SIXTEENTH_OF_LN_2 = LONG.numbers("B982E308654361C4 3FB17217F7D1CF7A")
NEGLIGIBLE = short_from_word(0xB2100000)
[LN_2_1966] = LONG.numbers("40B17217F7D1CF79")

# exp(r) - 1 = r * P(r). In 1966 r is in units of log(2).
POLYNOMIAL_21 = LONG.numbers(
    "3E591893 3F2220559A15E158 3FAAAA9D6AC1D734 402AAAAAA794AA99 407FFFFFFFFAB64A 40FFFFFFFFFFFCFC"
)
POLYNOMIAL_1966 = LONG.numbers(
    "3D9E0F1E 3E575D42BB7276D4 3F276553A5F9BC94 3FE35846A61AEE7A 403D7F7BFF0289DE 40B17217F7D1CC79"
)
# 2**(-i/16). Five of those of 1966 are less by one in the last digit.
SIXTEENTHS_21 = LONG.numbers(
    """4110000000000000 40F5257D152486CD 40EAC0C6E7DD243A 40E0CCDEEC2A94E1 40D744FCCAD69D6B 40CE248C151F8481
    40C5672A115506DB 40BD08A39F580C37 40B504F333F9DE65 40AD583EEA42A14B 40A5FED6A9B15139 409EF5326091A112
    409837F0518DB8AA 4091C3D373AB11C4 408B95C1E3EA8BD7 4085AAC367CC487C"""
)
SIXTEENTHS_1966 = [power - (ONE >> 56) * (i in (1, 2, 12, 13, 15)) for i, power in enumerate(SIXTEENTHS_21)]


def dexp_release_21(x: int) -> int:
    short = high(x)
    if short > LARGEST_ARGUMENT:
        return faults.recover(LONG.complaint(252, "EXP", x), LARGEST)
    if short <= SMALLEST_ARGUMENT:
        return faults.recover(faults.underflow(), 0)
    sixteenths = trunc(16 * arithmetic.divide(short, LN_2_HEAD))
    r = add(add(x, -wide(sixteenths / 16, LN_2_HEAD)), -multiply(sixteenths * SIXTEENTH, LN_2_TAIL))
    j = -abs(sixteenths) if r > 0 else abs(sixteenths)
    if r <= -SIXTEENTH_OF_LN_2:
        r, j = add(r, SIXTEENTH_OF_LN_2), j + 1
    while r > 0:
        r, j = add(r, -SIXTEENTH_OF_LN_2), j - 1
    power = SIXTEENTHS_21[j % 16]
    change = r if high(r) > NEGLIGIBLE else multiply(_less_one(POLYNOMIAL_21, r), power)
    return _scaled(add(change, power), j)


def dexp_1966(x: int) -> int:
    if high(x) > LARGEST_ARGUMENT:
        raise LONG.complaint(252, "EXP", x)
    if high(x) <= SMALLEST_ARGUMENT:
        return 0
    y = divide(x, LN_2_1966)
    j = abs(y) >> POINT - 4
    if y < 0:
        r = add(y, j * SIXTEENTH)
    else:
        r, j = add(add(y, -j * SIXTEENTH), -SIXTEENTH), -j - 1
    power = add(add(_less_one(POLYNOMIAL_1966, r), HALF), HALF)
    if j % 16:
        power = SIXTEENTHS_1966[j % 16] if power >= ONE else multiply(power, SIXTEENTHS_1966[j % 16])
    return _scaled(power, j)


def _less_one(coefficients: tuple[int, ...], r: int) -> int:
    """r * P(r). The first product needs only REAL*4."""
    head = add(wide(high(coefficients[0]), high(r)), coefficients[1])
    return multiply(LONG.polynomial((head, *coefficients[2:]), r), r)


def _scaled(power: int, j: int) -> int:
    for _ in range((j >> 4) % 4):
        power = multiply(power, HALF)
    sixteens = j >> 6
    return cut(power >> 4 * sixteens if sixteens >= 0 else power << -4 * sixteens)
