"""The SSP routines against IBM's own, compiled by FORTRAN G and by gfortran, word for word."""

import json

import numpy as np
import pytest
from support import VECTORS, in_a_job

from fortemu import MachineError, ssp
from fortemu.machines import Array, machine, total

EVENTS = {"underflow": 208, "divide": 209}
# Where gfortran went on with infinity or NaN, which ieee32 does not have
NOT_FINITE = {"corre.ieee32": 1, "multr.ieee32": 2}


class Words:
    def __init__(self, name):
        self.machine = machine(name)
        self.real = self.machine.from_word

    def vector(self, words):
        return self.machine.array(list(map(self.real, words)))

    def general(self, words, rows):
        return ssp.unpack(self.vector(words), rows, mode=0)

    def symmetric(self, words, order):
        return ssp.unpack(self.vector(words), order)


def same(got, expected):
    assert got.values.tolist() == expected.values.tolist()


def check_eigen(w, given, expected):
    values, vectors = system = ssp.eigen(w.symmetric(given["a"], given["n"]))
    same(values, w.symmetric(expected["a"], given["n"]).diagonal())
    same(ssp.pack(system.reduced), w.vector(expected["a"]))
    if "r" in expected:
        same(vectors, w.general(expected["r"], given["n"]))


def check_minv(w, given, expected):
    inverse, determinant, singular = inversion = ssp.minv(w.general(given["a"], given["n"]))
    same(inverse, w.general(expected["a"], given["n"]))
    assert determinant == w.real(expected["d"])
    assert not singular or determinant == 0
    for pivots, name in ((inversion.pivot_rows, "l"), (inversion.pivot_columns, "m")):
        assert [k + 1 for k in pivots] == [k for k in expected[name] if k > 0]


def check_nroot(w, given, expected):
    a, b = (w.general(given[name], given["m"]) for name in "ab")
    same(ssp.nroot(a, b, normalise=False).vectors, w.general(expected["a"], given["m"]))
    values, vectors = ssp.nroot(a, b)
    same(values, w.vector(expected["xl"]))
    same(vectors, w.general(expected["x"], given["m"]))


def check_corre(w, given, expected):
    moments = ssp.corre(w.general(given["x"], given["n"]), streamed=given["io"] == 0)
    same(moments.means, w.vector(expected["xbar"]))
    same(moments.deviations, w.vector(expected["std"]))
    same(moments.cross_products, w.general(expected["rx"], given["m"]))
    same(moments.correlations, w.symmetric(expected["r"], given["m"]))


def check_order(w, given, expected):
    predictors = [variable - 1 for variable in given["isave"][: given["k"]]]
    among, with_dependent = ssp.order(w.symmetric(given["r"], given["m"]), given["ndep"] - 1, predictors)
    same(among, w.general(expected["rx"], given["k"]))
    same(with_dependent, w.vector(expected["ry"]))


def check_multr(w, given, expected):
    *predictors, dependent = (variable - 1 for variable in given["isave"])
    squares = Array(np.diag(w.vector(given["d"]).values), w.machine)
    moments = ssp.Moments(w.vector(given["xbar"]), w.vector(given["std"]), squares, None)
    fit = ssp.multr(
        given["n"], moments, dependent, predictors, w.general(given["rx"], given["k"]), w.vector(given["ry"])
    )
    for got, name in zip([*fit[:3], w.machine.array(fit[3:])], ("b", "sb", "t", "ans")):
        same(got, w.vector(expected[name]))


def check_fmfp(w, given, expected):
    """Replay the recorded evaluations, checking every point that is asked for."""
    evaluations = iter(expected["evaluations"])

    def replay(flag):
        def function(x):
            recorded = next(evaluations)
            same(x, w.vector(recorded["x"]))
            assert recorded.get("iflag", flag) == flag
            return w.real(recorded["f"]), w.vector(recorded["g"])

        return function

    controls = {"estimate": w.real(given["est"]), "eps": w.real(given["eps"]), "limit": given["limit"]}
    form = "dissertation" if "kount" in expected else "stock"
    minimum = ssp.fmfp(replay(1), w.vector(given["x"]), form=form, probe=replay(0), **controls)
    same(minimum.x, w.vector(expected["x"]))
    assert (minimum.value, minimum.ier) == (w.real(expected["f"]), expected["ier"])
    assert minimum.iterations == expected.get("kount", minimum.iterations)
    same(minimum.metric[np.triu_indices(given["n"])], w.vector(expected["hessian"]))
    assert next(evaluations, None) is None


@pytest.mark.parametrize("file", sorted(VECTORS.glob("ssp/*.json")), ids=lambda file: file.stem)
def test_vectors(file):
    routine, name = file.stem.split(".")
    check = globals()[f"check_{routine.removesuffix('-scaling')}"]
    not_finite = 0
    for case in json.loads(file.read_text())["cases"]:
        arguments, events = (Words(name), case["in"], case["out"]), case.get("events", [])
        if {"divide", "nonfinite"} & set(events):
            with pytest.raises(MachineError):
                check(*arguments)
        if "nonfinite" in events:
            not_finite += 1
        else:
            _, heard = in_a_job(check, *arguments)
            assert name == "ieee32" or set(heard) == {EVENTS[event] for event in events}, case["name"]
    assert not_finite == NOT_FINITE.get(file.stem, 0)


@pytest.mark.parametrize("element", ["1E-25", "1E25"])
def test_eigen_stops_where_the_original_loops_for_ever(element):
    a = machine("ieee32").array([[0, element, "1E-20"], [element, 0, 0], ["1E-20", 0, 1]])
    with pytest.raises(MachineError, match="EIGEN"):
        ssp.eigen(a)


def test_only_the_dissertations_fmfp_loses_its_place():
    ieee = machine("ieee64")

    def cliff(x):
        """The slope leads to a flat spot that is higher than the start."""
        return (total(x) + 0, ieee.array([1])) if x[0] > 9 else (ieee.number(50), ieee.array([0]))

    def run(form):
        return ssp.fmfp(cliff, ieee.array([10]), estimate=0, eps=ieee.number("1E-3"), limit=5, form=form)

    assert (run("dissertation").x[0], run("dissertation").lost_its_place) == (-1, True)
    assert (run("corrected").x[0], run("corrected").lost_its_place) == (10, False)
