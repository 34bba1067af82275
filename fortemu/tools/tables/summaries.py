"""Rows of means and deviations under the data, and rows of sums that have no label."""

import re

from fortemu.tools.tables.numbers import decimal_mark
from fortemu.tools.tables.sheet import Sheet, rows_named
from fortemu.tools.tables.spelling import is_word
from fortemu.tools.tables.splitting import Row
from fortemu.tools.tables.sums import Estimate, half_unit, sum_of, values_in
from fortemu.tools.tables.totals import is_total

_MEAN = re.compile(r"(mean|average|avg)\W*", re.IGNORECASE)
_STATISTIC = re.compile(
    r"(total|sum|mean|average|avg|median|s\.?[de]|st(d|andard)?\.? ?(dev\w*|err\w*)?|var(iance)?"
    r"|min(imum)?|max(imum)?|count|n)\W*",
    re.IGNORECASE,
)


def without_statistics(sheet: Sheet, measured: list[int]) -> Sheet:
    """Last rows such as Mean and SD. They are known for what they are by one that holds the means or the sums."""
    start = len(sheet.rows)
    while start and _STATISTIC.fullmatch(_label(sheet.rows[start - 1])):
        start -= 1
    data, block = sheet.rows[:start], sheet.rows[start:]
    means = [row for row in block if _MEAN.fullmatch(_label(row))]
    sums = [row for row in block[:1] if is_total(_label(row)) and not is_total(_label(block[-1]))]
    proofs = means or sums
    if len(proofs) != 1 or any(_label(proofs[0]) in row.cells for row in data):  # Average can be a level
        return sheet
    mark = decimal_mark(sheet, measured)
    for column in measured:
        values = values_in(data, column, mark)
        for stated in values_in(proofs, column, mark) if values else ():
            mean = Estimate(float(sum(values) / len(values)), half_unit(stated) or 0.5)
            if (mean if means else sum_of(values)).agrees_with(stated):
                labels = ", ".join(map(_label, block))
                sheet.remarks.append(f"note: the summary in {rows_named(block)} ({labels}) is left out")
                return sheet._replace(rows=data)
    return sheet


def _label(row: Row) -> str:
    return next(filter(is_word, row.cells), "")


def doubt_unlabelled_sums(sheet: Sheet, measured: list[int]) -> None:
    """A spreadsheet's row of sums often has no label, and a first row may be called World."""
    mark = decimal_mark(sheet, measured)

    def holds_sum(row: Row, others: list[Row], column: int) -> bool:
        stated = filter(None, values_in([row], column, mark))
        return any(sum_of(values_in(others, column, mark)).agrees_with(value) for value in stated)

    for row, others in ((sheet.rows[0], sheet.rows[1:]), (sheet.rows[-1], sheet.rows[:-1])):
        if len(others) > 2 and all(holds_sum(row, others, column) for column in measured):
            doubt = f"row {row.number} holds the sums of the other rows, and is counted as data"
            sheet.remarks.append(f"warning: {doubt}; if it is a total, delete it or label it Total")
