"""The functions that the compiler wrote in line, and the MAX and MIN families. They need only the arithmetic."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from fortemu.machines.precision import Complex, Number, Precision

if TYPE_CHECKING:
    from fortemu.machines.dialect import Dialect

Functions = dict[str, Callable[..., Any]]


def intrinsics(dialect: Dialect) -> Functions:
    """By name. Python's max and min take the first of equal arguments, as IBM's did."""
    functions = _of_integers(dialect) | _of_short(dialect.short)
    return functions | _of_long(dialect.long) if dialect.long else functions


def _of_integers(dialect: Dialect) -> Functions:
    wrap, divide, from_integer = dialect.machine.wrap, dialect.divide_integers, dialect.short.from_integer

    def mod(i: int, j: int) -> int:
        return i % j if i >= 0 and j > 0 else wrap(i - divide(i, j) * j)

    def idim(i: int, j: int) -> int:
        """A difference that overflows is returned wrapped, whatever its sign."""
        difference = wrap(i - j)
        return 0 if difference == i - j < 0 else difference

    return {
        "IABS": lambda i: i if i >= 0 else wrap(-i),
        "ISIGN": lambda i, j: wrap(-abs(i) if j < 0 else abs(i)),
        "MOD": mod,
        "IDIM": idim,
        "MAX0": max,
        "MIN0": min,
        "AMAX0": lambda *integers: from_integer(max(integers)),
        "AMIN0": lambda *integers: from_integer(min(integers)),
    }


def _of_short(short: Precision) -> Functions:
    to_integer = short.to_integer

    def dim(x: float, y: float) -> float:
        difference: float = short.add(x, -y)
        return 0.0 if difference < 0 else difference

    def fixed(x: float) -> int:
        """As INT, except that a negative number too large to fit stays negative."""
        return -abs(to_integer(x)) if x < 0 else to_integer(x)

    return {
        "ABS": abs,
        "AINT": short.whole_part,
        "AMOD": _remainder(short),
        "SIGN": _sign(short),
        "DIM": dim,
        "FLOAT": short.from_integer,
        "IFIX": to_integer,
        "INT": to_integer,
        "HFIX": lambda x: (to_integer(x) + 2**15) % 2**16 - 2**15,
        "AMAX1": max,
        "AMIN1": min,
        "MAX1": lambda *reals: fixed(max(reals)),
        "MIN1": lambda *reals: fixed(min(reals)),
        "REAL": lambda z: z[0],
        "AIMAG": lambda z: z[1],
        "CMPLX": _pair,
        "CONJG": lambda z: (z[0], short.negate(z[1])),
    }


def _of_long(long: Precision) -> Functions:
    return {
        "DABS": abs,
        "DMOD": _remainder(long),
        "DSIGN": _sign(long),
        "DFLOAT": long.from_integer,
        "IDINT": long.to_integer,
        "DBLE": long.from_short,
        "SNGL": long.to_short,
        "DMAX1": max,
        "DMIN1": min,
        "DCMPLX": _pair,
        "DCONJG": lambda z: (z[0], long.negate(z[1])),
    }


def _remainder(p: Precision) -> Callable[[Number, Number], Number]:
    """-(AINT(A/B)*B - A), so on System/360 an exact multiple leaves minus zero."""
    return lambda a, b: p.negate(p.add(p.multiply(p.whole_part(p.divide(a, b)), b), -a))


def _sign(p: Precision) -> Callable[[Number, Number], Number]:
    return lambda a, b: p.negate(abs(a)) if b < 0 else abs(a)


def _pair(x: Number, y: Number) -> Complex:
    return x, y
