"""TAPE 10 with each record named and explained."""

import textwrap
from itertools import groupby

from fortemu.machines import machine
from fortemu.programs.scaling import tape10
from fortemu.units.tape import Tape, tape_of

# By the start of the name under which tape10 reads each record
EXPLANATIONS = {
    "fpm's controls": "(2I5,2E20.6): the number of weights, the iteration limit, a guess at the least "
    "log det P, and the tolerance EPS. Written by cer, and again by fpm.",
    "the sizes": "(6I2): the number of sets, then each set's levels less one. Written by cer.",
    "the weights": "(4E20.6): set by set, one fewer than it has levels. cer writes 0.5 as a dummy; "
    "icw and fpm replace them.",
    "the marginal totals": "(5I8): how many observations each level has. rte needs them for means and variances.",
    "the grand total": "(I8): how many observations there are.",
    "the conditional inverse": "(2I2,(5E20.6)): its levels, its rows, then T row by row. "
    "rte turns weights into scale values with it.",
    "the block": "(4E20.6), row by row: R(i,j) = T(i) E(i,j) T(j)' correlates two sets, and R(i,i) is the "
    "identity. icw, fpm and cpcm work from these.",
}


def checked_tape(records: list[str], is_exact: bool) -> Tape:
    """The tape, once it has been read right through without fault."""
    tape = tape_of(records, is_exact, machine("ibm1130" if is_exact else "ieee64"))
    tape10.read(tape)
    return tape


def explained(tape: Tape) -> str:
    lines = [f"{tape.file_name}: {len(tape.records)} records"]
    if tape.heading:
        lines.append("These are the IBM 1130's exact values, a WRITE to a line, so the formats below do not apply.")
    untold = dict(EXPLANATIONS)
    for name, group in groupby(tape.contents, tape.contents.__getitem__):
        lines += ["", name if name.startswith("fpm") else name[0].upper() + name[1:]]
        if topic := next((topic for topic in untold if name.startswith(topic)), None):
            lines += textwrap.wrap(untold.pop(topic), 100, initial_indent="  ", subsequent_indent="  ")
        lines += [f"{number:5} |{tape.records[number - 1]}" for number in group]
    return "\n".join(lines) + "\n"
