"""What one of the nine programs does about the machine's fix-ups: warn, count, and go on."""

from collections import Counter

from fortemu.errors import MachineError
from fortemu.machines import Machine
from fortemu.machines.faults import UNDERFLOW
from fortemu.notes import Notes

FATAL_COUNT = 10


class FixUps:
    """A job's handler. Each program says through `routine` what in the data is to blame, and what it spoils."""

    def __init__(self, machine: Machine, notes: Notes) -> None:
        self._machine = machine
        self._notes = notes
        self._counts: Counter[int] = Counter()
        self._told: set[tuple[int, str, str]] = set()

    def __call__(self, error: MachineError) -> None:
        if error.number == UNDERFLOW:  # mostly harmless; a program that finds a result spoilt says so itself
            return
        if self._notes.strict:
            raise error
        self._counts[error.number] += 1
        if self._machine.counts_errors and self._counts[error.number] >= FATAL_COUNT:
            error.condition = f"the tenth error of one kind ends the job: {error.condition}"
            raise error
        event = error.number, error.routine, error.likely_cause
        if event not in self._told:
            self._told.add(event)
            spoilt = error.spoils or "all that follows from it"
            self._notes.warn(f"{error}. It spoils {spoilt}", "fix-ups")
