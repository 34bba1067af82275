"""MULTR's course: for each problem the correlations, and for each selection a regression."""

from typing import NamedTuple

from fortemu.errors import OptionError, routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, total
from fortemu.notes import listed
from fortemu.programs.diagnosis import FLOAT64_NOISE, collinear_variables, constant_variables, departures, resolution
from fortemu.programs.multr import listing
from fortemu.programs.multr.deck import DATA_FORMATS, Choice, Problem, read_choice, read_problem
from fortemu.ssp import Inversion, Moments, Regression, corre, minv, multr, order

EXACT_FIT = "the predictors fit the dependent variable exactly, which leaves no error to divide by"


class Fit(NamedTuple):
    """One selection. Variables are numbered from 1, as on the cards."""

    dependent: int
    predictors: list[int]
    intercept: float
    coefficients: Floats
    standard_errors: Floats
    t_values: Floats
    multiple_correlation: float
    error_of_estimate: float
    regression_squares: float
    residual_squares: float
    residual_df: int
    f_value: float
    residuals: Floats | None  # if the card asks for them


class ProblemValues(NamedTuple):
    name: str
    means: Floats
    deviations: Floats
    correlations: Floats
    selections: list[Fit | None]  # None where the matrix is singular


class MultrValues(NamedTuple):
    problems: list[ProblemValues]


def run(job: Job, format: str | None = None, data: str = "plain") -> MultrValues:
    if data not in DATA_FORMATS:
        raise OptionError(f'there is no DATA routine "{data}"; choose from {", ".join(DATA_FORMATS)}')
    problems = []
    while not job.cards.at_end:
        problem = read_problem(job, format, data)
        moments = corre(problem.observations, streamed=True)
        fits = [_select(job, problem, moments, number) for number in range(1, problem.selections + 1)]
        summary = moments.means.to_numpy(), moments.deviations.to_numpy(), moments.correlations.to_numpy()
        problems.append(ProblemValues(problem.name.strip(), *summary, fits))
        if not fits:
            listing.print_no_selections(job.printer)
            job.notes.note(f"{problem.name.strip()} asks for no selections, which ends the job, as in the original")
            job.cards.warn_of_unread("it")
            break
    return MultrValues(problems)


@routine("MULTR", EXACT_FIT)
def _select(job: Job, problem: Problem, moments: Moments, number: int) -> Fit | None:
    choice = read_choice(job, problem, number)
    label = f"{problem.name.strip()}, selection {number}"
    job.progress(label)
    listing.print_heading(job.printer, problem.name, number)
    among_predictors, with_dependent = order(moments.correlations, choice.dependent, choice.predictors)
    inversion = minv(among_predictors, trace=job.trace)
    if _is_skipped(job, label, problem, choice, inversion):
        listing.print_singular(job.printer)
        return None
    if constant_variables(problem.observations.values[:, [choice.dependent]]):
        raise choice.card.error(1, f"variable {choice.dependent + 1} is constant, so there is nothing to explain")
    count = len(problem.observations)
    fit = multr(count, moments, choice.dependent, choice.predictors, inversion.inverse, with_dependent)
    listing.print_regression(job.printer, choice, moments, with_dependent, fit)
    if _leaves_only_rounding(job, problem, choice, fit):
        job.notes.warn(
            f"{label}: the residual sum of squares is lost in rounding on {job.machine.name}, so the standard "
            "errors, t and F mean nothing"
        )
    residuals = None
    if choice.residuals:
        observed, estimates = problem.observations[:, choice.dependent], _estimates(problem, choice, fit)
        residuals = observed - estimates
        listing.print_heading(job.printer, problem.name, number)
        listing.print_residuals(job.printer, job.machine.array([observed, estimates, residuals]).T)
    return _values(choice, fit, residuals)


def _is_skipped(job: Job, label: str, problem: Problem, choice: Choice, inversion: Inversion) -> bool:
    """The original skips a selection if, and only if, its determinant comes out as exactly zero."""
    fault = _fault_in_predictors(job, problem, choice)
    if inversion.singular or (fault and (job.corrected or inversion.determinant == 0)):
        job.notes.note(f"{label} is skipped as singular: {fault or 'a pivot is exactly zero'}")
        return True
    if fault:
        job.notes.warn(f"{label}: {fault}, so its figures mean nothing")
        job.kept_bug("a singular matrix passes unless a pivot is exactly zero")
    elif inversion.determinant == 0 and not job.corrected:
        job.kept_bug(f"{label} is called singular only because its determinant underflows")
        return True
    return False


def _fault_in_predictors(job: Job, problem: Problem, choice: Choice) -> str:
    predictors = problem.observations.values[:, choice.predictors]

    def named(positions: list[int]) -> str:
        return listed("variable", [choice.predictors[position - 1] + 1 for position in positions])

    if constant := constant_variables(predictors):
        return f"{named(constant)} {'is' if len(constant) == 1 else 'are'} constant"
    if collinear := collinear_variables(departures(predictors), resolution(job.machine)):
        return f"{named(collinear)} are collinear, as far as {job.machine.name} can tell"
    return ""


def _leaves_only_rounding(job: Job, problem: Problem, choice: Choice, fit: Regression) -> bool:
    if float(fit.residual_squares) < job.machine.epsilon * float(fit.regression_squares):
        return True
    data = problem.observations.values[:, [choice.dependent, *choice.predictors]]
    return 1 in collinear_variables(departures(data), max(job.machine.epsilon**1.5, FLOAT64_NOISE))  # an exact fit


def _estimates(problem: Problem, choice: Choice, fit: Regression) -> Array:
    return total(problem.observations[:, choice.predictors] * fit.coefficients, axis=1, start=fit.intercept)


def _values(choice: Choice, fit: Regression, residuals: Array | None) -> Fit:
    return Fit(
        choice.dependent + 1,
        [variable + 1 for variable in choice.predictors],
        float(fit.intercept),
        fit.coefficients.to_numpy(),
        fit.standard_errors.to_numpy(),
        fit.t_values.to_numpy(),
        float(fit.multiple_correlation),
        float(fit.error_of_estimate),
        float(fit.regression_squares),
        float(fit.residual_squares),
        fit.residual_df,
        float(fit.f_value),
        None if residuals is None else residuals.to_numpy(),
    )
