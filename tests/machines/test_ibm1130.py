"""The 1130 against IBM's library, run under SIMH. Where that saturates or divides by zero, we stop."""

import re
from contextlib import suppress
from math import ldexp

import pytest
from support import read_field, vectors, write_field

from fortemu import DeckError, MachineError
from fortemu.machines import Real, alog, exp, machine, sqrt, store
from fortemu.machines.ibm1130.arithmetic import from_word

IBM = machine("ibm1130")


def number(text):
    if len(text) == 8:
        return Real(from_word(int(text, 16)), IBM)
    return Real(ldexp(int.from_bytes(bytes.fromhex(text[:8]), signed=True), int(text[8:], 16) - 159), IBM)


def is_saturated(accumulator):
    return accumulator in ("7FFFFFFFFF", "80000001FF")


def check(compute, accumulator, word, may_stop=False):
    try:
        result = compute()
    except MachineError:
        assert may_stop or is_saturated(accumulator)
    else:
        assert (result.value, float(result)) == (number(accumulator).value, number(word).value)


@pytest.mark.parametrize("name", ["add", "sub", "mul", "div"])
def test_arithmetic(name):
    for *order, a, b, accumulator, word in vectors("ibm1130", name):
        x, y = number(a), number(b)
        if order and order[0][0] == "b":
            x, y = y, store(Real(x.value, IBM, True)) if name == "div" else x
        operation = {"add": x.__add__, "sub": x.__sub__, "mul": x.__mul__, "div": x.__truediv__}[name]
        check(lambda: operation(y), accumulator, word, may_stop=name == "div" and y == 0)  # noqa: B023


@pytest.mark.parametrize("function", [sqrt, alog, exp])
def test_functions(function):
    for x, accumulator, word in vectors("ibm1130", function.__name__):
        check(lambda: function(number(x)), accumulator, word, may_stop=function is alog and number(x) <= 0)  # noqa: B023


def test_integer_powers():
    rows, checked = vectors("ibm1130", "powi"), 0
    for a, exponent, accumulator, _ in rows:
        with suppress(MachineError):
            assert (number(a) ** int(exponent)).value == number(accumulator).value
            checked += 1
    assert checked > 0.8 * len(rows)


def test_expressions_store_what_the_compiler_stores():
    functions = {"SQRT": sqrt, "ALOG": alog, "EXP": exp, "ABS": abs, "FLOAT": lambda x: x}
    rows, checked = vectors("ibm1130", "expressions"), 0
    for text, *words, integer, result in rows:
        names = dict(zip("ABCD", map(number, words)), I=IBM.from_integer(int(integer)), number=IBM.number)
        source = re.sub(r"\d*\.\d*(E-?\d+)?", r"number('\g<0>')", text).replace("**I", f"**({integer})")
        with suppress(MachineError):
            assert float(eval(source, functions | names)) == number(result).value, text
            checked += 1
    assert checked > 0.9 * len(rows)


def test_conversions():
    for text, word in vectors("ibm1130", "constants"):
        assert IBM.word(float(IBM.number(text))) == word
    for integer, accumulator, _ in vectors("ibm1130", "float"):
        assert IBM.from_integer(int(integer)) == number(accumulator)
    for accumulator, integer in vectors("ibm1130", "ifix"):
        assert int(number(accumulator)) == int(integer)
    for descriptor, word, field in vectors("ibm1130", "write"):
        assert write_field(IBM, descriptor, int(word) if descriptor[0] == "I" else number(word).value) == field


def test_input():
    rows, checked = vectors("ibm1130", "read"), 0
    for descriptor, field, word in rows:
        with suppress(DeckError):
            assert read_field(IBM, descriptor, field) == (int(word) if descriptor[0] == "I" else number(word).value)
            checked += 1
    assert checked > 0.85 * len(rows)


def test_integers_wrap_at_sixteen_bits():
    assert [IBM.wrap(n) for n in (32767, 32768, 45729, -32769)] == [32767, -32768, -19807, 32767]
