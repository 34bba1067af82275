"""CORRE: means, standard deviations, cross-products and correlations."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine, switch
from fortemu.machines import Array, sqrt, store, total
from fortemu.ssp.checks import require_array
from fortemu.ssp.triangles import symmetric_product


class Moments(NamedTuple):
    means: Array  # XBAR
    deviations: Array  # STD
    cross_products: Array  # RX, about the means
    correlations: Array  # R


@routine("CORRE")
def corre(observations: Array, *, streamed: bool = False) -> Moments:
    """The moments of a matrix that has an observation in each row.

    Products are taken about a provisional mean. With `streamed` (IO = 0, data read card by card) that
    is the mean of only the first few observations, as many as there are variables, and last digits
    differ. A constant variable has correlation 0, even with itself.
    """
    count, variables = require_array(observations, "observations", 2)
    machine = observations.machine
    first = min(count, variables) if switch("streamed", streamed) else count
    provisional = store(total(observations[:first], axis=0) / machine.from_integer(first))
    departures = store(observations - provisional)
    drift = total(departures, axis=0)
    upper = rows, columns = np.triu_indices(variables)
    cross_products = symmetric_product(departures.T, departures)
    cross_products[upper] = cross_products[upper] - drift[rows] * drift[columns] / count
    lengths = store(sqrt(abs(cross_products.diagonal())))
    scales = store(lengths[rows] * lengths[columns])
    varies = scales != 0
    correlations = machine.zeros(variables, variables)
    correlations[rows[varies], columns[varies]] = cross_products[upper][varies] / scales[varies]
    means = store(total(observations, axis=0) / count)
    deviations = store(lengths / sqrt(machine.number(count - 1)))
    return Moments(means, deviations, cross_products.mirrored(), correlations.mirrored())
