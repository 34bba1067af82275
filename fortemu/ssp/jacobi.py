"""What every Jacobi method does to its matrix, whichever way it chooses the rotations."""

import math

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import Array
from fortemu.ssp.checks import require_square
from fortemu.trace import Trace


class Rotations:
    """A symmetric matrix and its eigenvectors so far, side by side, so that one array step turns both.

    Row i of `work` is row i of the matrix and then vector i. The diagonal is kept apart. Single numbers
    come and go as plain floats, which are stored values of the matrix's machine.
    """

    def __init__(self, routine: str, matrix: Array, trace: Trace | None) -> None:
        self.order = order = require_square(matrix)
        machine = matrix.machine
        self.diagonal: list[float] = matrix.diagonal().to_numpy().tolist()
        self.work = machine.zeros(order, 2 * order)
        self.work[:, :order], self.work[:, order:] = matrix.mirrored(), machine.identity(order)
        self._columns = self.work.values[:, :order].T
        self._rotate_rows = machine.rotator(2 * order)
        self._routine, self._trace = routine, trace
        self._count = 0
        self._most = 200 * order * order  # a sound run takes about 3 * order**2

    def rotate(self, i: int, j: int, cosine: float, sine: float, new_element: float) -> None:
        """Rows and columns i < j, (u, v), become (u*cos - v*sin, u*sin + v*cos)."""
        work, pair = self.work.values, slice(i, j + 1, j - i)
        element = work.item(i, j) if self._trace else 0.0
        rotated = self._rotate_rows(work[pair], cosine, sine)
        rotated[0, j] = rotated[1, i] = new_element
        work[pair] = rotated
        self._columns[pair] = rotated[:, : self.order]
        self._count += 1
        if self._trace:
            size = math.hypot(*self.work.values[np.triu_indices(self.order, 1)].tolist())
            figures = {"element": element, "sine": sine, "off_diagonal": size}
            self._trace(self._routine, self._count, row=i + 1, column=j + 1, **figures)
        if self._count > self._most:
            raise MachineError(f"no convergence after {self._most} rotations")

    def row(self, i: int) -> list[float]:
        """As plain floats, for scanning. Comparison is exact on every machine."""
        row: list[float] = self._columns[i].tolist()
        return row

    def roots(self) -> Array:
        return Array(np.array(self.diagonal), self.work.machine)

    def vectors(self) -> Array:
        """As columns."""
        return self.work[:, self.order :].T.copy()
