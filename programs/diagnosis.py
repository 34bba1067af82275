"""Finding what is degenerate in a user's data.

These checks work in float64 and word the warnings. Only under --corrected do they touch a listing: they then
decide which regressions multr skips, and which groups' own matrices canvar leaves out.
"""

from collections.abc import Container, Iterable

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import Array, Floats, Machine, total
from fortemu.machines.faults import handled_by
from fortemu.notes import stated

FLOAT64_NOISE = 1e-14
SAFE_SPREADS = 1e-10, 1e10  # on any machine


def constant_variables(observations: Floats) -> list[int]:
    """Their numbers, from 1."""
    return [int(j) + 1 for j in np.flatnonzero((observations == observations[:1]).all(axis=0))]


def departures(observations: Floats) -> Floats:
    """Half of each departure from the mean, which cannot overflow."""
    shifted = observations / 2 - observations[:1] / 2  # so that a constant gives exact zeros
    centred: Floats = shifted - (shifted / len(shifted)).sum(axis=0)
    return centred


def largest_magnitudes(columns: Floats) -> Floats:
    """Divisors that bring the columns to one scale: 1 for a column of zeros."""
    largest = np.abs(columns).max(axis=0)
    return np.where(largest > 0, largest, 1)


def out_of_range(observations: Array, among: Container[int] | None = None) -> str:
    """Names the variables whose sums of squares overflow or underflow. `among` counts from 0."""
    machine, centred = observations.machine, departures(observations.values)
    large, small = [], []
    for number, spread in enumerate(largest_magnitudes(centred).tolist(), 1):
        if SAFE_SPREADS[0] < spread < SAFE_SPREADS[1] or (among is not None and number - 1 not in among):
            continue
        try:
            with handled_by(None):
                total((2 * machine.from_floats(centred[:, number - 1])) ** 2)
                if not (machine.from_floats([spread / 16])[0] ** 2):  # a square of under 1% of the largest is lost
                    small.append(number)
        except MachineError:
            large.append(number)
    faults = [
        stated("variable", large, f"too large for {machine.name}, where the squares overflow"),
        stated("variable", small, f"too small for {machine.name}, where the squares underflow"),
    ]
    return " and ".join(filter(None, faults))


def within_groups(groups: Iterable[Floats]) -> Floats:
    """Each observation's departure from its own group's mean."""
    return np.concatenate([departures(group) for group in groups])


def resolution(machine: Machine) -> float:
    """The least eigenvalue of a correlation matrix that this machine can tell from zero."""
    return max(4 * machine.epsilon, FLOAT64_NOISE)


def collinear_variables(centred: Floats, tolerance: float) -> list[int]:
    """The numbers of the columns that the others determine."""
    scaled = centred / largest_magnitudes(centred)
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
