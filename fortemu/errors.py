"""The one family of exceptions that fortemu raises."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

TOO_LARGE = "the data are too large for this machine; rescale them"


class FortemuError(Exception):
    """Something that stops a job.

    `card` and `columns` (first and last, from 1) say where, when that is known.
    `listing` and `notes` hold what the job had printed before it stopped.
    """

    def __init__(self, message: str, card: int | None = None, columns: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.card = card
        self.columns = columns
        self.program = ""
        self.listing = ""
        self.notes: tuple[str, ...] = ()


class DeckError(FortemuError):
    """The cards, or the data on them, are wrong."""


class TapeError(FortemuError):
    """TAPE 10 is missing, damaged or cannot be written. `card` is the line of the file."""


class OptionError(FortemuError, ValueError):
    """A flag or argument has a value that cannot be used."""


def wrong_type(name: str, wanted: str, value: object) -> OptionError:
    return OptionError(f"{name} must be {wanted}, not {type(value).__name__}")


def switch(name: str, value: object) -> bool:
    """An argument that is on or off. An array is neither."""
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise wrong_type(name, "True or False", value) from None


class MachineError(FortemuError):
    """Overflow, division by zero, a bad function argument, or a loop that cannot end."""

    def __init__(self, condition: str, period_message: str = "") -> None:
        super().__init__(condition)
        self.condition = condition
        self.period_message = period_message
        active = _ROUTINES.get()
        self.routine = next((each.name for each in active), "")
        causes = [each.overflow_cause if condition == "overflow" else each.likely_cause for each in active]
        self.likely_cause = next(filter(None, causes), TOO_LARGE if condition == "overflow" else "")
        self.spoils = next((each.spoils for each in active if each.spoils), "")

    @property
    def number(self) -> int:
        """IBM's number for the event, such as 209 for a division by zero. 0 if it had none."""
        return int(self.period_message[3:6] or 0)

    def __str__(self) -> str:
        text = self.condition
        if self.routine:
            text += f" in {self.routine}"
        if self.period_message:
            text += f" ({self.period_message} on System/360)"
        if self.likely_cause:
            text += f". Likely cause: {self.likely_cause}"
        return text


class _Routine(NamedTuple):
    name: str
    likely_cause: str
    spoils: str
    overflow_cause: str


_ROUTINES: ContextVar[tuple[_Routine, ...]] = ContextVar("routines", default=())


@contextmanager
def routine(name: str, likely_cause: str = "", spoils: str = "", overflow_cause: str = "") -> Iterator[None]:
    """Tell each MachineError made inside: the routine's name, what in the data tends to cause it, and
    which results mean nothing after a fix-up. The innermost that says a thing wins.

    An overflow is put down to the size of the data, unless `overflow_cause` says otherwise.
    """
    token = _ROUTINES.set((_Routine(name, likely_cause, spoils, overflow_cause), *_ROUTINES.get()))
    try:
        yield
    finally:
        _ROUTINES.reset(token)
