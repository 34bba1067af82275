"""The one family of exceptions that fortemu raises."""

from collections.abc import Iterator
from contextlib import contextmanager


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


class MachineError(FortemuError):
    """Overflow, division by zero, a bad function argument, or a loop that cannot end."""

    def __init__(self, condition: str, period_message: str = "") -> None:
        super().__init__(condition)
        self.condition = condition
        self.period_message = period_message
        self.routine = ""
        self.likely_cause = ""

    def __str__(self) -> str:
        text = self.condition
        if self.routine:
            text += f" in {self.routine}"
        if self.period_message:
            text += f" ({self.period_message} on System/360)"
        if self.likely_cause:
            text += f". Likely cause: {self.likely_cause}"
        return text


@contextmanager
def routine(name: str, likely_cause: str = "") -> Iterator[None]:
    """Put a routine's name, and what in the data tends to stop it, on a MachineError. The innermost wins."""
    try:
        yield
    except MachineError as error:
        error.routine = error.routine or name
        error.likely_cause = error.likely_cause or likely_cause
        raise
