"""How far fpm stopped from a minimum. It is only a check, so it works in float64 and by another method."""

from typing import NamedTuple

import numpy as np

from fortemu.machines import Floats
from fortemu.programs.scaling.tape10 import Problem

MOST_SWEEPS = 200
SETTLED = 1e-4  # a change in a weight
NUDGE = 0.1  # without it, a search that stopped on a saddle point would stay there


class Shortfall(NamedTuple):
    in_weights: float
    least_determinant: float


def shortfall(problem: Problem, weights: Floats) -> Shortfall:
    least, best = descend(problem, weights + NUDGE * np.cos(np.arange(len(weights))))
    return Shortfall(float(np.abs(best - weights).max()), least)


def descend(problem: Problem, weights: Floats) -> tuple[float, Floats]:
    """Give each set in turn the weights that are best while the others' stand, until none moves. Gives det P too."""
    r = problem.r.values
    columns = weights[:, None] * np.equal.outer(problem.owners, range(problem.sets))  # one for each set
    for _ in range(MOST_SWEEPS):
        before = columns.copy()
        for i, span in enumerate(problem.spans):
            others = columns[:, problem.others(i)]
            with_others = r[span] @ others
            explained = with_others @ np.linalg.pinv(others.T @ r @ others) @ with_others.T
            best = np.linalg.eigh(explained)[1][:, -1]
            columns[span, i] = np.copysign(1, best @ columns[span, i]) * best
        if np.abs(columns - before).max() < SETTLED:
            break
    return float(np.linalg.det(columns.T @ r @ columns)), columns.sum(axis=1)
