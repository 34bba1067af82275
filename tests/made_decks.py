"""Decks made from arrays, field by field, without the help of `fortemu punch`."""

from itertools import product

import numpy as np


def fields(width, values):
    return "".join(f"{value:>{width}}" for value in values)


def wrapped(width, per_card, values):
    values = list(values)
    return [fields(width, values[at : at + per_card]) for at in range(0, len(values), per_card)]


def text_of(cards):
    return "\n".join(cards) + "\n"


def table_deck(counts, width=4):
    counts = np.asarray(counts)
    full = counts.reshape(counts.shape + (1,) * (5 - counts.ndim))
    cards = [fields(2, [*full.shape, counts.ndim])]
    for cell in product(*(range(full.shape[axis]) for axis in (0, 2, 3, 4))):
        cards.append(fields(2, [level + 1 for level in cell]) + fields(width, full[cell[0], :, *cell[1:]]))
    return text_of(cards)


def iterim_deck(groups, iterations=5, options="    0    0    0    1"):
    """`options` is the control card from column 21; by default it asks for F."""
    sizes, variables = [len(group) for group in groups], len(groups[0][0])
    cards = ["    1", "MADE FOR A TEST", fields(5, [sum(sizes), variables, len(groups), iterations]) + options]
    cards += [*wrapped(3, 25, sizes), "(A4,A2,10F6.0/(6X,10F6.0))" if variables > 10 else "(A4,A2,10F6.0)"]
    for number, group in enumerate(groups):
        for item, row in enumerate(group):
            cards += [f"{number:02}{item:04}{card}" for card in wrapped(6, 10, row)]
        cards.append("END")
    return text_of(cards)


def canvar_deck(groups, logarithms=False, width=6):
    cards = ["  1", " MADE FOR A TEST", f" {len(groups[0][0]):2}{len(groups):2}1"]
    for group in groups:
        cards += [f"{len(group):5}{logarithms:d}0", "A GROUP", f"({72 // width}F{width}.0)"]
        cards += [card for row in group for card in wrapped(width, 72 // width, row)]
    return text_of(cards)


def canvar_matrix_deck(among, within):
    """Two variables, and 30 specimens in three groups."""
    rows = [[1, 2], [3, 1], [2, 5], *among, *within]
    return text_of(["  1", " MADE FOR A TEST", "  2 30", "(2F13.0)", "    30", *(fields(13, row) for row in rows)])


def multr_deck(rows, predictors=None):
    """Variable 1 is the dependent one."""
    predictors = predictors or range(2, len(rows[0]) + 1)
    cards = [f"TEST  {len(rows):5}{len(rows[0]):2} 1", *(card for row in rows for card in wrapped(6, 12, row))]
    return text_of(cards + wrapped(2, 36, [0, 1, len(predictors), *predictors]))


def g03adf_deck(x, y, weights=None):
    rows = np.column_stack([x, y] if weights is None else [x, y, weights])
    nx, ny = len(x[0]), len(y[0])
    cards = ["MADE FOR A TEST", f"{len(x)} {nx + ny} {nx} {ny} '{'U' if weights is None else 'W'}'"]
    return text_of([*cards, *(" ".join(map(str, row)) for row in rows), "1 " * nx + "-1 " * ny])


def clusters(count, size, variables, seed=1, spread=300):
    """Whole-number measurements around so many centres."""
    rng = np.random.RandomState(seed)  # the legacy stream is the same in every numpy
    centres = rng.randint(1000, 1000 + spread, (count, 1, variables))
    return centres + rng.randint(-99, 100, (count, size, variables))


def wide_multr_deck(rows):
    """For values of up to twelve characters, and six variables."""
    cards = [f"TEST  {len(rows):5}{len(rows[0]):2} 1FORMAT(6F13.0)", *(fields(13, row) for row in rows)]
    return text_of([*cards, fields(2, [0, 1, len(rows[0]) - 1, *range(2, len(rows[0]) + 1)])])


def wide_iterim_deck(groups, options=""):
    """One iteration, on values of up to twelve characters, and five variables."""
    sizes = [len(group) for group in groups]
    cards = ["    1", "MADE FOR A TEST", fields(5, [sum(sizes), len(groups[0][0]), len(groups), 1]) + options]
    cards += [fields(3, sizes), "(A4,A2,5F13.0)"]
    for group in groups:
        cards += [*("ITEM  " + fields(13, row) for row in group), "END"]
    return text_of(cards)
