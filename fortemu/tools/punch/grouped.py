"""Decks for ITERIM and CANVAR, from measurements and a column that names each row's group."""

from decimal import Decimal
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.programs.canvar import deck as canvar_deck
from fortemu.programs.iterim import deck as iterim_deck
from fortemu.tools.punch import cells
from fortemu.tools.punch.keypunch import COLUMNS, Punched, TooWide, cards_for, numbered, title_card, width_for
from fortemu.tools.punch.sheet import Sheet
from fortemu.tools.punch.sizes import advice_on
from fortemu.units.text import printable

NAME_WIDTH = 6
LARGEST_SUBSET = 999  # three columns on the card of sizes


class Grouped(NamedTuple):
    sheet: Sheet
    columns: list[int]
    values: list[list[Decimal]]
    groups: dict[str, list[int]]  # the indices of each group's rows

    def legend(self, noun: str) -> list[str]:
        return [numbered("variables", [self.sheet.names[j] for j in self.columns]), numbered(noun, list(self.groups))]


class IterimOptions(NamedTuple):
    iterations: int
    scale_constants: list[Decimal]
    normalise: bool
    full_print: bool
    f_test: bool
    correlations: bool
    punch_items: bool
    punch_subsets: bool
    orthonormalise: bool
    components: int | None
    covariances: bool
    variance: Decimal | None


def grouped(sheet: Sheet, group: str, columns: str | None, decimal: str | None, name: str | None = None) -> Grouped:
    group_column = sheet.column(group)
    chosen = sheet.columns(columns, group_column, None if name is None else sheet.column(name))
    groups: dict[str, list[int]] = {level: [] for level in cells.levels(sheet, group_column)}
    for index, label in enumerate(sheet.labels(group_column)):
        groups[label].append(index)
    if len(groups) < 2:
        raise DeckError(f"the column {group} names only one group, and at least two are needed")
    return Grouped(sheet, chosen, cells.numbers(sheet, chosen, decimal), groups)


def _data_format(data: Grouped, with_names: bool) -> str:
    """Variables that do not fit on one card go on to the next. No slash is last, for it would eat a card."""
    width = width_for(data.values)
    indent = NAME_WIDTH * with_names
    count, per_card = len(data.columns), max(1, (COLUMNS - indent) // width)
    fields = f"{min(count, per_card)}F{width}.0"
    if not with_names:
        return f"({fields})"
    return f"(A4,A2,{fields})" if count <= per_card else f"(A4,A2,{fields}/({indent}X,{fields}))"


def for_iterim(data: Grouped, title: str, name: str | None, options: IterimOptions) -> Punched:
    items, variables, sizes = len(data.values), len(data.columns), [len(rows) for rows in data.groups.values()]
    advice = advice_on(
        "iterim",
        (iterim_deck.ITEMS, items),
        (iterim_deck.VARIABLES, variables),
        (iterim_deck.SUBSETS, len(sizes)),
        (iterim_deck.ITERATIONS, options.iterations),
    )
    if max(sizes) > LARGEST_SUBSET:
        raise DeckError(f"a group has {max(sizes)} rows, and ITERIM's card of sizes holds at most {LARGEST_SUBSET}")
    cards = [*cards_for("(I5)", [1]), title_card(title, 80), *_control_cards(items, variables, sizes, options)]
    data_format, names = _data_format(data, with_names=True), _item_names(data.sheet, name)
    cards.append(data_format)
    for number, rows in enumerate(data.groups.values(), 1):
        for index in rows:
            cards += cards_for(data_format, [names[index][:4], names[index][4:], *data.values[index]])
        cards.append(f"END OF SUBSET NUMBER {number}")
    return Punched(cards, data.legend("subsets") + advice)


def _control_cards(items: int, variables: int, sizes: list[int], options: IterimOptions) -> list[str]:
    constants = options.scale_constants
    if constants and (len(constants) != variables or min(constants) <= 0):
        raise DeckError(f"--scale-constants needs {variables} positive numbers, one for each variable")
    transforms = options.orthonormalise or options.covariances or bool(options.components or options.variance)
    control: list[Decimal | int] = [items, variables, len(sizes), options.iterations]
    control += map(int, (bool(constants), options.normalise, options.full_print, options.f_test, options.correlations))
    control += map(int, (options.punch_items, options.punch_subsets, transforms))
    if transforms:
        control += [options.components or variables, int(options.covariances), options.variance or Decimal("100.0")]
    try:
        cards = cards_for("(14I5,F10.0)", control) + cards_for("(25I3)", sizes)
        return cards + (cards_for("(8F10.0)", constants) if constants else [])
    except TooWide as error:
        raise DeckError(f"{error}; give --variance and --scale-constants with fewer digits") from None


def _item_names(sheet: Sheet, name: str | None) -> list[str]:
    if name is None:
        sheet.remarks.append("note: each item is named by its row in the sheet; --name COLUMN gives other names")
        return [f"{row.number:>{NAME_WIDTH}}" for row in sheet.rows]
    names = sheet.labels(sheet.column(name))
    if max(map(len, names)) > NAME_WIDTH:
        sheet.remarks.append(f"note: ITERIM keeps only the first {NAME_WIDTH} characters of a name")
    return [_punchable(text)[:NAME_WIDTH] for text in names]


def _punchable(text: str) -> str:
    return printable(text, "?").replace("\ufffd", "?")


def for_canvar(data: Grouped, title: str, logarithms: bool, full_print: bool) -> Punched:
    variables = len(data.columns)
    advice = advice_on(
        "canvar",
        (canvar_deck.VARIABLES, variables),
        (canvar_deck.RAW_GROUPS, len(data.groups)),
        (canvar_deck.SPECIMENS, len(data.values)),
    )
    for row, values in zip(data.sheet.rows, data.values) if logarithms else ():
        for column, value in zip(data.columns, values):
            if value <= 0:
                raise data.sheet.error(row, column, f"--log needs positive numbers, and this is {value}")
    cards = [*cards_for("(1X,I2)", [1]), f" {title_card(title, COLUMNS - 1)}"]
    cards += cards_for("(1X,2I2,I1)", [variables, len(data.groups), 1])
    data_format = _data_format(data, with_names=False)
    for label, rows in data.groups.items():
        if len(rows) <= variables:
            raise DeckError(f'the group "{label}" has {len(rows)} rows, but needs more than its {variables} variables')
        cards += cards_for("(I5,2I1)", [len(rows), int(logarithms), int(full_print)])
        cards += [_punchable(label)[:COLUMNS], data_format]
        cards += [card for index in rows for card in cards_for(data_format, data.values[index])]
    return Punched(cards, data.legend("groups") + advice)
