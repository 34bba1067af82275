"""The 2,408 legible figures of the scaling dissertation's examples."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from fortemu.machines import machine
from fortemu.tools.listings.reading import numbers_on
from fortemu.tools.verify.figures import Check, Figure, Verdict, published_table
from fortemu.tools.verify.quantities import Example

AUTHORS_MACHINE = "ibm1130"
STARTS = "6.6 starts"

# title: (the command, its machine, how many figures are exact)
PARTS = {
    "cer": ("cer", AUTHORS_MACHINE, 1119),
    "icw": ("icw", AUTHORS_MACHINE, 77),
    "fpm": ("fpm", AUTHORS_MACHINE, 66),
    "fpm --start": ("fpm", "s360", 3),  # nothing shows which machine ran these
    "cpcm": ("cpcm", AUTHORS_MACHINE, 759),
    "rte": ("rte", AUTHORS_MACHINE, 11),
}

RETYPED = "the dissertation's figures were typed from runs on two machines, so 10 units (2 after fpm) or 0.00001"
STOPPING_POINT = "fpm stops short of the minimum, where rounding leaves it; what follows from it is within 0.04"
OPPOSITE_SIGN = "the sign of a set's scale is arbitrary, and in example 6.5 our third set has the other"
ITERATIONS = "no known machine gives FPM's published iteration counts, or its weights from a constant start"
STOPPING_TOLERANCE = 0.04


def checks(names: list[str], machine_name: str | None) -> Iterator[Check]:
    rows = published_table("scaling/figures.tsv")
    errata = {_key(row): row["should_be"] for row in published_table("scaling/errata.tsv")}
    example = cache(Example)
    for part, (program, default_machine, documented_exact) in PARTS.items():
        if program in names:
            name = machine_name or default_machine
            figures = [
                _figure(row, _value(example(row["example"], name), row), name, errata.get(_key(row)))
                for row in rows
                if _part(row) == part
            ]
            yield Check(f"dissertation: {part}", name, figures, documented_exact)


def _key(row: dict[str, str]) -> tuple[str, ...]:
    return row["example"], row["table"], row["label"], row["line"]


def _part(row: dict[str, str]) -> str:
    if row["table"] == STARTS:
        return "fpm --start"
    return {"deck": "cer", "icw-average": "icw"}.get(row["program"], row["program"])


def _value(example: Example, row: dict[str, str]) -> float:
    start, _, label = row["label"].rpartition(": ")
    return example.value(start or row["program"], label)


def _figure(row: dict[str, str], value: float, machine_name: str, right: str | None) -> Figure:
    """Exact means that our six printed digits, cut off or rounded at the published place, are the figure."""
    label, printed = row["label"], row["printed"]
    [ours] = numbers_on(machine(machine_name).write_e(value, 20, 6))
    if printed.endswith("E"):  # the scan lost the exponent
        printed += str(ours.value.adjusted() + 1)
    theirs = Decimal(printed.replace("E ", "E"))
    unit = Decimal(1).scaleb(int(theirs.as_tuple().exponent))
    if ours.value and unit < ours.unit:  # more digits than any listing has
        theirs, unit = theirs.quantize(ours.unit, "ROUND_DOWN"), ours.unit
    off = ours.value - theirs
    place = f"{row['example']} {label}, line {row['line']}"
    shown = f"{ours.value:f}" if "." in printed else str(round(ours.value))
    figure = Figure(place, row["printed"], shown, Verdict.WRONG, float(abs(off) / unit))
    if right is None and (abs(off) <= unit / 2 or 0 <= off * Decimal(1).copy_sign(theirs) < unit):
        return figure._replace(verdict=Verdict.EXACT)

    depends_on_fpm = row["program"] in ("fpm", "rte") or bool(re.match(r"(inv |det )?P\b", label))
    if "." not in printed:
        tolerance = Decimal(0)
    elif depends_on_fpm:
        tolerance = 2 * unit
    else:
        tolerance = max(10 * unit, Decimal("0.00001"))
    signs = (1, -1) if row["example"] == "6.5" and re.match(r"[aw]3|P.*3", label) else (1,)
    if right is not None:
        allowed = STOPPING_TOLERANCE if depends_on_fpm else max(tolerance, abs(Decimal(right)) / 10**5)
        is_explained = min(abs(ours.value - sign * Decimal(right)) for sign in signs) <= allowed
        return figure._replace(verdict=Verdict.ERRATUM if is_explained else Verdict.WRONG, correction=right)
    if abs(off) <= tolerance:
        return figure._replace(verdict=Verdict.CLOSE, reason=RETYPED)
    if label.endswith("iterations") or row["table"] == STARTS:
        return figure._replace(verdict=Verdict.NOT_REPRODUCED, reason=ITERATIONS)
    if depends_on_fpm and abs(off) <= STOPPING_TOLERANCE:
        return figure._replace(verdict=Verdict.NOT_REPRODUCED, reason=STOPPING_POINT)
    if -1 in signs and abs(ours.value + theirs) <= STOPPING_TOLERANCE:
        return figure._replace(verdict=Verdict.NOT_REPRODUCED, reason=OPPOSITE_SIGN)
    return figure
