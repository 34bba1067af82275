"""FORTRAN on the CDC 3600: G's language and habits, on this machine's arithmetic."""

from fortemu.machines.base import Machine
from fortemu.machines.dialect import Dialect, Habits
from fortemu.machines.precision import Function, Single

HABITS = Habits(integer_bits=48, reader=(5, 60), printer=(6, 61))


class Real48(Single):
    has_minus_zero = False
    forgives_input = False

    def function(self, name: str) -> Function:
        own = super().function(name)
        if name in ("SQRT", "ALOG", "ALOG10"):
            return own
        return Function(own.call, f"The CDC 3600's {name} is not known, so a correctly rounded one is used.")


def make_dialect(machine: Machine) -> Dialect:
    return Dialect(machine, HABITS, Real48(machine), None, "the CDC 3600's DOUBLE PRECISION is not known")
