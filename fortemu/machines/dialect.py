"""Everything about FORTRAN that is numeric or differs by machine, so that the compiler never asks a machine's name."""

from functools import cache
from importlib import import_module
from typing import NamedTuple

from fortemu.errors import MachineError
from fortemu.machines import faults
from fortemu.machines.base import Machine
from fortemu.machines.intrinsics import intrinsics
from fortemu.machines.precision import LONG_NAMES, Function, Precision

__all__ = ["Dialect", "Function", "Habits", "Precision", "dialect_of"]

SHORT_NAMES = {long: short for short, long in LONG_NAMES.items()}


class Habits(NamedTuple):
    """What a machine's compiler and library did in their own way. The defaults are those of FORTRAN G."""

    copies_scalars: bool = True  # a scalar argument is copied in and back; otherwise it is used by address
    index_steps_past: bool = False  # after a DO the index is one step on; otherwise it keeps its last value
    carries_minus: bool = False  # a minus sign is carried along and applied late, which shows in the sign of a zero
    multiplies_out_powers: bool = True  # X**2 to X**6 are multiplied out in line
    integer_bits: int = 32  # sums, products and powers wrap at this width
    integer_characters: int = 4  # how many characters an INTEGER holds
    knows_bits: bool = False  # a REAL's layout is known, so it may be read as another type or printed under Z
    reader: tuple[int, ...] = (5,)  # the card reader's unit numbers; READ without a unit takes the first
    printer: tuple[int, ...] = (6,)  # likewise, for PRINT
    punch: tuple[int, ...] = (7,)  # likewise, for PUNCH
    printer_columns: int = 133  # with the carriage control
    ends_at_last_card: bool = False  # a READ after the last card ends the job normally
    x_writes_blanks: bool = True  # otherwise X only skips, which shows after a T has moved left
    writes_last_empty_record: bool = True  # (I3/I3) with one item writes two records; otherwise one
    integers_read_as_reals: bool = False  # an I field is read as F and goes through IFIX, so 12.7 is 12


class Dialect:
    """INTEGER values are ints. `short` is REAL, and `long` is DOUBLE PRECISION if the machine has it."""

    def __init__(
        self, machine: Machine, habits: Habits, short: Precision, long: Precision | None, why_no_long: str = ""
    ) -> None:
        self.machine = machine
        self.habits = habits
        self.short = short
        self.long = long
        self.why_no_long = why_no_long
        self._intrinsics = intrinsics(self)

    def function(self, name: str) -> Function | None:
        """A library or in-line function. None for any other name, and for a D form where there is no `long`."""
        if name in self._intrinsics:
            return Function(self._intrinsics[name])
        if name in LONG_NAMES:
            return self.short.function(name)
        if name in SHORT_NAMES and self.long:
            return self.long.function(SHORT_NAMES[name])
        return None

    def divide_integers(self, i: int, j: int) -> int:
        """Towards zero. A divide check leaves the dividend."""
        if j > 0:
            return i // j if i >= 0 else -(-i // j)
        if j == 0:
            return self.short.recover(faults.division_by_zero(), i)
        quotient = i // j if i <= 0 else -(-i // j)
        if quotient > self.machine.largest_integer:
            return self.short.recover(MachineError(f"integer overflow in {i}/{j}", "IHC209I"), i)
        return quotient

    def integer_power(self, i: int, j: int) -> int:
        """I**J, as the library does it. It wraps without a message."""
        if i == 0 and j <= 0:
            return self.short.recover(MachineError(f"zero to the power {j}, which is not positive", "IHC241I"), 0)
        if j < 0:
            return i ** (j & 1) if abs(i) == 1 else 0
        return self.machine.wrap(pow(i, j, 1 << self.habits.integer_bits))


# A job imports only the dialect that it runs in.
_MODULES = {
    "s360": "s360.dialect",
    "s360-1966": "s360.dialect",
    "ibm1130": "ibm1130.dialect",
    "cdc3600": "cdc3600_dialect",
    "ieee32": "ieee_dialect",
    "ieee64": "ieee_dialect",
}


@cache
def dialect_of(machine: Machine, /) -> Dialect:
    dialect: Dialect = import_module(f"fortemu.machines.{_MODULES[machine.name]}").make_dialect(machine)
    return dialect
