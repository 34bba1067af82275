"""F, E, D and G fields as IBM's System/360 library lays them out. The IEEE machines print the same way."""

from abc import abstractmethod
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from fortemu.machines.base import Machine, fitted

EXPONENT_WIDTH = 4  # "E 03"
NEAR_A_TIE = ("499", "500")  # as the first digits to be dropped. There the library's own error decides

# (digits, X) such that a magnitude is 0.digits * 10**X, with a first digit that is not 0
Digits = tuple[str, int]


def exact_digits(magnitude: float, /) -> Digits:
    mantissa, _, exponent = f"{magnitude:.60e}".partition("e")
    return mantissa.replace(".", ""), int(exponent) + 1


class IbmFields(Machine):
    @abstractmethod
    def decimal_digits(self, magnitude: float, /) -> Digits: ...

    def write_f(self, x: float, width: int, decimals: int, /) -> str:
        if x == 0:
            return _zero(width, decimals, decimals)
        if abs(x) < 10 ** (8 - decimals):  # few enough digits for the short cut of _enough_digits
            digits = ("%.*f" % (decimals + 3, abs(x))).replace(".", "").lstrip("0")  # noqa: UP031
            if digits[-3:] not in NEAR_A_TIE:
                return _f_field(x, digits, len(digits) - decimals - 3, width, decimals)
        return _f_field(x, *self.decimal_digits(abs(x)), width, decimals)

    @lru_cache(maxsize=4096)  # noqa: B019 (machines live for ever; the chain prints R again and again)
    def write_e(self, x: float, width: int, decimals: int, /) -> str:
        if x == 0:
            return _zero(width, decimals, decimals + EXPONENT_WIDTH)
        digits, exponent = self._enough_digits(abs(x), decimals)
        return _e_field(x, digits, exponent, width, decimals, 0, "E")

    def write_g(self, x: float, width: int, decimals: int, /) -> str:
        if not 0.1 <= abs(x) <= 10**decimals:
            return self.write_e(x, width, decimals)
        digits, exponent = self._enough_digits(abs(x), decimals)
        return _g_field(x, digits, exponent, width, decimals)

    def _enough_digits(self, magnitude: float, count: int) -> Digits:
        """Digits that round to the same `count` as the library's do. Python finds a few much faster."""
        if 0 < count < 9:
            mantissa, _, power = ("%.*e" % (count + 2, magnitude)).partition("e")  # noqa: UP031
            if mantissa[-3:] not in NEAR_A_TIE:
                return mantissa[0] + mantissa[2:], int(power) + 1
        return self.decimal_digits(magnitude)


class Fields(NamedTuple):
    """The same layouts for any precision, and with a P scale factor."""

    digits_of: Callable[[Any], Digits]
    letter: str  # of the exponent: it follows the variable, not the descriptor
    one: int = 1  # how this precision holds 1.0

    def write(self, kind: str, x: float, width: int, decimals: int, scale: int) -> str:
        if x == 0:
            return _zero(width, decimals, decimals if kind == "F" else decimals + EXPONENT_WIDTH)
        digits, exponent = self.digits_of(abs(x))
        if kind == "F":
            return _f_field(x, digits, exponent + scale, width, decimals)
        if kind == "G" and 0.1 * self.one <= abs(x) <= 10**decimals * self.one:
            return _g_field(x, digits, exponent, width, decimals)
        return _e_field(x, digits, exponent, width, decimals, scale, self.letter)


def _f_field(x: float, digits: str, exponent: int, width: int, decimals: int) -> str:
    body = _rounded(digits, exponent + decimals).zfill(decimals)
    point = len(body) - decimals
    return _signed(x, f"{body[:point]}.{body[point:]}", width)


def _e_field(x: float, digits: str, exponent: int, width: int, decimals: int, scale: int, letter: str) -> str:
    """The scale factor moves the point, and leaves as many places after it."""
    count = decimals + scale
    body = _rounded(digits, count)
    if len(body) > count and body:
        body, exponent = body[:count], exponent + 1
    body = f"{body[:scale]}.{body[scale:]}" if scale > 0 else "." + body.zfill(decimals)
    exponent -= scale
    return _signed(x, f"{body}{letter}{'-' if exponent < 0 else ' '}{abs(exponent):02}", width)


def _g_field(x: float, digits: str, exponent: int, width: int, decimals: int) -> str:
    """`decimals` significant digits, and blanks where the exponent would be."""
    rounded = _rounded(digits, decimals)
    exponent += len(rounded) - decimals
    digits = rounded[:decimals] or "1" * exponent  # with no decimals at all
    text = _signed(x, f"{digits[:exponent].ljust(exponent, '0')}.{digits[exponent:]}", width + 1)
    blanks = EXPONENT_WIDTH - (exponent > decimals)  # the point may take the first of them
    if len(text.lstrip()) + blanks > width and text.lstrip("- ").startswith("0."):
        text = text.replace("0.", ".", 1)
    return fitted(text.lstrip() + " " * blanks, width)


def _rounded(digits: str, count: int) -> str:
    """The first `count` digits, rounded half up. A carry makes the result one digit longer."""
    if count < 0:
        return ""
    kept = digits[:count].ljust(count, "0")
    return str(int(kept or "0") + 1) if digits[count : count + 1] >= "5" else kept


def _signed(x: float, body: str, width: int) -> str:
    sign = "-" if x < 0 else ""
    if body[0] == "." and len(sign + body) < width:
        body = "0" + body
    return fitted(sign + body, width)


def _zero(width: int, decimals: int, after_point: int) -> str:
    """Zero is `0.0` with the point in its usual column, and blanks after it."""
    before_point = width - after_point - 1
    if before_point < 0 or before_point == decimals == 0:
        return "*" * width
    return ("0"[:before_point].rjust(before_point) + (".0" if decimals else ".")).ljust(width)
