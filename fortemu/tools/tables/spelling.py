"""How numbers and missing values are spelled in a cell."""

import re
from decimal import Decimal

MARKS = {"point": ".", "comma": ","}
LONGEST_NUMBER = 70  # a card must hold it

_MISSING = frozenset(
    (
        *("na", "n/a", "n.a.", "<na>", "nan", "nat", "null", "\\n", "(blank)", "?", ".", "..", "...", "-", "--"),
        *("\N{EN DASH}", "\N{EM DASH}", "#n/a", "#n/d", "#nv", "n.d.", "n/d", "k.a."),
    )
)
_SPREADSHEET_ERROR = re.compile(r"#¡?[^\W\d]+(/0)?[!?]")  # #NULL!, #DIV/0! and #NAME?, in any language
_MISSING_NUMBER = re.compile(r"none|missing|\*|\.[a-z]")  # as Python, Minitab and Stata write it; good levels, though
_TYPESET = str.maketrans({"\N{MINUS SIGN}": "-", "\N{MIDDLE DOT}": ".", "D": "E", "d": "E"})


def _pattern(mark: str) -> re.Pattern[str]:
    grouping = "[ '\N{RIGHT SINGLE QUOTATION MARK}" + ("." if mark == "," else ",") + "]"
    whole = rf"(?:[1-9]\d{{0,2}}(?:{grouping}\d{{3}})+|\d+)"
    point = "[.\N{MIDDLE DOT}]" if mark == "." else mark
    digits = rf"(?:{whole}(?:{point}\d*)?|{point}\d+)"
    return re.compile(rf"[-+\N{{MINUS SIGN}}]?{digits}(?:(?:[eE][+-]?|[dD][+-])\d{{1,3}})?", re.ASCII)


_NUMBER = {mark: _pattern(mark) for mark in MARKS.values()}
_GROUPING = {mark: re.compile(rf"[^-+eE\d{mark}]") for mark in MARKS.values()}


def marks_that_fit(cell: str) -> list[str]:
    """The decimal marks with which the cell is a number."""
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]


def is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def value_of(cell: str, mark: str) -> Decimal | None:
    if len(cell) > LONGEST_NUMBER or not _NUMBER[mark].fullmatch(cell):
        return None
    return Decimal(_GROUPING[mark].sub("", cell.translate(_TYPESET)).replace(",", "."))


def is_missing_level(cell: str) -> bool:
    is_mark = cell.casefold() in _MISSING and cell != "Na"  # sodium
    return not cell or is_mark or bool(_SPREADSHEET_ERROR.fullmatch(cell))


def is_missing_number(cell: str) -> bool:
    return is_missing_level(folded := cell.casefold()) or bool(_MISSING_NUMBER.fullmatch(folded))


def is_word(cell: str) -> bool:
    return not is_number(cell) and not is_missing_number(cell)
