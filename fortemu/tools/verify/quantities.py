"""Every quantity that the dissertation quotes for one example, computed now and found by its label."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import combinations

import numpy as np

from fortemu.machines import Array, Floats, machine
from fortemu.programs.scaling import canonical, tape10
from fortemu.programs.scaling.cpcm import sign_patterns
from fortemu.programs.scaling.elimination import gauss_jordan
from fortemu.programs.spans import spans_of
from fortemu.result import Result
from fortemu.runner import run
from fortemu.tools.decks import sample_deck
from fortemu.units.tape import Tape, tape_from_text

Quantities = dict[str, Floats | float]


def _by_set(name: str, values: Iterable[Floats | float]) -> Quantities:
    return {f"{name}{number}": value for number, value in enumerate(values, 1)}


class Example:
    """One example, run as its figures show that the author ran it."""

    def __init__(self, number: str, machine_name: str) -> None:
        self._number = number
        self._deck = sample_deck(f"scaling/ex{number.replace('.', '')}")
        self._machine = machine(machine_name)
        self._known: dict[str, Quantities] = {}

    def value(self, source: str, label: str) -> float:
        """`source` names the run: a program, `icw-average`, or `start 0.5`. A label is like `E12 (1,3)`."""
        if source not in self._known:
            self._known[source] = self._source(source)()
        name, _, subscripts = label.partition(" (")
        index = tuple(int(subscript) - 1 for subscript in subscripts.rstrip(")").split(",") if subscript)
        return float(np.asarray(self._known[source][name])[index])

    def _source(self, source: str) -> Callable[[], Quantities]:
        if source.startswith("start "):
            start = source.removeprefix("start ")
            return lambda: self._minimum(self._next("fpm", self._cer.tape, start=start, fmfp="early"))
        return {
            "deck": self._table,
            "cer": self._table,
            "icw": lambda: _by_set("regression weights ", self._icw("regression").values.weights),
            "icw-average": lambda: _by_set("average weights ", self._icw("average").values.weights),
            "fpm": lambda: self._minimum(self._fpm),
            "cpcm": lambda: self._canonical() | self._inverses(),
            "rte": lambda: _by_set("w", self._next("rte", self._fpm.tape).values.scales),
        }[source]

    def _next(self, program: str, tape: str | None, **options: str) -> Result:
        return run(program, machine=self._machine.name, tape=tape, **options)  # type: ignore[arg-type]

    @cached_property
    def _cer(self) -> Result:
        return run("cer", self._deck, machine=self._machine.name)

    def _icw(self, method: str) -> Result:
        return self._next("icw", self._cer.tape, method=method)

    @cached_property
    def _fpm(self) -> Result:
        started = self._icw("canonical-multiple" if self._number == "6.5" else "average")
        return self._next("fpm", started.tape, fmfp="early")

    @cached_property
    def _tape_for_cpcm(self) -> Tape:
        """In example 6.4 alone, cpcm had R as six printed digits, and not as the 1130's exact values."""
        tape, machine = tape_from_text(self._fpm.tape or "", self._machine), self._machine
        if self._number == "6.4" and not machine.has_tape:
            problem = tape10.read(tape)
            texts = [[machine.write_e(x, 20, 6).replace("E ", "E") for x in row] for row in problem.r.values.tolist()]
            tape10.write(tape, problem._replace(r=machine.array(texts)))
        return tape

    def _minimum(self, fpm: Result) -> Quantities:
        return _by_set("a", fpm.values.weights) | {"iterations": fpm.values.iterations}

    def _table(self) -> Quantities:
        values = self._cer.values
        counts, levels = values.counts, list(values.counts.shape)
        found = _by_set("n", values.totals) | _by_set("T", values.conditional_inverses)
        found |= {"cell": counts, "n": counts.sum()}
        of_levels, of_weights = spans_of(levels), spans_of([count - 1 for count in levels])
        for i, j in tape10.blocks(len(levels)):
            found[f"E{i + 1}{j + 1}"] = values.cross_products[of_levels[i], of_levels[j]]
            found[f"R{i + 1}{j + 1}"] = values.correlations[of_weights[i], of_weights[j]]
            found[f"table {i + 1}x{j + 1}"] = counts.sum(axis=tuple(set(range(len(levels))) - {i, j}))
        return found

    def _canonical(self) -> Quantities:
        problem = tape10.read(self._tape_for_cpcm)
        found: Quantities = {}
        for i, j in combinations(range(problem.sets), 2):
            pair, a, b = canonical.partial(problem, i, j), i + 1, j + 1
            assert pair.largest
            blocks = {f"{a}{a}": pair.r11, f"{a}{b}": pair.r12, f"{b}{b}": pair.r22}
            found |= {f"R*{name}|{a}{b}": block.values for name, block in blocks.items()}
            found[f"T*|{a}{b}"] = pair.whitening.values
            found |= _root(f"U{a}{b}", f"partial correlation {a}{b}", pair.largest)
        for i in range(problem.sets):
            found |= _root(f"V{i + 1}", f"multiple correlation {i + 1}", canonical.multiple(problem, i).largest)
        return found

    def _inverses(self) -> Quantities:
        values = self._next("cpcm", self._tape_for_cpcm.text()).values
        found: Quantities = {"partial matrix": values.partial_correlations}
        for name, matrix in (("Q", values.approximate_inverse), ("P", values.correlations)):
            patterns = sign_patterns(Array(matrix, self._machine))
            for suffix, signed in zip(("", " all-", " all+", " all+ but 12"), patterns):
                inverse, determinant, *_ = gauss_jordan(signed)
                label = name + suffix
                found |= {label: signed.values, f"inv {label}": inverse.values}
                found |= {f"det {label}": float(determinant), f"1/det {label}": float(1 / determinant)}
        return found


def _root(matrix: str, correlation: str, largest: canonical.LargestRoot) -> Quantities:
    return {
        matrix: largest.matrix.values,
        f"root {matrix}": float(largest.root),
        f"vector {matrix}": largest.vector.values,
        correlation: float(largest.correlation),
    }
