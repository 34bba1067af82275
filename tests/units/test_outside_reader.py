"""fortranformat's public reader, which shares no conversion with ours, gets our numbers back from what we write."""

import numpy as np
import pytest
from fortranformat import FortranRecordReader
from made_decks import clusters, iterim_deck, table_deck
from support import machines_of

import fortemu
from fortemu.programs.spans import spans_of

SIX_DIGITS = {"rtol": 1.01e-5, "atol": 0}  # one unit of 0.100000, for the machine that cuts digits off
FOUR_PLACES = {"rtol": 0, "atol": 1.01e-4}


def read(lines, count, first, later=None):
    """One READ of `count` items. That reader does not take a new record by itself."""
    values, text = [], first
    while len(values) < count:
        values += [value for value in FortranRecordReader(text).read(next(lines)) if value is not None]
        text = later or first
    assert not any(values[count:])
    return values[:count]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("machine", machines_of("multr"))
def test_tapes(machine, seed):
    generator = np.random.RandomState(seed)
    levels = generator.randint(2, 8, generator.randint(2, 4))
    counts = generator.randint(1, 10 ** generator.randint(1, 5), levels)
    started = fortemu.run("cer", table_deck(counts), machine=machine, redimension=True)
    weighted = fortemu.run("icw", tape=started.tape, machine=machine, method="canonical-multiple")
    lines, sizes, sets = iter(weighted.tape.splitlines()), [int(each) - 1 for each in levels], range(len(levels))

    assert read(lines, 4, "(2I5,2E20.6)") == pytest.approx([sum(sizes), 150, 0, 0.001], rel=1e-5)
    assert read(lines, 6, "(6I2)") == [len(sizes), *sizes, 0, 0, 0][:6]
    np.testing.assert_allclose(read(lines, sum(sizes), "(4E20.6)"), np.hstack(weighted.values.weights), **SIX_DIGITS)
    for i in sets:
        assert read(lines, levels[i], "(5I8)") == counts.sum(tuple(set(sets) - {i})).tolist()
    assert read(lines, 1, "(5I8)") == [counts.sum()]
    for inverse in started.values.conditional_inverses:
        values = read(lines, 2 + inverse.size, "(2I2,5E20.6)", "(5E20.6)")
        np.testing.assert_allclose(values, [*inverse.shape[::-1], *inverse.flat], **SIX_DIGITS)
    spans = spans_of(sizes)
    for block in (started.values.correlations[spans[i], spans[j]] for j in sets for i in range(j + 1)):
        np.testing.assert_allclose(read(lines, block.size, "(4E20.6)"), block.ravel(), **SIX_DIGITS)
    assert list(lines) == []


@pytest.mark.parametrize("variables", [2, 5, 11])
@pytest.mark.parametrize("machine", machines_of("iterim"))
def test_punched_cards(machine, variables):
    deck = iterim_deck(clusters(3, 8, variables, seed=variables), 1, options=f"{1:30}{1:5}")  # punch all
    result = fortemu.run("iterim", deck, machine=machine, corrected=True)
    [job], lines = result.values.jobs, iter(result.punch.splitlines())
    last = job.iterations[-1]
    for rows in (last.item_scores, last.eigenvectors, last.subset_scores):
        punched = [read(lines, len(row), "(12X,8F8.4)") for row in rows]
        np.testing.assert_allclose(punched, rows, **FOUR_PLACES)
    assert list(lines) == []
