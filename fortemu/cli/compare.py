"""`fortemu compare`."""

import os
import sys
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import click

from fortemu.catalogue import PROGRAMS, SCALING, programs_of
from fortemu.cli import fortran
from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.cli.common.options import example, machine_names, own_options
from fortemu.errors import FortemuError
from fortemu.fortran import NAME as FORTRAN
from fortemu.machines import machine
from fortemu.notes import is_warning
from fortemu.result import Result

WITH_DECKS = [SCALING, *(name for name, program in PROGRAMS.items() if program.reads_cards)]
FORTRAN_ONLY = [option for option in fortran.job_options() if option.name in ("cards", "units", "lines")]

Runner = Callable[[str], Result]  # the job, on the machine of that name


@click.command(
    epilog=example(
        "fortemu compare iterim iterim/sample --machines s360-1966,ieee64",
        "fortemu compare fortran fortran/variance --machines s360,ieee32",
    ),
    params=[
        click.Argument(["program"], type=click.Choice([*WITH_DECKS, FORTRAN]), metavar="PROGRAM"),
        click.Argument(["files"], nargs=-1, metavar="[DECK | SOURCE...]"),
        click.Option(["--machines"], metavar="A,B", help="Two machines.  [default: the program's own, and ieee64]"),
        click.Option(["--summary"], is_flag=True, help="Only count the digits that agree."),
        *own_options(PROGRAMS.values()),
        *FORTRAN_ONLY,
    ],
)
@click.pass_context
def compare(
    context: click.Context, /, program: str, files: Sequence[str], machines: str | None, summary: bool, **options: Any
) -> int:
    """Run a job on two machines, and show the lines that differ with the differing digits marked.

    PROGRAM is scaling, cer, iterim, canvar, multr or g03adf, with a deck and its usual flags. Or it is fortran, with
    your own source, and --cards, --unit, --lines, --limit and --strict as `fortemu fortran` has them.
    """
    from fortemu.tools.listings.compare import Comparison

    own = fortran.DEFAULT_MACHINE if program == FORTRAN else programs_of(program)[0].machine
    names = machine_names(machines or f"{'s360' if own == 'ieee64' else own},ieee64")
    if len(names) != 2:
        raise click.BadParameter("give two machines, such as s360,ieee64", param_hint="--machines")
    typed = click.core.ParameterSource.COMMANDLINE
    given = {name: value for name, value in options.items() if context.get_parameter_source(name) == typed}
    runner = _source_runner(files, **given) if program == FORTRAN else _deck_runner(program, files, given)
    outcomes = [_outcome(runner, program, name) for name in names]
    errors = [outcome for outcome in outcomes if isinstance(outcome, FortemuError)]
    if errors and not all(outcome.listing for outcome in outcomes):
        raise errors[0]
    comparison = Comparison((names[0], names[1]), *(outcome.listing for outcome in outcomes))
    if not summary:
        colour = streams.is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        streams.emit("".join(f"{paragraph}\n" for paragraph in comparison.differing_lines(colour)))
    streams.emit(comparison.summary())
    streams.tell(*(f"{error.program}: {error}" for error in errors))
    return 1 if errors else 0


def _outcome(runner: Runner, program: str, name: str) -> Result | FortemuError:
    """Both have a listing. Of what the nine programs say, only the warnings are passed on."""
    outcome: Result | FortemuError
    try:
        outcome = runner(name)
    except FortemuError as error:
        error.program = f"{error.program or program} on {name}"
        outcome = error
    streams.tell(*(f"{name}: {line}" for line in outcome.notes if is_warning(line) or program == FORTRAN))
    return outcome


def _deck_runner(program: str, files: Sequence[str], options: dict[str, Any]) -> Runner:
    from fortemu.runner import run

    for option in FORTRAN_ONLY:
        if option.name in options:
            raise click.UsageError(f"{option.opts[0]} is only for compare fortran.")
    if len(files) > 1:
        raise click.UsageError(f"{program} takes one deck, not {len(files)}.")
    deck = read_input(files[0] if files else None, programs_of(program)[0].sample)
    return lambda name: run(program, deck, machine=name, **options)


def _source_runner(
    files: Sequence[str], cards: str | None = None, units: Sequence[tuple[int, str]] = (), **settings: Any
) -> Runner:
    from fortemu.fortran.job import Inputs, Job, Settings

    if unknown := sorted(settings.keys() - Settings._fields):
        raise click.UsageError(f"--{unknown[0]} is not for compare fortran.")
    if not files:
        raise click.UsageError("Give the program's source, such as prog.f or the sample fortran/variance.")
    if settings.get("limit", 1) < 1:
        raise click.BadParameter("it must be at least 1", param_hint="--limit")
    sources = fortran.read_sources(files)
    read_once = cache(lambda: fortran.read_cards(cards))  # both machines get the same cards, even from a pipe
    if cards:
        read_once()  # a wrong name is told at once
    inputs = Inputs(read_once, bool(cards))
    return lambda name: Job(Settings(machine(name), units=dict(units), **settings), inputs).run(sources)
