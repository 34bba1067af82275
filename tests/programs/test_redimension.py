"""Past the originals' limits, checked against numpy."""

import numpy as np
import pytest
from made_decks import canvar_deck, clusters, iterim_deck, multr_deck, table_deck
from support import outcome, refusal, said, warnings_of

import fortemu


def largest_discriminant_root(groups):
    centred, means = groups - groups.mean(axis=1, keepdims=True), groups.mean(axis=1)
    within = np.einsum("gki,gkj->ij", centred, centred)
    between = groups.shape[1] * (len(groups) - 1) * np.cov(means.T)
    return np.linalg.eigvals(np.linalg.solve(within, between)).real.max()


def redimensioned(program, deck, **options):
    assert "--redimension" in str(refusal(program, deck, **options))
    result = fortemu.run(program, deck, redimension=True, **options)
    assert warnings_of(result) == []
    assert max(map(len, result.listing.splitlines())) <= 132
    return result


def test_18_levels():
    counts = np.random.RandomState(1).randint(1, 40, (18, 18)) + 300 * np.eye(18, dtype=int)[::-1].cumsum(axis=0)
    result = redimensioned("scaling", table_deck(counts))
    first = np.linalg.svd(counts / np.sqrt(np.outer(counts.sum(axis=1), counts.sum(axis=0))))[1][1]
    assert result.values.fpm.determinant == pytest.approx(1 - first**2, abs=1e-4)


def test_counts_over_9999():
    counts = np.array([[123456, 20000], [30000, 654321]])
    values = fortemu.run("scaling", table_deck(counts, width=8), format="(4I2,5I8)").values
    assert (values.cer.counts == counts).all()


@pytest.mark.parametrize("shape", [(4, 800, 3), (76, 4, 2), (2, 40, 35)], ids=["items", "subsets", "variables"])
def test_iterim(shape):
    groups = clusters(*shape)
    result = redimensioned("iterim", iterim_deck(groups, iterations=1))
    root = result.values.jobs[0].iterations[0].eigenvalues[0]
    assert root == pytest.approx(largest_discriminant_root(groups), rel=5e-3)


@pytest.mark.parametrize("shape", [(3, 4400, 2), (95, 4, 2)], ids=["specimens", "groups"])
def test_canvar(shape):
    groups = clusters(*shape)
    deck = canvar_deck(groups)
    [study] = fortemu.run("canvar", deck, redimension=True).values.jobs
    assert "--redimension" in str(refusal("canvar", deck) if shape[0] < 60 else fortemu.run("canvar", deck).notes)
    assert study.eigenvalues[0] == pytest.approx(largest_discriminant_root(groups), rel=1e-6)


@pytest.mark.parametrize("exponent", ["E12", "E-15"])
def test_canvar_with_determinants_out_of_range(exponent):
    groups = clusters(3, 12, 5, spread=50) - 800
    deck = canvar_deck(np.char.add(groups.astype(str), exponent), width=8)
    assert "a determinant is beyond s360's range" in said(outcome("canvar", deck, machine="s360"))
    result = fortemu.run("canvar", deck, machine="s360", redimension=True)
    assert "DETB = ******************" in result.listing
    [ours], [plain] = result.values.jobs, fortemu.run("canvar", canvar_deck(groups)).values.jobs
    assert ours.wilks_test.value == pytest.approx(plain.wilks_test.value, rel=0.01)
    assert ours.homogeneity_test.value == pytest.approx(plain.homogeneity_test.value, rel=0.01)


def test_multr():
    rows = np.random.RandomState(1).randint(0, 1000, (200, 99))
    [fit] = redimensioned("multr", multr_deck(rows), machine="ieee64").values.problems[0].selections
    solution = np.linalg.lstsq(np.column_stack([np.ones(200), rows[:, 1:]]), rows[:, 0], rcond=None)[0]
    assert [fit.intercept, *fit.coefficients] == pytest.approx(solution)


@pytest.mark.parametrize(
    ("program", "deck", "cap"),
    [("cer", "19 2 1 1 1 2\n", 18), ("iterim", "    1\nT\n10000    2    2    1\n", 9999)],
)
def test_past_the_caps(program, deck, cap):
    assert f"the cap with --redimension is {cap}" in str(refusal(program, deck, redimension=True))
