"""QR and the singular value decomposition, on any machine's numbers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fortemu.machines import Array, sqrt, total

MOST_SWEEPS = 60


class NoConvergence(Exception):
    pass


class Svd(NamedTuple):
    left: Array
    values: Array  # falling
    right: Array


def qr(matrix: Array) -> tuple[Array, Array]:
    """Householder's method, for a matrix with no more columns than rows. Q has the same shape."""
    machine, (rows, columns) = matrix.machine, matrix.shape
    r, q = matrix.copy(), machine.zeros(rows, columns)
    q[:columns] = machine.identity(columns)
    reflections = []
    for k in range(columns):
        length = sqrt(total(r[k:, k] ** 2))
        if length == 0:
            continue
        normal = r[k:, k] / (length if r[k, k] >= 0 else -length)
        normal[0] = normal[0] + 1
        _reflect(r[k:, k:], normal)
        reflections.append((k, normal))
    for k, normal in reversed(reflections):
        _reflect(q[k:, k:], normal)
    return q, Array(np.triu(r.values[:columns]), machine)


def _reflect(block: Array, normal: Array) -> None:
    block[...] = block - normal[:, None] * (normal @ block / normal[0])


def solve_triangular(r: Array, right_sides: Array) -> Array:
    solution = right_sides.copy()
    for k in reversed(range(len(r))):
        solution[k, :] = (solution[k, :] - r[k, k + 1 :] @ solution[k + 1 :]) / r[k, k]
    return solution


def svd(matrix: Array) -> Svd:
    """Hestenes' one-sided Jacobi method: rotate pairs of columns until all are orthogonal."""
    machine, (rows, columns) = matrix.machine, matrix.shape
    if rows < columns:
        right, values, left = svd(matrix.T)
        return Svd(left, values, right)
    work = machine.zeros(rows + columns, columns)  # the matrix above the right vectors
    work[:rows], work[rows:] = matrix, machine.identity(columns)
    noise = machine.epsilon**2 * float(total(matrix**2))
    for _ in range(MOST_SWEEPS):
        if not sum(_rotate(work, rows, first, second, noise) for first, second in _rounds(columns)):
            break
    else:
        raise NoConvergence
    values = sqrt(total(work[:rows] ** 2, axis=0))
    falling = np.argsort(-values.values, kind="stable")
    left, r = qr(work[:rows, falling])  # which gives unit vectors even for a value of zero
    return Svd(left.with_signs(np.where(r.values.diagonal() < 0, -1, 1)), values[falling], work[rows:, falling])


def _rounds(count: int) -> Iterator[tuple[list[int], list[int]]]:
    """Every pair once, in rounds of pairs that share no column and so can turn together."""
    for round_number in range(count):
        pairs = [(i, j) for i in range(count) if i < (j := (round_number - i) % count)]
        if pairs:
            yield [i for i, _ in pairs], [j for _, j in pairs]


def _rotate(work: Array, rows: int, first: list[int], second: list[int], noise: float) -> bool:
    u, v = work[:rows, first], work[:rows, second]
    alpha, beta, gamma = total(u * u, axis=0), total(v * v, axis=0), total(u * v, axis=0)
    tolerance = 4 * rows * work.machine.epsilon
    skew = np.abs(gamma.values) > tolerance * np.sqrt(alpha.values) * np.sqrt(beta.values)
    skew &= np.minimum(alpha.values, beta.values) > noise
    if not skew.any():
        return False
    zeta = (beta[skew] - alpha[skew]) / (2 * gamma[skew])
    tangent = (1 / (abs(zeta) + sqrt(1 + zeta**2))).with_signs(np.where(zeta.values < 0, -1, 1))
    cosine = 1 / sqrt(1 + tangent**2)
    sine = cosine * tangent
    left, right = np.array(first)[skew], np.array(second)[skew]
    u, v = work[:, left], work[:, right]
    work[:, left], work[:, right] = cosine * u - sine * v, sine * u + cosine * v
    return True
