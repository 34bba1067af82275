"""The 1130's arithmetic on whole arrays: the scalar steps, on int64 arrays of m and arrays of e.

Short arrays, and any with an element near the ends of the range, are left to the scalars, which have the fix-ups.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from fortemu.machines.base import Floats, elementwise
from fortemu.machines.ibm1130 import arithmetic

Integers = np.ndarray[Any, np.dtype[Any]]
Steps = Callable[[Integers, Integers, Integers, Integers], tuple[Integers, Integers]]

FEW = 16  # below this many elements, Python's loop beats numpy's overhead
SAFE_EXPONENTS = range(32, 255)  # neither a carry nor normalising can take these out of 0 to 255


def cut(x: Floats, /) -> Floats:
    """A float64 has 53 bits, so clearing its last 30 leaves 23."""
    stored: Floats = (x.view(np.int64) & np.int64(-1 << 30)).view(np.float64)
    return stored + 0.0  # zero has no sign here


def add(x: Floats, y: Floats, /) -> Floats:
    return _apply(_sum, arithmetic.add, x, y)


def multiply(x: Floats, y: Floats, /) -> Floats:
    return _apply(lambda a, ea, b, eb: (arithmetic.short_product(a, b), ea + eb - 128), arithmetic.multiply, x, y)


def divide(x: Floats, y: Floats, /) -> Floats:
    if np.count_nonzero(y) < y.size:
        return elementwise(arithmetic.divide, x, y)
    return _apply(lambda a, ea, b, eb: (arithmetic.quotient(a, b), ea - eb + 129), arithmetic.divide, x, y)


def _sum(a: Integers, ea: Integers, b: Integers, eb: Integers) -> tuple[Integers, Integers]:
    e = np.maximum(ea * (a != 0), eb * (b != 0))
    return np.ldexp(a, ea - e).astype(np.int64) + np.ldexp(b, eb - e).astype(np.int64), e


def _apply(steps: Steps, on_scalars: Callable[[float, float], float], x: Floats, y: Floats) -> Floats:
    if np.broadcast(x, y).size >= FEW:
        m, e = steps(*_split(x), *_split(y))
        if not np.count_nonzero(m * ((e < SAFE_EXPONENTS.start) | (e >= SAFE_EXPONENTS.stop))):
            carries = abs(m) >= 2**31
            results: Floats = np.ldexp(m - (m & carries), e - 159)
            return results
    return elementwise(on_scalars, x, y)


def _split(x: Floats) -> tuple[Integers, Integers]:
    fractions, exponents = np.frexp(x)
    return (fractions * 2**31).astype(np.int64), exponents + np.intc(128)
