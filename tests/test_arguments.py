"""What `run` takes, and that it answers anything else with an error of its own family."""

import io
import pickle
from pathlib import PurePath

import numpy as np
import pytest
from support import GOLDEN, refusal

import fortemu
from fortemu import DeckError, OptionError

SMALL = GOLDEN / "reference/multr/small.crd"
STARTED = fortemu.run("cer", fortemu.sample_deck("scaling/caith"))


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
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_argument_is_an_option_error(program, arguments, told):
    error = refusal(program, **arguments)
    assert isinstance(error, OptionError)
    assert told in str(error)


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
