"""Where a command's input comes from: a file, a sample, or standard input."""

import os
import sys
from pathlib import Path

import click

from fortemu.cli.streams import is_terminal
from fortemu.errors import DeckError
from fortemu.units.text import read_file, read_stream


def read_input(argument: str | None, sample: str = "NAME") -> bytes:
    """`argument` is a file, a name that `fortemu decks` lists, or "-" or nothing for standard input."""
    if argument in (None, "-"):
        if sys.stdin is None or (argument is None and is_terminal(sys.stdin)):
            command = click.get_current_context().command_path
            raise click.UsageError(f"Give a file, or pipe one in. For a sample: fortemu decks {sample} | {command}")
        try:
            return read_stream(sys.stdin.buffer)
        except OSError as error:
            raise DeckError(f"cannot read standard input: {error.strerror}") from None
    path = Path(str(argument))
    if not os.path.lexists(path):
        from fortemu.tools.decks import sample_deck, samples

        if any(known.name == argument for known in samples()):
            return sample_deck(str(argument)).encode()
    return read_file(path)
