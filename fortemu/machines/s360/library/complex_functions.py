"""CABS, CSQRT, CLOG, CEXP, CSIN and CCOS of z = x + iy, arranged so that no step overflows before the result does."""

from fortemu.machines.precision import Complex, Number
from fortemu.machines.s360 import logarithms, long
from fortemu.machines.s360.library.inverse_trigonometric import atan2
from fortemu.machines.s360.library.long_logarithms import LN_2
from fortemu.machines.s360.library.trigonometric import cos, sin
from fortemu.machines.s360.library.width import Width, constant, joined, limit, table, wide
from fortemu.machines.s360.precisions import high, short_from_word

QUARTER = constant("40400001", "4040000000000001")  # and a last place, to offset the cutting
ROOT_HALF = constant("40B504F3", "40B504F333F9DE65")
NEAR_UNDERFLOW, NEAR_OVERFLOW = short_from_word(0x00200000), short_from_word(0x7F800000)
LARGEST_ANGLE = limit(0x45C90000, 0x4DC90FDA)  # about pi * 2**18 and pi * 2**50
SINH_SERIES = table(
    "3F2244F1 402AAA96", "3A6C11A069B2EA82 3C2E3BA8BC90245F 3DD00D01083D72C5 3F222222221F51A6 402AAAAAAAAAAB66"
)
SINH_SERIES_END = limit(0x4058B90C, 0x407B30B3)  # 0.347 and 0.481
HALF_LARGEST = constant("7F7FFFFF", "7F7FFFFFFFFFFFFF")


def cabs(p: Width, z: Complex) -> Number:
    """|z| = 2 * s * greater"""
    greater, lesser = _by_size(z)
    if (s := _half_secant(p, greater, lesser)) is None:
        return greater
    if p.high(greater) < NEAR_UNDERFLOW:
        return p.multiply(s, p.add(greater, greater))
    half_modulus = p.multiply(s, greater)
    return p.add(half_modulus, half_modulus)


def _by_size(z: Complex) -> Complex:
    x, y = abs(z[0]), abs(z[1])
    return (x, y) if x >= y else (y, x)


def _half_secant(p: Width, greater: Number, lesser: Number) -> Number | None:
    """s = sqrt((lesser/greater/2)**2 + 1/4), or None if the lesser part is too small to count."""
    if p.add_unnormalised(greater, -lesser) == greater:
        return None
    h = p.half(p.divide(lesser, greater))
    return p.sqrt(p.add(p.multiply(h, h), QUARTER[p]))


def csqrt(p: Width, z: Complex) -> Complex:
    """The greater part of the root is u = sqrt((|z| + |x|)/2), and the lesser is y/(2u)."""
    x, y = z
    u = _greater_part_of_root(p, z)
    if not u:
        return u, y
    t = p.half(p.divide(y, u))
    return (abs(t), -u if t < 0 else u) if x < 0 else (u, t)


def _greater_part_of_root(p: Width, z: Complex) -> Number:
    add, multiply, half = p.add, p.multiply, p.half
    a, (greater, lesser) = abs(z[0]), _by_size(z)
    if (s := _half_secant(p, greater, lesser)) is None:
        return p.sqrt(greater) if greater == a else multiply(p.sqrt(greater), ROOT_HALF[p])
    if p.high(a) < NEAR_UNDERFLOW:
        return multiply(p.sqrt(add(multiply(s, add(greater, greater)), a)), ROOT_HALF[p])
    half_modulus = multiply(s, greater)
    if p.high(half_modulus) >= NEAR_OVERFLOW:
        return multiply(p.sqrt(add(half(half_modulus), half(half(a)))), add(ROOT_HALF[p], ROOT_HALF[p]))
    return p.sqrt(add(half_modulus, half(a)))


def clog(p: Width, z: Complex) -> Complex:
    """log(x*x + y*y)/2 + i*atan2(y, x). Both parts are first divided by a power of 16, to bring them near 1."""
    greater, lesser = _by_size(z)
    if not greater:
        return p.refuse(273, "CLOG", *z, fix_up=(-p.largest, p.zero))
    lesser = p.add_unnormalised(p.add_unnormalised(lesser, -greater), greater)  # now with the greater's exponent
    characteristic = p.characteristic(greater)
    near_one = 65 if characteristic > 64 else 64
    twos = p.from_integer(4 * (characteristic - near_one))
    greater, lesser = (p.word(near_one, p.fraction(part)) for part in (greater, lesser))
    square = p.add(p.multiply(greater, greater), p.multiply(lesser, lesser))
    if p.is_long:
        real = p.add(p.half(p.log(square)), p.multiply(twos, LN_2))
    else:  # ALOG leaves 14 digits in its register, and only the first 6 are halved
        register = logarithms.long_log_release_21(square) if square else long.from_short(p.log(square))
        halved = joined(p.half(high(register)), long.to_word(register))
        real = high(long.add(halved, wide(twos, logarithms.LN_2)))
    return real, atan2(p, z[1], z[0])


def cexp(p: Width, z: Complex) -> Complex:
    """exp(x) * (cos(y) + i*sin(y))"""
    x, y = z
    if p.high(abs(y)) >= LARGEST_ANGLE[p]:
        return p.refuse(272, "CEXP", *z, fix_up=(p.zero, p.zero))
    e = p.refuse(271, "CEXP", *z, fix_up=p.largest) if p.high(x) > logarithms.EXP_LARGEST else p.exp(x)
    return p.multiply(cos(p, y), e), p.multiply(sin(p, y), e)


def csin(p: Width, z: Complex) -> Complex:
    """cosh(y)*sin(x) + i*sinh(y)*cos(x)"""
    if p.high(abs(z[0])) >= LARGEST_ANGLE[p]:
        return p.refuse(274, "CSIN", *z, fix_up=(p.zero, p.zero))
    sine, cosine = sin(p, z[0]), cos(p, z[0])
    sinh, cosh = _sinh_and_cosh(p, "CSIN", z)
    return p.multiply(cosh, sine), p.multiply(sinh, cosine)


def ccos(p: Width, z: Complex) -> Complex:
    """cosh(y)*cos(x) - i*sinh(y)*sin(x)"""
    if p.high(abs(z[0])) >= LARGEST_ANGLE[p]:
        return p.refuse(274, "CCOS", *z, fix_up=(p.zero, p.zero))
    sine, cosine = sin(p, z[0]), cos(p, z[0])
    sinh, cosh = _sinh_and_cosh(p, "CCOS", z)
    return p.multiply(cosh, cosine), p.negate(p.multiply(sinh, sine))


def _sinh_and_cosh(p: Width, name: str, z: Complex) -> tuple[Number, Number]:
    """Of the imaginary part. cosh(a) = sinh(a) + exp(-a)."""
    a = abs(z[1])
    if p.high(a) > logarithms.EXP_LARGEST:
        both = p.refuse(275, name, *z, fix_up=HALF_LARGEST[p])
        return p.signed_like(both, z[1]), both
    e = p.exp(a)
    reciprocal = p.divide(p.one, e)
    if p.high(a) >= SINH_SERIES_END[p]:
        sinh = p.half(p.add(e, -reciprocal))
    else:
        sinh = a if p.high(a) < p.tiny else p.odd_series(SINH_SERIES[p], a)
    return p.signed_like(sinh, z[1]), p.add(sinh, reciprocal)
