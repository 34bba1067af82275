"""Counts by category, from a row for each observation, a row for each cell, or a two-way table."""

import re
from collections import Counter
from shlex import quote
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.programs.scaling.table import LARGEST_TOTAL, LEVELS, MOST_SETS
from fortemu.tools.tables.levels import MOST_WARNINGS, labels, levels
from fortemu.tools.tables.missing import without_missing
from fortemu.tools.tables.numbers import count_in, decimal_mark, second_header, with_mark_of_counts
from fortemu.tools.tables.sheet import Sheet
from fortemu.tools.tables.spelling import is_missing_number, value_of
from fortemu.tools.tables.totals import is_total, without_totals
from fortemu.tools.tables.two_way import cell_by_cell, likely_stub

Cell = tuple[str, ...]  # a level of each variable

_NAME_OF_COUNTS = re.compile(r"freq(uency)?|counts?|n", re.IGNORECASE)


class Contingency(NamedTuple):
    names: list[str]
    levels: list[list[str]]
    counts: Counter[Cell]


def tabulated(sheet: Sheet, columns: str | None, count: str | None) -> Contingency:
    if sheet.flags.table:
        return _counted(cell_by_cell(sheet, columns), [0, 1], 2)
    count_column = None if count is None else sheet.column(count)
    chosen = sheet.columns(columns, count_column)
    if (stub := likely_stub(sheet)) is not None and (stub in chosen or (columns is None and count is None)):
        _doubt_two_way(sheet, stub, stub in chosen)
    if not 2 <= len(chosen) <= MOST_SETS:
        raise DeckError(f"scaling takes 2 to {MOST_SETS} variables, not {len(chosen)}; choose them with --columns")
    return _counted(sheet, chosen, count_column)


def _doubt_two_way(sheet: Sheet, stub: int, is_variable: bool) -> None:
    """Its rows' labels might be the names of observations. But categories repeat, and counts seldom do."""
    advice = "give --table. If it is not one, choose the variables with --columns, and any counts with --count"
    seldom_repeats = any(2 * len(set(sheet.cells(j))) > len(sheet.rows) for j in range(stub + 1, len(sheet.names)))
    is_numbered = all(map(str.isdecimal, sheet.cells(stub)))
    if is_variable or (seldom_repeats and not is_numbered):
        raise DeckError(f"this looks like a two-way table, with a label and then counts in each row: {advice}")
    if seldom_repeats or (len(sheet.rows) <= LEVELS.cap and not is_numbered):
        sheet.remarks.append(f"warning: each row is taken for an observation; if this is a two-way table, {advice}")


def _counted(sheet: Sheet, chosen: list[int], count: int | None) -> Contingency:
    measured = [] if count is None else [count]
    if measured:
        sheet = with_mark_of_counts(sheet, measured)
        sheet = without_totals(sheet, measured, chosen)
    sheet = without_missing(sheet, measured, chosen)
    cells = list(zip(*(labels(sheet, j) for j in chosen)))
    if count is None:
        counts = Counter(cells)
        _doubt_uncounted(sheet, chosen, counts)
        _check_for_lone_rows(sheet, cells)
    else:
        counts, mark = Counter(), decimal_mark(sheet, measured)
        for row, cell in zip(sheet.rows, cells):
            counts[cell] += count_in(sheet, row, count, mark)
    if not 0 < counts.total() <= LARGEST_TOTAL:
        raise DeckError(f"the counts add up to {counts.total()}; the total must be from 1 to {LARGEST_TOTAL}")
    found = [_observed_levels(sheet, j, {cell[i] for cell in +counts}, count) for i, j in enumerate(chosen)]
    table = Contingency([sheet.names[j] for j in chosen], found, counts)
    if measured:
        sheet.remarks.extend(_unlabelled_totals(table))
    return table


def _doubt_uncounted(sheet: Sheet, chosen: list[int], counts: Counter[Cell]) -> None:
    """Each row is counted once. Does a column say how often it should be?"""
    candidates = [j for j in range(len(sheet.names)) if _could_be_counts(sheet, j)]
    unused = [j for j in candidates if j not in chosen]
    suspects = [j for j in candidates if _NAME_OF_COUNTS.fullmatch(sheet.names[j]) and len(set(sheet.cells(j))) > 2]
    is_each_once = len(counts) == len(sheet.rows)
    if not suspects and unused:
        suspects = unused if is_each_once else [j for j in unused[-1:] if _lists_cells(sheet, counts, j)]
    if not suspects and is_each_once:
        suspects = candidates[-1:]
    for j in suspects[:MOST_WARNINGS]:
        name, use = sheet.names[j] or f"column {j + 1}", "is not used" if j in unused else "is taken as a category"
        advice = f"if it holds counts, give --count {quote(sheet.names[j])}"
        sheet.remarks.append(f"warning: each row is counted once, and {name} {use}; {advice}")


def _lists_cells(sheet: Sheet, counts: Counter[Cell], column: int) -> bool:
    """Whether the rows are the cells of a table of more variables than were chosen, with their counts in `column`."""
    others = [j for j in range(len(sheet.names)) if j != column and not sheet.has_row_names(j)]
    if len(set(counts.values())) > 1 or any(len(set(sheet.cells(j))) > LEVELS.cap for j in others):
        return False
    return len(set(zip(*map(sheet.cells, others)))) == len(sheet.rows)


def _could_be_counts(sheet: Sheet, column: int) -> bool:
    """Past column 1, a name such as Obs or No. is no proof that the column only numbers the rows."""
    cells = [cell for cell in sheet.cells(column) if not is_missing_number(cell)]
    marks = ".," if sheet.delimiter == ";" else "."
    if not cells or not all(_is_count(cell, marks) for cell in set(cells)):
        return False
    if not (sheet.has_row_names(column) or sheet.numbers_the_rows(column)):
        return True
    return column > 0 and not (len(set(cells)) == len(cells) and cells == sorted(cells, key=lambda n: (len(n), n)))


def _is_count(cell: str, marks: str) -> bool:
    """With any of these as the decimal mark."""
    values = (value_of(cell, mark) for mark in marks)
    return any(value is not None and value >= 0 and value == value.to_integral_value() for value in values)


def _check_for_lone_rows(sheet: Sheet, cells: list[Cell]) -> None:
    """One that shares no level with any other would get a scale to itself, and leave none for the rest."""
    margins = [Counter(variable) for variable in zip(*cells)]
    lone = [row for row, cell in zip(sheet.rows, cells) if all(times[k] == 1 for times, k in zip(margins, cell))]
    if 0 < 2 * len(lone) < len(cells):
        doubt = f"the levels of row {lone[0].number} occur nowhere else, so they cannot be scaled"
        if lone[0] is sheet.rows[0]:
            raise DeckError(f"{doubt}; {second_header(sheet, lone[0])}")
        sheet.remarks.append(f"warning: {doubt}; if it is a total or a remark, delete it")


def _observed_levels(sheet: Sheet, column: int, observed: set[str], count: int | None) -> list[str]:
    name = sheet.names[column]
    if not 2 <= len(observed) <= LEVELS.cap:
        advice = "; leave it out with --columns" + f", or give --count {name} if it holds counts" * (count is None)
        fault = f"a variable needs 2 to {LEVELS.cap} levels, and {name} has {len(observed)}"
        raise DeckError(fault + advice * (not sheet.flags.table))
    found = levels(sheet, column)
    if empty := [f'"{level}"' for level in found if level not in observed]:
        sheet.remarks.append(f"note: in {name}, what has no observations is left out: {', '.join(empty)[:300]}")
    return [level for level in found if level in observed]


def _unlabelled_totals(table: Contingency) -> list[str]:
    """Margins under a name that is not known for one, such as Both or Persons."""
    doubts = []
    for i, (name, found) in enumerate(zip(table.names, table.levels)):
        sums: Counter[Cell] = Counter()
        for cell, count in (+table.counts).items():
            sums[cell[:i] + cell[i + 1 :]] += count
        for level in found if len(found) > 2 else ():
            is_half = all(2 * table.counts[(*rest[:i], level, *rest[i:])] == total for rest, total in sums.items())
            if is_half and not is_total(level):
                doubt = f'in {name}, the counts of "{level}" are the sums of the other levels, and are counted too'
                doubts.append(f"warning: {doubt}; if they are totals, label them Total")
    return doubts
