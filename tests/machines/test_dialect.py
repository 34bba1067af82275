"""What the compiler is given on all six machines: functions, stand-ins, errors, bits and conversions."""

import cmath
import math
import random

import pytest

from fortemu.machines import NAMES, machine
from fortemu.machines.dialect import dialect_of
from fortemu.machines.precision import LONG_NAMES

DIALECTS = {name: dialect_of(machine(name)) for name in NAMES}
G, OLD, IBM1130, CDC, IEEE32, IEEE64 = DIALECTS.values()
PRECISIONS = {f"{name}*{p.size}": p for name, d in DIALECTS.items() for p in (d.short, d.long) if p}
FIXING = [name for name, p in PRECISIONS.items() if p.machine.has_fix_ups]

IN_LINE = """IABS MOD ISIGN IDIM ABS AINT AMOD SIGN DIM FLOAT IFIX INT HFIX REAL AIMAG CONJG CMPLX
MAX0 MIN0 AMAX0 AMIN0 AMAX1 AMIN1 MAX1 MIN1"""
IN_LINE_LONG = "DABS DMOD DSIGN DFLOAT DBLE IDINT SNGL DCONJG DCMPLX DMAX1 DMIN1"
HOSTS = {
    **{name: getattr(math, name.lower()) for name in ("SQRT", "EXP", "SIN", "COS", "TAN", "ATAN", "ATAN2", "GAMMA")},
    **{name: getattr(math, name.lower()) for name in ("SINH", "COSH", "TANH", "ERF", "ERFC")},
    "ALOG": math.log,
    "ALOG10": math.log10,
    "ARSIN": math.asin,
    "ARCOS": math.acos,
    "ALGAMA": math.lgamma,
    **{name: getattr(cmath, name[1:].lower()) for name in ("CSQRT", "CEXP", "CLOG", "CSIN", "CCOS")},
    "COTAN": lambda x: 1 / math.tan(x),
    "CABS": abs,
}


def number(p, x):
    """For an x that every machine holds exactly."""
    return p.from_short(float(x))


def applied(p, name, x, y):
    """The function of x, or of (x, y) if it takes a pair."""
    arguments = (x, y) if name == "ATAN2" else ((x, y),) if name[0] == "C" and name[1:3] not in ("OS", "OT") else (x,)
    return p.function(name).call(*arguments)


def as_complex(p, result):
    return complex(*map(p.to_float, result)) if isinstance(result, tuple) else p.to_float(result)


def on_host(name, x, y):
    return HOSTS[name](x, y) if name == "ATAN2" else HOSTS[name](complex(x, y) if name in COMPLEX else x)


COMPLEX = ("CABS", "CSQRT", "CEXP", "CLOG", "CSIN", "CCOS")


@pytest.mark.parametrize("name", NAMES)
def test_every_name_of_the_language_and_no_other(name):
    dialect = DIALECTS[name]
    assert dialect is dialect_of(machine(name))
    assert all(dialect.function(each) for each in (*IN_LINE.split(), *LONG_NAMES))
    assert {bool(dialect.function(each)) for each in (*IN_LINE_LONG.split(), *LONG_NAMES.values())} == {
        not dialect.why_no_long
    }
    assert not any(map(dialect.function, ("LOG", "MAX", "NINT", "ASIN", "DINT", "DDIM", "DREAL", "sin")))
    assert dialect.habits.integer_bits == dialect.machine.integer_bits


def test_each_stand_in_has_a_note_that_names_it():
    def own(dialect):
        found = {name: dialect.function(name) for pair in LONG_NAMES.items() for name in pair}
        assert all(f" {name}" in each.note for name, each in found.items() if each and each.note)
        return {name for name, each in found.items() if each and not each.note}

    assert len(own(G)) == len(own(IEEE32)) == len(own(IEEE64)) == 2 * len(LONG_NAMES)
    assert own(OLD) == {"SQRT", "EXP", "ALOG", "ALOG10", "DSQRT", "DEXP", "DLOG", "DLOG10"}
    assert own(IBM1130) == {"SQRT", "EXP", "ALOG", "SIN", "COS", "ATAN", "TANH"}
    assert own(CDC) == {"SQRT", "ALOG", "ALOG10"}


@pytest.mark.parametrize("precision", PRECISIONS)
def test_every_function_is_near_the_hosts(precision):
    p, chance = PRECISIONS[precision], random.Random(1)
    tolerance = 1e-13 if p.size == 8 else max(100 * p.machine.epsilon, 1e-13)
    for name in LONG_NAMES:
        for _ in range(12):
            x, y = (chance.randint(1, 255) / (256 if name.startswith("AR") else 32) for _ in "xy")
            if name not in ("SQRT", "ALOG", "ALOG10", "GAMMA", "ALGAMA"):
                x, y = x * chance.choice((1, -1)), y * chance.choice((1, -1))
            result = as_complex(p, applied(p, name, number(p, x), number(p, y)))
            assert result == pytest.approx(on_host(name, x, y), rel=tolerance, abs=tolerance / 10), (name, x, y)
