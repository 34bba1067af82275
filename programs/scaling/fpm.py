"""FPM: the weights that make det P least, by Fletcher and Powell's method."""

import math
from typing import NamedTuple

from fortemu import ssp
from fortemu.errors import OptionError
from fortemu.job import Job
from fortemu.machines import Array, Floats, Machine, Real, exp, store
from fortemu.programs.options import number_option
from fortemu.programs.scaling import degeneracy, fpm_listing, tape10
from fortemu.programs.scaling.degeneracy import blaming
from fortemu.programs.scaling.objective import Evaluation, Objective
from fortemu.programs.scaling.shortfall import shortfall
from fortemu.programs.scaling.tape10 import Problem
from fortemu.ssp._fmfp import Form

MOST_ITERATIONS = 9999  # the listing's I4
FAR_OFF = 0.1  # in a weight; sound runs on weak data end up to 0.04 from the minimum
WORTH_GAINING = 1e-5  # of det P; less than this is a tie between two sets of weights
FAILURES = {
    1: "it reached the iteration limit; raise --limit or --eps, or start from icw",
    2: "the search ran away, as if there were no minimum",
    -1: "two line searches in a row failed; --eps may be finer than this machine can resolve",
}


class FpmValues(NamedTuple):
    weights: list[Floats]  # of each set, with unit length
    correlations: Floats  # P
    determinant: float
    gradient: Floats
    iterations: int
    ier: int


def run(
    job: Job,
    start: str | float | None = None,
    eps: str | float | None = None,
    limit: int | None = None,
    fmfp: str = "listed",
) -> FpmValues:
    form = _form(fmfp, job.corrected)
    problem = _with_options(job.machine, tape10.read(job.tape), start, eps, limit)
    perfect, weightless = degeneracy.check(job, problem).perfect, degeneracy.check_weights(job, problem)
    fpm_listing.print_input(job.printer, problem)
    cause = weightless or perfect or "the search has left the range of this machine's numbers; try another start"
    with blaming("FPM", cause, "the search from there on, so the final weights may be no minimum"):
        minimum, last = _minimise(job, problem, form)
        weights, determinant = store(minimum.x / last.lengths[problem.owners]), store(exp(minimum.value))
    fpm_listing.print_result(job.printer, minimum, determinant, weights)
    _report_doubts(job, problem, minimum, float(determinant), weights)
    tape10.rewrite_weights(job.tape, problem._replace(weights=weights), with_control=True)
    return FpmValues(
        [weights[span].to_numpy() for span in problem.spans],
        last.correlations.to_numpy(),
        float(determinant),
        minimum.gradient.to_numpy(),
        minimum.iterations,
        minimum.ier,
    )


def _form(choice: str, corrected: bool) -> Form:
    """The early FMFP does not have the bug that --corrected mends."""
    if choice == "early":
        return "early"
    if choice == "listed":
        return "corrected" if corrected else "dissertation"
    raise OptionError(f'there is no FMFP "{choice}"; choose from listed, early')


def _with_options(
    machine: Machine, problem: Problem, start: str | float | None, eps: str | float | None, limit: int | None
) -> Problem:
    if start is not None:
        weight = number_option(machine, "start", start)
        if not 1e-15 < abs(float(weight)) < 1e15:
            raise OptionError("--start must not be zero, nor beyond 1E-15 to 1E15")
        problem = problem._replace(weights=machine.array([weight] * len(problem.weights)))
    if eps is not None:
        problem = problem._replace(eps=number_option(machine, "eps", eps))
        if not 1e-30 < float(problem.eps) < 1e30:
            raise OptionError("--eps must be positive, from 1E-30 to 1E30")
    if limit is not None:
        if not 1 <= limit <= MOST_ITERATIONS:
            raise OptionError(f"--limit must be from 1 to {MOST_ITERATIONS}")
        problem = problem._replace(limit=limit)
    return problem


def _minimise(job: Job, problem: Problem, form: Form) -> tuple[ssp.Minimum, Evaluation]:
    """The listing shows every point but those tried while bracketing."""
    last: Evaluation
    objective, count = Objective(problem, job.trace), 0

    def quietly(x: Array) -> tuple[Real, Array]:
        nonlocal last, count
        last, count = objective.at(x), count + 1
        job.progress(f"evaluation {count}")
        return last.log_determinant, last.gradient

    def aloud(x: Array) -> tuple[Real, Array]:
        value_and_gradient = quietly(x)
        fpm_listing.print_evaluation(job.printer, last)
        return value_and_gradient

    minimum = ssp.fmfp(
        aloud,
        problem.weights,
        estimate=problem.estimate,
        eps=problem.eps,
        limit=problem.limit,
        form=form,
        probe=quietly,
        trace=job.trace,
    )
    return minimum, last


def _report_doubts(job: Job, problem: Problem, minimum: ssp.Minimum, determinant: float, weights: Array) -> None:
    if minimum.lost_its_place:
        job.kept_bug("after a rise FMFP went back to its last step instead of its last point")
    if minimum.ier in FAILURES:
        job.notes.warn(
            f"no convergence (IER = {minimum.ier}): {FAILURES[minimum.ier]}. "
            "The weights where it stopped go on the tape all the same"
        )
        return
    if not all(abs(math.hypot(*weights.values[span]) - 1) < FAR_OFF for span in problem.spans):
        return  # a fix-up has spoilt them, and has said so
    distance, least = shortfall(problem, weights.values)
    if distance > FAR_OFF and least < (1 - WORTH_GAINING) * determinant:
        job.notes.warn(
            f"the listing claims convergence, but det P falls to {least:.5f} at weights up to {distance:.1f} away; "
            "start from icw --method canonical-multiple, or lower --eps"
        )
