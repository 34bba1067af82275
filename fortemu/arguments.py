"""What a Python caller passes to `run`, checked, so that a wrong type is an OptionError and says what to pass."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from fortemu.catalogue import Flag
from fortemu.errors import OptionError
from fortemu.units.tape_directory import TapeDirectory
from fortemu.units.text import read_file


def wrong_type(name: str, wanted: str, value: object) -> OptionError:
    return OptionError(f"{name} must be {wanted}, not {type(value).__name__}")


def deck_content(deck: object) -> str | bytes:
    if isinstance(deck, os.PathLike):
        return read_file(Path(os.fsdecode(deck)))
    if isinstance(deck, bytes | bytearray):
        return bytes(deck)
    if not isinstance(deck, str):
        raise wrong_type("deck", "a Path, or the cards as str or bytes (an open file's read())", deck)
    if deck.endswith(".crd") and "\n" not in deck:
        raise OptionError(f"a str is taken as the cards themselves; for a file, pass Path({deck!r})")
    return deck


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
