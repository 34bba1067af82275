"""The canonical correlations of two sets of variables: factor each set, and take the SVD of Qx'Qy."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Floats, Machine, Real, alog, sqrt, total
from fortemu.programs.diagnosis import constant_variables, largest_magnitudes
from fortemu.programs.g03adf.chi_square import upper_tail
from fortemu.programs.g03adf.factorisations import NoConvergence, qr, solve_triangular, svd
from fortemu.programs.g03adf.ifail import ifail
from fortemu.programs.options import number_option

EXAMPLE_TOL = 1e-6
ROUNDING_ALLOWANCE = 32  # times the machine's epsilon


class CanonicalCorrelation(NamedTuple):
    """One element, or one column of coefficients, for each variate."""

    correlations: Floats
    eigenvalues: Floats
    proportions: Floats
    chi_squares: Floats
    degrees_of_freedom: Floats
    significances: Floats
    x_coefficients: Floats
    y_coefficients: Floats
    x_rank: int
    y_rank: int


def tolerance(machine: Machine, tol: str | float | None) -> Real:
    if tol is None:  # the example's, unless that is down in this machine's rounding error
        return machine.number(repr(max(EXAMPLE_TOL, ROUNDING_ALLOWANCE * machine.epsilon)))
    value = number_option(machine, "tol", tol)
    if value < 0:
        raise ifail(1, f"TOL is {tol}, but must not be negative")
    return value if float(value) >= machine.epsilon else sqrt(machine.number(repr(machine.epsilon)))


@routine("G03ADF", "the data are too small for this machine; rescale them", "every result")
def analyse(x: Array, y: Array, weights: Array, tol: Real, corrected: bool = False) -> CanonicalCorrelation:
    """With `corrected` the ranks are judged on columns of equal length, so that units do not matter."""
    machine, counted = x.machine, weights.values > 0
    x, y, weights = x[counted], y[counted], weights[counted]
    count, needed = total(weights), x.shape[1] + y.shape[1] + 1
    if count < needed:
        raise ifail(4, f"the effective number of observations is {float(count):g}; {needed} are needed")
    try:
        x_basis, x_transform = _orthonormal_basis("X", x, weights, tol, corrected)
        y_basis, y_transform = _orthonormal_basis("Y", y, weights, tol, corrected)
        x_directions, correlations, y_directions = svd(x_basis.T @ y_basis)
    except NoConvergence:
        raise ifail(5, "a singular value decomposition did not converge") from None
    if 1 - float(correlations[0]) < ROUNDING_ALLOWANCE * machine.epsilon * len(x) ** 0.5:
        raise ifail(6, "a canonical correlation is 1: some of the x and y variables determine each other")

    x_rank, y_rank, variates = x_basis.shape[1], y_basis.shape[1], range(len(correlations))
    eigenvalues = correlations**2 / (1 - correlations**2)
    logarithms = alog(1 + eigenvalues)
    multiplier = count - machine.number(x_rank + y_rank + 3) / 2
    chi_squares = multiplier * machine.array([total(logarithms[k:]) for k in variates])
    df = [(x_rank - k) * (y_rank - k) for k in variates]

    x_coefficients, y_coefficients = x_transform @ x_directions, y_transform @ y_directions
    largest = x_coefficients.values[np.abs(x_coefficients.values).argmax(axis=0), variates]
    signs = np.where(largest > 0, -1, 1)  # NAG fixes no sign; this rule gives the published ones
    return CanonicalCorrelation(
        correlations.to_numpy(),
        eigenvalues.to_numpy(),
        (eigenvalues / total(eigenvalues) if eigenvalues[0] else eigenvalues).to_numpy(),
        chi_squares.to_numpy(),
        np.array(df, dtype=float),
        machine.from_floats([upper_tail(float(value), n) for value, n in zip(chi_squares, df)]).to_numpy(),
        (sqrt(count - 1) * x_coefficients).with_signs(signs).to_numpy(),
        (sqrt(count - 1) * y_coefficients).with_signs(signs).to_numpy(),
        x_rank,
        y_rank,
    )


def dropped_variables(found: CanonicalCorrelation, corrected: bool, flag: str) -> list[str]:
    """A warning for each set of deficient rank. `flag` is how the user asks for `corrected`."""
    cause = "constant or collinear"
    if not corrected:
        cause = f"constant, collinear, or tiny beside the rest; {flag} keeps those that differ only in their units"
    sets = ("X", found.x_rank, len(found.x_coefficients)), ("Y", found.y_rank, len(found.y_coefficients))
    return [
        f"{name} has rank {rank} of {size}: some of its variables are {cause}"
        for name, rank, size in sets
        if rank < size
    ]


def _orthonormal_basis(name: str, data: Array, weights: Array, tol: Real, equalise: bool) -> tuple[Array, Array]:
    """Orthonormal columns that span the centred data, and the matrix that makes them from the data."""
    rows, columns = data.shape
    centred = data.machine.zeros(max(rows, columns), columns)  # heavy weights allow fewer rows than columns
    centred[:rows] = (data - weights @ data / total(weights)) * sqrt(weights)[:, None]
    centred[:, [number - 1 for number in constant_variables(data.values)]] = 0  # not the mean's rounding error
    if not equalise:
        return _factorised(name, centred, rows, tol)
    largest = Array(largest_magnitudes(centred.values), data.machine)  # first, or the squares could leave the range
    lengths = largest * sqrt(total((centred / largest) ** 2, axis=0))
    lengths[lengths.values == 0] = 1
    basis, transform = _factorised(name, centred / lengths, rows, tol)
    return basis, transform / lengths[:, None]


def _factorised(name: str, centred: Array, rows: int, tol: Real) -> tuple[Array, Array]:
    columns = centred.shape[1]
    q, r = qr(centred)
    left, values, right = svd(r)
    if values[0] == 0:
        raise ifail(7, f"the rank of {name} is 0: all its variables are constant, or too small to be squared")
    rank = max(1, sum(value > tol * values[0] for value in values))
    if rank == columns:
        return q[:rows], solve_triangular(r, centred.machine.identity(columns))
    return q[:rows] @ left[:, :rank], right[:, :rank] / values[:rank]
