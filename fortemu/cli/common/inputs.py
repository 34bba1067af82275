"""Where a command's input comes from: a file, a sample, or standard input."""

import os
import sys
from pathlib import Path

import click

from fortemu.cli.common.streams import is_terminal
from fortemu.errors import DeckError
from fortemu.recognition import owners_of
from fortemu.units.text import read_file, read_stream

DECK_START_BYTES = 512  # enough for three cards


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


def has_unread_deck() -> bool:
    """Whether standard input is a file with a deck next in it. Nothing is used up, since a loop may be reading it."""
    if sys.stdin is None or not sys.stdin.seekable() or is_terminal(sys.stdin):
        return False
    try:
        place = os.lseek(descriptor := sys.stdin.fileno(), 0, os.SEEK_CUR)
        start = os.read(descriptor, DECK_START_BYTES)
        os.lseek(descriptor, place, os.SEEK_SET)
    except OSError:
        return False
    return bool(owners_of(start.decode("utf-8-sig", errors="replace").splitlines()))
