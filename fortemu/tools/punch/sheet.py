"""A CSV file as spreadsheets save it."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.units.text import encoding_doubt, lines_of

DELIMITERS = "\t;|,"  # a tie goes to the earlier, since commas may be decimal marks
ROWS_TO_SNIFF = 200


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]


class Sheet(NamedTuple):
    delimiter: str
    names: list[str]
    rows: list[Row]
    remarks: list[str]  # for the user

    def column(self, name: str) -> int:
        """By its exact name, or failing that whatever the case."""
        name = " ".join(name.split())
        found = [j for j, own in enumerate(self.names) if own == name]
        found = found or [j for j, own in enumerate(self.names) if own.casefold() == name.casefold()]
        if len(found) == 1:
            return found[0]
        fault = f'{len(found)} columns are called "{name}"' if found else f'there is no column "{name}"'
        raise DeckError(f"{fault}; the header has {', '.join(filter(None, self.names))[:300]}")

    def columns(self, names: str | None, *taken: int | None) -> list[int]:
        """Those in a comma-separated list, or else all the named ones that are not `taken`."""
        if names is None:
            chosen = [j for j in range(len(self.names)) if j not in taken]
            for j in chosen:
                if not self.names[j] and any(row.cells[j] for row in self.rows):
                    self.remarks.append(f"note: column {j + 1} has no name, and is left out")
            names_chosen = [self.names[j] for j in chosen if self.names[j]]
        else:
            names_chosen = [names] if names in self.names else next(csv.reader([" ".join(names.split())]), [])
        chosen = [self.column(name) for name in names_chosen]
        if twice := [j for j in chosen if chosen.count(j) > 1 or j in taken]:
            raise DeckError(f'the column "{self.names[twice[0]]}" is used twice')
        if not chosen:
            raise DeckError("no column is left to be a variable")
        return chosen

    def labels(self, column: int) -> list[str]:
        for row in self.rows:
            if not row.cells[column]:
                raise self.error(row, column, "the cell is empty")
        return [row.cells[column] for row in self.rows]

    def error(self, row: Row, column: int, cause: str) -> DeckError:
        return DeckError(f"row {row.number}, column {column + 1} ({self.names[column]}): {cause}")


def read_sheet(content: bytes) -> Sheet:
    lines = lines_of(content)
    if any("\0" in line for line in lines[:ROWS_TO_SNIFF]):
        raise DeckError("this is not a text file; save the sheet as CSV")
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE)):
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = max(DELIMITERS, key=lambda mark: _regularity(lines[:ROWS_TO_SNIFF], mark))
    rows = _rows(lines, delimiter)
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if not widths:
        raise DeckError("no table found: it needs two or more columns, parted by commas, semicolons or tabs")
    width = max(widths, key=lambda length: (widths[length], length))
    is_header = [len(row.cells) >= width and sum(map(bool, row.cells)) > 1 for row in rows]
    start = is_header.index(max(is_header))
    header, body = rows[start], rows[start + 1 :]
    if all(re.fullmatch(r"[-+]?[\d.,]*", name) for name in header.cells):
        raise DeckError(f"row {header.number} should name the columns, but it holds numbers")
    if not body:
        raise DeckError(f"there are no rows below the header in row {header.number}")
    for row in body:
        if len(row.cells) > len(header.cells):
            raise DeckError(f"row {row.number} has {len(row.cells)} cells, but the header has {len(header.cells)}")
        if row.cells == header.cells:
            raise DeckError(f"row {row.number} repeats the header")
        row.cells.extend([""] * (len(header.cells) - len(row.cells)))
    remarks = [f"note: row {header.number} is the header; what is above it is skipped"] if start else []
    if doubt := encoding_doubt(content):
        remarks.append(f"note: {doubt}")
    return Sheet(delimiter, header.cells, body, remarks)


def _rows(lines: list[str], delimiter: str) -> list[Row]:
    """Without empty rows, trailing empty cells or stray blanks."""
    rows, number = [], 0
    try:
        reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
        for number, cells in enumerate(reader, 1):
            cells = [" ".join(cell.split()) for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(number, cells))
    except (csv.Error, ValueError):
        raise DeckError(f"row {number + 1} cannot be read as CSV; is a quotation mark left open?") from None
    return rows


def _regularity(lines: list[str], delimiter: str) -> int:
    """How many rows have the commonest number of cells, if that is more than one."""
    try:
        widths = Counter(len(row.cells) for row in _rows(lines, delimiter) if len(row.cells) > 1)
    except DeckError:
        return 0
    return max(widths.values(), default=0)
