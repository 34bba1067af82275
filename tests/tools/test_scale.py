"""`fortemu scale` against correspondence analysis, and against its own definition."""

from collections import Counter

import numpy as np
import pytest
from support import shell

import fortemu
from fortemu.tools.scale import scaled
from fortemu.tools.tables.contingency import Contingency


def contingency_of(counts):
    levels = [list(map(str, range(size))) for size in counts.shape]
    cells = Counter({tuple(map(str, index)): int(count) for index, count in np.ndenumerate(counts)})
    return Contingency(list("ABCDE"[: counts.ndim]), levels, cells)


def scaled_counts(counts):
    result = scaled(contingency_of(counts))
    assert result.notes == ()
    return result.values


def random_table(seed, sets):
    rng = np.random.RandomState(seed)
    return rng.randint(1, 10 ** rng.randint(1, 6), rng.randint(2, 16 // sets, sets))


@pytest.mark.parametrize("seed", ["caith", *range(12)])
def test_two_variables_give_the_first_axis_of_correspondence_analysis(seed):
    caith = fortemu.run("cer", fortemu.sample_deck("scaling/caith")).values.counts
    counts = caith if seed == "caith" else random_table(seed, 2)
    rows, columns = counts.sum(axis=1) / counts.sum(), counts.sum(axis=0) / counts.sum()
    u, singular, vt = np.linalg.svd(counts / counts.sum() / np.sqrt(np.outer(rows, columns)))
    values = scaled_counts(counts)
    for scale, axis in zip(values.rte.scales, (u[:, 1] / np.sqrt(rows), vt[1] / np.sqrt(columns))):
        assert scale * np.sign(scale @ axis) == pytest.approx(axis, abs=1e-6)
    assert abs(values.fpm.correlations[0, 1]) == pytest.approx(singular[1])


@pytest.mark.parametrize("seed", range(4))
def test_the_scaled_variables_have_those_correlations_and_no_nearby_scale_is_better(seed):
    counts = random_table(seed, 3)
    values = scaled_counts(counts)

    def covariances(scales):
        return np.cov([grid.ravel() for grid in np.meshgrid(*scales, indexing="ij")], fweights=counts.ravel(), ddof=0)

    assert covariances(values.rte.scales) == pytest.approx(values.fpm.correlations)
    rng = np.random.RandomState(seed)
    for _ in range(20):
        nearby = covariances([scale + rng.normal(0, 1e-3, len(scale)) for scale in values.rte.scales])
        assert np.linalg.det(nearby) / nearby.diagonal().prod() >= values.fpm.determinant - 1e-14


def test_a_search_that_fails_is_started_again(monkeypatch):
    counts = random_table(69, 4)
    assert scaled_counts(counts).fpm.ier == 0
    monkeypatch.setattr("fortemu.tools.scale.MOST_RESTARTS", 0)
    assert "no convergence" in scaled(contingency_of(counts)).notes[0]


def test_the_listing_is_kept(tmp_path):
    shell("fortemu scale data/haireyecolor.csv --count Freq --columns Hair,Eye --listing pages.txt", tmp_path)
    assert "THE CATEGORICAL WEIGHTS FOR SET  2" in (tmp_path / "pages.txt").read_text()


def test_an_error_about_a_set_comes_with_the_sets_names(tmp_path):
    done = shell("fortemu scale -", tmp_path, "a,b\nx,p\ny,q\n")
    assert done.returncode == 1
    assert "set 2, b: 1 = p, 2 = q" in done.stderr
    assert "sets 1 and 2 are perfectly associated" in done.stderr
