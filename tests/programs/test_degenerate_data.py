"""Data that have no answer are named in the user's terms, on every machine."""

import numpy as np
import pytest
from made_decks import (
    canvar_deck,
    canvar_matrix_deck,
    clusters,
    iterim_deck,
    multr_deck,
    wide_iterim_deck,
    wide_multr_deck,
)
from support import machines_of, outcome, refusal, said, warnings_of

import fortemu

on_every_machine = pytest.mark.parametrize("machine", machines_of("iterim"))


def altered(variable, formula):
    groups = clusters(3, 8, 4)
    groups[:, :, variable - 1] = formula(*np.moveaxis(groups, 2, 0))
    return groups


CONSTANT = altered(2, lambda *_: 7)
REPEATED = altered(2, lambda a, b, c, d: c)
SUM = altered(4, lambda a, b, c, d: b + c)
BY_CORRELATIONS = " " * 35 + "    1    4    0     100.0"
BY_COVARIANCES = " " * 35 + "    1    4    1     100.0"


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


@pytest.mark.parametrize("variable", [1, 2])
def test_underflow_names_the_variable(variable):
    groups = clusters(3, 4, 2).astype(object)
    groups[:, :, variable - 1] = np.char.add(groups[:, :, variable - 1].astype(str), "E-45")
    cause = f"variable {variable} is too small for s360, where the squares underflow"
    for program, deck in (
        ("multr", wide_multr_deck(groups.reshape(-1, 2))),
        ("iterim", wide_iterim_deck(groups)),
        ("canvar", canvar_deck(groups, width=9)),
    ):
        ended = outcome(program, deck, machine="s360")
        assert cause in warnings_of(ended)[0]
        assert "exactly" not in said(ended)
        assert "underflow" not in said(outcome(program, deck, machine="ieee64"))


def test_sizes_far_apart_are_not_called_a_close_fit():
    deck = wide_multr_deck([[f"{y}E-25", f"{x}E20"] for y, x in clusters(1, 9, 2)[0]])
    assert "sizes are too far apart for s360" in warnings_of(fortemu.run("multr", deck))[0]


def test_the_tenth_divide_check_of_a_deck_ends_it():
    """Each exact fit has two: one for t, and one for F."""
    finished = fortemu.run("multr", multr_deck([[1, 1], [2, 2], [3, 3]] * 2) * 4, machine="ieee64")
    assert finished.listing.count("ANALYSIS OF VARIANCE") == 4
    error = refusal("multr", multr_deck([[1, 1], [2, 2], [3, 3]] * 2) * 6, machine="ieee64")
    assert error.listing.count("ANALYSIS OF VARIANCE") == 4
    assert "the tenth error of one kind ends the job: division by zero in MULTR" in str(error)
    assert "fit the dependent variable exactly" in str(error)


def test_no_degrees_of_freedom():
    cause, event = warnings_of(fortemu.run("multr", multr_deck(clusters(1, 3, 3)[0])))[:2]
    assert "3 observations leave no degrees of freedom after 2 predictors, so the standard errors, t and F" in cause
    assert "division by zero in MULTR" in event
    assert "no degrees of freedom" in event


def test_no_degrees_of_freedom_make_two_divide_checks():
    deck = multr_deck([[1, 1, 7], [3, 2, 2], [2, 5, 3]])
    assert fortemu.run("multr", deck * 4).listing.count("ANALYSIS OF VARIANCE") == 4
    assert "the tenth error" in str(refusal("multr", deck * 5))


def test_iterim_has_printed_the_covariances_when_eigen_fails_on_them():
    deck = wide_iterim_deck(np.char.add(clusters(3, 5, 4).astype(str), "E25"), options=BY_COVARIANCES)
    error = refusal("iterim", deck)
    assert "in EIGEN" in str(error)
    assert "GRAND COVARIANCE MATRIX" in error.listing


def test_a_constant_leaves_iterims_classification_of_the_other_variables():
    result, without = (fortemu.run("iterim", iterim_deck(groups)) for groups in (CONSTANT, np.delete(CONSTANT, 1, 2)))
    assert result.values.jobs[0].iterations[-1].nearest == without.values.jobs[0].iterations[-1].nearest
    assert [warning.endswith("F, which still counts variable 2") for warning in warnings_of(result)] == [True, True]


def test_a_variable_that_only_tells_the_groups_apart():
    groups = altered(2, lambda *_: np.arange(3)[:, None])
    assert "variable 2 is constant within every subset, so W is singular" in said(
        outcome("iterim", iterim_deck(groups))
    )
    assert "variable 2 is constant within every group" in said(outcome("canvar", canvar_deck(groups), corrected=True))


def test_iterim_ends_a_job_that_it_cannot_standardise():
    result = fortemu.run("iterim", wide_iterim_deck(CONSTANT, options=BY_CORRELATIONS))
    assert "JOB TERMINATED" in result.listing
    assert result.notes == ("iterim: note: job 1 is terminated, as in the original: variable 2 is without variance",)


def test_a_constant_that_rounding_lets_iterim_standardise():
    groups = clusters(3, 99, 2).astype(object)
    groups[:, :, 1] = "0.91"
    ended = outcome("iterim", wide_iterim_deck(groups, options=BY_CORRELATIONS))
    assert "variable 2 is constant, so rounding error is standardised" in warnings_of(ended)[0]


def test_wilks_lambda_underflows():
    groups = clusters(12, 4, 11, spread=900_000) // 10
    assert "Wilks' lambda has underflowed" in said(outcome("iterim", iterim_deck(groups, options=""), machine="ieee32"))


def test_a_given_matrix_that_is_singular():
    ended = outcome("canvar", canvar_matrix_deck([[5, 1], [1, 3]], [[4, 6], [6, 9]]))
    assert "variables 1 and 2 are collinear, or mispunched" in warnings_of(ended)[0]


def test_groups_that_do_not_differ():
    assert "the groups do not differ in their means" in said(outcome("canvar", canvar_deck([clusters(1, 8, 2)[0]] * 3)))


SOUND_GROUPS = [[[1, 2], [2, 1], [3, 4], [4, 4]], [[7, 8], [8, 6], [9, 9], [6, 7]]]


def test_a_small_group():
    deck = canvar_deck([*SOUND_GROUPS, [[5, 2], [6, 1]]])
    warning = warnings_of(outcome("canvar", deck))[0]
    assert "card 18, columns 1-5 (size of group 3, I5): group 3 has only 2 specimens for 2 variables" in warning
    assert "--corrected" in warning
    [study] = fortemu.run("canvar", deck, corrected=True).values.jobs
    assert study.eigenvalues.round(5).tolist() == [5.94340, 2.44284]  # R's


@pytest.mark.parametrize(
    ("group", "fault"),
    [
        ([[5, 2]], "group 3 has only 1 specimen"),
        ([[5, 2], [6, 2], [8, 2]], "in group 3, variable 2 is constant"),
        ([[5, 2], [6, 3], [8, 5]], "in group 3, variables 1 and 2 are collinear"),
    ],
)
def test_corrected_leaves_out_only_what_needs_a_singular_groups_own_matrix(group, fault):
    result = fortemu.run("canvar", canvar_deck([*SOUND_GROUPS, group]), corrected=True)
    assert [f"note: {fault}" in note for note in result.notes] == [True]
    pages = "OUTPUT FROM HOMMAT", "END OF SAMPLE", "WILKS LAMBDA", "HOMOGENEITY"
    assert [result.listing.count(page) for page in pages] == [2, 3, 1, 0]


def test_too_few_specimens_for_the_pooled_matrix():
    assert "3 variables, but 4 specimens in 2 groups can bear 2" in str(
        refusal("canvar", canvar_deck(clusters(2, 2, 3)))
    )


def test_asterisks_draw_a_note():
    result = fortemu.run("multr", fortemu.sample_deck("multr/longley"))
    assert "INTERCEPT             *************" in result.listing
    assert "came out as asterisks" in said(result)
