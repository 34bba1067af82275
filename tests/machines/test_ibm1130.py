"""The 1130 against IBM's library, run under SIMH."""

import operator
import re
from math import ldexp

import numpy as np
import pytest
from support import in_a_job, read_field, vectors, write_field

from fortemu import DeckError
from fortemu.machines import Real, alog, exp, machine, sqrt, store

IBM = machine("ibm1130")


def number(text):
    if len(text) == 8:
        return IBM.from_word(text)
    return Real(ldexp(int.from_bytes(bytes.fromhex(text[:8]), signed=True), int(text[8:], 16) - 159), IBM)


def check(accumulator, word, function, *arguments):
    result, _ = in_a_job(function, *arguments)
    assert (result.value, float(result)) == (number(accumulator).value, number(word).value), arguments


@pytest.mark.parametrize("name", ["add", "sub", "mul", "div"])
def test_arithmetic(name):
    for *order, a, b, accumulator, word in vectors("ibm1130", name):
        x, y = number(a), number(b)
        if order and order[0][0] == "b":
            x, y = y, store(Real(x.value, IBM, True)) if name == "div" else x
        check(accumulator, word, getattr(operator, name.replace("div", "truediv")), x, y)


@pytest.mark.parametrize("name", ["add", "multiply", "divide"])
def test_arrays_do_what_scalars_do_over_the_whole_range(name):
    rows = vectors("ibm1130", name[:3])
    x, y = (np.array([number(row[k]).value for row in rows]) for k in (-4, -3))
    on_arrays, on_scalars = getattr(IBM, f"{name}_arrays"), getattr(IBM, name)
    for a, b in zip(x, y if name != "divide" else IBM.cut_array(y)):
        results, events = in_a_job(on_arrays, np.full(16, a), np.array(b))  # long enough not to go one by one
        expected, expected_events = in_a_job(on_scalars, float(a), float(b))
        assert (set(results.tolist()), events) == ({expected}, expected_events * 16)
    assert IBM.cut_array(x).tolist() == list(map(IBM.cut, x))


@pytest.mark.parametrize("function", [sqrt, alog, exp])
def test_functions(function):
    for x, accumulator, word in vectors("ibm1130", function.__name__):
        check(accumulator, word, function, number(x))


def test_integer_powers():
    for a, exponent, accumulator, word in vectors("ibm1130", "powi"):
        check(accumulator, word, operator.pow, number(a), int(exponent))


def test_expressions_store_what_the_compiler_stores():
    functions = {"SQRT": sqrt, "ALOG": alog, "EXP": exp, "ABS": abs, "FLOAT": lambda x: x}
    for text, *words, integer, result in vectors("ibm1130", "expressions"):
        names = dict(zip("ABCD", map(number, words)), I=IBM.from_integer(int(integer)), number=IBM.number)
        source = re.sub(r"\d*\.\d*(E-?\d+)?", r"number('\g<0>')", text).replace("**I", f"**({integer})")
        assert float(in_a_job(eval, source, functions | names)[0]) == number(result).value, text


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
    refused = 0
    for descriptor, field, word in vectors("ibm1130", "read"):
        try:
            got = read_field(IBM, descriptor, field)
        except DeckError:
            refused += 1
        else:
            assert got == (int(word) if descriptor[0] == "I" else number(word).value)
    assert refused == 23  # integers beyond 16 bits, which the 1130 read as 32767


def test_integers_wrap_at_sixteen_bits():
    assert [IBM.wrap(n) for n in (32767, 32768, 45729, -32769)] == [32767, -32768, -19807, 32767]
