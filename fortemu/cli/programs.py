"""The nine programs as commands, and `fortemu run`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from fortemu.catalogue import RUNNABLE, SCALING, programs_of
from fortemu.cli import streams
from fortemu.cli.inputs import read_input
from fortemu.cli.options import DIRECTORY, MACHINE, OUTPUT_FILE, example, own_options, tape_option
from fortemu.cli.progress import Progress
from fortemu.errors import FortemuError
from fortemu.notes import counted, is_warning
from fortemu.result import Result
from fortemu.runner import Settings, machine_for, perform
from fortemu.trace import CsvTrace
from fortemu.units.tape import Tape, blank_tape, mount
from fortemu.units.tape_directory import TapeDirectory

SAMPLES = {
    SCALING: "scaling/haireye",
    "cer": "scaling/haireye",
    "iterim": "iterim/sample",
    "canvar": "canvar/echinoids",
    "multr": "multr/longley",
    "g03adf": "g03adf/example",
}
PIPELINES = {
    SCALING: "fortemu run scaling",
    "icw": "cer | icw --method canonical-multiple | rte",
    "fpm": "cer | fpm --start 0.5 | rte",
    "cpcm": "cer | icw | fpm | cpcm",
    "rte": "cer | icw | fpm | rte",
}
CHAIN_SUMMARY = "Run cer, icw, fpm, cpcm and rte in one process, on a scratch tape."


def program_command(name: str) -> click.Command:
    programs = programs_of(name)
    first = programs[0]
    parameters: list[click.Parameter] = [click.Argument(["deck"], required=False)] if first.reads_cards else []
    parameters += [
        click.Option(["--machine"], type=MACHINE, help=f"Whose arithmetic to use.  [default: {first.machine}]"),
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
    usage = f"fortemu decks {SAMPLES.get(name, SAMPLES[SCALING])} | {PIPELINES.get(name, name)}"
    return click.Command(name, params=parameters, callback=partial(_run_job, name), help=summary, epilog=example(usage))


def _run_job(
    name: str,
    *,
    machine: str | None,
    asa: bool,
    corrected: bool,
    redimension: bool,
    strict: bool,
    quiet: bool,
    json_file: Path | None,
    deck: str | None = None,
    tape: Path | None = None,
    punch: Path | None = None,
    trace: Path | None = None,
    **options: Any,
) -> None:
    steps, progress = CsvTrace(), Progress(name, quiet)
    settings = Settings(
        machine_for(name, machine), options, asa, corrected, redimension, steps if trace else None, progress, strict
    )
    directory = TapeDirectory(tape) if tape else None
    if programs_of(name)[0].reads_cards:
        cards, mounted = read_input(deck, SAMPLES[name]), blank_tape(settings.machine)
    else:
        assert directory
        cards, mounted = b"", _mount_after_upstream(name, directory, settings, quiet)
    try:
        result = perform(name, cards, mounted, settings)
    except FortemuError as error:
        _deliver(error, progress, quiet)
        raise
    else:
        _deliver(result, progress, quiet)
    finally:
        if trace:
            streams.save(trace, steps.text())
    if punch:
        streams.save(punch, result.punch)
    elif result.punch and not quiet:
        dropped = counted(result.punch.count("\n"), "punched card")
        streams.tell(f"{name}: note: {dropped} dropped; --punch FILE keeps them")
    if json_file:
        from fortemu.tools.json_export import json_text

        streams.save(json_file, json_text(name, settings.machine.name, result.values))
    if directory and mounted.is_changed:  # last, so that any failure leaves the tape as it was
        mounted.save_in(directory)


def _mount_after_upstream(name: str, directory: TapeDirectory, settings: Settings, quiet: bool) -> Tape:
    from fortemu.cli.upstream import copy_through
    from fortemu.programs.scaling.handover import TAPE_PAGE, require_same_table

    upstream = copy_through(name, TAPE_PAGE, quiet=quiet)
    tape = mount(directory, settings.machine)
    require_same_table(upstream, tape, str(directory.path))
    return tape


def _deliver(outcome: Result | FortemuError, progress: Progress, quiet: bool) -> None:
    progress.clear()
    streams.emit(outcome.listing)
    streams.tell(*(line for line in outcome.notes if is_warning(line) or not quiet))


class RunGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(RUNNABLE)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return program_command(cmd_name) if cmd_name in RUNNABLE else None


@click.group(cls=RunGroup, epilog=example("fortemu run scaling scaling/haireye"))
def run() -> None:
    """Run a program, or the whole scaling chain in one process."""
