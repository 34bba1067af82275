"""Where period arithmetic loses the answer, the listing stands and a warning gives the right value."""

from pathlib import Path
from types import SimpleNamespace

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
from support import GOLDEN, machines_of, options_of, outcome, said, warnings_of, with_card

import fortemu
from fortemu import machines
from fortemu.notes import Notes
from fortemu.programs import accuracy
from fortemu.programs.multr.checks import warn_of_lost_digits

DATA = Path(__file__).parent / "data"
BY_REGION = np.loadtxt(DATA / "mixed-units.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3, 4)).reshape(3, 6, 4)
NEARLY_A_SUM = np.loadtxt(DATA / "lost-digits.csv", delimiter=",", skiprows=1)
ORTHONORMALISE = " " * 35 + "    1    4          100.0"


def first_fit(result):
    return result.values.problems[0].selections[0]


def test_multr_slopes():
    result, sound = (fortemu.run("multr", multr_deck(NEARLY_A_SUM), machine=name) for name in ("s360", "ieee64"))
    assert first_fit(result).coefficients == pytest.approx([-0.02836, -0.06907, 0.55477], abs=1e-5)
    assert warnings_of(result) == [
        "multr: warning: TEST, selection 1: rounding on s360 leaves under two right digits in the slope of variables "
        "2, 3 and 4; that of variable 2 is -0.028364, but should be -0.085821; try --machine ieee64"
    ]
    assert first_fit(sound).coefficients == pytest.approx([-0.08582, -0.12569, 0.61173], abs=1e-5)
    assert not warnings_of(sound)


def test_multr_warns_just_when_a_slope_is_one_per_cent_out():
    told = []
    for step in (40, 60, 100, 150, 250, 400, 1000, 3000):
        x = 10**9 + step * np.arange(12)
        rows = np.column_stack([3 * np.arange(12) + np.arange(12) % 3, x])
        result = fortemu.run("multr", wide_multr_deck(rows))
        error = first_fit(result).coefficients[0] / np.polyfit(x - x[0], rows[:, 0], 1)[0] - 1
        told.append("under two right digits" in said(result))
        assert told[-1] == (abs(error) > 0.01)
    assert 2 <= sum(told) <= 6


def test_a_slope_of_zero_has_no_digits_to_lose():
    rows = [[y, x] for x in ("0.1", "0.7", "1.3") for y in ("1.1", "2.3", "4.7")]
    result = fortemu.run("multr", multr_deck(rows))
    assert 0 < abs(first_fit(result).coefficients[0]) < 1e-4
    assert not warnings_of(result)


@pytest.mark.parametrize(
    ("slope", "standard_error", "scale", "found", "is_lost"),
    [
        (1, 0, 1, 1.009, False),
        (1, 0, 1, 0.989, True),
        (0, 1, 1, 0.0009, False),  # far inside its standard error
        (0, 1, 1, 0.0011, True),
        (0, 0, 1, 1e-5, False),  # in an exact fit, and as near to zero as the machine can come
        (0, 0, 1, 1e-3, True),
    ],
)
def test_when_a_slope_counts_as_lost(slope, standard_error, scale, found, is_lost):
    true = accuracy.LeastSquares(*np.array([[slope], [standard_error], [scale]], dtype=float), 0.5)
    assert true.lost_slopes(np.array([found]), machines.machine("s360").epsilon) == [0] * is_lost


def test_a_negative_residual_sum_of_squares():
    x = np.arange(12)
    results = [
        fortemu.run("multr", multr_deck(np.column_stack([k * x + 5, x])), machine="ieee32") for k in range(1, 30)
    ]
    negative = [result for result in results if first_fit(result).residual_squares < 0]
    assert negative
    assert all("the residual sum of squares is lost in rounding" in said(result) for result in negative)


@pytest.mark.parametrize(("residual", "is_lost"), [(0.4, True), (0.6, False), (1.9, False), (2.1, True)])
def test_when_the_residual_sum_of_squares_counts_as_lost(residual, is_lost):
    job = SimpleNamespace(machine=machines.machine("s360"), notes=Notes("multr"))
    fit = SimpleNamespace(
        coefficients=job.machine.array([1]), regression_squares=100 - residual, residual_squares=residual
    )
    warn_of_lost_digits(job, "TEST", None, fit, accuracy.LeastSquares(*np.ones((3, 1)), 0.01))
    assert bool(job.notes.lines()) == is_lost


def test_the_first_root_is_checked_as_well_as_wilks_lambda():
    lost = accuracy.lost_in_discrimination(np.array([0.02, 0.001]), 1 / 1.011, np.array([0.01, 0.001]))
    assert lost == "the first root is 0.02, but should be 0.01"


def test_ieee64_is_not_advised_to_those_who_use_it():
    deck = canvar_deck(clusters(3, 12, 2) + 2 * 10**9, width=12)
    [warning] = warnings_of(outcome("canvar", deck, machine="ieee64"))
    assert warning.endswith("or leave out a variable")


def test_iterim_tells_of_lost_digits_once_in_a_job():
    deck = with_card(wide_iterim_deck(BY_REGION), 3, "   18    4    3    5")
    assert said(fortemu.run("iterim", deck)).count("lost the answer") == 1


def test_canvar_checks_given_matrices_too():
    deck = canvar_matrix_deck([[1, 0], [0, 1]], [["1.7", "1.3"], ["1.3", "0.99413"]])
    assert "lost the answer" in warnings_of(fortemu.run("canvar", deck, machine="s360"))[0]
    assert not warnings_of(fortemu.run("canvar", deck))


def test_digits_lost_in_the_card_reader():
    rows = np.column_stack([[1, 3, 2, 5, 4], 2**30 + np.arange(5)])
    assert "constant in the digits that s360 can hold; try --machine ieee64" in said(
        fortemu.run("multr", wide_multr_deck(rows))
    )
    groups = clusters(3, 8, 1) + 2**30
    assert "the arithmetic has lost the answer" in said(fortemu.run("iterim", wide_iterim_deck(groups)))


def test_predictors_that_only_the_machine_finds_collinear():
    x = np.arange(20, 41)
    deck = wide_multr_deck(np.column_stack([x % 7, x, x**2, x**3, x**4]))
    kept, mended = (fortemu.run("multr", deck, corrected=flag) for flag in (False, True))
    assert warnings_of(kept)[0].endswith("as far as s360 can tell, so the figures mean nothing; try --machine ieee64")
    assert first_fit(mended) is None
    assert "--machine ieee64" in said(mended)
    assert not warnings_of(fortemu.run("multr", deck, machine="ieee64"))
    assert "ieee64" not in said(fortemu.run("multr", wide_multr_deck(np.column_stack([x % 7, x, x**2, x + x**2]))))


@pytest.mark.parametrize("options", [{}, {"machine": "ieee64", "corrected": True}])
def test_iterim_with_one_variable_in_millions(options):
    result = fortemu.run("iterim", wide_iterim_deck(BY_REGION), **options)
    assert result.values.jobs[0].iterations[0].wilks_lambda == pytest.approx(0.16262, abs=1e-5)
    [warning] = warnings_of(result)
    assert "Wilks' lambda is 0.16262, but should be 0.12467" in warning
    assert "--orthonormalise" in warning
    mended = fortemu.run("iterim", wide_iterim_deck(BY_REGION, options=ORTHONORMALISE), **options)
    assert mended.values.jobs[0].iterations[0].wilks_lambda == pytest.approx(0.12467, abs=1e-5)
    assert not warnings_of(mended)


def test_canvar_with_a_mean_that_dwarfs_the_spread():
    groups = clusters(3, 12, 2)
    deck = canvar_deck(((groups + 20_000) / 100).round(2))
    right = fortemu.run("canvar", canvar_deck(groups)).values.jobs[0].wilks_lambda
    [warning] = warnings_of(outcome("canvar", deck, machine="s360"))
    assert f"but should be {right:.5g}" in warning
    assert "--machine ieee64" in warning
    assert not warnings_of(fortemu.run("canvar", deck))


@pytest.mark.parametrize(
    "deck",
    ["iterim/sample", "iterim/iris", "iterim/cov", "iterim/scale", "multr/small", "multr/longley", "multr/norris",
     "multr/thesis", "multr/two"],
)  # fmt: skip
def test_clean_reference_decks_draw_no_warning(deck):
    path = GOLDEN / "reference" / f"{deck}.crd"
    assert not warnings_of(fortemu.run(path.parent.name, path, **options_of(path)))


@pytest.mark.parametrize("machine", machines_of("canvar"))
def test_clean_data_draw_no_warning(machine):
    for seed in range(3):
        groups = clusters(3, 9, 3, seed) - 900
        for program, deck in (
            ("iterim", iterim_deck(groups, iterations=2)),
            ("canvar", canvar_deck(groups, logarithms=seed == 0)),
            ("multr", multr_deck(groups.reshape(-1, 3))),
        ):
            assert not warnings_of(fortemu.run(program, deck, machine=machine))
