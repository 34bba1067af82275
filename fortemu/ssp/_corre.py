"""CORRE: means, standard deviations, cross-products and correlations."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.machines import Array, sqrt, store, total
from fortemu.ssp.checks import require_array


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
    first = min(count, variables) if streamed else count
    provisional = store(total(observations[:first], axis=0) / machine.from_integer(first))
    departures = store(observations - provisional)
    drift = total(departures, axis=0)
    cross_products = store(departures.T @ departures - drift[:, None] * drift / count)
    lengths = store(sqrt(abs(cross_products.diagonal())))
    scales = store(lengths[:, None] * lengths)
    varies = scales.values != 0
    correlations = machine.zeros(variables, variables)
    correlations[varies] = cross_products[varies] / scales[varies]
    means = store(total(observations, axis=0) / count)
    return Moments(means, store(lengths / sqrt(machine.number(count - 1))), cross_products, correlations)
