"""`fortemu diff`."""

import click

from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.cli.common.options import example
from fortemu.notes import counted

MOST_SHOWN = 20


@click.command(epilog=example("fortemu diff expected.txt listing.txt --units 2"))
@click.argument("first")
@click.argument("second")
@click.option("--units", type=click.FloatRange(min=0), help="Allow a real so many units in its last printed place.")
@click.option("--abs", "absolute", type=click.FloatRange(min=0), metavar="X", help="Allow two reals to differ by X.")
@click.option("--all", "show_all", is_flag=True, help=f"Show every difference, not the first {MOST_SHOWN}.")
def diff(first: str, second: str, units: float | None, absolute: float | None, show_all: bool) -> int:
    """Compare two listings. The status is 0 if they agree and 1 if not. Either may be - for standard input."""
    from fortemu.tools.listings.diff import diff

    if first == second == "-":
        raise click.UsageError('Only one listing can be "-", which is standard input.')
    differences = diff(read_input(first), read_input(second), units=units, abs=absolute)
    if differences:
        streams.emit("".join(f"{difference}\n" for difference in differences[: None if show_all else MOST_SHOWN]))
        streams.emit(f"{counted(len(differences), 'line')} {'differs' if len(differences) == 1 else 'differ'}\n")
    return 1 if differences else 0
