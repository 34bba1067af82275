"""What each machine does in a job about overflow, underflow, division by zero and a bad argument."""

import itertools
import math
import operator
import threading
from contextlib import suppress

import numpy as np
import pytest
from support import in_a_job, vectors

from fortemu import MachineError
from fortemu.errors import routine
from fortemu.machines import NAMES, Machine, Real, alog, alog10, exp, machine, sqrt, total
from fortemu.machines.faults import handled_by

S360 = machine("s360")
OPERATIONS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}
LARGEST = {
    "s360": (1 - 16.0**-6) * 16.0**63,
    "s360-1966": (1 - 16.0**-6) * 16.0**63,
    "ibm1130": (1 - 2.0**-23) * 2.0**127,  # once stored
    "cdc3600": (1 - 2.0**-36) * 2.0**1023,
    "ieee32": float(np.finfo(np.float32).max),
    "ieee64": float(np.finfo(np.float64).max),
}

# With big the largest number and tiny its reciprocal: the formula, the event, and a formula for the fix-up
ARITHMETIC = [
    ("big + big", 207, "big"),
    ("-big - big", 207, "-big"),
    ("big * -3", 207, "-big"),
    ("-big * -big", 207, "big"),
    ("-big / tiny", 207, "-big"),
    ("big ** 2", 207, "big"),
    ("tiny * tiny", 208, "zero"),
    ("tiny / big", 208, "zero"),
    ("-three / 0", 209, "-three"),
    ("zero / zero", 209, "zero"),
    ("zero ** 0", 242, "zero"),
    ("zero ** -2", 242, "zero"),
    ("zero ** number(0)", 244, "zero"),
    ("zero ** number(-2)", 244, "zero"),
]
FUNCTIONS = [
    ("sqrt(-three)", 251, "sqrt(three)"),
    ("exp(three * 240)", 252, "big"),
    ("exp(big)", 252, "big"),
    ("alog(-three)", 253, "alog(three)"),
    ("alog10(-three)", 253, "alog10(three)"),
    ("alog(zero)", 253, "-big"),
    ("(-three) ** number(2)", 253, "three ** number(2)"),
]
EXP_UNDERFLOWS = [("exp(three * -300)", 208, "zero"), ("exp(-big)", 208, "zero")]


def has_fix_up(name, event):
    return event == 208 or not (name == "cdc3600" or (name == "s360-1966" and event > 250))


def evaluator(name, length=None):
    """Works a formula out on scalars, or on arrays that hold each number `length` times."""
    computer = machine(name)
    big = Real(LARGEST[name], computer)
    numbers = {"big": big, "tiny": 8 / big, "three": computer.number(3), "zero": computer.number(0)}
    names = {key: computer.array([x] * length) if length else x for key, x in numbers.items()}
    names |= {"number": computer.number, "sqrt": sqrt, "alog": alog, "alog10": alog10, "exp": exp}
    return lambda formula: [float(x) for x in computer.array([eval(formula, names)])]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("length", [None, 3])
def test_each_event_in_a_job(name, length):
    evaluate = evaluator(name, length)
    for formula, event, fix_up in ARITHMETIC + FUNCTIONS + EXP_UNDERFLOWS:
        if not has_fix_up(name, event):
            with pytest.raises(MachineError, match=f"IHC{event}I"):
                in_a_job(evaluate, formula)
            continue
        is_silent = name == "s360-1966" and "exp" in formula
        events = [event] * (length or 1) * (not is_silent)
        assert in_a_job(evaluate, formula) == (evaluate(fix_up), events), formula


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("length", [None, 3])
def test_each_event_outside_a_job(name, length):
    evaluate = evaluator(name, length)
    for formula, event, fix_up in ARITHMETIC + FUNCTIONS + EXP_UNDERFLOWS:
        if event == 208 or (name == "ibm1130" and event in (242, 251)):
            assert evaluate(formula) == evaluate(fix_up), formula
        else:
            with pytest.raises(MachineError, match=f"IHC{event}I"):
                evaluate(formula)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("length", [None, 3])
def test_results_at_the_edge_are_no_events(name, length):
    evaluate = evaluator(name, length)
    zeros = ["big - big", "zero * tiny", "tiny * zero", "zero / big", "zero + zero", "sqrt(zero)", "zero ** 7"]
    for formula in [*zeros, "zero ** number(2)"]:
        assert in_a_job(evaluate, formula) == (evaluate("zero"), []), formula
    for formula in ["(-three) ** number(0)", "(-three) ** 0"]:
        assert in_a_job(evaluate, formula) == (evaluate("zero + 1"), []), formula
    assert in_a_job(evaluate, "big + zero") == (evaluate("big"), [])


@pytest.mark.parametrize("name", ["s360", "ieee32", "ieee64"])
@pytest.mark.parametrize("length", [None, 3])
def test_the_fix_ups_that_the_1130_does_not_share(name, length):
    evaluate = evaluator(name, length)
    assert in_a_job(evaluate, "alog10(zero)") == (evaluate("-big"), [253] * (length or 1))
    for formula, sign in [("-tiny * tiny", -1), ("tiny / -big", -1), ("-tiny * -tiny", 1)]:
        assert {math.copysign(1, zero) for zero in evaluate(formula)} == {sign}, formula


@pytest.mark.parametrize("name", OPERATIONS)
def test_system_360_stores_the_words_that_ibm_stored(name):
    rows = [row[1:] for row in vectors("s360", "fixup") if row[0] == f"{name}4"]
    a, b = (S360.array([Real(S360.from_bits(int(row[k], 16)), S360) for row in rows]) for k in (0, 1))
    expected = [row[2] for row in rows], [int(row[3][3:6]) for row in rows if row[3] != "-"]
    assert len(rows) == {"add": 131, "sub": 117, "mul": 131, "div": 121}[name]
    for compute in (OPERATIONS[name], lambda a, b: list(map(OPERATIONS[name], a, b))):
        results, events = in_a_job(compute, a, b)
        assert (list(map(S360.word, results)), events) == expected


def test_a_zero_that_is_no_underflow_has_no_sign_on_system_360():
    a = S360.array([-3, 0])
    assert {S360.word(zero) for zeros in (a * 0, 0 / (a - 1), a - a) for zero in zeros} == {"00000000"}


@pytest.mark.parametrize("name", ["s360", "ibm1130", "ieee32", "ieee64"])
def test_one_negative_root_among_sound_ones(name):
    roots, events = in_a_job(sqrt, machine(name).array([2, -3, 0, 5]))
    assert (list(roots), events) == (list(sqrt(machine(name).array([2, 3, 0, 5]))), [251])


def test_a_difference_can_underflow_far_above_the_1130s_least_number():
    a = np.full(20, 2.0**-100)
    differences, events = in_a_job(machine("ibm1130").subtract_arrays, a * (1 + 2.0**-30), a)
    assert (differences.tolist(), events) == ([0] * 20, [208] * 20)


def test_an_exp_that_float64_still_holds_underflows_once_on_the_cdc():
    assert in_a_job(exp, machine("cdc3600").number(-720)) == (0, [208])


def test_the_limits_of_exp_on_system_360():
    for word, events in [("42AEAC4F", []), ("42AEAC50", [252]), ("C2B437DF", []), ("C2B437E0", [208])]:
        assert in_a_job(exp, S360.from_word(word))[1] == events


@pytest.mark.parametrize("name", [name for name in NAMES if name != "cdc3600"])
def test_sound_elements_are_untouched_and_each_bad_one_is_told_once(name):
    computer = machine(name)
    big = Real(LARGEST[name], computer)
    a, b = computer.array([[big], [7], [8 / big]]), computer.array([3, 0, big, 8 / big])
    for operation in OPERATIONS.values():
        results, events = in_a_job(operation, a, b)
        one_by_one = [in_a_job(operation, x, y) for x in a for y in b]
        assert list(map(float, results)) == [float(result) for result, _ in one_by_one]
        assert events == [event for _, each in one_by_one for event in each]


@pytest.mark.parametrize("name", ["s360", "ibm1130", "ieee32", "ieee64"])
@pytest.mark.parametrize("columns", [1, 25])
def test_a_long_sum_goes_on_from_its_fix_up(name, columns):
    computer = machine(name)
    big = Real(LARGEST[name], computer)
    terms = computer.array([[x] * columns for x in [big, big, -big, *[1] * 20]])
    sums, events = in_a_job(total, terms, 0)
    assert (sums.values.tolist(), events) == ([20] * columns, [207] * columns)
    assert in_a_job(total, terms[:, 0]) == (20, [207])


def test_the_fused_rotation_tells_of_what_the_plain_one_does():
    rng, fused, plain = np.random.RandomState(1), S360.rotator(1), Machine.rotator(S360, 1)
    seen = set()
    for _ in range(400):
        characteristic = rng.choice([0, 1, 2, 4, 7, 8, 9, 126, 127])
        first = rng.randint(0x100000, 0xFFFFF0)
        fractions = first, rng.choice([first + 9, rng.randint(0x100000, 0xFFFFFF)])  # the first nearly cancels
        rows = np.array([[S360.from_bits(int(characteristic) << 24 | int(f))] for f in fractions])
        angle = [float(S360.number("0.7071"))] * 2
        (got, events), (expected, expected_events) = (in_a_job(each, rows, *angle) for each in (fused, plain))
        assert (got.tolist(), events) == (expected.tolist(), expected_events)
        seen.update(events)
    assert seen == {207, 208}


@pytest.mark.parametrize("name", NAMES)
def test_input_conversion_has_no_fix_up(name):
    computer, heard = machine(name), []
    just_beyond = int(math.log10(LARGEST[name])) + 1
    with handled_by(heard.append):
        for exponent in (just_beyond, 399, 9999):
            with pytest.raises(MachineError, match="overflow"):
                computer.number(f"1E{exponent}")
        with pytest.raises(MachineError, match="overflow"):
            computer.number(10**just_beyond)
        assert [computer.number(f"1E-{exponent}") for exponent in (just_beyond + 16, 399, 9999)] == [0, 0, 0]
        for digits, exponent in itertools.product((1, 10**11), range(-60, 60)):
            with suppress(MachineError):
                computer.read_decimal(digits, exponent)
    assert heard == []


def test_a_handler_can_stop_the_job_and_ends_with_it():
    def stop(error):
        raise error

    tiny = S360.number("1E-60")
    with pytest.raises(MachineError, match="underflow"), handled_by(stop):
        _ = S360.array([tiny]) * tiny
    assert tiny * tiny == 0


def test_a_job_in_one_thread_does_not_fix_up_another_thread():
    started, finished = threading.Event(), threading.Event()
    job = threading.Thread(target=in_a_job, args=[lambda: (started.set(), finished.wait(10))])
    job.start()
    try:
        assert started.wait(10)
        with pytest.raises(MachineError):
            _ = S360.number(1) / 0
    finally:
        finished.set()
        job.join()


def test_an_error_takes_its_cause_from_the_innermost_routine_that_gives_one():
    def errors():
        heard = []
        with handled_by(heard.append):
            _ = S360.number(1) / 0, S360.number("1E70") ** 2
        return [(error.routine, error.likely_cause, error.spoils) for error in heard]

    with routine("OUTER", "an empty level", "the weights"):
        with routine("INNER"):
            division, overflow = errors()
        assert division == ("INNER", "an empty level", "the weights")
        assert "too large" in overflow[1]
        with routine("INNER", "a constant", "the tests", overflow_cause="ALOG of zero"):
            assert errors() == [("INNER", "a constant", "the tests"), ("INNER", "ALOG of zero", "the tests")]
