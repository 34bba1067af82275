"""Where the program is, what has gone wrong so far, and whether it may go on."""

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from types import FrameType
from typing import NamedTuple, NoReturn

from fortemu.errors import FortemuError, MachineError
from fortemu.fortran.syntax.source import Source
from fortemu.machines import Machine
from fortemu.machines.faults import DIVIDE_CHECK, OVERFLOW, UNDERFLOW
from fortemu.notes import Notes
from fortemu.units.text import printable

FILE_NAME = "<FORTRAN>"  # by which the frames of generated code are known
USUAL_ALLOWANCE, UNLIMITED = 10, 256
BAD_CHARACTER = 215
LONGEST_CHAIN = 20

_FIX_UPS = {
    OVERFLOW: "the largest number is taken",
    UNDERFLOW: "zero is taken",
    DIVIDE_CHECK: "the dividend is taken as the result",
    **dict.fromkeys((*range(241, 248), 255, 257, 265, 267), "zero is taken"),
    **dict.fromkeys((251, 261), "the root of its magnitude is taken"),
    **dict.fromkeys((253, 263), "the logarithm of its magnitude is taken, or for zero the lowest number"),
    **dict.fromkeys((252, 256, 259, 262, 266, 269, 290, 291, 300, 301), "the largest number is taken"),
}


class Place(NamedTuple):
    source: Source
    unit: str

    def __str__(self) -> str:
        return str(self.source.cards[0])

    @property
    def card(self) -> str:
        return printable(self.source.cards[0].text[:72].rstrip(" "), "?")


class Stop(BaseException):
    """The program has ended itself."""

    def __init__(self, code: int = 0) -> None:
        self.code = code


class Monitor:
    def __init__(self, machine: Machine, places: Sequence[Place], notes: Notes) -> None:
        self.allowances = dict.fromkeys((UNDERFLOW, BAD_CHARACTER), UNLIMITED)  # ERRSET changes these two
        self.silenced: set[int] = set()
        self.last_range_error = 0  # for OVERFL
        self.has_divide_check = False  # for DVCHK
        self._machine = machine
        self._places = places
        self._notes = notes
        self._counts: Counter[int] = Counter()
        self._told: set[Hashable] = set()

    # Finding a fault costs nothing until there is one: its place is read from Python's own frames.

    def frame(self) -> FrameType:
        """That of the statement being executed."""
        frame = sys._getframe()
        while frame.f_code.co_filename != FILE_NAME and frame.f_back:
            frame = frame.f_back
        return frame

    def _place(self) -> Place:
        return self._places[self.frame().f_lineno - 1]

    def is_new(self, subject: Hashable) -> bool:
        """Whether this is the first time that the statement in hand has met it."""
        key = self._place().source, subject
        is_new = key not in self._told
        self._told.add(key)
        return is_new

    def warn(self, text: str) -> None:
        place = self._place()
        text = printable(text, "?")
        self._notes.warn(text if self._notes.strict else f"{place}: {text}\n  {place.card}")

    def warn_once(self, subject: Hashable, text: str) -> None:
        if self.is_new(subject):
            self.warn(text)

    def note(self, subject: Hashable, text: str) -> None:
        if self.is_new(subject):
            self._notes.note(f"{self._place()}: {printable(text, '?')}")

    def fix_up(self, error: MachineError) -> None:
        if error.number in (OVERFLOW, UNDERFLOW):
            self.last_range_error = error.number
        self.has_divide_check |= error.number == DIVIDE_CHECK
        error.likely_cause = ""  # which is worded for the nine programs' data
        self.count(error.number, str(error), _FIX_UPS.get(error.number, "the library's fix-up is taken"))

    def count(self, number: int, cause: str, remedy: str) -> None:
        """One of the errors that IBM's library numbered. It went on, until there had been too many."""
        self._counts[number] += 1
        allowance = self.allowances.get(number, USUAL_ALLOWANCE)
        if self._machine.counts_errors and self._counts[number] >= allowance and allowance < UNLIMITED:
            why = "the tenth error of a kind" if allowance == USUAL_ALLOWANCE else f"as ERRSET asked, error {allowance}"
            raise MachineError(f"{cause}; {why} ends the job")
        if number not in self.silenced:
            self.warn_once(number, f"{cause}; {remedy}")

    def located(self, error: BaseException, cause: str) -> str:
        """The message for what has stopped the job, with the chain of calls that led there."""
        chain = list(self._innermost(self._frames_of(error)))[::-1]
        if not chain:
            return cause
        lines = [f"{chain[0]}: {cause}", f"  {chain[0].card}"]
        calls = [f"  in {inner.unit}, called from {outer}" for inner, outer in pairwise(chain)]
        return "\n".join(lines + calls[:LONGEST_CHAIN])

    def _frames_of(self, error: BaseException) -> Iterator[tuple[str, Place]]:
        entry = error.__traceback__
        while entry:
            if entry.tb_frame.f_code.co_filename == FILE_NAME:
                yield entry.tb_frame.f_code.co_name, self._places[entry.tb_lineno - 1]
            entry = entry.tb_next

    @staticmethod
    def _innermost(frames: Iterable[tuple[str, Place]]) -> Iterator[Place]:
        """A call has a frame for its entry, one for its statements, and one for each statement function."""
        held = None
        for function, place in frames:
            if held and function.startswith("u"):
                yield held
            held = place
        if held:
            yield held


def fail(cause: str) -> NoReturn:
    raise FortemuError(printable(cause, "?"))
