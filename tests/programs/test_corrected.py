"""Each bug of an original is kept with a note, and mended by --corrected."""

import re

import numpy as np
import pytest
from made_decks import canvar_deck, clusters, iterim_deck, multr_deck
from support import GOLDEN, said

import fortemu
from fortemu.tools.verify.figures import published_table


def kept_and_mended(program, deck, effect, **options):
    kept, mended = (fortemu.run(program, deck, corrected=flag, **options) for flag in (False, True))
    assert any(effect in note and "--corrected" in note for note in kept.notes)
    assert "--corrected" not in said(mended)
    return kept, mended


def test_icw_prints_the_transpose():
    tape = (GOLDEN / "reference/scaling/caith.cer.tape").read_text()
    kept, mended = (fortemu.run("icw", tape=tape, corrected=flag) for flag in (False, True))
    assert "0.162460E 00        0.290370E 00" not in kept.listing
    assert "0.162460E 00        0.290370E 00" in mended.listing.partition("THE TRANSPOSED INPUT DATA")[2]
    assert kept.tape == mended.tape


def test_fpm_goes_back_to_its_last_point():
    tape = (GOLDEN / "reference/scaling/caith.cer.tape").read_text()
    kept, mended = kept_and_mended("fpm", None, "its last step", tape=tape, eps="1E-7")
    assert kept.values.determinant > 0.99
    assert mended.values.determinant == pytest.approx(0.800755, abs=2e-6)


def test_cpcm_notices_a_singular_matrix():
    tape = (GOLDEN / "reference/scaling/zero-pivot.fpm.tape").read_text()
    kept, mended = kept_and_mended("cpcm", None, "P with one pattern of signs is singular", tape=tape)
    zero = r"THE DETERMINANT = +0\.0\n\n +THE INVERSE OF THE DETERMINANT IS +0\.0\n"
    assert re.search(zero, mended.listing)
    assert not re.search(zero, kept.listing)


def test_icw_notices_a_singular_matrix():
    tape = (GOLDEN / "reference/scaling/zero-pivot-icw.cer.tape").read_text()
    kept, mended = kept_and_mended("icw", None, "coefficients for set 3 is singular", tape=tape)
    assert [len(re.findall(r"THE DETERMINANT = +0\.0\n", run.listing)) for run in (kept, mended)] == [0, 1]


def test_iterim_correlations():
    kept, mended = kept_and_mended("iterim", fortemu.sample_deck("iterim/sample"), "the correlations")
    words = " ".join(mended.listing.split())
    assert [row["corrected"] in words for row in published_table("iterim/corrected.tsv")] == [True] * 12
    assert mended.values.jobs[0].iterations[-1].correlations[:2, 0].round(4).tolist() == [0.8242, 0.9562]
    assert len(fortemu.diff(kept.listing, mended.listing)) == 12


def test_iterim_punched_names():
    kept, mended = kept_and_mended("iterim", GOLDEN / "reference/iterim/scale.crd", "wrong names")
    assert sum(a != b for a, b in zip(kept.punch.splitlines(), mended.punch.splitlines())) == 19
    [job] = mended.values.jobs
    card = next(card for card in mended.punch.splitlines() if card.startswith(job.names[20]))
    assert float(card[12:20]) == pytest.approx(job.iterations[-1].item_scores[20, 0], abs=1e-4)


def test_iterim_f_is_then_the_analysis_of_variance():
    groups = clusters(3, 8, 1)
    kept, mended = kept_and_mended("iterim", iterim_deck(groups, iterations=1), "0/0", machine="ieee64")
    assert re.search(r"F = +0\.0 +;.*N2 = +0\n", kept.listing)
    [first] = mended.values.jobs[0].iterations
    assert first.f == pytest.approx(8 * groups.mean(axis=1).var(ddof=1) / groups.var(axis=1, ddof=1).mean())
    assert first.f_df == (2, 21)


def test_multr_catches_collinearity_in_any_order():
    kept, mended = kept_and_mended("multr", GOLDEN / "reference/multr/singular.crd", "a singular matrix passes")
    assert "3.80582" in kept.listing
    assert [result.listing.count("SINGULAR") for result in (kept, mended)] == [3, 4]


def test_multr_survives_a_determinant_that_underflows():
    rng = np.random.RandomState(1)
    rows = rng.randint(0, 2000, (80, 1)) + rng.randint(-50, 50, (80, 40))
    kept, mended = kept_and_mended("multr", multr_deck(rows), "determinant underflows")
    assert kept.values.problems[0].selections == [None]
    solution = np.linalg.lstsq(np.column_stack([np.ones(80), rows[:, 1:]]), rows[:, 0], rcond=None)[0]
    assert mended.values.problems[0].selections[0].coefficients == pytest.approx(solution[1:], abs=0.02)


def test_canvar_example_1():
    kept, mended = kept_and_mended("canvar", fortemu.sample_deck("canvar/echinoids"), "STAND")
    assert "HOMO" in said(kept)
    assert "WILKS" in said(kept)
    [study] = mended.values.jobs
    assert "-25.56107   -54.79175   -12.45492     8.93230" in mended.listing
    assert round(study.homogeneity_test.value, 4) == 231.4805
    assert round(study.wilks_test.value, 3) == 441.126
    assert re.search(r"LAMBDA NO 1\n +(\S+)", mended.listing)[1] == f"{study.wilks_lambda:.7f}"
    assert "SCALE FACTOR" in mended.listing.partition("PLOT OF TRANSFORMED OBSERVATIONS")[2]


def test_canvar_example_2():
    kept, mended = kept_and_mended("canvar", fortemu.sample_deck("canvar/anthropometric-2jobs"), "too wide")
    assert "1074.711  DF = 28" in kept.listing
    assert "1079.142  DF = 128" in mended.listing
    assert "-2.86666    -2.08664" in mended.listing


def test_canvar_with_many_variables():
    kept, mended = kept_and_mended("canvar", GOLDEN / "model/canvar/wide.crd", "too wide")
    assert "LAMBDA NO 0" in kept.listing
    assert "LAMBDA NO 10" in mended.listing
    assert mended.listing.count("\f") > kept.listing.count("\f")


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("groups", "variables"), [(2, 3), (3, 1)])
def test_canvar_plot_always_ends(seed, groups, variables):
    kept, mended = kept_and_mended("canvar", canvar_deck(clusters(groups, 8, variables, seed)), "no second axis")
    assert "HOMOGENEITY OF COVARIANCE" in kept.listing
    assert (kept.listing.count("SCALE FACTOR ON X") < 2) == ("left out" in said(kept))
    assert mended.listing.count("SCALE FACTOR ON X") == 2


def test_canvar_letters_past_group_25():
    kept, mended = kept_and_mended("canvar", canvar_deck(clusters(26, 3, 2)), "past group 25")
    assert [re.search(r"\n +78 +\S+ +\S+ +(\w)\n", result.listing)[1] for result in (kept, mended)] == ["B", "A"]
