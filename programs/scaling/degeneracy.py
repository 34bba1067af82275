"""Tables that have no answer, found from R, and tapes whose weights are not an answer."""

import numpy as np

from fortemu.errors import DeckError
from fortemu.job import Job
from fortemu.notes import listed
from fortemu.programs.diagnosis import dependent_rows
from fortemu.programs.scaling.tape10 import DUMMY_WEIGHT, Problem, pairs

# R comes to each program with six digits, the last of them unsure.
NEARLY_PERFECT = 2e-5
NEARLY_NOTHING = 5e-6

PERFECT_ASSOCIATION = "some sets are perfectly associated, so that det P is 0"


def check(job: Job, problem: Problem, *, stop_if_perfect: bool = False, stop_if_independent: bool = False) -> None:
    """Warn of what is degenerate, or stop if this program cannot go on with it."""
    findings = [(text, stop_if_perfect) for text in _perfect_pairs(problem)]
    if not findings and (rows := dependent_rows(problem.r.values, NEARLY_PERFECT)):
        sets = listed("set", sorted({problem.owners[row - 1] + 1 for row in rows}))
        findings.append((f"{sets} together are perfectly associated, so det P can fall to 0", False))
    findings += [(text, stop_if_independent) for text in _independent_sets(problem)]
    for text, is_fatal in findings:
        if is_fatal:
            raise DeckError(text)
        job.notes.warn(text)


def _perfect_pairs(problem: Problem) -> list[str]:
    return [
        f"sets {i + 1} and {j + 1} are perfectly associated: some levels of one occur only with certain levels "
        "of the other, so det P can be 0 and its logarithm has no minimum; drop a set, or merge levels"
        for i, j in pairs(problem.sets)
        if np.linalg.norm(problem.block(i, j).values, 2) > 1 - NEARLY_PERFECT
    ]


def _independent_sets(problem: Problem) -> list[str]:
    alone = [
        i + 1
        for i in range(problem.sets)
        if np.abs(problem.joined([i], problem.others(i)).values).max() < NEARLY_NOTHING
    ]
    if not alone:
        return []
    subject = f"{listed('set', alone)} {'is' if len(alone) == 1 else 'are each'}"
    return [f"{subject} exactly independent of every other set, so any scale would do as well as any other"]


def note_dummy_weights(job: Job, problem: Problem) -> None:
    if (problem.weights.values == float(DUMMY_WEIGHT)).all():
        job.notes.note(
            f"the tape still holds cer's dummy weights (all {DUMMY_WEIGHT}), so what this listing works out "
            "from them means nothing; run icw or fpm first"
        )
