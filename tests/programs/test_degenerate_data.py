"""Data that have no answer are named in the user's terms, on every machine."""

import numpy as np
import pytest
from made_decks import canvar_deck, clusters, iterim_deck, multr_deck
from support import machines_of, outcome, said, warnings_of

import fortemu

on_every_machine = pytest.mark.parametrize("machine", machines_of("iterim"))


def altered(variable, formula):
    groups = clusters(3, 8, 4)
    groups[:, :, variable - 1] = formula(*np.moveaxis(groups, 2, 0))
    return groups


CONSTANT = altered(2, lambda *_: 7)
REPEATED = altered(2, lambda a, b, c, d: c)
SUM = altered(4, lambda a, b, c, d: b + c)


@on_every_machine
def test_a_constant_variable(machine):
    assert "variable 2 is constant" in warnings_of(outcome("iterim", iterim_deck(CONSTANT), machine=machine))[0]
    assert "variable 2 is constant" in warnings_of(outcome("canvar", canvar_deck(CONSTANT), machine=machine))[0]
    rows = CONSTANT.reshape(-1, 4)
    skipped = fortemu.run("multr", multr_deck(rows), machine=machine)
    assert "THE MATRIX IS SINGULAR" in skipped.listing
    assert "variable 2 is constant" in said(skipped)
    assert "nothing to explain" in warnings_of(outcome("multr", multr_deck(rows[:, 1:]), machine=machine))[0]


@on_every_machine
@pytest.mark.parametrize(("groups", "variables"), [(REPEATED, "2 and 3"), (SUM, "2, 3 and 4")], ids=["twice", "sum"])
def test_collinear_variables(machine, groups, variables):
    cause = f"variables {variables} are collinear"
    assert cause in said(outcome("iterim", iterim_deck(groups), machine=machine))
    assert cause in said(fortemu.run("multr", multr_deck(groups.reshape(-1, 4)), machine=machine))
    assert f"not positive definite: {cause}" in said(outcome("canvar", canvar_deck(groups), machine=machine))


def test_collinear_variables_keep_their_listing():
    for program, deck, last_page in (
        ("iterim", iterim_deck(SUM), "SUMMARY OF"),
        ("multr", multr_deck(SUM.reshape(-1, 4)), "ANALYSIS OF VARIANCE"),
    ):
        result = fortemu.run(program, deck)
        assert last_page in result.listing
        assert "collinear" in warnings_of(result)[0]


@on_every_machine
def test_an_exact_fit(machine):
    ended = outcome("multr", multr_deck(altered(1, lambda a, b, c, d: b + c).reshape(-1, 4)), machine=machine)
    assert "lost in rounding" in said(ended) or "fit the dependent variable exactly" in f"{said(ended)}{ended}"


@on_every_machine
def test_a_subset_that_empties(machine):
    deck = iterim_deck([[[0, 1], [1, 0], [2, 3]], [[1, 1], [100, 101]], [[101, 100], [102, 104], [99, 99]]])
    kept, mended = (fortemu.run("iterim", deck, machine=machine, corrected=flag) for flag in (False, True))
    assert "every item has left subset 2" in said(kept)
    assert len(kept.values.jobs[0].iterations) == 1
    assert mended.values.jobs[0].converged
    assert mended.values.jobs[0].iterations[-1].nearest == [1] * 4 + [3] * 4


@on_every_machine
def test_subsets_that_do_not_differ(machine):
    ended = outcome("iterim", iterim_deck([clusters(1, 8, 3)[0]] * 3), machine=machine)
    assert "the subsets do not differ" in warnings_of(ended)[0]


def test_overflow_names_the_routine_the_period_message_and_the_cause():
    cause, event, *_ = warnings_of(outcome("multr", multr_deck([["1E60", 1], ["3E60", 5], ["2E60", 4], ["7E60", 2]])))
    assert "variable 1 is too large for s360" in cause
    assert "overflow in CORRE (IHC207I on System/360). Likely cause: the data are too large" in event


def test_asterisks_draw_a_note():
    result = fortemu.run("multr", fortemu.sample_deck("multr/longley"))
    assert "INTERCEPT             *************" in result.listing
    assert "came out as asterisks" in said(result)
