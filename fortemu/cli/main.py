"""The console scripts. A command's module is imported only when it is asked for."""

import gc
import os
import signal
import sys
from functools import partial
from importlib import import_module
from typing import NoReturn

import click

from fortemu.catalogue import PROGRAMS, SCALING
from fortemu.cli import streams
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
    "compare": ("compare", "Run a deck on two machines and mark the digits that differ."),
    "render": ("render", "Draw a listing, a deck or a trace as an HTML page."),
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
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Programs (each is also a command of its own)"):
            formatter.write_dl([(name, program.summary) for name, program in PROGRAMS.items()])
        with formatter.section("Tools"):
            formatter.write_dl([(name, summary) for name, (_, summary) in TOOLS.items()])


@click.group(cls=LazyGroup, epilog="\b\nExample:\n  fortemu decks scaling/haireye | cer | icw | fpm | cpcm | rte")
@click.version_option(package_name="fortemu")
def fortemu() -> None:
    """Nine FORTRAN statistics programs, byte for byte, on the arithmetic of their own machines."""


def _program_command(name: str) -> click.Command:
    from fortemu.cli.programs import program_command

    return program_command(name)


class Signalled(BaseException):
    def __init__(self, number: int) -> None:
        self.number = number


def _on_signal(number: int, _frame: object) -> NoReturn:
    raise Signalled(number)


def launch(script: str) -> NoReturn:
    """Run a console script, and turn every way of failing into a message and a status."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would spend longer starting threads than we run
    gc.disable()  # a job makes many small objects and no cycles
    words = [word for word in [script, *sys.argv[1:3]] if word not in ("fortemu", "run")] or [script]
    name = words[0] if words[0] in JOBS else "fortemu"
    has_failed = True
    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, _on_signal)
        command = fortemu if script == "fortemu" else _program_command(script)
        status = command.main(prog_name=script, standalone_mode=False, help_option_names=["-h", "--help"]) or 0
        has_failed = False  # a status that is returned, such as that of STOP 1, is the job's own
    except click.ClickException as error:
        error.show()
        status = error.exit_code
    except FortemuError as error:
        streams.tell(f"{error.program or name}: {error}")
        status = WRONG_USAGE if isinstance(error, OptionError) else FAILED
    except MemoryError:
        streams.tell(f"{name}: out of memory")
        status = FAILED
    except Signalled as stop:
        streams.tell(f"{name}: interrupted")
        status = SIGNALLED + stop.number
    if has_failed and name != "fortemu":
        # After wrong usage there is no listing to end, but a program downstream must not read a stale tape.
        feeds_chain = name in PROGRAMS and PROGRAMS[name].in_chain and streams.is_pipe(sys.stdout)
        if status != WRONG_USAGE or feeds_chain:
            streams.end_failed_listing(is_raw="--asa" in sys.argv)
    gc.freeze()  # spares the collection at exit
    sys.exit(status)


main = partial(launch, "fortemu")
cer = partial(launch, "cer")
icw = partial(launch, "icw")
fpm = partial(launch, "fpm")
cpcm = partial(launch, "cpcm")
rte = partial(launch, "rte")
iterim = partial(launch, "iterim")
canvar = partial(launch, "canvar")
multr = partial(launch, "multr")
g03adf = partial(launch, "g03adf")
