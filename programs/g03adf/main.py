"""NAG's example program: read the data, call the routine, and print its results."""

from fortemu.job import Job
from fortemu.machines import Array
from fortemu.programs.diagnosis import out_of_range
from fortemu.programs.g03adf.deck import read_data
from fortemu.programs.g03adf.method import CanonicalCorrelation, analyse, dropped_variables, tolerance

COLUMNS = "(/' Canonical    Eigenvalues Percentage     Chisq      DF     Sig'/' correlations              variation')"


def run(job: Job, tol: str | float | None = None) -> CanonicalCorrelation:
    rank_tolerance = tolerance(job.machine, tol)
    x, y, weights = read_data(job)
    job.printer.write("(' G03ADF Example Program Results')")
    for name, data in () if job.corrected else (("X", x), ("Y", y)):
        if fault := out_of_range(data):
            job.notes.warn(f"in {name}, {fault}, so the results mean nothing; rescale the data, or give --corrected")
    job.progress("factorising")
    found = analyse(x, y, weights, rank_tolerance, job.corrected)

    sizes, ranks = (x.shape[1], y.shape[1]), (found.x_rank, found.y_rank)
    for warning in dropped_variables(found, job.corrected, "--corrected"):
        job.notes.warn(warning)
    if ranks != sizes and not job.corrected:
        job.kept_bug("the line of ranks prints NX and NY as read, not the ranks found")
    if found.correlations[0] < job.machine.epsilon**0.5 / 100:
        job.notes.warn("x and y are exactly uncorrelated, so the coefficients are arbitrary")
    _print_results(job, found, ranks if job.corrected else sizes)
    return found


def _print_results(job: Job, found: CanonicalCorrelation, ranks: tuple[int, int]) -> None:
    printer, machine = job.printer, job.machine
    printer.write("(/' Rank of X =',I3,' Rank of Y =',I3)", *ranks)
    printer.write(COLUMNS)
    statistics = machine.array([Array(column, machine) for column in found[:6]])
    printer.write_rows("(1X,2F12.4,F11.4,F10.4,F8.1,F8.4)", statistics.T)
    for name, coefficients in (("X", found.x_coefficients), ("Y", found.y_coefficients)):
        printer.write(f"(/' Canonical coefficients for {name}')")
        printer.write_rows("(1X,5F9.4)", Array(coefficients, machine))
