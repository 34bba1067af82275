"""Columns as measurements or as counts, read exactly."""

import re
from collections import Counter
from decimal import Decimal

from fortemu.errors import DeckError
from fortemu.programs.scaling.table import LARGEST_TOTAL
from fortemu.tools.tables.sheet import Sheet
from fortemu.tools.tables.spelling import (
    LONGEST_NUMBER,
    MARKS,
    is_missing_number,
    is_number,
    marks_that_fit,
    value_of,
)
from fortemu.tools.tables.splitting import Row

DROP_MISSING = "--drop-missing leaves out the rows that lack a value"
_AMBIGUOUS = re.compile(r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234
_CODES_FOR_MISSING = frozenset(map(Decimal, ("-99", "-999", "-9999", "-99.9", "-999.9", "-99.99")))


def numbers(sheet: Sheet, columns: list[int]) -> list[list[Decimal]]:
    """The chosen columns, row by row."""
    mark = decimal_mark(sheet, columns)
    values = [[_number(sheet, row, column, mark) for column in columns] for row in sheet.rows]
    for column, down in zip(columns, zip(*values)):
        if (least := min(down)) in _CODES_FOR_MISSING and all(value == least or value > least / 3 for value in down):
            doubt = f"in {sheet.names[column]}, {least} is read as a number, and lies far below the rest"
            sheet.remarks.append(
                f"warning: {doubt}; if it stands for a missing value, write NA and give --drop-missing"
            )
    return values


def count_in(sheet: Sheet, row: Row, column: int, mark: str) -> int:
    value = _number(sheet, row, column, mark)
    if not 0 <= value <= LARGEST_TOTAL or value != int(value):
        cause = f"a count must be a whole number from 0 to {LARGEST_TOTAL}, not {value}"
        raise sheet.error(row, column, cause + "; --columns chooses the columns of counts" * sheet.flags.table)
    return int(value)


def with_mark_of_counts(sheet: Sheet, columns: list[int]) -> Sheet:
    """Among counts that are written with no decimals, 1,455 can only be thousands."""
    cells = {row.cells[j] for row in sheet.rows for j in columns}
    marked = [cell for cell in cells if is_number(cell) and not cell.isdecimal()]
    is_plain = any(cell.isdecimal() and cell != "0" for cell in cells) and sheet.delimiter != ";"
    if is_plain and not sheet.flags.decimal and all("." in marks_that_fit(cell) and "," in cell for cell in marked):
        return sheet._replace(flags=sheet.flags._replace(decimal="point"))
    return sheet


def decimal_mark(sheet: Sheet, columns: list[int]) -> str:
    """What the cells show it to be; else what goes with the delimiter, unless some cell then reads two ways."""
    if sheet.flags.decimal:
        return MARKS[sheet.flags.decimal]
    usual = "," if sheet.delimiter == ";" else "."
    votes: Counter[str] = Counter()
    doubtful = set()
    cells = Counter(row.cells[column] for row in sheet.rows for column in columns)
    for cell, times in cells.items():
        if len(fits := marks_that_fit(cell)) == 1:
            votes[fits[0]] += times
        elif _AMBIGUOUS.fullmatch(cell) and (usual not in cell or sheet.delimiter == ";"):
            doubtful.add(cell)
    if votes:
        return votes.most_common(1)[0][0]
    if doubtful:
        row, column = next((row, j) for row in sheet.rows for j in columns if row.cells[j] in doubtful)
        cause = f'"{row.cells[column]}" may hold decimals or thousands; say which mark is decimal'
        raise sheet.error(row, column, f"{cause} with --decimal point or --decimal comma")
    return usual


def _number(sheet: Sheet, row: Row, column: int, mark: str) -> Decimal:
    value = value_of(row.cells[column], mark)
    if value is None:
        raise _not_a_number(sheet, row, column, mark)
    return value


def _not_a_number(sheet: Sheet, row: Row, column: int, mark: str) -> DeckError:
    cell = row.cells[column]
    cause = f'"{cell[:LONGEST_NUMBER]}" is not a number' if cell else "the cell is empty"
    if is_number(cell):
        cause += f' that fits a card, with "{mark}" as the decimal mark'
    elif not any(map(is_number, sheet.cells(column))):
        cause += "; --columns chooses the variables"
    elif row is sheet.rows[0] and not any(map(is_number, row.cells)) and not sheet.flags.no_header:
        cause += f"; {second_header(sheet, row)}"
    if is_missing_number(cell):
        cause += f"; {DROP_MISSING}"
    return sheet.error(row, column, cause)


def second_header(sheet: Sheet, row: Row) -> str:
    """What to do about units or questions under the names."""
    if sheet.flags.no_header:
        return f"if row {row.number} is a header, leave out --no-header, or give --skip {row.number} too"
    return (
        f"if row {row.number} is a second header, delete it, "
        f"or give --skip {row.number - 1} to take the columns' names from it"
    )
