"""The CDC 3600: a model inferred from two printouts, since no manual or simulator was found.

A real is f * 2**e, with 1/2 <= |f| < 1 and 36 bits in f. An operation first settles its exponent E: the larger
of the two for a sum, their sum for a product, their difference for a quotient. It counts the result in last places
of 2**(E - 36), rounds a half away from zero, and only then normalises. So a product below 1/2 keeps only
35 bits, and multiplying by 1 can change the last one.
"""

from math import floor, frexp, ldexp

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import faults
from fortemu.machines.base import Floats, Machine, elementwise, fitted
from fortemu.machines.exact import (
    correctly_rounded,
    decimal_exponent,
    decimal_ratio,
    leading_bits,
    with_point,
)

BITS = 36
ONE = 2.0**BITS  # a fraction of 1, counted in last places
ALL_ONES = (1 << 48) - 1
SAFE_EXPONENT = 900  # within this, no result can leave the range
LARGEST_EXPONENT = 1023

LOG10_E = float.fromhex("0x1.bcb7b1526p-2")
LN_2_LESS_HALF = float.fromhex("0x1.8b90bfbe8p-3")
LOG_SPLIT = 0.77  # the printout allows anything from 49/64 to 99/128
MAEHLY_A = float.fromhex("0x1.8b8f762a2p+1")  # 3.0903156
MAEHLY_B = float.fromhex("0x1.119a0381ap+3")  # 8.5500505


def add(a: float, b: float, /) -> float:
    """The smaller operand is rounded to the larger's last place, and then added."""
    if abs(a) < abs(b):
        a, b = b, a
    fraction, exponent = frexp(a)
    small = ldexp(b, BITS - exponent)
    return _word(floor(fraction * ONE) + (floor(small + 0.5) if b > 0 else -floor(0.5 - small)), exponent)


# float64 rounds a product or a quotient too. That can mislead only where it lands on a half, and there integers decide.


def multiply(a: float, b: float, /) -> float:
    (f, ea), (g, eb) = frexp(a), frexp(b)
    nearly = f * g * ONE
    places = floor(nearly + 0.5)
    if places - nearly == 0.5:
        places = _half_up(int(abs(f) * ONE) * int(abs(g) * ONE), 1 << BITS) * (1 if nearly > 0 else -1)
    return _word(places, ea + eb)


def divide(a: float, b: float, /) -> float:
    if b == 0:
        raise faults.division_by_zero()
    (f, ea), (g, eb) = frexp(a), frexp(b)
    nearly = f / g * ONE
    places = floor(nearly + 0.5)
    if places - nearly == 0.5:
        places = _half_up(int(abs(f) * ONE) << BITS, int(abs(g) * ONE)) * (1 if nearly > 0 else -1)
    return _word(places, ea - eb)


def _word(places: int, exponent: int) -> float:
    """places * 2**(exponent - 36), normalised."""
    if abs(places) >> BITS and places & 1:  # a carry shifts right, and the last bit is lost
        places += 1 if places < 0 else -1
    if abs(exponent) >= SAFE_EXPONENT and places:
        normalised = exponent - BITS + places.bit_length()
        if normalised > LARGEST_EXPONENT:
            raise faults.overflow()
        if normalised < -LARGEST_EXPONENT:
            return faults.recover(faults.underflow(), 0.0)
    return ldexp(places, exponent - BITS)


def _half_up(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def nearest(numerator: int, denominator: int) -> float:
    bits, exponent, _ = leading_bits(numerator, denominator, BITS + 1)
    return _word((bits + 1) >> 1, exponent + 1 + BITS)


def _is_safe(exponents: np.ndarray[tuple[int, ...], np.dtype[np.intc]]) -> bool:
    return bool(np.abs(exponents).max(initial=0) < SAFE_EXPONENT)


class Cdc3600(Machine):
    name = "cdc3600"
    epsilon = 2.0**-35
    integer_bits = 48
    word_digits, word_radix = 16, 8
    has_fix_ups = False  # what the machine did is not known

    add = staticmethod(add)
    multiply = staticmethod(multiply)
    divide = staticmethod(divide)

    def add_arrays(self, a: Floats, b: Floats, /) -> Floats:
        exponents = np.frexp(np.maximum(np.abs(a), np.abs(b)))[1]
        if not _is_safe(exponents):
            return elementwise(add, a, b)
        # Counted in last places the larger is whole, so rounding both changes only the smaller.
        shifts = BITS - exponents
        x, y = np.ldexp(a, shifts), np.ldexp(b, shifts)
        places = np.trunc(x + np.copysign(0.5, x)) + np.trunc(y + np.copysign(0.5, y))
        places -= np.fmod(places, 2) * (np.abs(places) >= ONE)
        sums: Floats = np.ldexp(places, -shifts)
        return sums

    def multiply_arrays(self, a: Floats, b: Floats, /) -> Floats:
        (f, ea), (g, eb) = np.frexp(a), np.frexp(b)
        exponents = ea + eb
        if not _is_safe(exponents):
            return elementwise(multiply, a, b)
        # float64 has the high half of the 72-bit product, and int64, as it wraps, has the low half.
        low = (np.abs(f * ONE).astype(np.int64) * np.abs(g * ONE).astype(np.int64) & (1 << BITS) - 1) / ONE
        signed = f * g * ONE
        places = np.rint(np.abs(signed) - low) + (low >= 0.5)
        products: Floats = np.ldexp(np.copysign(places, signed), exponents - BITS)
        return products

    def sqrt(self, x: float, /) -> float:
        """Maehly's first guess and two Newton steps, as W. J. Cody (1964) describes the routine.

        With x = g * 4**m and 1/2 <= g < 2: y = A - B / (A + g); twice y = (y + g / y) / 2; the root is y * 2**m.
        """
        if x < 0:
            raise faults.negative_root(x)
        if x == 0:
            return 0.0
        half_exponent = frexp(x)[1] // 2
        g = ldexp(x, -2 * half_exponent)
        y = add(MAEHLY_A, -divide(MAEHLY_B, add(MAEHLY_A, g)))
        for _ in range(2):
            y = add(y, divide(g, y)) / 2
        return ldexp(y, half_exponent)

    def log(self, x: float, /) -> float:
        """With x = f * 2**n and 0.77 <= f < 1.54: ALOG = (n / 2 + n * (ln 2 - 1/2)) + ln f.

        That shape was fitted to CANVAR's printout. The series for ln f is not known, so it is correctly rounded here.
        """
        if x <= 0:
            raise faults.bad_logarithm(x)
        f, n = frexp(x)
        if f < LOG_SPLIT:
            f, n = 2 * f, n - 1
        return add(add(n / 2, multiply(n, LN_2_LESS_HALF)), correctly_rounded("ln", f, nearest))

    def log10(self, x: float, /) -> float:
        return multiply(self.log(x), LOG10_E)

    def exp(self, x: float, /) -> float:
        """Not known, so correctly rounded."""
        try:
            with faults.handled_by(None):  # rounding tries more than one value
                power = correctly_rounded("exp", x, nearest)
        except MachineError:
            raise faults.large_exponential(x) from None
        return power or faults.recover(faults.underflow(), 0.0)

    def from_decimal(self, digits: int, exponent: int, /) -> float:
        return nearest(*decimal_ratio(digits, exponent))

    def write_f(self, x: float, width: int, decimals: int, /) -> str:
        return fitted("-" * (x < 0) + with_point(_in_decimals(x, decimals), decimals), width)

    def write_e(self, x: float, width: int, decimals: int, /) -> str:
        """`4.54568677885-012`: the mantissa is the machine's own quotient by the power of ten. There is no letter."""
        digits = exponent = 0
        if x:
            exponent = decimal_exponent(*abs(x).as_integer_ratio())
            fraction, twos = frexp(abs(x))
            up, down = decimal_ratio(1, exponent)
            power = nearest(up << max(0, -twos), down << max(0, twos))  # 10**k alone can leave the range
            digits = _in_decimals(divide(fraction, power), decimals)
            if digits >= 10 ** (decimals + 1):
                digits, exponent = 10**decimals, exponent + 1
        return fitted(f"{'-' * (x < 0)}{with_point(digits, decimals)}{exponent:+04}", width)

    def write_i(self, n: int, width: int, /) -> str:
        return str(n)[-width:].rjust(width)

    # The layout is the 1604's: ones' complement, with the exponent biased by octal 2000.

    def to_bits(self, x: float, /) -> int:
        fraction, exponent = frexp(abs(x))
        bits = (0o2000 + exponent - (exponent < 0)) << BITS | int(fraction * ONE) if x else 0
        return bits ^ ALL_ONES if x < 0 else bits

    def from_bits(self, bits: int, /) -> float:
        is_negative = bits >> 47
        biased, fraction = divmod(bits ^ ALL_ONES if is_negative else bits, 1 << BITS)
        return ldexp(-fraction if is_negative else fraction, biased - 0o2000 + (biased < 0o2000) - BITS)


def _in_decimals(x: float, decimals: int) -> int:
    numerator, denominator = abs(x).as_integer_ratio()
    return _half_up(numerator * 10**decimals, denominator)
