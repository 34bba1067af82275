"""What the five programs hand each other on TAPE 10."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fortemu.machines import Array, Real
from fortemu.programs.scaling.table import LEVELS, MOST_SETS
from fortemu.programs.spans import owners_of, spans_of
from fortemu.units.reader import Item, Reading, integers
from fortemu.units.tape import START_AFRESH, Tape

CONTROL = "(2I5,2E20.6)"
SIZES = "(6I2)"
REALS = "(4E20.6)"
TOTALS = "(5I8)"
INVERSE = "(2I2,(5E20.6))"

DUMMY_WEIGHT = "0.5"
LARGEST_CORRELATION = 1.5
MOST_ROUNDING = 1e-5  # of the grand total, in an element of E on any machine


class Problem(NamedTuple):
    limit: int  # of fpm's iterations
    estimate: Real  # of the least value of log det P
    eps: Real
    sizes: list[int]  # of each set: its levels less one
    weights: Array
    totals: list[list[int]]
    grand_total: int
    inverses: list[Array]  # T
    r: Array  # all the blocks R(i,j), as one symmetric matrix

    @property
    def sets(self) -> int:
        return len(self.sizes)

    @property
    def five_sizes(self) -> list[int]:
        return self.sizes + [0] * (MOST_SETS - self.sets)

    @property
    def spans(self) -> list[slice]:
        """Where each set lies in the weights and in R."""
        return spans_of(self.sizes)

    def block(self, i: int, j: int) -> Array:
        spans = self.spans
        return self.r[spans[i], spans[j]]

    def joined(self, row_sets: list[int], column_sets: list[int]) -> Array:
        """Several blocks of R side by side."""
        owner = self.owners
        rows, columns = (np.flatnonzero(np.isin(owner, sets)) for sets in (row_sets, column_sets))
        return self.r[np.ix_(rows, columns)]

    @property
    def owners(self) -> list[int]:
        """The set that each weight belongs to."""
        return owners_of(self.sizes)

    def others(self, *excluded: int) -> list[int]:
        return [i for i in range(self.sets) if i not in excluded]


def blocks(sets: int) -> Iterator[tuple[int, int]]:
    """11, 12, 22, 13, 23, 33, ...: the order of the tape and of every listing."""
    return ((i, j) for j in range(sets) for i in range(j + 1))


def pairs(sets: int) -> Iterator[tuple[int, int]]:
    return ((i, j) for i, j in blocks(sets) if i != j)


def write(tape: Tape, problem: Problem) -> None:
    records = _control_records(tape, problem) + tape.formatted(REALS, problem.weights)
    for totals in [*problem.totals, [problem.grand_total]]:
        records += tape.formatted(TOTALS, *totals)
    for inverse in problem.inverses:
        records += tape.formatted(INVERSE, len(inverse) + 1, len(inverse), inverse)
    for i, j in blocks(problem.sets):
        records += tape.formatted(REALS, problem.block(i, j))
    tape.start_afresh(records)


def rewrite_weights(tape: Tape, problem: Problem, with_control: bool = False) -> None:
    """The other records keep their text: reading six digits and writing them again can change the last."""
    tape.rewind()
    start = tape.position
    _read_control(tape)
    weights_start = tape.position
    _read_weights(tape, problem.sizes)
    tape.replace(slice(weights_start, tape.position), tape.formatted(REALS, problem.weights))
    if with_control:
        tape.replace(slice(start, weights_start), _control_records(tape, problem))


def _control_records(tape: Tape, problem: Problem) -> list[str]:
    control = tape.formatted(CONTROL, len(problem.weights), problem.limit, problem.estimate, problem.eps)
    return control + tape.formatted(SIZES, problem.sets, *problem.five_sizes)


def read(tape: Tape) -> Problem:
    """The whole tape, checked, even for a program that needs only part of it."""
    tape.rewind()
    limit, estimate, eps, sizes = _read_control(tape)
    weights = _read_weights(tape, sizes)
    totals, grand_total = _read_totals(tape, sizes)
    inverses = [_read_inverse(tape, i, of_set) for i, of_set in enumerate(totals)]
    r = tape.machine.zeros(len(weights), len(weights))
    spans = spans_of(sizes)
    for i, j in blocks(len(sizes)):
        r[spans[i], spans[j]] = _read_block(tape, i, j, sizes, _largest_correlation(totals, inverses[i], inverses[j]))
    tape.require_end()
    return Problem(limit, estimate, eps, sizes, weights, totals, grand_total, inverses, r.mirrored())


def _read_control(tape: Tape) -> tuple[int, Real, Real, list[int]]:
    items = [*integers("number of weights", "iteration limit"), Item(float, "EST"), Item(float, "EPS")]
    control = tape.read(CONTROL, items, "fpm's controls")
    items = integers("number of sets", *(f"levels of set {i}, less one" for i in range(1, MOST_SETS + 1)))
    shape = tape.read(SIZES, items, "the sizes of the sets")
    sets, *sizes = shape.integers
    shape.require(0, 2, MOST_SETS, f"; {START_AFRESH}")
    for i in range(MOST_SETS):
        shape.require(i + 1, *((1, LEVELS.cap - 1) if i < sets else (0, 0)), f"; {START_AFRESH}")
    control.require(0, sum(sizes), sum(sizes), f" to agree with the next record; {START_AFRESH}")
    estimate, eps = control.reals
    return control.integers[1], estimate, eps, sizes[:sets]


def _read_weights(tape: Tape, sizes: list[int]) -> Array:
    return tape.read(REALS, [Item(float, "weight")] * sum(sizes), "the weights").reals


def _read_totals(tape: Tape, sizes: list[int]) -> tuple[list[list[int]], int]:
    readings = [
        tape.read(TOTALS, integers("marginal total") * (size + 1), f"the marginal totals of set {i + 1}")
        for i, size in enumerate(sizes)
    ]
    [grand_total] = tape.read(TOTALS, integers("grand total"), "the grand total").integers
    is_clipped = any(tape.machine.largest_integer in reading.integers for reading in readings)
    for reading in readings:
        _expect(min(reading.integers) >= 0, reading, 0, "a marginal total is negative")
        agrees = is_clipped or tape.machine.wrap(sum(reading.integers)) == grand_total
        _expect(agrees, reading, 0, f"these totals do not add up to the grand total, {grand_total}")
    return [reading.integers for reading in readings], grand_total


def _read_inverse(tape: Tape, i: int, totals: list[int]) -> Array:
    size = len(totals) - 1
    items = integers("levels", "levels less one") + [Item(float, f"T of set {i + 1}")] * (size * (size + 1))
    reading = tape.read(INVERSE, items, f"the conditional inverse of set {i + 1}")
    _expect(reading.integers == [size + 1, size], reading, 0, f"set {i + 1} has {size + 1} levels")
    for index, value in enumerate(reading.floats):
        row, column = divmod(index, size + 1)
        is_sound = column <= row if value > 0 else value == 0 and (column > row or 0 in totals)
        _expect(is_sound, reading, index + 2, "no T can hold this value")
    return _shaped(reading, size)


def _largest_correlation(totals: list[list[int]], left: Array, right: Array) -> float:
    """Rounding in E, which T magnifies, takes R past 1: far past, if a level is empty or nearly so."""
    rounding_in_e = MOST_ROUNDING * sum(totals[0])
    return LARGEST_CORRELATION + rounding_in_e * sum(left.values.ravel().tolist()) * sum(right.values.ravel().tolist())


def _read_block(tape: Tape, i: int, j: int, sizes: list[int], largest: float) -> Array:
    name = f"R{i + 1}{j + 1}"
    reading = tape.read(REALS, [Item(float, name)] * (sizes[i] * sizes[j]), f"the block {name}")
    for index, value in enumerate(reading.floats):
        is_sound = abs(value) < largest if i != j else value == (index % (sizes[i] + 1) == 0)
        _expect(is_sound, reading, index, f"{name} cannot hold this value")
    return _shaped(reading, sizes[i])


def _shaped(reading: Reading, rows: int) -> Array:
    reals = reading.reals
    return Array(reals.values.reshape(rows, -1), reals.machine)


def _expect(is_sound: bool, reading: Reading, index: int, cause: str) -> None:
    if not is_sound:
        raise reading.error(index, f"{cause}, so the tape is damaged; {START_AFRESH}")
