"""One REAL type of one machine, as a FORTRAN program sees it: plain functions on plain values."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from math import copysign
from operator import neg
from typing import Any, NamedTuple, TypeVar

from fortemu.errors import MachineError
from fortemu.machines import faults
from fortemu.machines.base import Machine, by_squaring
from fortemu.machines.ibm_fields import Fields, IbmFields, exact_digits
from fortemu.machines.remembered import Remembered, Text

Number = Any  # a float, except that System/360's REAL*8 is a scaled int
Complex = tuple[Number, Number]
Operation = Callable[[Number, Number], Number]
Base = TypeVar("Base")

# The library's functions of a REAL or a COMPLEX, and their names in double precision
LONG_NAMES = {
    **{name: "D" + name for name in ("SQRT", "EXP", "SIN", "COS", "TAN", "COTAN", "ARSIN", "ARCOS", "ATAN", "ATAN2")},
    **{name: "D" + name for name in ("SINH", "COSH", "TANH", "ERF", "ERFC", "GAMMA")},
    **{"A" + name: "D" + name for name in ("LOG", "LOG10", "LGAMA")},
    **{"C" + name: "CD" + name for name in ("ABS", "SQRT", "EXP", "LOG", "SIN", "COS")},
}

# What is wrong with an argument, by IBM's number for the REAL*4 routine. The REAL*8 routine's is 10 more.
COMPLAINTS = {
    251: "is negative",
    252: "is too large",
    253: "is not positive",
    254: "is so large that its digits no longer fix an angle",
    255: "has no direction",
    256: "is too large",
    257: "is not between -1 and 1",
    258: "is so large that its digits no longer fix an angle",
    259: "is too near a pole",
    271: "has too large a real part",
    272: "has too large an imaginary part",
    273: "has no logarithm",
    274: "has too large a real part",
    275: "has too large an imaginary part",
    290: "is too large, too small or not positive",
    291: "is too large or not positive",
}


class Function(NamedTuple):
    call: Callable[..., Any]
    note: str = ""  # if this is not the machine's own routine, a sentence that says what stands in for it


class Precision(ABC):
    """Subtraction is add(x, -y). A COMPLEX is a pair, the real part first."""

    size: int  # in bytes
    zero: Number = 0.0
    one: Number = 1.0
    largest: Number  # the fix-up for an overflow
    has_minus_zero = True
    forgives_input = True  # READ takes the largest number for one beyond it, without a message
    add: Operation
    multiply: Operation
    divide: Operation
    negate: Callable[[Number], Number]  # unlike Python's minus, it always gives zero the machine's sign

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    @abstractmethod
    def function(self, name: str) -> Function:
        """This precision's form of a function, given by its REAL*4 name: one of LONG_NAMES."""

    # Conversion

    @abstractmethod
    def from_integer(self, i: int, /) -> Number: ...

    @abstractmethod
    def to_integer(self, x: Number, /) -> int: ...

    @abstractmethod
    def whole_part(self, x: Number, /) -> Number: ...

    def from_short(self, x: float, /) -> Number:
        return x

    def to_short(self, x: Number, /) -> float:
        short: float = x
        return short

    def to_float(self, x: Number, /) -> float:
        """Near enough for a message."""
        return float(x)

    @abstractmethod
    def from_decimal(self, digits: int, exponent: int) -> Number:
        """digits * 10**exponent, for digits >= 0. Too large a number raises MachineError; too small a one is zero."""

    def constant(self, digits: int, exponent: int) -> Number:
        """digits * 10**exponent as the compiler converts it. A constant out of range raises MachineError."""
        magnitude = self.from_decimal(abs(digits), exponent)
        if digits and not magnitude:
            raise faults.underflow()
        return -magnitude if digits < 0 else magnitude

    def read(self, digits: int, exponent: int) -> Number:
        """digits * 10**exponent as READ converts it."""
        try:
            magnitude = self.from_decimal(abs(digits), exponent)
        except MachineError:
            if not self.forgives_input:
                raise
            magnitude = self.largest
        return self.negate(magnitude) if digits < 0 else magnitude

    @abstractmethod
    def write(self, kind: str, x: Number, width: int, decimals: int, scale: int) -> str:
        """An F, E, D or G field, under a P scale factor."""

    @abstractmethod
    def to_bits(self, x: Number, /) -> int: ...

    @abstractmethod
    def from_bits(self, bits: int, /) -> Number: ...

    # Errors

    def recover(self, error: MachineError, fix_up: Base) -> Base:
        if not self.machine.has_fix_ups:
            raise error
        return faults.recover(error, fix_up)

    def complaint(self, number: int, name: str, *argument: Number) -> MachineError:
        """Error `number` of the REAL*4 function `name`, or what it becomes in this precision."""
        reason = COMPLAINTS[number]
        if self.size == 8:
            number, name = number + 10, LONG_NAMES[name]
        shown = ", ".join(f"{self.to_float(part):.7g}" for part in argument)
        shown = f"({shown})" if len(argument) > 1 else shown
        return MachineError(f"{name} of {shown}, which {reason}", f"IHC{number}I")

    def _zero_base(self, short_number: int, exponent: float, fix_up: Base) -> Base:
        number = short_number + (self.size == 8)
        error = MachineError(f"zero to the power {exponent:.7g}, which is not positive", f"IHC{number}I")
        return self.recover(error, fix_up)

    # Powers

    def power(self, x: Number, i: int, /) -> Number:
        """X**I, as the library does it."""
        if not x:
            return self.zero if i > 0 else self._zero_base(242, i, self.zero)
        return by_squaring(x, i, self.one, self.multiply, self.divide)

    def real_power(self, x: Number, y: Number, /) -> Number:
        """X**Y is EXP(ALOG(X) * Y)."""
        if not x:
            return self.zero if y > 0 else self._zero_base(244, self.to_float(y), self.zero)
        if not y:
            return self.one
        return self.function("EXP").call(self.multiply(self.function("ALOG").call(x), y))

    def complex_power(self, a: Complex, i: int, /) -> Complex:
        if not (a[0] or a[1]):
            return a if i > 0 else self._zero_base(246, i, a)
        return by_squaring(a, i, (self.one, self.zero), self.complex_multiply, self.complex_divide)

    # COMPLEX arithmetic, in the order of IBM's routines, which decides the order of their messages

    def complex_multiply(self, a: Complex, b: Complex, /) -> Complex:
        """(x + iy)(u + iv) = (xu - yv) + i(yu + xv)"""
        (x, y), (u, v), add, multiply = a, b, self.add, self.multiply
        yv, yu, xv, xu = multiply(y, v), multiply(y, u), multiply(x, v), multiply(x, u)
        return add(xu, -yv), add(yu, xv)

    def complex_divide(self, a: Complex, b: Complex, /) -> Complex:
        """With r = v/u: (x + iy)/(u + iv) = ((x/u + r y/u) + i(y/u - r x/u)) / (r*r + 1).

        If v is the larger part, both numbers are first multiplied by -i, so that r is at most 1.
        """
        (x, y), (u, v), add, multiply, divide = a, b, self.add, self.multiply, self.divide
        if not abs(u) > abs(v):
            x, y, u, v = y, self.negate(x), v, self.negate(u)
        x, y, r = divide(x, u), divide(y, u), divide(v, u)
        s = add(multiply(r, r), self.one)
        ry, rx = multiply(r, y), multiply(r, x)
        x, y = add(x, ry), add(y, -rx)
        return divide(x, s), divide(y, s)


class Single(Precision):
    """REAL: the machine's own numbers, which the nine programs use too. Only text in one has known bits."""

    size = 4
    largest = 0.0  # a machine with fix-ups says what it is

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.add, self.multiply, self.divide = machine.add, machine.multiply, machine.divide
        self.negate = neg
        self._fields = Fields(machine.decimal_digits if isinstance(machine, IbmFields) else exact_digits, "E")
        self._unscaled = {"F": machine.write_f, "E": machine.write_e, "D": machine.write_e, "G": machine.write_g}

    def function(self, name: str) -> Function:
        machine = self.machine
        own = {"SQRT": machine.sqrt, "EXP": machine.exp, "ALOG": machine.log, "ALOG10": machine.log10}
        if name in own:
            return Function(own[name])
        from fortemu.machines.rounded import rounded

        return Function(partial(rounded, self, name))

    def from_integer(self, i: int, /) -> float:
        if -0x800000 < i < 0x800000:  # exact on every machine
            return float(i)
        return copysign(self.machine.read_decimal(abs(i), 0), i)

    def to_integer(self, x: float, /) -> int:
        return self.machine.fix(x)

    def whole_part(self, x: float, /) -> float:
        return float(int(x))

    def from_decimal(self, digits: int, exponent: int) -> float:
        return self.machine.read_decimal(digits, exponent)

    def write(self, kind: str, x: float, width: int, decimals: int, scale: int) -> str:
        """Only System/360's scale factor is known, so every machine lays that out as it did."""
        if scale:
            return self._fields.write(kind, float(x), width, decimals, scale)
        return self._unscaled[kind](float(x), width, decimals)

    def to_bits(self, x: float, /) -> int:
        if isinstance(x, Remembered):
            return x.bits
        if x:
            raise MachineError(f"the bits of the number {x:.7g} cannot be read as another type, except on System/360")
        return 0

    def from_bits(self, bits: int, /) -> float:
        return Text(bits) if bits else 0.0

    def power(self, x: float, i: int, /) -> float:
        return self.machine.library_power(x, i)

    def real_power(self, x: float, y: float, /) -> float:
        return self.machine.real_power(x, y)


def low_32_bits(x: float) -> int:
    """FORTRAN G's conversion to INTEGER, which gives no message when the number is too large."""
    i = int(x)
    return i if -0x3FFFFFFF <= i <= 0x3FFFFFFF else (i + 2**31) % 2**32 - 2**31
