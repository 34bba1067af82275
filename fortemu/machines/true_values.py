"""The library's functions to 60 digits, from their textbook series.

They use `decimal` and never the host's libm, so they give the same digits everywhere. Call them under CONTEXT.
"""

from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache
from itertools import count
from math import comb

CONTEXT = Context(prec=60)
PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459")
ZERO, ONE = Decimal(0), Decimal(1)
BEYOND_EVERY_RANGE = Decimal(2000)  # exp of this is too large for any machine, even times the smallest number

Pair = tuple[Decimal, Decimal]


def _series(term: Decimal, ratio: Callable[[int], Decimal]) -> Decimal:
    """The sum in which term n is term n - 1 times ratio(n), until it stops changing."""
    total = term
    for n in count(1):
        term *= ratio(n)
        if total == (total := total + term):
            break
    return total


def exp(x: Decimal) -> Decimal:
    return max(-BEYOND_EVERY_RANGE, min(x, BEYOND_EVERY_RANGE)).exp()


def _sine(x: Decimal, quarter_turns: int) -> Decimal:
    """sin(x + quarter_turns * pi/2), by Taylor's series about the nearest multiple of pi/2."""
    nearest = round(2 * x / PI)
    r, quadrant = x - nearest * PI / 2, (nearest + quarter_turns) % 4
    w = -r * r
    if quadrant % 2:
        value = _series(ONE, lambda n: w / (2 * n * (2 * n - 1)))
    else:
        value = _series(r, lambda n: w / (2 * n * (2 * n + 1)))
    return -value if quadrant >= 2 else value


def sin(x: Decimal) -> Decimal:
    return _sine(x, 0)


def cos(x: Decimal) -> Decimal:
    return _sine(x, 1)


def tan(x: Decimal) -> Decimal:
    return sin(x) / cos(x)


def cotan(x: Decimal) -> Decimal:
    return cos(x) / sin(x)


def atan(x: Decimal) -> Decimal:
    """Halve the angle until Gregory's series is quick: tan(a/2) = t/(1 + sqrt(1 + t*t))."""
    halvings = 0
    while abs(x) > ONE / 4:
        x, halvings = x / (1 + (1 + x * x).sqrt()), halvings + 1
    w = -x * x
    return _series(x, lambda n: w * (2 * n - 1) / (2 * n + 1)) * (1 << halvings)


def atan2(y: Decimal, x: Decimal) -> Decimal:
    if not x:
        return (PI / 2).copy_sign(y)
    return atan(y / x) + PI.copy_sign(y) if x < 0 else atan(y / x)


def arsin(x: Decimal) -> Decimal:
    return atan2(x, ((1 - x) * (1 + x)).sqrt())


def arcos(x: Decimal) -> Decimal:
    return atan2(((1 - x) * (1 + x)).sqrt(), x)


def sinh(x: Decimal) -> Decimal:
    if abs(x) < 1:
        w = x * x
        return _series(x, lambda n: w / (2 * n * (2 * n + 1)))
    e = exp(x)
    return (e - 1 / e) / 2


def cosh(x: Decimal) -> Decimal:
    e = exp(x)
    return (e + 1 / e) / 2


def tanh(x: Decimal) -> Decimal:
    s = sinh(x)
    return s / (1 + s * s).sqrt()


def erf(x: Decimal) -> Decimal:
    """2/sqrt(pi) * exp(-x*x) * (x + 2x**3/3 + 4x**5/15 + ...)"""
    if abs(x) >= 6:
        return (1 - erfc(abs(x))).copy_sign(x)
    w = 2 * x * x
    return 2 / PI.sqrt() * exp(-x * x) * _series(x, lambda n: w / (2 * n + 1))


def erfc(x: Decimal) -> Decimal:
    """From 6 up, Laplace's continued fraction: exp(-x*x)/sqrt(pi) / (x + (1/2)/(x + (2/2)/(x + ...)))."""
    if x < 6:
        return 1 - erf(x)
    t = x
    for n in range(80, 0, -1):
        t = x + n / (2 * t)
    return exp(-x * x) / PI.sqrt() / t


def algama(x: Decimal) -> Decimal:
    """Stirling's series, after gamma(x) = gamma(x + 1)/x has taken the argument to 60 or more."""
    if x in (1, 2):
        return ZERO
    product = ONE
    while x < 60:
        product, x = product * x, x + 1
    series, w = ZERO, 1 / (x * x)
    for coefficient in _stirling_coefficients():
        series = series * w + coefficient
    return (x - ONE / 2) * x.ln() - x + ((2 * PI).sqrt() / product).ln() + series / x


@cache
def _stirling_coefficients() -> list[Decimal]:
    """B(n) / (n*(n - 1)) for the Bernoulli numbers of even n, from 36 down to 2."""
    bernoulli = [Fraction(1)]
    for n in range(1, 37):
        bernoulli.append(-sum((comb(n + 1, k) * b for k, b in enumerate(bernoulli)), Fraction(0)) / (n + 1))
    return [_decimal(bernoulli[n] / (n * (n - 1))) for n in range(36, 0, -2)]


def _decimal(ratio: Fraction) -> Decimal:
    return Decimal(ratio.numerator) / ratio.denominator


def gamma(x: Decimal) -> Decimal:
    return exp(algama(x))


# Functions of x + iy


def cabs(x: Decimal, y: Decimal) -> Decimal:
    return (x * x + y * y).sqrt()


def csqrt(x: Decimal, y: Decimal) -> Pair:
    greater = ((cabs(x, y) + abs(x)) / 2).sqrt()
    lesser = y / (2 * greater) if y else y
    return (abs(lesser), greater.copy_sign(y)) if x < 0 else (greater, lesser)


def cexp(x: Decimal, y: Decimal) -> Pair:
    e = exp(x)
    return e * cos(y), e * sin(y)


def clog(x: Decimal, y: Decimal) -> Pair:
    """Near the unit circle, log(1 + d) = d - d*d/2, with d found exactly."""
    square = Fraction(x) ** 2 + Fraction(y) ** 2
    d = _decimal(square - 1)
    return (d - d * d / 2 if abs(d) < Decimal("1E-20") else _decimal(square).ln()) / 2, atan2(y, x)


def csin(x: Decimal, y: Decimal) -> Pair:
    return cosh(y) * sin(x), sinh(y) * cos(x)


def ccos(x: Decimal, y: Decimal) -> Pair:
    return cosh(y) * cos(x), -sinh(y) * sin(x)
