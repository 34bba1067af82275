"""What a machine must supply, and what all machines have in common."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import reduce
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from fortemu.errors import MachineError, OptionError
from fortemu.machines import faults
from fortemu.machines.array import Array
from fortemu.machines.real import Real

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Floats = np.ndarray[Any, np.dtype[np.float64]]
Rotator = Callable[[Floats, float, float], Floats]
Value = TypeVar("Value", float, Floats)
Base = TypeVar("Base")

DECIMAL = re.compile(r"\s*([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?\s*", re.ASCII)
DIGITS = "0123456789ABCDEF"
BEYOND_EVERY_MACHINE = 400  # a decimal exponent
LARGEST_IN_LINE = 6
FEW_SUMS = 20  # below this many, Python's loop beats numpy's overhead


class Machine(ABC):
    """One computer's arithmetic, maths library and number conversion.

    A value is a float64 that the machine's word can hold exactly. A new machine supplies the abstract
    methods, which work on single values; it overrides the array methods only to be faster.
    """

    name: str
    epsilon: float  # the widest relative gap between neighbouring stored numbers
    integer_bits = 32
    has_accumulator = False  # results keep extra bits until they are stored
    rounds_output = True  # otherwise it cuts the digits off
    counts_errors = True  # the tenth of a kind ends a job
    has_fix_ups = True  # otherwise every error stops a job
    has_tape = True  # otherwise programs hand over exact values on a disk
    why_only_the_chain = ""  # if the other programs cannot run here
    word_digits, word_radix = 8, 16  # how the machine's own manuals write a word

    def __init__(self) -> None:
        self._small_integers = {n: Real(float(n), self) for n in range(-1, 101)}

    def __repr__(self) -> str:
        return f"machine({self.name!r})"

    def __reduce__(self) -> tuple[Callable[[str], Machine], tuple[str]]:
        """A copy or a pickle gives this very machine again, so that its numbers still mix."""
        from fortemu.machines import machine

        return machine, (self.name,)

    # Making numbers

    def number(self, value: Real | int | str) -> Real:
        """A real constant, from an int or from decimal text such as "1.414" or "1.0E-6"."""
        if not isinstance(value, str):
            return self.operand(value)
        parts = DECIMAL.fullmatch(value)
        if not parts:
            raise OptionError(f"{value!r} is not a decimal number")
        sign, whole, decimals, exponent = parts.groups()
        try:
            digits, power = int(whole + decimals), int(exponent or 0) - len(decimals)
        except ValueError:  # Python will not read an int of thousands of digits
            raise OptionError(f"{value[:20]}... has too many digits") from None
        magnitude = self.read_decimal(digits, power)
        return Real(-magnitude if sign == "-" else magnitude, self)

    def operand(self, value: object) -> Real:
        if type(value) is Real:
            if value.machine is not self:
                raise TypeError(f"cannot mix numbers of {self.name} and {value.machine.name}")
            return value
        if type(value) is int and value in self._small_integers:
            return self._small_integers[value]
        if isinstance(value, int | np.integer):
            return Real(math.copysign(self.read_decimal(abs(int(value)), 0), value), self)
        raise TypeError(f'{value!r} is not a number of {self.name}; write machine.number("0.5") for 0.5')

    def from_integer(self, n: int) -> Real:
        """FLOAT(N). Unlike a constant, it is a computed value."""
        return Real(self.operand(n).value, self, self.has_accumulator)

    def array(self, elements: Any) -> Array:
        """An array from nested lists of Reals, ints or decimal strings, or from a list of rows."""
        return Array(np.array(self._values_of(elements), dtype=np.float64), self)

    def _values_of(self, elements: Any) -> Any:
        if isinstance(elements, Real | int | str):
            return float(self.number(elements))
        if isinstance(elements, Array):
            return elements.to_numpy()
        if isinstance(elements, np.ndarray):
            is_exact = elements.dtype.kind in "iu" and np.abs(elements).max(initial=0) < 2**21
            return elements if is_exact else self._values_of(elements.tolist())
        if isinstance(elements, Sequence):
            return [self._values_of(element) for element in elements]
        return float(self.operand(elements))

    def from_floats(self, values: ArrayLike) -> Array:
        """IEEE floats as this machine would read them, were they punched in their shortest decimal form."""
        floats = np.asarray(values, dtype=np.float64)
        return Array(elementwise(lambda x: self.number(repr(x)).value, floats), self)

    def zeros(self, *shape: int) -> Array:
        return Array(np.zeros(shape), self)

    def identity(self, order: int) -> Array:
        return Array(np.eye(order), self)

    # Arithmetic. Subtraction adds the negative on every machine.

    @abstractmethod
    def add(self, a: float, b: float, /) -> float: ...

    @abstractmethod
    def multiply(self, a: float, b: float, /) -> float: ...

    @abstractmethod
    def divide(self, a: float, b: float, /) -> float: ...

    def flip(self, x: float, test: float, /) -> float:
        """x, negated if `test` is negative."""
        return -x if test < 0 else x

    def cut(self, x: float, /) -> float:
        """What is left of a result when it is stored."""
        return x

    def add_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return elementwise(self.add, a, b)

    def subtract_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return self.add_arrays(a, -b)

    def multiply_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return elementwise(self.multiply, a, b)

    def divide_arrays(self, a: Floats, b: Floats, /) -> Floats:
        return elementwise(self.divide, a, b)

    def cut_array(self, x: Floats, /) -> Floats:
        """A machine that has an accumulator supplies both this and `cut`."""
        return x

    def rotator(self, length: int, /) -> Rotator:
        """A function that turns two rows (u, v) of this length into (u*cos - v*sin, u*sin + v*cos).

        Its result may be overwritten by its next call.
        """

        def rotate(rows: Floats, cosine: float, sine: float) -> Floats:
            products = self.multiply_arrays(rows[:, None], np.array([[[cosine], [sine]], [[sine], [cosine]]]))
            products[1, 0] *= -1  # not v * -sine, which can differ on the IBM 1130
            return self.cut_array(self.add_arrays(self.cut_array(products[0]), products[1]))

        return rotate

    def add_in_order(self, start: float, terms: list[float]) -> float:
        if self.has_accumulator:
            return reduce(lambda so_far, term: self.cut(self.add(so_far, term)), terms, start)
        return reduce(self.add, terms, start)

    def accumulate(self, sums: Floats, terms: Floats) -> Floats:
        """Add terms[0], terms[1], ... to `sums`: many sums side by side, each in its own order."""
        if sums.size < FEW_SUMS:
            columns = terms.reshape(len(terms), sums.size).T.tolist()
            return np.array(list(map(self.add_in_order, sums.ravel().tolist(), columns))).reshape(sums.shape)
        for term in terms:
            sums = self.cut_array(self.add_arrays(sums, term))
        return sums

    # Integers

    @property
    def largest_integer(self) -> int:
        return (1 << (self.integer_bits - 1)) - 1

    def wrap(self, n: int) -> int:
        """What an INTEGER variable holds of n."""
        half = self.largest_integer + 1
        return (n + half) % (2 * half) - half

    def fix(self, x: float) -> int:
        if abs(x) > self.largest_integer:
            raise MachineError(f"{x:.7g} is too large for an integer")
        return int(x)

    # The maths library

    @abstractmethod
    def sqrt(self, x: float, /) -> float: ...

    @abstractmethod
    def log(self, x: float, /) -> float: ...

    @abstractmethod
    def log10(self, x: float, /) -> float: ...

    @abstractmethod
    def exp(self, x: float, /) -> float: ...

    def sqrt_array(self, x: Floats, /) -> Floats:
        return elementwise(self.sqrt, x)

    def integer_power(self, x: float, exponent: int, /) -> float:
        """IBM's compiler multiplies small powers out in line. Its library works from the other end."""
        if 1 <= exponent <= LARGEST_IN_LINE:
            return _multiplied_out(x, exponent, self.multiply)
        return self.library_power(x, exponent)

    def library_power(self, x: float, exponent: int, /) -> float:
        """X**I as the library does it (IBM's FRXPI)."""
        if x == 0:
            return 0.0 if exponent > 0 else self._zero_after(faults.zero_to_integer_power(exponent))
        return by_squaring(x, exponent, 1.0, self.multiply, self.divide)

    def integer_power_array(self, x: Floats, exponent: int) -> Floats:
        if 1 < exponent <= LARGEST_IN_LINE:
            return _multiplied_out(x, exponent, self.multiply_arrays)
        return elementwise(lambda element: self.integer_power(element, exponent), x)

    def real_power(self, x: float, y: float) -> float:
        """X**Y (IBM's FRXPR)."""
        if x == 0:
            return 0.0 if y > 0 else self._zero_after(faults.zero_to_real_power(y))
        return self.exp(self.multiply(self.log(x), y)) if y else 1.0

    def _zero_after(self, error: MachineError) -> float:
        if not self.has_fix_ups:
            raise error
        return faults.recover(error, 0.0)

    # Conversion

    def read_decimal(self, digits: int, exponent: int) -> float:
        """The value that input conversion gives to digits * 10**exponent, where digits >= 0.

        There is no fix-up here, even in a job: too large a number raises MachineError, and too small a one is zero.
        """
        if 0 < digits < 10**12 and -25 <= exponent <= 25:  # in range on every machine
            return self.from_decimal(digits, exponent)
        if digits == 0 or exponent < -BEYOND_EVERY_MACHINE - digits.bit_length():
            return 0.0
        if exponent > BEYOND_EVERY_MACHINE:
            raise faults.overflow()
        with faults.handled_by(None):
            return self.from_decimal(digits, exponent)

    @abstractmethod
    def from_decimal(self, digits: int, exponent: int, /) -> float: ...

    @abstractmethod
    def write_f(self, x: float, width: int, decimals: int, /) -> str: ...

    @abstractmethod
    def write_e(self, x: float, width: int, decimals: int, /) -> str: ...

    def write_g(self, x: float, width: int, decimals: int, /) -> str:
        """G is System/360's; a machine without it prints E."""
        return self.write_e(x, width, decimals)

    def write_i(self, n: int, width: int, /) -> str:
        return fitted(str(n), width)

    # Words

    @abstractmethod
    def to_bits(self, x: float, /) -> int: ...

    @abstractmethod
    def from_bits(self, bits: int, /) -> float: ...

    def word(self, x: float | Real, /) -> str:
        """The stored word, in the notation of the machine's own manuals."""
        return format(self.to_bits(float(x)), f"0{self.word_digits}{'X' if self.word_radix == 16 else 'o'}")

    def from_word(self, word: str | int, /) -> Real:
        """The number that a word stands for: the inverse of `word`. Blanks between its digits are ignored."""
        bits = -1
        if isinstance(word, int | np.integer):
            bits = int(word)
        elif isinstance(word, str):
            digits = "".join(word.upper().split())
            if len(digits) == self.word_digits and set(digits) <= set(DIGITS[: self.word_radix]):
                bits = int(digits, self.word_radix)
        if not 0 <= bits < self.word_radix**self.word_digits:
            notation = f"{self.word_digits} {'hexadecimal' if self.word_radix == 16 else 'octal'} digits"
            shown = f"{word:#x}" if isinstance(word, int) else repr(word)
            raise OptionError(f"{shown} is not a word of {self.name}, which has {notation}")
        value = self.from_bits(bits)
        with suppress(MachineError), faults.handled_by(None):
            if math.isfinite(value) and self.add(value, 0.0) == value:  # an unnormalised word can be below the range
                return Real(value, self)
        raise OptionError(f"the word {word!r} is not a number within the range of {self.name}")


def fitted(text: str, width: int) -> str:
    return text.rjust(width) if len(text) <= width else "*" * width


def elementwise(function: Callable[..., float], *arrays: Floats) -> Floats:
    shaped = np.broadcast_arrays(*arrays) if len(arrays) > 1 else arrays
    results = list(map(function, *(array.ravel().tolist() for array in shaped)))
    return np.array(results, dtype=np.float64).reshape(shaped[0].shape)


def by_squaring(
    x: Base, i: int, one: Base, multiply: Callable[[Base, Base], Base], divide: Callable[[Base, Base], Base]
) -> Base:
    """X**I as the library does it: square and multiply, from the exponent's lowest bit."""
    power, bits = one, abs(i)
    while bits:
        if bits & 1:
            power = multiply(power, x)
        if bits := bits >> 1:
            x = multiply(x, x)
    return divide(one, power) if i < 0 else power


def _multiplied_out(x: Value, exponent: int, multiply: Callable[[Value, Value], Value]) -> Value:
    """X**K as the compilers write it in line: X**3 is (X*X)*X, and X**4 is (X*X)**2."""
    power = x
    for bit in f"{exponent:b}"[1:]:
        power = multiply(power, power)
        if bit == "1":
            power = multiply(power, x)
    return power
