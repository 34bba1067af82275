"""Which row names the columns, and which rows above and below the table are only remarks."""

import re
from collections import Counter
from itertools import pairwise

from fortemu.errors import DeckError
from fortemu.tools.tables.spelling import is_number, is_word
from fortemu.tools.tables.splitting import ROWS_TO_SNIFF, Row, usual_width

NO_HEADER = "if the file has no header, give --no-header, which names the columns 1, 2, 3"
_FOOTNOTE = re.compile(r"(sources?|notes?) ?[:.]|\(\d+ rows\)", re.IGNORECASE)


def find_header(rows: list[Row]) -> int:
    """Its place among the rows. It is the first that is about as wide as the table, unless that one is a title."""
    filled, width = usual_width(len(row.cells) for row in rows), usual_width(row.width for row in rows)
    at = next((i for i, row in enumerate(rows) if len(row.cells) >= filled and _filled(row) > 1), 0)
    for above in range(at) if not _names_columns(rows, at) else ():
        first = rows[above + 1]  # of the data, which may end in empty cells
        if first.width >= filled and _filled(first) > 1 and _could_be_short_header(rows[above], filled):
            return above
    while at + 2 < len(rows) and _is_title(rows, at, width):
        at += 1
    return at


def _could_be_short_header(row: Row, width: int) -> bool:
    """One that is short by more than one name will be refused, which is better than losing a row of data."""
    is_dated_title = " " in row.cells[0] and is_number(row.cells[-1])
    if is_dated_title or _is_sentence(row):
        return False
    return len(row.cells) == width - 1 or (_filled(row) > 1 and row.width < width)


def _is_title(rows: list[Row], at: int, width: int) -> bool:
    """A comment, a line whose commas are punctuation, or a heading that spans several columns."""
    row, second, third = rows[at : at + 3]
    if row.cells[0].startswith("#") and second.cells[0].startswith("#") and is_word(second.cells[-1]):
        return True
    stands_apart = second.number - row.number > third.number - second.number
    is_sparse = _filled(row) < min(_filled(second), len(row.cells) - 1)
    return (row.width != width or stands_apart or is_sparse) and _names_columns(rows, at + 1)


def is_caption(row: Row, below: list[Row]) -> bool:
    """In a file with no header: one cell, which cannot be a row that lacks its other values."""
    return _filled(row) == 1 and (row.width == 1 or has_words_above_numbers(row, below))


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _is_sentence(row: Row) -> bool:
    return _filled(row) == 1 and row.cells[0].count(" ") > 1


def _columns(row: Row, below: list[Row]) -> list[tuple[str, list[str]]]:
    """Each cell of a row, with a sample of the cells under it."""
    sample = [other.cells for other in below[: max(3, min(ROWS_TO_SNIFF, 20_000 // len(row.cells)))]]
    return [(cell, [cells[j] for cells in sample if j < len(cells) and cells[j]]) for j, cell in enumerate(row.cells)]


def _holds_numbers(cells: list[str]) -> bool:
    return sum(map(is_number, cells)) > 2 * sum(map(is_word, cells))


def has_words_above_numbers(row: Row, below: list[Row]) -> bool:
    return any(is_word(cell) and cell not in under and _holds_numbers(under) for cell, under in _columns(row, below))


def _names_columns(rows: list[Row], at: int) -> bool:
    """Whether a row is unlike those under it. One stray word among numbers does not make it so."""
    columns = _columns(rows[at], rows[at + 1 : at + ROWS_TO_SNIFF])
    if above_numbers := [cell for cell, under in columns if _holds_numbers(under)]:
        return sum(map(is_word, above_numbers)) > sum(map(is_number, above_numbers))
    return _filled(rows[at]) > 1 and not any(is_number(cell) or cell in under for cell, under in columns)


def without_comment_mark(names: list[str], width: int) -> list[str]:
    """numpy's header is `# y x`, and NIST's is `Data: y x`."""
    if len(names) == width + 1 and (names[0] in ("#", "%") or names[0].endswith(":")):
        return names[1:]
    return [names[0].removeprefix("# ") if " " not in names[0][2:] else names[0], *names[1:]]


def doubt_about(header: Row, below: list[Row]) -> str:
    """Why the header may really be the first observation, or nothing. One that is all numbers is refused."""
    columns = _columns(header, below)
    above_numbers = [name for name, under in columns if _holds_numbers(under)]
    numbers = list(filter(is_number, above_numbers))
    is_mostly_words = sum(map(is_word, above_numbers)) >= len(numbers)  # one word may be a mark such as <5
    if has_words_above_numbers(header, below) and (is_mostly_words or _are_like_years(numbers)):
        return ""
    if numbers:
        names = header.cells
        is_numbered = any(names == [str(j) for j in range(start, start + len(names))] for start in (0, 1))  # as pandas
        if names[0] and not any(map(is_word, names)) and not is_numbered:
            raise DeckError(f"row {header.number} should name the columns, but it holds numbers; {NO_HEADER}")
        return f"it has the number {numbers[0]} above numbers"
    recurring = {name for row in below for name, cell in zip(header.cells, row.cells) if name and name == cell}
    categories = sum(len(set(under)) < len(under) for _, under in columns)
    if recurring and 2 * sum(name in recurring for name in header.cells) >= categories:
        return f'its "{min(recurring)}" recurs as a level below'
    return ""


def _are_like_years(names: list[str]) -> bool:
    """Whole numbers that rise."""
    return all(map(str.isdecimal, names)) and all(float(first) < float(second) for first, second in pairwise(names))


def count_footnotes(rows: list[Row]) -> int:
    """How many of the last rows are remarks, such as `Source: the 1971 census`."""
    width, firsts = usual_width(len(row.cells) for row in rows), Counter(row.cells[0] for row in rows)
    count = 0
    for row in reversed(rows[1:]):
        is_marked = row.cells[0].startswith(("#", "*")) and len(row.cells) != width
        if not (_FOOTNOTE.match(" ".join(row.cells)) or is_marked or (_is_sentence(row) and firsts[row.cells[0]] == 1)):
            break
        count += 1
    return count
