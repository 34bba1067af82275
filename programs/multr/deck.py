"""MULTR's cards, and its two DATA routines."""

import re
from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.formats.parser import FormatError
from fortemu.job import Job, Limit
from fortemu.machines import Array, Floats
from fortemu.units.card_reader import checked_format, format_option
from fortemu.units.reader import Item, Reading, integers, reals

VARIABLES = Limit("variables", 40, 99)  # two columns hold no more
PREDICTORS = Limit("predictors", 39, 98)
DATA_FORMATS = {"plain": "(12F6.0)", "thesis": "(24F3.0/2F3.0/14F3.0)"}
THESIS_VARIABLES = 35
FREE_COLUMNS_START = 15  # the original reads no further on the control card
_CARRIED_FORMAT = re.compile(r" *FORMAT *(?=\([ (/\d]*(?:[FEDGIT] *\d|\d *[XP]))", re.IGNORECASE | re.ASCII)

CONTROL_ITEMS = [
    Item(str, "name"),
    *integers("number of observations", "number of variables", "number of selections"),
]
SELECTION_ITEMS = integers("residuals flag", "dependent variable", "number of predictors")


class Problem(NamedTuple):
    name: str
    observations: Array
    as_punched: Floats  # the same in float64, to check the machine by
    selections: int


class Choice(NamedTuple):
    """A selection card. Variables count from 0."""

    residuals: bool
    dependent: int
    predictors: list[int]
    card: Reading


def read_problem(job: Job, data_format: str | None, data: str) -> Problem:
    card = job.cards.read("(A6,I5,2I2)", CONTROL_ITEMS, "a control card")
    count, variables, selections = card.integers
    card.require(0, 2, 99_999)
    card.require(1, 2 if selections > 0 else 1, VARIABLES.cap)
    job.require_within(VARIABLES, variables, card, 2)
    if data == "thesis":
        card.require(1, THESIS_VARIABLES, VARIABLES.cap, " for --data thesis, which uses variable 35")
    items = reals("variable", variables)
    if data_format:
        data_format = format_option(data_format, items)
    else:
        data_format = _format_on_control_card(job, items) or DATA_FORMATS[data]
    rows, punched = [], []
    for number in range(1, count + 1):
        row = job.cards.read(data_format, items, f"observation {number} of {count}")
        rows.append(row.floats)
        punched.append(row.as_punched)
        job.progress(f"observation {number} of {count}")
    job.cards.warn_of_blank_fields()
    observations = Array(np.array(rows), job.machine)
    if data == "thesis":
        altered = _as_in_the_thesis(observations)
        return Problem(card.texts[0], altered, altered.values, selections)
    return Problem(card.texts[0], observations, np.array(punched), selections)


def _format_on_control_card(job: Job, items: list[Item]) -> str | None:
    """The format that follows the word FORMAT, if the free columns begin with it. Anything else there is a remark."""
    card = job.cards.records[job.cards.position - 1]
    word = _CARRIED_FORMAT.match(card, FREE_COLUMNS_START)
    if not word:
        return None
    try:
        return checked_format(card[word.end() :], items)
    except FormatError as error:
        columns = (word.end() + error.column, len(card))
        raise job.cards.error_on(job.cards.position, columns, f"not a usable format: {error}") from None


@routine("DATA", spoils="the altered variables")
def _as_in_the_thesis(observations: Array) -> Array:
    """The thesis does not say what its variables were. The doubled last term may be a fault of the scan."""
    number = observations.machine.number
    altered = observations.copy()
    d = dict(enumerate(observations.T.rows(), 1))
    altered[:, 0] = (
        d[1]
        - number("40.75") * d[24]
        - number("0.23") * d[3]
        + number("0.24") * abs(d[29] + d[30] + d[31] + d[32] - 800)
        - number("0.38") * d[30]
        + number("0.22") * d[35]
        + number("0.22") * d[35]
    )
    altered[:, 4] = d[5] / 1000
    for power in (2, 3, 4):
        altered[:, 3 + power] = altered[:, 4] ** power
    return altered


def read_choice(job: Job, problem: Problem, number: int) -> Choice:
    count, variables = problem.observations.shape
    what = f"selection card {number} of {problem.selections}"
    start = job.cards.peek("(36I2)", SELECTION_ITEMS, what)
    start.require(1, 1, variables, f" (the problem has {variables} variables)")
    start.require(2, 1, PREDICTORS.cap)
    job.require_within(PREDICTORS, start.integers[2], start, 2)
    residuals, dependent, size = start.integers
    if count < size + 1:
        raise start.error(2, f"{size} predictors need at least {size + 1} observations, and there are {count}")
    card = job.cards.read("(36I2)", SELECTION_ITEMS + integers("predictor") * size, what)
    for index in range(3, 3 + size):
        card.require(index, 1, variables, f" (the problem has {variables} variables)")
        if card.integers[index] == dependent:
            raise card.error(index, f"variable {dependent} is the dependent variable, so it cannot be a predictor")
    return Choice(residuals > 0, dependent - 1, [variable - 1 for variable in card.integers[3:]], card)
