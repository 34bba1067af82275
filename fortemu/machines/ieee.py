"""Today's floating point, under FORTRAN IV's input and output.

There is no infinity and no NaN: errors get System/360's fix-ups, with this format's largest number.
"""

import math
import struct
from abc import abstractmethod
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import faults
from fortemu.machines.array import Array
from fortemu.machines.base import Floats, elementwise
from fortemu.machines.exact import correctly_rounded, decimal_ratio, leading_bits
from fortemu.machines.ibm_fields import IbmFields, exact_digits

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

SINGLE = struct.Struct(">f")
LARGEST_DOUBLE = (2 - 2.0**-52) * 2.0**1023
LARGEST_SINGLE = (2 - 2.0**-23) * 2.0**127
SMALLEST_NORMAL_SINGLE = 2.0**-126
SPLITTER = 2.0**29 + 1
MANY_TERMS = 16  # from this many, one numpy call beats a loop


class Ieee(IbmFields):
    """Each operation is done in float64 and rounded once more, which is exact for float32 too."""

    precision: type[np.float32 | np.float64]
    layout: struct.Struct
    largest: float

    @abstractmethod
    def _nearest(self, numerator: int, denominator: int) -> float:
        """The nearest number to the ratio. One that is too large raises MachineError, even in a job."""

    def add_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self._on_arrays(np.add, self.add, a, b)

    def multiply_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self._on_arrays(np.multiply, self.multiply, a, b)

    def divide_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self._on_arrays(np.divide, self.divide, a, b)

    def _on_arrays(
        self, on_arrays: np.ufunc, on_scalars: Callable[[float, float], float], a: Floats, b: Floats
    ) -> Floats:
        try:
            with np.errstate(all="raise"):
                results: Floats = on_arrays(a, b).astype(self.precision, copy=False)
        except FloatingPointError:
            return elementwise(on_scalars, a, b)  # which reports each element at fault
        return results.astype(np.float64, copy=False)

    def add_in_order(self, start: float, terms: list[float]) -> float:
        if len(terms) >= MANY_TERMS:
            with suppress(FloatingPointError):
                return float(self._running_sum(np.array([start, *terms])))
        return super().add_in_order(start, terms)

    def accumulate(self, sums: Floats, terms: Floats) -> Floats:
        if len(terms) >= MANY_TERMS:
            with suppress(FloatingPointError):
                return self._running_sum(np.concatenate([sums[None], terms]))
        return super().accumulate(sums, terms)

    def _running_sum(self, terms: Floats) -> Floats:
        """Unlike numpy.sum, cumsum must add in order. After an overflow the caller starts again, a term at a time."""
        with np.errstate(all="raise"):
            return np.array(np.cumsum(terms, axis=0, dtype=self.precision)[-1], dtype=np.float64)

    def sqrt(self, x: float, /) -> float:
        if x < 0:
            x = faults.recover(faults.negative_root(x), -x)
        return self.multiply(math.sqrt(x), 1.0)  # which rounds it

    def log(self, x: float, /) -> float:
        if x <= 0:
            return faults.logarithm_of_magnitude(x, self.log, self.largest)
        return correctly_rounded("ln", x, self._nearest)

    def log10(self, x: float, /) -> float:
        if x <= 0:
            return faults.logarithm_of_magnitude(x, self.log10, self.largest)
        return correctly_rounded("log10", x, self._nearest)

    def exp(self, x: float, /) -> float:
        try:
            power = correctly_rounded("exp", x, self._nearest)
        except MachineError:
            return faults.recover(faults.large_exponential(x), self.largest)
        return power or faults.recover(faults.underflow(), 0.0)

    def from_decimal(self, digits: int, exponent: int, /) -> float:
        return self._nearest(*decimal_ratio(digits, exponent))

    decimal_digits = staticmethod(exact_digits)

    def to_bits(self, x: float, /) -> int:
        return int.from_bytes(self.layout.pack(x), "big")

    def from_bits(self, bits: int, /) -> float:
        value: float = self.layout.unpack(bits.to_bytes(self.layout.size, "big"))[0]
        return value


class Ieee64(Ieee):
    name = "ieee64"
    epsilon = 2.0**-52
    precision = np.float64
    layout = struct.Struct(">d")
    word_digits = 16
    largest = LARGEST_DOUBLE

    def from_floats(self, values: "ArrayLike") -> Array:
        """The shortest decimal form of a float64 reads back as itself."""
        floats = np.array(values, dtype=np.float64)
        return Array(floats, self) if np.isfinite(floats).all() else super().from_floats(floats)

    def add(self, a: float, b: float, /) -> float:
        x = a + b
        return x if x - x == 0.0 else faults.out_of_range(x, LARGEST_DOUBLE)  # only infinity fails the test

    def multiply(self, a: float, b: float, /) -> float:
        x = a * b
        if (x and x - x == 0.0) or not (a and b):
            return x
        return faults.out_of_range(x, LARGEST_DOUBLE)

    def divide(self, a: float, b: float, /) -> float:
        if b == 0.0:
            return faults.recover(faults.division_by_zero(), a)
        x = a / b
        if (x and x - x == 0.0) or not a:
            return x
        return faults.out_of_range(x, LARGEST_DOUBLE)

    def _nearest(self, numerator: int, denominator: int) -> float:
        try:
            return numerator / denominator
        except OverflowError:
            raise faults.overflow() from None


class Ieee32(Ieee):
    name = "ieee32"
    epsilon = 2.0**-23
    precision = np.float32
    layout = SINGLE
    largest = LARGEST_SINGLE

    # Veltkamp's splitting: with c = x * (2**29 + 1), c - (c - x) is x rounded to 24 bits, ties to even.
    # It is faster than packing, but knows nothing of the range.

    def add(self, a: float, b: float, /) -> float:
        x = a + b
        if SMALLEST_NORMAL_SINGLE <= abs(x) <= LARGEST_SINGLE:
            c = x * SPLITTER
            return c - (c - x)
        return x and _single_or_fix_up(x)

    def multiply(self, a: float, b: float, /) -> float:
        x = a * b
        if SMALLEST_NORMAL_SINGLE <= abs(x) <= LARGEST_SINGLE:
            c = x * SPLITTER
            return c - (c - x)
        return x and _single_or_fix_up(x)

    def divide(self, a: float, b: float, /) -> float:
        if b == 0.0:
            return faults.recover(faults.division_by_zero(), a)
        return self.multiply(a / b, 1.0)

    def _nearest(self, numerator: int, denominator: int) -> float:
        # A sticky last bit keeps the second rounding from seeing a tie that is not there.
        bits, exponent, inexact = leading_bits(numerator, denominator, 50)
        try:
            return _single(math.ldexp(bits | inexact, min(exponent, 200)))
        except OverflowError:
            raise faults.overflow() from None


def _single(x: float) -> float:
    rounded: float = SINGLE.unpack(SINGLE.pack(x))[0]
    return rounded


def _single_or_fix_up(x: float) -> float:
    """For x that is not zero."""
    try:
        rounded = _single(x)
    except OverflowError:
        return faults.out_of_range(x, LARGEST_SINGLE)
    return rounded or faults.out_of_range(x, LARGEST_SINGLE)
