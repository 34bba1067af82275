"""MULTR's course: for each problem the correlations, and for each selection a regression."""

from contextlib import suppress
from typing import NamedTuple

from fortemu.errors import MachineError, OptionError, routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, total
from fortemu.machines.faults import handled_by
from fortemu.programs.multr import checks, listing
from fortemu.programs.multr.deck import DATA_FORMATS, Choice, Problem, read_choice, read_problem
from fortemu.ssp import Inversion, Moments, Regression, corre, minv, multr, order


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
    residuals: Floats | None  # None if the card does not ask for them and they overflow
    estimates: Floats | None


class ProblemValues(NamedTuple):
    name: str
    means: Floats
    deviations: Floats
    correlations: Floats
    selections: list[Fit | None]  # None where the matrix is singular


class MultrValues(NamedTuple):
    problems: list[ProblemValues]


def run(job: Job, format: str | None = None, data: str = "plain") -> MultrValues:
    if not isinstance(data, str) or data not in DATA_FORMATS:
        raise OptionError(f'there is no DATA routine "{data}"; choose from {", ".join(DATA_FORMATS)}')
    problems = []
    while not job.cards.at_end:
        problem = read_problem(job, format, data)
        checks.warn_of_range(job, problem)
        with routine("CORRE", spoils=f"the deviations and correlations of {problem.name.strip()}"):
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


def _select(job: Job, problem: Problem, moments: Moments, number: int) -> Fit | None:
    choice = read_choice(job, problem, number)
    label = f"{problem.name.strip()}, selection {number}"
    job.progress(label)
    listing.print_heading(job.printer, problem.name, number)
    among_predictors, with_dependent = order(moments.correlations, choice.dependent, choice.predictors)
    fault = checks.fault_in_predictors(problem, choice)
    remedy = checks.remedy_for(problem, choice) if fault else ""
    with routine("MINV", f"in {label}, {fault or 'the predictors are collinear'}", "the whole selection"):
        inversion = minv(among_predictors, trace=job.trace)
    if _is_skipped(job, label, fault + remedy, inversion):
        listing.print_singular(job.printer)
        return None
    doubt = checks.Doubt(fault, "the figures") if fault else checks.doubt_about(problem, choice)
    if doubt:
        job.notes.warn(f"{label}: {doubt.cause}, so {doubt.results} mean nothing{remedy}", "such selections")
    true = checks.in_float64(problem, choice)
    cause, results = doubt or checks.remaining_cause(job.machine, true)
    with routine("MULTR", f"in {label}, {cause}", results):
        count = len(problem.observations)
        fit = multr(count, moments, choice.dependent, choice.predictors, inversion.inverse, with_dependent)
        listing.print_regression(job.printer, choice, moments, with_dependent, fit)
        table = _table_of_residuals(problem, choice, fit) if choice.residuals else None
    if table is not None:
        listing.print_heading(job.printer, problem.name, number)
        listing.print_residuals(job.printer, table)
    else:
        with suppress(MachineError), handled_by(None):  # the original skips this, so no error of it may count
            table = _table_of_residuals(problem, choice, fit)
    if not doubt:
        checks.warn_of_lost_digits(job, label, choice, fit, true)
    return _values(choice, fit, table)


def _is_skipped(job: Job, label: str, fault: str, inversion: Inversion) -> bool:
    """The original skips a selection if, and only if, its determinant comes out as exactly zero."""
    if inversion.singular or (fault and (job.corrected or inversion.determinant == 0)):
        job.notes.note(f"{label} is skipped as singular: {fault or 'a pivot is exactly zero'}")
        return True
    if fault:
        job.kept_bug("a singular matrix passes unless a pivot is exactly zero")
    elif inversion.determinant == 0 and not job.corrected:
        job.kept_bug(f"{label} is called singular only because its determinant underflows")
        return True
    return False


def _table_of_residuals(problem: Problem, choice: Choice, fit: Regression) -> Array:
    """For each case: y, its estimate and the residual."""
    observed = problem.observations[:, choice.dependent]
    estimates = total(problem.observations[:, choice.predictors] * fit.coefficients, axis=1, start=fit.intercept)
    return observed.machine.array([observed, estimates, observed - estimates]).T


def _values(choice: Choice, fit: Regression, table: Array | None) -> Fit:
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
        None if table is None else table[:, 2].to_numpy(),
        None if table is None else table[:, 1].to_numpy(),
    )
