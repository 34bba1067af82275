"""ORDER: pick one regression's correlations out of the whole matrix."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fortemu.machines import Array


class Selection(NamedTuple):
    among_predictors: Array  # RX
    with_dependent: Array  # RY


def order(correlations: Array, dependent: int, predictors: Sequence[int]) -> Selection:
    """The predictors' correlations with each other and with the dependent variable, in the order given."""
    chosen = list(predictors)
    if not all(0 <= variable < len(correlations) for variable in [*chosen, dependent]):
        raise ValueError(f"the variables are numbered from 0 to {len(correlations) - 1}")
    symmetric = correlations.mirrored()
    return Selection(symmetric[np.ix_(chosen, chosen)], symmetric[chosen, dependent])
