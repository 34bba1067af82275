"""The System/360 against words from Hercules and from IBM's own library."""

import operator

import pytest
from support import read_field, vectors, write_field

from fortemu import DeckError, MachineError
from fortemu.machines import Real, alog, alog10, exp, machine, sqrt
from fortemu.machines.s360.arithmetic import from_word

S360, OLD = machine("s360"), machine("s360-1966")


def value(word):
    return from_word(int(word[:8], 16))


def is_normalised(*words):
    return all(word[2] != "0" or int(word[:8], 16) << 1 & 0xFFFFFFFF == 0 for word in words)


@pytest.mark.parametrize(
    ("name", "operation"),
    [("add4", operator.add), ("sub4", operator.sub), ("mul4", operator.mul), ("div4", operator.truediv)],
)
def test_arithmetic(name, operation):
    for a, b, result, event in vectors("s360", name):
        if not is_normalised(a, b):
            continue
        x, y = Real(value(a), S360), Real(value(b), S360)
        for left in (x, S360.array([x])):
            if event in ("overflow", "divide"):
                with pytest.raises(MachineError, match="IHC207I" if event == "overflow" else "IHC209I"):
                    operation(left, y)
            else:
                [got] = S360.array([operation(left, y)])
                assert float(got) == (0 if event == "underflow" else value(result)), (a, b)


@pytest.mark.parametrize("function", [sqrt, alog, alog10, exp])
def test_both_libraries(function):
    rows = [row for row in vectors("s360", function.__name__) if is_normalised(row[0])]
    arguments = S360.array([Real(value(row[0]), S360) for row in rows])
    assert function(arguments).values.tolist() == [value(row[1]) for row in rows]
    assert [float(function(x)) for x in arguments] == [value(row[1]) for row in rows]
    if function is not sqrt:  # the 1966 roots in the file had the later HALVE
        assert [float(function(Real(value(row[0]), OLD))) for row in rows] == [value(row[2]) for row in rows]


def test_the_1966_root_with_the_original_halve():
    words = [OLD.word(float(root)) for root in sqrt(OLD.array(list(range(1, 10_001))))]
    assert [words[n - 1] for n in (2, 65, 74, 255)] == ["4116A09E", "4180FF02", "4189A320", "41FF7FE0"]
    assert sum(int(word, 16) for word in words) % 2**32 == 0xECE15134


def test_powers():
    for x, y, new, old in vectors("s360", "pow4"):
        assert (S360.real_power(value(x), value(y)), OLD.real_power(value(x), value(y))) == (value(new), value(old))
    for x, exponent, power in vectors("s360", "powi4"):
        if not 1 <= int(exponent) <= 6:  # those the compiler multiplies out itself
            assert float(Real(value(x), S360) ** int(exponent)) == value(power)


def test_constants_and_float():
    for text, word, _ in vectors("s360", "constants"):
        if len(word) == 8:
            assert float(S360.number(text)) == value(word), text
    for integer, word, _ in vectors("s360", "float"):
        assert float(S360.from_integer(int(integer))) == value(word)


def test_input_is_what_ibm_read_or_else_is_refused():
    rows, accepted = vectors("s360", "read_real4"), 0
    for descriptor, field, word, bad_characters, _ in rows:
        try:
            got = read_field(S360, descriptor, field)
        except DeckError:
            continue
        accepted += 1
        assert got == value(word) or field != field.upper(), (descriptor, field)
        assert bad_characters == "0" or field != field.upper(), field
    assert accepted > 0.8 * len(rows)


def test_integer_input():
    rows, accepted = vectors("s360", "read_int"), 0
    for descriptor, field, integer, bad_characters in rows:
        try:
            assert (read_field(S360, descriptor, field), bad_characters) == (int(integer), "0"), field
            accepted += 1
        except DeckError:
            pass
    assert accepted > 0.7 * len(rows)


@pytest.mark.parametrize("name", ["write_f4", "write_e4", "write_g4", "write_int"])
def test_output(name):
    for descriptor, word, field in vectors("s360", name):
        if "P" not in descriptor and (name == "write_int" or is_normalised(word)):  # no program prints with P
            item = int(word) if name == "write_int" else value(word)
            assert write_field(S360, descriptor, item) == field, (descriptor, word)
