"""Decks for MULTR and G03ADF."""

from fortemu.errors import DeckError
from fortemu.programs.multr.deck import DATA_FORMATS, VARIABLES
from fortemu.tools.punch import cells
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
from fortemu.tools.punch.sheet import Sheet
from fortemu.tools.punch.sizes import advice_on
from fortemu.units.card_reader import format_option
from fortemu.units.reader import reals

MOST_OBSERVATIONS = 99_999  # five columns on MULTR's control card


def for_multr(
    sheet: Sheet, y: str, columns: str | None, decimal: str | None, title: str, residuals: bool, data_format: str | None
) -> Punched:
    """The dependent variable is number 1."""
    dependent = sheet.column(y)
    chosen = [dependent, *sheet.columns(columns, dependent)]
    values = cells.numbers(sheet, chosen, decimal)
    advice = advice_on("multr", (VARIABLES, len(chosen)))
    if not len(chosen) < len(values) <= MOST_OBSERVATIONS:
        raise DeckError(f"multr needs {len(chosen) + 1} to {MOST_OBSERVATIONS} rows for this, not {len(values)}")
    if data_format:
        advice.append(f"note: run multr with --format '{data_format}'")
    data_format = format_option(data_format or DATA_FORMATS["plain"], reals("variable", len(chosen)))
    cards = cards_for("(A6,I5,2I2)", [title_card(title, 6), len(values), len(chosen), 1])
    for row, observation in zip(sheet.rows, values):
        try:
            cards += cards_for(data_format, observation)
        except TooWide as error:
            width = width_for(values)
            flag = f"--format '({max(1, COLUMNS // width)}F{width}.0)'"
            raise sheet.error(row, chosen[error.index], f"{error}; give {flag} here and to multr") from None
    cards += cards_for("(36I2)", [int(residuals), 1, len(chosen) - 1, *range(2, len(chosen) + 1)])
    return Punched(cards, [numbered("variables", [sheet.names[j] for j in chosen]), *advice])


def for_g03adf(sheet: Sheet, x: str, y: str, weight: str | None, decimal: str | None, title: str) -> Punched:
    weights = [] if weight is None else [sheet.column(weight)]
    x_columns = sheet.columns(x, *weights)
    y_columns = sheet.columns(y, *weights, *x_columns)
    values = cells.numbers(sheet, x_columns + y_columns + weights, decimal)
    for row, observation in zip(sheet.rows, values):
        if weights and observation[-1] < 0:
            raise sheet.error(row, weights[0], "a weight must not be negative")
    sizes = len(values), len(x_columns + y_columns), len(x_columns), len(y_columns)
    cards = [title_card(title, COLUMNS), " {} {} {} {} '{}'".format(*sizes, "W" if weights else "U")]
    width = width_for(values)
    for observation in values:
        texts = (next(text for text in spellings(value) if len(text) < width) for value in observation)
        cards.append("".join(text.rjust(width) for text in texts))
    cards.append(" 1" * len(x_columns) + " -1" * len(y_columns))
    legend = [numbered(name, [sheet.names[j] for j in chosen]) for name, chosen in (("x", x_columns), ("y", y_columns))]
    return Punched(cards, legend)
