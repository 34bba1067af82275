"""ATAN, ATAN2, ARSIN and ARCOS: bring the argument near zero by an identity, then sum a continued fraction."""

from fortemu.machines.precision import Number
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import to_word
from fortemu.machines.s360.library.width import LONG, Width, constant, joined, table, wide
from fortemu.machines.s360.precisions import high, short_from_word

HALF_PI = constant("411921FB", "411921FB54442D18")
PI = constant("413243F7", "413243F6A8885A31")

TAN_15_DEGREES = short_from_word(0x40449851)
ROOT_3 = table("40BB67AF 411BB67B", "40BB67AE8584CAA8 411BB67AE8584CAB")  # less 1, and whole
ARCTANGENT = table(
    "BFD35F49 408F239C 41168A5E 409A6524",
    """41154CEE8B70CA99 C02298BB68CFD869 412AB4FD5D433FF6 C11A8F923B178C78 412B7CE45AF5C165 C0ACDB34C0D1B35D
    BF1E31FF1784B965""",
)
# 0, pi/6, -pi/2 and -pi/3. In REAL*8 the last two are 1 more, which keeps a digit.
OFFSETS = table(
    "00000000 40860A92 C11921FB C110C152", "0000000000000000 40860A91C16B9B2C C0921FB54442D184 BFC152382D736574"
)

ARCSINE = table(
    "C08143C7 C11DB034 C11406BF C13B446A",
    """C11323D9C96F1661 BF99119272C87E78 C11BFB2E6EB617AA C06B411D9ED01722 C13A5496A02A788D C1489A752C6A6B54
    C1470EC5E7C7075C C07FE6DD798CBF27 3F180CD96B42A610""",
)
ARCOS_PI = constant("413243F7", "413243F6A8885A30")
HALF_PI_ROUNDING, HALF_PI_LESS_ONE = LONG.numbers("411921FB5FFFFFFF 40921FB54442D184")


def atan(p: Width, x: Number) -> Number:
    return p.signed_like(_arc(p, abs(x)), x)


def atan2(p: Width, y: Number, x: Number) -> Number:
    """The angle of the point (x, y). Their first words, as integers, show whether y/x would leave the range."""
    if not x and not y:
        return p.refuse(255, "ATAN2", y, x, fix_up=p.zero)
    gap = to_word(p.high(abs(y))) - to_word(p.high(abs(x)))
    if not x or gap > p.digits << 24:
        angle = HALF_PI[p]
    elif not p.is_minus(x):
        angle = _arc(p, p.divide(abs(y), abs(x)))
    elif gap < -p.digits << 24:
        angle = PI[p]
    else:
        angle = p.add(PI[p], -_arc(p, p.divide(abs(y), abs(x))))
    return p.signed_like(angle, y)


def _arc(p: Width, a: Number) -> Number:
    """atan(a) = pi/2 - atan(1/a), and atan(a) = pi/6 + atan((a*sqrt(3) - 1)/(a + sqrt(3)))."""
    add, multiply, divide = p.add, p.multiply, p.divide
    case = 0
    if p.high(a) > 1.0:
        a, case = divide(p.one, a), 2
    is_tiny = p.high(a) <= p.tiny
    if p.high(a) > TAN_15_DEGREES:
        a, case = divide(add(add(multiply(a, ROOT_3[p][0]), -p.one), a), add(a, ROOT_3[p][1])), case + 1
    if not is_tiny:
        w, k = multiply(a, a), ARCTANGENT[p]
        if p.is_long:
            a = add(multiply(multiply(w, p.continued_fraction(k, w)), a), a)
        else:  # a * (K0*w + K1/(w + K2) + K3)
            a = multiply(add(add(multiply(w, k[0]), divide(k[1], add(w, k[2]))), k[3]), a)
    a = add(a, OFFSETS[p][case])
    return abs(add(a, -p.one) if p.is_long and case >= 2 else a)


def arsin(p: Width, x: Number) -> Number:
    if abs(x) > p.one:
        return p.refuse(257, "ARSIN", x, fix_up=p.zero)
    return p.signed_like(_arcsine(p, abs(x), complement=False), x)


def arcos(p: Width, x: Number) -> Number:
    """acos(a) = pi/2 - asin(a), and acos(-a) = pi - acos(a)."""
    if abs(x) > p.one:
        return p.refuse(257, "ARCOS", x, fix_up=p.zero)
    angle = _arcsine(p, abs(x), complement=True)
    return p.add(ARCOS_PI[p], -angle) if p.is_minus(x) else angle


def _arcsine(p: Width, a: Number, *, complement: bool) -> Number:
    """Up to 1/2, asin(s) = s + s*w*F(w) with w = s*s. Beyond it, asin(a) = pi/2 - 2*asin(sqrt((1 - a)/2))."""
    add, multiply, k = p.add, p.multiply, ARCSINE[p]
    if p.high(a) <= 0.5:
        s, w = a, p.zero if p.high(a) <= p.tiny else multiply(a, a)
    else:
        t = add(p.one, -a)
        s, w, complement = p.sqrt(add(t, t)), p.half(t), not complement
    if p.is_long:
        correction = multiply(multiply(p.continued_fraction(k, w), w), s)
        if complement:
            correction, s = add(correction, -p.one), add(s, -HALF_PI_LESS_ONE)
        return abs(add(s, correction))
    # REAL*4 makes its last sums in REAL*8, with digits appended to round them.
    ratio = p.divide(multiply(w, k[0]), add(p.continued_fraction(k[1:], w), w))
    angle = long.add(wide(s, ratio), joined(s, 0x5FFFFFFF)) if w else joined(s, 0)
    return high(long.add(HALF_PI_ROUNDING, -angle) if complement else angle)
