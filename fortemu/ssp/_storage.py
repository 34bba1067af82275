"""SSP's three storage modes, each of which keeps a matrix in a vector, column after column.

Mode 0 (general) keeps every element. Mode 1 (symmetric) keeps the upper triangle: a11, a12, a22, a13, a23, a33.
Mode 2 (diagonal) keeps the diagonal.
"""

from math import isqrt

import numpy as np

from fortemu.errors import OptionError
from fortemu.machines import Array
from fortemu.ssp.checks import require_array, require_integer, require_square

GENERAL, SYMMETRIC, DIAGONAL = MODES = 0, 1, 2


def pack(matrix: Array, *, mode: int = SYMMETRIC) -> Array:
    """The vector that holds `matrix` in a storage mode. Elements that the mode leaves out are not read."""
    _require_mode(mode)
    if mode == GENERAL:
        require_array(matrix, "matrix", 2)
        return Array(matrix.to_numpy().ravel(order="F"), matrix.machine)
    order = require_square(matrix)
    return (matrix.T[np.tril_indices(order)] if mode == SYMMETRIC else matrix.diagonal()).copy()


def unpack(vector: Array, rows: int | None = None, *, mode: int = SYMMETRIC) -> Array:
    """The matrix that `vector` holds in a storage mode. Without `rows` it is square, and the length gives its order."""
    _require_mode(mode)
    [length] = require_array(vector, "vector", 1)
    order = {GENERAL: isqrt(length), SYMMETRIC: isqrt(2 * length), DIAGONAL: length}[mode]
    height = order if rows is None else require_integer(rows, "rows")
    width = length // height if mode == GENERAL and rows is not None and height > 0 else height
    needed = {GENERAL: height * width, SYMMETRIC: height * (height + 1) // 2, DIAGONAL: height}[mode]
    if height < 1 or needed != length:
        wanted = "a square matrix" if rows is None else f"a matrix of {rows} rows"
        raise OptionError(f"{length} elements do not make {wanted} in storage mode {mode}")
    if mode == GENERAL:
        return Array(vector.to_numpy().reshape(width, height).T.copy(), vector.machine)
    matrix = vector.machine.zeros(height, height)
    matrix.T[np.tril_indices(height) if mode == SYMMETRIC else np.diag_indices(height)] = vector
    return matrix.mirrored()


def _require_mode(mode: int) -> None:
    if require_integer(mode, "mode") not in MODES:
        raise OptionError("the storage mode must be 0 (general), 1 (symmetric) or 2 (diagonal)")
