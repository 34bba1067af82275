"""`fortemu compare`."""

import os
import sys
from typing import Any

import click

from fortemu.catalogue import PROGRAMS, SCALING, programs_of
from fortemu.cli import streams
from fortemu.cli.inputs import read_input
from fortemu.cli.options import example, machine_names, own_options
from fortemu.errors import FortemuError
from fortemu.notes import is_warning
from fortemu.runner import run

WITH_DECKS = [SCALING, *(name for name, program in PROGRAMS.items() if program.reads_cards)]


@click.command(
    epilog=example("fortemu compare iterim iterim/sample --machines s360-1966,ieee64"),
    params=[
        click.Argument(["program"], type=click.Choice(WITH_DECKS), metavar="PROGRAM"),
        click.Argument(["deck"], required=False),
        click.Option(["--machines"], metavar="A,B", help="Two machines.  [default: the program's own, and ieee64]"),
        click.Option(["--summary"], is_flag=True, help="Only count the digits that agree."),
        *own_options(PROGRAMS.values()),
    ],
)
def compare(program: str, deck: str | None, machines: str | None, summary: bool, **options: Any) -> None:
    """Run a deck on two machines, and show the lines that differ with the differing digits marked.

    PROGRAM is scaling, cer, iterim, canvar, multr or g03adf, and takes its usual flags.
    """
    from fortemu.tools.listings.compare import Comparison

    own = programs_of(program)[0].machine
    names = machine_names(machines or f"{'s360' if own == 'ieee64' else own},ieee64")
    if len(names) != 2:
        raise click.BadParameter("give two machines, such as s360,ieee64", param_hint="--machines")
    cards, given = read_input(deck), {name: value for name, value in options.items() if value is not None}
    listings = []
    for name in names:
        try:
            result = run(program, cards, machine=name, **given)
        except FortemuError as error:
            error.program = f"{error.program or program} on {name}"
            raise
        streams.tell(*(f"{name}: {line}" for line in result.notes if is_warning(line)))
        listings.append(result.listing)
    comparison = Comparison((names[0], names[1]), *listings)
    if not summary:
        colour = streams.is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        streams.emit("".join(f"{paragraph}\n" for paragraph in comparison.differing_lines(colour)))
    streams.emit(comparison.summary())
