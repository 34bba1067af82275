"""The CDC 3600: a model inferred from two printouts, since no manual or simulator was found.

A real is f * 2**e with a 36-bit fraction. The machine rounds first and normalises afterwards, so a
product below 1/2 keeps only 35 bits, and multiplying by 1 can change the last one.
"""

from math import copysign, floor, frexp, ldexp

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
SAFE_EXPONENT = 900  # within this, no result can leave the range
LARGEST_EXPONENT = 1023

LOG10_E = float.fromhex("0x1.bcb7b1526p-2")
MAEHLY_A = float.fromhex("0x1.8b8f762a2p+1")  # 3.0903156
MAEHLY_B = float.fromhex("0x1.119a0381ap+3")  # 8.5500505


def add(a: float, b: float, /) -> float:
    if abs(a) < abs(b):
        a, b = b, a
    if b == 0:
        return a
    fraction, exponent = frexp(a)
    large, small = fraction * ONE, ldexp(b, BITS - exponent)
    exact = large + small
    places = floor(abs(exact) + 0.5)
    if places - abs(exact) == 0.5 and (small - (exact - large)) * exact < 0:
        places -= 1  # float64 rounded up to the half
    return _word(places, exact, exponent)


def multiply(a: float, b: float, /) -> float:
    (f, ea), (g, eb) = frexp(a), frexp(b)
    exact = f * g * ONE
    places = floor(abs(exact) + 0.5)
    if places - abs(exact) == 0.5:
        places = _half_up(int(abs(f) * ONE) * int(abs(g) * ONE), 1 << BITS)
    return _word(places, exact, ea + eb)


def divide(a: float, b: float, /) -> float:
    if b == 0:
        raise faults.division_by_zero()
    (f, ea), (g, eb) = frexp(a), frexp(b)
    return _word(_half_up(int(abs(f) * ONE) << BITS, int(abs(g) * ONE)), f * g, ea - eb)


def _word(places: int, sign: float, exponent: int) -> float:
    if places >= ONE:
        places &= ~1  # a carry shifts right, and the last bit is lost
    if not -SAFE_EXPONENT < exponent < SAFE_EXPONENT and places:
        normalised = exponent - BITS + places.bit_length()
        if normalised > LARGEST_EXPONENT:
            raise faults.overflow()
        if normalised < -LARGEST_EXPONENT:
            return faults.recover(faults.underflow(), 0.0)
    return copysign(ldexp(places, exponent - BITS), sign)


def _half_up(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def nearest(numerator: int, denominator: int) -> float:
    bits, exponent, _ = leading_bits(numerator, denominator, BITS + 1)
    return _word((bits + 1) >> 1, 1.0, exponent + 1 + BITS)


def _is_safe(exponents: np.ndarray[tuple[int, ...], np.dtype[np.intc]]) -> bool:
    return bool(np.abs(exponents).max(initial=0) < SAFE_EXPONENT)


class Cdc3600(Machine):
    name = "cdc3600"
    epsilon = 2.0**-35
    integer_bits = 48
    has_fix_ups = False  # what the machine did is not known

    add = staticmethod(add)
    multiply = staticmethod(multiply)
    divide = staticmethod(divide)

    def add_arrays(self, a: Floats, b: Floats, /) -> Floats:
        exponents = np.frexp(np.maximum(np.abs(a), np.abs(b)))[1]
        if not _is_safe(exponents):
            return elementwise(add, a, b)
        # Counted in last places the larger is whole, so only the smaller has a part to round.
        shifts = BITS - exponents
        (a_part, a_whole), (b_part, b_whole) = np.modf(np.ldexp(a, shifts)), np.modf(np.ldexp(b, shifts))
        whole, part = a_whole + b_whole, a_part + b_part
        signs = np.copysign(1.0, whole + part)
        places = whole * signs + np.floor(part * signs + 0.5)
        places -= np.fmod(places, 2) * (places >= ONE)
        sums: Floats = np.ldexp(places * signs, exponents - BITS)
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
        """Maehly's first guess and two Newton steps, as W. J. Cody (1964) describes the routine."""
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

    # The real ALOG, ALOG10 and EXP are unknown.

    def log(self, x: float, /) -> float:
        return correctly_rounded("ln", x, nearest)

    def log10(self, x: float, /) -> float:
        return multiply(self.log(x), LOG10_E)

    def exp(self, x: float, /) -> float:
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
        """`4.54568677885-012`: the mantissa is itself a 36-bit number, and there is no letter."""
        digits = exponent = 0
        if x:
            numerator, denominator = abs(x).as_integer_ratio()
            exponent = decimal_exponent(numerator, denominator)
            up, down = decimal_ratio(1, -exponent)
            digits = _in_decimals(nearest(numerator * up, denominator * down), decimals)
            if digits == 10 ** (decimals + 1):
                digits, exponent = 10**decimals, exponent + 1
        return fitted(f"{'-' * (x < 0)}{with_point(digits, decimals)}{exponent:+04}", width)

    def write_i(self, n: int, width: int, /) -> str:
        return str(n)[-width:].rjust(width)

    def word(self, x: float, /) -> str:
        """Octal, in the layout of the 1604: ones' complement, with the exponent biased by 2000."""
        fraction, exponent = frexp(abs(x))
        bits = (0o2000 + exponent - (exponent < 0)) << BITS | int(fraction * ONE) if x else 0
        return f"{bits ^ ((1 << 48) - 1) if x < 0 else bits:016o}"


def _in_decimals(x: float, decimals: int) -> int:
    numerator, denominator = abs(x).as_integer_ratio()
    return _half_up(numerator * 10**decimals, denominator)
