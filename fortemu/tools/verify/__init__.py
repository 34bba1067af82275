"""`fortemu verify`: today's runs against the published printouts and the reference listings."""

from collections import Counter
from collections.abc import Iterator

from fortemu.catalogue import PROGRAMS, programs_of
from fortemu.runner import machine_for
from fortemu.tools.tabulate import tabulate
from fortemu.tools.verify import dissertation, printouts, references
from fortemu.tools.verify.figures import Check, Figure, Verdict

HEADINGS = ("published", "machine", "legible", *(verdict.value for verdict in Verdict), "")
NOTHING_CHECKED = "So nothing was checked: the reference listings are run only without --machine.\n"


def verify(program: str | None, machine: str | None, with_details: bool) -> tuple[str, bool]:
    """The report, and whether everything is as good as documented."""
    names = [each.name for each in programs_of(program)] if program else list(PROGRAMS)
    for name in names:
        machine_for(name, machine)
    checks = list(_checks(names, machine))
    parts = [_table(checks), _reasons(checks)]
    if with_details:
        parts += [_details(check) for check in checks]
    faults = references.missing_evidence()
    outcomes = [] if machine else [outcome for case in references.cases() for outcome in case.outcomes(names)]
    faults += filter(None, outcomes)
    parts.append("".join(f"{fault}\n" for fault in faults))
    if not machine:
        parts[-1] += f"{outcomes.count('')} of {len(outcomes)} reference runs match byte for byte.\n"
    if not checks and not outcomes:
        return "\n".join(filter(None, [*parts, NOTHING_CHECKED])), False
    is_sound = not faults and all(check.is_as_documented for check in checks)
    parts.append("All is as documented.\n" if is_sound else "WORSE than documented.\n")
    return "\n".join(filter(None, parts)), is_sound


def _checks(names: list[str], machine: str | None) -> Iterator[Check]:
    for name, make in printouts.CHECKS:
        if name in names:
            yield make(machine)
    yield from dissertation.checks(names, machine)


def _table(checks: list[Check]) -> str:
    rows: list[tuple[object, ...]] = [HEADINGS]
    for check in checks:
        counts = Counter(figure.verdict for figure in check.figures)
        state = "ok" if check.is_as_documented else f"WORSE: {check.documented_exact} exact are documented"
        rows.append((check.title, check.machine, len(check.figures), *(counts[v] for v in Verdict), state))
    return tabulate(rows, "<<>>>>>>><") if checks else ""


def _reasons(checks: list[Check]) -> str:
    lines: dict[str, None] = {}
    for check in checks:
        for figure in check.figures:
            if figure.verdict in (Verdict.CLOSE, Verdict.NOT_REPRODUCED):
                lines[f"{figure.verdict.value}: {figure.reason}."] = None
        if wrong := [figure for figure in check.figures if figure.verdict is Verdict.WRONG]:
            lines[f"wrong: in {check.title}, {_how_far(wrong)}."] = None
    if not checks:
        lines["This program has no published printout."] = None
    return "".join(f"{line}\n" for line in sorted(lines))


def _how_far(wrong: list[Figure]) -> str:
    ranked = sorted(wrong, key=lambda figure: figure.units_off)
    typical, worst = ranked[len(ranked) // 2], ranked[-1]
    return (
        f"by a median of {typical.units_off:,.0f} in the last place; the furthest is "
        f"{worst.computed} for {worst.published} ({worst.place})"
    )


def _details(check: Check) -> str:
    rows = [
        (figure.place, figure.published, figure.computed, figure.verdict.value, figure.correction)
        for figure in check.figures
        if figure.verdict not in (Verdict.INPUT, Verdict.EXACT)
    ]
    return tabulate([(check.title, "published", "this run", "", ""), *rows], "<>><<") if rows else ""
