"""Which tables have no scale, or more than one."""

import numpy as np
import pytest
from made_decks import table_deck

import fortemu
from fortemu.programs.scaling.scalability import why_not_scalable, why_not_unique

NAMES = ["eye", "hair", "sex"]
SUM_OF_TWO = [[[10, 0, 0], [0, 20, 0]], [[0, 30, 0], [0, 0, 15]]]


def reason(counts):
    counts = np.array(counts)
    return why_not_scalable(counts, NAMES[: counts.ndim], [list("abcde"[:size]) for size in counts.shape])


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        ([[3, 4], [0, 0], [5, 1]], 'level "b" of eye has no observations'),
        ([[3, 0], [5, 0]], "hair has observations at fewer than two levels"),
        ([[3, 6], [5, 10]], "eye is exactly independent"),
        (np.multiply.outer([[5, 1], [2, 7]], [1, 3]), "sex is exactly independent"),
        ([[4, 0, 0], [0, 8, 3], [0, 3, 4]], "levels of eye occur only with certain levels of hair,"),
        (SUM_OF_TWO, "levels of eye occur only with certain levels of hair and sex,"),
    ],
)
def test_a_table_without_a_scale(counts, words):
    assert words in reason(counts)


@pytest.mark.parametrize("counts", [[[366, 367], [365, 366]], [[49_999_999, 1], [0, 49_999_999]], [[99, 1], [1, 0]]])
def test_one_case_is_enough_to_give_a_scale(counts):
    assert reason(counts) is None


def tie(counts):
    values = fortemu.run("scaling", table_deck(counts), machine="ieee64", method="canonical-multiple", eps=1e-8).values
    return why_not_unique(values.cer.correlations, values.fpm.weights, NAMES)


def test_a_tie_between_scales():
    balanced = 2 + 8 * np.identity(3, dtype=int)
    assert "scales of eye and hair are exactly as good" in tie(balanced)
    assert "eye, hair and sex" in tie(balanced[:, :, None] * balanced[:, None, :] * balanced[None, :, :])
    i, j, k = np.indices((3, 3, 3))
    assert "eye, hair and sex" in tie(np.array([[40, 9, 3], [5, 22, 14], [2, 7, 11]])[(j - i) % 3, (k - i) % 3])
    assert tie(100 * balanced + np.diag([1, 0, 0])) is None


def test_a_weak_association_is_no_tie():
    assert tie([[3660, 3670, 3660], [3650, 3660, 3651]]) is None
