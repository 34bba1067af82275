"""ORDER: pick one regression's correlations out of the whole matrix."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fortemu.machines import Array
from fortemu.ssp.checks import require_square, require_variables


class Selection(NamedTuple):
    among_predictors: Array  # RX
    with_dependent: Array  # RY


def order(correlations: Array, dependent: int, predictors: Sequence[int]) -> Selection:
    """The predictors' correlations with each other and with the dependent variable, in the order given."""
    dependent, chosen = require_variables(dependent, predictors, require_square(correlations, "correlations"))
    symmetric = correlations.mirrored()
    return Selection(symmetric[np.ix_(chosen, chosen)], symmetric[chosen, dependent])
