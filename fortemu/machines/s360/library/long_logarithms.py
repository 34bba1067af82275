"""DLOG and DLOG10.

Write x = m * 2**n, with m within a factor sqrt(2) of a centre a, which is 1 or 1/2. With z = (m - a)/(m + a),
log(m/a) = 2*(z + z**3/3 + z**5/5 + ...). Release 21 sums that as a continued fraction, and 1966 as a polynomial.
"""

from collections.abc import Callable

from fortemu.machines import faults
from fortemu.machines.s360 import logarithms
from fortemu.machines.s360.library.width import LONG
from fortemu.machines.s360.long import LARGEST, ONE, POINT, add, divide, multiply, to_short

HALF = ONE // 2
LN_2, LOG10_E = LONG.numbers("40B17217F7D1CF7B 406F2DEC549B943A")
FRACTION_21 = LONG.numbers("C158FA4E0E40C0A5 C12A017578F548D1 C16F2A64DDFCC1FD C38E5A1C55CEB1C4 422FC604E13C20FE")
[FACTOR_21] = LONG.numbers("3DDABB6C9F18C6DD")
POLYNOMIAL_1966 = LONG.numbers(
    """4025E9B17CA9B973 40273337E26DBA7F 402E8CD32A425C06 4038E38A00083F6B 4049249251450212 40666666665EBAA3
    40AAAAAAAAAAAD6C"""
)


def dlog_release_21(x: int, name: str = "ALOG") -> int:
    if x <= 0:
        x = faults.recover(LONG.complaint(253, name, x), -x)
        if not x:
            return -LARGEST
    m, centre, twos = _reduced(x)
    z = divide(add(m, -centre), add(multiply(m, HALF), centre // 2))  # twice the z above
    w = multiply(z, z)
    t = add(LONG.continued_fraction(FRACTION_21, w), w)
    return add(multiply(twos, LN_2), add(multiply(multiply(multiply(t, FACTOR_21), w), z), z))


def dlog_1966(x: int, name: str = "ALOG") -> int:
    if x <= 0:
        raise LONG.complaint(253, name, x)
    m, centre, twos = _reduced(x)
    z = divide(add(add(m, -HALF), HALF - centre), add(m, centre))
    w = multiply(z, z)
    series = multiply(multiply(LONG.polynomial(POLYNOMIAL_1966, w), w), z)
    return add(multiply(twos, LN_2), add(add(series, z), z))


def _reduced(x: int) -> tuple[int, int, int]:
    """m, a and the n for which x = (m/a) * 2**n, each as a REAL*8."""
    twos = x.bit_length() - POINT
    m = x >> twos if twos >= 0 else x << -twos
    return (m, ONE, twos * ONE) if to_short(m) > logarithms.ROOT_HALF else (m, HALF, (twos - 1) * ONE)


def _common(dlog: Callable[[int, str], int]) -> Callable[[int], int]:
    def dlog10(x: int) -> int:
        logarithm = dlog(x, "ALOG10")
        return multiply(logarithm, LOG10_E) if x else logarithm  # zero has the same fix-up as in DLOG

    return dlog10


dlog10_release_21, dlog10_1966 = _common(dlog_release_21), _common(dlog_1966)
