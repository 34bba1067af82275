"""The statistics of one iteration: scatter, discriminant functions, and distances among them."""

from itertools import accumulate
from operator import mul
from typing import NamedTuple

import numpy as np

from fortemu.machines import Array, Real, sqrt, store, total
from fortemu.programs.iterim.deck import Control
from fortemu.programs.iterim.partition import Partition
from fortemu.ssp import Moments, corre
from fortemu.ssp.triangles import symmetric_product


class Scatter(NamedTuple):
    means: Array  # XBAR: a subset a row
    grand_means: Array  # XBAROV
    deviations: Array  # ST
    between: Array  # B
    within: Array  # W


class Scores(NamedTuple):
    items: Array  # XR
    subsets: Array  # XAVR
    grand: Array


class FTest(NamedTuple):
    f: Real
    numerator_df: int
    denominator_df: int


def scatter_of(data: Array, partition: Partition) -> Scatter:
    machine = data.machine
    sizes = machine.array(partition.sizes)[:, None]
    powers = machine.array([data, data**2])
    by_subset = machine.array([total(powers[:, span], axis=1) for span in partition.spans])
    sums, squares = by_subset[:, 0], by_subset[:, 1]
    means = sums / sizes
    grand_means = total(sums, axis=0) / len(data)

    spread = squares - sizes * means**2
    spread[(spread.values < 0) | (sizes.values == 1)] = 0
    deviations = sqrt(spread / machine.array([max(1, size - 1) for size in partition.sizes])[:, None])

    offsets = means - grand_means
    departures = data - means[partition.membership]
    between = symmetric_product((sizes * offsets).T, offsets)
    return Scatter(means, grand_means, deviations, between, symmetric_product(departures.T, departures))


def scatter_ratios(roots: Array) -> Array:
    """Within to total scatter in the first 1, 2, ... functions. The last is Wilks' lambda."""
    return roots.machine.array(list(accumulate(1 / (1 + roots), mul)))


def s_is_undefined(variables: int, subsets: int) -> bool:
    return variables**2 + (subsets - 1) ** 2 == 5


def rao_f(wilks: Real, items: int, variables: int, subsets: int, corrected: bool) -> FTest:
    machine = wilks.machine
    p, q, half = machine.number(variables), machine.number(subsets - 1), machine.number("0.5")
    if not s_is_undefined(variables, subsets):
        s = sqrt((p**2 * q**2 - 4) / (p**2 + q**2 - 5))
    elif corrected:
        s = machine.number(1)
    else:  # 0/0 left S = 0, and with it F = 0 on no degrees of freedom
        return FTest(machine.number(0), variables * (subsets - 1), 0)
    m = (items - 1) - (p + subsets) / 2
    numerator_df = 2 * (p * q / 2)
    denominator_df = m * s + 2 * -((p * q - 2) / 4)
    y = wilks ** (1 / s)
    return FTest((1 - y) / y * (denominator_df / numerator_df), int(numerator_df + half), int(denominator_df + half))


def scores_of(data: Array, scatter: Scatter, vectors: Array) -> Scores:
    return Scores(data @ vectors, scatter.means @ vectors, scatter.grand_means @ vectors)


def correlations_with_input(raw: Array, moments: Moments, scores: Scores, roots: Array, control: Control) -> Array:
    """Of each input variable, in rows, with each discriminant function."""
    machine, count = raw.machine, len(raw)
    if not control.normalise:
        means, deviations = scores.grand, sqrt((1 + roots) / (count - 1))
    elif control.orthonormalise:
        means, deviations = (
            machine.zeros(len(roots)),
            machine.array([sqrt(1 / machine.number(count - 1))] * len(roots)),
        )
    else:
        means, deviations, _, _ = corre(scores.items)
    scales = store(moments.deviations[:, None] * deviations)
    cross_products = raw.T @ scores.items - (count * moments.means)[:, None] * means
    varies = scales.values > 0
    correlations = machine.zeros(*scales.shape)
    correlations[varies] = cross_products[varies] / ((count - 1) * scales[varies])
    return correlations


def distances_of(scores: Scores) -> Array:
    """From each item, in rows, to each subset's mean, in the space of all the functions."""
    squares = scores.items.machine.zeros(len(scores.items), len(scores.subsets))
    for of_items, of_subsets in zip(scores.items.T.rows(), scores.subsets.T.rows()):
        squares = squares + (of_items[:, None] - of_subsets) ** 2
    return sqrt(squares)


def nearest_subsets(distances: Array, partition: Partition) -> list[int]:
    """The lowest number wins a tie."""
    return [partition.subsets[position] for position in np.argmin(distances.values, axis=1)]
