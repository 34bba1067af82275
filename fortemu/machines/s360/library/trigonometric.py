"""SIN, COS, TAN and COTAN: find the octant of the angle, then sum a series on what is left of it."""

from fortemu.machines.precision import Number
from fortemu.machines.s360 import long
from fortemu.machines.s360.library.width import LONG, Width, constant, limit, table
from fortemu.machines.s360.precisions import high, short_from_word, widen

LARGEST_ANGLE = limit(0x45C90FDA, 0x4DC90FDA)  # pi * 2**18 and pi * 2**50
NO_SINE = constant("40B504F3", "40B504F333F9DE70")  # the fix-up beyond that: sqrt(1/2)
FOUR_OVER_PI, PI_OVER_FOUR = LONG.numbers("41145F306DC9C883 40C90FDAA22168C2")

# For r from 0 to 1, sin(r*pi/4) = r * SINE(r*r) and cos(r*pi/4) = COSINE(r*r).
SINE = table(
    "BD25B368 3EA32F62 C014ABBC 40C90FDB",
    """3778FCE0E5AD1685 B978C01C6BEF8CB3 3B541E0BF684B527 BD265A599C5CB632 3EA335E33BAC3FBD C014ABBCE625BE41
    40C90FDAA22168C2""",
)
COSINE = table(
    "BE14F17D 3F40ED0F C04EF4EE 41100000",
    """B66C992E84B6AA37 387E731045017594 BA69B47B1E41AEF6 3C3C3EA0D06ABC29 BE155D3C7E3C90F8 3F40F07C206D6AB1
    C04EF4F326F91777 4110000000000000""",
)
# tan(r*pi/4) = r * TAN_ABOVE(w) / TAN_BELOW(w), where w is r*r/2 in REAL*4 and r*r in REAL*8.
TAN_ABOVE = table("41100000 C1875FDC", "4110000000000000 C325FD4A87357CAF 44AFFA6393159226 C58AFDD0A41992D4")
TAN_BELOW = table("C028C93F 415B40FD C1AC5D33", "422376F171F72282 C41926DBBB1F469B 4532644B1E45A133 C5B0F82C871A3B68")
TAN_TINY = limit(0x3B100000, 0x35400000)
COTAN_SMALLEST = short_from_word(0x02145F31)  # in octants; any less would overflow


def sin(p: Width, x: Number) -> Number:
    """sin(-a) is sin(a + pi), which is four octants on."""
    return _sine(p, "SIN", x, 4 if p.is_minus(x) else 0)


def cos(p: Width, x: Number) -> Number:
    """cos(a) is sin(a + pi/2), which is two octants on."""
    return _sine(p, "COS", x, 2)


def _sine(p: Width, name: str, x: Number, octants_on: int) -> Number:
    if p.high(abs(x)) >= LARGEST_ANGLE[p]:
        return p.refuse(254, name, x, fix_up=NO_SINE[p])
    _, octant, r = _octants(p, abs(x))
    octant += octants_on
    w = p.zero if p.high(r) <= p.tiny else p.multiply(r, r)
    magnitude = p.multiply(p.polynomial(SINE[p], w), r) if octant % 4 in (0, 3) else p.polynomial(COSINE[p], w)
    return p.negate(magnitude) if octant % 8 >= 4 else magnitude


def tan(p: Width, x: Number) -> Number:
    return _tangent(p, "TAN", x)


def cotan(p: Width, x: Number) -> Number:
    return _tangent(p, "COTAN", x)


def _tangent(p: Width, name: str, x: Number) -> Number:
    """The octant says which way up the ratio goes, and its sign."""
    if p.high(abs(x)) >= LARGEST_ANGLE[p]:
        return p.refuse(258, name, x, fix_up=p.one)
    y, octant, r = _octants(p, abs(x))
    if name == "COTAN" and high(y) <= COTAN_SMALLEST:
        return p.refuse(259, name, x, fix_up=p.largest)
    w = p.zero if p.high(r) < TAN_TINY[p] else p.multiply(r, r)
    w = w if p.is_long else p.half(w)
    above, below = p.multiply(p.polynomial(TAN_ABOVE[p], w), r), p.polynomial(TAN_BELOW[p], w)
    if (octant % 4 in (0, 3)) == (name == "TAN"):
        ratio = p.divide(above, below)
    elif r <= p.word(LONG.characteristic(y), 8):  # within 8 last places of the pole
        return p.refuse(259, name, x, fix_up=p.largest)
    else:
        ratio = p.divide(below, above)
    return p.signed_like(p.negate(ratio) if octant % 4 >= 2 else ratio, x)


def _octants(p: Width, a: Number) -> tuple[int, int, Number]:
    """y = a / (pi/4), its whole part, and its distance r from the nearest even number. Both forms work in REAL*8."""
    if p.is_long:
        y = long.divide(a, PI_OVER_FOUR)
    else:
        y = long.multiply(widen(a), FOUR_OVER_PI)
        if y >= long.ONE:
            y &= -(long.ONE >> 32)  # eight digits after the point
    octant = y >> long.POINT
    r = long.add(y, -octant * long.ONE)
    if octant % 2:
        r = abs(long.add(r, -long.ONE))
    return y, octant, r if p.is_long else high(r)
