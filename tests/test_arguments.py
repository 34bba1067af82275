"""What `run` takes, and that it answers anything else with an error of its own family."""

import io
import pickle
from pathlib import PurePath

import numpy as np
import pytest
from support import GOLDEN, refusal

import fortemu
from fortemu import DeckError, OptionError, ssp
from fortemu.machines import machine

SMALL = GOLDEN / "reference/multr/small.crd"
STARTED = fortemu.run("cer", fortemu.sample_deck("scaling/caith"))
HUGE = 10**5000  # too long for Python to print
PAIR = np.array([1, 2])  # neither true nor false
S360 = machine("s360")
UNIT = S360.identity(2)


@pytest.mark.parametrize(
    ("program", "arguments", "told"),
    [
        (np.array(["cer", "icw"]), {}, "program must be a name"),
        ("regress", {}, 'no program "regress"'),
        ("multr", {}, "needs a deck"),
        ("multr", {"deck": io.StringIO()}, "an open file's read()"),
        ("multr", {"deck": ["a card"]}, "not list"),
        ("multr", {"deck": "small.crd"}, "pass Path('small.crd')"),
        ("multr", {"deck": SMALL, "machine": 360}, "machine must be a name"),
        ("multr", {"deck": SMALL, "format": 6}, "format must be a str"),
        ("multr", {"deck": SMALL, "data": "other"}, "thesis"),
        ("multr", {"deck": SMALL, "trace": "steps.csv"}, "trace must be a function"),
        ("multr", {"deck": SMALL, "tape": "tape"}, "uses no tape"),
        ("multr", {"deck": SMALL, "limit": 20}, "has no option limit"),
        ("icw", {"deck": SMALL}, "reads no cards"),
        ("icw", {"tape": STARTED}, "the .tape of an earlier result"),
        ("icw", {"tape": "a\0b"}, "cannot be the name"),
        ("icw", {"tape": "\ud800"}, "cannot be the name"),
        *(("fpm", {"tape": STARTED.tape, "limit": odd}, "whole number") for odd in ("20", 20.5, np.inf, np.nan, [20])),
        *(("fpm", {"tape": STARTED.tape, "eps": odd}, "eps") for odd in ("x", np.nan, [0.1], 1j)),
        *(("fpm", {"tape": STARTED.tape, name: HUGE}, "too many digits") for name in ("start", "eps")),
        ("fpm", {"tape": STARTED.tape, "limit": [HUGE]}, "whole number"),
        ("g03adf", {"deck": fortemu.sample_deck("g03adf/example"), "tol": HUGE}, "too many digits"),
        *(("multr", {"deck": SMALL, name: PAIR}, name) for name in ("asa", "corrected", "redimension", "strict")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_argument_is_an_option_error(program, arguments, told):
    error = refusal(program, **arguments)
    assert isinstance(error, OptionError)
    assert told in str(error)


@pytest.mark.parametrize(
    ("call", "told"),
    [
        (lambda: fortemu.canonical_correlation([1, 2, 4], [2, 1, 3], tol=HUGE), "too many digits"),
        (lambda: fortemu.canonical_correlation([1, 2, 4], [2, 1, 3], corrected=PAIR), "corrected must be True"),
        (lambda: fortemu.diff("1.0", "1.1", units=HUGE), "units must be a number"),
        (lambda: fortemu.sample_deck(None), "name must be a str"),
        (lambda: machine(["s360"]), "machine must be a name"),
        (lambda: S360.number("1" * 5000), "too many digits"),
        (lambda: S360.from_word(HUGE), "is not a word"),
        (lambda: ssp.nroot(UNIT, UNIT, normalise=PAIR), "normalise must be True"),
        (lambda: ssp.nroot(UNIT, UNIT, flush=PAIR), "flush must be True"),
        (lambda: ssp.corre(UNIT, streamed=PAIR), "streamed must be True"),
        (lambda: ssp.pack(UNIT, mode=PAIR), "mode must be an int"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_so_it_is_for_the_other_functions(call, told):
    with pytest.raises(OptionError, match=told):
        call()


@pytest.mark.parametrize("limit", [np.int64(2), np.uint8(2), 2.0, np.float32(2)], ids=repr)
def test_any_whole_number_is_a_limit(limit):
    tape = fortemu.run("cer", fortemu.sample_deck("scaling/ex61"), machine="ibm1130").tape
    given, plain = (fortemu.run("fpm", tape=tape, machine="ibm1130", limit=each) for each in (limit, 2))
    assert (given.listing, given.tape) == (plain.listing, plain.tape)


@pytest.mark.parametrize("deck", [PurePath(SMALL), SMALL.read_text(), bytearray(SMALL.read_bytes())], ids=type)
def test_each_form_of_a_deck(deck):
    assert fortemu.run("multr", deck, asa=True).listing == SMALL.with_suffix(".asa").read_text()


def test_a_path_that_names_no_file_is_a_deck_error():
    assert all(isinstance(refusal("multr", PurePath(name)), DeckError) for name in ("no/such.crd", "a\0b"))


def test_trace_is_given_the_steps_that_the_flag_writes(command):
    steps = []
    fortemu.run("multr", SMALL, trace=lambda routine, step, **figures: steps.append((routine, figures["element"])))
    rows = [line.split(",") for line in command(f"multr {SMALL} --trace -").stdout.splitlines()[1:]]
    assert steps == [(row[0], float(row[5])) for row in rows] != []


def test_results_and_errors_can_pass_between_processes():
    assert pickle.loads(pickle.dumps(STARTED)).tape == STARTED.tape
    error = refusal("cer", " 2 2 1 1 1 2\n 1 1 1 1  1O  25\n")
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), copy.card, copy.columns) == (DeckError, str(error), 2, error.columns)
