"""Leaving out the rows that lack a value."""

from fortemu.errors import DeckError
from fortemu.notes import counted
from fortemu.tools.tables.sheet import Sheet, rows_named
from fortemu.tools.tables.spelling import is_missing_level, is_missing_number

_SIGNS = {"-", "--", "\N{EN DASH}"}


def missing_levels(cells: set[str]) -> set[str]:
    """Those of a column's cells that mean "missing". Beside a plus sign, a minus sign is a level."""
    return set(filter(is_missing_level, cells)) - (_SIGNS if "+" in cells else set())


def without_missing(sheet: Sheet, measured: list[int], categories: list[int]) -> Sheet:
    """Only with --drop-missing, and only for these columns."""
    if not sheet.flags.drop_missing:
        return sheet
    marks = {j: set(filter(is_missing_number, set(sheet.cells(j)))) for j in measured}
    marks |= {j: missing_levels(set(sheet.cells(j))) for j in categories}
    lacking = [row for row in sheet.rows if any(row.cells[j] in marks[j] for j in marks)]
    gone, every = (
        {row.number for row in lacking},
        {row.number for row in sheet.rows},
    )  # a two-way table's cells share them
    if gone == every:
        worst = max(marks, key=lambda j: sum(cell in marks[j] for cell in sheet.cells(j)))
        raise DeckError(f"--drop-missing leaves no rows; most values are missing in {sheet.names[worst]}")
    if gone:
        how_many = f"{counted(len(gone), 'row')} of {len(every)}"
        sheet.remarks.append(f"note: --drop-missing leaves out {how_many} ({rows_named(lacking)})")
    return sheet._replace(rows=[row for row in sheet.rows if row.number not in gone])
