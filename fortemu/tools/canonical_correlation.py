"""G03ADF for data that are already in numpy arrays."""

import warnings
from typing import TYPE_CHECKING

import numpy as np

from fortemu.errors import switch
from fortemu.machines import Array, Machine
from fortemu.programs.g03adf.ifail import ifail
from fortemu.programs.g03adf.method import CanonicalCorrelation, analyse, dropped_variables, tolerance
from fortemu.runner import machine_for

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def canonical_correlation(
    x: "ArrayLike",
    y: "ArrayLike",
    *,
    weights: "ArrayLike | None" = None,
    tol: float | None = None,
    machine: str = "ieee64",
    corrected: bool = False,
) -> CanonicalCorrelation:
    """The canonical correlations of the columns of x with those of y, an observation a row.

    A whole-number weight is the same as repeating the row. A variable that is dropped, because it is collinear
    or only tiny beside the rest, draws a Python warning. With `corrected` the variables' units do not matter,
    as in R's cancor. NAG's errors are raised as DeckErrors, with its code in `ifail`.
    """
    computer, corrected = machine_for("g03adf", machine), switch("corrected", corrected)
    x_data, y_data = _columns(computer, "x", x), _columns(computer, "y", y)
    row_weights = _columns(computer, "weights", np.ones(len(x_data)) if weights is None else weights)
    if not len(x_data) == len(y_data) == len(row_weights) or row_weights.shape[1] != 1:
        raise ifail(1, "x, y and weights must each have one row for each observation")
    if (row_weights.values < 0).any():
        raise ifail(2, "a weight is negative")
    found = analyse(x_data, y_data, row_weights[:, 0], tolerance(computer, tol), corrected)
    for warning in dropped_variables(found, corrected, "corrected=True"):
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    return found


def _columns(machine: Machine, name: str, values: "ArrayLike") -> Array:
    try:
        floats = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ifail(1, f"{name} must be an array of numbers") from None
    if floats.ndim not in (1, 2) or not floats.size or not np.isfinite(floats).all():
        raise ifail(1, f"{name} must be a vector or matrix of finite numbers, and not empty")
    return machine.from_floats(floats.reshape(len(floats), -1))
