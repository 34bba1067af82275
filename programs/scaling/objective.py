"""FUNCT: what fpm minimises, the logarithm of det P, and its gradient."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Real, alog, sqrt, store, total
from fortemu.programs.scaling.tape10 import Problem, blocks
from fortemu.programs.spans import spans_of
from fortemu.ssp import minv
from fortemu.trace import Trace


class Evaluation(NamedTuple):
    weights: Array
    lengths: Array  # S, of each set's weights
    correlations: Array  # P
    inverse: Array
    log_determinant: Real
    gradient: Array


def lengths_of(problem: Problem, weights: Array) -> Array:
    return weights.machine.array([sqrt(total(weights[span] ** 2)) for span in problem.spans])


class Objective:
    def __init__(self, problem: Problem, trace: Trace | None) -> None:
        self._problem, self._trace = problem, trace
        self._spans, self._owners = problem.spans, np.array(problem.owners)
        # Only R's blocks on and above the diagonal go into P. Their elements are laid end to end, each block by rows.
        indices = np.indices(problem.r.shape)
        places = [indices[:, self._spans[i], self._spans[j]].reshape(2, -1) for i, j in blocks(problem.sets)]
        self._rows, self._columns = np.hstack(places)
        self._blocks = list(zip(blocks(problem.sets), spans_of([block.shape[1] for block in places])))

    @routine("FUNCT")
    def at(self, x: Array) -> Evaluation:
        machine, r, owners, rows, columns = x.machine, self._problem.r, self._owners, self._rows, self._columns
        lengths = lengths_of(self._problem, x)
        own_length = lengths[owners]

        terms = x[rows] * r[rows, columns] * x[columns] / own_length[rows] / own_length[columns]
        correlations = machine.zeros(len(lengths), len(lengths))
        for (i, j), block in self._blocks:
            correlations[i, j] = correlations[j, i] = total(terms[block])
        inverse, determinant, _ = minv(correlations, trace=self._trace)
        log_determinant = store(alog(determinant))

        terms = inverse[np.ix_(owners, owners)] * r * x / own_length
        pull = total(machine.array([total(terms[:, span], axis=1) for span in self._spans]), axis=0)
        gradient = store(2 * store(pull - x / own_length) / own_length)
        return Evaluation(x, lengths, correlations, inverse, log_determinant, gradient)
