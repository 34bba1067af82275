"""GAMMA and its logarithm, ALGAMA. Below 8 the routine finds the first, and from 8 up the second."""

from fortemu.machines.precision import Number
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import add, divide, multiply
from fortemu.machines.s360.library.width import LONG, SHORT, Width, constant, limit, table, wide
from fortemu.machines.s360.precisions import high, short_from_word, widen

SMALLEST = short_from_word(0x02100000)  # 2**-252, whose reciprocal overflows
GAMMA_LARGEST = limit(0x4239930D, 0x4239930C)  # 57.5744
ALGAMA_LARGEST = limit(0x7E184D30, 0x7E184D2F)  # 4.2937E73

# For t from -1/2 to 1/2, gamma(3/2 + t) = gamma(3/2) + t * ABOVE(t) / BELOW(t).
AT_THREE_HALVES = constant("40E2DFC5", "40E2DFC48DA77B56")
ABOVE = table(
    "C129CFAD C172FD6D C23009F0 C139FD1F",
    """C0C1B71B59A1A1F6 41B33F20CFA73CB3 4153CF867C239860 C23EBA40FFB0397B 43441182D7048BE6 43C3CDE7AC8F2232
    42E8A532ACC72020""",
)
BELOW = table(
    "41100000 421452AA C22FE5CA C2701316",
    """4110000000000000 C1A5004D879829C5 41E62A3573ECF95D 42C97F1D84DC37A0 C327558408F56C71 C358DA535E278586
    4411F52476FDA8AB 441C1A16BED21CC5""",
)
# Stirling: log gamma(x) = (log(x) - 1)*x - log(x)/2 + log(2*pi)/2 + a series in 1/x, which begins 1/(12x).
SHORT_STIRLING = SHORT.numbers("BE234070 401556F6 40EB3FBE")
LONG_STIRLING_HEAD = SHORT.numbers("3E31E4F7 BE26EC11")  # the smallest terms need only REAL*4
LONG_STIRLING = LONG.numbers("3E340314721524AF BEB60B60907F58F2 4015555555554ADC")
[HALF_LOG_TWO_PI] = LONG.numbers("40EB3F8E4325F5C5")
SERIES_IS_LOST = 2.0**25


def gamma(p: Width, x: Number) -> Number:
    if not SMALLEST < p.high(x) <= GAMMA_LARGEST[p]:
        return p.refuse(290, "GAMMA", x, fix_up=p.largest)
    return _gamma_below_8(p, x) if p.high(x) < 8.0 else p.exp(_stirling(p, x))


def algama(p: Width, x: Number) -> Number:
    if not 0.0 < p.high(x) <= ALGAMA_LARGEST[p]:
        return p.refuse(291, "ALGAMA", x, fix_up=p.largest)
    if p.high(x) <= SMALLEST:
        return -p.log(x)
    return p.log(_gamma_below_8(p, x)) if p.high(x) < 8.0 else _stirling(p, x)


def _gamma_below_8(p: Width, x: Number) -> Number:
    """gamma(z + 1) = z * gamma(z) brings the argument between 1 and 2."""
    if p.high(x) < 1.0:
        return p.divide(_near_three_halves(p, p.add(x, -p.one_half)), x)
    product = p.one
    while p.high(x) > 2.0:
        x = p.add(x, -p.one)
        product = p.multiply(product, x)
    return p.multiply(_near_three_halves(p, p.add(x, -3 * p.one_half)), product)


def _near_three_halves(p: Width, t: Number) -> Number:
    above, below = p.polynomial(ABOVE[p], t), p.polynomial(BELOW[p], t)
    change = p.divide(p.multiply(above, t), below) if p.is_long else p.multiply(p.divide(above, below), t)
    return p.add(change, AT_THREE_HALVES[p])


def _stirling(p: Width, x: Number) -> Number:
    return _long_stirling(x) if p.is_long else _short_stirling(x)


def _short_stirling(x: float) -> float:
    """IBM's last sum also took in whatever an earlier routine had left in half a register. Here that is zero."""
    log_x, k = SHORT.log(x), SHORT_STIRLING
    rest = add(add(divide(add(divide(k[0], x), k[1]), x), k[2]), -SHORT.half(log_x))
    return high(long.add(wide(add(log_x, -1.0), x), widen(rest)))


def _long_stirling(x: int) -> int:
    log_x, series = LONG.log(x), 0
    if high(x) <= SERIES_IS_LOST:
        z = long.divide(long.ONE, x)
        w = long.multiply(z, z)
        head = wide(add(multiply(LONG_STIRLING_HEAD[0], high(w)), LONG_STIRLING_HEAD[1]), high(w))
        series = long.multiply(LONG.polynomial((long.add(head, LONG_STIRLING[0]), *LONG_STIRLING[1:]), w), z)
    main = long.multiply(long.add(log_x, -long.ONE), x)
    rounded_up = LONG.add_unnormalised(main, LONG.word(LONG.characteristic(main), 1))
    return long.add(rounded_up, -long.add(long.add(LONG.half(log_x), -series), -HALF_LOG_TWO_PI))
