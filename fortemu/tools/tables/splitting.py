"""From a file's lines to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.tools.tables.spelling import is_number

DELIMITERS = "\t;|,"  # a tie goes to the earlier, since commas may be decimal marks
BLANKS, GAPS = " ", "  "  # any run of blanks parts two cells, or only a run of two or more
ROWS_TO_SNIFF = 200

_QUOTED = r'"(?:[^"\\]|\\.|"")*"'
_CELL = {BLANKS: re.compile(rf"{_QUOTED}(?!\S)|\S+"), GAPS: re.compile(rf"{_QUOTED}(?!\S)|\S+(?: \S+)*")}
_RULE = re.compile(r"(?=.*(?:---|===|___|───))[-=_+:|\s─-╿]+|```\w*")  # a ruled line, as in a book or in Markdown
_LOOSE_COMMA = re.compile(r"(?<!\d),|,(?!\d)")


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]  # without stray blanks, or empty cells at the end
    width: int  # with those empty cells


def split(lines: list[str], skip: int) -> tuple[str, list[Row]]:
    """What parts the cells, and the rows that are not empty."""
    lines = ["" if _RULE.fullmatch(line) else line for line in lines[skip:]]
    if lines and (declared := re.fullmatch(r'"?sep=([^"])"?', lines[0], re.IGNORECASE)):
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = _delimiter(lines)
        if delimiter == "|" and _has_numbers_in_a_row(lines[:ROWS_TO_SNIFF], "|"):  # upright rules, as Stata prints
            lines = [line.replace("|", GAPS) for line in lines]
            delimiter = _delimiter(lines)
    if delimiter in _CELL:
        return delimiter, _parted_by_blanks(lines, delimiter, skip + 1)
    return delimiter, _parted_by(lines, delimiter, skip + 1)


def usual_width(widths: Iterable[int]) -> int:
    """The commonest that is more than 1, or else 0."""
    counts = Counter(width for width in widths if width > 1)
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _regularity(widths: list[int]) -> int:
    return widths.count(usual_width(widths))


def _delimiter(lines: list[str]) -> str:
    """The one that gives the most rows one width. Blanks must do better than the others, since names hold them too."""
    bare = [re.sub(r'"[^"]*"', "Q", line) for line in islice(filter(str.strip, lines), ROWS_TO_SNIFF)]
    scores = {mark: _regularity([line.count(mark) + 1 for line in bare]) for mark in DELIMITERS}
    scores |= {mark: _regularity([len(cell.findall(line)) for line in bare]) for mark, cell in _CELL.items()}
    best = max(DELIMITERS, key=scores.__getitem__)
    gaps_will_do = scores[GAPS] > scores[BLANKS] and not _has_numbers_in_a_row(bare, GAPS)
    blanks = GAPS if gaps_will_do else BLANKS
    if best == "\t" and scores[blanks] >= scores[best] and _has_numbers_in_a_row(bare, best):
        return blanks
    return blanks if scores[blanks] > scores[best] and _is_no_delimiter(best, bare) else best


def _has_numbers_in_a_row(lines: list[str], delimiter: str) -> bool:
    """Would this delimiter leave several numbers in one cell?"""
    cells = (cell.strip() for line in lines for cell in line.split(delimiter))
    return any(" " in cell and not is_number(cell) and all(map(is_number, cell.split())) for cell in cells)


def _is_no_delimiter(mark: str, lines: list[str]) -> bool:
    """It is only in a title, or it is a decimal comma, or tabs that line the columns up."""
    if 2 * sum(mark in line for line in lines) < len(lines):
        return True
    if mark == ",":
        return 2 * sum(bool(_LOOSE_COMMA.search(line)) for line in lines) < len(lines) and "," not in lines[0]
    return mark == "\t" and any("\t\t" in line.strip() for line in lines)


def _row(number: int, cells: list[str]) -> Row:
    width, cells = len(cells), [" ".join(cell.split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells, width)


def _parted_by_blanks(lines: list[str], delimiter: str, first: int) -> list[Row]:
    rows = (_row(n, list(map(_unquoted, _CELL[delimiter].findall(line)))) for n, line in enumerate(lines, first))
    return [row for row in rows if row.cells]


def _unquoted(cell: str) -> str:
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('\\"', '"').replace('""', '"') if is_quoted else cell


def _parted_by(lines: list[str], delimiter: str, first: int) -> list[Row]:
    # An open quotation mark takes in the empty line that is added here.
    reader = csv.reader((f"{line}\n" for line in (*lines, "")), delimiter=delimiter, skipinitialspace=True)
    rows, several_lines = [], {}
    number, start = first, 0
    try:
        for cells in reader:
            if reader.line_num > start + 1:
                if reader.line_num > len(lines):
                    raise DeckError(f"row {number}: a quotation mark opens here, and is never closed")
                several_lines[number] = lines[start : reader.line_num]
            if (row := _row(number, cells)).cells:
                rows.append(row)
            number, start = number + 1, reader.line_num
    except csv.Error:
        raise DeckError(f"row {number} cannot be read as CSV; is a quotation mark left open?") from None
    if several_lines:
        _refuse_swallowed_rows(rows, several_lines, delimiter)
    return rows


def _refuse_swallowed_rows(rows: list[Row], several_lines: dict[int, list[str]], delimiter: str) -> None:
    """A cell may hold line ends. But if half its lines are whole rows, a second stray mark has closed the first."""
    width = usual_width(row.width for row in rows)
    seen = {(column, cell) for row in rows for column, cell in enumerate(row.cells) if cell}

    def is_like_a_row(line: str) -> bool:
        cells = [cell.strip(' "') for cell in line.split(delimiter)]
        return len(cells) >= width and any(is_number(cell) or (j, cell) in seen for j, cell in enumerate(cells))

    for number, (opening, *others) in several_lines.items():
        is_whole = opening.count(delimiter) + 1 >= width
        are_rows = [is_like_a_row(line) for line in others if line.strip()]
        if (is_whole or sum(are_rows) > 1) and 2 * sum(are_rows) >= len(are_rows):
            cause = f"a quotation mark opens here, and is not closed until row {number + len(others)}"
            raise DeckError(f"row {number}: {cause}, so the rows between would be lost")
