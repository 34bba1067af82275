"""A deck for cer, from a row for each observation or from a column of counts."""

from collections import Counter
from itertools import product
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.programs.scaling.table import CARD_FORMAT, LARGEST_TOTAL, LEVELS, MOST_SETS, card_items
from fortemu.tools.punch import cells
from fortemu.tools.punch.keypunch import Punched, TooWide, cards_for, numbered
from fortemu.tools.punch.sheet import Sheet
from fortemu.units.card_reader import format_option


class Contingency(NamedTuple):
    names: list[str]
    levels: list[list[str]]
    counts: Counter[tuple[str, ...]]

    def legend(self) -> list[str]:
        return [
            numbered(f"set {i}, {name}", levels) for i, (name, levels) in enumerate(zip(self.names, self.levels), 1)
        ]

    def wide_format(self) -> str:
        """One that holds every count."""
        width = len(str(max(self.counts.values()))) + 1
        across = len(self.levels[1])
        return f"(4I2,{across}I{width})" if across * width <= 64 else f"(4I2,({64 // width}I{width}))"


def tabulated(sheet: Sheet, columns: str | None, count: str | None, decimal: str | None) -> Contingency:
    count_column = None if count is None else sheet.column(count)
    chosen = sheet.columns(columns, count_column)
    names = [sheet.names[j] for j in chosen]
    if not 2 <= len(chosen) <= MOST_SETS:
        raise DeckError(f"scaling takes 2 to {MOST_SETS} variables, not {len(chosen)}; choose them with --columns")
    counts: Counter[tuple[str, ...]] = Counter()
    for cell, weight in zip(zip(*map(sheet.labels, chosen)), _weights(sheet, count_column, decimal)):
        counts[cell] += weight
    if not 0 < counts.total() <= LARGEST_TOTAL:
        raise DeckError(f"the counts add up to {counts.total()}; the total must be from 1 to {LARGEST_TOTAL}")
    levels = [_observed_levels(sheet, j, {cell[i] for cell in +counts}) for i, j in enumerate(chosen)]
    for name, found in zip(names, levels):
        if count is None and len(counts) == len(sheet.rows) and all(level.isdigit() for level in found):
            sheet.remarks.append(f"warning: {name} is taken as a category; if it holds counts, give --count {name}")
        if not 2 <= len(found) <= LEVELS.cap:
            advice = "leave it out with --columns" + f", or give --count {name} if it holds counts" * (count is None)
            raise DeckError(f"a variable needs 2 to {LEVELS.cap} levels, and {name} has {len(found)}; {advice}")
    return Contingency(names, levels, counts)


def _weights(sheet: Sheet, column: int | None, decimal: str | None) -> list[int]:
    if column is None:
        return [1] * len(sheet.rows)
    values = [value for [value] in cells.numbers(sheet, [column], decimal)]
    for row, value in zip(sheet.rows, values):
        if not 0 <= value <= LARGEST_TOTAL or value != int(value):
            raise sheet.error(row, column, f"a count must be a whole number from 0 to {LARGEST_TOTAL}, not {value}")
    return list(map(int, values))


def _observed_levels(sheet: Sheet, column: int, observed: set[str]) -> list[str]:
    levels = cells.levels(sheet, column)
    for level in levels:
        if level not in observed:
            sheet.remarks.append(f'note: in {sheet.names[column]}, "{level}" has no observations and is left out')
    return [level for level in levels if level in observed]


def punch(table: Contingency, card_format: str | None) -> Punched:
    sets = len(table.levels)
    sizes = [len(levels) for levels in table.levels] + [1] * (MOST_SETS - sets)
    flags = ["--redimension"] * (max(sizes) > LEVELS.original) + [f"--format '{card_format}'"] * bool(card_format)
    card_format = format_option(card_format, card_items(sizes[1])) if card_format else CARD_FORMAT
    cards = cards_for("(6I2)", [*sizes, sets])
    for fifth, fourth, third, first in product(*(range(sizes[i]) for i in (4, 3, 2, 0))):
        row = [
            table.counts[tuple(levels[k] for levels, k in zip(table.levels, (first, second, third, fourth, fifth)))]
            for second in range(sizes[1])
        ]
        try:
            cards += cards_for(card_format, [first + 1, third + 1, fourth + 1, fifth + 1, *row])
        except TooWide as error:
            raise DeckError(f"the count {error}; give --format '{table.wide_format()}' here and to cer") from None
    return Punched(cards, table.legend() + [f"note: run cer with {' '.join(flags)}"] * bool(flags))
