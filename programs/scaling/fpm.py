"""FPM: the weights that make det P least, by Fletcher and Powell's method."""

from typing import NamedTuple

from fortemu.errors import OptionError, routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, Machine, Real, exp, store
from fortemu.programs.options import number_option
from fortemu.programs.scaling import degeneracy, fpm_listing, tape10
from fortemu.programs.scaling.objective import Evaluation, evaluate
from fortemu.programs.scaling.tape10 import Problem
from fortemu.ssp import Minimum, fmfp

MOST_ITERATIONS = 9999  # the listing's I4
STILL_STEEP = 0.005  # at unit weights; the sound reference runs all end far below it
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


@routine("FPM")
def run(
    job: Job, start: str | float | None = None, eps: str | float | None = None, limit: int | None = None
) -> FpmValues:
    problem = _with_options(job.machine, tape10.read(job.tape), start, eps, limit)
    degeneracy.check(job, problem, stop_if_perfect=True)
    fpm_listing.print_input(job.printer, problem)
    minimum, last = _minimise(job, problem)
    weights = store(minimum.x / last.lengths[problem.owners])
    fpm_listing.print_result(job.printer, minimum, weights)
    _report_doubts(job, problem, minimum, last)
    tape10.rewrite_weights(job.tape, problem._replace(weights=weights), with_control=True)
    return FpmValues(
        [weights[span].to_numpy() for span in problem.spans],
        last.correlations.to_numpy(),
        float(exp(minimum.value)),
        minimum.gradient.to_numpy(),
        minimum.iterations,
        minimum.ier,
    )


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


def _minimise(job: Job, problem: Problem) -> tuple[Minimum, Evaluation]:
    """The listing shows every point but those tried while bracketing."""
    last: Evaluation
    count = 0

    def quietly(x: Array) -> tuple[Real, Array]:
        nonlocal last, count
        last, count = evaluate(problem, x, job.trace), count + 1
        job.progress(f"evaluation {count}")
        return last.log_determinant, last.gradient

    def aloud(x: Array) -> tuple[Real, Array]:
        value_and_gradient = quietly(x)
        fpm_listing.print_evaluation(job.printer, last)
        return value_and_gradient

    minimum = fmfp(
        aloud,
        problem.weights,
        estimate=problem.estimate,
        eps=problem.eps,
        limit=problem.limit,
        form="corrected" if job.corrected else "dissertation",
        probe=quietly,
        trace=job.trace,
    )
    return minimum, last


def _report_doubts(job: Job, problem: Problem, minimum: Minimum, last: Evaluation) -> None:
    if minimum.lost_its_place:
        job.kept_bug("after a rise FMFP went back to its last step instead of its last point")
    steepest = float(abs(minimum.gradient.values * last.lengths.values[problem.owners]).max())
    if minimum.ier in FAILURES:
        job.notes.warn(
            f"no convergence (IER = {minimum.ier}): {FAILURES[minimum.ier]}. "
            "The weights where it stopped go on the tape all the same"
        )
    elif steepest > STILL_STEEP:
        job.notes.warn(
            f"the listing claims convergence, but the gradient is still {steepest:.2g}, so the weights may be "
            "well off the minimum; run fpm again, or lower --eps"
        )
