"""The dissertation's own three eliminations. They round differently from MINV, and from each other."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import MachineError, routine
from fortemu.machines import Array, Real, product, sqrt, store

NEGLIGIBLE = "1.E-3"  # DDN

Place = tuple[int, int]  # IROW, ICOLM


class Solved(NamedTuple):
    inverse: Array
    determinant: Real
    solution: Array  # for the right side, if there was one
    is_singular: bool  # at some step all that was left was zero
    last_place: Place
    storage: Array  # the inverse, in the corner of what earlier and larger matrices left


def gauss_jordan(
    matrix: Array,
    right_side: Array | None = None,
    *,
    corrected: bool = False,
    last_place: Place = (0, 0),
    storage: Array | None = None,
) -> Solved:
    """Full pivoting, with each pivot brought to the diagonal by a row exchange.

    When all that is left is zero the original does not notice, and pivots on the last place again.
    For a matrix of zeros that is the `last_place` of the call before, which can lie outside the matrix,
    in its array's older `storage`. `corrected` stops instead, with a determinant of 0 and a generalised inverse.
    """
    machine, order = matrix.machine, len(matrix)
    rows, columns = slice(order), slice(order + (right_side is not None))
    a = storage.copy() if storage is not None and len(storage) > order else machine.zeros(order, columns.stop)
    a[rows, :order] = matrix
    if right_side is not None:
        a[rows, order] = right_side
    determinant, is_singular, is_repeated = machine.number(1), False, False
    unused = list(range(order))
    exchanges: list[Place] = []
    row, k = last_place
    for _ in range(order):
        if is_repeated:  # 715: the original gives up, and never puts the columns back
            exchanges.clear()
            break
        candidates = np.abs(a.values[np.ix_(unused, unused)])
        largest = int(candidates.argmax())  # by rows; the first of equals
        if candidates.flat[largest]:
            row, k = (unused[index] for index in divmod(largest, len(unused)))
        else:
            is_singular, is_repeated = True, k < order and k not in unused
            if corrected:
                a[unused, :], a[:, unused], determinant = 0, 0, machine.number(0)
                break
            if max(row, k) >= len(a):
                raise MachineError("a matrix of zeros sends the original to storage that was never set")
        unused = [index for index in unused if index != k]
        exchanges.append((row, k))
        if row != k:
            determinant = store(-determinant)
            a[[row, k], columns] = a[[k, row], columns]
        determinant = store(determinant * a[k, k])
        _eliminate(a, k, rows, columns)
    for exchange in reversed(exchanges):
        if exchange[0] != exchange[1]:
            row, k = exchange
            a[rows, [row, k]] = a[rows, [k, row]]
    return Solved(a[rows, :order], determinant, a[rows, -1], is_singular, (row, k), a)


def _eliminate(a: Array, k: int, rows: slice, columns: slice) -> None:
    pivot, multipliers = a[k, k], a[rows, k].copy()
    a[rows, k], a[k, k] = 0, 1
    pivot_row = store(a[k, columns] / pivot)
    a[rows, columns] = a[rows, columns] - pivot_row * multipliers[:, None]
    a[k, columns] = pivot_row


# The original has three copies, for matrices of different dimensions.
matil, matiu, mativ = (routine(name)(gauss_jordan) for name in ("MATIL", "MATIU", "MATIV"))


@routine("DEPOV", spoils="the DETERMINANT OF MATRIX printed for that pattern of signs")
def determinant_without_pivoting(matrix: Array) -> Real:
    a = matrix.copy()
    for k in range(len(a) - 1):
        rest = slice(k + 1, None)
        a[rest, rest] = a[rest, rest] - a[k, rest] * store(a[rest, k] / a[k, k])[:, None]
    return product(a.diagonal())


@routine("TRILW")
def triangular_inverse(matrix: Array) -> Array:
    """Forward Doolittle: the lower-triangular T with T A T' = I, less the rows whose pivots are negligible."""
    machine, order = matrix.machine, len(matrix)
    negligible = machine.number(NEGLIGIBLE)
    u = machine.zeros(order, 2 * order)  # the matrix, beside an identity that becomes T
    u[:, :order], u[:, order:] = matrix, machine.identity(order)
    multipliers = machine.zeros(order, order)  # P
    for k in range(order):
        for i in reversed(range(k)):
            u[k, :] = u[k, :] - multipliers[i, k] * u[i, :]
        if k == 0 or abs(u[k, k]) > negligible:
            multipliers[k, :] = (u[k, :] / u[k, k])[:order]  # the rest is Q, which is never used
        else:
            u[k, :] = 0
    for k in range(order):
        root = store(sqrt(abs(u[k, k])))
        if root > negligible:
            u[k, :] = u[k, :] / root
    return u[[k for k in range(order) if abs(u[k, k]) > negligible], order:]
