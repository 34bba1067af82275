"""Decks for ITERIM and CANVAR, from measurements and a column that names each row's group."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from fortemu.errors import DeckError
from fortemu.notes import counted
from fortemu.programs.canvar import deck as canvar_deck
from fortemu.programs.iterim import deck as iterim_deck
from fortemu.tools.punch.keypunch import COLUMNS, Punched, TooWide, cards_for, numbered, title_card, width_for
from fortemu.tools.punch.sizes import advice_on
from fortemu.tools.tables.levels import labels, levels
from fortemu.tools.tables.observations import observations
from fortemu.tools.tables.sheet import Sheet
from fortemu.units.text import printable

NAME_WIDTH = 6
LARGEST_SUBSET = 999  # three columns on the card of sizes


class Grouped(NamedTuple):
    sheet: Sheet
    columns: list[int]
    values: list[list[Decimal]]
    groups: dict[str, list[int]]  # the indices of each group's rows
    advice: list[str]

    def legend(self, noun: str) -> list[str]:
        names = [self.sheet.names[j] for j in self.columns]
        return [numbered("variables", names), numbered(noun, list(self.groups)), *self.advice]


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


def _grouped(
    sheet: Sheet, group: str, columns: str | None, name: str | None, advice_for: Callable[[int, int, int], list[str]]
) -> Grouped:
    """`advice_for` is given the numbers of rows, variables and groups, and refuses any that is past its cap."""
    categories = [sheet.column(each) for each in (group, name) if each is not None]
    chosen = sheet.columns(columns, *dict.fromkeys(categories))

    def advice_on_size(data: Sheet) -> list[str]:
        return advice_for(len(data.rows), len(chosen), len(set(data.cells(categories[0]))))

    advice_for(0, len(chosen), 0)
    sheet, values = observations(sheet, chosen, categories, advice_on_size)
    groups: dict[str, list[int]] = {level: [] for level in levels(sheet, categories[0])}
    for index, label in enumerate(sheet.cells(categories[0])):
        groups[label].append(index)
    if len(groups) < 2:
        raise DeckError(f"the column {group} names only one group, and at least two are needed")
    return Grouped(sheet, chosen, values, groups, advice_on_size(sheet))


def _data_format(data: Grouped, with_names: bool) -> str:
    """Variables that do not fit on one card go on to the next. No slash is last, for it would eat a card."""
    width = width_for(data.values)
    indent = NAME_WIDTH * with_names
    count, per_card = len(data.columns), max(1, (COLUMNS - indent) // width)
    fields = f"{min(count, per_card)}F{width}.0"
    if not with_names:
        return f"({fields})"
    return f"(A4,A2,{fields})" if count <= per_card else f"(A4,A2,{fields}/({indent}X,{fields}))"


def for_iterim(
    sheet: Sheet, group: str, columns: str | None, name: str | None, title: str, options: IterimOptions
) -> Punched:
    limits = iterim_deck.ITEMS, iterim_deck.VARIABLES, iterim_deck.SUBSETS, iterim_deck.ITERATIONS
    data = _grouped(
        sheet, group, columns, name, lambda *sizes: advice_on("iterim", *zip(limits, (*sizes, options.iterations)))
    )
    items, variables, sizes = len(data.values), len(data.columns), [len(rows) for rows in data.groups.values()]
    if max(sizes) > LARGEST_SUBSET:
        raise DeckError(f"a group has {max(sizes)} rows, and ITERIM's card of sizes holds at most {LARGEST_SUBSET}")
    cards = [*cards_for("(I5)", [1]), title_card(title, 80), *_control_cards(items, variables, sizes, options)]
    data_format, names = _data_format(data, with_names=True), _item_names(data.sheet, name)
    cards.append(data_format)
    for number, rows in enumerate(data.groups.values(), 1):
        for index in rows:
            cards += cards_for(data_format, [names[index][:4], names[index][4:], *data.values[index]])
        cards.append(f"END OF SUBSET NUMBER {number}")
    return Punched(cards, data.legend("subsets"))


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
    names = labels(sheet, sheet.column(name))
    if max(map(len, names)) > NAME_WIDTH:
        sheet.remarks.append(f"note: ITERIM keeps only the first {NAME_WIDTH} characters of a name")
    return [_punchable(text)[:NAME_WIDTH] for text in names]


def _punchable(text: str) -> str:
    return printable(text, "?").replace("\ufffd", "?")


def for_canvar(
    sheet: Sheet, group: str, columns: str | None, title: str, logarithms: bool, full_print: bool
) -> Punched:
    limits = canvar_deck.SPECIMENS, canvar_deck.VARIABLES, canvar_deck.RAW_GROUPS
    data = _grouped(sheet, group, columns, None, lambda *sizes: advice_on("canvar", *zip(limits, sizes)))
    variables = len(data.columns)
    if len(data.values) < variables + len(data.groups):
        need = f"{counted(variables, 'variable')} in {len(data.groups)} groups need {variables + len(data.groups)} rows"
        raise DeckError(f"{need}, and there are {len(data.values)}")
    for row, values in zip(data.sheet.rows, data.values) if logarithms else ():
        for column, value in zip(data.columns, values):
            if value <= 0:
                raise data.sheet.error(row, column, f"--log needs positive numbers, and this is {value}")
    cards = [*cards_for("(1X,I2)", [1]), f" {title_card(title, COLUMNS - 1)}"]
    cards += cards_for("(1X,2I2,I1)", [variables, len(data.groups), 1])
    data_format = _data_format(data, with_names=False)
    for label, rows in data.groups.items():
        cards += cards_for("(I5,2I1)", [len(rows), int(logarithms), int(full_print)])
        cards += [_punchable(label)[:COLUMNS], data_format]
        cards += [card for index in rows for card in cards_for(data_format, data.values[index])]
    return Punched(cards, data.legend("groups") + _advice_on_small_groups(data))


def _advice_on_small_groups(data: Grouped) -> list[str]:
    small = ", ".join(f'"{label}"' for label, rows in data.groups.items() if len(rows) <= len(data.columns))
    cause = f"the original needs more rows than variables in every group, and there are too few in {small}"
    return [f"note: run canvar with --corrected, since {cause}"] if small else []
