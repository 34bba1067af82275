"""G03ADF against the definitions, since NAG published only one example."""

from pathlib import Path

import numpy as np
import pytest
from made_decks import g03adf_deck
from support import refusal, said, sample_table, warnings_of, with_card

import fortemu
from fortemu.programs.g03adf import factorisations
from fortemu.programs.g03adf.chi_square import upper_tail

EXAMPLE = fortemu.sample_deck("g03adf/example")
RNG = np.random.RandomState(1)
X = RNG.randint(0, 100, (40, 3))
Y = RNG.randint(0, 100, (40, 7)) + X[:, :1]


@pytest.mark.parametrize(("x", "y"), [(X, Y), (Y, X), (X[:, 0], Y)])
def test_variates_have_unit_variance_and_only_their_own_correlations(x, y):
    found = fortemu.canonical_correlation(x, y)
    variates = np.column_stack([x.reshape(40, -1) @ found.x_coefficients, y @ found.y_coefficients])
    own, unit = np.diag(found.correlations), np.eye(len(found.correlations))
    assert np.cov(variates.T) == pytest.approx(np.block([[unit, own], [own, unit]]), abs=1e-12)


def test_the_life_cycle_savings_data_as_in_rs_cancor():
    table = sample_table("lifecyclesavings")
    x, y = ([table[name] for name in names] for names in (("pop15", "pop75"), ("sr", "dpi", "ddpi")))
    found = fortemu.canonical_correlation(np.transpose(x), np.transpose(y))
    assert found.correlations.round(7).tolist() == [0.8247966, 0.3652762]


@pytest.mark.parametrize("factor", [1e4, 1e-170, 1e170])
def test_units_drop_a_variable_with_a_warning_unless_corrected(factor):
    table = sample_table("lifecyclesavings")
    x, y = np.transpose([table["pop15"], table["pop75"]]), np.transpose([table[name] for name in ("sr", "dpi", "ddpi")])
    scaled = y * [1, factor, 1]
    mended, plain = fortemu.canonical_correlation(x, scaled, corrected=True), fortemu.canonical_correlation(x, y)
    assert mended.correlations.round(7).tolist() == [0.8247966, 0.3652762]
    assert mended.y_coefficients * [[1], [factor], [1]] == pytest.approx(plain.y_coefficients)
    if factor == 1e4:
        with pytest.warns(RuntimeWarning, match="Y has rank 1 of 3.*corrected=True"):
            assert fortemu.canonical_correlation(x, scaled).correlations.round(4).tolist() == [0.7932]


def test_a_variable_in_millions():
    table = np.loadtxt(Path(__file__).parent / "data/mixed-units.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3, 4))
    deck = g03adf_deck(table[:, :2], table[:, 2:])
    kept, mended = (fortemu.run("g03adf", deck, corrected=flag) for flag in (False, True))
    assert kept.values.correlations.round(4).tolist() == [0.3087]
    assert "--corrected keeps those that differ only in their units" in warnings_of(kept)[0]
    assert mended.values.correlations.round(4).tolist() == [0.9618, 0.3080]
    assert not mended.notes


def test_a_variable_whose_squares_underflow_is_named():
    deck = g03adf_deck(X * [1, 1e-45, 1], Y)
    assert "in X, variable 2 is too small for s360" in warnings_of(fortemu.run("g03adf", deck, machine="s360"))[0]
    assert not warnings_of(fortemu.run("g03adf", deck, machine="s360", corrected=True))


def test_a_whole_weight_repeats_the_row():
    weights = np.arange(40) % 4
    weighted = fortemu.run("g03adf", g03adf_deck(X, Y, weights)).values
    repeated = fortemu.canonical_correlation(X.repeat(weights, axis=0), Y.repeat(weights, axis=0))
    for ours, expected in zip(weighted, repeated):
        assert ours == pytest.approx(expected)


def test_deficient_rank():
    deck = g03adf_deck(np.column_stack([X, X[:, 0] + X[:, 1]]), Y)
    kept, mended = (fortemu.run("g03adf", deck, corrected=flag) for flag in (False, True))
    assert kept.values.correlations == pytest.approx(fortemu.canonical_correlation(X, Y).correlations)
    assert "X has rank 3 of 4" in warnings_of(kept)[0]
    assert "--corrected" in said(kept)
    assert "Rank of X =  4" in kept.listing
    assert "Rank of X =  3" in mended.listing


@pytest.mark.parametrize("corrected", [False, True])
def test_deficient_rank_gives_the_variates_and_tests_of_the_independent_variables(corrected):
    x, y = np.column_stack([X, X[:, 0] + X[:, 1]]), np.column_stack([Y, np.full(40, 7)])
    with pytest.warns(RuntimeWarning) as caught:
        found = fortemu.canonical_correlation(x, y, corrected=corrected)
    assert [str(warning.message)[:17] for warning in caught] == ["X has rank 3 of 4", "Y has rank 7 of 8"]
    assert np.cov((x @ found.x_coefficients).T) == pytest.approx(np.eye(3), abs=1e-12)
    assert np.cov((y @ found.y_coefficients).T) == pytest.approx(np.eye(3), abs=1e-12)
    assert found.degrees_of_freedom.tolist() == [21, 12, 5]
    assert found.chi_squares == pytest.approx(fortemu.canonical_correlation(X, Y).chi_squares)


def test_a_slash_may_touch_the_last_value_but_not_come_before_it():
    deck = with_card(
        with_card(with_card(EXAMPLE, 12, "-1 1 1 -1/"), 3, "80.0 58.4 14.0 21.0/ first"), 2, "9 4 2 2 'U'/"
    )
    result = fortemu.run("g03adf", deck)
    assert (result.listing, result.notes) == (fortemu.run("g03adf", EXAMPLE).listing, ())
    error = refusal("g03adf", with_card(EXAMPLE, 3, "80.0 58.4 14.0/ 21.0"))
    assert "card 3, columns 15-15: a slash ends observation 1 of 9 too soon" in str(error)


def test_tol_decides_the_rank():
    deck = g03adf_deck(X * [1, 1, 0.001], Y)
    assert [fortemu.run("g03adf", deck, tol=tol).values.x_rank for tol in (0, "1E-4", 0.01)] == [3, 3, 2]


def test_list_directed_input_ignores_the_layout():
    deck = with_card(with_card(EXAMPLE, 12, "-1 2*1 -1 isz"), 3, "8e1,58.4,\n\t14 , 21.0   the first")
    assert fortemu.run("g03adf", deck).listing == fortemu.run("g03adf", EXAMPLE).listing


@pytest.mark.parametrize(
    ("code", "deck", "options"),
    [
        (1, with_card(EXAMPLE, 2, "9 4 0 2 'U'"), {}),
        (1, with_card(EXAMPLE, 2, "9 3 2 2 'U'"), {}),
        (1, with_card(EXAMPLE, 2, "3 4 2 2 'U'"), {}),
        (1, with_card(EXAMPLE, 2, "9 4 2 2 'X'"), {}),
        (1, EXAMPLE, {"tol": -1}),
        (2, g03adf_deck(X, Y, np.arange(40) - 1), {}),
        (3, with_card(EXAMPLE, 12, "1 1 1 -1"), {}),
        (4, g03adf_deck(X, Y, np.full(40, 0.1)), {}),
        (6, g03adf_deck(X, np.column_stack([Y, X[:, 1]])), {}),
        (7, g03adf_deck(np.full((40, 2), 0.1), Y), {}),
    ],
    ids=range(10),
)
@pytest.mark.parametrize("machine", ["ieee64", "s360"])
def test_ifail(code, deck, options, machine):
    error = refusal("g03adf", deck, machine=machine, **options)
    assert f"IFAIL = {code}: " in str(error)
    assert error.ifail == code


def test_ifail_5(monkeypatch):
    monkeypatch.setattr(factorisations, "MOST_SWEEPS", 1)
    assert "IFAIL = 5: " in str(refusal("g03adf", EXAMPLE))


@pytest.mark.parametrize(("x", "weights"), [(X[:5], None), (X * np.nan, None), ([["a"]], None), (X, -np.ones(40))])
def test_bad_arrays(x, weights):
    with pytest.raises(fortemu.DeckError, match="IFAIL") as raised:
        fortemu.canonical_correlation(x, Y, weights=weights)
    assert raised.value.ifail == (1 if weights is None else 2)


@pytest.mark.parametrize(
    ("chi_square", "df", "tail"),
    [
        (3.841, 1, 0.05),
        (10.828, 1, 0.001),
        (5.991, 2, 0.05),
        (11.345, 3, 0.01),
        (1.145, 5, 0.95),
        (18.307, 10, 0.05),
        (37.652, 25, 0.05),
        (135.807, 100, 0.01),
        (0, 4, 1),
    ],
)
def test_chi_square_against_the_tables(chi_square, df, tail):
    assert upper_tail(chi_square, df) == pytest.approx(tail, rel=5e-4)
