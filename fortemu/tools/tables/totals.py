"""Rows that sum other rows: totals, subtotals and margins. A label raises the question, and arithmetic settles it."""

import re
from collections import Counter
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.tools.tables.numbers import decimal_mark
from fortemu.tools.tables.sheet import Sheet, rows_named
from fortemu.tools.tables.spelling import is_word
from fortemu.tools.tables.splitting import Row
from fortemu.tools.tables.sums import Estimate, sum_of, values_in

_TOTAL = (
    r"(?:sub-?)?total(?:[set]|es)?|totaal|totaux|sum(?:s|me|ma)?|(?:ins)?gesamt(?:summe|ergebnis)?"
    r"|overall|razem|ogółem|celkem|összesen|toplam|yhteensä|итого|всего|[合总總][计計]|합계|[Σ∑]"
)
_ALSO_NAMES = "suma|som(?:me|ma|a)|ensemble"  # so they raise no doubt unless they hold sums
# "All" is often a true level, so it is tried apart from the rest.
_FAMILIES = [
    re.compile(rf"(?<![^\W_])(?:{words})(?![^\W_])", re.IGNORECASE) for words in (f"{_TOTAL}|{_ALSO_NAMES}", "all")
]
_PLAIN = re.compile(rf"\W*(?:{_TOTAL}|all|.* totals?)\W*", re.IGNORECASE)
LONGEST_LABEL = 70
# Enough for every margin of a five-way table. A survey with many answers of "All" would take minutes without them.
MOST_LABELLED_COLUMNS, MOST_KEYS = 6, 32

Grouping = tuple[list[Row], list[Row]]  # labelled rows, and rows that they might sum


class Finding(NamedTuple):
    """About the rows that have one label in one column."""

    label: str
    rows: list[Row]
    proven: list[Row]  # they hold the sums of several rows
    wrong: list[Row]  # they hold no sum. The rest prove nothing: they are 0, or equal to one other row


def is_total(label: str) -> bool:
    """Beyond doubt, unlike `All Saints` or `Total Recall`."""
    return bool(_PLAIN.fullmatch(label))


def _is_all(label: str) -> bool:
    return label.strip("()").casefold() == "all"


def without_totals(sheet: Sheet, measured: list[int], categories: list[int]) -> Sheet:
    """`measured` are the columns that a total would sum."""
    cells = {cell for row in sheet.rows for cell in row.cells if len(cell) <= LONGEST_LABEL}
    families = [found for family in _FAMILIES if (found := set(filter(family.search, cells)))]
    if not families:
        return sheet
    ledger = _Ledger(sheet, measured, categories, set[str]().union(*families))
    columns = sorted({j for row in sheet.rows for j, cell in enumerate(row.cells) if cell in ledger.labels})
    trials = [(column, family) for column in columns[:MOST_LABELLED_COLUMNS] for family in families]
    while True:  # one total can spoil another's sums until it is gone
        before = len(ledger.rows)
        doubts = [(column, finding) for column, family in trials for finding in ledger.strike_out(column, family)]
        if len(ledger.rows) == before:
            break
    for column, finding in doubts:
        _report(ledger, column, finding)
    kept = set(map(id, ledger.rows))
    if gone := [row for row in sheet.rows if id(row) not in kept]:
        where = "" if sheet.flags.table else f", in {rows_named(gone)},"
        sheet.remarks.append(f"note: the totals{where} are left out")
    return sheet._replace(rows=ledger.rows)


class _Ledger:
    """The rows that are still taken for data."""

    def __init__(self, sheet: Sheet, measured: list[int], categories: list[int], labels: set[str]) -> None:
        self.sheet, self.rows = sheet, sheet.rows
        self.measured, self.categories, self.labels = measured, categories, labels
        self.mark = decimal_mark(sheet, measured)
        used = {*measured, *categories}
        self.all_categories = categories + [j for j in range(len(sheet.names)) if j not in used and self._repeats(j)]

    def _repeats(self, column: int) -> bool:
        cells = set(self.sheet.cells(column))
        return len(cells) < len(self.rows) and any(map(is_word, cells))

    def strike_out(self, column: int, family: set[str]) -> list[Finding]:
        """Drop each label whose rows all hold sums, and return what was found of the others."""
        by_label: dict[str, list[Row]] = {}
        for row in self.rows:
            if row.cells[column] in family:
                by_label.setdefault(row.cells[column], []).append(row)
        terms: Counter[int] = Counter()  # for each row that holds sums, of how many rows
        for totals, parts in self._groupings(column, family) if by_label else ():
            sums = [self._sum(parts, j) for j in self.measured]
            for row in totals:
                is_plainly_one = is_total(row.cells[column]) and len(by_label[row.cells[column]]) == 1
                if self._holds(row, sums, is_plainly_one):
                    terms[id(row)] = max(terms[id(row)], len(parts))
        findings = []
        for label, rows in by_label.items():
            wrong = [row for row in rows if not terms[id(row)] and self._stated(row)]
            findings.append(Finding(label, rows, [row for row in rows if terms[id(row)] > 1], wrong))
        struck = {finding.label for finding in findings if finding.proven and not finding.wrong}
        self.rows = [row for row in self.rows if row.cells[column] not in struck]
        return [finding for finding in findings if finding.wrong]

    def _sum(self, rows: list[Row], column: int) -> Estimate:
        values = values_in(rows, column, self.mark)
        if self.sheet.flags.table and len(values) < len(rows):
            return Estimate(0, inf)  # a count is unknown, so any total may be right
        return sum_of(values)

    def _stated(self, row: Row) -> bool:
        return any(any(values_in([row], j, self.mark)) for j in self.measured)

    def _holds(self, row: Row, sums: list[Estimate], is_plainly_one: bool) -> bool:
        """A row of totals may also hold rates or means. But in a crowd, one column can agree by chance."""
        stated = ((value, total) for j, total in zip(self.measured, sums) for value in values_in([row], j, self.mark))
        agreements = [total.agrees_with(value) for value, total in stated if value]
        return any(agreements) if is_plainly_one else 2 * sum(agreements) > len(agreements)

    def _groupings(self, column: int, family: set[str]) -> Iterator[Grouping]:
        """The parts are all the other rows, or those with the same other levels, or a run of either."""
        keys = {(), *(tuple(j for j in each if j != column) for each in (self.categories, self.all_categories))}
        labelled = [row for row in self.rows if row.cells[column] in family]
        for key in list(keys):  # a margin of several variables says Total, or nothing, in each of them
            keys |= {tuple(j for j in key if row.cells[j] and row.cells[j] not in self.labels) for row in labelled}
        for key in sorted(keys, key=lambda key: (len(key), key))[:MOST_KEYS]:
            summed = [j for j in self.all_categories if j != column and j not in key]
            groups: dict[tuple[str, ...], list[Row]] = {}
            for row in self.rows:
                if row.cells[column] in family or not any(row.cells[j] in self.labels for j in summed):
                    groups.setdefault(tuple(row.cells[j] for j in key), []).append(row)
            for group in groups.values():
                if totals := [row for row in group if row.cells[column] in family]:
                    yield totals, [row for row in group if row.cells[column] not in family]
                    yield from _runs(group, column, family)
                    yield from _runs(group[::-1], column, family)


def _runs(rows: list[Row], column: int, family: set[str]) -> Iterator[Grouping]:
    """A subtotal sums the rows since the last one."""
    run: list[Row] = []
    for row in rows:
        if row.cells[column] not in family:
            run.append(row)
        elif run:
            yield [row], run
            run = []


def _report(ledger: _Ledger, column: int, finding: Finding) -> None:
    """A label's rows do not all add up: is a number mistyped, or is the label a true level?"""
    sheet, (label, rows, proven, wrong) = ledger.sheet, finding
    if not is_total(label):
        return
    if len(proven) > len(wrong) or (len(proven) == len(wrong) and not _is_all(label)):
        where = " by ".join(f'"{wrong[0].cells[j]}"' for j in ledger.categories) or f'"{label}"'
        cause = f'{where} is not the sum of its parts, though the others labelled "{label}" are'
        raise DeckError(f"row {wrong[0].number}: {cause}; is something mistyped? Mend it, or delete the totals")
    if len(rows) == 1 or _is_near_a_total(ledger, column, finding):
        doubt = f'"{label}" in {sheet.names[column] or f"column {column + 1}"} ({rows_named(wrong)})'
        advice = "so it is counted as data; if it is a total, delete it"
        sheet.remarks.append(f"warning: {doubt} is not the sum of the rest, {advice}")


def _is_near_a_total(ledger: _Ledger, column: int, finding: Finding) -> bool:
    """Printed totals may be rounded, or count categories that are not shown. A true level All may be large too."""
    others = [row for row in ledger.rows if not is_total(row.cells[column])]
    most = 1.05 if _is_all(finding.label) else inf
    sums = ([float(sum(values_in(rows, j, ledger.mark))) for rows in (finding.rows, others)] for j in ledger.measured)
    return len(others) >= 2 * len(finding.rows) and any(rest and 0.95 <= own / rest <= most for own, rest in sums)
