"""What a Python caller passes to `run`, checked, so that a wrong type is an OptionError and says what to pass."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from fortemu.catalogue import Flag
from fortemu.errors import OptionError, wrong_type
from fortemu.units.tape_directory import TapeDirectory
from fortemu.units.text import read_file


def content_of(name: str, wanted: str, given: object) -> str | bytes:
    """A Path is read. A str or bytes is the content itself."""
    if isinstance(given, os.PathLike):
        return read_file(Path(os.fsdecode(given)))
    if isinstance(given, bytes | bytearray):
        return bytes(given)
    if not isinstance(given, str):
        raise wrong_type(name, wanted, given)
    return given


def deck_content(deck: object) -> str | bytes:
    cards = content_of("deck", "a Path, or the cards as str or bytes (an open file's read())", deck)
    if isinstance(cards, str) and cards.endswith(".crd") and "\n" not in cards:
        raise OptionError(f"a str is taken as the cards themselves; for a file, pass Path({cards!r})")
    return cards


def tape_source(tape: object) -> TapeDirectory | str | None:
    """The directory, or the text of an earlier result's tape."""
    if tape is None or (isinstance(tape, str) and "\n" in tape):
        return tape
    if not isinstance(tape, str | os.PathLike):
        raise wrong_type("tape", "a directory, or the .tape of an earlier result", tape)
    with suppress(UnicodeError):
        if b"\0" not in os.fsencode(tape):
            return TapeDirectory(Path(os.fsdecode(tape)))
    raise OptionError(f"{tape!r} cannot be the name of a tape directory")


def flag_value(flag: Flag, value: Any) -> Any:
    """The value as the program's `run` takes it. The machine itself reads a NUMBER, from its text."""
    if flag.holds == "INTEGER":
        if not isinstance(value, int | float | np.integer | np.floating):
            raise wrong_type(flag.name, "a whole number", value)
        if not (-np.inf < value < np.inf and value % 1 == 0):
            raise OptionError(f"{flag.name} must be a whole number, not {value!r}")
        return int(value)
    if flag.holds != "NUMBER" and not isinstance(value, str):
        raise wrong_type(flag.name, "a str", value)
    return value
