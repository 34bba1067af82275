"""A deck for cer."""

from itertools import product

from fortemu.errors import DeckError
from fortemu.programs.scaling.table import CARD_FORMAT, LEVELS, MOST_SETS, card_items
from fortemu.tools.punch.keypunch import Punched, TooWide, cards_for, numbered
from fortemu.tools.tables.contingency import Contingency
from fortemu.units.card_reader import format_option


def legend(table: Contingency) -> list[str]:
    return [numbered(f"set {i}, {name}", levels) for i, (name, levels) in enumerate(zip(table.names, table.levels), 1)]


def wide_format(table: Contingency) -> str:
    """One that holds every count."""
    width = len(str(max(table.counts.values()))) + 1
    across = len(table.levels[1])
    return f"(4I2,{across}I{width})" if across * width <= 64 else f"(4I2,({64 // width}I{width}))"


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
            raise DeckError(f"the count {error}; give --format '{wide_format(table)}' here and to cer") from None
    return Punched(cards, legend(table) + [f"note: run cer with {' '.join(flags)}"] * bool(flags))
