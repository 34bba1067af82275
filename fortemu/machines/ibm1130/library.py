"""The 1130's SQRT, ALOG, EXP and X**I, from Disk Monitor FORTRAN in standard precision.

`split` gives a number's (m, e), worth m * 2**(e - 159). A plain int stands for a fraction in units of 2**-31
unless a comment says otherwise, and `short_product` multiplies two of those.
"""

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

# Slope and intercept of SQRT's first guess, for an even and for an odd exponent: 0.578125, 0.421875; 0.875, 0.27863
ROOT_GUESS = ((0x4A000080, 0x6C00007F), (0x70000080, 0x47544B7F))
NEARLY_ONE = from_word(0x7FFFFF80)  # 1 - 2**-23
LN_2 = from_word(0x58B90B80)
LOG_SERIES = (0x033723A6, 0x55549859)  # 0.40192 / 16, 0.666644
HALF_LOG2_E = 0x5C551D95
EXP_SERIES = (0x00013B49, 0x001C6E72, 0x01EBFBDD, 0x162E42C8, 0)  # near (ln 2 / 4)**j / j!, for j = 4 to 1
EIGHTH_ROOTS = (0x45CAE0F4, 0x52FF6B55, 0x62B39509, 0x75606374)  # 2**(-7/8), 2**(-5/8), ...


def sqrt(x: float, /) -> float:
    """FSQR. With x = f * 4**k and 1/4 <= f < 1: p = slope * f + intercept; twice p = (f/p + p) / 2; root = p * 2**k."""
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
    """FLN. With x = f * 2**n, and f between the roots of 1/2 and 2:

    z = (f - 1) / (f + 1);  ln x = n ln 2 + z (2 + 0.666644 z**2 + 0.40192 z**4 + 0.25 z**6)
    """
    if x <= 0:
        return faults.logarithm_of_magnitude(x, log, LARGEST)
    m, e = split(x)
    doubled = int(m >> 16 < 0x5A82)  # the root of 1/2, in units of 2**-15
    z = divide(join((m << doubled) - 2**31, 128), cut(add(join(m, 128 + doubled), NEARLY_ONE)))
    mz, ez = split(z)
    series = 2**30  # 2, in units of 2**-29
    if ez >= 110:  # |z| >= 2**-19
        u = shifted(mz, 126 - ez)  # 4z
        w = short_product(u, u)
        series += short_product(short_product((w >> 10) + LOG_SERIES[0], w) + LOG_SERIES[1], w) >> 6
    return add(multiply(e - 128 - doubled, LN_2), cut(multiply(join(series, 130), cut(z))))


def exp(x: float, /) -> float:
    """FXPN. With x log2 e = n + (k + 1/2 + z) / 4, where n and k are whole, 0 <= k < 4 and -1/2 <= z < 1/2:

    e**x = 2**(n + 1) * r * (1 + s), where r = 2**((2k - 7) / 8) and s is a quartic for 2**(z / 4) - 1
    """
    m, e = split(x)
    if e > 142:  # |x| >= 2**14
        return _exp_out_of_range(x)
    y = short_product(HALF_LOG2_E, m)
    v = y << (e - 125) if e >= 125 else shifted(y, 125 - e)  # x log2 e, in units of 2**-33
    z = v % 2**31 - 2**30
    series = 0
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
    """FAXI: square and multiply, from the exponent's lowest bit. Even X**2 comes here, as (X*X)*1.0."""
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
    """The ratio whose digits are printed: about one unit of the 23rd bit more than |x|.

    With m doubled, that unit is 512. The library adds 518, and one more if bit 15 is set.
    """
    m, e = split(abs(x))
    biased = 2 * m + 518 + (m >> 14 & 1)
    if biased >= 2**32:
        biased, e = biased >> 1, e + 1
    return ldexp(biased, e - 160).as_integer_ratio()
