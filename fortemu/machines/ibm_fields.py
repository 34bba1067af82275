"""F, E and G fields as IBM's System/360 library lays them out. The IEEE machines print the same way."""

from abc import abstractmethod
from functools import lru_cache

from fortemu.machines.base import Machine, fitted

EXPONENT_WIDTH = 4  # "E 03"


class IbmFields(Machine):
    @abstractmethod
    def decimal_digits(self, magnitude: float, /) -> tuple[str, int]:
        """(digits, X) such that the magnitude is 0.digits * 10**X, with a first digit that is not 0."""

    def write_f(self, x: float, width: int, decimals: int, /) -> str:
        if x == 0:
            return _zero(width, decimals, decimals)
        digits, exponent = self.decimal_digits(abs(x))
        body = _rounded(digits, exponent + decimals).zfill(decimals)
        point = len(body) - decimals
        return _signed(x, f"{body[:point]}.{body[point:]}", width)

    @lru_cache(maxsize=4096)  # noqa: B019 (machines live for ever; the chain prints R again and again)
    def write_e(self, x: float, width: int, decimals: int, /) -> str:
        if x == 0:
            return _zero(width, decimals, decimals + EXPONENT_WIDTH)
        digits, exponent = self._significant(abs(x), decimals)
        return _signed(x, f".{digits}E{'-' if exponent < 0 else ' '}{abs(exponent):02}", width)

    def write_g(self, x: float, width: int, decimals: int, /) -> str:
        if not 0.1 <= abs(x) <= 10**decimals:
            return self.write_e(x, width, decimals)
        digits, exponent = self._significant(abs(x), decimals)
        digits = digits or "1" * exponent  # with no decimals at all
        text = _signed(x, f"{digits[:exponent].ljust(exponent, '0')}.{digits[exponent:]}", width + 1)
        blanks = EXPONENT_WIDTH - (exponent > decimals)  # the point may take the first of them
        if len(text.lstrip()) + blanks > width and text.lstrip("- ").startswith("0."):
            text = text.replace("0.", ".", 1)
        return fitted(text.lstrip() + " " * blanks, width)

    def _significant(self, magnitude: float, count: int) -> tuple[str, int]:
        """The first `count` digits, rounded, and the exponent that goes with them."""
        if 0 < count < 9:
            mantissa, _, power = ("%.*e" % (count + 2, magnitude)).partition("e")  # noqa: UP031
            digits, exponent = mantissa[0] + mantissa[2:], int(power) + 1
        if not 0 < count < 9 or digits[-3:] in ("499", "500"):  # near a tie, the library's own error decides
            digits, exponent = self.decimal_digits(magnitude)
        rounded = _rounded(digits, count)
        return rounded[:count], exponent + len(rounded) - count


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
