"""The nine programs as commands, and `fortemu run`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import click

from fortemu.catalogue import RUNNABLE, SCALING, programs_of
from fortemu.cli.common import streams, with_version
from fortemu.cli.common.inputs import has_unread_deck, read_input
from fortemu.cli.common.options import DIRECTORY, OUTPUT_FILE, example, machine_option, own_options, tape_option
from fortemu.cli.common.progress import Progress
from fortemu.errors import FortemuError
from fortemu.notes import is_warning
from fortemu.result import Result
from fortemu.runner import Settings, keep, machine_for, mount, perform
from fortemu.trace import CsvTrace
from fortemu.units.tape import Tape, blank_tape
from fortemu.units.tape_directory import TapeDirectory

CHAIN_SUMMARY = "Run cer, icw, fpm, cpcm and rte in one process, on a scratch tape."


def program_command(name: str) -> click.Command:
    programs = programs_of(name)
    first = programs[0]
    parameters: list[click.Parameter] = [click.Argument(["deck"], required=False)] if first.reads_cards else []
    parameters += [
        machine_option(first.machine),
        *own_options(programs),
        click.Option(["--asa"], is_flag=True, help="Print raw records, with carriage control in column 1."),
        click.Option(["--json", "json_file"], type=OUTPUT_FILE, help="Write the results at full precision."),
    ]
    if name == SCALING:
        parameters.append(click.Option(["--tape"], type=DIRECTORY, metavar="DIR", help="Keep the tape here."))
    elif first.in_chain:
        parameters.append(tape_option())
    if first.punches:
        parameters.append(click.Option(["--punch"], type=OUTPUT_FILE, help="Write the punched cards."))
    if any(program.traces for program in programs):
        about = "Write each rotation, pivot and minimising step as CSV."
        parameters.append(click.Option(["--trace"], type=OUTPUT_FILE, help=about))
    parameters.append(click.Option(["--quiet"], is_flag=True, help="No notes and no progress. Warnings stay."))
    summary = CHAIN_SUMMARY if name == SCALING else first.summary
    if first.reads_cards:
        summary += "\n\nDECK is a file or the name of a sample. Without it the cards come from standard input."
    pipeline = f"fortemu run {SCALING}" if name == SCALING else first.pipeline or name
    usage = f"fortemu decks {first.sample} | {pipeline}"
    command = click.Command(name, params=parameters, callback=partial(_run, name), help=summary, epilog=example(usage))
    return with_version(command)


def _run(name: str, tape: Path | None = None, **flags: Any) -> None:
    directory = TapeDirectory(tape) if tape else None
    try:
        _run_job(name, directory, **flags)
    except FortemuError as error:
        if directory and programs_of(name)[0].reads_cards and directory.has_chain_tape():
            error.add_note(f"{name}: warning: the tape still holds an earlier table, which a later program would use")
        raise


def _run_job(
    name: str,
    directory: TapeDirectory | None,
    *,
    machine: str | None,
    asa: bool,
    corrected: bool,
    redimension: bool,
    strict: bool,
    quiet: bool,
    json_file: Path | None,
    deck: str | None = None,
    punch: Path | None = None,
    trace: Path | None = None,
    **options: Any,
) -> None:
    steps, progress = CsvTrace(), Progress(name, quiet)
    settings = Settings(
        machine_for(name, machine), options, asa, corrected, redimension, steps if trace else None, progress, strict
    )
    first = programs_of(name)[0]
    doubts: list[str] = []
    if first.reads_cards:
        cards, mounted = read_input(deck, first.sample), blank_tape(settings.machine)
    else:
        assert directory
        cards, mounted = b"", _mount_after_upstream(name, directory, machine, quiet, doubts.append)
    try:
        result = perform(name, cards, mounted, settings, doubts)
    except FortemuError as error:
        _deliver(error, progress, quiet)
        raise
    else:
        _deliver(result, progress, quiet)
    finally:
        if trace:
            streams.save(trace, steps.text())
    streams.deliver_punched(name, result.punch, punch, quiet)
    if json_file:
        from fortemu.tools.json_export import json_text

        warnings = list(filter(is_warning, result.notes))
        streams.save(json_file, json_text(name, settings.machine.name, result.values, warnings=warnings))
    if directory:  # last, so that any failure leaves the tape as it was
        keep(mounted, directory)


def _mount_after_upstream(
    name: str, directory: TapeDirectory, machine: str | None, quiet: bool, warn: Callable[[str], None]
) -> Tape:
    from fortemu.cli.common.upstream import copy_through
    from fortemu.programs.scaling.handover import TAPE_PAGE, require_same_table

    if not quiet and has_unread_deck():
        streams.tell(f"{name}: note: the deck on standard input is not read; {name} works from the tape that cer left")
    upstream = copy_through(name, TAPE_PAGE, quiet, warn)
    tape = mount(directory, name, machine, warn)
    require_same_table(upstream, tape, str(directory.path))
    return tape


def _deliver(outcome: Result | FortemuError, progress: Progress, quiet: bool) -> None:
    progress.clear()
    streams.deliver(outcome.listing, outcome.notes, quiet)


class RunGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(RUNNABLE)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return program_command(cmd_name) if cmd_name in RUNNABLE else None


@click.group(cls=RunGroup, epilog=example("fortemu run scaling scaling/haireye"))
def run() -> None:
    """Run a program, or the whole scaling chain in one process."""
