"""FORTRAN G on IEEE arithmetic. REAL is the machine's own format, and DOUBLE PRECISION is float64."""

import math
from functools import partial

from fortemu.errors import MachineError
from fortemu.machines.dialect import Dialect, Habits
from fortemu.machines.faults import handled_by, recover, underflow
from fortemu.machines.ibm_fields import Fields, exact_digits
from fortemu.machines.ieee import LARGEST_DOUBLE, Ieee, Ieee64
from fortemu.machines.precision import Function, Precision, Single, low_32_bits
from fortemu.machines.remembered import LongText


class Real(Single):
    to_integer = staticmethod(low_32_bits)

    def __init__(self, machine: Ieee) -> None:
        super().__init__(machine)
        self.largest = machine.largest


class Double(Real):
    """ieee64's arithmetic, with the names and error numbers of REAL*8."""

    size = 8
    power, real_power = Precision.power, Precision.real_power

    def __init__(self, short: Ieee) -> None:
        super().__init__(Ieee64())
        self._short = short
        self._fields = Fields(exact_digits, "D")

    def function(self, name: str) -> Function:
        if name == "SQRT":
            return Function(self._sqrt)
        if name == "EXP":
            return Function(self._exp)
        if name in ("ALOG", "ALOG10"):
            return Function(partial(self._logarithm, name))
        return super().function(name)

    def _sqrt(self, x: float) -> float:
        return math.sqrt(recover(self.complaint(251, "SQRT", x), -x) if x < 0 else x)

    def _exp(self, x: float) -> float:
        try:
            with handled_by(None):
                power = self.machine.exp(x)
        except MachineError:
            return recover(self.complaint(252, "EXP", x), LARGEST_DOUBLE)
        return power or recover(underflow(), 0.0)

    def _logarithm(self, name: str, x: float) -> float:
        if x <= 0:
            x = recover(self.complaint(253, name, x), -x)
        if x == 0:
            return -LARGEST_DOUBLE
        return self.machine.log(x) if name == "ALOG" else self.machine.log10(x)

    def from_short(self, x: float, /) -> float:
        return float(x)

    def to_short(self, x: float, /) -> float:
        return self._short.multiply(x, 1.0)  # which rounds it

    def from_bits(self, bits: int, /) -> float:
        return LongText(bits) if bits else 0.0

    def write(self, kind: str, x: float, width: int, decimals: int, scale: int) -> str:
        return self._fields.write(kind, float(x), width, decimals, scale)


def make_dialect(machine: Ieee) -> Dialect:
    return Dialect(machine, Habits(), Real(machine), Double(machine))
