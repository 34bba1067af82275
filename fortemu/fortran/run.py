"""`run_fortran`, with its arguments checked."""

import os
from collections.abc import Mapping, Sequence
from numbers import Integral
from pathlib import Path

from fortemu import machines
from fortemu.arguments import tape_source
from fortemu.errors import OptionError, switch, wrong_type
from fortemu.fortran import limits
from fortemu.fortran.job import Inputs, Job, Settings
from fortemu.fortran.runtime.devices import KINDS, UNIT_NUMBERS
from fortemu.fortran.syntax.files import SourceFile
from fortemu.result import Result
from fortemu.units.text import read_file

Content = Path | str | bytes


def run_fortran(
    source: Content | Sequence[Content],
    cards: Content | None = None,
    *,
    machine: str = "s360",
    asa: bool = False,
    strict: bool = False,
    check: bool = False,
    units: Mapping[int, str] | None = None,
    tape: Path | str | None = None,
    limit: int = limits.STATEMENTS,
    lines: int = limits.LINES,
) -> Result:
    """Compile and run a FORTRAN IV program. The keywords are the flags of `fortemu fortran`.

    `source` is a Path or the text itself, or a list of those; so is `cards`, but for the list. `units` is like
    {1: "reader", 3: "printer"}. `tape` is a directory, without which no file is written, or the `tape` of an
    earlier Result, which is put on unit 10.
    """
    switches = switch("asa", asa), switch("strict", strict), switch("check", check)
    caps = _positive("limit", limit), _positive("lines", lines)
    settings = Settings(machines.machine(machine), *switches, _units(units), *caps)
    content = "" if cards is None else _content("cards", cards)
    inputs = Inputs(lambda: content, cards is not None, tape_source(tape))
    job = Job(settings, inputs)
    result = job.run(_files(source))
    job.keep_tapes()
    return result


def _positive(name: str, value: object) -> int:
    if not isinstance(value, Integral) or int(value) < 1:
        raise OptionError(f"{name} must be a positive whole number")
    return int(value)


def _units(units: object) -> dict[int, str]:
    given = {} if units is None else units
    if not isinstance(given, Mapping):
        raise wrong_type("units", 'a dict such as {1: "reader"}', units)
    if not all(unit in UNIT_NUMBERS and isinstance(kind, str) and kind in KINDS for unit, kind in given.items()):
        raise OptionError(f"units must map numbers from 1 to 99 to {', '.join(KINDS[:-1])} or tape")
    return dict(given)


def _files(source: Content | Sequence[Content]) -> list[SourceFile]:
    sources = list(source) if isinstance(source, list | tuple) else [source]
    if all(isinstance(each, str) and "\n" not in each.rstrip("\n") for each in sources):  # a list of lines
        sources = ["\n".join(str(each).rstrip("\n") for each in sources)]
    usual = [f"source {n}" for n, _ in enumerate(sources, 1)] if sources[1:] else ["source"]
    names = (os.fsdecode(each) if isinstance(each, os.PathLike) else name for name, each in zip(usual, sources))
    return [SourceFile(name, _content("source", each)) for name, each in zip(names, sources)]


def _content(name: str, given: object) -> str | bytes:
    if isinstance(given, os.PathLike):
        return read_file(Path(os.fsdecode(given)))
    if not isinstance(given, str | bytes):
        raise wrong_type(name, "a Path, or the text as str or bytes", given)
    if isinstance(given, str) and given.lower().endswith((".f", ".for", ".crd")) and "\n" not in given:
        raise OptionError(f"a str is taken as the text itself; for a file, pass Path({given!r})")
    return given
