"""ERF and ERFC. Up to 1 the routine finds erf, and beyond it erfc; the other is the distance from 1."""

from fortemu.machines import faults
from fortemu.machines.precision import Number
from fortemu.machines.s360.library.width import SHORT, Width, constant, limit, table
from fortemu.machines.s360.precisions import short_from_word

# Up to 1, erf(a) = a + a * NEAR_ZERO(a*a).
NEAR_ZERO = table(
    "BE24E7F9 3F14246E BF6D68D9 401CE094 C060499F 4020DD76",
    """B93575CB03288888 3A3AE362DA85FB5B BB2B80E5106F2933 3C1B97FD43205DA9 BCFA6526BD76ED33 3D7E68AEAA7DF3C6
    BE3805B607BC8808 3F1565BCCF92B9D6 BF6E0B38C47EA601 401CE2F21A040D17 C06049D1AC0DE6F5 4020DD750429B6D2""",
)
# From there to 2.04, erfc(a) = MIDDLE(a - CENTRE).
MIDDLE = table(
    "BE62A77F BE1C8AA9 3F19EDC1 BF2BBD79 BF115D25 3FC98CEF C01919EA 401A925F BFF8B377 3F3FFFFC",
    """3B167F03888C890D 3B9FD941F87D786C 3AC808E74EBC9B87 BC37F7ABFD191862 3C6E75AECE8102D4 3CF38568C997EC42
    BD50F5F506D2E9A0 3D2AFBA45E9EA010 3E1C591036E309F0 BE4642A0283F3525 BE1855E9E68608D0 3F198E1E4DA67774
    BF2BDE716F1D2638 BF11572275A37AED 3FC98FE2BB6FE2CA C01919E57C233961 401A925CDF5B78DA BFF8B37923BCC168
    3F3FFFFB678ECA0C""",
)
CENTRE = constant("411B5A00", "411B5A00")  # 1.709
MIDDLE_END = short_from_word(0x4120A5B1)
# Beyond, erfc(a) = T(a*a) / a * exp(-a*a). T is a ratio of polynomials in REAL*4, and a continued fraction in REAL*8.
TAIL = table(
    "C0483677 C0F64C7F C024F1AA",
    """41138FECB70009CB C114FC5D7B70143C 413E5E34C316AA85 C17B2C0FAAD4F477 4170C114C5AD499D C1E847FA259245A1
    4174A6EBF5930F54 C1A67578C4A4803C 4157F3CD556493C7 C14FFE9B53FB1274 4137FFFA4C4FE189 C117FFFFE7BADE7F
    4117FFFFFFD414E3 C048375D4109A0B4 40906EBA8214DB0E""",
)
SHORT_TAIL_BELOW = SHORT.numbers("41100000 414E86B6 41431276")
SHORT_TAIL_LIMIT = short_from_word(0x40906EB9)  # 1/sqrt(pi)
ERF_IS_ONE = limit(0x413EB511, 0x41617A56)  # from 3.92 and 6.09
ERFC_UNDERFLOWS = short_from_word(0x41D4E560)  # from 13.3


def erf(p: Width, x: Number) -> Number:
    a = abs(x)
    if _is_near_zero(p, a):
        return p.signed_like(_erf_near_zero(p, a), x)
    return p.signed_like(p.one if p.high(a) >= ERF_IS_ONE[p] else _from_one(p, _erfc_beyond_one(p, a)), x)


def erfc(p: Width, x: Number) -> Number:
    """erfc(-a) = 2 - erfc(a)"""
    a = abs(x)
    if _is_near_zero(p, a):
        value = _from_one(p, _erf_near_zero(p, a))
    else:
        value = p.zero if p.is_minus(x) and p.high(a) >= ERF_IS_ONE[p] else _erfc_beyond_one(p, a)
    return p.add(p.from_integer(2), -value) if p.is_minus(x) else value


def _is_near_zero(p: Width, a: Number) -> bool:
    return p.high(a) < 1.0 if p.is_long else p.high(a) <= 1.0


def _from_one(p: Width, value: Number) -> Number:
    return abs(p.add(value, -p.one))


def _erf_near_zero(p: Width, a: Number) -> Number:
    w = p.zero if p.high(a) < p.tiny else p.multiply(a, a)
    return p.add(p.multiply(p.polynomial(NEAR_ZERO[p], w), a), a)


def _erfc_beyond_one(p: Width, a: Number) -> Number:
    if p.high(a) < MIDDLE_END:
        return p.polynomial(MIDDLE[p], p.add(a, -CENTRE[p]))
    if p.high(a) >= ERFC_UNDERFLOWS:
        return faults.recover(faults.underflow(), p.zero)
    w = p.multiply(a, a)
    if p.is_long:
        t = p.continued_fraction(TAIL[p], w)
    else:
        t = p.divide(p.polynomial(TAIL[p], w), p.multiply(p.polynomial(SHORT_TAIL_BELOW, w), w))
        t = p.add(t, SHORT_TAIL_LIMIT)
    return p.multiply(p.divide(t, a), p.exp(-w))
