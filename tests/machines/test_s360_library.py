"""System/360's REAL*8, COMPLEX, library and conversions, against words from Hercules and from IBM's own routines.

Results are checked bit for bit, with the errors that they report. The files are samples of larger ones.
"""

import re

import pytest
from support import in_a_job, vectors

from fortemu.machines import machine
from fortemu.machines.dialect import dialect_of
from fortemu.machines.precision import LONG_NAMES
from fortemu.machines.s360 import words
from fortemu.machines.s360.library.width import LONG, SHORT

G, OLD = dialect_of(machine("s360")), dialect_of(machine("s360-1966"))
OF_SIZE = {4: G.short, 8: G.long}
OF_BOTH_GENERATIONS = ("SQRT", "EXP", "ALOG", "ALOG10")
OTHERS = [name for pair in LONG_NAMES.items() if pair[0] not in OF_BOTH_GENERATIONS for name in pair]


def number(word):
    return OF_SIZE[len(word) // 2].from_bits(int(word, 16))


def word(x, size):
    return f"{OF_SIZE[size].to_bits(x):0{2 * size}X}"


def outcome(size, call, *arguments):
    """As the files have it: the words of the result, then the messages."""
    result, events = in_a_job(call, *arguments)
    parts = result if isinstance(result, tuple) else [result]
    return [*(word(part, size) for part in parts), messages(events)]


def messages(events):
    return " ".join(f"IHC{event}I" for event in events) or "-"


def operation(name, size):
    p = OF_SIZE[size]
    return {"add": p.add, "sub": lambda x, y: p.add(x, -y), "mul": p.multiply, "div": p.divide}[name]


def fixed_up(register, event):
    """The files of instructions show the register before the library's fix-up."""
    sign = int(register[0], 16) & 8
    if event == "overflow":
        return [f"{sign | 7:X}".ljust(len(register), "F"), "IHC207I"]
    if event == "underflow":
        return [f"{sign:X}".ljust(len(register), "0"), "IHC208I"]
    return [register, "IHC209I" if event == "divide" else "-"]


@pytest.mark.parametrize("size", [4, 8])
@pytest.mark.parametrize("name", ["add", "sub", "mul", "div"])
def test_arithmetic_on_any_words(name, size):
    for a, b, register, event in vectors("s360", f"{name}{size}"):
        expected = fixed_up(register[: 2 * size], event)  # a REAL*4 product fills the whole register
        assert outcome(size, operation(name, size), number(a), number(b)) == expected, (a, b)


def test_fix_ups():
    for name, a, b, *expected in vectors("s360", "fixup"):
        size = int(name[3])
        assert outcome(size, operation(name[:3], size), number(a), number(b)) == expected, (name, a, b)


@pytest.mark.parametrize("size", [4, 8])
def test_unnormalised_addition(size):
    for a, b, register, event in vectors("s360", f"addu{size}"):
        total, events = in_a_job(lambda x, y: words.add(x, y, 2 * size - 2, normalise=False), int(a, 16), int(b, 16))
        assert [f"{total:0{2 * size}X}", messages(events)] == fixed_up(register, event), (a, b)


@pytest.mark.parametrize("size", [4, 8])
def test_halving(size):
    for a, register, event in vectors("s360", f"half{size}"):
        assert outcome(size, (LONG if size == 8 else SHORT).half, number(a)) == fixed_up(register, event), a


@pytest.mark.parametrize("size", [4, 8])
def test_pythons_comparisons_are_the_machines(size):
    for a, b, relation in vectors("s360", f"cmp{size}"):
        x, y = number(a), number(b)
        expected = [relation in relations for relations in ("<", "<=", "=", "<>", ">=", ">")]
        assert [x < y, x <= y, x == y, x != y, x >= y, x > y] == expected, (a, b)


@pytest.mark.parametrize("name", OTHERS)
def test_functions(name):
    call = G.function(name).call
    count = 2 if re.fullmatch("D?ATAN2|CD?(ABS|SQRT|EXP|LOG|SIN|COS)", name) else 1
    for row in vectors("s360", name.lower()):
        arguments = tuple(map(number, row[:count]))
        arguments = (arguments,) if count == 2 and name[0] == "C" else arguments
        assert outcome(len(row[0]) // 2, call, *arguments) == row[count:], row[:count]


@pytest.mark.parametrize("name", ["DSQRT", "DEXP", "DLOG", "DLOG10"])
def test_both_generations(name):
    for x, *expected in vectors("s360", name.lower()):
        assert [word(dialect.function(name).call(number(x)), 8) for dialect in (G, OLD)] == expected, x


@pytest.mark.parametrize("size", [4, 8])
def test_powers(size):
    new, old = (G.short, OLD.short) if size == 4 else (G.long, OLD.long)
    for x, y, *expected in vectors("s360", f"pow{size}"):
        assert [word(p.real_power(number(x), number(y)), size) for p in (new, old)] == expected, (x, y)
    for x, i, expected in vectors("s360", f"powi{size}"):
        assert word(new.power(number(x), int(i)), size) == expected, (x, i)


@pytest.mark.parametrize("size", [4, 8])
def test_complex_arithmetic(size):
    p = OF_SIZE[size]
    for name, call in (("cmul", p.complex_multiply), ("cdiv", p.complex_divide)):
        for row in vectors("s360", f"{name}{2 * size}"):
            x, y, u, v = map(number, row[:4])
            assert outcome(size, call, (x, y), (u, v)) == row[4:], (name, row[:4])
    for x, y, i, *expected in vectors("s360", f"cpowi{2 * size}"):
        assert outcome(size, p.complex_power, (number(x), number(y)), int(i)) == expected, (x, y, i)


def test_integer_powers():
    for i, j, *expected in vectors("s360", "ipow"):
        power, events = in_a_job(G.integer_power, int(i), int(j))
        assert [str(power), messages(events)] == expected, (i, j)


def test_intrinsics():
    for name, arguments, expected, expected_messages in vectors("s360", "intrinsics"):
        takes_integers = name in ("DFLOAT", "IABS", "IDIM", "ISIGN", "MOD") or name.endswith("0")
        result, events = in_a_job(G.function(name).call, *map(int if takes_integers else number, arguments.split()))
        shown = str(result) if name[0] in "IM" else word(result, len(expected) // 2)
        assert (shown, messages(events)) == (expected, expected_messages), (name, arguments)


def test_conversions_between_types():
    for i, short, long in vectors("s360", "float"):
        assert (word(G.short.from_integer(int(i)), 4), word(G.long.from_integer(int(i)), 8)) == (short, long)
    for long, short, from_short, from_long in vectors("s360", "ifix"):
        assert word(G.long.to_short(number(long)), 4) == short
        assert word(G.long.from_short(number(short)), 8) == short + "00000000"
        assert (G.short.to_integer(number(short)), G.long.to_integer(number(long))) == (int(from_short), int(from_long))


def test_constants():
    for text, expected, _ in vectors("s360", "constants"):
        whole, decimals, exponent = re.fullmatch(r"(\d*)\.?(\d*)(?:[ED]([-+]?\d+))?", text).groups()
        size = 8 if "D" in text else 4
        value = OF_SIZE[size].constant(int(whole + decimals), int(exponent or 0) - len(decimals))
        assert word(value, size) == expected, text


def descriptor(text):
    scale, kind, width, decimals = re.fullmatch(r"(?:(-?\d+)P)?([FEDG])(\d+)\.(\d+)", text).groups()
    return kind, int(width), int(decimals), int(scale or 0)


def scanned(field, decimals, scale):
    """The sign, digits and exponent of a well-formed field."""
    shape = r"([-+& ]*)([\d ]*)(?:\.([\d ]*))?(?:([ED]?[-+&]?)([\d ]*))"
    if not (parts := re.fullmatch(shape, field)):
        return None
    signs, whole, after, mark, exponent = parts.groups()
    power = int(exponent.replace(" ", "0") or 0)
    power = (power + 2**31) % 2**32 - 2**31
    power = -abs(power) if "-" in mark else power if mark else -scale
    digits = int((whole + (after or "")).replace(" ", "0") or 0)
    minus = "-" in (signs if whole or after is not None else field)
    return minus, digits, power - (decimals if after is None else len(after))


@pytest.mark.parametrize(("size", "malformed"), [(4, 82), (8, 15)])
def test_input(size, malformed):
    p, skipped = OF_SIZE[size], 0
    for text, field, expected, bad_characters, _ in vectors("s360", f"read_real{size}"):
        _, _, decimals, scale = descriptor(text)
        if bad_characters != "0" or not (parts := scanned(field, decimals, scale)):
            skipped += 1  # scanning such a field is the work of FORMAT
            continue
        minus, digits, exponent = parts
        value, events = in_a_job(p.read, -digits if minus else digits, exponent)
        assert (word(p.negate(value) if minus and not digits else value, size), events) == (expected, []), (text, field)
    assert skipped == malformed


@pytest.mark.parametrize("size", [4, 8])
@pytest.mark.parametrize("name", "feg")
def test_output(name, size):
    for text, x, expected in vectors("s360", f"write_{name}{size}"):
        kind, *layout = descriptor(text)
        assert in_a_job(OF_SIZE[size].write, kind, number(x), *layout) == (expected, []), (text, x)
