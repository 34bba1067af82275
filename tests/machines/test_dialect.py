"""What the compiler is given on all six machines: functions, stand-ins, errors, bits and conversions."""

import cmath
import itertools
import math
import random
import subprocess
import sys

import pytest
from support import in_a_job

from fortemu import MachineError
from fortemu.machines import NAMES, machine
from fortemu.machines.dialect import dialect_of
from fortemu.machines.precision import LONG_NAMES

DIALECTS = {name: dialect_of(machine(name)) for name in NAMES}
G, OLD, IBM1130, CDC, IEEE32, IEEE64 = DIALECTS.values()
PRECISIONS = {f"{name}*{p.size}": p for name, d in DIALECTS.items() for p in (d.short, d.long) if p}
FIXING = [name for name, p in PRECISIONS.items() if p.machine.has_fix_ups]

IN_LINE = """IABS MOD ISIGN IDIM ABS AINT AMOD SIGN DIM FLOAT IFIX INT HFIX REAL AIMAG CONJG CMPLX
MAX0 MIN0 AMAX0 AMIN0 AMAX1 AMIN1 MAX1 MIN1"""
IN_LINE_LONG = "DABS DMOD DSIGN DFLOAT DBLE IDINT SNGL DCONJG DCMPLX DMAX1 DMIN1"
COMPLEX = ("CABS", "CSQRT", "CEXP", "CLOG", "CSIN", "CCOS")
HOSTS = {
    **{name: getattr(math, name.lower()) for name in ("SQRT", "EXP", "SIN", "COS", "TAN", "ATAN", "ATAN2", "GAMMA")},
    **{name: getattr(math, name.lower()) for name in ("SINH", "COSH", "TANH", "ERF", "ERFC")},
    "ALOG": math.log,
    "ALOG10": math.log10,
    "ARSIN": math.asin,
    "ARCOS": math.acos,
    "ALGAMA": math.lgamma,
    **{name: getattr(cmath, name[1:].lower()) for name in ("CSQRT", "CEXP", "CLOG", "CSIN", "CCOS")},
    "COTAN": lambda x: 1 / math.tan(x),
    "CABS": abs,
}


def number(p, x):
    """For an x that every machine holds exactly."""
    return p.from_short(float(x))


def applied(p, name, x, y):
    """The function of x, or of (x, y) if it takes a pair."""
    arguments = (x, y) if name == "ATAN2" else ((x, y),) if name in COMPLEX else (x,)
    return p.function(name).call(*arguments)


def as_complex(p, result):
    return complex(*map(p.to_float, result)) if isinstance(result, tuple) else p.to_float(result)


def on_host(name, x, y):
    return HOSTS[name](x, y) if name == "ATAN2" else HOSTS[name](complex(x, y) if name in COMPLEX else x)


@pytest.mark.parametrize("name", NAMES)
def test_every_name_of_the_language_and_no_other(name):
    dialect = DIALECTS[name]
    assert dialect is dialect_of(machine(name))
    assert all(dialect.function(each) for each in (*IN_LINE.split(), *LONG_NAMES))
    assert {bool(dialect.function(each)) for each in (*IN_LINE_LONG.split(), *LONG_NAMES.values())} == {
        not dialect.why_no_long
    }
    assert not any(map(dialect.function, ("LOG", "MAX", "NINT", "ASIN", "DINT", "DDIM", "DREAL", "sin")))
    assert dialect.habits.integer_bits == dialect.machine.integer_bits


def test_each_stand_in_has_a_note_that_names_it():
    def own(dialect):
        found = {name: dialect.function(name) for pair in LONG_NAMES.items() for name in pair}
        assert all(f" {name}" in each.note for name, each in found.items() if each and each.note)
        return {name for name, each in found.items() if each and not each.note}

    assert len(own(G)) == len(own(IEEE32)) == len(own(IEEE64)) == 2 * len(LONG_NAMES)
    assert own(OLD) == {"SQRT", "EXP", "ALOG", "ALOG10", "DSQRT", "DEXP", "DLOG", "DLOG10"}
    assert own(IBM1130) == {"SQRT", "EXP", "ALOG", "SIN", "COS", "ATAN", "TANH"}
    assert own(CDC) == {"SQRT", "ALOG", "ALOG10"}


@pytest.mark.parametrize("precision", PRECISIONS)
def test_every_function_is_near_the_hosts(precision):
    p, chance = PRECISIONS[precision], random.Random(1)
    tolerance = 1e-13 if p.size == 8 else max(100 * p.machine.epsilon, 1e-13)
    for name in LONG_NAMES:
        for _ in range(12):
            x, y = (chance.randint(1, 255) / (256 if name.startswith("AR") else 32) for _ in "xy")
            if name not in ("SQRT", "ALOG", "ALOG10", "GAMMA", "ALGAMA"):
                x, y = x * chance.choice((1, -1)), y * chance.choice((1, -1))
            result = as_complex(p, applied(p, name, number(p, x), number(p, y)))
            assert result == pytest.approx(on_host(name, x, y), rel=tolerance, abs=tolerance / 10), (name, x, y)


@pytest.mark.parametrize(
    ("name", "x", "y", "expected"),
    [
        ("SIN", 3.141592653589793, 0, 1.2246467991473532e-16),
        ("COS", 1000000000000000.0, 0, -0.5131937377869703),
        ("TAN", 1.5707963267948966, 0, 1.633123935319537e16),
        ("ATAN", 1e-200, 0, 1e-200),
        ("ARCOS", 0.9999999999999999, 0, 1.4901161193847656e-08),
        ("SINH", 1e-70, 0, 1e-70),
        ("TANH", 0.5, 0, 0.46211715726000974),
        ("ERF", -7.0, 0, -1.0),
        ("ERFC", 5.9, 0, 7.190409783550478e-17),
        ("ERFC", 6.0, 0, 2.1519736712498913e-17),
        ("ERFC", 26.0, 0, 5.663192408856143e-296),
        ("GAMMA", 171.5, 0, 9.4833675668248e307),
        ("ALGAMA", 1.0000000000000002, 0, -1.2816762426960008e-16),
        ("ALGAMA", 2.0, 0, 0.0),
        ("CLOG", 1.0, 1e-40, (4.999999999999999e-81, 1e-40)),
        ("CSQRT", -1.0, -1e-100, (5e-101, -1.0)),
    ],
)
def test_float64_functions_are_correctly_rounded(name, x, y, expected):
    """The expected values are mpmath's at 400 bits, rounded once."""
    assert applied(IEEE64.short, name, x, y) == applied(IEEE32.long, name, x, y) == expected


def test_narrow_stand_ins_are_correctly_rounded():
    for dialect, bits in ((IEEE32, 24), (CDC, 36), (IBM1130, 23)):
        for x in range(1, 30):
            fraction, exponent = math.frexp(math.tan(x))
            assert dialect.function("TAN").call(float(x)) == math.ldexp(round(fraction * 2**bits), exponent - bits)
        assert [dialect.function("GAMMA").call(float(n)) for n in range(1, 11)] == list(map(math.factorial, range(10)))


def test_only_machines_with_a_minus_zero_see_its_sign():
    angles = {name: d.function("ATAN2").call(d.short.negate(0.0), -1.0) for name, d in DIALECTS.items()}
    assert {name for name, angle in angles.items() if angle > 0} == {"ibm1130", "cdc3600"}


BAD_ARGUMENTS = [  # function, x, y, IBM's number for REAL*4, fix-up
    ("SQRT", -4, 0, 251, 2),
    ("EXP", 1000, 0, 252, math.inf),
    ("ALOG", -1, 0, 253, 0),
    ("ALOG", 0, 0, 253, -math.inf),
    ("ALOG10", 0, 0, 253, -math.inf),
    ("COS", 2**52, 0, 254, 0.5**0.5),
    ("ATAN2", 0, 0, 255, 0),
    ("SINH", -1000, 0, 256, math.inf),
    ("COSH", 2**100, 0, 256, math.inf),
    ("ARSIN", -2, 0, 257, 0),
    ("ARCOS", 2, 0, 257, 0),
    ("TAN", 2**52, 0, 258, 1),
    ("COTAN", 0, 0, 259, math.inf),
    ("CEXP", 1, 2**52, 272, 0),
    ("CLOG", 0, 0, 273, -math.inf),
    ("CSIN", 2**52, 1, 274, 0),
    ("GAMMA", 0, 0, 290, math.inf),
    ("GAMMA", 200, 0, 290, math.inf),
    ("ALGAMA", -1, 0, 291, math.inf),
]


@pytest.mark.parametrize("precision", ["s360*4", "s360*8", "ieee32*4", "ieee32*8", "ieee64*4", "ieee64*8"])
def test_bad_arguments_get_ibms_numbers_and_fix_ups(precision):
    p = PRECISIONS[precision]
    for name, x, y, error, fix_up in BAD_ARGUMENTS:
        result, events = in_a_job(applied, p, name, number(p, x), number(p, y))
        expected = math.copysign(p.to_float(p.largest), fix_up) if math.isinf(fix_up) else pytest.approx(fix_up)
        assert (as_complex(p, result), events) == (expected, [error + 10 * (p.size == 8)]), name
    assert in_a_job(applied, p, "EXP", number(p, -1000), 0) == (0, [208])
    assert in_a_job(applied, p, "ERFC", number(p, 30), 0) == (0, [208])
    (real, imaginary), events = in_a_job(applied, p, "CEXP", number(p, 1000), number(p, 2))
    assert (real < 0 < imaginary, events) == (True, [281 if p.size == 8 else 271])


def test_the_largest_angle_depends_on_the_word():
    assert in_a_job(IEEE32.function("SIN").call, 2.0**20)[1] == [254]
    assert IEEE64.function("SIN").call(2.0**20) == pytest.approx(math.sin(2.0**20))


@pytest.mark.parametrize("precision", [name for name in FIXING if name != "ibm1130*4"])
def test_zero_to_a_power_that_is_not_positive(precision):
    p = PRECISIONS[precision]
    zero, more = p.zero, p.size == 8
    assert in_a_job(p.power, zero, 0) == (0, [242 + more])
    assert in_a_job(p.real_power, zero, zero) == (0, [244 + more])
    assert in_a_job(p.complex_power, (zero, zero), -1) == ((0, 0), [246 + more])
    assert in_a_job(p.power, zero, 1) == in_a_job(p.real_power, zero, p.one) == (0, [])
    assert in_a_job(p.real_power, -p.one, zero) == (p.one, [])


def test_where_no_fix_up_is_known_an_error_stops_even_a_job():
    for call, *arguments in [
        *((applied, CDC.short, name, float(x), float(y)) for name, x, y, _, _ in BAD_ARGUMENTS),
        *((applied, OLD.long, name, number(OLD.long, x), 0) for name, x, *_ in BAD_ARGUMENTS[:5]),
        (CDC.divide_integers, 1, 0),
        (CDC.integer_power, 0, 0),
    ]:
        with pytest.raises(MachineError):
            in_a_job(call, *arguments)


def test_an_error_names_the_function_and_its_argument():
    with pytest.raises(MachineError, match=r"^DARCOS of -2, which is not between -1 and 1 \(IHC267I"):
        G.function("DARCOS").call(number(G.long, -2))
    with pytest.raises(MachineError, match=r"^CEXP of \(200, 1\), which has too large a real part"):
        G.function("CEXP").call((200.0, 1.0))


@pytest.mark.parametrize("name", NAMES)
def test_integers(name):
    dialect = DIALECTS[name]
    bits = dialect.habits.integer_bits
    assert [dialect.divide_integers(i, j) for i in (7, -7, 0) for j in (2, -2)] == [3, -3, -3, 3, 0, 0]
    assert [dialect.integer_power(i, -3) for i in (-2, -1, 1, 2)] == [0, -1, 1, 0]
    assert [dialect.integer_power(-1, -2), dialect.integer_power(-3, 3), dialect.integer_power(5, 0)] == [1, -27, 1]
    assert dialect.integer_power(2, bits - 1) == -(2 ** (bits - 1)) == dialect.function("IABS").call(-(2 ** (bits - 1)))
    assert dialect.integer_power(2, 2**31 - 1) == 0
    if dialect.machine.has_fix_ups:
        assert in_a_job(dialect.divide_integers, 7, 0) == (7, [209])
        assert in_a_job(dialect.divide_integers, -(2 ** (bits - 1)), -1) == (-(2 ** (bits - 1)), [209])


def test_the_simplest_intrinsics():
    z = (1.0, 2.0)
    calls = {"REAL": [z], "AIMAG": [z], "CONJG": [z], "CMPLX": z, "HFIX": [-32769.5], "ABS": [-2.0], "FLOAT": [3]}
    results = [G.function(name).call(*arguments) for name, arguments in calls.items()]
    assert results == [1.0, 2.0, (1.0, -2.0), z, 32767, 2.0, 3.0]
    assert G.long.to_bits(G.function("DCONJG").call((0, 0))[1]) == 1 << 63


def test_conversions_between_types():
    assert [d.short.from_integer(-(2**24) - 3) for d in (G, IEEE32, CDC)] == [-(2**24), -(2**24) - 4, -(2**24) - 3]
    assert [d.short.to_integer(3e9) for d in (G, IEEE32, IBM1130, CDC)] == [-1294967296, -1294967296, 32767, 3 * 10**9]
    assert (IEEE32.long.to_short(0.1), IEEE64.long.to_short(0.1)) == (IEEE32.short.constant(1, -1), 0.1)
    assert in_a_job(IEEE32.long.to_short, 1e39) == (IEEE32.short.largest, [207])


def test_from_16_to_the_14th_a_long_number_fixes_to_the_end_of_its_word():
    words = (0x4E123456789ABCDE, 0x4F123456789ABCDE, 0xCF123456789ABCDE, 0x4D123456789ABCDE)
    assert [G.long.to_integer(G.long.from_bits(word)) for word in words] == [
        0x789ABCDE,
        0x789ABCDE,
        -0x789ABCDE,
        0x6789ABCD,
    ]


@pytest.mark.parametrize("word", [0x00000005, 0x46000001, 0x80000000, 0xC0000000])
def test_a_change_of_precision_does_not_normalise(word):
    widened = G.long.from_short(G.short.from_bits(word))
    assert (G.long.to_bits(widened), G.short.to_bits(G.long.to_short(widened))) == (word << 32, word)


def test_an_integer_difference_that_overflows_keeps_its_wrapped_sign():
    idim = G.function("IDIM").call
    assert [idim(2**31 - 1, -1), idim(-(2**31), 1), idim(-5, 1)] == [-(2**31), 2**31 - 1, 0]


def test_complex_results_on_the_1130_are_stored_words():
    p, cut = IBM1130.short, IBM1130.machine.cut
    third = p.divide(1.0, 3.0)
    assert cut(third) != third
    assert p.complex_divide((1.0, 0.0), (3.0, 0.0)) == p.complex_multiply((third, 0.0), (1.0, 0.0)) == (cut(third), 0)


def test_g_drops_eight_bits_of_a_long_constant_and_read_does_not():
    digits, p = 693147180559945309, G.long
    assert [p.to_bits(convert(digits, -18)) & 0xFF for convert in (p.constant, p.read)] == [0x72, 0x78]
    assert p.constant(2**56 - 1, 0) == p.from_integer(2**56 - 1)
    assert p.constant(-(2**56) - 255, 0) == p.from_integer(-(2**56))


@pytest.mark.parametrize("precision", PRECISIONS)
def test_numbers_out_of_range_in_source_and_on_cards(precision):
    p = PRECISIONS[precision]
    for exponent in (500, -500, 10**9, -(10**9)):
        with pytest.raises(MachineError):
            in_a_job(p.constant, 1, exponent)
    assert p.constant(0, 500) == 0
    assert in_a_job(p.read, 1, -500) == (0, [])
    if precision.startswith(("ibm1130", "cdc3600")):
        with pytest.raises(MachineError):
            in_a_job(p.read, 1, 500)
    else:
        assert in_a_job(p.read, -1, 500) == (-p.largest, [])


@pytest.mark.parametrize("precision", PRECISIONS)
def test_a_scale_factor_moves_the_point_on_every_machine(precision):
    p = PRECISIONS[precision]
    x, letter = number(p, -12.5), "D" if p.size == 8 else "E"
    assert [p.write(kind, x, 11, 3, 1) for kind in "FED"] == ["   -125.000", *[f" -1.250{letter} 01"] * 2]
    assert p.write("F", x, 7, 2, 0) == " -12.50"


def patterns(size):
    """Small integers, zero fractions, unnormalised words, infinities and NaNs, and random words."""
    chance, bits = random.Random(2), 8 * size
    tops = [top << bits - 12 for top in (0x000, 0x001, 0x400, 0x410, 0x7F8, 0x7FC, 0x7FF)]
    positive = [top | low for top in tops for low in (0, 1, 0x12345)] + [
        chance.getrandbits(bits - 1) for _ in range(99)
    ]
    return positive + [each | 1 << bits - 1 for each in positive]


@pytest.mark.parametrize("precision", PRECISIONS)
def test_every_bit_pattern_survives(precision):
    p = PRECISIONS[precision]
    sign = 1 << 8 * p.size - 1
    for bits in patterns(p.size):
        x = p.from_bits(bits)
        assert (p.to_bits(x), p.to_bits(abs(x)), math.isfinite(x)) == (bits, bits & ~sign, True)
        assert p.to_bits(p.negate(x)) == bits ^ sign or bits == 0


@pytest.mark.parametrize("name", NAMES)
def test_text_in_a_real_sorts_as_on_system_360(name):
    dialect = DIALECTS[name]
    p, texts = dialect.short, ["9999", "0   ", "ZZZZ", "AB  ", "AA B", "AA A", "    ", "  A ", "+   ", "=   "]
    values = [p.from_bits(int.from_bytes(text.encode("cp037"))) for text in texts]
    assert all(a < b and p.add(a, -b) < 0 and p.add(a, -a) == 0 for a, b in itertools.pairwise(values))
    if dialect.habits.knows_bits:
        assert p.to_bits(1.0) == 0x41100000
    else:
        with pytest.raises(MachineError, match="cannot be read as another type"):
            p.to_bits(1.0)


@pytest.mark.parametrize("precision", [name for name in PRECISIONS if name.startswith("s360")])
def test_no_word_breaks_a_function(precision):
    p = PRECISIONS[precision]
    values = [p.from_bits(bits) for bits in patterns(p.size)[:24]]
    for name in LONG_NAMES:
        for x, y in zip(values, reversed(values)):
            try:
                result, _ = in_a_job(applied, p, name, x, y)
            except MachineError:
                assert "1966" in precision
            else:
                parts = result if isinstance(result, tuple) else [result]
                assert all(p.from_bits(p.to_bits(part)) == part for part in parts), (name, x, y)


def test_the_library_is_loaded_only_when_it_is_used():
    script = """import sys; from fortemu.machines import machine, dialect
for name in "s360", "ieee32", "ibm1130": dialect.dialect_of(machine(name)).function("SQRT")
print(*sys.modules)"""
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "s360.precisions" in loaded
    assert not any(part in loaded for part in ("s360.library", "true_values", "trigonometry"))
