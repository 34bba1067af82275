"""Finding what is degenerate in a user's data.

These checks only word the warnings. They work in float64, and no printed number depends on them.
"""

from collections.abc import Iterable

import numpy as np

from fortemu.machines import Floats, Machine

FLOAT64_NOISE = 1e-14


def constant_variables(observations: Floats) -> list[int]:
    """Their numbers, from 1."""
    return [int(j) + 1 for j in np.flatnonzero((observations == observations[:1]).all(axis=0))]


def departures(observations: Floats) -> Floats:
    shifted = observations / 2 - observations[:1] / 2  # so that a constant gives exact zeros
    centred: Floats = shifted - (shifted / len(shifted)).sum(axis=0)
    return centred


def within_groups(groups: Iterable[Floats]) -> Floats:
    """Each observation's departure from its own group's mean."""
    return np.concatenate([departures(group) for group in groups])


def resolution(machine: Machine) -> float:
    """The least eigenvalue of a correlation matrix that this machine can tell from zero."""
    return max(4 * machine.epsilon, FLOAT64_NOISE)


def collinear_variables(centred: Floats, tolerance: float) -> list[int]:
    """The numbers of the columns that the others determine."""
    largest = np.abs(centred).max(axis=0)
    scaled = centred / np.where(largest > 0, largest, 1)
    return dependent_rows(np.einsum("ki,kj->ij", scaled, scaled), tolerance)


def dependent_rows(cross_products: Floats, tolerance: float) -> list[int]:
    """The numbers of the rows that take part in a null vector of this symmetric matrix."""
    varying = np.flatnonzero(cross_products.diagonal() > 0)
    lengths = np.sqrt(cross_products.diagonal()[varying])
    with np.errstate(all="ignore"):
        correlations = np.clip(cross_products[np.ix_(varying, varying)] / lengths / lengths[:, None], -2, 2)
    roots, vectors = np.linalg.eigh(correlations, UPLO="U")
    involved = np.abs(vectors[:, roots < tolerance]).max(axis=1, initial=0) > 0.01
    return [int(j) + 1 for j in varying[involved]]
