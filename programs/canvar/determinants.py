"""Determinants, as products of roots. With many variables they leave the range, though their ratios do not."""

from contextlib import suppress
from typing import NamedTuple

from fortemu.errors import MachineError
from fortemu.job import Job
from fortemu.machines import Array, Real, alog, exp, product, total
from fortemu.machines.faults import handled_by


class Determinant(NamedTuple):
    roots: Array
    value: Real | None  # None if it is out of range


def determinant_of(job: Job, roots: Array) -> Determinant:
    with suppress(MachineError), handled_by(None):
        value = product(roots)
        if value or not roots.values.all():
            return Determinant(roots, value)
    if not job.redimension:
        job.notes.warn(
            f"a determinant is beyond {job.machine.name}'s range, so Wilks' test or that of homogeneity means "
            "nothing; rescale the data, or give --redimension"
        )
        return Determinant(roots, product(roots))
    job.notes.note(
        f"a determinant is beyond {job.machine.name}'s range, so it prints as asterisks; the tests are sound"
    )
    return Determinant(roots, None)


def log_ratio(a: Determinant, b: Determinant) -> Real:
    return total(alog(a.roots / b.roots)) if a.value is None or b.value is None else alog(a.value / b.value)


def ratio(a: Determinant, b: Determinant) -> Real:
    return exp(log_ratio(a, b)) if a.value is None or b.value is None else a.value / b.value
