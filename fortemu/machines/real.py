"""A REAL scalar whose operators are those of its machine."""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul, sub, truediv
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from fortemu.machines.base import Machine

IEEE_TYPES = (float, np.floating, np.ndarray)


class Real:
    """One number on one machine. Make it with `machine.number`.

    A Python int beside it stands for a real constant. A Python float is refused, so that no IEEE
    value slips in. `computed` marks a value that is still in the IBM 1130's wide accumulator: when
    the right operand is computed, the left one had to be stored to make room for it.
    """

    __slots__ = ("computed", "machine", "value")
    __array_ufunc__ = None  # numpy must not take over `numpy.float64(2) * real`

    def __init__(self, value: float, machine: Machine, computed: bool = False) -> None:
        self.value = value
        self.machine = machine
        self.computed = computed

    # The four operators are spelled out because they are the inner loop of every program.

    def __add__(self, other: Real | int) -> Real:
        machine = self.machine
        if type(other) is not Real or other.machine is not machine:
            return self._mixed(add, other)
        left = machine.cut(self.value) if other.computed else self.value
        return Real(machine.add(left, other.value), machine, machine.has_accumulator)

    def __sub__(self, other: Real | int) -> Real:
        machine = self.machine
        if type(other) is not Real or other.machine is not machine:
            return self._mixed(sub, other)
        left = machine.cut(self.value) if other.computed else self.value
        return Real(machine.add(left, -other.value), machine, machine.has_accumulator)

    def __mul__(self, other: Real | int) -> Real:
        machine = self.machine
        if type(other) is not Real or other.machine is not machine:
            return self._mixed(mul, other)
        left = machine.cut(self.value) if other.computed else self.value
        return Real(machine.multiply(left, other.value), machine, machine.has_accumulator)

    def __truediv__(self, other: Real | int) -> Real:
        machine = self.machine
        if type(other) is not Real or other.machine is not machine:
            return self._mixed(truediv, other)
        left, right = self.value, other.value
        if other.computed:  # a divisor is always stored
            left, right = machine.cut(left), machine.cut(right)
        return Real(machine.divide(left, right), machine, machine.has_accumulator)

    def _mixed(self, operation: Callable[[Real, Real], Real], other: Any) -> Real:
        if hasattr(other, "rows"):  # an Array, which will do the work
            return NotImplemented  # type: ignore[no-any-return]
        return operation(self, self.machine.operand(other))

    def __radd__(self, other: int) -> Real:
        return self.machine.operand(other) + self

    def __rsub__(self, other: int) -> Real:
        return self.machine.operand(other) - self

    def __rmul__(self, other: int) -> Real:
        return self.machine.operand(other) * self

    def __rtruediv__(self, other: int) -> Real:
        return self.machine.operand(other) / self

    def __pow__(self, exponent: Real | int) -> Real:
        """X**I for an int, multiplied out; X**Y for a Real, through the library."""
        machine = self.machine
        if isinstance(exponent, int | np.integer):
            value = machine.integer_power(self.value, int(exponent))
        else:
            exponent = machine.operand(exponent)
            base = machine.cut(self.value) if exponent.computed else self.value
            value = machine.real_power(base, machine.cut(exponent.value))
        return Real(value, machine, machine.has_accumulator)

    def __neg__(self) -> Real:
        return Real(-self.value, self.machine, self.machine.has_accumulator)

    def __abs__(self) -> Real:
        machine = self.machine
        value = machine.cut(self.value) if self.computed else self.value
        return Real(abs(value), machine, machine.has_accumulator)

    def __lt__(self, other: Real | int) -> bool:
        return NotImplemented if hasattr(other, "rows") else self.value < self.machine.operand(other).value

    def __le__(self, other: Real | int) -> bool:
        return NotImplemented if hasattr(other, "rows") else self.value <= self.machine.operand(other).value

    def __gt__(self, other: Real | int) -> bool:
        return NotImplemented if hasattr(other, "rows") else self.value > self.machine.operand(other).value

    def __ge__(self, other: Real | int) -> bool:
        return NotImplemented if hasattr(other, "rows") else self.value >= self.machine.operand(other).value

    def __eq__(self, other: object) -> bool:
        if type(other) is int:
            return self.value == other
        if type(other) is Real:
            return self.value == other.value
        if isinstance(other, IEEE_TYPES):
            raise TypeError(f"{other!r} is not a number of {self.machine.name}; to compare exact values, use float(x)")
        return NotImplemented if hasattr(other, "rows") else self.value == other

    def __hash__(self) -> int:
        return hash(self.value)

    def __bool__(self) -> bool:
        return self.value != 0

    def __int__(self) -> int:
        """IFIX."""
        return self.machine.fix(self.value)

    def __float__(self) -> float:
        """The exact value, once stored."""
        return self.machine.cut(self.value) if self.computed else self.value

    def __repr__(self) -> str:
        return f"Real({self.value!r}, {self.machine.name})"
