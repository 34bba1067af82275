"""The reference listings, tapes and punched cards, byte for byte."""

import shlex
from collections.abc import Iterator
from typing import Any, NamedTuple

from fortemu.catalogue import SCALING, programs_of
from fortemu.errors import FortemuError
from fortemu.runner import run
from fortemu.tools.listings.diff import diff
from fortemu.tools.verify.figures import GOLDEN

# How many files each folder of golden/ has, so that evidence cannot go missing unnoticed.
FILE_COUNTS = {
    "reference/scaling": 104,
    "reference/scaling-1130": 46,
    "reference/cer-1130": 12,
    "reference/iterim": 21,
    "reference/multr": 22,
    "reference/fixup": 27,
    "model/canvar": 14,
    "model/g03adf": 2,
}
SUFFIXES = (".crd", ".args", ".asa", ".txt", ".pun", ".tape", ".raw")
CHAIN = [program.name for program in programs_of(SCALING)]


class Case(NamedTuple):
    """A deck, and the files of the same stem that say what it must give."""

    folder: str
    stem: str

    def __str__(self) -> str:
        return f"{self.folder.partition('/')[2]}/{self.stem}"

    def file(self, suffix: str) -> str | None:
        file = GOLDEN / self.folder / f"{self.stem}.{suffix}"
        return file.read_bytes().decode() if file.is_file() else None

    def expected(self) -> dict[str, str]:
        """The programs whose output is known, each with the prefix of its files."""
        family = self.folder.partition("/")[2].removesuffix("-1130")
        if family == SCALING:
            return {name: f"{name}." for name in CHAIN if self.file(f"{name}.asa") is not None}
        return {self.stem.partition("-")[0] if family == "fixup" else family: ""}

    def options(self, program: str) -> dict[str, Any]:
        words = shlex.split(f"{self.file('args') or ''} {self.file(f'{program}.args') or ''}")
        return {flag.removeprefix("--"): value for flag, value in zip(words[::2], words[1::2])}

    def outcomes(self, names: list[str]) -> Iterator[str]:
        """For each run of these programs, what differs; empty if nothing does."""
        expected = {name: prefix for name, prefix in self.expected().items() if name in names}
        if not expected:
            return
        last, tape = list(expected)[-1], None
        for name in CHAIN[: CHAIN.index(last) + 1] if last in CHAIN else [last]:
            try:
                result = run(name, None if tape else self.file("crd"), tape=tape, asa=True, **self.options(name))
            except FortemuError as error:
                yield f"{self} {name}: {error}"
                return
            tape = result.tape
            if name in expected:
                fault = _difference(self.file(f"{expected[name]}asa") or self.file("txt") or "", result.listing)
                fault = fault or _difference(self.file("pun") or "", result.punch)
                if (expected_tape := self.file(f"{expected[name]}tape")) is not None:
                    fault = fault or _difference(expected_tape, tape or "")
                yield fault and f"{self} {name}: {fault}"


def cases() -> list[Case]:
    decks = [(folder, name) for folder in FILE_COUNTS for name in _files_in(folder) if name.endswith(".crd")]
    return [Case(folder, name.removesuffix(".crd")) for folder, name in decks]


def missing_evidence() -> list[str]:
    return [
        f"golden/{folder} has {found} files, but should have {count}"
        for folder, count in FILE_COUNTS.items()
        if (found := len(_files_in(folder))) != count
    ]


def _files_in(folder: str) -> list[str]:
    entries = (GOLDEN / folder).iterdir() if (GOLDEN / folder).is_dir() else ()
    return sorted(entry.name for entry in entries if entry.name.endswith(SUFFIXES))


def _difference(expected: str, found: str) -> str:
    if expected == found:
        return ""
    return str(next(iter(diff(f"{expected}\n", f"{found}\n")), "the blanks or line ends differ"))
