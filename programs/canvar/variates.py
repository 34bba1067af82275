"""The canonical variates: the roots and vectors of |among - z * within| = 0."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.machines import Array, Real, sqrt, total
from fortemu.programs.canvar.deck import Matrices
from fortemu.programs.canvar.hdiag import hdiag
from fortemu.trace import Trace


class Variates(NamedTuple):
    roots: Array
    vectors: Array  # V'WV = I
    normalised: Array  # of unit length


@routine("EIGGEN")
def solve(matrices: Matrices, trace: Trace | None) -> Variates:
    within_roots, within_vectors = hdiag(matrices.within, trace)
    whitening = within_vectors * (1 / sqrt(abs(within_roots)))
    roots, whitened_vectors = hdiag(whitening.T @ matrices.among @ whitening, trace)
    vectors = whitening @ whitened_vectors
    return Variates(roots, vectors, vectors / sqrt(total(vectors**2, axis=0)))


def pooled_covariances(matrices: Matrices) -> Array:
    return matrices.within / (matrices.observations - len(matrices.means))


@routine("STAND")
def adjust(vectors: Array, matrices: Matrices, variance: Real, corrected: bool) -> tuple[Array, Real]:
    """Scale each vector to unit variance within groups; return them, and the last variance.

    The original never clears its two sums. So variate k comes out too small by the root of k, and
    `variance` (DEN) even carries over from the job before.
    """
    machine = vectors.machine
    covariances = pooled_covariances(matrices)
    image = machine.zeros(len(vectors))  # XM
    variances = []
    for vector in vectors.T.rows():
        if corrected:
            image, variance = machine.zeros(len(vectors)), machine.number(0)
        image = total(covariances * vector, axis=1, start=image)
        variance = total(image * vector, start=variance)
        variances.append(variance)
    return vectors / sqrt(machine.array(variances)), variance
