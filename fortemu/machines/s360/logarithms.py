"""ALOG (IHCSLOG) and EXP (IHCSEXP) as IBM wrote them, in 1966 and for release 21. Neither is correctly rounded.

ALOG writes x = (m / a) * 2**N, with m near a power of two, a. Then ln x = N ln 2 + ln(m / a), a sum in REAL*8.

EXP works in integers. It writes e**x as 16**-h * 2**-k * 2**-t, where h and k are whole,
0 <= k < 4 and 0 <= t < 1. Then h gives the characteristic, k is a shift, and a continued fraction gives 2**-t.
"""

from math import copysign, frexp, ldexp

from fortemu.machines import faults
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import LARGEST, add, chop, divide, from_word, last_place, multiply, to_word

ROOT_HALF = from_word(0x40B504F3)
LN_2 = from_word(0x40B17219)
LOG10_E = from_word(0x406F2DED)
RATIONAL_21 = (from_word(0x408D8BC7), from_word(0x416A298C))  # A, B
POLYNOMIAL_1966 = tuple(map(from_word, (0x4048157B, 0x4047973F, 0x40667685, 0x40AAAA71)))  # C4 to C1

EXP_LARGEST, EXP_SMALLEST = from_word(0x42AEAC4F), from_word(0xC2B437E0)  # 174.673, -180.218
FOUR_LOG2_E_21 = long.from_word(0x415C551D94AE0BF8)
LOG2_E_1966 = 0x5C551D95  # in units of 2**-30
EXP_A = 0x576AE119  # 87.417497, in units of 2**-24
EXP_B = 0x269F8E6B  # 617.97227, in units of 2**-20
EXP_C = 0x46FA6FFD  # 0.034657359, in units of 2**-35
EXP_D = 0x4FA3031D  # 9.9545958, in units of 2**-27


def log_release_21(x: float, /) -> float:
    if x <= 0:
        return faults.logarithm_of_magnitude(x, log_release_21, LARGEST)
    return long.to_short(long_log_release_21(x))


def long_log_release_21(x: float) -> int:
    """All 14 digits that ALOG leaves in its register, for x > 0. CLOG uses them.

    With 1/2 <= m < 1, and a = 1 or 1/2, whichever is nearer in ratio:

        z = (m - a) / (m/2 + a/2);  t = A z**2 / (B - z**2);  ln(m / a) = z + t z

    where A = 0.5529141 and B = 6.635143.
    """
    m, twos = frexp(x)
    centre = 1.0
    if m <= ROOT_HALF:
        centre, twos = 0.5, twos - 1
    z = divide(add(m, -centre), add(chop(m / 2), centre / 2))
    w = multiply(z, z)
    t = divide(multiply(w, RATIONAL_21[0]), add(RATIONAL_21[1], -w))
    extended_z = z + copysign(last_place(z) * 15 / 16, z) if z else 0.0  # a seventh digit F
    return _plus_twos(long.add(long.from_short(extended_z), long.from_short(t * z)), twos)


def log_1966(x: float, /) -> float:
    """With m the word's fraction, from 1/16 to 1, and a = 1, 1/4 or 1/16, whichever is nearest in ratio:

        z = (m - a) / (m + a);  ln(m / a) = (C4 z**8 + C3 z**6 + C2 z**4 + C1 z**2) z + z + z

    where C1 to C4 are 0.6666632, 0.4002460, 0.2796516 and 0.2815778.
    """
    if x <= 0:
        raise faults.bad_logarithm(x)
    word = to_word(x)
    m = ldexp(word & 0xFFFFFF, -24)
    shift = 0 if m >= 1 / 2 else 2 if m >= 1 / 8 else 4
    centre = ldexp(1.0, -shift)
    z = divide(add(m, -centre), add(m, centre))
    w = multiply(z, z)
    series = 0.0
    for coefficient in POLYNOMIAL_1966:
        series = multiply(add(series, coefficient), w)
    wide = series * z
    head = add(add(chop(wide), z), z)
    # The register's low half still holds the product's last digits, now under a new exponent.
    tail = abs(wide - chop(wide)) / last_place(wide) * last_place(head)
    return long.to_short(_plus_twos(long.from_short(head + copysign(tail, head)), 4 * ((word >> 24) - 64) - shift))


def _plus_twos(reduced_log: int, twos: int) -> int:
    return long.add(long.from_short(twos * LN_2), reduced_log)


def exp_release_21(x: float, /) -> float:
    """|x| log2 e is a REAL*8 product, cut to units of 2**-30. The fraction is rounded at 2**-25, after its shift."""
    if x > EXP_LARGEST:
        return faults.recover(faults.large_exponential(x), LARGEST)
    if x <= EXP_SMALLEST:
        return faults.recover(faults.underflow(), 0.0)
    scaled = long.multiply(long.from_short(abs(x)), FOUR_LOG2_E_21) >> (long.POINT - 28)
    sixteens, twos, v = _reduce(-scaled - 1 if x > 0 and scaled else scaled)
    return _assemble(sixteens, ((((v >> 5) + 2**25) >> twos) + 1) >> 1)


def exp_1966(x: float, /) -> float:
    """|x| log2 e is an integer product, cut to units of 2**-30. Below 16**-7 in magnitude, x gives 1."""
    if x > EXP_LARGEST:
        raise faults.large_exponential(x)
    if x <= EXP_SMALLEST:
        return 0.0
    characteristic, fraction = divmod(to_word(abs(x)), 1 << 24)
    if characteristic <= 57:
        return 1.0
    scaled = (128 * fraction * LOG2_E_1966) >> (287 - 4 * characteristic)
    sixteens, twos, v = _reduce(-scaled - 1 if x > 0 else scaled)
    return _assemble(sixteens, (((v + 2**30) >> twos) + 32) >> 6)


def _reduce(n: int) -> tuple[int, int, int]:
    """h, k, and 2**-t - 1 in units of 2**-30, from n = -x log2 e = 4h + k + t in the same units.

    2**-t - 1 = 2t / (B / (t**2 + A) - t - D - C t**2)
    """
    t = (n % 2**30) >> 2  # in units of 2**-28
    square = t * t >> 32  # 2**-24
    divisor = square + EXP_A  # 2**-24
    quotient = ((EXP_B << 32) + t * t % 2**32) // divisor  # 2**-28; the register's low half still holds t * t's
    denominator = ((quotient - t) >> 1) - EXP_D + (-EXP_C * square >> 32)  # 2**-27, and negative
    return n >> 32, (n >> 30) % 4, -(((t >> 2 << 32) + divisor) // -denominator)


def _assemble(sixteens: int, fraction: int) -> float:
    """16**-h times a fraction in units of 2**-24."""
    return chop(ldexp(min(fraction, 2**24), -4 * sixteens - 24))
