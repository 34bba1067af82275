"""The cards of one CANVAR job."""

from typing import NamedTuple

import numpy as np

from fortemu.job import Job, Limit
from fortemu.machines import Array, Floats, alog10
from fortemu.notes import counted
from fortemu.units.reader import Reading, integers, reals

VARIABLES = Limit("variables", 30, 99)
GROUPS = Limit("groups", 60, 99)
RAW_GROUPS = Limit("groups of raw data", 30, 99)
SPECIMENS = Limit("specimens", 1300, 50_000)
TEXT_COLUMNS = 72


class Heading(NamedTuple):
    title: str
    variables: int  # M
    groups: int  # MG
    is_raw: bool  # L
    card: Reading

    @property
    def name(self) -> str:
        """The title, without its carriage control."""
        return self.title[1:].strip()

    @property
    def is_too_big(self) -> bool:
        """The one limit that the original checks."""
        return self.variables > VARIABLES.original or self.groups > GROUPS.original


class Sample(NamedTuple):
    title: str
    full_print: bool  # MOUT
    specimens: Array  # logarithms, if those were asked for
    as_punched: Floats  # the same in float64, to check the machine by
    card: Reading
    first_row: Reading


class Matrices(NamedTuple):
    observations: int  # NI
    means: Array  # C: a group a row
    among: Array  # A
    within: Array  # B
    total: Array  # X


def read_heading(job: Job) -> Heading:
    title = job.cards.text(TEXT_COLUMNS, "the title card")
    if title[0] not in " 01-+":
        job.notes.warn(f'card {job.cards.position}: column 1 is carriage control, so the title loses its "{title[0]}"')
    items = integers("number of variables", "number of groups", "raw data flag")
    card = job.cards.read("(1X,2I2,I1)", items, "the control card")
    card.require(0, 1, VARIABLES.cap)
    card.require(1, 2, GROUPS.cap, ", since there is nothing to tell one group from")
    variables, groups, is_raw = card.integers
    return Heading(title, variables, groups, is_raw > 0, card)


def read_samples(job: Job, heading: Heading) -> list[Sample]:
    job.require_within(RAW_GROUPS, heading.groups, heading.card, 1)
    samples: list[Sample] = []
    for group in range(1, heading.groups + 1):
        items = integers(f"size of group {group}", "logarithm flag", "print flag")
        card = job.cards.read("(I5,2I1)", items, f"the control card of group {group}")
        size, logarithms, full_print = card.integers
        card.require(0, 1, 99_999)
        job.require_within(SPECIMENS, size + sum(len(sample.specimens) for sample in samples), card, 0)
        title = job.cards.text(TEXT_COLUMNS, f"the title of group {group}")
        data_format = job.cards.read_format(TEXT_COLUMNS, reals("variable", heading.variables))
        rows = _read_rows(job, heading, data_format, size, f"group {group}'s specimen")
        specimens = _logarithms(job, rows) if logarithms else _matrix(job, rows)
        punched = np.array([row.as_punched for row in rows])
        punched = np.log10(punched) if logarithms else punched
        samples.append(Sample(title, full_print > 0, specimens, punched, card, rows[0]))
    job.cards.warn_of_blank_fields()
    count = sum(len(sample.specimens) for sample in samples)
    if heading.variables > count - heading.groups:
        room = f"{count} specimens in {heading.groups} groups can bear {count - heading.groups} at most"
        raise heading.card.error(0, f"{counted(heading.variables, 'variable')}, but {room}")
    return samples


def read_matrices(job: Job, heading: Heading) -> Matrices:
    data_format = job.cards.read_format(TEXT_COLUMNS, reals("variable", heading.variables))
    card = job.cards.read("(1X,I5)", integers("number of observations"), "the number of observations")
    card.require(0, heading.groups + 1, 99_999, ", one more than the groups")
    means = _matrix(job, _read_rows(job, heading, data_format, heading.groups, "the row of means for group"))
    among, within = (_read_symmetric(job, heading, data_format, name) for name in ("among", "within"))
    job.cards.warn_of_blank_fields()
    return Matrices(card.integers[0], means, among, within, among + within)


def _read_symmetric(job: Job, heading: Heading, data_format: str, name: str) -> Array:
    rows = _read_rows(job, heading, data_format, heading.variables, f"the {name}-groups matrix's row")
    matrix = _matrix(job, rows)
    for i, j in np.argwhere(np.tril(matrix.values != matrix.values.T)):
        cause = f"the {name}-groups matrix is not symmetric; row {j + 1} has {matrix.values[j, i]:.8g}"
        job.notes.warn(f"{rows[i].where(j)}: {cause}", "elements that differ from their mirror images")
    return matrix


def _read_rows(job: Job, heading: Heading, data_format: str, count: int, noun: str) -> list[Reading]:
    items = reals("variable", heading.variables)
    return [job.cards.read(data_format, items, f"{noun} {number}") for number in range(1, count + 1)]


def _matrix(job: Job, rows: list[Reading]) -> Array:
    return job.machine.array([row.reals for row in rows])


def _logarithms(job: Job, rows: list[Reading]) -> Array:
    for row in rows:
        for index, value in enumerate(row.floats):
            if value <= 0:
                raise row.error(index, f"logarithms are asked for, but {value:g} is not positive")
    return alog10(_matrix(job, rows))
