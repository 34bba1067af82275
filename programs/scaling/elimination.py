"""The dissertation's own three eliminations. They round differently from MINV, and from each other."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Real, product, sqrt, store

SINGULAR = "the matrix is singular, as it is when sets are perfectly associated"
NEGLIGIBLE = "1.E-3"  # DDN


class Solved(NamedTuple):
    inverse: Array
    determinant: Real
    solution: Array


@routine("MATIV", SINGULAR)
def gauss_jordan(matrix: Array, right_side: Array | None = None) -> Solved:
    """MATIL, MATIU, MATIV: full pivoting, with each pivot brought to the diagonal by a row exchange."""
    machine, order = matrix.machine, len(matrix)
    a = machine.zeros(order, order + 1)
    a[:, :order] = matrix
    if right_side is not None:
        a[:, order] = right_side
    determinant = machine.number(1)
    unused = list(range(order))
    exchanges = []
    while unused:
        largest = int(np.abs(a.values[np.ix_(unused, unused)]).argmax())  # by rows; the first of equals
        row, k = (unused[index] for index in divmod(largest, len(unused)))
        unused.remove(k)
        exchanges.append((row, k))
        if row != k:
            determinant = store(-determinant)
            a[[row, k], :] = a[[k, row], :]
        pivot, multipliers = a[k, k], a[:, k].copy()
        determinant = store(determinant * pivot)
        a[:, k], a[k, k] = 0, 1
        pivot_row = store(a[k, :] / pivot)
        a[...] = a - pivot_row * multipliers[:, None]
        a[k, :] = pivot_row
    for row, k in reversed(exchanges):
        a[:, [row, k]] = a[:, [k, row]]
    return Solved(a[:, :order], determinant, a[:, order])


@routine("DEPOV", SINGULAR)
def determinant_without_pivoting(matrix: Array) -> Real:
    a = matrix.copy()
    for k in range(len(a) - 1):
        rest = slice(k + 1, None)
        a[rest, rest] = a[rest, rest] - a[k, rest] * store(a[rest, k] / a[k, k])[:, None]
    return product(a.diagonal())


@routine("TRILW", SINGULAR)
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
            multipliers[k, :] = u[k, :order] / u[k, k]
        else:
            u[k, :] = 0
    for k in range(order):
        root = store(sqrt(abs(u[k, k])))
        if root > negligible:
            u[k, :] = u[k, :] / root
    return u[[k for k in range(order) if abs(u[k, k]) > negligible], order:]
