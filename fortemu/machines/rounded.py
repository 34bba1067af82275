"""Correctly rounded functions, for the machines whose own are not known, with System/360's errors and fix-ups."""

from collections.abc import Callable
from decimal import Context, Decimal, localcontext
from math import frexp, ldexp, pi
from typing import Any, NamedTuple

from fortemu.errors import MachineError
from fortemu.machines import faults, true_values
from fortemu.machines.precision import Precision

# Dropping the last 20 digits, with the series' own errors, makes a result such as GAMMA(5.) exact.
TRUSTED = Context(prec=40)


class Rule(NamedTuple):
    """An argument that a function refuses."""

    number: int  # IBM's
    refuses: Callable[..., bool]  # given the precision and the argument's parts
    fix_up: Callable[[Precision], Any]


def _has_no_angle(p: Precision, x: float) -> bool:
    """IBM's limits: the first for a word of REAL*4's size, and the second for longer ones."""
    return abs(x) >= pi * (2**18 if p.machine.epsilon > 2**-30 else 2**50)


NO_SINE = Rule(254, _has_no_angle, lambda p: _nearest(p, TRUSTED.sqrt(Decimal("0.5"))))
NO_TANGENT = Rule(258, _has_no_angle, lambda p: 1.0)
NO_ARC = Rule(257, lambda p, x: abs(x) > 1, lambda p: 0.0)
NO_COMPLEX_SINE = Rule(274, lambda p, x, y: _has_no_angle(p, x), lambda p: (0.0, 0.0))
RULES = {
    "SIN": [NO_SINE],
    "COS": [NO_SINE],
    "TAN": [NO_TANGENT],
    "COTAN": [NO_TANGENT, Rule(259, lambda p, x: x == 0, lambda p: p.largest)],
    "ATAN2": [Rule(255, lambda p, y, x: x == y == 0, lambda p: 0.0)],
    "ARSIN": [NO_ARC],
    "ARCOS": [NO_ARC],
    "GAMMA": [Rule(290, lambda p, x: x <= 0, lambda p: p.largest)],
    "ALGAMA": [Rule(291, lambda p, x: x <= 0, lambda p: p.largest)],
    "CEXP": [Rule(272, lambda p, x, y: _has_no_angle(p, y), lambda p: (0.0, 0.0))],
    "CLOG": [Rule(273, lambda p, x, y: x == y == 0, lambda p: (-p.largest, 0.0))],
    "CSIN": [NO_COMPLEX_SINE],
    "CCOS": [NO_COMPLEX_SINE],
}
# IBM's number for a result that is too large. Any other function reports a plain overflow.
TOO_LARGE = {"COTAN": 259, "SINH": 256, "COSH": 256, "GAMMA": 290, "ALGAMA": 291, "CEXP": 271, "CSIN": 275, "CCOS": 275}


def rounded(p: Precision, name: str, *arguments: Any) -> Any:
    """The function whose REAL*4 form is called `name`."""
    parts = arguments[0] if isinstance(arguments[0], tuple) else arguments
    for rule in RULES.get(name, ()):
        if rule.refuses(p, *parts):
            return p.recover(p.complaint(rule.number, name, *parts), rule.fix_up(p))
    with localcontext(true_values.CONTEXT):
        exact = (Decimal(part if part or p.has_minus_zero else 0) for part in parts)
        true = getattr(true_values, name.lower())(*exact)
        values = true if isinstance(true, tuple) else (true,)
        results = [_nearest(p, value) for value in values]
    if None in results:
        error = p.complaint(TOO_LARGE[name], name, *parts) if name in TOO_LARGE else faults.overflow()
        largest = p.recover(error, p.largest)
        keeps_sign = len(values) > 1  # the fix-up of a real function is positive
        results = [
            (-largest if keeps_sign and value < 0 else largest) if result is None else result
            for value, result in zip(values, results)
        ]
    elif any(value and not result for value, result in zip(values, results)):
        faults.recover(faults.underflow(), None)
    return tuple(results) if len(results) > 1 else results[0]


def _nearest(p: Precision, value: Decimal) -> float | None:
    """The machine's nearest number, or None if the value is too large."""
    sign, digits, exponent = TRUSTED.plus(value).as_tuple()
    try:
        magnitude: float = p.from_decimal(int("".join(map(str, digits))), int(exponent))
    except MachineError:
        return None
    if p.machine.has_accumulator and magnitude:  # the 1130's input conversion cuts to 23 bits, and does not round
        last_place = ldexp(1.0, frexp(magnitude)[1] - 23)
        if value.copy_abs() >= Decimal(magnitude + last_place / 2):
            magnitude = min(magnitude + last_place, p.largest)
    return -magnitude if sign else magnitude
