"""MINV: the inverse and determinant of a matrix, by Gauss-Jordan elimination with full pivoting."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Real, store
from fortemu.ssp.checks import require_square
from fortemu.trace import Trace


class _Results(NamedTuple):
    inverse: Array  # A
    determinant: Real  # D
    singular: bool


class Inversion(_Results):
    """It unpacks as three results. Where each pivot was found can be read only by name."""

    pivot_rows: tuple[int, ...] = ()  # L
    pivot_columns: tuple[int, ...] = ()  # M


@routine("MINV")
def minv(matrix: Array, *, trace: Trace | None = None) -> Inversion:
    """The inverse, the determinant, and whether a pivot was exactly zero.

    If one was, `inverse` is only half reduced, and that pivot is the last listed. A matrix that is
    singular but for rounding is not caught, and the determinant of a sound one can underflow to zero.
    `trace` is told of each pivot.
    """
    order = require_square(matrix)
    a = matrix.copy()
    determinant = a.machine.number(1)
    swaps = []
    for k in range(order):
        by_columns = np.abs(a.values[k:, k:].T)  # so that the first of equals wins
        column, row = (k + offset for offset in divmod(int(by_columns.argmax()), order - k))
        swaps.append((row, column))
        _exchange(a, k, row)
        _exchange(a.T, k, column)
        pivot = a[k, k]  # BIGA
        determinant = store(determinant * pivot)
        if trace:
            figures = {"element": float(pivot), "determinant": float(determinant)}
            trace("MINV", k + 1, row=row + 1, column=column + 1, **figures)
        if pivot == 0:
            return _inversion(a, determinant, swaps, singular=True)
        a[k, k] = 0  # the original skips row k and column k, so they must cause no error here
        pivot_row = a[k, :].copy()
        multipliers = store(a[:, k] / -pivot)
        a[...] = multipliers[:, None] * pivot_row + a
        a[:, k] = multipliers
        a[k, :] = pivot_row / pivot
        a[k, k] = 1 / pivot
    for k, (row, column) in reversed(list(enumerate(swaps))):  # undo the interchanges, last first
        _exchange(a.T, row, k)
        _exchange(a, column, k)
    return _inversion(a, determinant, swaps, singular=False)


def _inversion(a: Array, determinant: Real, swaps: list[tuple[int, int]], *, singular: bool) -> Inversion:
    inversion = Inversion(a, determinant, singular)
    inversion.pivot_rows, inversion.pivot_columns = zip(*swaps)
    return inversion


def _exchange(a: Array, i: int, j: int) -> None:
    """Row i takes row j, and row j takes minus row i, which keeps the determinant's sign."""
    if i != j:
        a[i, :], a[j, :] = a[j, :].copy(), -a[i, :]
