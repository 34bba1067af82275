"""A REAL array whose operators are those of its machine, element by element."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from fortemu.machines.real import IEEE_TYPES, Real

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, DTypeLike

    from fortemu.machines.base import Floats, Machine

    Truths = np.ndarray[Any, np.dtype[np.bool_]]

# A matrix product forms this many terms at a time: enough to hide numpy's overhead, and still in cache.
TERMS_AT_ONCE = 8192


class Array:
    """A vector or matrix on one machine. Make it with `machine.array`.

    It indexes, broadcasts and compares like a numpy array, but iterates over elements, not rows.
    `values` holds the exact values as float64. Assigning to an element stores the value, as FORTRAN does.
    """

    __slots__ = ("computed", "machine", "values")
    __array_ufunc__ = None

    def __init__(self, values: Floats, machine: Machine, computed: bool = False) -> None:
        self.values = values
        self.machine = machine
        self.computed = computed

    def __add__(self, other: Operand) -> Array:
        return self._apply(self.machine.add_arrays, self, other)

    def __radd__(self, other: Real | int) -> Array:
        return self._apply(self.machine.add_arrays, other, self)

    def __sub__(self, other: Operand) -> Array:
        return self._apply(self.machine.subtract_arrays, self, other)

    def __rsub__(self, other: Real | int) -> Array:
        return self._apply(self.machine.subtract_arrays, other, self)

    def __mul__(self, other: Operand) -> Array:
        return self._apply(self.machine.multiply_arrays, self, other)

    def __rmul__(self, other: Real | int) -> Array:
        return self._apply(self.machine.multiply_arrays, other, self)

    def __truediv__(self, other: Operand) -> Array:
        return self._apply(self._divide, self, other)

    def __rtruediv__(self, other: Real | int) -> Array:
        return self._apply(self._divide, other, self)

    def _divide(self, dividend: Floats, divisor: Floats) -> Floats:
        return self.machine.divide_arrays(dividend, self.machine.cut_array(divisor))

    def _apply(self, operation: Callable[[Floats, Floats], Floats], left: Operand, right: Operand) -> Array:
        machine = self.machine
        a, b = self._operand(left), self._operand(right)
        left_values = machine.cut_array(a.values) if b.computed else a.values
        return Array(operation(left_values, b.values), machine, machine.has_accumulator)

    def _operand(self, other: Operand) -> Array:
        if type(other) is not Array:
            scalar = self.machine.operand(other)
            return Array(np.array(scalar.value), self.machine, scalar.computed)
        if other.machine is not self.machine:
            raise TypeError(f"cannot mix numbers of {self.machine.name} and {other.machine.name}")
        return other

    def __pow__(self, exponent: Real | int) -> Array:
        machine = self.machine
        if isinstance(exponent, int | np.integer):
            powers = machine.integer_power_array(self.values, int(exponent))
        else:
            exponent = machine.operand(exponent)
            powers = np.array([(element**exponent).value for element in self]).reshape(self.shape)
        return Array(powers, machine, machine.has_accumulator)

    def __lt__(self, other: Operand) -> Truths:
        return self.values < self._operand(other).values

    def __le__(self, other: Operand) -> Truths:
        return self.values <= self._operand(other).values

    def __gt__(self, other: Operand) -> Truths:
        return self.values > self._operand(other).values

    def __ge__(self, other: Operand) -> Truths:
        return self.values >= self._operand(other).values

    def __eq__(self, other: Any) -> Any:
        """Like a Real's: exact, and allowed between machines."""
        if isinstance(other, IEEE_TYPES):
            raise TypeError(f"floats are not numbers of {self.machine.name}; to compare exact values, use to_numpy()")
        if isinstance(other, Array | Real):
            return self.values == (other.values if isinstance(other, Array) else other.value)
        return self.values == other if isinstance(other, int | np.integer) else NotImplemented

    def __ne__(self, other: Any) -> Any:
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    __hash__ = object.__hash__

    def __neg__(self) -> Array:
        return Array(-self.values, self.machine, self.machine.has_accumulator)

    def __abs__(self) -> Array:
        return Array(np.abs(self.to_numpy()), self.machine, self.machine.has_accumulator)

    def with_signs(self, signs: ArrayLike) -> Array:
        """Negate the elements where `signs` is -1. Only sign bits change, so it is exact on every machine."""
        return self._like(self.values * np.asarray(signs))

    def __matmul__(self, other: Array) -> Array:
        """The matrix product. Each element starts from zero and adds its terms by rising index."""
        machine = self.machine
        left, right = self.to_numpy(), self._operand(other).to_numpy()
        if not {left.ndim, right.ndim} <= {1, 2} or left.shape[-1] != len(right):
            raise ValueError(f"cannot multiply matrices of shapes {left.shape} and {right.shape}")
        shape = left.shape[:-1] + right.shape[1:]
        columns, rows = np.atleast_2d(left).T, right[:, None] if right.ndim == 1 else right
        sums = np.zeros((columns.shape[1], rows.shape[1]))
        step = max(1, TERMS_AT_ONCE // max(1, sums.size))
        for k in range(0, len(rows), step):
            terms = machine.multiply_arrays(columns[k : k + step, :, None], rows[k : k + step, None, :])
            sums = machine.accumulate(sums, terms)
        return Array(sums.reshape(shape), machine)

    @overload
    def __getitem__(self, key: int | tuple[int, int]) -> Real: ...  # type: ignore[overload-overlap]
    @overload
    def __getitem__(self, key: object) -> Array: ...
    def __getitem__(self, key: Any) -> Real | Array:
        found = self.values[key]
        if type(found) is np.ndarray:
            return Array(found, self.machine, self.computed)
        return Real(float(found), self.machine, self.computed)

    def __setitem__(self, key: Any, new: Operand) -> None:
        if isinstance(new, Array):
            self.values[key] = self._operand(new)._stored_values()
        else:
            self.values[key] = float(self.machine.operand(new))

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Real]:
        """The elements, row by row."""
        return (Real(value, self.machine, self.computed) for value in self.values.ravel().tolist())

    def rows(self) -> Iterator[Array]:
        return (self._like(row) for row in self.values)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(self.values.shape)

    @property
    def T(self) -> Array:
        return self._like(self.values.T)

    def diagonal(self) -> Array:
        return self._like(self.values.diagonal().copy())

    def mirrored(self) -> Array:
        """The symmetric matrix that has this one's upper triangle."""
        return self._like(np.where(np.tri(len(self), dtype=bool), self.values.T, self.values))

    def copy(self) -> Array:
        """A stored copy, which can be changed freely."""
        return Array(self.to_numpy(), self.machine)

    def to_numpy(self) -> Floats:
        """A copy of the exact stored values."""
        return self._stored_values().copy()

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        if copy is False:
            raise ValueError("numpy can only have a copy of an Array")
        return np.asarray(self.to_numpy(), dtype)

    def _stored_values(self) -> Floats:
        return self.machine.cut_array(self.values) if self.computed else self.values

    def _like(self, values: Floats) -> Array:
        return Array(values, self.machine, self.computed)

    def __repr__(self) -> str:
        return f"Array({self.values.tolist()!r}, {self.machine.name})"


Operand = Array | Real | int
