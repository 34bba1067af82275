"""What every Jacobi method does to its matrix, whichever way it chooses the rotations."""

import math

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import Array, Real
from fortemu.trace import Trace

_MINUS_THEN_PLUS = np.array([[-1.0], [1.0]])


def require_square(matrix: Array) -> int:
    if len(matrix.shape) != 2 or not 0 < matrix.shape[0] == matrix.shape[1]:
        raise ValueError(f"a square matrix is needed, not one of shape {matrix.shape}")
    return len(matrix)


class Rotations:
    """A symmetric matrix and its eigenvectors so far, side by side, so that one array step turns both.

    Row i of `work` is row i of the matrix and then vector i. The diagonal is kept apart, as scalars.
    """

    def __init__(self, routine: str, matrix: Array, with_vectors: bool, trace: Trace | None) -> None:
        self.order = order = require_square(matrix)
        self.machine = machine = matrix.machine
        self.diagonal = list(matrix.copy().diagonal())
        self.work = machine.zeros(order, 2 * order if with_vectors else order)
        self.work[:, :order] = matrix.mirrored()
        if with_vectors:
            self.work[:, order:] = machine.identity(order)
        self._routine, self._trace = routine, trace
        self._count = 0
        self._most = 200 * order * order  # a sound run takes about 3 * order**2

    def rotate(self, i: int, j: int, cosine: Real, sine: Real, new_element: Real) -> None:
        """Rows and columns i < j, (u, v), become (u*cos - v*sin, u*sin + v*cos)."""
        work, pair = self.work, slice(i, j + 1, j - i)
        c, s = cosine.value, sine.value
        element = work.values[i, j]
        products = work[pair, None] * Array(np.array((c, s, s, c)).reshape(2, 2, 1), self.machine)
        rotated = (products[0, :] + products[1, :].with_signs(_MINUS_THEN_PLUS)).to_numpy()
        rotated[0, j] = rotated[1, i] = float(new_element)
        work.values[pair] = rotated
        work.values[:, pair] = rotated[:, : self.order].T
        self._count += 1
        if self._trace:
            size = math.hypot(*self.work.values[np.triu_indices(self.order, 1)].tolist())
            figures = {"element": float(element), "sine": s, "off_diagonal": size}
            self._trace(self._routine, self._count, row=i + 1, column=j + 1, **figures)
        if self._count > self._most:
            raise MachineError(f"no convergence after {self._most} rotations")

    def magnitudes(self, i: int) -> list[float]:
        """Of row i, for scanning. Comparison is exact on every machine."""
        row: list[float] = np.abs(self.work.values[i, : self.order]).tolist()
        return row

    def vectors(self) -> Array:
        """As columns."""
        return self.work[:, self.order :].T.copy()
