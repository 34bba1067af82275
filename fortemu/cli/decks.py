"""`fortemu decks`."""

import click

from fortemu.cli.common import streams
from fortemu.tools.decks import sample_deck, samples
from fortemu.tools.tabulate import tabulate


@click.command(epilog="\b\nExample:\n  fortemu decks scaling/haireye | cer")
@click.argument("name", required=False)
def decks(name: str | None) -> None:
    """List the sample decks and CSV files, or print the one called NAME."""
    streams.emit(sample_deck(name) if name else tabulate([("name", "what", "whose data"), *samples()], "<<<"))
