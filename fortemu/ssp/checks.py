"""Checks on the routines' arguments. The originals made none."""

from collections.abc import Iterable
from operator import index

from fortemu.errors import OptionError, wrong_type
from fortemu.machines import Array


def require_array(array: object, name: str, dimensions: int) -> tuple[int, ...]:
    """The shape of a vector or matrix that is not empty."""
    if not isinstance(array, Array):
        raise OptionError(
            f"{name} must be an Array, not {type(array).__name__}; make one with a machine's array or from_floats"
        )
    if len(array.shape) != dimensions or 0 in array.shape:
        raise OptionError(f"{name} must be a {'vector' if dimensions == 1 else 'matrix'}, not of shape {array.shape}")
    return array.shape


def require_square(matrix: object, name: str = "matrix") -> int:
    """The order of a square matrix."""
    if isinstance(matrix, Array) and len(matrix.shape) == 1:
        raise OptionError(f"{name} must be a square matrix, not a vector; for packed storage, unpack it first")
    rows, columns = require_array(matrix, name, 2)
    if rows != columns:
        raise OptionError(f"{name} must be a square matrix, not of shape {rows, columns}")
    return rows


def require_integer(n: int, name: str) -> int:
    try:
        return index(n)
    except TypeError:
        raise wrong_type(name, "an int", n) from None


def require_variables(dependent: int, predictors: Iterable[int], count: int) -> tuple[int, list[int]]:
    """The numbers of a regression's variables, as Python ints."""
    if not isinstance(predictors, Iterable):
        raise wrong_type("predictors", "a list of ints", predictors)
    first, *others = numbers = [require_integer(n, "a variable's number") for n in (dependent, *predictors)]
    if not all(0 <= n < count for n in numbers):
        raise OptionError(f"the variables are numbered from 0 to {count - 1}")
    return first, others
