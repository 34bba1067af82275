"""Warnings of what is degenerate on the tape. They never stop a job: that is left to the arithmetic."""

from contextlib import AbstractContextManager
from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Floats
from fortemu.notes import listed
from fortemu.programs.diagnosis import dependent_rows, resolution
from fortemu.programs.scaling.elimination import Solved
from fortemu.programs.scaling.tape10 import DUMMY_WEIGHT, Problem, pairs
from fortemu.units.tape import ExactTape

SIX_DIGITS = 2e-5  # how near to 1 a correlation can be told from it on a text tape, whose last digit is unsure
SPURIOUS = 0.01  # a correlation that only rounding can have made is worth a warning from this size
LOPSIDED = "a level is too rare, in so large a total, for this machine's digits"
OR_NEARLY = "or too nearly so for R's digits to tell"


class Causes(NamedTuple):
    """What was found, in a few words each, for the message of a fix-up. Empty where nothing was."""

    perfect: str
    independent: str


def blaming(name: str, cause: str, spoils: str) -> AbstractContextManager[None]:
    """`routine`, for the chain. No count is large enough to overflow, so an overflow has the same cause."""
    cause = cause or "a matrix is singular, or nearly so"
    return routine(name, cause, spoils, overflow_cause=cause)


def check(job: Job, problem: Problem) -> Causes:
    check_levels(job, problem.totals)
    return check_correlations(job, problem)


def check_levels(job: Job, totals: list[list[int]]) -> list[str]:
    """Warn of the levels without observations, and return that cause for each set that has any."""
    causes = [""] * len(totals)
    for i, counts in enumerate(totals):
        if empty := [level for level, count in enumerate(counts, 1) if not count]:
            has, its = ("has", "its scale value means") if len(empty) == 1 else ("have", "their scale values mean")
            causes[i] = f"{listed('level', empty)} of set {i + 1} {has} no observations"
            if len(counts) - len(empty) < 2:
                job.notes.warn(f"{causes[i]}, which leaves nothing to scale, so that set's results mean nothing")
            else:
                job.notes.warn(f"{causes[i]}, so {its} nothing; leave out an empty level, or merge it with another")
    return causes


def check_correlations(job: Job, problem: Problem) -> Causes:
    is_contrast = _contrasts(problem.totals)
    is_real = np.outer(is_contrast, is_contrast)
    r = np.where(is_real, problem.r.values, np.identity(len(is_contrast)))
    if (spurious := np.abs(problem.r.values - r).max()) > SPURIOUS:
        job.notes.warn(f"rounding gives an empty level a correlation of {spurious:.2g} in R, so no scale is reliable")
    rounding = np.where(is_real, _rounding_in_r(problem), 0)
    return Causes(_perfect_association(job, problem, r, rounding), _independence(job, problem, r, rounding))


def _rounding_in_r(problem: Problem) -> Floats:
    """About how far out each element can be. E errs by a last digit of each cell's count, and T magnifies that."""
    rounding, spans = np.zeros(problem.r.shape), problem.spans
    for i, j in pairs(problem.sets):
        most = np.minimum.outer(problem.totals[i], problem.totals[j])  # the tape has the margins, but not the cells
        in_e = problem.r.machine.epsilon * most * (sum(problem.totals[i]) / max(1, most.sum()))
        rounding[spans[i], spans[j]] = problem.inverses[i].values @ in_e @ problem.inverses[j].values.T
    return rounding + rounding.T


def _contrasts(totals: list[list[int]]) -> list[bool]:
    """Weight k sets level k against the later ones. That is no contrast unless both sides have observations."""
    return [bool(counts[k] and any(counts[k + 1 :])) for counts in totals for k in range(len(counts) - 1)]


def _perfect_association(job: Job, problem: Problem, r: Floats, rounding: Floats) -> str:
    on_tape = min(SIX_DIGITS, 1000 * resolution(job.machine)) if isinstance(job.tape, ExactTape) else SIX_DIGITS
    spans, causes = problem.spans, []
    for i, j in pairs(problem.sets):
        largest, error = np.linalg.norm(r[spans[i], spans[j]], 2), rounding[spans[i], spans[j]].max()
        if error > SPURIOUS or largest > 1 + SPURIOUS:
            causes.append(LOPSIDED)
            job.notes.warn(
                f"rounding can spoil the correlations of sets {i + 1} and {j + 1}, so no scale is reliable: {LOPSIDED}"
            )
        elif largest > 1 - on_tape - error:
            causes.append(f"sets {i + 1} and {j + 1} are perfectly associated")
            job.notes.warn(
                f"{causes[-1]}, {OR_NEARLY}: some levels of one occur only with certain levels of the other. "
                "So det P can be 0, its logarithm and the inverses mean nothing, and the scales at best pick out "
                "those levels; drop a set, or merge levels"
            )
    if not causes and (rows := dependent_rows(r, on_tape + rounding.max())):
        sets = listed("set", sorted({problem.owners[row - 1] + 1 for row in rows}))
        causes.append(f"{sets} together are perfectly associated")
        job.notes.warn(
            f"{causes[-1]}, {OR_NEARLY}. So det P can fall to 0, where its logarithm and the inverses mean "
            "nothing; drop a set, or merge levels"
        )
    return next(iter(causes), "")


def _independence(job: Job, problem: Problem, r: Floats, rounding: Floats) -> str:
    is_noise = np.abs(r - np.identity(len(r))) < np.clip(2 * rounding, resolution(job.machine), SPURIOUS)
    alone = [number for number, span in enumerate(problem.spans, 1) if is_noise[span].all()]
    if not alone:
        return ""
    is_, its = ("is", "its weights and scale") if len(alone) == 1 else ("are each", "their weights and scales")
    cause = f"{listed('set', alone)} {is_} independent of every other set"
    job.notes.warn(f"{cause}, {OR_NEARLY}, so {its} mean nothing")
    return cause


def check_weights(job: Job, problem: Problem) -> str:
    """Warn of sets that icw or fpm has left without weights, and return that cause."""
    weightless = [number for number, span in enumerate(problem.spans, 1) if not problem.weights.values[span].any()]
    if not weightless:
        return ""
    cause = f"every weight of {listed('set', weightless)} on the tape is zero"
    job.notes.warn(f"{cause}, so what is worked out from them means nothing; fpm --start 0.5 sets others")
    return cause


def note_if_singular(job: Job, solved: Solved | None, matrix: str) -> None:
    if solved is None or not solved.is_singular:
        return
    if job.corrected:
        job.notes.note(f"{matrix} is singular, so a generalised inverse is printed, and 0 for what would be infinite")
    else:
        job.kept_bug(f"{matrix} is singular but is inverted all the same, so its inverse and determinant mean nothing")


def note_dummy_weights(job: Job, problem: Problem) -> None:
    if (problem.weights.values == float(DUMMY_WEIGHT)).all():
        job.notes.note(
            f"the tape still holds cer's dummy weights (all {DUMMY_WEIGHT}), so what this listing works out "
            "from them means nothing; run icw or fpm first"
        )
