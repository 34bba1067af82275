"""EIGEN: eigenvalues and eigenvectors of a symmetric matrix, by Jacobi's method."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.machines import Array, Real, sqrt, store, total
from fortemu.machines.functions import negated_if_negative
from fortemu.ssp.formula import replayed
from fortemu.ssp.jacobi import Rotations
from fortemu.trace import Trace


class _Results(NamedTuple):
    values: Array
    vectors: Array  # R


class Eigensystem(_Results):
    """It unpacks as two results. `reduced` can be read only by name."""

    reduced: Array  # A as EIGEN leaves it: the values on the diagonal, and what the rotations left off it


@routine("EIGEN")
def eigen(matrix: Array, *, trace: Trace | None = None) -> Eigensystem:
    """The eigenvalues, largest first, and the eigenvectors, as columns.

    Only the upper triangle is read. The vectors have unit length, and whatever signs the rotations
    leave. `trace` is told of each rotation.
    """
    jacobi = Rotations("EIGEN", matrix, trace)
    machine, order = matrix.machine, jacobi.order
    above = jacobi.work[np.triu_indices(order, 1)]
    sum_of_squares = total(above * above)
    if sum_of_squares > 0:
        threshold = store(machine.number("1.414") * sqrt(sum_of_squares))
        final_threshold = store(threshold * machine.number("1.0E-6") / machine.from_integer(order))
        while True:
            threshold = store(threshold / machine.from_integer(order))
            while _sweep(jacobi, float(threshold)):
                pass
            if threshold <= final_threshold:
                break
    ranking = _descending(jacobi.diagonal)
    system = Eigensystem(jacobi.roots()[ranking], jacobi.vectors()[:, ranking])
    system.reduced = jacobi.work[:, :order].copy()
    system.reduced[np.diag_indices(order)] = system.values
    return system


def _sweep(jacobi: Rotations, threshold: float) -> bool:
    """Rotate away each element that reaches the threshold, and say whether there was one."""
    rotation, diagonal = replayed(_rotation, jacobi.work.machine, 3), jacobi.diagonal
    rotated = False
    for i in range(jacobi.order - 1):
        row = jacobi.row(i)
        for j in range(i + 1, jacobi.order):
            if abs(row[j]) >= threshold:
                cosine, sine, diagonal[i], diagonal[j], element = rotation(diagonal[i], diagonal[j], row[j])
                jacobi.rotate(i, j, cosine, sine, element)
                row, rotated = jacobi.row(i), True
    return rotated


def _rotation(p: Real, q: Real, d: Real) -> tuple[Real, Real, Real, Real, Real]:
    """The cosine and sine that nearly clear d from the block [[p, d], [d, q]], and the new p, q and d."""
    x = store(p.machine.number("0.5") * (p - q))
    y = negated_if_negative(-d / sqrt(d * d + x * x), x)
    # Rounding can put y just past 1. IBM's libraries then took the root of the magnitude.
    sine = store(y / sqrt(2 * (1 + sqrt(abs(1 - y * y)))))
    sine2 = store(sine * sine)
    cosine = store(sqrt(1 - sine2))
    cosine2 = store(cosine * cosine)
    sine_cosine = store(sine * cosine)
    shift = store(2 * d * sine_cosine)
    new_p = p * cosine2 + q * sine2 - shift
    new_q = p * sine2 + q * cosine2 + shift
    return cosine, sine, new_p, new_q, (p - q) * sine_cosine + d * (cosine2 - sine2)


def _descending(values: list[float]) -> list[int]:
    """SSP's exchange sort. It is not stable, and the order of tied vectors depends on that."""
    ranking = list(range(len(values)))
    for i in range(len(values)):
        for j in range(i, len(values)):
            if values[ranking[i]] < values[ranking[j]]:
                ranking[i], ranking[j] = ranking[j], ranking[i]
    return ranking
