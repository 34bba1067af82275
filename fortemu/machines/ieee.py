"""Today's floating point, under FORTRAN IV's input and output. There is no infinity and no NaN."""

import math
import struct
from abc import abstractmethod
from collections.abc import Callable

import numpy as np

from fortemu.machines import faults
from fortemu.machines.base import Floats
from fortemu.machines.exact import correctly_rounded, decimal_ratio, leading_bits
from fortemu.machines.ibm_fields import IbmFields

SINGLE = struct.Struct(">f")


class Ieee(IbmFields):
    """Each operation is done in float64 and rounded once more, which is exact for float32 too."""

    precision: type[np.float32 | np.float64]

    @abstractmethod
    def _round(self, x: float) -> float: ...

    @abstractmethod
    def _nearest(self, numerator: int, denominator: int) -> float: ...

    def add(self, a: float, b: float, /) -> float:
        return self._round(a + b)

    def multiply(self, a: float, b: float, /) -> float:
        return self._round(a * b)

    def divide(self, a: float, b: float, /) -> float:
        if b == 0:
            raise faults.division_by_zero()
        return self._round(a / b)

    def add_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self._on_arrays(np.add, a, b)

    def multiply_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self._on_arrays(np.multiply, a, b)

    def divide_arrays(self, a: Floats, b: Floats, /) -> Floats:
        if not b.all():
            raise faults.division_by_zero()
        return self._on_arrays(np.divide, a, b)

    def _on_arrays(self, operation: Callable[[Floats, Floats], Floats], a: Floats, b: Floats) -> Floats:
        try:
            with np.errstate(over="raise", under="ignore"):
                return operation(a, b).astype(self.precision, copy=False).astype(np.float64, copy=False)
        except FloatingPointError:
            raise faults.overflow() from None

    def sqrt(self, x: float, /) -> float:
        if x < 0:
            raise faults.negative_root(x)
        return self._round(math.sqrt(x))

    def log(self, x: float, /) -> float:
        return correctly_rounded("ln", x, self._nearest)

    def log10(self, x: float, /) -> float:
        return correctly_rounded("log10", x, self._nearest)

    def exp(self, x: float, /) -> float:
        return correctly_rounded("exp", x, self._nearest)

    def from_decimal(self, digits: int, exponent: int, /) -> float:
        return self._nearest(*decimal_ratio(digits, exponent))

    def decimal_digits(self, magnitude: float, /) -> tuple[str, int]:
        mantissa, _, exponent = f"{magnitude:.60e}".partition("e")
        return mantissa.replace(".", ""), int(exponent) + 1


class Ieee64(Ieee):
    name = "ieee64"
    epsilon = 2.0**-52
    precision = np.float64

    def _round(self, x: float) -> float:
        if math.isinf(x):
            raise faults.overflow()
        return x

    def _nearest(self, numerator: int, denominator: int) -> float:
        try:
            return numerator / denominator
        except OverflowError:
            raise faults.overflow() from None

    def word(self, x: float, /) -> str:
        return struct.pack(">d", x).hex().upper()


class Ieee32(Ieee):
    name = "ieee32"
    epsilon = 2.0**-23
    precision = np.float32

    def _round(self, x: float) -> float:
        try:
            rounded: float = SINGLE.unpack(SINGLE.pack(x))[0]
        except OverflowError:
            raise faults.overflow() from None
        return rounded

    def _nearest(self, numerator: int, denominator: int) -> float:
        # A sticky last bit keeps the second rounding from seeing a tie that is not there.
        bits, exponent, inexact = leading_bits(numerator, denominator, 50)
        return self._round(math.ldexp(bits | inexact, min(exponent, 200)))

    def word(self, x: float, /) -> str:
        return SINGLE.pack(x).hex().upper()
