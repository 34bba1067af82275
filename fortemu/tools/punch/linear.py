"""Decks for MULTR and G03ADF."""

from decimal import Decimal

from fortemu.errors import DeckError
from fortemu.programs.g03adf.deck import MOST_VALUES, MOST_VARIABLES
from fortemu.programs.multr.deck import DATA_FORMATS, FREE_COLUMNS_START, VARIABLES
from fortemu.tools.punch.keypunch import (
    COLUMNS,
    Punched,
    TooWide,
    cards_for,
    numbered,
    spellings,
    title_card,
    width_for,
)
from fortemu.tools.punch.sizes import advice_on
from fortemu.tools.tables.observations import observations
from fortemu.tools.tables.sheet import Sheet
from fortemu.units.card_reader import format_option
from fortemu.units.reader import reals

MOST_OBSERVATIONS = 99_999  # five columns on MULTR's control card
PLAIN_WIDTH = 6  # of the original's fields


def for_multr(
    sheet: Sheet, y: str, columns: str | None, title: str, residuals: bool, card_format: str | None
) -> Punched:
    """The dependent variable is number 1."""
    dependent = sheet.column(y)
    chosen = [dependent, *sheet.columns(columns, dependent)]
    advice = advice_on("multr", (VARIABLES, len(chosen)))

    def check_size(data: Sheet) -> None:
        if not len(chosen) < len(data.rows) <= MOST_OBSERVATIONS:
            raise DeckError(f"multr needs {len(chosen) + 1} to {MOST_OBSERVATIONS} rows for this, not {len(data.rows)}")

    sheet, values = observations(sheet, chosen, [], check_size)
    data_format = format_option(card_format or _format_for(values), reals("variable", len(chosen)))
    [control] = cards_for("(A6,I5,2I2)", [title_card(title, 6), len(values), len(chosen), 1])
    if data_format != DATA_FORMATS["plain"]:
        carrying = f"{control:{FREE_COLUMNS_START}} FORMAT{data_format}"
        if len(carrying) <= COLUMNS:
            control = carrying
        else:
            advice.append(f"note: run multr with --format '{card_format}', which is too long for the control card")
    cards = [control]
    for row, observation in zip(sheet.rows, values):
        try:
            cards += cards_for(data_format, observation)
        except TooWide as error:
            raise sheet.error(
                row, chosen[error.index], f"{error}; without --format, punch finds one that fits"
            ) from None
    cards += cards_for("(36I2)", [int(residuals), 1, len(chosen) - 1, *range(2, len(chosen) + 1)])
    return Punched(cards, [numbered("variables", [sheet.names[j] for j in chosen]), *advice])


def _format_for(values: list[list[Decimal]]) -> str:
    """The original's own if it will do, so that the deck suits the original too."""
    if all(min(map(len, spellings(value))) <= PLAIN_WIDTH for row in values for value in row):
        return DATA_FORMATS["plain"]
    width = width_for(values)
    return f"({max(1, COLUMNS // width)}F{width}.0)"


def for_g03adf(sheet: Sheet, x: str, y: str, weight: str | None, title: str) -> Punched:
    weights = [] if weight is None else [sheet.column(weight)]
    x_columns = sheet.columns(x, *weights)
    y_columns = sheet.columns(y, *weights, *x_columns)
    variables = len(x_columns + y_columns)
    if variables > MOST_VARIABLES:
        raise DeckError(f"{variables} variables, but g03adf takes at most {MOST_VARIABLES}")

    def check_size(data: Sheet) -> None:
        if len(data.rows) * variables > MOST_VALUES:
            raise DeckError(f"{len(data.rows):,} rows of {variables}, but g03adf takes at most {MOST_VALUES:,} values")

    sheet, values = observations(sheet, x_columns + y_columns + weights, [], check_size)
    for row, observation in zip(sheet.rows, values):
        if weights and observation[-1] < 0:
            raise sheet.error(row, weights[0], "a weight must not be negative")
    sizes = len(values), variables, len(x_columns), len(y_columns)
    cards = [title_card(title, COLUMNS), " {} {} {} {} '{}'".format(*sizes, "W" if weights else "U")]
    width = width_for(values)
    for observation in values:
        texts = (next(text for text in spellings(value) if len(text) < width) for value in observation)
        cards.append("".join(text.rjust(width) for text in texts))
    cards.append(" 1" * len(x_columns) + " -1" * len(y_columns))
    legend = [numbered(name, [sheet.names[j] for j in chosen]) for name, chosen in (("x", x_columns), ("y", y_columns))]
    return Punched(cards, legend)
