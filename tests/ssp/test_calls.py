"""The routines' arguments and results, as a Python user meets them."""

import doctest
import inspect
import re

import numpy as np
import pytest
from support import ROOT, in_a_job

from fortemu import OptionError, ssp
from fortemu.machines import machine, store, total
from fortemu.ssp import formula

S360 = machine("s360")
A = S360.array([[11, 12, 13], [21, 22, 23], [31, 32, 33]])
MOMENTS = ssp.corre(A)


@pytest.mark.parametrize(
    ("mode", "packed", "unpacked"),
    [
        (0, [11, 21, 31, 12, 22, 32, 13, 23, 33], A.values.tolist()),
        (1, [11, 12, 22, 13, 23, 33], [[11, 12, 13], [12, 22, 23], [13, 23, 33]]),
        (2, [11, 22, 33], [[11, 0, 0], [0, 22, 0], [0, 0, 33]]),
    ],
)
def test_storage_modes(mode, packed, unpacked):
    assert list(ssp.pack(A, mode=mode)) == packed
    for rows in (None, 3):
        assert ssp.unpack(S360.array(packed), rows, mode=mode).values.tolist() == unpacked


@pytest.mark.parametrize("mode", [0, 1, 2])
def test_packing_stores_and_shares_nothing(mode):
    third = machine("ibm1130").array([[1]]) / 3
    assert ssp.pack(third, mode=mode)[0] == ssp.unpack(third[0, :], mode=mode)[0, 0] == store(third)[0, 0]
    one = S360.array([[1]])
    ssp.pack(one, mode=mode)[0] = ssp.unpack(one[0, :], mode=mode)[0, 0] = 2
    assert one[0, 0] == 1


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        ("eigen(np.eye(2))", "must be an Array, not ndarray"),
        ("eigen(pack(A))", "unpack it first"),
        ("minv([[1]])", "must be an Array, not list"),
        ("minv(A[:2, :])", "square"),
        ("nroot(np.eye(3), A)", "a must be an Array"),
        ("nroot(A[:2, :2], A)", "one shape"),
        ("corre(np.eye(2))", "must be an Array"),
        ("corre(A[:0, :])", "of shape"),
        ("order(np.eye(2), 0, [1])", "must be an Array"),
        ("order(A, 3, [1])", "from 0 to 2"),
        ("order(A, 0, [-1])", "from 0 to 2"),
        ("order(A, 0, [1.0])", "must be an int"),
        ("order(A, 0, 1)", "list of ints"),
        ("multr(3, A, 0, [1], A[:1, :1], A[0, :1])", "what corre returns"),
        ("multr(3.0, MOMENTS, 0, [1], A[:1, :1], A[0, :1])", "count must be an int"),
        ("multr(3, MOMENTS, -1, [1], A[:1, :1], A[0, :1])", "from 0 to 2"),
        ("multr(3, MOMENTS, 0, [1], A, A[0, :])", "each of the 1 predictors"),
        ("pack(A[:2, :])", "square"),
        ("pack(A, mode=3)", "storage mode"),
        ("unpack(A)", "must be a vector"),
        ("unpack(A[0, :2])", "2 elements do not make a square matrix"),
        ("unpack(A[0, :], 3)", "do not make a matrix of 3 rows"),
        ("unpack(A[0, :], mode=0)", "do not make a square matrix"),
        ("unpack(A[0, :], 2, mode=0)", "do not make"),
        ("unpack(A[0, :], 0, mode=0)", "do not make"),
        ("unpack(A[0, :], -3)", "do not make"),
    ],
)
def test_wrong_arguments(call, complaint):
    with pytest.raises(OptionError, match=complaint):
        eval(call, vars(ssp) | {"np": np, "A": A, "MOMENTS": MOMENTS})


def test_flush_zeroes_the_tiny_elements_of_nroots_vectors():
    a, b = S360.array([[2, 0], [0, 1]]), S360.array([[1, 0], [0, 1]])
    a[0, 1] = a[1, 0] = S360.number("1E-37")
    assert [np.count_nonzero(ssp.nroot(a, b, flush=flush).vectors.values) for flush in (False, True)] == [4, 2]
    a[0, 1] = a[1, 0] = S360.number("1E-33")
    assert np.count_nonzero(ssp.nroot(a, b, flush=True).vectors.values) == 4


def test_minv_meets_no_error_that_the_original_did_not():
    """The pivot's column takes no part in the elimination, where what rounding left of it would underflow."""
    assert in_a_job(ssp.minv, S360.array([["3E-75", 0], ["1E-75", "2E-75"]]))[1] == [208]  # the determinant's


def test_nroot_meets_the_errors_of_one_triangle():
    a, b = S360.array([["1E-45"] * 2] * 2), S360.identity(2) * S360.number("1E40")
    assert in_a_job(ssp.nroot, a, b)[1] == [208] * 3


@pytest.mark.parametrize(("size", "event"), [("1E40", 207), ("1E-41", 208)])
def test_corre_meets_the_errors_of_one_triangle(size, event):
    """Two observations make six products. Overflow goes on into three sums, and three products of their roots."""
    _, events = in_a_job(ssp.corre, S360.array([[size, size], [f"-{size}", f"-{size}"], [0, 0], [0, 0]]))
    assert events == [event] * (6 + 3 + 3 if event == 207 else 6)


def test_the_manual_gives_each_true_signature_and_every_field():
    manual = (ROOT / "docs/numbers.md").read_text("utf-8")
    for thing in (getattr(ssp, name) for name in ssp.__all__):
        if inspect.isfunction(thing):
            signature = inspect.signature(thing)
            plain = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
            assert f"`{thing.__name__}{inspect.Signature(plain)}`".replace("'", '"') in manual
        for field in getattr(thing, "_fields", ()):
            assert re.search(rf"`\.{field}`", manual), field


def test_the_example_of_a_replayed_formula():
    assert doctest.testmod(formula) == (0, 3)


def test_fmfp_ends_with_the_inverse_of_the_second_derivatives():
    ieee = machine("ieee64")
    curvature = ieee.array([[2, 1], [1, 4]])
    found = ssp.fmfp(
        lambda x: (total(x * (curvature @ x)) / 2, curvature @ x),
        ieee.array([3, -2]),
        estimate=0,
        eps=ieee.number("1E-9"),
        limit=3,
        form="corrected",
    )
    assert found.metric.values == pytest.approx(np.linalg.inv(curvature.values))
