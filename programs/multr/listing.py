"""MULTR's pages."""

from fortemu.machines import Array
from fortemu.programs.multr.deck import Choice
from fortemu.ssp import Moments, Regression
from fortemu.units.printer import Printer

COLUMNS = (
    "('0VARIABLE     MEAN      STANDARD      CORRELATION    REGRESSION    STD. ERROR     COMPUTED'/"
    "'   NO.                  DEVIATION       X VS Y       COEFFICIENT   OF REG.COEF.   T VALUE')"
)
VARIABLE = "(1X,I4,6F14.5)"
FIT = "(1H0/' INTERCEPT             ',F13.5//' MULTIPLE CORRELATION  ',F13.5//' STD. ERROR OF ESTIMATE',F13.5//)"
ANOVA_HEADING = (
    "(1H0,21X,'ANALYSIS OF VARIANCE FOR THE REGRESSION'//"
    "'     SOURCE OF VARIATION       DEGREES       SUM OF          MEAN            F VALUE'/"
    "'                              OF FREEDOM    SQUARES         SQUARES')"
)


def print_heading(printer: Printer, name: str, number: int) -> None:
    printer.write("('1MULTIPLE REGRESSION    ',A6//6X,'SELECTION     ',I2//)", name, number)


def print_regression(
    printer: Printer, choice: Choice, moments: Moments, with_dependent: Array, fit: Regression
) -> None:
    chosen, y = choice.predictors, choice.dependent
    columns = moments.means[chosen], moments.deviations[chosen], with_dependent
    printer.write(COLUMNS)
    for variable, *row in zip(chosen, *columns, fit.coefficients, fit.standard_errors, fit.t_values):
        printer.write(VARIABLE, variable + 1, *row)
    printer.write("(' DEPENDENT')")
    printer.write(VARIABLE, y + 1, moments.means[y], moments.deviations[y])
    printer.write(FIT, fit.intercept, fit.multiple_correlation, fit.error_of_estimate)

    regression = fit.regression_df, fit.regression_squares, fit.regression_mean_square, fit.f_value
    residual = fit.residual_df, fit.residual_squares, fit.residual_mean_square
    whole = fit.regression_df + fit.residual_df, fit.regression_squares + fit.residual_squares
    printer.write(ANOVA_HEADING)
    printer.write("(' ATTRIBUTABLE TO REGRESSION   ',I6,3F16.5)", *regression)
    printer.write("(' DEVIATION FROM REGRESSION    ',I6,2F16.5)", *residual)
    printer.write("('      TOTAL                   ',I6,F16.5)", *whole)


def print_residuals(printer: Printer, table: Array) -> None:
    printer.write("(16X,'TABLE OF RESIDUALS'//' CASE NO.     Y VALUE     Y ESTIMATE      RESIDUAL')")
    printer.write_rows("(1X,I6,F15.5,2F14.5)", table, numbered=True)


def print_singular(printer: Printer) -> None:
    printer.write("('0THE MATRIX IS SINGULAR.  THIS SELECTION IS SKIPPED.')")


def print_no_selections(printer: Printer) -> None:
    printer.write("('1NUMBER OF SELECTIONS NOT SPECIFIED.  JOB TERMINATED.')")
