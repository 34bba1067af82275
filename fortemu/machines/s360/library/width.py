"""What the routines share: the instructions at either precision, their tables, and three ways to sum a series."""

from collections.abc import Callable, Sequence
from functools import cached_property

from fortemu.machines import faults, machine
from fortemu.machines.precision import Base, Number, Precision
from fortemu.machines.s360 import long, words
from fortemu.machines.s360.arithmetic import to_word
from fortemu.machines.s360.precisions import Long, Short, short_from_word, widen


class Width:
    """REAL*4 or REAL*8, on the machine with the release 21 library."""

    def __init__(self, precision: Precision) -> None:
        self._precision = precision
        self.is_long = precision.size == 8
        self.digits = 14 if self.is_long else 6
        self.add, self.multiply, self.divide = precision.add, precision.multiply, precision.divide
        self.negate, self.to_word, self.from_word = precision.negate, precision.to_bits, precision.from_bits
        self.zero, self.one, self.largest = precision.zero, precision.one, precision.largest
        self.from_integer, self.complaint = precision.from_integer, precision.complaint
        # The routines compare only the first 32 bits with a limit, so in REAL*8 1 + 16**-10 is not above 1.
        self.high: Callable[[Number], float] = precision.to_short
        self.one_half = precision.from_short(0.5)
        self.tiny = 16.0**-7 if self.is_long else 16.0**-3  # its square is lost beside 1

    @cached_property
    def sqrt(self) -> Callable[[Number], Number]:
        return self._precision.function("SQRT").call

    @cached_property
    def exp(self) -> Callable[[Number], Number]:
        return self._precision.function("EXP").call

    @cached_property
    def log(self) -> Callable[[Number], Number]:
        return self._precision.function("ALOG").call

    def refuse(self, number: int, name: str, *argument: Number, fix_up: Base) -> Base:
        return faults.recover(self.complaint(number, name, *argument), fix_up)

    def numbers(self, text: str) -> tuple[Number, ...]:
        """From words in hexadecimal, padded with zeros on the right."""
        return tuple(self.from_word(int(word.ljust(self.digits + 2, "0"), 16)) for word in text.split())

    # Instructions

    def half(self, x: Number) -> Number:
        return self.multiply(x, self.one_half)

    def add_unnormalised(self, x: Number, y: Number) -> Number:
        return self.from_word(words.add(self.to_word(x), self.to_word(y), self.digits, normalise=False))

    def is_minus(self, x: Number) -> bool:
        """Whether the sign bit is set, even on a zero."""
        return bool(x < 0 if x else self.to_word(x) >> 4 * self.digits + 7)

    def signed_like(self, result: Number, x: Number) -> Number:
        return self.negate(result) if self.is_minus(x) else result

    def characteristic(self, x: Number) -> int:
        return self.to_word(x) >> 4 * self.digits & 0x7F

    def fraction(self, x: Number) -> int:
        return self.to_word(x) & (1 << 4 * self.digits) - 1

    def word(self, characteristic: int, fraction: int) -> Number:
        return self.from_word(characteristic << 4 * self.digits | fraction)

    # Series. Coefficients come highest power first.

    def polynomial(self, coefficients: Sequence[Number], w: Number) -> Number:
        """(K0*w + K1)*w + ... + Kn, by Horner's rule"""
        add, multiply, total = self.add, self.multiply, coefficients[0]
        for coefficient in coefficients[1:]:
            total = add(multiply(total, w), coefficient)
        return total

    def odd_series(self, coefficients: Sequence[Number], a: Number) -> Number:
        """a + a*w*P(w), where w = a*a"""
        w = self.multiply(a, a)
        return self.add(self.multiply(self.multiply(self.polynomial(coefficients, w), w), a), a)

    def continued_fraction(self, terms: Sequence[Number], w: Number) -> Number:
        """From the inside out: t = K0, then t = n/(t + w) + d for each following pair n, d"""
        add, divide, t = self.add, self.divide, terms[0]
        for numerator, addend in zip(terms[1::2], terms[2::2]):
            t = add(divide(numerator, add(t, w)), addend)
        return t


SHORT, LONG = Width(Short(machine("s360"))), Width(Long(machine("s360")))


def table(short: str, long: str) -> dict[Width, tuple[Number, ...]]:
    return {SHORT: SHORT.numbers(short), LONG: LONG.numbers(long)}


def constant(short: str, long: str) -> dict[Width, Number]:
    return {width: numbers[0] for width, numbers in table(short, long).items()}


def limit(short: int, long: int) -> dict[Width, float]:
    """To compare with `high` of a number."""
    return {SHORT: short_from_word(short), LONG: short_from_word(long)}


# A register holds 64 bits, and REAL*4 instructions touch only the first 32. Some routines use the rest.


def wide(x: float, y: float) -> int:
    """The REAL*8 product of two REAL*4 numbers, which is exact."""
    return long.multiply(widen(x), widen(y))


def joined(first: float, rest: int) -> int:
    """The REAL*8 whose word is that of `first`, followed by the last 32 bits of the word `rest`."""
    return long.from_word(to_word(first) << 32 | rest & 0xFFFFFFFF)
