"""What to tell the user about a study that cannot be trusted."""

import numpy as np

from fortemu.job import Job
from fortemu.machines import Array, Floats
from fortemu.notes import counted, stated
from fortemu.programs.accuracy import (
    groups_are_alike,
    lost_in_discrimination,
    more_digits,
    roots_of_groups,
    roots_of_matrices,
)
from fortemu.programs.canvar.deck import Heading, Matrices, Sample
from fortemu.programs.diagnosis import (
    collinear_variables,
    constant_variables,
    departures,
    dependent_rows,
    out_of_range,
    resolution,
    within_groups,
)

SINGULAR = "the within-groups matrix is not positive definite, as when the variables are collinear"
LOST_VARIANCE = "a variable hardly varies beside its mean, so its variance is lost in rounding"


def warn_of_range(job: Job, heading: Heading, samples: list[Sample]) -> None:
    if fault := _range_fault(job, samples):
        job.notes.warn(f'in "{heading.name}" {fault}, so the results mean nothing; rescale the data')


def fault_in_group(job: Job, number: int, sample: Sample) -> str:
    """Why the group's own covariance matrix is singular, or nothing. The user is told what follows from it."""
    values = sample.specimens.values
    size, variables = values.shape
    constant, place = constant_variables(values), ""
    if size <= variables:
        fault = f"group {number} has only {counted(size, 'specimen')} for {counted(variables, 'variable')}"
        place = f"{sample.card.where(0)}: "
    elif constant:
        fault = f"in group {number}, {stated('variable', constant, 'constant')}"
        place = f"{sample.first_row.where(constant[0] - 1)}: "
    elif collinear := collinear_variables(departures(values), resolution(job.machine)):
        fault = f"in group {number}, {stated('variable', collinear, 'collinear')}"
    else:
        return ""
    if job.corrected:
        job.notes.note(f"{fault}, so its own covariances and components, and the test of homogeneity, are left out")
    else:
        effect = "its correlations, its determinant and the test of homogeneity mean nothing"
        job.notes.warn(f"{place}{fault}, so {effect}; --corrected leaves them out", "such groups")
    return fault


def warn_if_degenerate(job: Job, heading: Heading, matrices: Matrices, samples: list[Sample]) -> str:
    """The fault that spoils the whole study, or nothing."""
    if fault := _range_fault(job, samples):
        return fault
    if fault := _singularity(job, matrices, samples):
        fault = f"the within-groups matrix is not positive definite: {fault}"
    elif (roots := _true_roots(matrices, samples)) is not None and groups_are_alike(roots, job.machine.epsilon):
        fault = "the groups do not differ in their means"
    if fault:
        job.notes.warn(f'in "{heading.name}" {fault}, so the variates and the tests mean nothing')
    return fault


def warn_of_lost_digits(
    job: Job, heading: Heading, matrices: Matrices, samples: list[Sample], roots: Floats, wilks: float | None
) -> None:
    true_roots = _true_roots(matrices, samples)
    if true_roots is not None and (lost := lost_in_discrimination(roots, wilks, true_roots)):
        rescale = "take from each variable a round number near its mean, and bring them all to like scales"
        remedy = f"{rescale}, or {more_digits(job.machine, 'leave out a variable')}"
        job.notes.warn(f'in "{heading.name}" the arithmetic has lost the answer: {lost}; {remedy}')


def _range_fault(job: Job, samples: list[Sample]) -> str:
    return out_of_range(Array(np.concatenate(_groups(samples)), job.machine)) if samples else ""


def _singularity(job: Job, matrices: Matrices, samples: list[Sample]) -> str:
    tolerance, within = resolution(job.machine), matrices.within.values
    if samples:  # rounding in the raw sums can hide it
        centred = within_groups(_groups(samples))
        if fault := stated("variable", constant_variables(centred), "constant within every group"):
            return fault
        if fault := stated("variable", collinear_variables(centred, tolerance), "collinear"):
            return fault
    lacking = [int(j) + 1 for j in np.flatnonzero(within.diagonal() <= 0)]
    doubt = f"after rounding on {job.machine.name}" if samples else "or mispunched"
    return stated("variable", lacking, f"without variance, {doubt}") or stated(
        "variable", dependent_rows(within, tolerance), f"collinear, {doubt}"
    )


def _true_roots(matrices: Matrices, samples: list[Sample]) -> Floats | None:
    if samples:
        return roots_of_groups([sample.as_punched for sample in samples])
    return roots_of_matrices(matrices.among.values, matrices.within.values)


def _groups(samples: list[Sample]) -> list[Floats]:
    return [sample.specimens.values for sample in samples]
