"""The flags that several commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from fortemu.catalogue import Flag, Program
from fortemu.cli.common import streams
from fortemu.machines import NAMES, machine


class OutputFile(click.Path):
    """A file for `streams.save`, or "-" for standard output."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return streams.claim_standard_output() if value == "-" else super().convert(value, param, ctx)


MACHINE = click.Choice(NAMES)
OUTPUT_FILE = OutputFile(dir_okay=False, readable=False, path_type=Path)
DIRECTORY = click.Path(readable=False, path_type=Path)


def own_options(programs: Iterable[Program]) -> list[click.Parameter]:
    """The flags that become these programs' keyword arguments."""
    return [
        *map(_option, dict.fromkeys(flag for program in programs for flag in program.flags)),
        click.Option(["--corrected"], is_flag=True, help="Mend the original's known bugs."),
        click.Option(["--redimension"], is_flag=True, help="Lift the original's size limits."),
        click.Option(["--strict"], is_flag=True, help="Stop at the first warning."),
    ]


def _option(flag: Flag) -> click.Option:
    if isinstance(flag.holds, tuple):
        return click.Option([f"--{flag.name}"], type=click.Choice(flag.holds), help=flag.help)
    kind = int if flag.holds == "INTEGER" else str
    return click.Option([f"--{flag.name}"], type=kind, metavar=flag.holds, help=flag.help)


def machine_option(default: str) -> click.Option:
    """Its value is None if the user has chosen no machine; `default` is only for the help."""
    about = f"Whose arithmetic to use.  [default: {default}]"
    return click.Option(["--machine"], type=MACHINE, envvar="FORTEMU_MACHINE", show_envvar=True, help=about)


def tape_option() -> click.Option:
    about = "The tape directory.  [default: $FORTEMU_TAPE, or ./tape]"
    return click.Option(["--tape"], type=DIRECTORY, metavar="DIR", default="tape", envvar="FORTEMU_TAPE", help=about)


def machine_names(text: str) -> list[str]:
    """From a list such as "s360,ieee64"."""
    return [machine(name.strip()).name for name in text.split(",")]


def example(*lines: str) -> str:
    """An epilog that click will not rewrap."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)
