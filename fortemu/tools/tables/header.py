"""Which row names the columns, and which rows above and below the table are only remarks."""

import re
from collections import Counter
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.tools.tables.spelling import is_number, is_word
from fortemu.tools.tables.splitting import ROWS_TO_SNIFF, Row, usual_width

NO_HEADER = "if the file has no header, give --no-header, which names the columns 1, 2, 3"
_FOOTNOTE = re.compile(r"(sources?|notes?) ?[:.]|\(\d+ rows\)", re.IGNORECASE)


class Header(NamedTuple):
    row: Row
    below: list[Row]
    is_short: bool  # it has one name less than the rows have cells


def find_header(rows: list[Row]) -> Header:
    width = usual_width(len(row.cells) for row in rows)
    at = next((i for i, row in enumerate(rows) if len(row.cells) >= width and _filled(row) > 1), 0)
    if at and not _names_columns(rows[at], rows[at + 1 :]):
        above = rows[at - 1]
        if len(above.cells) == width - 1 and (width > 2 or not _is_sentence(above)):
            return Header(above, rows[at:], is_short=True)
        if _filled(above) > 1 and all(map(is_word, filter(None, above.cells))) and above.width < width:
            return Header(above, rows[at:], is_short=False)  # the rows are too long, and will be refused
    full_width = usual_width(row.width for row in rows)
    while at + 2 < len(rows) and _is_title(rows[at], rows[at + 1], full_width, rows[at + 2 : at + ROWS_TO_SNIFF]):
        at += 1
    header, below = rows[at], rows[at + 1 :]
    return Header(header, below, is_short=len(header.cells) == width - 1 and header.cells[0] != "")


def _is_title(row: Row, following: Row, width: int, below: list[Row]) -> bool:
    """A comment, a line whose commas are punctuation, or a heading that spans several columns."""
    if row.cells[0].startswith("#") and following.cells[0].startswith("#") and is_word(following.cells[-1]):
        return True
    is_odd = row.width != width or _filled(row) < min(_filled(following), len(row.cells) - 1)
    return is_odd and _names_columns(following, below)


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
    return any(is_word(cell) and _holds_numbers(under) for cell, under in _columns(row, below))


def _names_columns(row: Row, below: list[Row]) -> bool:
    """Whether the row is unlike those under it."""
    if has_words_above_numbers(row, below):
        return True
    return _filled(row) > 1 and not any(is_number(cell) or cell in under for cell, under in _columns(row, below))


def without_comment_mark(names: list[str], width: int) -> list[str]:
    """numpy's header is `# y x`, and NIST's is `Data: y x`."""
    if len(names) == width + 1 and (names[0] in ("#", "%") or names[0].endswith(":")):
        return names[1:]
    return [names[0].removeprefix("# ") if " " not in names[0][2:] else names[0], *names[1:]]


def doubt_about(header: Row, below: list[Row]) -> str:
    """Why the header may really be the first observation, or nothing. One that is all numbers is refused."""
    if has_words_above_numbers(header, below):
        return ""
    columns = _columns(header, below)
    if numbers := [name for name, under in columns if is_number(name) and _holds_numbers(under)]:
        names = header.cells[not header.cells[0] :]
        is_numbered = any(names == [str(j) for j in range(start, start + len(names))] for start in (0, 1))
        if not any(map(is_word, names)) and not is_numbered:
            raise DeckError(f"row {header.number} should name the columns, but it holds numbers; {NO_HEADER}")
        return f"it has the number {numbers[0]} above numbers"
    recurring = {name for row in below for name, cell in zip(header.cells, row.cells) if name and name == cell}
    categories = sum(len(set(under)) < len(under) for _, under in columns)
    if recurring and 2 * sum(name in recurring for name in header.cells) >= categories:
        return f'its "{min(recurring)}" recurs as a level below'
    return ""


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
