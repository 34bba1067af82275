"""The characters of a numeric field, as FORTRAN IV reads them: a blank after the first digit is a zero."""

import re

MINUS = "-\N{MINUS SIGN}"
_SIGN = f"[+&{MINUS[::-1]}]"  # & is how some keypunches showed +
_INTEGER = re.compile(rf" *(?P<sign>{_SIGN} *)?(?P<whole>\d[\d ]*)?", re.ASCII)
_REAL = re.compile(
    rf"{_INTEGER.pattern}(?:\.(?P<fraction>[\d ]*))?"
    rf"(?P<power>(?<=[\d. ])(?:[ED]|[ED] *{_SIGN}|{_SIGN})(?P<exponent>[\d ]+))?",
    re.ASCII | re.IGNORECASE,
)
_GAP = re.compile(rf"[\d.] +(?:[\d.]|{_SIGN})", re.ASCII)
_LOOKALIKES = {"O": "0", "o": "0", "l": "1", "I": "1"}


class BadCharacter(ValueError):
    def __init__(self, field: str, offset: int, is_integer: bool) -> None:
        character = field[offset]
        cause = f'"{character}" is not a digit'
        if character in _LOOKALIKES:
            cause += f" (a letter typed for {_LOOKALIKES[character]}?)"
        elif character == ".":
            cause = "a whole number cannot have a point" if is_integer else "a second decimal point"
        elif character == ",":
            cause += "; FORTRAN reads by columns, and its decimal mark is a point"
        super().__init__(cause)
        self.offset = offset


Number = tuple[bool, int, int]  # is it negative; digits; the power of ten that they are multiplied by


def scan(field: str, is_integer: bool, decimals: int = 0, scale: int = 0) -> Number:
    body = field.lstrip(" ")
    is_negative = body[:1] == "-"
    before, point, after = body[is_negative:].partition(".")
    if (plain := before + after).isdigit() and plain.isascii() and not (point and is_integer):  # as most are
        return is_negative, int(plain), -(len(after) if point else decimals) - scale
    match = (_INTEGER if is_integer else _REAL).match(field)
    assert match  # every part of the pattern is optional
    if match.end() < len(field):
        raise BadCharacter(field, match.end(), is_integer)
    sign, whole = match.group("sign", "whole")
    fraction, power = (None, None) if is_integer else match.group("fraction", "power")
    digits = int(((whole or "0") + (fraction or "")).replace(" ", "0"))
    shift = -decimals if fraction is None else -len(fraction)
    if power is None:
        shift -= scale
    elif whole or fraction:
        shift += int(match["exponent"].replace(" ", "0")) * (-1 if any(minus in power for minus in MINUS) else 1)
    else:
        raise BadCharacter(field, match.start("power"), is_integer)
    return sign is not None and sign[0] in MINUS, digits, shift


def has_gap(field: str) -> bool:
    """Whether the field holds parts of two numbers."""
    return _GAP.search(field) is not None


def blanks_matter(field: str, is_integer: bool, decimals: int = 0) -> bool:
    """Whether reading the field's blanks as zeros gives another value than a person would read."""
    if " " not in field.lstrip(" "):
        return False
    try:
        as_seen = scan(field.replace(" ", ""), is_integer, decimals)
    except BadCharacter:
        return True
    return has_gap(field) or _reduced(as_seen) != _reduced(scan(field, is_integer, decimals))


def _reduced(number: Number) -> tuple[str, int]:
    _, digits, exponent = number
    significant = str(digits).rstrip("0")
    return significant, exponent + len(str(digits)) - len(significant) if digits else 0


def scan_as_ibm(field: str, is_integer: bool, decimals: int = 0, scale: int = 0) -> tuple[Number, list[int]]:
    """What IBM's library made of any field at all, and where the bad characters are, which it read as zeros."""
    body = field.lstrip(" ")
    before, point, after = body.removeprefix("-").partition(".")
    if (plain := before + after).isdigit() and plain.isascii() and not (point and is_integer):  # as most are
        return scan(field, is_integer, decimals, scale), []
    is_negative = has_started = has_point = exponent_is_negative = False
    digits, exponent, bad = 0, None, []
    for offset, character in enumerate(field):
        is_sign = character in "+&-"
        if not has_started and (is_sign or character == " "):
            is_negative |= character == "-"
        elif character == "." and not (is_integer or has_point or exponent is not None):
            has_started, has_point, decimals = True, True, 0
        elif not is_integer and (is_sign or (character in "ED" and exponent is None)):
            exponent, exponent_is_negative = exponent or 0, exponent_is_negative or character == "-"
        else:
            has_started = True
            if character not in "0123456789 ":
                bad.append(offset)
            digit = max(0, "0123456789".find(character))
            if exponent is None:
                digits, decimals = 10 * digits + digit, decimals + has_point
            else:
                exponent = 10 * exponent + digit
    shift = -scale if exponent is None else as_ibm_integer(exponent_is_negative, exponent)
    return (is_negative, digits, shift - decimals), bad


def as_ibm_integer(is_negative: bool, digits: int) -> int:
    """IBM's library gathered digits until 63 bits were full, and kept the low 32."""
    while digits // 10 * 10 >= 2**63:
        digits //= 10
    whole = (digits + 2**31) % 2**32 - 2**31
    return -abs(whole) if is_negative else whole
