"""SINH, COSH and TANH: from EXP, except near zero, where a difference of exponentials would cancel."""

from fortemu.machines.precision import Number
from fortemu.machines.s360 import long
from fortemu.machines.s360.library.width import Width, joined, limit, table, wide
from fortemu.machines.s360.precisions import high, short_from_word

LARGEST = short_from_word(0x42AF5DC0)  # 175.366
SINH_SERIES = table(
    "3DD5D8B3 3F221E8C 402AAAB8",
    "38B2D4C184418A97 3A6B96B8975A1636 3C2E3BC881345D91 3DD00D00CB06A6F5 3F2222222222BACE 402AAAAAAAAAAA4D",
)
SINH_SERIES_END = limit(0x41100000, 0x40E1A1B8)
# log(v), v*v and 1/(2v) - 1, for a v just under 1/2
HALVING = table("C0B1B300 403FDF95 3E40F043", "C0B1B30000000000 403FDF9434F03D26 3E40F0434B741C6D")

TANH_FRACTION = table(
    "41278C49 C0D08756 BEF7EA70",
    "C0F6E12F40F5590A 4219B3ACA4C6E790 C3136E2A5891D8E9 424D2FA31CAD8D00 C31C504FEF537AF6 419DA5D6FD3DBC84",
)
TANH_FRACTION_END = limit(0x40B33333, 0x408C9F95)  # 0.7 and 0.549
TANH_IS_ONE = limit(0x41902D0E, 0x421419DB)  # from 9.01 and 20.1


def sinh(p: Width, x: Number) -> Number:
    a = abs(x)
    if p.high(a) > LARGEST:
        return p.refuse(256, "SINH", x, fix_up=p.largest)
    if p.high(a) >= SINH_SERIES_END[p]:
        a = _from_exponentials(p, a, subtract=True)
    elif p.high(a) >= p.high(SINH_SERIES[p][0]):  # the first coefficient doubles as the limit of the tiny
        a = p.odd_series(SINH_SERIES[p], a)
    return p.negate(a) if x < 0 else a


def cosh(p: Width, x: Number) -> Number:
    if p.high(abs(x)) > LARGEST:
        return p.refuse(256, "COSH", x, fix_up=p.largest)
    return _from_exponentials(p, abs(x), subtract=False)


def _from_exponentials(p: Width, a: Number, *, subtract: bool) -> Number:
    """(exp(a) +- exp(-a))/2 = (e +- v*v/e) / (2v), where e = exp(a + log(v)). So e cannot overflow early."""
    log_v, v_squared, excess = HALVING[p]
    e = p.exp(p.add(a, log_v))
    u = p.divide(-v_squared if subtract else v_squared, e)
    total = p.add(e, u)
    if p.is_long:
        return p.add(p.add(p.multiply(total, excess), u), e)
    return high(long.add(wide(total, excess), joined(total, 0xC0B1B300)))  # log(v) was left in the register


def tanh(p: Width, x: Number) -> Number:
    magnitude = _tanh(p, abs(x))
    return p.negate(magnitude) if x < 0 else magnitude


def _tanh(p: Width, a: Number) -> Number:
    """a + a*w*F(w) with w = a*a near zero, and 1 - 2/(exp(2a) + 1) beyond."""
    add, multiply, divide, k = p.add, p.multiply, p.divide, TANH_FRACTION[p]
    if p.high(a) <= p.tiny:
        return a
    if p.high(a) <= TANH_FRACTION_END[p]:
        w = multiply(a, a)
        if p.is_long:
            ratio = divide(multiply(w, k[0]), add(p.continued_fraction(k[1:], w), w))
        else:
            ratio = multiply(w, p.continued_fraction(k, w))
        return add(multiply(ratio, a), a)
    if p.high(a) >= TANH_IS_ONE[p]:
        return p.one
    e = p.exp(add(a, a) if p.is_long else a)
    return add(p.one, -divide(p.from_integer(2), add(e if p.is_long else multiply(e, e), p.one)))
