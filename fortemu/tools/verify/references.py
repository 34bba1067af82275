"""The reference listings, tapes and punched cards, byte for byte."""

import shlex
from collections.abc import Iterator
from importlib.resources.abc import Traversable
from typing import Any

from fortemu.catalogue import SCALING, programs_of
from fortemu.errors import FortemuError
from fortemu.runner import run
from fortemu.tools.listings.diff import diff
from fortemu.tools.verify.figures import GOLDEN


def check(names: list[str]) -> tuple[int, list[str]]:
    """How many runs there are of these programs, and a line for each that does not match."""
    outcomes = [
        fault
        for origin in ("reference", "model")
        for family in _sorted(GOLDEN / origin)
        if family.is_dir()
        for deck in _sorted(family)
        if deck.name.endswith(".crd")
        for fault in _runs(family, deck.name.removesuffix(".crd"), names)
    ]
    return len(outcomes), list(filter(None, outcomes))


def _sorted(folder: Traversable) -> list[Traversable]:
    return sorted(folder.iterdir(), key=lambda entry: entry.name)


def _runs(family: Traversable, stem: str, names: list[str]) -> Iterator[str]:
    def golden(suffix: str) -> str | None:
        file = family / f"{stem}.{suffix}"
        return file.read_bytes().decode() if file.is_file() else None

    words = shlex.split(golden("args") or "")
    options: dict[str, Any] = {flag.removeprefix("--"): value for flag, value in zip(words[::2], words[1::2])}
    kind = family.name.removesuffix("-1130")
    programs = programs_of(kind)
    while programs and programs[-1].name not in names:
        programs.pop()
    tape = None
    for program in programs:
        prefix = f"{program.name}." if kind == SCALING else ""
        try:
            result = run(program.name, golden("crd") if program.reads_cards else None, tape=tape, asa=True, **options)
        except FortemuError as error:
            yield f"{family.name}/{stem} {program.name}: {error}"
            return
        tape = result.tape
        if program.name in names:
            differences = [
                *diff(golden(f"{prefix}asa") or golden("txt") or "", result.listing),
                *diff(golden("pun") or "", result.punch),
                *diff(golden(f"{prefix}tape") or tape or "", tape or ""),
            ]
            yield f"{family.name}/{stem} {program.name}: {differences[0]}" if differences else ""
