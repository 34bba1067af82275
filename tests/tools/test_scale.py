"""`fortemu scale` against correspondence analysis, and against its own definition."""

from collections import Counter

import numpy as np
import pytest

import fortemu
from fortemu.tools.scale import scaled
from fortemu.tools.tables.contingency import Contingency

SADDLE = [[[0, 2, 2], [1, 0, 1], [0, 2, 0]], [[0, 1, 2], [1, 1, 2], [1, 0, 0]]]
NEARLY_DETERMINED = [
    [[1, 0, 10], [0, 0, 0], [0, 0, 0], [0, 1, 100000]],
    [[100000, 0, 0], [10, 100, 100], [0, 0, 100000], [1, 10, 1]],
]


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
    with pytest.raises(fortemu.DeckError, match="does not converge"):
        scaled(contingency_of(counts))


def test_a_search_that_stops_on_a_saddle_point_is_moved_off_it(monkeypatch):
    counts = np.array(SADDLE)
    assert scaled_counts(counts).fpm.determinant == pytest.approx(0.770739, abs=1e-6)
    monkeypatch.setattr("fortemu.tools.scale._better_weights", lambda *_: None)
    assert scaled(contingency_of(counts)).values.fpm.determinant == pytest.approx(0.801132, abs=1e-6)


def test_the_listing_is_kept(command, tmp_path):
    command("fortemu scale data/haireyecolor.csv --count Freq --columns Hair,Eye --listing pages.txt")
    assert "THE CATEGORICAL WEIGHTS FOR SET  2" in (tmp_path / "pages.txt").read_text()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("x,5,0,0\ny,0,4,2\nz,0,1,7", "sets 1 and 2 are perfectly associated"),
        ("x,1,2,3\ny,2,4,6", "a is exactly independent"),
        ("x,10,2,2\ny,2,10,2\nz,2,2,10", "many different scales of a and b"),
        ("x,1,2,3\ny,0,0,0", "a has 1"),
    ],
)
def test_no_scale_is_printed_or_saved_that_would_mean_nothing(command, tmp_path, rows, cause):
    done = command("fortemu scale - --table --json out.json --listing pages.txt", f"a \\ b,p,q,r\n{rows}\n")
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (1, "", [])
    assert cause in done.stderr


def test_an_error_about_a_set_comes_with_the_sets_names(command):
    assert "set 2, b: 1 = p, 2 = q" in command("fortemu scale -", "a,b\nx,p\ny,q\n").stderr


def test_a_doubt_about_cpcms_page_is_told_only_if_the_page_is_kept(command):
    content = "a,b,c,n\n" + "".join(f"{i},{j},{k},{n}\n" for (i, j, k), n in np.ndenumerate(NEARLY_DETERMINED))
    assert command("fortemu scale - --count n", content).stderr == ""
    assert "warning" in command("fortemu scale - --count n --listing pages.txt", content).stderr
