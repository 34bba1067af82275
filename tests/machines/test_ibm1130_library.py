"""FORTRAN's view of the IBM 1130, against its own library under SIMH. All 31 bits of each result are checked."""

from math import ldexp, pi

import pytest
from support import in_a_job, vectors

from fortemu.machines import machine
from fortemu.machines.dialect import dialect_of
from fortemu.machines.ibm1130.arithmetic import from_word

DIALECT = dialect_of(machine("ibm1130"))


def stored(word):
    return from_word(int(word, 16))


def accumulator(text):
    return ldexp(int.from_bytes(bytes.fromhex(text[:8]), signed=True), int(text[8:], 16) - 159)


@pytest.mark.parametrize("name", ["SIN", "COS", "ATAN", "TANH", "SQRT", "ALOG", "EXP"])
def test_functions(name):
    call, note = DIALECT.function(name)
    assert note == ""
    for x, expected, _ in vectors("ibm1130", name.lower()):
        assert in_a_job(call, stored(x))[0] == accumulator(expected), x


def test_powers():
    for x, y, expected, _ in vectors("ibm1130", "pow"):
        assert in_a_job(DIALECT.short.real_power, accumulator(x), stored(y))[0] == accumulator(expected), (x, y)
    for x, i, expected, _ in vectors("ibm1130", "powi"):
        assert in_a_job(DIALECT.short.power, accumulator(x), int(i))[0] == accumulator(expected), (x, i)


def test_conversions_between_types():
    for i, expected, _ in vectors("ibm1130", "float"):
        assert DIALECT.short.from_integer(int(i)) == accumulator(expected)
    for x, expected in vectors("ibm1130", "ifix"):
        assert DIALECT.short.to_integer(accumulator(x)) == int(expected)


def test_arguments_on_which_the_library_halted_get_the_limit():
    assert DIALECT.function("COS").call(stored("7118EB87")) == 1.0
    assert DIALECT.function("ATAN").call(-(2.0**126)) == pytest.approx(-pi / 2, rel=2**-22)
