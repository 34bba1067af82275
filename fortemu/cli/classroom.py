"""`fortemu calc`, `fortemu compare` and `fortemu render`."""

import os
import sys
from pathlib import Path
from typing import Any

import click

from fortemu.catalogue import PROGRAMS, SCALING, programs_of
from fortemu.cli import streams
from fortemu.cli.inputs import read_input
from fortemu.cli.options import OUTPUT_FILE, example, own_options
from fortemu.errors import FortemuError
from fortemu.machines import NAMES, machine
from fortemu.notes import is_warning
from fortemu.runner import run
from fortemu.tools import render as pages

WITH_DECKS = [SCALING, *(name for name, program in PROGRAMS.items() if program.reads_cards)]


def _names(text: str) -> list[str]:
    return [machine(name.strip()).name for name in text.split(",")]


@click.command(epilog=example("fortemu calc '0.1 * 10 - 1' --steps"), context_settings={"ignore_unknown_options": True})
@click.argument("expression")
@click.option("--steps", is_flag=True, help="Show each operation, with what it loses.")
@click.option("--machines", default=",".join(NAMES), metavar="A,B", help="Only these machines.")
def calc(expression: str, steps: bool, machines: str) -> None:
    """Work out a FORTRAN expression on every machine.

    It may hold numbers, + - * / ** and SQRT, ALOG, ALOG10, EXP, ABS, FLOAT, IFIX and INT.
    As in FORTRAN, 1/3 is an integer division.
    """
    from fortemu.tools.calc import report
    from fortemu.tools.expression import parse

    streams.emit(report(parse(expression), [machine(name) for name in _names(machines)], steps))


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
    from fortemu.tools.compare import Comparison

    own = programs_of(program)[0].machine
    names = _names(machines or f"{'s360' if own == 'ieee64' else own},ieee64")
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


@click.command(epilog=example("iterim iterim/sample --asa | fortemu render -o page.html"))
@click.argument("file", required=False)
@click.option("-o", "--output", type=OUTPUT_FILE, help="The page to write.  [default: standard output]")
@click.option("--as", "kind", type=click.Choice(pages.KINDS), help="What FILE is, if it is taken for something else.")
@click.option("--asa", is_flag=True, help="The same as --as asa.")
def render(file: str | None, output: Path | None, kind: str | None, asa: bool) -> None:
    """Draw a listing on green-bar paper, a deck as punched cards, or a trace as plots, in one HTML page."""
    page = pages.page(Path(file or "input").name, read_input(file), "asa" if asa else kind)
    if output:
        streams.save(output, page)
    else:
        streams.emit(page)
