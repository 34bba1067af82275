"""FORTRAN G on System/360, which is the language of every machine here."""

from fortemu.machines.base import Machine
from fortemu.machines.dialect import Dialect, Habits
from fortemu.machines.s360.precisions import Long, Short


class FortranG(Dialect):
    def integer_power(self, i: int, j: int) -> int:
        if (i + 1) % 2**24 == 0:  # the library's test for -1 looks at only 24 bits
            return i if j & 1 else 1
        return super().integer_power(i, j)


def make_dialect(machine: Machine) -> Dialect:
    return FortranG(machine, Habits(carries_minus=True, knows_bits=True), Short(machine), Long(machine))
