"""The list-directed data file of NAG's example program."""

from typing import NamedTuple

import numpy as np

from fortemu.job import Job
from fortemu.machines import Array
from fortemu.programs.g03adf.ifail import ifail
from fortemu.units.list_reader import ListReader
from fortemu.units.reader import Item, Reading, integers, reals

MOST_VARIABLES = 200
MOST_VALUES = 2_000_000


class Data(NamedTuple):
    x: Array
    y: Array
    weights: Array


def read_data(job: Job) -> Data:
    job.cards.text(80, "the heading")
    reader = ListReader(job.cards, job.notes)
    sizes = reader.read_list([*integers("N", "M", "NX", "NY"), Item(str, "WEIGHT")], "the line N M NX NY 'U'")
    is_weighted = _check_sizes(sizes)
    count, variables, x_count, y_count = sizes.integers
    items = reals("variable", variables) + [Item(float, "weight")] * is_weighted
    rows = []
    for number in range(1, count + 1):
        job.progress(f"observation {number} of {count}")
        start = job.cards.position
        row = reader.read_plain_reals(len(items))
        if row is None or (is_weighted and row[-1] < 0):
            job.cards.position = start
            reading = reader.read_list(items, f"observation {number} of {count}")
            row = reading.floats
            if is_weighted and row[-1] < 0:
                raise ifail(2, "a weight is negative", reading, variables)
        rows.append(row)
    roles = reader.read_list(integers("ISZ") * variables, "the line of ISZ, which chooses x and y")
    x = [j for j, role in enumerate(roles.integers) if role > 0]
    y = [j for j, role in enumerate(roles.integers) if role < 0]
    if (len(x), len(y)) != (x_count, y_count):
        cause = f"ISZ marks {len(x)} x and {len(y)} y variables, but NX is {x_count} and NY is {y_count}"
        raise ifail(3, cause, roles, 0)
    job.cards.warn_of_unread("ISZ")
    z = Array(np.array(rows), job.machine)
    return Data(z[:, x], z[:, y], z[:, variables] if is_weighted else job.machine.array([1] * count))


def _check_sizes(sizes: Reading) -> bool:
    """Whether the observations are weighted."""
    count, variables, x_count, y_count = sizes.integers
    letter = sizes.texts[0].strip("'\"\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}").upper()
    for index, is_wrong, cause in (
        (2, x_count < 1, "NX must be at least 1"),
        (3, y_count < 1, "NY must be at least 1"),
        (1, variables < x_count + y_count, "M must be at least NX + NY"),
        (0, count < x_count + y_count, "N must be more than NX + NY"),
        (4, letter not in ("U", "W"), "WEIGHT must be 'U' or 'W'"),
    ):
        if is_wrong:
            raise ifail(1, cause, sizes, index)
    sizes.require(1, 2, MOST_VARIABLES, ", which is the cap")
    sizes.require(0, 2, MOST_VALUES // variables, f", since the cap is {MOST_VALUES:,} values")
    return letter == "W"
