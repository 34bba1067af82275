"""MULTR: a multiple regression, from the results of CORRE, ORDER and MINV."""

from collections.abc import Sequence
from typing import NamedTuple

from fortemu.errors import OptionError, routine, wrong_type
from fortemu.machines import Array, Real, sqrt, store, total
from fortemu.ssp._corre import Moments
from fortemu.ssp.checks import require_array, require_integer, require_square, require_variables


class Regression(NamedTuple):
    coefficients: Array  # B
    standard_errors: Array  # SB
    t_values: Array  # T
    # ANS(1) to ANS(10)
    intercept: Real
    multiple_correlation: Real
    error_of_estimate: Real
    regression_squares: Real
    regression_df: int
    regression_mean_square: Real
    residual_squares: Real
    residual_df: int
    residual_mean_square: Real
    f_value: Real


@routine("MULTR")
def multr(
    count: int,
    moments: Moments,
    dependent: int,
    predictors: Sequence[int],
    inverse: Array,
    with_dependent: Array,
) -> Regression:
    """The regression on `count` observations.

    `inverse` is MINV's inverse of ORDER's first result, and `with_dependent` is ORDER's second.
    The residual sum of squares is found by subtraction, so a good fit can make it negative.
    """
    if not isinstance(moments, Moments):
        raise wrong_type("moments", "what corre returns", moments)
    count = require_integer(count, "count")
    dependent, chosen = require_variables(dependent, predictors, *require_array(moments.means, "means", 1))
    if {require_square(inverse, "inverse"), *require_array(with_dependent, "with_dependent", 1)} != {len(chosen)}:
        raise OptionError(f"inverse and with_dependent must have a row for each of the {len(chosen)} predictors")
    squares = moments.cross_products.diagonal()  # D
    standardised = with_dependent @ inverse
    explained = total(standardised * with_dependent)
    coefficients = store(standardised * (moments.deviations[dependent] / moments.deviations[chosen]))
    regression_squares = store(explained * squares[dependent])
    residual_squares = store(squares[dependent] - regression_squares)
    residual_df = count - len(chosen) - 1
    variance = store(residual_squares / residual_df)
    standard_errors = store(sqrt(abs(inverse.diagonal() / squares[chosen] * variance)))
    regression_mean_square = store(regression_squares / len(chosen))
    residual_mean_square = store(residual_squares / residual_df)  # again, since each division by zero counts
    return Regression(
        coefficients,
        standard_errors,
        store(coefficients / standard_errors),
        store(moments.means[dependent] - total(coefficients * moments.means[chosen])),
        store(sqrt(abs(explained))),
        store(sqrt(abs(variance))),
        regression_squares,
        len(chosen),
        regression_mean_square,
        residual_squares,
        residual_df,
        residual_mean_square,
        store(regression_mean_square / residual_mean_square),
    )
