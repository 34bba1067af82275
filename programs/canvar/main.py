"""CANVAR's course: the matrices, the variates, their plots and the tests, for each job in the deck."""

from typing import NamedTuple

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, Real
from fortemu.programs.canvar import checks, deck, plot, significance, variates
from fortemu.programs.canvar.deck import Heading, Matrices, Sample
from fortemu.programs.canvar.determinants import Determinant
from fortemu.programs.canvar.groups import dispersion_of, pool, sums_of
from fortemu.programs.canvar.listing import Listing
from fortemu.programs.canvar.plot import SYMBOLS, Plot
from fortemu.programs.canvar.significance import RootTest, Wilks
from fortemu.programs.spans import owners_of
from fortemu.programs.stacked_jobs import job_numbers


class ChiSquare(NamedTuple):
    value: float
    df: int


class Study(NamedTuple):
    title: str
    means: Floats
    among: Floats
    within: Floats
    eigenvalues: Floats
    eigenvectors: Floats
    normalised: Floats
    adjusted: Floats
    canonical_means: Floats
    scores: Floats | None  # of each specimen on every variate, for raw data
    root_tests: list[ChiSquare]
    wilks_lambda: float | None
    wilks_test: ChiSquare | None
    homogeneity_test: ChiSquare | None
    sizes: list[int] | None  # of the groups, for raw data
    group_titles: list[str] | None


class CanvarValues(NamedTuple):
    jobs: list[Study]


def run(job: Job) -> CanvarValues:
    listing, studies = Listing(job), []
    leftover = job.machine.number(0)  # STAND's DEN
    for number in job_numbers(job, "(1X,I2)"):
        heading = deck.read_heading(job)
        if heading.is_too_big and not job.redimension:
            listing.heading(heading)
            listing.too_big()
            job.notes.warn(
                f"{heading.card.where(0)}: job {number} is past the original's limit of {deck.VARIABLES.original} "
                f"variables and {deck.GROUPS.original} groups, so it and any later jobs are dropped; "
                f"--redimension lifts both to {deck.GROUPS.cap}"
            )
            break
        with routine("CANVAR", spoils="the whole job"):
            matrices, samples, determinants = _matrices(job, listing, heading)
        fault = checks.warn_if_degenerate(job, heading, matrices, samples)
        with routine("CANVAR", fault or checks.SINGULAR, "the variates and all that follows from them"):
            study, leftover = _study(job, listing, heading, matrices, samples, determinants, leftover)
        if not fault:
            checks.warn_of_lost_digits(job, heading, matrices, samples, study.eigenvalues, study.wilks_lambda)
        studies.append(study)
    return CanvarValues(studies)


def _study(
    job: Job,
    listing: Listing,
    heading: Heading,
    matrices: Matrices,
    samples: list[Sample],
    determinants: list[Determinant],
    leftover: Real,
) -> tuple[Study, Real]:
    job.progress("the canonical variates")
    solved = variates.solve(matrices, job.trace)
    listing.variates(solved)
    if not job.corrected and (heading.variables > 1 or leftover):
        job.kept_bug("STAND never clears its sums, so the adjusted variates, means and scores are too small")
    adjusted, leftover = variates.adjust(solved.vectors, matrices, leftover, job.corrected)

    canonical_means = matrices.means @ adjusted
    symbols = [SYMBOLS[k % len(SYMBOLS)] for k in range(heading.groups)]
    is_level = heading.groups == 2 or heading.variables == 1
    listing.canonical_means(adjusted, canonical_means, _plot(job, "means", canonical_means, symbols, is_level))
    scores = _score_specimens(job, listing, samples, adjusted, symbols) if samples else None

    root_tests = significance.bartlett(solved.roots, matrices)
    listing.root_tests(root_tests)
    wilks = significance.wilks(job, matrices)
    listing.wilks(wilks)
    _note_on_tests(job, heading, root_tests, wilks)
    homogeneity, sizes = None, [len(sample.specimens) for sample in samples]
    if len(determinants) == heading.groups:
        chi_square, df = significance.homogeneity(job, matrices, sizes, determinants)
        listing.homogeneity(chi_square, df)
        homogeneity = ChiSquare(float(chi_square), df)

    study = Study(
        heading.name,
        matrices.means.to_numpy(),
        matrices.among.to_numpy(),
        matrices.within.to_numpy(),
        solved.roots.to_numpy(),
        solved.vectors.to_numpy(),
        solved.normalised.to_numpy(),
        adjusted.to_numpy(),
        canonical_means.to_numpy(),
        scores,
        [ChiSquare(float(test.chi_square), test.df) for test in root_tests],
        None if isinstance(wilks, int) else float(wilks.ratio),
        None if isinstance(wilks, int) else ChiSquare(float(wilks.chi_square), wilks.df),
        homogeneity,
        sizes or None,
        [sample.title.strip() for sample in samples] or None,
    )
    return study, leftover


def _matrices(job: Job, listing: Listing, heading: Heading) -> tuple[Matrices, list[Sample], list[Determinant]]:
    """The last are those of the groups that have a covariance matrix of their own."""
    if not heading.is_raw:
        matrices = deck.read_matrices(job, heading)
        listing.heading(heading)
        listing.given_matrices(matrices)
        return matrices, [], []
    samples = deck.read_samples(job, heading)
    listing.heading(heading)
    checks.warn_of_range(job, heading, samples)
    groups, determinants = [], []
    for number, sample in enumerate(samples, 1):
        job.progress(f"group {number} of {len(samples)}")
        fault = checks.fault_in_group(job, number, sample)
        cause = f"{fault}; --corrected leaves out what needs its own matrix" if fault else checks.LOST_VARIANCE
        with routine("CORREL", cause, f"group {number}'s own figures, and the test of homogeneity"):
            groups.append(sums_of(sample.specimens))
            dispersion = None if fault and job.corrected else dispersion_of(job, groups[-1])
            listing.group(number, sample, groups[-1], dispersion)
        if dispersion:
            determinants.append(dispersion.determinant)
    matrices, grand_means = pool(groups)
    listing.pooled_matrices(matrices, grand_means)
    return matrices, samples, determinants


def _score_specimens(job: Job, listing: Listing, samples: list[Sample], adjusted: Array, symbols: list[str]) -> Floats:
    """TRANSF."""
    scores = job.machine.array([row for sample in samples for row in sample.specimens.rows()]) @ adjusted
    groups = owners_of([len(sample.specimens) for sample in samples])
    plotted = tabled = [symbols[k] for k in groups]
    if len(samples) > len(SYMBOLS) and not job.corrected:
        job.kept_bug("past group 25 the table of scores and their plot use different letters")
        tabled = [SYMBOLS[(k + (k >= len(SYMBOLS))) % len(SYMBOLS)] for k in groups]
    listing.scores(_first_two(scores), tabled, _plot(job, "scores", scores, plotted, len(adjusted) == 1))
    return scores.to_numpy()


def _first_two(points: Array) -> Array:
    both = points.machine.zeros(len(points), 2)  # with one variable the second was never set
    both[:, : points.shape[1]] = points[:, :2]
    return both


def _plot(job: Job, name: str, points: Array, symbols: list[str], is_level: bool) -> Plot | None:
    x, y = _first_two(points).T.rows()
    drawn = plot.draw(x, y, symbols, level=is_level and job.corrected)
    if is_level and not job.corrected:
        effect = "is scaled to rounding error" if drawn else "is left out: the original would print for ever"
        job.kept_bug(f"with two groups or one variable there is no second axis, so the plot of the {name} {effect}")
    elif drawn is None:
        job.notes.note(f"the plot of the {name} is left out: an axis has no length, so it would print for ever")
    return drawn


def _note_on_tests(job: Job, heading: Heading, root_tests: list[RootTest], wilks: Wilks | int) -> None:
    if isinstance(wilks, int):
        matrix = "within-groups" if wilks == 1 else "total"
        job.notes.note(f"Wilks' test is left out, as in the original: the {matrix} matrix is not positive definite")
    if job.corrected:
        return
    if isinstance(wilks, Wilks) and heading.variables > 1:
        job.kept_bug("WILKS takes the number of variables, not 1, from the sample size in its chi-square")
    if heading.is_raw and heading.groups > heading.variables:
        job.kept_bug("HOMO takes 1 from only some of the group sizes, so its chi-square is too large")
    if len(root_tests) > 9 or (isinstance(wilks, Wilks) and wilks.df > 99):
        job.kept_bug("a root's number, or the degrees of freedom, is too wide for its field")
