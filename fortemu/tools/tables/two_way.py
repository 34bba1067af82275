"""A two-way table of counts as a book prints it, turned into a row for each cell."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise, takewhile

from fortemu.errors import DeckError
from fortemu.notes import counted
from fortemu.programs.scaling.table import LEVELS
from fortemu.tools.tables.numbers import count_in, decimal_mark, with_mark_of_counts
from fortemu.tools.tables.sheet import Sheet
from fortemu.tools.tables.spelling import is_missing_number, is_word, value_of
from fortemu.tools.tables.splitting import Row
from fortemu.tools.tables.totals import is_total

MOST_LINES = 2 * LEVELS.cap  # each way; it leaves room for totals and empty levels
_NONE = frozenset(("", "-", "--", ".", "\N{EN DASH}", "\N{EM DASH}", "\N{MIDDLE DOT}"))  # as books and pivots print 0


def likely_stub(sheet: Sheet) -> int | None:
    """If each row has a label of its own, and counts beside it, the column of those labels."""
    first = sheet.cells(0)
    stub = int("" in first and sum(not is_total(cell) for cell in first if cell) < 2)  # Markdown's and SPSS's is second
    if len(sheet.names) < stub + 3 or len(set(sheet.cells(stub))) < len(sheet.rows):
        return None
    cells = (cell for row in sheet.rows for cell in row.cells[stub + 1 :])
    return stub if all(is_missing_number(cell) or re.fullmatch(r"\d[\d, ]*(\.0+)?", cell) for cell in cells) else None


def end_with_sums(lines: Iterable[Sequence[str]]) -> bool:
    """Whether the last cell of each row, or of each column, is the sum of the counts before it."""
    counts = ([value for cell in line if (value := value_of(cell, ".")) is not None] for line in lines)
    return all(len(line) > 2 and line[-1] == sum(line[:-1]) for line in counts)


def with_whole_label(row: Row) -> Row:
    """Where blanks part the cells, the words before a row's counts are one label."""
    words = len(list(takewhile(is_word, row.cells)))
    if words < 2 or words == len(row.cells) or any(map(is_word, row.cells[words:])):
        return row
    return Row(row.number, [" ".join(row.cells[:words]), *row.cells[words:]], row.width - words + 1)


def cell_by_cell(sheet: Sheet, columns: str | None) -> Sheet:
    """The columns of the result are the row's label, the column's label and the count. Totals are still there."""
    stub, corner, rows = _stub(sheet)
    sheet = sheet._replace(rows=rows)
    filled = [j for j in range(stub + 1, len(sheet.names)) if sheet.names[j] or any(sheet.cells(j))]
    chosen = sheet.columns(columns, stub) if columns else filled
    if not (2 <= len(rows) <= MOST_LINES and 2 <= len(chosen) <= MOST_LINES):
        size = f"{counted(len(rows), 'row')} and {counted(len(chosen), 'column')} of counts"
        raise DeckError(f"--table needs 2 to {LEVELS.cap} levels each way, and this table has {size}")
    grid = [[row.cells[j] for j in chosen] for row in rows]
    down = _labels("row", {row.number: row.cells[stub] for row in rows}, zip(*grid))
    across = _labels("column", {j + 1: sheet.names[j] for j in chosen}, grid)
    _doubt_labels(sheet, down, across, has_corner=bool(sheet.names[stub]))
    mark = decimal_mark(with_mark_of_counts(sheet, chosen), chosen)
    cells, blanks = [], 0
    for row, row_label in zip(rows, down):
        for j, column_label in zip(chosen, across):
            count = row.cells[j]
            if count in _NONE and (is_total(row_label) or is_total(column_label)):
                continue
            if count in _NONE and not sheet.flags.drop_missing:
                count, blanks = "0", blanks + 1
            elif not (sheet.flags.drop_missing and is_missing_number(count)):
                count = str(count_in(sheet, row, j, mark))
            cells.append(Row(row.number, [row_label, column_label, count], 3))
    if blanks:
        what = f"0 is read in {counted(blanks, 'cell')} without a number"
        sheet.remarks.append(f"note: {what}; if those counts are unknown, --drop-missing leaves their rows out")
    return sheet._replace(names=[*_variables(corner), "count"], rows=cells)


def _stub(sheet: Sheet) -> tuple[int, str, list[Row]]:
    """The column of the rows' labels, the table's corner, and the rows of counts."""
    rows = sheet.rows
    stub = next(j for j in range(len(sheet.names)) if any(sheet.cells(j)))  # a Markdown table starts with a bar
    corner = "" if sheet.flags.no_header else sheet.names[stub]
    if rows[0].width == 1:  # pandas prints the name of the rows on a line of its own, and that of the columns above
        return stub, f"{rows[0].cells[0]} \\ {corner}", rows[1:]
    names = [cell for cell in sheet.cells(stub) if cell and not is_total(cell)]
    if len(names) == 1 and stub + 1 < len(sheet.names) and is_word(rows[0].cells[stub + 1]):
        # SPSS gives the name of the rows a column of its own, which Total shares.
        for row in rows:
            row.cells[stub + 1] = row.cells[stub + 1] or row.cells[stub]
        return stub + 1, names[0], rows
    return stub, corner, rows


def _variables(corner: str) -> tuple[str, str]:
    """A corner such as `Eye \\ Hair` names both."""
    down, _, across = (part.strip() for part in corner.replace(" / ", "\\").partition("\\"))
    return down or "row", across or "column"


def _labels(noun: str, by_number: dict[int, str], crossing: Iterable[Sequence[str]]) -> list[str]:
    """A last line with no label is the totals, if it adds up."""
    last = max(by_number)
    if not by_number[last] and end_with_sums(crossing):
        by_number[last] = "Total"
    seen: dict[str, int] = {}
    for number, label in by_number.items():
        if not label:
            raise DeckError(f"{noun} {number} of the table has no label")
        if seen.setdefault(label, number) != number:
            advice = "; --table is for a two-way table, with its rows' labels in column 1" * (noun == "row")
            raise DeckError(f'{noun}s {seen[label]} and {number} are both labelled "{label}"{advice}')
    return list(seen)


def _doubt_labels(sheet: Sheet, down: list[str], across: list[str], has_corner: bool) -> None:
    """Labels that are whole numbers might be counts, in a table that has no labels on that side."""
    sides = [(down, "column 1 is taken for the rows' labels", "add a column of labels before it")]
    if has_corner and not sheet.flags.no_header:
        sides.append((across, "the header is taken for the columns' labels", "give --no-header"))
    for labels, reading, advice in sides:
        if all(label.isdecimal() and len(label) < 10 for label in labels if not is_total(label)):
            steps = {int(second) - int(first) for first, second in pairwise(filter(str.isdecimal, labels))}
            if not steps <= {1}:
                kind = "note" if min(steps) > 0 else "warning"
                sheet.remarks.append(f"{kind}: {reading}; if those numbers are counts, {advice}")
