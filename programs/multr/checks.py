"""What to tell the user about a regression that cannot be trusted."""

from typing import NamedTuple

from fortemu.job import Job
from fortemu.machines import Machine
from fortemu.notes import counted, listed, stated
from fortemu.programs.accuracy import LeastSquares, least_squares, more_digits
from fortemu.programs.diagnosis import (
    FLOAT64_NOISE,
    collinear_variables,
    constant_variables,
    departures,
    out_of_range,
    resolution,
)
from fortemu.programs.multr.deck import Choice, Problem
from fortemu.ssp import Regression

TESTS = "the standard errors, t and F"
CLOSE_FIT = 0.01  # the share of y's sum of squares that is left unexplained


class Doubt(NamedTuple):
    cause: str
    results: str  # those that mean nothing


def warn_of_range(job: Job, problem: Problem) -> None:
    if fault := out_of_range(problem.observations):
        job.notes.warn(
            f"{problem.name.strip()}: {fault}, so the deviation and correlations are wrong; rescale the data"
        )


def fault_in_predictors(problem: Problem, choice: Choice) -> str:
    """Why their correlation matrix is singular, or nothing."""
    if fault := _constants(problem, choice.predictors) or out_of_range(problem.observations, among=choice.predictors):
        return fault
    machine, predictors = problem.observations.machine, problem.observations.values[:, choice.predictors]
    collinear = collinear_variables(departures(predictors), resolution(machine))
    return _stated(choice.predictors, collinear, f"collinear, as far as {machine.name} can tell")


def remedy_for(problem: Problem, choice: Choice) -> str:
    """A clause to end a message with, if the fault in the predictors is the machine's and not the data's."""
    predictors = problem.as_punched[:, choice.predictors]
    if constant_variables(predictors) or collinear_variables(departures(predictors), FLOAT64_NOISE):
        return ""
    return f"; {more_digits(problem.observations.machine, 'rescale the data')}"


def _constants(problem: Problem, variables: list[int]) -> str:
    punched, held = (
        constant_variables(data[:, variables]) for data in (problem.as_punched, problem.observations.values)
    )
    once_read = f"constant in the digits that {problem.observations.machine.name} can hold"
    return _stated(variables, held, "constant" if held == punched else once_read)


def _stated(variables: list[int], positions: list[int], predicate: str) -> str:
    """`variables` count from 0, and the positions among them from 1."""
    return stated("variable", [variables[position - 1] + 1 for position in positions], predicate)


def doubt_about(problem: Problem, choice: Choice) -> Doubt | None:
    """For a selection whose predictors are sound."""
    if fault := _constants(problem, [choice.dependent]):
        return Doubt(f"{fault} and there is nothing to explain", TESTS)
    if fault := out_of_range(problem.observations, among=[choice.dependent]):
        return Doubt(fault, "the figures")
    count, size = len(problem.observations), len(choice.predictors)
    if count == size + 1:
        return Doubt(f"{count} observations leave no degrees of freedom after {counted(size, 'predictor')}", TESTS)
    return None


def in_float64(problem: Problem, choice: Choice) -> LeastSquares:
    return least_squares(problem.as_punched[:, choice.predictors], problem.as_punched[:, choice.dependent])


def remaining_cause(machine: Machine, true: LeastSquares) -> Doubt:
    """What is left to blame for a division by zero when the data raise no doubt."""
    if true.unexplained > CLOSE_FIT:
        return Doubt(f"the variables' sizes are too far apart for {machine.name}; rescale them", TESTS)
    return Doubt(f"the predictors fit the dependent variable exactly, or too closely for {machine.name}", TESTS)


def warn_of_lost_digits(job: Job, label: str, choice: Choice, fit: Regression, true: LeastSquares) -> None:
    machine = job.machine
    if lost := true.lost_slopes(fit.coefficients.values, machine.epsilon):
        first, variables = lost[0], [choice.predictors[position] + 1 for position in lost]
        found, remedy = float(fit.coefficients[first]), more_digits(machine, "leave out a predictor")
        job.notes.warn(
            f"{label}: rounding on {machine.name} leaves under two right digits in the slope of "
            f"{listed('variable', variables)}; that of variable {variables[0]} is {found:.5g}, "
            f"but should be {true.slopes[first]:.5g}; {remedy}",
            "selections that lose digits",
        )
    residual = float(fit.residual_squares)
    true_residual = true.unexplained * (float(fit.regression_squares) + residual)
    if residual and not true_residual / 2 < residual < true_residual * 2:  # zero has had its divide check
        job.notes.warn(
            f"{label}: the residual sum of squares is lost in rounding on {machine.name}, so {TESTS} mean nothing",
            "selections that fit too closely",
        )
