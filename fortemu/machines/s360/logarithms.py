"""ALOG and EXP as IBM wrote them, in 1966 and for release 21. Neither is correctly rounded."""

from math import copysign, frexp, ldexp

from fortemu.machines import faults
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import LARGEST, add, chop, divide, from_word, last_place, multiply, to_word

ROOT_HALF = from_word(0x40B504F3)
LN_2 = from_word(0x40B17219)
LOG10_E = from_word(0x406F2DED)
RATIONAL_21 = (from_word(0x408D8BC7), from_word(0x416A298C))
POLYNOMIAL_1966 = tuple(map(from_word, (0x4048157B, 0x4047973F, 0x40667685, 0x40AAAA71)))

EXP_LARGEST, EXP_SMALLEST = from_word(0x42AEAC4F), from_word(0xC2B437E0)  # 174.673, -180.218
FOUR_LOG2_E_21 = long.from_word(0x415C551D94AE0BF8)
LOG2_E_1966 = 0x5C551D95


def log_release_21(x: float, /) -> float:
    if x <= 0:
        return faults.logarithm_of_magnitude(x, log_release_21, LARGEST)
    return long.to_short(long_log_release_21(x))


def long_log_release_21(x: float) -> int:
    """All 14 digits that ALOG leaves in its register, for x > 0. CLOG uses them."""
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
    if x > EXP_LARGEST:
        return faults.recover(faults.large_exponential(x), LARGEST)
    if x <= EXP_SMALLEST:
        return faults.recover(faults.underflow(), 0.0)
    scaled = long.multiply(long.from_short(abs(x)), FOUR_LOG2_E_21) >> (long.POINT - 28)
    sixteens, twos, v = _reduce(-scaled - 1 if x > 0 and scaled else scaled)
    return _assemble(sixteens, ((((v >> 5) + 2**25) >> twos) + 1) >> 1)


def exp_1966(x: float, /) -> float:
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
    """Split a fixed-point power of 1/2 into sixteens, twos, and a continued fraction for the rest."""
    r = (n % 2**30) >> 2
    u = r * r >> 32
    t = u + 0x576AE119
    q = ((0x269F8E6B << 32) + r * r % 2**32) // t
    b = ((q - r) >> 1) - 0x4FA3031D + (-0x46FA6FFD * u >> 32)
    return n >> 32, (n >> 30) % 4, -(((r >> 2 << 32) + t) // -b)


def _assemble(sixteens: int, fraction: int) -> float:
    return chop(ldexp(min(fraction, 2**24), -4 * sixteens - 24))
