"""The 1130's SQRT, ALOG, EXP and X**I, from Disk Monitor FORTRAN in standard precision."""

from math import ldexp

from fortemu.machines import faults
from fortemu.machines.ibm1130.arithmetic import (
    LARGEST,
    add,
    cut,
    divide,
    from_word,
    join,
    multiply,
    shifted,
    short_product,
    split,
)

# Slope and intercept of SQRT's first guess, for an even and for an odd exponent
ROOT_GUESS = ((0x4A000080, 0x6C00007F), (0x70000080, 0x47544B7F))
NEARLY_ONE = from_word(0x7FFFFF80)
LN_2 = from_word(0x58B90B80)
EXP_SERIES = (0x001C6E72, 0x01EBFBDD, 0x162E42C8, 0)
EIGHTH_ROOTS = (0x45CAE0F4, 0x52FF6B55, 0x62B39509, 0x75606374)  # 2**(-7/8), 2**(-5/8), ...


def sqrt(x: float, /) -> float:
    if x == 0:
        return 0.0
    if x < 0:
        x = faults.mention(faults.negative_root(x), -x)
    m, e = split(x)
    reduced = join(m, 128 - e % 2)
    slope, intercept = map(from_word, ROOT_GUESS[e % 2])
    root = add(multiply(reduced, slope), intercept)
    for _ in range(2):
        root = cut(root)
        root = add(divide(reduced, root), root) / 2
    return join(split(root)[0], (e + 129) >> 1)


def log(x: float, /) -> float:
    if x <= 0:
        return faults.logarithm_of_magnitude(x, log, LARGEST)
    m, e = split(x)
    doubled = int(m >> 16 < 0x5A82)
    z = divide(join((m << doubled) - 2**31, 128), cut(add(join(m, 128 + doubled), NEARLY_ONE)))
    mz, ez = split(z)
    series = 2**30
    if ez >= 110:
        u = shifted(mz, 126 - ez)
        w = short_product(u, u)
        series += short_product(short_product((w >> 10) + 0x033723A6, w) + 0x55549859, w) >> 6
    return add(multiply(e - 128 - doubled, LN_2), cut(multiply(join(series, 130), cut(z))))


def exp(x: float, /) -> float:
    m, e = split(x)
    if e > 142:
        return _exp_out_of_range(x)
    y = short_product(0x5C551D95, m)
    v = y << (e - 125) if e >= 125 else shifted(y, 125 - e)
    z = v % 2**31 - 2**30
    series = 0x00013B49
    for coefficient in EXP_SERIES:
        series = short_product(series, z) + coefficient
    root = EIGHTH_ROOTS[(v >> 31) % 4]
    exponent = (v >> 33) + 129
    if not 0 <= exponent <= 255:
        return _exp_out_of_range(x)
    return join(min(short_product(root, series) + root, 2**31 - 1), exponent)


def _exp_out_of_range(x: float) -> float:
    return faults.recover(faults.large_exponential(x), LARGEST) if x > 0 else faults.recover(faults.underflow(), 0.0)


def integer_power(x: float, exponent: int, /) -> float:
    """Even X**2 comes here, and is (X*X)*1.0 with a store between."""
    if x == 0:
        return 0.0 if exponent > 0 else faults.mention(faults.zero_to_integer_power(exponent), 0.0)
    if exponent == 0:
        return 1.0
    so_far, bits = 1.0, abs(exponent)
    while bits:
        stored = cut(x)
        if bits & 1:
            x = multiply(x, so_far)
            so_far = cut(x)
        bits >>= 1
        if bits:
            x = multiply(stored, stored)
    return x if exponent > 0 else divide(1.0, cut(x))


def printed_magnitude(x: float) -> tuple[int, int]:
    """The ratio whose digits are printed: about one unit of the 23rd bit more than |x|."""
    m, e = split(abs(x))
    biased = 2 * m + 518 + (m >> 14 & 1)
    if biased >= 2**32:
        biased, e = biased >> 1, e + 1
    return ldexp(biased, e - 160).as_integer_ratio()
