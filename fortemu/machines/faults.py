"""Overflow, division by zero and bad arguments, with the numbers that IBM's library gave them.

Arithmetic that meets one says `return recover(overflow(), largest)`. Outside a job that raises the error.
A job sets a handler, which hears of it and lets the machine's own fix-up stand, or raises it after all.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import copysign
from typing import TypeVar

from fortemu.errors import MachineError

OVERFLOW, UNDERFLOW, DIVIDE_CHECK = 207, 208, 209

Handler = Callable[[MachineError], None]
FixUp = TypeVar("FixUp")

_HANDLER: ContextVar[Handler | None] = ContextVar("handler", default=None)


@contextmanager
def handled_by(handler: Handler | None) -> Iterator[None]:
    """With None, errors are raised, as they are outside a job."""
    token = _HANDLER.set(handler)
    try:
        yield
    finally:
        _HANDLER.reset(token)


def recover(error: MachineError, fix_up: FixUp) -> FixUp:
    if handler := _HANDLER.get():
        handler(error)
    elif error.number != UNDERFLOW:
        raise error
    return fix_up


def mention(error: MachineError, result: FixUp) -> FixUp:
    """For a doubtful argument that has a defined result: only a job hears of it."""
    return recover(error, result) if _HANDLER.get() else result


def out_of_range(x: float, largest: float) -> float:
    """The fix-up for a result that is too large or too small: the largest number, or zero, with its sign."""
    if abs(x) > 1:
        return recover(overflow(), copysign(largest, x))
    return recover(underflow(), copysign(0.0, x))


def logarithm_of_magnitude(x: float, logarithm: Callable[[float], float], largest: float) -> float:
    """The fix-up for ALOG of x <= 0: the logarithm of the magnitude, or minus the largest number."""
    magnitude = recover(bad_logarithm(x), -x)
    return logarithm(magnitude) if magnitude else -largest


def underflow() -> MachineError:
    return MachineError("underflow", "IHC208I")


def overflow() -> MachineError:
    return MachineError("overflow", "IHC207I")


def division_by_zero() -> MachineError:
    return MachineError("division by zero", "IHC209I")


def zero_to_integer_power(exponent: int) -> MachineError:
    return MachineError(f"zero to the power {exponent}, which is not positive", "IHC242I")


def zero_to_real_power(exponent: float) -> MachineError:
    return MachineError(f"zero to the real power {exponent:.7g}, which is not positive", "IHC244I")


def negative_root(x: float) -> MachineError:
    return MachineError(f"SQRT of the negative number {x:.7g}", "IHC251I")


def large_exponential(x: float) -> MachineError:
    return MachineError(f"EXP of {x:.7g} is too large", "IHC252I")


def bad_logarithm(x: float) -> MachineError:
    return MachineError(f"ALOG of {x:.7g}, which is not positive", "IHC253I")
