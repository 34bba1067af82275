"""The upper tail of the chi-square distribution."""

import math


def upper_tail(chi_square: float, df: int) -> float:
    """In float64. For whole degrees of freedom the series is finite (Abramowitz and Stegun, 26.4.4-5)."""
    x = chi_square / 2
    if x <= 0:
        return 1.0
    orders = (df / 2 - k for k in range(1, df // 2 + 1))
    terms = [math.exp(order * math.log(x) - x - math.lgamma(order + 1)) for order in orders]
    return min(1.0, math.fsum(terms) + (math.erfc(math.sqrt(x)) if df % 2 else 0.0))
