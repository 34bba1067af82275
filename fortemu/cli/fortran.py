"""`fortemu fortran`."""

import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from fortemu import machines
from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.cli.common.options import DIRECTORY, OUTPUT_FILE, example, machine_option
from fortemu.errors import FortemuError
from fortemu.fortran import NAME, limits
from fortemu.fortran.runtime.devices import KINDS
from fortemu.fortran.syntax.files import SourceFile
from fortemu.units.tape_directory import TapeDirectory

DEFAULT_MACHINE = "s360"


def _unit_assignment(text: str) -> tuple[int, str]:
    if not (found := re.fullmatch(rf"0?([1-9][0-9]?)=({'|'.join(KINDS)})", text)):
        raise ValueError(f"{text!r} is not like 1=reader: a unit from 1 to 99, and one of {', '.join(KINDS)}")
    return int(found[1]), found[2]


def job_options() -> list[click.Parameter]:
    """Those that `fortemu compare fortran` has too."""
    about_units = (
        f"Make unit N the {', '.join(KINDS[:-1])} or a tape. Usually 5, 6 and 7 are those, and the rest tapes."
    )
    positive = click.IntRange(min=1)
    return [
        click.Argument(["sources"], nargs=-1, required=True, metavar="SOURCE..."),
        click.Option(["--cards"], metavar="FILE", help="The data cards, in place of standard input."),
        click.Option(["--unit", "units"], type=_unit_assignment, metavar="N=KIND", multiple=True, help=about_units),
        click.Option(["--strict"], is_flag=True, help="Stop at the first warning, and check every subscript."),
        click.Option(
            ["--limit"], type=positive, metavar="N", default=limits.STATEMENTS, help="The most statements to execute."
        ),
        click.Option(["--lines"], type=positive, metavar="N", default=limits.LINES, help="The most lines to print."),
    ]


def read_sources(sources: Sequence[str]) -> list[SourceFile]:
    return [
        SourceFile("standard input" if name == "-" else name, read_input(name, "fortran/hilbert")) for name in sources
    ]


def read_cards(cards: str | None) -> bytes:
    if cards is None and sys.stdin is None:
        return b""
    if cards is None and streams.is_terminal(sys.stdin):
        streams.tell(f"{NAME}: note: the program reads cards; type them and then Ctrl-D, or give --cards FILE")
    return read_input(cards or "-")


@click.command(
    params=[
        *job_options(),
        machine_option(DEFAULT_MACHINE),
        click.Option(["--asa"], is_flag=True, help="Print raw records, with carriage control in column 1."),
        click.Option(["--punch"], type=OUTPUT_FILE, help="Write the punched cards."),
        click.Option(["--tape"], type=DIRECTORY, metavar="DIR", help="Keep each formatted tape N as DIR/TAPEN."),
        click.Option(["--check"], is_flag=True, help="Compile and link, but do not run."),
        click.Option(["--quiet"], is_flag=True, help="No notes. Warnings stay."),
    ],
    epilog=example("fortemu fortran fortran/hilbert", "fortemu fortran prog.f --machine ibm1130 < cards > listing"),
)
def fortran(
    sources: Sequence[str],
    cards: str | None,
    units: Sequence[tuple[int, str]],
    machine: str | None,
    punch: Path | None,
    tape: Path | None,
    quiet: bool,
    **settings: Any,
) -> int:
    """Compile and run a FORTRAN IV program.

    A SOURCE is a file or the name of a sample; several make one job. Standard input is read only when the
    program first reads a card.
    """
    from fortemu.fortran.job import Inputs, Job, Settings  # here, since `compare` needs only this module's flags

    def wait_for_upstream(warn: Callable[[str], None]) -> None:
        from fortemu.cli.common.upstream import copy_through

        copy_through(NAME, quiet=quiet, warn=warn)

    given = read_cards(cards) if cards not in (None, "-") else None  # a wrong name is told at once
    directory = TapeDirectory(tape) if tape else None
    inputs = Inputs(lambda: read_cards(cards) if given is None else given, bool(cards), directory, wait_for_upstream)
    job = Job(Settings(machines.machine(machine or DEFAULT_MACHINE), units=dict(units), **settings), inputs)
    files = read_sources(sources)
    try:
        result = job.run(files)
    except BaseException as error:  # an interrupt too: what was printed stays printed
        streams.deliver(job.listing(), error.notes if isinstance(error, FortemuError) else (), quiet)
        raise
    streams.deliver(result.listing, result.notes, quiet)
    streams.deliver_punched(NAME, result.punch, punch, quiet)
    job.keep_tapes()  # last, so that any failure leaves the tapes as they were
    return result.status
