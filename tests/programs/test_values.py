"""Each field of `values` holds what its name says, by the textbook formula in float64."""

import numpy as np
import pytest
from made_decks import canvar_deck, clusters, iterim_deck, multr_deck

import fortemu

GROUPS = clusters(3, 9, 2, spread=90)
ROWS = GROUPS.reshape(-1, 2)


def scatter(groups):
    """Between and within."""
    within = sum(np.cov(group.T) * (len(group) - 1) for group in groups)
    return np.cov(ROWS.T) * (len(ROWS) - 1) - within, within


def test_multr():
    rows = clusters(1, 12, 3)[0]
    fit = fortemu.run("multr", multr_deck(rows), machine="ieee64").values.problems[0].selections[0]
    design = np.column_stack([np.ones(12), rows[:, 1:]])
    solution, [squares], *_ = np.linalg.lstsq(design, rows[:, 0], rcond=None)
    errors = np.sqrt(np.linalg.inv(design.T @ design).diagonal() * squares / 9)[1:]
    assert [fit.intercept, *fit.coefficients] == pytest.approx(solution)
    assert fit.standard_errors == pytest.approx(errors)
    assert fit.t_values == pytest.approx(solution[1:] / errors)
    assert fit.estimates == pytest.approx(design @ solution)
    assert fit.residuals == pytest.approx(rows[:, 0] - design @ solution)
    whole = 12 * rows[:, 0].var()
    assert (fit.regression_squares, fit.residual_squares, fit.residual_df) == pytest.approx(
        (whole - squares, squares, 9)
    )
    assert fit.multiple_correlation**2 == pytest.approx(1 - squares / whole)
    assert fit.error_of_estimate**2 == pytest.approx(squares / 9)
    assert fit.f_value == pytest.approx((whole - squares) / 2 / (squares / 9))


def test_canvar():
    [study] = fortemu.run("canvar", canvar_deck(GROUPS), machine="ieee64", corrected=True).values.jobs
    among, within = scatter(GROUPS)
    assert study.among == pytest.approx(among)
    assert study.within == pytest.approx(within)
    assert among @ study.eigenvectors == pytest.approx(within @ study.eigenvectors * study.eigenvalues)
    assert study.adjusted == pytest.approx(study.eigenvectors * 24**0.5)
    assert study.normalised == pytest.approx(study.eigenvectors / np.linalg.norm(study.eigenvectors, axis=0))
    assert study.scores == pytest.approx(ROWS @ study.adjusted)
    assert study.canonical_means == pytest.approx(GROUPS.mean(axis=1) @ study.adjusted)
    assert (study.sizes, study.group_titles) == ([9] * 3, ["A GROUP"] * 3)


def test_iterim_after_items_have_moved():
    [job] = fortemu.run("iterim", iterim_deck(GROUPS, iterations=2), machine="ieee64").values.jobs
    first, second = job.iterations
    assert first.nearest != sorted(first.nearest)
    groups = [ROWS[np.array(first.nearest) == subset] for subset in (1, 2, 3)]
    between, within = scatter(groups)
    assert second.between == pytest.approx(between)
    assert second.within == pytest.approx(within)
    offsets = ROWS[:, None] - [group.mean(axis=0) for group in groups]
    assert second.distances**2 == pytest.approx((offsets @ np.linalg.inv(within) * offsets).sum(axis=2))
    assert second.item_scores == pytest.approx(ROWS @ second.eigenvectors)
    assert second.nearest == (second.distances.argmin(axis=1) + 1).tolist()
    assert job.sizes == [9] * 3
