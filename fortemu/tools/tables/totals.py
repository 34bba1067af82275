"""Rows that sum up other rows. The label raises the question, and the arithmetic settles it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from math import fsum, inf

from fortemu.errors import DeckError
from fortemu.tools.tables.numbers import decimal_mark
from fortemu.tools.tables.sheet import Sheet, rows_named
from fortemu.tools.tables.spelling import is_word, value_of
from fortemu.tools.tables.splitting import Row

_TOTAL = r"(?:sub-?)?total[se]?|totaal|sum(?:s|me|ma)?|(?:ins)?gesamt|overall|Σ"
# "All" is often a true level, so it is tried apart from the rest.
_KINDS = [re.compile(rf"\b(?:{words})\b", re.IGNORECASE) for words in (_TOTAL, "all")]
_PLAIN = re.compile(rf"\W*(?:grand |row |column )?(?:{_TOTAL}|all)\W*", re.IGNORECASE)
_STATISTIC = re.compile(
    rf"(?:{_TOTAL}|mean|average|avg|median|s\.?[de]\.?|st(?:d|andard)?\.? ?(?:dev\w*|err\w*)?|var(?:iance)?"
    r"|min(?:imum)?|max(?:imum)?|count|n)\W*",
    re.IGNORECASE,
)
MOST_LABELLED_COLUMNS = 20


def is_total(label: str) -> bool:
    return bool(_PLAIN.fullmatch(label))


def without_totals(sheet: Sheet, measured: list[int], categories: list[int], are_counts: bool = False) -> Sheet:
    """Leave out totals, subtotals and margins. `measured` are the columns that they would sum."""
    if not are_counts:
        sheet = _without_statistics(sheet, measured)
    cells = {cell for row in sheet.rows for cell in row.cells if len(cell) < 70}
    kinds = [found for kind in _KINDS if (found := set(filter(kind.search, cells)))]
    if not kinds:
        return sheet
    labels = set[str]().union(*kinds)
    columns = sorted({j for row in sheet.rows for j, cell in enumerate(row.cells) if cell in labels})
    ledger = _Ledger(sheet, measured, categories, labels, are_counts)
    trials = [(column, kind) for column in columns[:MOST_LABELLED_COLUMNS] for kind in kinds]
    for column, kind in trials:
        ledger.strike_out(column, kind)
    for column, kind in trials:  # again, since one kind of total may have spoiled the other's sums
        for label, (rows, wrong) in ledger.strike_out(column, kind).items():
            _doubt(ledger, column, label, rows, wrong)
    kept = set(map(id, ledger.rows))
    if gone := [row for row in sheet.rows if id(row) not in kept]:
        where = "" if sheet.flags.table else f", in {rows_named(gone)},"
        sheet.remarks.append(f"note: the totals{where} are left out")
    return sheet._replace(rows=ledger.rows)


class _Ledger:
    """The rows that are still taken for data."""

    def __init__(self, sheet: Sheet, measured: list[int], categories: list[int], labels: set[str], exact: bool) -> None:
        self.sheet, self.rows, self.measured, self.labels, self.exact = sheet, sheet.rows, measured, labels, exact
        self.mark = decimal_mark(sheet, measured, exact)
        others = (j for j in range(len(sheet.names)) if j not in measured and j not in categories)
        self.keys = [categories, sorted([*categories, *filter(self._is_category, others)])]

    def _is_category(self, column: int) -> bool:
        cells = set(self.sheet.cells(column))
        return len(cells) < len(self.rows) and any(map(is_word, cells))

    def values(self, rows: list[Row], column: int) -> list[Decimal]:
        return [value for row in rows if (value := value_of(row.cells[column], self.mark)) is not None]

    def strike_out(self, column: int, labels: set[str]) -> dict[str, tuple[list[Row], list[Row]]]:
        """Drop each label whose rows all hold sums. Of the others, return the rows, and those that hold none."""
        by_label: dict[str, list[Row]] = {}
        for row in self.rows:
            if row.cells[column] in labels:
                by_label.setdefault(row.cells[column], []).append(row)
        if not by_label:
            return {}
        parts: dict[int, int] = {}  # for a row that holds sums, of how many rows
        for totals, members in self._groupings(column, labels):
            sums = [_sum(self.values(members, j), self.exact) for j in self.measured]
            if self.exact and len(self.values(members, self.measured[0])) < len(members):
                sums = [(0.0, inf)]  # a count is missing, so any total may be right
            for row in totals:
                if any(_agrees(self.values([row], j), *sum_) for j, sum_ in zip(self.measured, sums)):
                    parts[id(row)] = max(len(members), parts.get(id(row), 0))
        doubtful, struck = {}, set()
        for label, rows in by_label.items():
            wrong = [row for row in rows if id(row) not in parts and any(self.values([row], j) for j in self.measured)]
            if not wrong and any(parts.get(id(row), 0) > 1 for row in rows):
                struck.add(label)
            elif wrong:
                doubtful[label] = rows, wrong
        self.rows = [row for row in self.rows if row.cells[column] not in struck]
        return doubtful

    def _groupings(self, column: int, labels: set[str]) -> Iterator[tuple[list[Row], list[Row]]]:
        """Labelled rows, each time with some rows that they might sum."""
        keys = {(), *(tuple(j for j in key if j != column) for key in self.keys)}
        # A margin of several variables says Total, or nothing, in each of them.
        labelled = [row for row in self.rows if row.cells[column] in labels]
        for key in list(keys):
            keys |= {tuple(j for j in key if row.cells[j] and row.cells[j] not in self.labels) for row in labelled}
        for key in keys:
            summed = [j for j in self.keys[-1] if j != column and j not in key]
            groups: dict[tuple[str, ...], list[Row]] = {}
            for row in self.rows:
                if row.cells[column] in labels or not any(row.cells[j] in self.labels for j in summed):
                    groups.setdefault(tuple(row.cells[j] for j in key), []).append(row)
            for group in groups.values():
                if totals := [row for row in group if row.cells[column] in labels]:
                    yield totals, [row for row in group if row.cells[column] not in labels]
                    yield from _runs(group, column, labels)
                    yield from _runs(group[::-1], column, labels)


def _runs(rows: list[Row], column: int, labels: set[str]) -> Iterator[tuple[list[Row], list[Row]]]:
    """A subtotal sums the rows since the last one."""
    run: list[Row] = []
    for row in rows:
        if row.cells[column] not in labels:
            run.append(row)
        elif run:
            yield [row], run
            run = []


def _half_unit(value: Decimal) -> float:
    """How far rounding may have moved it. Whole numbers are taken to be exact."""
    exponent = int(value.as_tuple().exponent)
    return 0.5 * 10.0**exponent if exponent < 0 else 0.0


def _sum(values: list[Decimal], exact: bool) -> tuple[float, float]:
    """With the most by which the rounding of its terms may have moved it."""
    total = float(sum(values))
    return total, 0.0 if exact else min(fsum(map(_half_unit, values)), abs(total) / 100) + abs(total) * 1e-12


def _agrees(stated: list[Decimal], total: float, slack: float) -> bool:
    return any(abs(float(value) - total) <= slack for value in stated)


def _doubt(ledger: _Ledger, column: int, label: str, rows: list[Row], wrong: list[Row]) -> None:
    """For a label whose rows do not all add up: is it a true level, or is a number mistyped?"""
    sheet = ledger.sheet
    if not is_total(label):
        return
    if len(rows) >= 2 * len(wrong) and len(rows) > 2:
        where = " by ".join(f'"{wrong[0].cells[j]}"' for j in ledger.keys[0]) or f'"{label}"'
        cause = f'{where} is not the sum of its parts, though other cells under "{label}" are'
        raise DeckError(f"row {wrong[0].number}: {cause}; is a number mistyped? Mend it, or delete the totals")
    others = [row for row in ledger.rows if row.cells[column] != label]
    if len(rows) == 1 or (len(wrong) < len(rows) and not ledger.exact) or _is_near_a_total(ledger, label, rows, others):
        doubt = f'"{label}" in {sheet.names[column] or "column 1"} ({rows_named(wrong)}) is not the sum of the rest'
        sheet.remarks.append(f"warning: {doubt}, so it is counted as data; if it is a total, delete it")


def _is_near_a_total(ledger: _Ledger, label: str, rows: list[Row], others: list[Row]) -> bool:
    """Printed totals may be rounded, or count categories that are not shown. A true level All may be large too."""
    most = 1.05 if "all" in label.casefold() else inf
    sums = ([float(sum(ledger.values(each, j))) for each in (rows, others)] for j in ledger.measured)
    return len(others) >= 2 * len(rows) and any(rest and 0.95 <= own / rest <= most for own, rest in sums)


def _mean(values: list[Decimal]) -> float:
    return float(sum(values) / len(values)) if values else 0.0


def _without_statistics(sheet: Sheet, measured: list[int]) -> Sheet:
    """Last rows such as Mean and SD, known for what they are by the one that holds the means."""
    start = len(sheet.rows)
    while start and _STATISTIC.fullmatch(next(filter(None, sheet.rows[start - 1].cells))):
        start -= 1
    data, block = sheet.rows[:start], sheet.rows[start:]
    names = [next(filter(None, row.cells)) for row in block]
    if len(data) < 2 or not block or len(set(names)) < len(names) or any(set(names) & set(row.cells) for row in data):
        return sheet
    mark = decimal_mark(sheet, measured)
    for j in measured:
        mean = _mean([value for row in data if (value := value_of(row.cells[j], mark)) is not None])
        for name, row in zip(names, block):
            value = value_of(row.cells[j], mark) if re.match("mean|av", name, re.IGNORECASE) else None
            if value is not None and abs(float(value) - mean) <= (_half_unit(value) or 0.5) + abs(mean) * 1e-12:
                sheet.remarks.append(f"note: the summary in {rows_named(block)} ({', '.join(names)}) is left out")
                return sheet._replace(rows=data)
    return sheet


def doubt_unlabelled(sheet: Sheet, measured: list[int]) -> None:
    """A spreadsheet's row of sums often has no label, and a first row may be called World."""
    mark = decimal_mark(sheet, measured)

    def sums_up(row: Row, column: int) -> bool:
        stated = value_of(row.cells[column], mark)
        others = [value_of(other.cells[column], mark) for other in sheet.rows if other is not row]
        return bool(stated) and _agrees([stated or Decimal()], *_sum(list(filter(None, others)), exact=False))

    for row in (sheet.rows[0], sheet.rows[-1]) if len(sheet.rows) > 3 else ():
        if all(sums_up(row, j) for j in measured):
            doubt = f"row {row.number} holds the sums of the other rows, and is counted as data"
            sheet.remarks.append(f"warning: {doubt}; if it is a total, delete it or label it Total")
