"""The 2,408 legible figures of the scaling dissertation's examples."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from fortemu.machines import machine
from fortemu.tools.listings.reading import numbers_on
from fortemu.tools.verify.figures import Check, Figure, Verdict, published_table
from fortemu.tools.verify.quantities import Example

AUTHORS_MACHINE = "ibm1130"
STARTS = "6.6 starts"

# title: (the command, how many figures are input, how many are exact)
PARTS = {
    "cer": ("cer", 281, 848),
    "icw": ("icw", 0, 77),
    "fpm": ("fpm", 0, 97),
    "fpm --start": ("fpm", 0, 38),
    "cpcm": ("cpcm", 0, 851),
    "rte": ("rte", 0, 47),
}

ROUNDED_TWICE = Decimal("0.55")  # of a unit: the author made 0.004614 of 0.00461345
SECOND_RUN = ("6.4", "6.6 4.3")
SECOND_RUN_APART = Decimal("0.005")

RETYPED = "the dissertation's figures were retyped, so 10 in the last place is allowed (2 if under five digits)"
ANOTHER_RUN = f"section 6.6 gives example 6.4 from a second run of fpm, up to {SECOND_RUN_APART} from the first"


def checks(names: list[str], machine_name: str | None) -> Iterator[Check]:
    rows = published_table("scaling/figures.tsv")
    errata = {_key(row): row["should_be"] for row in published_table("scaling/errata.tsv")}
    name, example = machine_name or AUTHORS_MACHINE, cache(Example)
    for part, (program, documented_input, documented_exact) in PARTS.items():
        if program in names:
            figures = [
                _figure(row, _value(example(row["example"], name), row), name, errata.get(_key(row)))
                for row in rows
                if _part(row) == part
            ]
            yield Check(f"dissertation: {part}", name, figures, documented_input, documented_exact)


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
    printed = row["printed"]
    [listed] = numbers_on(machine(machine_name).write_e(value, 20, 6))
    if printed.endswith("E"):  # the scan lost the exponent
        printed += str(listed.value.adjusted() + 1)
    theirs = Decimal(printed.replace("E ", "E"))
    if listed.value and _unit(theirs) < listed.unit:  # more digits than any listing has
        theirs = theirs.quantize(listed.unit, "ROUND_DOWN")
    unit, off = _unit(theirs), abs(listed.value - theirs)
    place = f"{row['example']} {row['label']}, line {row['line']}"
    shown = f"{listed.value:f}" if "." in printed else str(round(listed.value))
    figure = Figure(place, row["printed"], shown, Verdict.WRONG, float(off / unit))
    slip = 0 if "." not in printed else 2 if len(theirs.as_tuple().digits) < 5 else 10  # in the last place
    if right is not None:
        is_explained = abs(listed.value - Decimal(right)) <= slip * max(unit, _unit(Decimal(right)))
        return figure._replace(verdict=Verdict.ERRATUM if is_explained else Verdict.WRONG, correction=right)
    is_from_full_value = row["example"] == "6.2" and row["table"] == "E"  # it has four decimals throughout
    if _agrees(listed.value, theirs) or (is_from_full_value and _agrees(Decimal(value), theirs)):
        figure = figure._replace(verdict=Verdict.EXACT)
        return figure.as_input() if row["program"] == "deck" else figure
    if off <= slip * unit:
        return figure._replace(verdict=Verdict.CLOSE, reason=RETYPED)
    if (row["example"], row["table"]) == SECOND_RUN and off <= SECOND_RUN_APART:
        return figure._replace(verdict=Verdict.NOT_REPRODUCED, reason=ANOTHER_RUN)
    return figure


def _unit(number: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def _agrees(ours: Decimal, theirs: Decimal) -> bool:
    """Whether theirs is ours, cut off or rounded at its last place."""
    excess = (ours - theirs) * Decimal(1).copy_sign(theirs) / _unit(theirs)
    return -ROUNDED_TWICE <= excess < 1
