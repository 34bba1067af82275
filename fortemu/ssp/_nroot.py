"""NROOT: eigenvalues and eigenvectors of B**-1 * A, where both are symmetric and B is positive definite."""

import numpy as np

from fortemu.errors import OptionError, routine, switch
from fortemu.machines import Array, sqrt, store, total
from fortemu.ssp._eigen import Eigensystem, eigen
from fortemu.ssp.checks import require_square
from fortemu.ssp.triangles import symmetric_product
from fortemu.trace import Trace


@routine("NROOT")
def nroot(
    a: Array, b: Array, *, normalise: bool = True, flush: bool = False, trace: Trace | None = None
) -> Eigensystem:
    """The eigenvalues, largest first, and the eigenvectors, as columns of unit length.

    ITERIM's copy differs in two ways. It can leave the vectors X scaled so that X'BX = I
    (`normalise=False`), and it sets elements below 1E-35 to zero before normalising (`flush=True`).
    A matrix B that is not positive definite gives a wrong answer, as in the original.
    """
    if require_square(a, "a") != require_square(b, "b"):
        raise OptionError(f"a and b must have one shape, not {a.shape} and {b.shape}")
    normalise, flush = switch("normalise", normalise), switch("flush", flush)
    b_values, b_vectors = eigen(b, trace=trace)
    whitening = store(b_vectors * store(1 / sqrt(abs(b_values))))
    whitened = eigen(symmetric_product(whitening.T @ a, whitening), trace=trace)
    vectors = whitening @ whitened.vectors
    if normalise:
        if flush:
            vectors[np.abs(vectors.values) < float(a.machine.number("1.0E-35"))] = 0
        vectors = store(vectors / sqrt(total(vectors * vectors, axis=0)))
    system = Eigensystem(whitened.values, vectors)
    system.reduced = whitened.reduced
    return system
