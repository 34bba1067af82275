"""The flags that several commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from fortemu.catalogue import Program
from fortemu.machines import NAMES, machine

MACHINE = click.Choice(NAMES)
OUTPUT_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)
DIRECTORY = click.Path(readable=False, path_type=Path)

_OWN: dict[str, dict[str, Any]] = {
    "format": {"metavar": "FORMAT", "help": "The FORMAT of the data cards, if it is not the usual one."},
    "method": {
        "type": click.Choice(["regression", "average", "weighted", "canonical-multiple"]),
        "help": "How icw finds starting weights.  [default: regression]",
    },
    "start": {"metavar": "NUMBER", "help": "Start fpm with every weight at this value, not from the tape."},
    "eps": {"metavar": "NUMBER", "help": "fpm's tolerance.  [default: the tape's, 0.001]"},
    "limit": {"type": int, "help": "fpm's most iterations.  [default: the tape's, 150]"},
    "fmfp": {"type": click.Choice(["listed", "early"]), "help": "Which form of FMFP fpm calls.  [default: listed]"},
    "data": {"type": click.Choice(["plain", "thesis"]), "help": "Which DATA routine reads the observations."},
    "tol": {"metavar": "NUMBER", "help": "The tolerance that decides the ranks.  [default: 1E-6]"},
}


def own_options(programs: Iterable[Program]) -> list[click.Parameter]:
    """The flags that become these programs' keyword arguments."""
    names = dict.fromkeys(name for program in programs for name in program.options)
    return [
        *(click.Option([f"--{name}"], **_OWN[name]) for name in names),
        click.Option(["--corrected"], is_flag=True, help="Mend the original's known bugs."),
        click.Option(["--redimension"], is_flag=True, help="Lift the original's size limits."),
        click.Option(["--strict"], is_flag=True, help="Stop at the first warning."),
    ]


def tape_option() -> click.Option:
    about = "The tape directory.  [default: $FORTEMU_TAPE, or ./tape]"
    return click.Option(["--tape"], type=DIRECTORY, metavar="DIR", default="tape", envvar="FORTEMU_TAPE", help=about)


def machine_names(text: str) -> list[str]:
    """From a list such as "s360,ieee64"."""
    return [machine(name.strip()).name for name in text.split(",")]


def example(*lines: str) -> str:
    """An epilog that click will not rewrap."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)
