"""A machine, its units and its notes: all that a program may touch."""

from collections.abc import Callable
from typing import NamedTuple

from fortemu.machines import Machine
from fortemu.notes import Notes
from fortemu.trace import Trace
from fortemu.units.card_reader import CardReader
from fortemu.units.printer import Printer
from fortemu.units.reader import Reading
from fortemu.units.tape import Tape


class Limit(NamedTuple):
    """A size that the original's DIMENSION statements fixed, and our own cap under --redimension."""

    noun: str
    original: int
    cap: int


class Job(NamedTuple):
    machine: Machine
    cards: CardReader
    printer: Printer
    punch: Printer
    tape: Tape
    notes: Notes
    corrected: bool
    redimension: bool
    trace: Trace | None
    progress: Callable[[str], None]

    def kept_bug(self, effect: str) -> None:
        """Say that a bug of the original has changed a result of this run."""
        self.notes.note(f"a bug of the original is kept: {effect}; --corrected mends it")

    def require_within(self, limit: Limit, size: int, reading: Reading, index: int) -> None:
        """Refuse a size past the limit, pointing at item `index` of the card that gave it."""
        if size > limit.cap:
            cause = f"the original's limit is {limit.original}, and the cap with --redimension is {limit.cap}"
        elif size > limit.original and not self.redimension:
            cause = f"the original's limit is {limit.original}; --redimension lifts it to {limit.cap}"
        else:
            return
        raise reading.error(index, f"{size} {limit.noun}, but {cause}")
