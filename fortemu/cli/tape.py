"""`fortemu tape`."""

from pathlib import Path

import click

from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.cli.common.options import OUTPUT_FILE, example, tape_option
from fortemu.errors import TapeError
from fortemu.tools.tapes import aws
from fortemu.tools.tapes.show import checked_tape, explained
from fortemu.units.tape_directory import START_AFRESH, TapeDirectory


@click.group(epilog=example("fortemu tape show"))
def tape() -> None:
    """Show TAPE 10, or move it to or from an AWS tape image."""


@tape.command(params=[tape_option()], epilog=example("cer scaling/caith > cer.txt", "fortemu tape show"))
def show(tape: Path) -> None:
    """Print TAPE 10 with each record named and explained."""
    streams.emit(explained(checked_tape(*TapeDirectory(tape).records())))


@tape.command(params=[tape_option()], epilog=example("fortemu tape export tape10.aws"))
@click.argument("image", type=OUTPUT_FILE)
def export(tape: Path, image: Path) -> None:
    """Write TAPE 10 as an EBCDIC AWS image for Hercules: no labels, RECFM=F, LRECL=104."""
    records, is_exact = TapeDirectory(tape).records()
    if is_exact:
        raise TapeError("the IBM 1130 had a disk file and no tape; run the chain on another machine to export one")
    streams.save(image, aws.to_image(checked_tape(records, is_exact).records))


@tape.command("import", params=[tape_option()], epilog=example("fortemu tape import tape10.aws"))
@click.argument("image")
def import_image(tape: Path, image: str) -> None:
    """Replace TAPE 10 with the one in an AWS image, if that is whole and sound."""
    records = aws.from_image(read_input(image))
    try:
        checked = checked_tape(records, is_exact=False)
    except TapeError as error:
        error.args = (error.args[0].replace(START_AFRESH, aws.FORMS),)
        raise
    TapeDirectory(tape).save(checked.file_name, checked.text())
