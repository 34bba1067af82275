"""A table of text, and the choice of its columns."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.notes import listed
from fortemu.tools.tables.splitting import ROWS_TO_SNIFF, Row

MOST_LISTED = 6
# What R, Rdatasets, readr and pandas call a column of row names.
_ROW_NAMES = re.compile(r"row[._ ]?names?|unnamed: \d+(\.\d+)?|\.\.\.\d+", re.IGNORECASE)
_IDENTIFIER = re.compile(r"(?i:(.*[ ._])?id|index|level_0|obs|observation|row|case|subject|no\.?|#)|.*[a-z]I[dD]")


class Flags(NamedTuple):
    """What the user has said about the file."""

    skip: int = 0
    no_header: bool = False
    drop_missing: bool = False
    decimal: str | None = None
    table: bool = False


class Sheet(NamedTuple):
    names: list[str]
    rows: list[Row]  # each has a cell for every name
    delimiter: str
    flags: Flags
    remarks: list[str]  # for the user

    def cells(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.rows]

    def column(self, name: str) -> int:
        return self._find([name])[0]

    def columns(self, names: str | None, *taken: int | None) -> list[int]:
        """Those in a comma-separated list, or else all that are neither `taken` nor row names."""
        if names is None:
            chosen = self._find(self._variables(taken))
        else:
            chosen = self._find([names] if names in self.names else next(csv.reader([" ".join(names.split())]), []))
        uses = Counter([*chosen, *taken])
        if twice := [j for j in chosen if uses[j] > 1]:
            raise DeckError(f'the column "{self.names[twice[0]]}" is used twice')
        if not chosen:
            raise DeckError("no column is left to be a variable")
        return chosen

    def has_row_names(self, column: int) -> bool:
        return not self.names[column] or bool(_ROW_NAMES.fullmatch(self.names[column]))

    def numbers_the_rows(self, column: int) -> bool:
        """Whether it is named like an identifier, and gives each row a whole number of its own."""
        name = self.names[column]
        is_resaved = name == "X" and column == 0 and len(self.names) > 2  # read.csv's name for a column without one
        if not (is_resaved or _IDENTIFIER.fullmatch(name)):
            return False
        cells = self.cells(column)
        if is_resaved:
            return cells == [str(i + 1) for i in range(len(cells))]
        return all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells)

    def error(self, row: Row, column: int, cause: str) -> DeckError:
        name = f" ({self.names[column][:70]})" if self.names[column] and not self.flags.no_header else ""
        return DeckError(f"row {row.number}, column {column + 1}{name}: {cause}")

    def _variables(self, taken: Sequence[int | None]) -> list[str]:
        others = [j for j in range(len(self.names)) if j not in taken]
        if left_out := [j for j in others if self.has_row_names(j) and any(row.cells[j] for row in self.rows)]:
            name = self.names[left_out[0]]
            what = (
                f'"{name}" holds row names'
                if name
                else f"{'it has' if len(left_out) == 1 else 'the first has'} no name"
            )
            self.remarks.append(f"note: {_some('column', [j + 1 for j in left_out])} left out, since {what}")
        chosen = [j for j in others if not self.has_row_names(j)]
        if (serial := next(filter(self.numbers_the_rows, chosen), None)) is not None:
            doubt = f"{self.names[serial]} is taken for a variable, but it seems only to number the rows"
            self.remarks.append(f"warning: {doubt}; --columns chooses the variables")
        return [self.names[j] for j in chosen]

    def _find(self, names: list[str]) -> list[int]:
        """Each by its exact name, or failing that whatever the case."""
        exact: dict[str, list[int]] = {}
        caseless: dict[str, list[int]] = {}
        for j, own in enumerate(self.names):
            exact.setdefault(own, []).append(j)
            caseless.setdefault(own.casefold(), []).append(j)
        chosen = []
        for name in (" ".join(name.split()) for name in names):
            found = exact.get(name) or caseless.get(name.casefold(), [])
            if len(found) != 1:
                fault = f'{len(found)} columns are called "{name}"' if found else f'there is no column "{name}"'
                raise DeckError(f"{fault}; {self._what_there_is(name)}")
            chosen += found
        return chosen

    def _what_there_is(self, name: str) -> str:
        if self.flags.no_header:
            return f"with --no-header the columns are called 1 to {len(self.names)}"
        text = f"the header has {', '.join(filter(None, self.names))[:300]}"
        if name in self.names:
            return text
        if name.isdecimal():
            return f"{text}. --no-header numbers the columns of a file that has no header"
        if row := next((row for row in self.rows[:ROWS_TO_SNIFF] if name in row.cells), None):
            return f"{text}. If the header is row {row.number}, give --skip {row.number - 1}"
        return text


def rows_named(rows: Sequence[Row]) -> str:
    """`row 3`, or `rows 3, 4 and 9`; of many, only the first few."""
    return _first_few("row", list(dict.fromkeys(row.number for row in rows)))


def _some(noun: str, numbers: list[int]) -> str:
    return f"{_first_few(noun, numbers)} {'is' if len(numbers) == 1 else 'are'}"


def _first_few(noun: str, numbers: list[int]) -> str:
    if len(numbers) <= MOST_LISTED:
        return listed(noun, numbers)
    return f"{noun}s {', '.join(map(str, numbers[: MOST_LISTED - 1]))} and {len(numbers) - MOST_LISTED + 1} more"
