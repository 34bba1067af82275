"""From a file, as a spreadsheet, R, pandas or a typist left it, to a Sheet."""

from fortemu.errors import DeckError
from fortemu.notes import counted
from fortemu.tools.tables import header as headers
from fortemu.tools.tables.sheet import Flags, Sheet, rows_named
from fortemu.tools.tables.spelling import is_word
from fortemu.tools.tables.splitting import BLANKS, GAPS, ROWS_TO_SNIFF, Row, split, usual_width
from fortemu.tools.tables.totals import is_total
from fortemu.tools.tables.two_way import cell_by_cell, end_with_sums, with_whole_label
from fortemu.units.text import encoding_doubt, lines_of

MOST_CELLS = 20_000_000  # short rows are filled out, so a small file could ask for any number
LARGEST_TWO_WAY = 100_000  # bytes; a larger file is not worth a second reading
SKIP = "--skip N passes over the first N lines"


def read_sheet(content: bytes, flags: Flags, remarks: list[str]) -> Sheet:
    """What the user should be told is added to `remarks`, which is worth showing after an error too."""
    lines = lines_of(content)
    if any("\0" in line for line in lines[:ROWS_TO_SNIFF]):
        raise DeckError("this is not a text file; save the sheet as CSV")
    if flags.skip and flags.skip >= len(lines):
        raise DeckError(f"--skip {flags.skip} leaves nothing, for the file has {counted(len(lines), 'line')}")
    if doubt := encoding_doubt(content):
        remarks.append(f"note: {doubt}")
    delimiter, rows = split(lines, flags.skip)
    if not any(len(row.cells) > 1 for row in rows):
        raise DeckError("no table found: it needs two or more columns, parted by commas, semicolons, tabs or blanks")
    if flags.table and delimiter == BLANKS:
        rows = list(map(with_whole_label, rows))
    elif delimiter == BLANKS:
        width = usual_width(row.width for row in rows)
        rows = [_with_whole_total(row) if row.width > width else row for row in rows]
    if footnotes := headers.count_footnotes(rows):
        remarks.append(f"note: the text below the table, in {rows_named(rows[-footnotes:])}, is skipped")
        rows = rows[:-footnotes]
    names, body = _numbered(rows, remarks) if flags.no_header else _named(rows, flags, remarks)
    if len(names) * len(body) > MOST_CELLS:
        raise DeckError(f"{len(body):,} rows of {len(names):,} columns are past the cap of {MOST_CELLS:,} cells")
    for row in body:
        _check_width(row, names, flags, is_by_blanks=delimiter in (BLANKS, GAPS) and row is not _caption(body, flags))
        row.cells.extend([""] * (len(names) - len(row.cells)))
    return Sheet(names, body, delimiter, flags, remarks)


def reads_as_two_way(content: bytes, flags: Flags) -> bool:
    """Whether --table would have been a way on."""
    if len(content) > LARGEST_TWO_WAY:
        return False
    try:
        cell_by_cell(read_sheet(content, flags._replace(table=True, drop_missing=True), []), None)
    except DeckError:
        return False
    return True


def _with_whole_total(row: Row) -> Row:
    """Between blanks, Grand Total is one label."""
    joined = with_whole_label(row)
    return joined if is_total(joined.cells[0]) else row


def _numbered(rows: list[Row], remarks: list[str]) -> tuple[list[str], list[Row]]:
    start = next((i for i, row in enumerate(rows) if not headers.is_caption(row, rows[i + 1 : i + ROWS_TO_SNIFF])), 0)
    if start:
        remarks.append(f"note: the table starts in row {rows[start].number}; what is above it is skipped")
    first, *others = rows[start:]
    if headers.has_words_above_numbers(first, others):
        advice = f"if it is a header, leave out --no-header, or give --skip {first.number} too"
        remarks.append(f"warning: row {first.number} has words above numbers, and is taken for data; {advice}")
    width = usual_width(row.width for row in rows)
    filled = max((len(row.cells) for row in rows if row.width == width), default=1)
    return [str(j + 1) for j in range(filled)], rows[start:]


def _named(rows: list[Row], flags: Flags, remarks: list[str]) -> tuple[list[str], list[Row]]:
    at = headers.find_header(rows)
    row, body = rows[at], rows[at + 1 :]
    if not body:
        raise DeckError(f"there are no rows below the header in row {row.number}")
    if at:
        remarks.append(f"note: row {row.number} is the header; what is above it is skipped")
    if repeat := next((other for other in body if other.cells == row.cells), None):
        fault = f"row {repeat.number} repeats the header, in row {row.number}"
        raise DeckError(f"{fault}; if two files were joined, delete it; {headers.NO_HEADER}")
    names = headers.without_comment_mark(row.cells, usual_width(other.width for other in body))
    if _lacks_first_name(row, body, flags, remarks):
        names = ["", *names]
    if not flags.table and (doubt := headers.doubt_about(row._replace(cells=names), body)):
        remarks.append(f"warning: row {row.number} is taken for the header, but {doubt}; {headers.NO_HEADER}")
    unnamed = min(row.width, max(len(other.cells) for other in body)) - len(names)
    return names + [""] * unnamed, body


def _lacks_first_name(row: Row, body: list[Row], flags: Flags, remarks: list[str]) -> bool:
    """R writes no name above its row names. But a header that ends in a delimiter may lack its last name."""
    size = len(row.cells)
    longer = [other for other in body if len(other.cells) == size + 1]
    if not row.cells[0] or not longer or any(other.width <= size for other in body):
        return False
    are_names = len({other.cells[0] for other in body}) == len(body)
    ends_open = row.width > size
    if ends_open and not (are_names and 2 * len(longer) > len(body)):
        return False
    if flags.table:
        return is_total(row.cells[-1]) or not (ends_open and end_with_sums(other.cells[1:] for other in body))
    if ends_open and not (is_word(body[0].cells[0]) and not is_word(body[0].cells[-1])):
        return False
    if ends_open or not are_names or 2 * len(longer) < len(body):
        remarks.append(
            f"warning: the header is one name short, and is taken to name columns 2 to {size + 1}; if the last "
            f"column is the one without a name, give it one, or give --skip {row.number} --no-header"
        )
    return True


def _caption(body: list[Row], flags: Flags) -> Row | None:
    """pandas prints the name of a two-way table's rows on a line of its own."""
    return body[0] if flags.table and len(body[0].cells) == 1 else None


def _check_width(row: Row, names: list[str], flags: Flags, is_by_blanks: bool) -> None:
    """Between blanks, a short row does not show which of its cells is the empty one."""
    if len(row.cells) > len(names) or (is_by_blanks and row.width < len(names)):
        fault = f"row {row.number} has {len(row.cells)} cells, but the {'table' if flags.no_header else 'header'} has"
        advice = "; blanks part the columns, so write NA in an empty cell, and quote a name that has a blank"
        raise DeckError(f"{fault} {len(names)}{advice * is_by_blanks}. If text stands above the table, {SKIP}")
