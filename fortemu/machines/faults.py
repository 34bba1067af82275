"""Overflow, division by zero and bad arguments, with the numbers that IBM's library gave them.

Arithmetic that meets one says `return recover(overflow(), largest)`. Outside a job that raises the error.
A job sets a handler, which hears of it and lets the machine's own fix-up stand, or raises it after all.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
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


def underflow() -> MachineError:
    return MachineError("underflow", "IHC208I")


def overflow() -> MachineError:
    error = MachineError("overflow", "IHC207I")
    error.likely_cause = "the data are too large for this machine; rescale them"
    return error


def division_by_zero() -> MachineError:
    return MachineError("division by zero", "IHC209I")


def negative_root(x: float) -> MachineError:
    return MachineError(f"SQRT of the negative number {x:.7g}", "IHC251I")


def large_exponential(x: float) -> MachineError:
    return MachineError(f"EXP of {x:.7g} is too large", "IHC252I")


def bad_logarithm(x: float) -> MachineError:
    return MachineError(f"ALOG of {x:.7g}, which is not positive", "IHC253I")
