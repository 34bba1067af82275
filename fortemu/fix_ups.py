"""What one of the nine programs does about the machine's fix-ups: warn, count, and go on."""

from collections import Counter

from fortemu.errors import MachineError
from fortemu.machines import Machine
from fortemu.machines.faults import UNDERFLOW
from fortemu.notes import Notes

FATAL_COUNT = 10


class FixUps:
    def __init__(self, machine: Machine, notes: Notes) -> None:
        self._machine = machine
        self._notes = notes
        self._counts: Counter[int] = Counter()

    def __call__(self, error: MachineError) -> None:
        if error.number == UNDERFLOW:
            return
        if self._notes.strict:
            raise error
        self._counts[error.number] += 1
        if self._machine.counts_errors and self._counts[error.number] >= FATAL_COUNT:
            error.condition = f"the tenth {error.condition}"
            raise error
        spoilt = f". It spoils {error.spoils}" if error.spoils else ""
        self._notes.warn(f"{error}{spoilt}", "fix-ups")
