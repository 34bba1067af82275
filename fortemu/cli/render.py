"""`fortemu render`."""

from pathlib import Path

import click

from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.cli.common.options import OUTPUT_FILE, example
from fortemu.tools import render as pages


@click.command(
    epilog=example(
        "iterim iterim/sample --asa | fortemu render -o page.html",
        "canvar canvar/iris --json - | fortemu render -o scores.html",
    )
)
@click.argument("file", required=False)
@click.option("-o", "--output", type=OUTPUT_FILE, help="The page to write.  [default: standard output]")
@click.option("--as", "kind", type=click.Choice(pages.KINDS), help="What FILE is, if it is taken for something else.")
@click.option("--asa", is_flag=True, help="The same as --as asa.")
def render(file: str | None, output: Path | None, kind: str | None, asa: bool) -> None:
    """Draw FILE as one HTML page.

    A listing goes on green-bar paper, a deck or a FORTRAN program on punched cards, and what --json or --trace wrote
    into charts.
    """
    page = pages.page(Path(file or "input").name, read_input(file), "asa" if asa else kind)
    if output:
        streams.save(output, page)
    else:
        streams.emit(page)
