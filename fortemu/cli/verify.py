"""`fortemu verify`."""

import click

from fortemu.catalogue import RUNNABLE
from fortemu.cli.common import streams
from fortemu.cli.common.options import MACHINE, example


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
