"""The 1130's SIN, COS, ATAN and TANH, from Disk Monitor FORTRAN in standard precision.

A number is m * 2**(e - 159), as `split` gives it. The series are summed in fixed point, on 31-bit fractions.
"""

from math import copysign

from fortemu.machines.ibm1130.arithmetic import (
    add,
    cut,
    divide,
    divide_parts,
    from_word,
    join,
    multiply,
    shifted,
    short_product,
    split,
)
from fortemu.machines.ibm1130.library import exp

HALF_PI = from_word(0x6487ED81)
TWO_OVER_PI = 0x517CC1B7  # times 2**31
# With u = 4z, sin(2*pi*z) = 8z * SINE(u*u) and atan(z) = 2z * ARCTANGENT(u*u). Coefficients are times 2**31.
SINE = (0x00027C2B, -0x004C94CF, 0x0519A3C3, -0x29577867, 0x6487ED4F)
ARCTANGENT = (-0x000086F1, 0x000CC6EB, -0x01555458, 0x40000000)
# The least argument (e, then the top of m), an angle and its tangent: about 77, 51 and 26 degrees
SECTORS = (
    (0x824272, from_word(0x562B5D81), from_word(0x4619BF83)),
    (0x806613, from_word(0x72E47C80), from_word(0x5040E281)),
    (0x7E74DC, from_word(0x72E47C7F), from_word(0x7B48797F)),
)


def sin(x: float, /) -> float:
    """z is the angle in turns, folded to within a quarter turn of zero."""
    m, e = split(x)
    if e < 112:
        return x
    if e > 151:  # no digit is left after the point
        return 0.0
    y = short_product(TWO_OVER_PI, m)
    if e < 129:
        z = join(y, e - 2)
    else:
        y = _wrapped(y << e - 129)  # whole turns fall off the top
        z = join(y if -(2**30) <= y < 2**30 else _wrapped(2**31 - y), 127)
    if abs(z) >= 0.25:  # the library built an instruction that does not exist; this is what it should have given
        return copysign(1.0, z)
    sine = multiply(join(_series(SINE, z), 131), cut(z))
    return sine if abs(sine) < 1 else copysign(1.0, sine)


def cos(x: float, /) -> float:
    """sin(x + pi/2), so COS(0.) is not quite 1."""
    return sin(add(x, HALF_PI))


def atan(x: float, /) -> float:
    """atan(a) = A + atan((a - B)/(a*B + 1)), where B = tan(A) and A is the middle of the sector."""
    a = abs(x)
    if a >= 2.0**125:  # the library built an instruction that does not exist; this is what it should have given
        return copysign(HALF_PI, x)
    m, e = split(a)
    for least, angle, tangent in SECTORS:
        if e << 16 | m >> 16 >= least:
            z = divide(add(a, -tangent), cut(add(multiply(a, tangent), 1.0)))
            return copysign(add(_small_arctangent(z), angle), x)
    return copysign(_small_arctangent(a), x)


def _small_arctangent(z: float) -> float:
    m, e = split(z)
    if e < 111:
        return z
    return join(short_product(m, _series(ARCTANGENT, z) >> 8 << 8), e + 1)  # the factor is stored, not normalised


def tanh(x: float, /) -> float:
    """(t - 2)/t, where t = exp(2x) + 1. The divisor is stored, so the dividend is first corrected for its lost bits."""
    if abs(x) >= 16:
        return copysign(1.0, x)
    t = add(exp(2 * x), 1.0)
    (m, _), (n, e) = split(t), split(add(t, -2.0))
    correction = (m & 0xFF) * abs(n >> 16) // (m >> 16)
    return divide_parts(n + correction if n < 0 else n - correction, e, *split(cut(t)))


def _series(coefficients: tuple[int, ...], z: float) -> int:
    m, e = split(z)
    u = shifted(m, max(126 - e, 0))
    w, total = short_product(u, u), coefficients[0]
    for coefficient in coefficients[1:]:
        total = short_product(total, w) + coefficient
    return total


def _wrapped(n: int) -> int:
    return (n + 2**31) % 2**32 - 2**31
