"""IBM's argument lists and packed storage, for the seven routines of fortemu.ssp. Arguments have IBM's names."""

import numpy as np

from fortemu import ssp
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import fail
from fortemu.fortran.runtime.routines import Routines, Site
from fortemu.fortran.storage import WORD, Reference
from fortemu.fortran.types import INTEGER, REAL, Type, Value
from fortemu.machines import Array, Real
from fortemu.ssp._storage import DIAGONAL, GENERAL, SYMMETRIC


class Package:
    def __init__(self, routines: Routines, name: str) -> None:
        self._routines = routines
        self._name = name
        self._machine = routines.storage.words.machine

    def _load(self, name: str, type_: Type, argument: Reference, count: int) -> list[Value]:
        _, start, extent = argument
        if start + WORD * count > extent.area_end:
            fail(f"{self._name} needs {count} elements in its {name}, but is given {extent.name} of {extent.owner}")
        self._routines.charge(count)
        access, load = Access(f"{self._name}'s {name}", type_), self._routines.guards.load_at
        return [load(access, argument, address) for address in range(start, start + WORD * count, WORD)]

    def _store(self, name: str, argument: Reference, *values: Array | Real | int) -> None:
        """An Array goes by columns."""
        flat = [
            x for each in values for x in (each.to_numpy().T.ravel().tolist() if isinstance(each, Array) else [each])
        ]
        for position, value in enumerate(flat):
            access = Access(f"{self._name}'s {name}", INTEGER if isinstance(value, int) else REAL)
            value = value if isinstance(value, int) else self._machine.cut(float(value))
            self._routines.guards.store_at(value, access, argument, argument[1] + WORD * position)

    def _integer(self, name: str, argument: Reference) -> int:
        value: int = self._load(name, INTEGER, argument, 1)[0]
        return value

    def _size(self, name: str, argument: Reference) -> int:
        if (size := self._integer(name, argument)) < 1:
            fail(f"{self._name} is given {size} for its {name}, which must be positive")
        return size

    def _vector(self, name: str, argument: Reference, count: int) -> Array:
        return Array(np.array([float(x) for x in self._load(name, REAL, argument, count)]), self._machine)

    def _square(self, name: str, argument: Reference, order: int, mode: int = GENERAL) -> Array:
        return ssp.unpack(self._vector(name, argument, order * (order + 1) // 2 if mode else order**2), mode=mode)

    def _variables(self, name: str, argument: Reference, count: int, most: int | None = None) -> list[int]:
        """From 0."""
        numbers = self._load(name, INTEGER, argument, count)
        if wrong := [number for number in numbers if number < 1 or number > (most or number)]:
            fail(f"{self._name} finds {wrong[0]} in its {name}, which is not the number of a variable")
        return [number - 1 for number in numbers]

    def eigen(self, a: Reference, r: Reference, n: Reference, mv: Reference) -> None:
        found = ssp.eigen(self._square("A", a, self._size("N", n), SYMMETRIC))
        self._store("A", a, ssp.pack(found.reduced))
        if self._integer("MV", mv) != 1:
            self._store("R", r, found.vectors)

    def minv(self, a: Reference, n: Reference, d: Reference, rows: Reference, columns: Reference) -> None:
        found = ssp.minv(self._square("A", a, self._size("N", n)))
        self._store("A", a, found.inverse)
        self._store("D", d, found.determinant)
        self._store("L", rows, *(row + 1 for row in found.pivot_rows))
        self._store("M", columns, *(column + 1 for column in found.pivot_columns))

    def nroot(self, m: Reference, a: Reference, b: Reference, xl: Reference, x: Reference) -> None:
        order = self._size("M", m)
        columns = [self._vector("B", (0, b[1] + WORD * order * j, b[2]), j + 1) for j in range(order)]  # the upper half
        upper = Array(np.concatenate([column.to_numpy() for column in columns]), self._machine)
        found = ssp.nroot(self._square("A", a, order), ssp.unpack(upper))
        self._store("XL", xl, found.values)
        self._store("X", x, found.vectors)

    def corre(self, *arguments: Reference) -> None:
        n, m, io, x, xbar, std, rx, r, b, d, _ = arguments
        count, variables, is_streamed = self._size("N", n), self._size("M", m), self._integer("IO", io) == 0
        if is_streamed:
            rows = []
            for _ in range(count):
                self._routines.call_by_name("DATA", "CORRE's IO is 0, so it calls DATA for each observation", m, d)
                rows.append(self._vector("D", d, variables))
            observations = self._machine.array(rows)
        else:
            observations = ssp.unpack(self._vector("X", x, count * variables), count, mode=GENERAL)
        found = ssp.corre(observations, streamed=is_streamed)
        self._store("XBAR", xbar, found.means)
        self._store("STD", std, found.deviations)
        self._store("RX", rx, found.cross_products)
        self._store("R", r, ssp.pack(found.correlations))
        self._store("B", b, found.cross_products.diagonal())

    def order(self, *arguments: Reference) -> None:
        m, r, ndep, k, isave, rx, ry = arguments
        most, count = self._size("M", m), self._size("K", k)
        predictors, (dependent,) = self._variables("ISAVE", isave, count, most), self._variables("NDEP", ndep, 1, most)
        found = ssp.order(self._square("R", r, max(dependent, *predictors) + 1, SYMMETRIC), dependent, predictors)
        self._store("RX", rx, found.among_predictors)
        self._store("RY", ry, found.with_dependent)
        self._store("ISAVE", isave, *(variable + 1 for variable in (*predictors, dependent)))

    def multr(self, *arguments: Reference) -> None:
        n, k, xbar, std, d, rx, ry, isave, b, sb, t, ans = arguments
        count = self._size("K", k)
        *predictors, dependent = self._variables("ISAVE", isave, count + 1)
        used = max(dependent, *predictors) + 1
        means, deviations, squares = (self._vector(*each, used) for each in (("XBAR", xbar), ("STD", std), ("D", d)))
        products = ssp.unpack(squares, mode=DIAGONAL)
        moments = ssp.Moments(means, deviations, products, products)  # MULTR looks at no correlation of these
        inverse, with_dependent = self._square("RX", rx, count), self._vector("RY", ry, count)
        found = ssp.multr(self._size("N", n), moments, dependent, predictors, inverse, with_dependent)
        self._store("B", b, found.coefficients)
        self._store("SB", sb, found.standard_errors)
        self._store("T", t, found.t_values)
        self._store("ANS", ans, *(self._machine.number(x) if isinstance(x, int) else x for x in found[3:]))

    def fmfp(self, *arguments: Reference) -> None:
        funct, n, x, f, g, est, eps, limit, ier, h = arguments
        size = self._size("N", n)

        def function(point: Array) -> tuple[Real, Array]:
            self._store("X", x, point)
            self._routines.call(Site("FMFP's FUNCT", None), funct, n, x, f, g)
            return self._vector("F", f, 1)[0], self._vector("G", g, size)

        estimate, tolerance = self._vector("EST", est, 1)[0], self._vector("EPS", eps, 1)[0]
        start, most = self._vector("X", x, size), max(1, self._integer("LIMIT", limit))
        found = ssp.fmfp(function, start, estimate=estimate, eps=tolerance, limit=most)
        self._store("X", x, found.x)
        self._store("F", f, found.value)
        self._store("G", g, found.gradient)
        self._store("IER", ier, found.ier)
        rows = (found.metric[row, row:] for row in range(size))
        self._store("H", (0, h[1] + WORD * 3 * size, h[2]), *rows)  # after three work vectors
