"""What the compiler has to say about a deck, and where."""

from collections.abc import Hashable
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.fortran import limits
from fortemu.units.pointing import pointing_at
from fortemu.units.text import printable


class SourceError(DeckError):
    """The FORTRAN source is wrong. The message has every error; `card` is the line of the first."""


class Card(NamedTuple):
    number: int  # in the whole deck, which may be several files
    file: str
    line: int
    text: str
    lost: str = ""  # what stands past column 72, unless it is a sequence number

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


class Spot(NamedTuple):
    card: Card
    column: int
    width: int = 1

    @property
    def columns(self) -> tuple[int, int]:
        return self.column, self.column + self.width - 1

    def message(self, cause: str) -> str:
        return (
            f"{self.card}, column {self.column}: {printable(cause, '?')}\n{pointing_at(self.card.text, self.columns)}"
        )


class Report:
    """Collects messages, so that a deck's errors come out together and in order."""

    def __init__(self) -> None:
        self._errors: list[tuple[Spot, str]] = []
        self._warnings: list[tuple[Spot, str]] = []
        self._told: set[Hashable] = set()
        self.notes: list[str] = []

    @property
    def has_errors(self) -> bool:
        return bool(self._errors)

    def error(self, spot: Spot, cause: str, once: Hashable = None) -> None:
        """Messages with the same `once` are about one mistake, so only the first is kept."""
        if not self._is_new(once):
            return
        if spot.card.lost and "column 72" not in cause:
            cause += f'. The card ends at column 72, so "{spot.card.lost}" is lost'
        self._errors.append((spot, cause))
        if len(self._errors) > limits.ERRORS:
            self.raise_errors()

    def warn(self, spot: Spot, cause: str, once: Hashable = None) -> None:
        if self._is_new(once):
            self._warnings.append((spot, cause))

    def note(self, card: Card, text: str, once: Hashable) -> None:
        if self._is_new(once):
            self.notes.append(f"{card}: {text}")

    def warnings(self) -> list[str]:
        faulty = {spot.card.number for spot, _ in self._errors}
        return [spot.message(cause) for spot, cause in sorted(self._warnings) if spot.card.number not in faulty]

    def raise_errors(self) -> None:
        if not self._errors:
            return
        errors = sorted(self._errors)
        messages = [spot.message(cause) for spot, cause in errors[: limits.ERRORS]]
        if len(errors) > limits.ERRORS:
            messages.insert(0, f"over {limits.ERRORS} errors in the source, so it is read no further")
        elif len(errors) > 1:
            messages.insert(0, f"{len(errors)} errors in the source")
        first, _ = errors[0]
        raise SourceError("\n".join(messages), first.card.line, first.columns)

    def _is_new(self, key: Hashable) -> bool:
        is_new = key is None or key not in self._told
        self._told.add(key)
        return is_new
