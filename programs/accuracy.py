"""The main results again, in float64, to tell when a period machine has lost them. They only word warnings."""

from typing import NamedTuple

import numpy as np

from fortemu.machines import Floats, Machine
from fortemu.programs.diagnosis import FLOAT64_NOISE, departures, largest_magnitudes, within_groups

TWO_DIGITS = 0.01  # a result that is further out has under two right digits
NEGLIGIBLE_SHARE = 0.001  # of a standard error


class LeastSquares(NamedTuple):
    slopes: Floats
    standard_errors: Floats
    scales: Floats  # the slope at which each predictor would match the whole spread of y
    unexplained: float  # the share of y's sum of squares

    def lost_slopes(self, slopes: Floats, epsilon: float) -> list[int]:
        """The positions of those with under two right digits. A slope that is as good as zero has none to lose."""
        allowed = np.maximum(TWO_DIGITS * np.abs(self.slopes), NEGLIGIBLE_SHARE * self.standard_errors)
        allowed = np.maximum(allowed, 64 * epsilon * self.scales)
        return [int(j) for j in np.flatnonzero(np.abs(slopes / 2 - self.slopes / 2) > allowed / 2)]


def more_digits(machine: Machine, otherwise: str) -> str:
    """The remedy for lost digits: the longest word, unless this machine has it already."""
    return "try --machine ieee64" if machine.epsilon > FLOAT64_NOISE else otherwise


def least_squares(x: Floats, y: Floats) -> LeastSquares:
    """By QR, which does not square the predictors' condition as CORRE does. They must be fewer than the rows."""
    centred = departures(np.column_stack([x, y]))
    units = largest_magnitudes(centred)
    r = np.asarray(np.linalg.qr(centred / units, mode="r"))
    inverse, lengths = np.linalg.pinv(r[:-1, :-1]), np.linalg.norm(r, axis=0)
    residual = abs(r[-1, -1])
    errors = np.linalg.norm(inverse, axis=1) * residual / max(1, len(y) - x.shape[1] - 1) ** 0.5
    with np.errstate(all="ignore"):
        scaled = np.array([inverse @ r[:-1, -1], errors, lengths[-1] / lengths[:-1]])
        slopes, errors, scales = scaled * (units[-1] / units[:-1])
        return LeastSquares(slopes, errors, scales, float(residual / lengths[-1]) ** 2)


def roots_of_groups(groups: list[Floats]) -> Floats | None:
    """The eigenvalues of W**-1 * B for these observations, or None if W is singular."""
    within = within_groups(groups)
    between = departures(np.concatenate(groups)) - within
    with np.errstate(all="ignore"):
        between, within = (each / largest_magnitudes(within) for each in (between, within))
        return roots_of_matrices(between.T @ between, within.T @ within)


def roots_of_matrices(between: Floats, within: Floats) -> Floats | None:
    """The same from B and W. Each variable is first brought to one scale, so its units do not matter."""
    with np.errstate(all="ignore"):
        lengths = np.sqrt(within.diagonal())
        between, within = (each / lengths / lengths[:, None] for each in (between, within))
    if not np.isfinite([between, within]).all() or np.abs(between).max() > 1 / FLOAT64_NOISE**2:
        return None
    variances, directions = np.linalg.eigh(within, UPLO="U")
    if variances[0] < FLOAT64_NOISE:
        return None
    whitening = directions / np.sqrt(variances)
    roots: Floats = np.linalg.eigvalsh(whitening.T @ between @ whitening)[::-1]
    return roots


def groups_are_alike(true_roots: Floats, epsilon: float) -> bool:
    return bool(np.abs(true_roots).max() < max(epsilon**1.5, FLOAT64_NOISE))


def lost_in_discrimination(roots: Floats, wilks: float | None, true_roots: Floats) -> str:
    """Which of Wilks' lambda and the first root has under two right digits, in words. Empty if neither."""
    with np.errstate(all="ignore"):
        true_wilks = float(np.prod(1 / (1 + true_roots)))
    for name, found, true in (("Wilks' lambda", wilks, true_wilks), ("the first root", roots.max(), true_roots[0])):
        if found and abs(float(found) - float(true)) > TWO_DIGITS * abs(true):
            return f"{name} is {found:.5g}, but should be {true:.5g}"
    return ""
