"""Why a table has no scale, for a caller who wants answers and not period pages. It works in float64."""

from itertools import combinations

import numpy as np

from fortemu.machines import Floats
from fortemu.notes import joined, listed
from fortemu.programs.diagnosis import dependent_rows
from fortemu.programs.scaling.table import Counts, margin_of
from fortemu.programs.spans import owners_of, spans_of

ROUNDING = 1e-11  # one stray case among the tape's 99,999,999 leaves an eigenvalue far above this
FLAT = 1e-6  # a curvature, beside the square of a correlation; the weights are good to about seven decimals


def why_not_scalable(counts: Counts, names: list[str], levels: list[list[str]]) -> str | None:
    """`counts` has an axis for each variable. None if the table has scales."""
    variables = range(counts.ndim)
    totals = [margin_of(counts, i) for i in variables]
    for name, labels, of_levels in zip(names, levels, totals):
        if np.count_nonzero(of_levels) < 2:
            return f"{name} has observations at fewer than two levels, so it cannot be scaled"
        if not of_levels.all():
            return f'level "{labels[of_levels.argmin()]}" of {name} has no observations, so it can have no scale value'

    spans, grand_total = spans_of(list(counts.shape)), counts.sum()
    excess = np.diag(np.concatenate(totals)) * grand_total  # E times the grand total, which keeps it in integers
    for i, j in combinations(variables, 2):
        excess[spans[i], spans[j]] = margin_of(counts, i, j) * grand_total
        excess[spans[j], spans[i]] = excess[spans[i], spans[j]].T
    excess -= np.outer(np.concatenate(totals), np.concatenate(totals))
    for name, span in zip(names, spans):
        if not np.delete(excess[span], span, axis=1).any():
            return f"{name} is exactly independent of every other variable, so any scale would do as well as any other"

    commonest = [span.start + int(of_levels.argmax()) for span, of_levels in zip(spans, totals)]
    kept = np.delete(np.arange(len(excess)), commonest)  # a variable's other levels determine that one
    owners = np.array(owners_of(list(counts.shape)))[kept]
    for size in range(2, counts.ndim + 1):
        for group in combinations(variables, size):
            rows = kept[np.isin(owners, group)]
            if dependent_rows(excess[np.ix_(rows, rows)].astype(float), ROUNDING):
                first, *others = (names[i] for i in group)
                return (
                    f"{listed('set', [i + 1 for i in group])} are perfectly associated: some levels of {first} occur "
                    f"only with certain levels of {joined(others)}, so the determinant is 0 and the scales "
                    "could only pick out those levels; drop a variable, or merge levels"
                )
    return None


def why_not_unique(correlations: Floats, weights: list[Floats], names: list[str]) -> str | None:
    """`weights` are the best for cer's R, `correlations`. None if no nearby weights are just as good."""
    sizes = [len(each) for each in weights]
    owners = np.array(owners_of(sizes))
    columns = np.concatenate(weights)[:, None] * np.equal.outer(owners, range(len(sizes)))  # one for each set
    p_inverse = np.linalg.inv(columns.T @ correlations @ columns)
    pull = correlations @ columns @ p_inverse
    unexplained = correlations - pull @ columns.T @ correlations
    # Half the second derivatives of log det P, for moves that keep each set's weights at unit length.
    curvature = unexplained * p_inverse[np.ix_(owners, owners)] - pull[:, owners] * pull[:, owners].T
    across = np.identity(len(owners)) - columns @ columns.T
    curvature = across @ (curvature - np.identity(len(owners))) @ across
    # A set that is weakly associated with the rest has small curvatures all round, and that is no tie.
    association = np.abs(correlations - np.identity(len(owners)))
    strength = np.array([association[span].max() for span in spans_of(sizes)])[owners]
    scaled = curvature / np.outer(strength, strength)
    roots, moves = np.linalg.eigh(scaled + columns @ columns.T)
    is_free = np.abs(moves[:, np.abs(roots) < FLAT]).max(axis=1, initial=0) > 0.01
    if not is_free.any():
        return None
    tied = joined([names[i] for i in np.unique(owners[is_free])])
    return f"the table is so evenly balanced that many different scales of {tied} are exactly as good as each other"
