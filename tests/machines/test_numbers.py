"""Reals and Arrays as a Python user meets them."""

import copy
import operator
import pickle
import runpy
from functools import partial

import numpy as np
import pytest

from fortemu import OptionError
from fortemu.machines import NAMES, alog, alog10, exp, machine, product, sqrt, store, total
from fortemu.machines.s360 import arrays

S360 = machine("s360")
RELATIONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]
on_every_machine = pytest.mark.parametrize("computer", list(map(machine, NAMES)), ids=NAMES)


@on_every_machine
@pytest.mark.parametrize("kind", [np.int8, np.int64, np.uint16])
def test_numpy_integers_are_ints(computer, kind):
    for x in (computer.number("-1.1"), computer.array(["-1.1", "2.7"])):
        for operation in (operator.pow, operator.add, operator.truediv, lambda x, n: n * x, lambda x, n: n - x):
            for n in (3, 9):
                assert np.all(operation(x, kind(n)) == operation(x, n))
    assert computer.number(kind(3)) == computer.from_integer(kind(3)) == kind(3)


@on_every_machine
def test_an_array_to_a_real_power(computer):
    a, half = computer.array([[2, 3], [5, 7]]), computer.number("0.5")
    assert (a**half).values.tolist() == [[(x**half).value for x in row] for row in a.rows()]


@pytest.mark.parametrize("relation", RELATIONS)
def test_arrays_compare_as_numpys_do(relation):
    a, b = np.array([[1, 2, 3], [3, 2, 1]]), np.array([3, 2, 2])
    for ours, plain in [(S360.array(b), b), (S360.number(2), 2), (2, 2), (np.int64(2), 2)]:
        assert relation(S360.array(a), ours).tolist() == relation(a, plain).tolist()
        assert relation(ours, S360.array(a)).tolist() == relation(plain, a).tolist()


@pytest.mark.parametrize("operation", [*RELATIONS, operator.pow])
def test_floats_are_refused_in_comparisons_and_powers(operation):
    for ours in (S360.number("1.1"), S360.array(["1.1"])):
        for stranger in (1.1, 2.0, np.float32(1.1), np.array([1.1])):
            for operands in ((ours, stranger), (stranger, ours)):
                with pytest.raises(TypeError):
                    operation(*operands)


def test_other_things_are_merely_unequal():
    for ours in (S360.number(1), S360.array([1, 2])):
        assert (ours == "1", ours != None, ours in {ours}) == (False, True, True)  # noqa: E711
    assert S360.number("0.5") == machine("ieee32").number("0.5")


@pytest.mark.parametrize("function", [sqrt, alog, alog10, exp, store, total, product])
def test_functions_say_what_they_need(function):
    for stranger in (2.0, np.ones(2)):
        with pytest.raises(TypeError, match="Array"):
            function(stranger)


@pytest.mark.parametrize("axis", range(-3, 3))
def test_total_takes_numpys_axes(axis):
    a = np.arange(24).reshape(2, 3, 4)
    assert total(S360.array(a), axis).values.tolist() == a.sum(axis).tolist()
    assert total(S360.array(a), axis, start=5).values.tolist() == (a.sum(axis) + 5).tolist()
    assert total(S360.array(a), start=5) == a.sum() + 5


def test_a_product_of_more_than_matrices_is_refused():
    with pytest.raises(ValueError, match="cannot multiply"):
        S360.zeros(2, 2, 2) @ S360.zeros(2, 2)


def test_numpy_gets_a_stored_copy_in_the_same_shape():
    thirds = machine("ibm1130").array([[1, 2, 4], [5, 7, 8]]) / 3
    assert np.asarray(thirds).tolist() == store(thirds).values.tolist() != thirds.values.tolist()
    a = S360.array([1, 2])
    np.asarray(a)[0] = 0.1
    assert a[0] == 1
    with pytest.raises(TypeError):
        np.sum(a)


@on_every_machine
@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_still_mixes_with_its_original(computer, duplicate):
    for x in (computer.number(1) / 3, computer.array([1, 2]) / 3):
        assert np.all(duplicate(x) + x == x + x)


@pytest.mark.parametrize(
    ("name", "word"),
    [
        ("s360", "C1180000"),
        ("ibm1130", "A0000081"),
        ("cdc3600", "5776177777777777"),
        ("ieee32", "BFC00000"),
        ("ieee64", "BFF8000000000000"),
    ],
)
def test_a_word_can_be_typed_in(name, word):
    computer = machine(name)
    for form in (word, f" {word[:4]} {word[4:].lower()}", int(word, computer.word_radix)):
        assert float(computer.from_word(form)) == -1.5
    for x in computer.array(["0", "-1.5", "0.1", "0.4", "0.7", "-1E-30", "3E30"]):
        assert computer.from_word(computer.word(x)) == x
    assert computer.word(-1.5) == word


@pytest.mark.parametrize("name", ["s360", "ieee32"])
def test_minus_zero_keeps_its_sign(name):
    assert machine(name).word(machine(name).from_word("80000000")) == "80000000"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("s360", ["4110", "411000000", "4110000G", "-1100000", "0x110000", "00000001", 1 << 32, -1, 1.0, None]),
        ("cdc3600", ["2001800000000000"]),
        ("ieee32", ["7F800000", "7FC00000"]),
        ("ieee64", ["FFF0000000000000", "7FF8000000000000", "3F800000"]),
        ("ibm1130", ["00000100", "800000FF"]),
    ],
)
def test_what_is_not_a_word_is_refused(name, words):
    for word in words:
        with pytest.raises(OptionError, match=name):
            machine(name).from_word(word)


def test_system_360s_tables_do_not_depend_on_numpys_default_integer(monkeypatch):
    """It has 32 bits in numpy 1.26 on Windows, where masks made from it would turn numbers to zero."""
    monkeypatch.setattr(np, "arange", partial(np.arange, dtype=np.int32))
    narrow = runpy.run_path(arrays.__file__)
    tables = {name: table for name, table in narrow.items() if isinstance(table, np.ndarray) and table.dtype != bool}
    assert len(tables) == 10
    for name, table in tables.items():
        assert (table.itemsize, table.tolist()) == (8, getattr(arrays, name).tolist()), name
