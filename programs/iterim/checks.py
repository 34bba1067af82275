"""What to tell the user about a classification that cannot be trusted."""

from fortemu.job import Job
from fortemu.machines import Array, Floats
from fortemu.notes import listed, stated
from fortemu.programs.accuracy import groups_are_alike, lost_in_discrimination, more_digits, roots_of_groups
from fortemu.programs.diagnosis import collinear_variables, constant_variables, out_of_range, resolution, within_groups
from fortemu.programs.iterim.deck import Deck
from fortemu.programs.iterim.discriminant import Scatter
from fortemu.programs.iterim.partition import Partition

EVERYTHING = "the discriminant functions, the tests and the classification"
ORTHONORMALISE = "orthonormalise (a 1 in column 60 of the control card, or `punch iterim --orthonormalise`)"


class Checks:
    """For one job. Each fault is told once, though it may hold in every iteration."""

    def __init__(self, job: Job, number: int, deck: Deck) -> None:
        self._machine, self._notes, self._number, self._control = job.machine, job.notes, number, deck.control
        self._as_punched = deck.as_punched
        self._range_fault = ""
        self._true_roots: Floats | None = None  # of this iteration, if its data raise no doubt
        self._told_of_rounding = False

    def input(self, raw: Array) -> None:
        self._range_fault = out_of_range(raw)
        if self._range_fault:
            self._warn(f"{self._range_fault}, so the results mean nothing; rescale the data")

    def standardising(self, constant: list[int]) -> None:
        """For constants whose deviation is not quite zero after rounding, so that the original goes on."""
        if constant:
            cause = stated("variable", constant, "constant")
            self._warn(
                f"{cause}, so rounding error is standardised, and the components and all that follows are unsafe"
            )

    def before(self, data: Array, partition: Partition, scatter: Scatter) -> tuple[str, str]:
        """Warn of degenerate data. Return the likely cause of a machine error, and what that would spoil."""
        cause, spoils = self._diagnose(data.values, partition, scatter)
        return f"in job {self._number}, {cause or 'W is singular, as far as this machine can tell'}", spoils

    def after(self, count: int, roots: Floats, wilks: float) -> None:
        if wilks == 0:
            self._warn(f"Wilks' lambda has underflowed to zero on {self._machine.name}, so it and F mean nothing")
        if self._true_roots is None or self._told_of_rounding:
            return
        if lost := lost_in_discrimination(roots, wilks, self._true_roots):
            self._told_of_rounding = True
            remedy = f"the variables' scales may be far apart, so {ORTHONORMALISE}"
            if self._control.orthonormalise:
                remedy = more_digits(self._machine, "keep fewer components")
            self._warn(f"the arithmetic has lost the answer: in iteration {count} {lost}; {remedy}")

    def _diagnose(self, data: Floats, partition: Partition, scatter: Scatter) -> tuple[str, str]:
        self._true_roots = None
        if self._range_fault:
            return self._range_fault, EVERYTHING
        noun = "component" if self._control.orthonormalise else "variable"
        within = within_groups(data[span] for span in partition.spans)
        # A constant drops out cleanly only if rounding has left its mean exact.
        idle = [j for j in constant_variables(data) if not scatter.within[j - 1, j - 1]]
        idle = idle if len(idle) < data.shape[1] else []
        constant = [j for j in constant_variables(within) if j not in idle]
        collinear = collinear_variables(within, resolution(self._machine))
        if constant or collinear:
            cause = stated(noun, constant, "constant within every subset") or stated(noun, collinear, "collinear")
            remedy = "" if constant or self._control.orthonormalise else f"; leave one out, or {ORTHONORMALISE}"
            self._warn(f"{cause}, so W is singular and {EVERYTHING} mean nothing{remedy}")
            return cause, EVERYTHING
        varying = [j for j in range(data.shape[1]) if j + 1 not in idle]
        exact = data if self._control.orthonormalise else self._as_punched[partition.items]  # rescaling moves no root
        roots = roots_of_groups([exact[span, varying] for span in partition.spans])
        if roots is not None and groups_are_alike(roots, self._machine.epsilon):
            cause = "the subsets do not differ in their means"
            self._warn(f"{cause}, so {EVERYTHING} mean nothing")
            return cause, EVERYTHING
        self._true_roots = roots
        if idle:
            cause, spoils = stated(noun, idle, "constant"), f"F, which still counts {listed(noun, idle)}"
            self._warn(f"{cause}, so the classification is that of the other {noun}s; it spoils only {spoils}")
            return cause, spoils
        return "", EVERYTHING

    def _warn(self, text: str) -> None:
        self._notes.warn(f"job {self._number}: {text}", "faults in the data")
