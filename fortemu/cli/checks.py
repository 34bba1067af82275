"""`fortemu verify` and `fortemu diff`."""

import click

from fortemu.catalogue import RUNNABLE
from fortemu.cli import streams
from fortemu.cli.inputs import read_input
from fortemu.cli.options import MACHINE, example
from fortemu.notes import counted

MOST_SHOWN = 20


@click.command(epilog=example("fortemu verify", "fortemu verify iterim --machine ieee64"))
@click.argument("program", type=click.Choice(RUNNABLE), required=False, metavar="[PROGRAM]")
@click.option("--machine", type=MACHINE, help="Use this machine, not the one that printed each page.")
@click.option("--details", is_flag=True, help="List every number that is not exact.")
def verify(program: str | None, machine: str | None, details: bool) -> int:
    """Run the published examples now, and compare them with what was printed, number by number.

    Without --machine it also checks the reference listings, byte for byte. The status is 1 if anything
    is worse than documented.
    """
    from fortemu.tools import verify

    report, is_sound = verify.verify(program, machine, details)
    streams.emit(report)
    return 0 if is_sound else 1


@click.command(epilog=example("fortemu diff expected.txt listing.txt --units 2"))
@click.argument("first")
@click.argument("second")
@click.option("--units", type=click.FloatRange(min=0), help="Allow a real so many units in its last printed place.")
@click.option("--all", "show_all", is_flag=True, help=f"Show every difference, not the first {MOST_SHOWN}.")
def diff(first: str, second: str, units: float | None, show_all: bool) -> int:
    """Compare two listings. The status is 0 if they agree and 1 if not. Either may be - for standard input."""
    from fortemu.tools.diff import diff

    differences = diff(read_input(first), read_input(second), units=units)
    if differences:
        streams.emit("".join(f"{difference}\n" for difference in differences[: None if show_all else MOST_SHOWN]))
        streams.emit(f"{counted(len(differences), 'line')} {'differs' if len(differences) == 1 else 'differ'}\n")
    return 1 if differences else 0
