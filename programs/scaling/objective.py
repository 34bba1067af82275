"""FUNCT: what fpm minimises, the logarithm of det P, and its gradient."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Real, alog, sqrt, store, total
from fortemu.programs.scaling.degeneracy import PERFECT_ASSOCIATION
from fortemu.programs.scaling.tape10 import Problem, blocks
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


@routine("FUNCT", f"{PERFECT_ASSOCIATION}, or a set's weights are all zero")
def evaluate(problem: Problem, x: Array, trace: Trace | None) -> Evaluation:
    machine, spans, owners = x.machine, problem.spans, problem.owners
    lengths = lengths_of(problem, x)
    own_length = lengths[owners]

    terms = x[:, None] * problem.r * x / own_length[:, None] / own_length
    correlations = machine.zeros(problem.sets, problem.sets)
    for i, j in blocks(problem.sets):
        correlations[i, j] = correlations[j, i] = total(terms[spans[i], spans[j]])
    inverse, determinant, _ = minv(correlations, trace=trace)
    log_determinant = store(alog(determinant))

    terms = inverse[np.ix_(owners, owners)] * problem.r * x / own_length
    pull = total(machine.array([total(terms[:, span], axis=1) for span in spans]), axis=0)
    gradient = store(2 * store(pull - x / own_length) / own_length)
    return Evaluation(x, lengths, correlations, inverse, log_determinant, gradient)
