"""The System/360 against words from Hercules and from IBM's own library."""

import operator

import pytest
from support import read_field, vectors, write_field

from fortemu import DeckError, MachineError
from fortemu.machines import Real, alog, alog10, exp, machine, sqrt
from fortemu.machines.s360.arithmetic import from_word

S360, OLD = machine("s360"), machine("s360-1966")
SKIPPED = {"add4": 25, "sub4": 41, "mul4": 48, "div4": 36}  # unnormalised operands
SKIPPED |= {"constants": 353}  # REAL*8
SKIPPED |= {"write_f4": 221, "write_e4": 191, "write_g4": 96}  # unnormalised, or with P, which the nine do not use


def value(word):
    return from_word(int(word[:8], 16))


def is_normalised(word):
    return word[2] != "0" or int(word[:8], 16) << 1 & 0xFFFFFFFF == 0


def usable(name, is_usable):
    """The rows of a vector file that apply here. How many do not is pinned, so that none drops out unseen."""
    rows = vectors("s360", name)
    kept = [row for row in rows if is_usable(*row)]
    assert len(rows) - len(kept) == SKIPPED.get(name, 0), name
    return kept


@pytest.mark.parametrize(
    ("name", "operation"),
    [("add4", operator.add), ("sub4", operator.sub), ("mul4", operator.mul), ("div4", operator.truediv)],
)
def test_arithmetic(name, operation):
    for a, b, result, event in usable(name, lambda a, b, *_: is_normalised(a) and is_normalised(b)):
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
    rows = usable(function.__name__, lambda x, *_: is_normalised(x))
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
        assert S360.library_power(value(x), int(exponent)) == value(power)
        if not 1 <= int(exponent) <= 6:  # those the compiler multiplies out itself
            assert float(Real(value(x), S360) ** int(exponent)) == value(power)


def test_constants_and_float():
    for text, word, _ in usable("constants", lambda text, word, _: len(word) == 8):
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
    assert len(rows) - accepted == 228  # bad characters, doubled signs, and numbers out of range


@pytest.mark.parametrize(("field", "expected"), [("  &25", 25), ("25D01", 250), ("25D-2", 0.25), ("25E&1", 250)])
def test_an_ampersand_is_a_plus_and_d_is_an_e(field, expected):
    assert read_field(S360, "F5.0", field) == expected
    assert read_field(S360, "I5", "  &25") == 25


def test_integer_input():
    rows, accepted = vectors("s360", "read_int"), 0
    for descriptor, field, integer, bad_characters in rows:
        try:
            assert (read_field(S360, descriptor, field), bad_characters) == (int(integer), "0"), field
            accepted += 1
        except DeckError:
            pass
    assert len(rows) - accepted == 136  # likewise


@pytest.mark.parametrize("name", ["write_f4", "write_e4", "write_g4", "write_int"])
def test_output(name):
    is_integer = name == "write_int"
    for descriptor, word, field in usable(
        name, lambda form, x, _: "P" not in form and (is_integer or is_normalised(x))
    ):
        assert write_field(S360, descriptor, int(word) if is_integer else value(word)) == field, (descriptor, word)
