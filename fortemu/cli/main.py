"""The console scripts. A command's module is imported only when it is asked for."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from io import StringIO
from typing import NoReturn

import click

from fortemu.catalogue import PROGRAMS, SCALING
from fortemu.cli.common import streams, with_version
from fortemu.errors import FortemuError, OptionError

# name: (module, summary)
TOOLS = {
    "run": ("programs", "Run a program, or the whole scaling chain in one process."),
    "fortran": ("fortran", "Compile and run a FORTRAN IV program."),
    "decks": ("decks", "List the sample decks, or print one."),
    "scale": ("scale", "Scale the categorical variables of a CSV file, in one step."),
    "punch": ("punch", "Make a deck from a CSV file."),
    "verify": ("verify", "Compare today's runs with the published printouts."),
    "diff": ("diff", "Compare two listings, exactly or within a tolerance."),
    "calc": ("calc", "Work out a FORTRAN expression on every machine."),
    "compare": ("compare", "Run a job on two machines and mark the digits that differ."),
    "render": ("render", "Draw a listing, cards, results or a trace as an HTML page."),
    "tape": ("tape", "Show TAPE 10, or move it to or from an AWS tape image."),
}
JOBS = (*PROGRAMS, SCALING, "fortran")  # the commands whose output is a listing
FAILED, WRONG_USAGE, SIGNALLED = 1, 2, 128


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*PROGRAMS, *TOOLS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in PROGRAMS:
            return _program_command(cmd_name)
        if cmd_name not in TOOLS:
            return None
        command: click.Command = getattr(import_module(f"fortemu.cli.{TOOLS[cmd_name][0]}"), cmd_name)
        return with_version(command)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Programs (each is also a command of its own)"):
            formatter.write_dl([(name, program.summary) for name, program in PROGRAMS.items()])
        with formatter.section("Tools"):
            formatter.write_dl([(name, summary) for name, (_, summary) in TOOLS.items()])


@with_version
@click.group(cls=LazyGroup, epilog="\b\nExample:\n  fortemu decks scaling/haireye | cer | icw | fpm | cpcm | rte")
def fortemu() -> None:
    """Nine FORTRAN statistics programs, byte for byte, on the arithmetic of their own machines."""


def _program_command(name: str) -> click.Command:
    from fortemu.cli.programs import program_command

    return program_command(name)


class Signalled(BaseException):
    def __init__(self, number: int) -> None:
        self.number = number


def _on_signal(number: int, _frame: object) -> NoReturn:
    _handle_signals(signal.SIG_DFL)
    raise Signalled(number)


def _handle_signals(handler: Callable[[int, object], None] | signal.Handlers) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)


def launch(script: str) -> NoReturn:
    """Run a console script, and end the process."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would spend longer starting threads than we run
    gc.disable()  # a job makes many small objects and no cycles
    line = [script, *sys.argv[1:]]
    try:
        _handle_signals(_on_signal)
        status = status_of(line)
        _handle_signals(signal.SIG_DFL)
    except Signalled as stop:
        status = _fail(line, SIGNALLED + stop.number, f"{_name_in(line)}: interrupted")
        if sys.platform != "win32":
            signal.raise_signal(stop.number)  # a shell leaves its loop only if the job dies of the signal
    gc.freeze()  # spares the collection at exit
    sys.exit(status)


def status_of(line: list[str]) -> int:
    """Run a command line. Every way of failing becomes a message and a status; one that it returns is no failure."""
    script, *arguments = line
    try:
        command = fortemu if script == "fortemu" else _program_command(script)
        with streams.output_adopted():
            return command.main(arguments, script, standalone_mode=False, help_option_names=["-h", "--help"]) or 0
    except click.ClickException as error:
        error.show(usage := StringIO())
        return _fail(line, error.exit_code, usage.getvalue().removesuffix("\n"))
    except FortemuError as error:
        status = WRONG_USAGE if isinstance(error, OptionError) else FAILED
        return _fail(line, status, f"{error.program or _name_in(line)}: {error}", *getattr(error, "__notes__", ()))
    except MemoryError:
        return _fail(line, FAILED, f"{_name_in(line)}: out of memory")


def _name_in(line: list[str]) -> str:
    """The job that a command line runs, or "fortemu" for a tool."""
    name = next((word for word in line[:3] if word not in ("fortemu", "run")), "")
    return name if name in JOBS else "fortemu"


def _fail(line: list[str], status: int, *message: str) -> int:
    streams.tell(*message)
    name = _name_in(line)
    # After wrong usage there is no listing to end, but a program downstream must not read a stale tape.
    uses_tape = (name in PROGRAMS and PROGRAMS[name].in_chain) or any(word.startswith("--tape") for word in line)
    if name in JOBS and (status != WRONG_USAGE or (uses_tape and streams.is_pipe(sys.stdout))):
        streams.end_failed_listing(is_raw="--asa" in line)
    return status


main = partial(launch, "fortemu")


def __getattr__(name: str) -> Callable[[], NoReturn]:
    """Each program's own console script, as pyproject.toml names it."""
    if name not in PROGRAMS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return partial(launch, name)
