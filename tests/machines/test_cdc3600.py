"""The 3600 against a separate implementation of the same model. No real machine is behind these vectors."""

import operator

import pytest
from support import read_field, vectors, write_field

from fortemu.machines import Real, alog, alog10, machine, sqrt

CDC = machine("cdc3600")
OPERATIONS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}


def number(text):
    return Real(float.fromhex(text), CDC)


@pytest.mark.parametrize("name", [*OPERATIONS, "sqrt", "alog", "alog10"])
def test_operations(name):
    operation = (OPERATIONS | {"sqrt": sqrt, "alog": alog, "alog10": alog10})[name]
    *operands, results = ([number(text) for text in column] for column in zip(*vectors("cdc3600", name)))
    assert list(map(operation, *operands)) == results
    assert list(operation(*map(CDC.array, operands))) == results


def test_conversions():
    for x, integer in vectors("cdc3600", "fix"):
        assert int(number(x)) == int(integer)
    for descriptor, field, result in vectors("cdc3600", "input"):
        assert read_field(CDC, descriptor, field) == float.fromhex(result)
    for kind in "fei":
        for descriptor, x, field in vectors("cdc3600", f"output-{kind}"):
            assert write_field(CDC, descriptor, int(x) if kind == "i" else float.fromhex(x)) == field


def test_multiplying_by_one_can_change_the_last_bit():
    third = CDC.number("0.333333333333333")
    assert 1 * third != third


def test_e_fields_at_both_ends_of_the_range():
    for text, field in [("6E-309", " 6.00-309"), ("8E307", " 8.00+307")]:
        assert write_field(CDC, "E9.2", float(CDC.number(text))) == field


def test_the_rules_that_are_our_own_choice():
    assert write_field(CDC, "F5.2", 123.0) == "*****"
    assert write_field(CDC, "E9.2", 0.0) == " 0.00+000"
    assert write_field(CDC, "I2", -128) == "28"
    assert (CDC.word(1.0), CDC.word(-1.0)) == ("2001400000000000", "5776377777777777")
