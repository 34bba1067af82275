"""Exact helpers for the machines whose conversions and functions are defined by their true values."""

import math
from collections.abc import Callable

from fortemu.machines import faults

HOST_ERROR = 2.0**-48  # far more than any libm is out by


def decimal_ratio(digits: int, exponent: int) -> tuple[int, int]:
    return (digits * 10**exponent, 1) if exponent >= 0 else (digits, 10**-exponent)


def leading_bits(numerator: int, denominator: int, bits: int) -> tuple[int, int, bool]:
    """(m, e, inexact), where m has `bits` bits and m * 2**e is the positive ratio, cut off."""
    exponent = numerator.bit_length() - denominator.bit_length() - bits
    m, rest = divmod(numerator << max(0, -exponent), denominator << max(0, exponent))
    if m >> bits:
        return m >> 1, exponent + 1, bool(rest or m & 1)
    return m, exponent, bool(rest)


def decimal_exponent(numerator: int, denominator: int) -> int:
    """The k for which 10**k <= the positive ratio < 10**(k+1)."""
    k = len(str(numerator)) - len(str(denominator))
    power, reciprocal = decimal_ratio(1, k)
    return k if numerator * reciprocal >= denominator * power else k - 1


def with_point(scaled: int, decimals: int) -> str:
    """1234 with 2 decimals is 12.34, and 5 is 0.05."""
    digits = str(scaled).zfill(decimals + 1)
    return f"{digits[: len(digits) - decimals]}.{digits[len(digits) - decimals :]}"


def correctly_rounded(name: str, x: float, nearest: Callable[[int, int], float]) -> float:
    """ln, log10 or exp of x, rounded by `nearest`, with the same result on every host.

    The host's libm answers only when its error cannot matter; `decimal` settles the rest.
    """
    try:
        estimate = {"ln": math.log, "log10": math.log10, "exp": math.exp}[name](x)
    except OverflowError:
        raise faults.large_exponential(x) from None
    if estimate == 0:
        return 0.0
    low, high = (abs(estimate) * (1 + error) for error in (-HOST_ERROR, HOST_ERROR))
    magnitude = nearest(*low.as_integer_ratio())
    if math.isinf(high) or magnitude != nearest(*high.as_integer_ratio()):
        import decimal

        value = getattr(decimal.Context(prec=45), name)(decimal.Decimal(x))
        magnitude = nearest(*value.copy_abs().as_integer_ratio())
    return math.copysign(magnitude, estimate)
