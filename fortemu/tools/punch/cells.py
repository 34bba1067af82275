"""The numbers and the categories in a sheet's cells."""

import re
import unicodedata
from collections import Counter
from decimal import Decimal

from fortemu.tools.punch.sheet import Row, Sheet

MARKS = {"point": ".", "comma": ","}
MISSING = frozenset(("na", "n/a", "#n/a", "nan", "null", "?", ".", "-"))
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234
_LONGEST = 70


def _pattern(mark: str) -> re.Pattern[str]:
    grouping = "[ '\N{RIGHT SINGLE QUOTATION MARK}" + ("." if mark == "," else ",") + "]"
    whole = rf"(?:[1-9]\d{{0,2}}(?:{grouping}\d{{3}})+|\d+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d{{1,3}})?", re.ASCII)


_NUMBER = {mark: _pattern(mark) for mark in MARKS.values()}


def numbers(sheet: Sheet, columns: list[int], decimal: str | None) -> list[list[Decimal]]:
    """The chosen columns, row by row, exactly."""
    mark = MARKS[decimal] if decimal else _decimal_mark(sheet, columns)
    return [[_number(sheet, row, column, mark) for column in columns] for row in sheet.rows]


def _decimal_mark(sheet: Sheet, columns: list[int]) -> str:
    """What the cells show it to be; else what goes with the delimiter, unless some cell then reads two ways."""
    votes: Counter[str] = Counter()
    doubtful = []
    usual = "," if sheet.delimiter == ";" else "."
    for row in sheet.rows:
        for column in columns:
            cell = row.cells[column].replace("\N{MINUS SIGN}", "-")
            fits = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]
            if len(fits) == 1:
                votes.update(fits)
            elif _AMBIGUOUS.fullmatch(cell) and (usual not in cell or sheet.delimiter == ";"):
                doubtful.append((row, column))
    if votes:
        return votes.most_common(1)[0][0]
    if doubtful:
        row, column = doubtful[0]
        cause = f'"{row.cells[column]}" may hold decimals or thousands; say which mark is decimal'
        raise sheet.error(row, column, f"{cause} with --decimal point or --decimal comma")
    return usual


def _number(sheet: Sheet, row: Row, column: int, mark: str) -> Decimal:
    cell = row.cells[column].replace("\N{MINUS SIGN}", "-")
    if len(cell) > _LONGEST or not _NUMBER[mark].fullmatch(cell):
        cause = f'"{cell[:_LONGEST]}" is not a number' if cell else "the cell is empty, and no value may be missing"
        if any(pattern.fullmatch(cell) for pattern in _NUMBER.values()):
            cause += f' that fits a card, with "{mark}" as the decimal mark'
        elif not any(_NUMBER[mark].fullmatch(other.cells[column]) for other in sheet.rows):
            cause += "; --columns chooses the variables"
        raise sheet.error(row, column, cause)
    return Decimal(re.sub(rf"[^-+eE\d{mark}]", "", cell).replace(",", "."))


def levels(sheet: Sheet, column: int) -> list[str]:
    """In the order they first appear, or in rising order if they are all numbers."""
    found = list(dict.fromkeys(sheet.labels(column)))
    name = sheet.names[column]
    spellings: dict[str, str] = {}
    for level in found:
        if (first := spellings.setdefault(_likeness(level), level)) != level:
            sheet.remarks.append(f'warning: in {name}, "{first}" and "{level}" are counted apart')
        if level.casefold() in MISSING:
            sheet.remarks.append(f'warning: in {name}, "{level}" is counted as a level, not as missing')
    if all(re.fullmatch(r"-?\d+([.,]\d+)?", level, re.ASCII) for level in found):
        return sorted(found, key=lambda level: float(level.replace(",", ".")))
    return found


def _likeness(level: str) -> str:
    """The same for levels that differ only as typing differs: in case, width, spacing or a stray stop."""
    return unicodedata.normalize("NFKC", level).casefold().replace(" ", "").strip(".,;:*")
