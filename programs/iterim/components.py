"""ORTHON: replace the variables by uncorrelated principal components, each of unit length."""

from itertools import accumulate
from typing import NamedTuple

from fortemu.errors import routine
from fortemu.machines import Array, Real, sqrt, store, total
from fortemu.programs.iterim.deck import Control
from fortemu.ssp import Moments, eigen
from fortemu.trace import Trace


class Spectrum(NamedTuple):
    """Eigenvalues and their shares, in per cent."""

    roots: Array
    trace: Real
    shares: Array
    cumulative: Array


class Components(NamedTuple):
    spectrum: Spectrum
    vectors: Array
    kept: int


def spectrum_of(roots: Array) -> Spectrum:
    trace = total(roots)
    shares = store(100 * roots / trace)
    return Spectrum(roots, trace, shares, roots.machine.array(list(accumulate(shares))))


@routine("ORTHON", "the variances are all zero, or too large or small for this machine", "the components")
def principal_components(matrix: Array, control: Control, trace: Trace | None) -> Components:
    """Of C, the matrix of correlations or covariances."""
    machine = matrix.machine
    roots, vectors = eigen(matrix, trace=trace)
    spectrum = spectrum_of(roots)
    most, leeway, least = control.most_variance, machine.number(".01"), machine.number(".001")
    wanted = sum(
        (so_far <= most or so_far - most < leeway) and share >= least
        for share, so_far in zip(spectrum.shares, spectrum.cumulative)
    )
    return Components(spectrum, vectors, min(wanted, control.most_components))


def loadings(components: Components, moments: Moments, control: Control) -> Array:
    """The correlations of the variables, in rows, with the components."""
    roots, deviations = components.spectrum.roots, moments.deviations
    result = roots.machine.zeros(len(roots), len(roots))
    positive = roots.values > 0
    result[:, positive] = components.vectors[:, positive] * sqrt(roots[positive])
    varies = deviations.values > 0
    if control.use_covariances:
        result[varies] = result[varies] / deviations[varies, None]
    result[~varies] = 0
    return result


@routine("ORTHON", "a component has no variance", "the whole job")
def orthonormal_scores(data: Array, components: Components, moments: Moments, control: Control) -> Array:
    centred = data - moments.means
    if not control.use_covariances:
        centred = centred / moments.deviations
    kept = slice(components.kept)
    lengths = sqrt(data.machine.number(control.items - 1)) * sqrt(components.spectrum.roots[kept])
    return centred @ components.vectors[:, kept] / lengths
