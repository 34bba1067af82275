"""ITERIM's course: prepare the data, then move each item to its nearest subset until none moves."""

from typing import NamedTuple

import numpy as np

from fortemu.errors import routine
from fortemu.job import Job
from fortemu.machines import Array, Floats, sqrt
from fortemu.notes import listed, stated
from fortemu.programs.diagnosis import constant_variables
from fortemu.programs.iterim import components, discriminant, preamble
from fortemu.programs.iterim.checks import Checks
from fortemu.programs.iterim.deck import MOST_COMPONENTS, MOST_VARIANCE, Control, Deck, read_job, require_enough_items
from fortemu.programs.iterim.discriminant import Scatter, Scores
from fortemu.programs.iterim.listing import Listing
from fortemu.programs.iterim.partition import Partition, as_punched
from fortemu.programs.stacked_jobs import job_numbers
from fortemu.ssp import Moments, corre, nroot


class Iteration(NamedTuple):
    """Whatever has a row for each item is in the order of the deck."""

    subsets: list[int]
    means: Floats
    between: Floats
    within: Floats
    eigenvalues: Floats
    eigenvectors: Floats
    wilks_lambda: float
    f: float | None
    f_df: tuple[int, int] | None
    item_scores: Floats
    subset_scores: Floats
    correlations: Floats | None
    distances: Floats
    nearest: list[int]


class Classification(NamedTuple):
    title: str
    names: list[str]
    iterations: list[Iteration]  # empty if the original printed JOB TERMINATED
    converged: bool
    sizes: list[int]  # of the subsets, as punched


class IterimValues(NamedTuple):
    jobs: list[Classification]


class Prepared(NamedTuple):
    raw: Array  # XOR: rescaled, but not transformed
    moments: Moments | None
    data: Array  # X


def run(job: Job) -> IterimValues:
    return IterimValues([_classify(job, number, read_job(job)) for number in job_numbers(job, "(I5)")])


@routine("ITERIM", spoils="the whole job")
def _classify(job: Job, number: int, deck: Deck) -> Classification:
    preamble.print_heading(job.printer, number, deck)
    checks = Checks(job, number, deck)
    prepared = _prepare(job, number, deck, checks)
    if prepared is None:
        return Classification(deck.title.rstrip(), deck.names, [], False, deck.sizes)
    listing = Listing(job, deck)
    partition = following = as_punched(deck.sizes)
    listing.initial_data(partition, prepared.data)
    iterations: list[Iteration] = []
    converged = False
    for count in range(1, max(1, deck.control.most_iterations) + 1):
        if not _can_go_on(job, number, partition, following):
            break
        job.progress(f"job {number}, iteration {count}")
        partition = following
        data = prepared.data[partition.items]
        scatter = discriminant.scatter_of(data, partition)
        with routine("ITERIM", *checks.before(data, partition, scatter)):
            listing.scatter(count, partition, scatter)
            iteration, scores, vectors = _iterate(job, listing, deck.control, prepared, partition, scatter)
        checks.after(count, iteration.eigenvalues, iteration.wilks_lambda)
        converged = bool(iterations) and iteration.nearest == iterations[-1].nearest
        iterations.append(iteration)
        if converged:
            break
        following = partition.regrouped([iteration.nearest[item] for item in partition.items])
    if following.items != partition.items or following.sizes != partition.sizes:
        job.notes.note(f"job {number} stopped after iteration {len(iterations)} with items still moving")
    listing.summary([iteration.nearest for iteration in iterations])
    if deck.control.punch_items:
        if not job.corrected and following.items != partition.items:
            job.kept_bug("the punched scores get the wrong names, because the names were regrouped once more")
        listing.punch_items((partition if job.corrected else following).items, scores)
    if deck.control.punch_subsets:
        listing.punch_subsets(partition, vectors, scores)
    return Classification(deck.title.rstrip(), deck.names, iterations, converged, deck.sizes)


def _prepare(job: Job, number: int, deck: Deck, checks: Checks) -> Prepared | None:
    control = deck.control
    raw = deck.data if deck.scale_constants is None else deck.data / sqrt(deck.scale_constants)
    checks.input(raw)
    if not control.orthonormalise:
        return Prepared(raw, corre(raw) if control.correlations else None, raw)
    moments = corre(raw)
    constant = constant_variables(raw.values)
    if len(constant) == control.variables and control.use_covariances:
        raise deck.control_card.error(1, f"every variable of job {number} is constant, so no component is kept")
    matrix = moments.cross_products / (control.items - 1) if control.use_covariances else moments.correlations
    preamble.print_moments(job.printer, control, moments, matrix)
    found = components.principal_components(matrix, control, job.trace)
    loadings = components.loadings(found, moments, control) if control.correlations else None
    preamble.print_components(job.printer, found, loadings)
    if not control.use_covariances:
        if flat := [j for j, deviation in enumerate(moments.deviations, 1) if not deviation]:
            preamble.print_termination(job.printer)
            cause = stated("variable", flat, "without variance")
            job.notes.note(f"job {number} is terminated, as in the original: {cause}")
            return None
        checks.standardising(constant)
    if found.kept == 0:
        share = f"{float(found.spectrum.shares[0]):.2f} per cent"
        raise deck.control_card.error(MOST_VARIANCE, f"no component is kept, since the first alone has {share}")
    require_enough_items(control, deck.control_card, found.kept, MOST_COMPONENTS)
    preamble.print_components_kept(job.printer, found.kept)
    return Prepared(raw, moments, components.orthonormal_scores(raw, found, moments, control))


def _can_go_on(job: Job, number: int, partition: Partition, following: Partition) -> bool:
    emptied = [subset for subset in partition.subsets if subset not in following.subsets]
    if not emptied:
        return True
    event = f"in job {number} every item has left {listed('subset', emptied)}"
    if len(following.subsets) < 2:
        job.notes.warn(f"{event}, and only one subset remains, so the iterations end there")
        return False
    if job.corrected:
        job.notes.warn(f"{event}; the iterations go on without what is empty")
    else:
        job.kept_bug(f"{event}, which the original cannot survive, so the iterations end there")
    return job.corrected


def _iterate(
    job: Job, listing: Listing, control: Control, prepared: Prepared, partition: Partition, scatter: Scatter
) -> tuple[Iteration, Scores, Array]:
    data = prepared.data[partition.items]
    roots, vectors = nroot(scatter.between, scatter.within, normalise=control.normalise, flush=True, trace=job.trace)
    ratios = discriminant.scatter_ratios(roots)
    listing.functions(components.spectrum_of(roots), vectors, ratios)
    test = None
    if control.f_test:
        if discriminant.s_is_undefined(len(roots), len(partition.sizes)) and not job.corrected:
            job.kept_bug("F and N2 print as 0, because Rao's S is 0/0 for so few variables and subsets")
        test = discriminant.rao_f(ratios[-1], len(data), len(roots), len(partition.sizes), job.corrected)
        listing.f_test(test)

    scores = discriminant.scores_of(data, scatter, vectors)
    listing.scores(partition, scores)
    correlations = None
    if control.correlations and prepared.moments:
        if partition.items != sorted(partition.items) and not job.corrected:
            job.kept_bug("the correlations with the discriminant functions are wrong once an item has moved")
        raw = prepared.raw[partition.items] if job.corrected else prepared.raw
        correlations = discriminant.correlations_with_input(raw, prepared.moments, scores, roots, control)
        listing.correlations(correlations)

    distances = discriminant.distances_of(scores)
    nearest = discriminant.nearest_subsets(distances, partition)
    listing.distances(partition, distances, nearest)
    deck_order = np.argsort(partition.items)
    iteration = Iteration(
        partition.subsets,
        scatter.means.to_numpy(),
        scatter.between.to_numpy(),
        scatter.within.to_numpy(),
        roots.to_numpy(),
        vectors.to_numpy(),
        float(ratios[-1]),
        float(test.f) if test else None,
        (test.numerator_df, test.denominator_df) if test else None,
        scores.items.values[deck_order],
        scores.subsets.to_numpy(),
        None if correlations is None else correlations.to_numpy(),
        distances.values[deck_order],
        partition.in_deck_order(nearest),
    )
    return iteration, scores, vectors
