"""HDIAG: Jacobi's method, always rotating away the largest element. It is not SSP's EIGEN."""

from fortemu.errors import routine
from fortemu.machines import Array, Real, sqrt
from fortemu.machines.functions import negated_if_negative
from fortemu.ssp import Eigensystem
from fortemu.ssp.formula import replayed
from fortemu.ssp.jacobi import Rotations
from fortemu.trace import Trace

PRECISION = "7.450580596E-9"  # RAP, 2**-27


class RowMaxima:
    """X and IQ: each row's largest element right of the diagonal.

    The original's bookkeeping can keep a value that a rotation has since shrunk. That decides the order of
    the rotations, and so the last digits, which is why this is not a plain search.
    """

    def __init__(self, jacobi: Rotations) -> None:
        self._jacobi = jacobi
        self.sizes, self.columns = [0.0] * jacobi.order, [0] * jacobi.order
        for i in range(jacobi.order - 1):
            self._search(i, self._magnitudes(i))

    def largest(self) -> tuple[float, int, int]:
        i = self.sizes.index(max(self.sizes))
        return self.sizes[i], i, self.columns[i]

    def before_rotation(self, p: int, q: int) -> None:
        for i, column in enumerate(self.columns[:-1]):
            if column in (p, q) and i not in (p, q):
                row = self._magnitudes(i)
                row[column] = 0.0
                self._search(i, row)
        self.sizes[p] = self.sizes[q] = 0.0

    def after_rotation(self, p: int, q: int) -> None:
        sizes, columns = self.sizes, self.columns
        for k in (p, q):
            row = self._magnitudes(k)
            for i in range(k):
                if sizes[i] < row[i]:
                    sizes[i], columns[i] = row[i], k
            if largest := max(row[k + 1 :], default=0.0):
                sizes[k], columns[k] = largest, row.index(largest, k + 1)  # here the first of equals

    def _magnitudes(self, i: int) -> list[float]:
        return list(map(abs, self._jacobi.row(i)))

    def _search(self, i: int, row: list[float]) -> None:
        self.sizes[i] = max(row[i + 1 :])
        self.columns[i] = len(row) - 1 - row[::-1].index(self.sizes[i])  # the last of equals


@routine("HDIAG")
def hdiag(matrix: Array, trace: Trace | None) -> Eigensystem:
    """Each rotation puts the larger root first, which as a rule leaves them in falling order."""
    jacobi = Rotations("HDIAG", matrix, trace)
    maxima = RowMaxima(jacobi)
    machine, diagonal = matrix.machine, jacobi.diagonal
    rotation, precision = replayed(_rotation, machine, 3), machine.number(PRECISION)
    negligible = float("inf")  # HDTEST
    while True:
        size, p, q = maxima.largest()
        if size <= negligible or negligible == 0:
            negligible = float(min(abs(jacobi.roots())) * precision)
        if size <= negligible:
            return Eigensystem(jacobi.roots(), jacobi.vectors())
        cosine, sine, diagonal[p], diagonal[q] = rotation(diagonal[p], diagonal[q], jacobi.row(p)[q])
        if diagonal[p] < diagonal[q]:  # a quarter turn more exchanges them
            diagonal[p], diagonal[q] = diagonal[q], diagonal[p]
            cosine, sine = abs(sine), cosine if sine < 0 else -cosine
        maxima.before_rotation(p, q)
        jacobi.rotate(p, q, cosine, -sine, 0.0)
        maxima.after_rotation(p, q)


def _rotation(a: Real, b: Real, d: Real) -> tuple[Real, Real, Real, Real]:
    """The cosine and sine that clear d from the block [[a, d], [d, b]], and the new a and b."""
    gap, twice_d = a - b, 2 * d
    tangent = negated_if_negative(twice_d, gap) / (abs(gap) + sqrt(gap * gap + 4 * (d * d)))
    cosine = 1 / sqrt(1 + tangent * tangent)
    cosine2 = cosine * cosine
    new_a = cosine2 * (a + tangent * (twice_d + tangent * b))
    new_b = cosine2 * (b - tangent * (twice_d - tangent * a))
    return cosine, tangent * cosine, new_a, new_b
