"""FMFP: Fletcher and Powell's minimiser, with Davidon's cubic line search."""

from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

import numpy as np

from fortemu.errors import MachineError, OptionError, routine
from fortemu.machines import Array, Real, sqrt, store, total
from fortemu.ssp.checks import require_array, require_integer
from fortemu.trace import Trace

Objective = Callable[[Array], tuple[Real, Array]]
Form = Literal["stock", "dissertation", "corrected", "early"]

CONVERGED, LIMIT_REACHED, NO_MINIMUM, STUCK = 0, 1, 2, -1  # IER
MOST_CUBICS = 1000  # in one line search; the original has no limit


class Minimum(NamedTuple):
    x: Array
    value: Real
    gradient: Array
    ier: int
    iterations: int  # KOUNT
    lost_its_place: bool  # the dissertation's fault struck
    metric: Array  # H, the estimate of the inverse of the second derivatives


@routine("FMFP")
def fmfp(
    function: Objective,
    start: Array,
    *,
    estimate: Real | int,
    eps: Real,
    limit: int,
    form: Form = "stock",
    probe: Objective | None = None,
    trace: Trace | None = None,
) -> Minimum:
    """Minimise `function`, which returns its value and gradient at x.

    `estimate` guesses the least value, `eps` is an absolute tolerance and `limit` the most iterations.
    `ier` is 0 for convergence, 1 at the limit, 2 if the search ran away, and -1 if it failed twice running.

    The "stock" form tests for convergence only after n iterations, and until then updates its matrix
    with a left-over number. The "dissertation" form mends that, but when the value rises it goes back
    to the last *step* instead of the last point. The "corrected" form has neither fault. The "early"
    form is the stock one with a shorter formula for the cubic's least point. No source for it is known:
    it is inferred from the dissertation's published runs, which it reproduces.

    `probe`, if given, stands in for `function` while a minimum is being bracketed (the dissertation's
    IFLAG = 0). `trace` is told of each iteration.
    """
    if form not in get_args(Form):
        raise OptionError(f"FMFP has no form {form!r}; choose from {', '.join(get_args(Form))}")
    require_array(start, "start", 1)
    limit = require_integer(limit, "limit")
    machine, n = start.machine, len(start)
    search = _LineSearch(function, probe or function, start.copy(), form == "early")
    metric = machine.identity(n)  # H
    ier, iterations, lost_its_place = CONVERGED, 0, False
    while True:
        iterations += 1
        old_x, old_value, old_gradient = search.x, search.value, search.gradient
        direction = total(-(old_gradient[:, None] * metric), axis=0)
        length, steepness = total(abs(direction)), total(abs(old_gradient))  # HNRM, GNRM
        slope = total(direction * old_gradient)
        outcome = STUCK
        if slope < 0 and length / steepness > eps:
            outcome = search.along(direction, length, slope, estimate)
        step = store(search.x - old_x)
        if trace:
            figures = {"gradient_norm": total(abs(search.gradient)), "step_length": total(abs(step))}
            trace("FMFP", iterations, function=float(search.value), **{k: float(v) for k, v in figures.items()})
        if outcome == NO_MINIMUM:
            ier = NO_MINIMUM
            break
        has_risen = outcome != STUCK and old_value - search.value + eps < 0
        if outcome == STUCK or has_risen:  # 51: go back, and start again from steepest descent
            goes_astray = has_risen and form == "dissertation"
            lost_its_place |= goes_astray
            search.move(step if goes_astray else old_x, function)
            if steepness <= eps or ier == STUCK:
                ier = CONVERGED if steepness <= eps else STUCK
                break
            ier, metric = STUCK, machine.identity(n)
            continue
        ier = CONVERGED
        change = store(search.gradient - old_gradient)
        if form not in ("stock", "early") or iterations >= n:
            search.z = total(change * step)
            if length <= eps and total(abs(step)) <= eps:
                break
        if iterations >= limit:
            ier = LIMIT_REACHED
            break
        metric = _updated(metric, step, change, search.z)
    return Minimum(search.x, search.value, search.gradient, ier, iterations, lost_its_place, metric)


def _updated(metric: Array, step: Array, change: Array, z: Real) -> Array:
    u = change @ metric
    curvature = total(u * change)
    if z * curvature == 0:
        return metric.machine.identity(len(metric))
    i, j = np.nonzero(np.tri(len(metric), dtype=bool))  # one triangle, since the machine counts each error
    updated = metric.copy()
    updated[i, j] = updated[j, i] = store(metric[i, j] + step[i] * step[j] / z - u[i] * u[j] / curvature)
    return updated


class _End(NamedTuple):
    """One end of the bracket: FX and DX, or FY and DY."""

    value: Real
    slope: Real


class _LineSearch:
    """The current point, and the moves along one direction."""

    def __init__(self, function: Objective, probe: Objective, start: Array, is_early: bool) -> None:
        self._function, self._probe, self._is_early = function, probe, is_early
        self._zero = start.machine.number(0)
        self.z = self._zero  # the cubic and the update share this word
        self.move(start, function)

    def move(self, x: Array, function: Objective) -> None:
        self.x = store(x)
        value, gradient = function(self.x)
        self.value, self.gradient = store(value), store(gradient)

    def along(self, direction: Array, length: Real, slope: Real, estimate: Real | int) -> int:
        """Double the stride until the minimum is bracketed, and then close in on it."""
        machine = direction.machine
        guess = store(2 * (estimate - self.value) / slope)
        stride = guess if 0 < guess < 1 else machine.number(1)  # AMBDA
        travelled = self._zero
        far = _End(self.value, slope)
        while True:
            self.move(self.x + stride * direction, self._probe)
            near, far = far, _End(self.value, total(self.gradient * direction))
            if far.slope == 0:
                return CONVERGED
            if far.slope > 0 or far.value >= near.value:
                return self._interpolate(direction, near, far, stride)
            stride = travelled = store(stride + travelled)
            if length * stride > machine.number("1.E10"):
                return NO_MINIMUM

    def _interpolate(self, direction: Array, near: _End, far: _End, span: Real) -> int:
        behind_far = self._zero  # T
        for _ in range(MOST_CUBICS):
            if span == 0:
                return CONVERGED
            back = self._cubic_minimum(near, far, span)
            if back is None:
                return STUCK
            self.move(self.x + (behind_far - back) * direction, self._function)
            if self.value <= near.value and self.value <= far.value:
                return CONVERGED
            here = _End(self.value, total(self.gradient * direction))
            replaces_near = here.slope < 0 and here.value <= near.value
            if here == (near if replaces_near else far):
                return CONVERGED
            if replaces_near:
                near, span, behind_far = here, back, back
            else:
                far, span, behind_far = here, store(span - back), self._zero
        raise MachineError(f"the line search does not end after {MOST_CUBICS} steps")

    def _cubic_minimum(self, near: _End, far: _End, span: Real) -> Real | None:
        """How far back from the far end the fitted cubic is least, if it has a least point."""
        (fx, dx), (fy, dy) = near, far
        z = self.z = store(3 * (fx - fy) / span + dx + dy)
        scale = max(store(abs(z)), store(abs(dx)), store(abs(dy)))
        ratio = store(z / scale)
        discriminant = store(ratio * ratio - dx / scale * dy / scale)
        if discriminant < 0:
            return None
        w = store(scale * sqrt(discriminant))
        if self._is_early:
            return store((dy + w - z) * span / (dy + 2 * w - dx))
        divisor = store(dy - dx + w + w)
        fraction = (dy - z + w) / divisor if divisor else (z + dy - w) / (z + dx + z + dy)
        return store(store(fraction) * span)
