"""A column as categories."""

import re
import unicodedata
from decimal import Decimal

from fortemu.tools.tables.missing import missing_levels
from fortemu.tools.tables.numbers import DROP_MISSING
from fortemu.tools.tables.sheet import Sheet
from fortemu.tools.tables.spelling import value_of

MOST_WARNINGS = 5  # for one column


def labels(sheet: Sheet, column: int) -> list[str]:
    for row in sheet.rows:
        if not row.cells[column]:
            raise sheet.error(row, column, f"the cell is empty; {DROP_MISSING}")
    return sheet.cells(column)


def levels(sheet: Sheet, column: int) -> list[str]:
    """In the order they first appear, or in rising order if they are all numbers."""
    found = list(dict.fromkeys(labels(sheet, column)))
    missing, spellings = missing_levels(set(found)), dict[object, str]()
    doubts = []
    for level in found:
        if level in missing:
            doubts.append(f'"{level}" is counted as a level, not as missing; {DROP_MISSING}')
        elif (first := spellings.setdefault(_likeness(level), level)) != level:
            doubts.append(f'"{first}" and "{level}" are counted apart')
    sheet.remarks.extend(f"warning: in {sheet.names[column]}, {doubt}" for doubt in doubts[:MOST_WARNINGS])
    if all(re.fullmatch(r"-?\d+([.,]\d+)?", level, re.ASCII) for level in found):
        return sorted(found, key=lambda level: float(level.replace(",", ".")))
    return found


def _likeness(level: str) -> Decimal | str:
    """The same for equal numbers, and for words that differ as typing does: in case, spacing, a stop or quotes."""
    for mark in ".,":
        if (value := value_of(level, mark)) is not None:
            return value
    return unicodedata.normalize("NFKC", level).casefold().replace(" ", "").strip(".,;:*'\"")
