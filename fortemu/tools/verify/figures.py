"""A published number beside ours, and the files that the published numbers come from."""

import csv
from enum import Enum
from importlib.resources import files
from typing import NamedTuple

GOLDEN = files("fortemu.golden")


class Verdict(Enum):
    INPUT = "input"  # it agrees, but the deck was made from it
    EXACT = "exact"
    ERRATUM = "erratum"  # the page is wrong, and we give what it should have said
    CLOSE = "within tolerance"
    NOT_REPRODUCED = "not reproduced"  # for a known reason
    WRONG = "wrong"


class Figure(NamedTuple):
    place: str
    published: str
    computed: str
    verdict: Verdict
    units_off: float = 0
    reason: str = ""  # for a tolerance, or for what is not reproduced
    correction: str = ""  # for an erratum

    def as_input(self) -> "Figure":
        return self._replace(verdict=Verdict.INPUT) if self.verdict is Verdict.EXACT else self


class Check(NamedTuple):
    title: str
    machine: str
    figures: list[Figure]
    documented_input: int
    documented_exact: int

    @property
    def is_as_documented(self) -> bool:
        verdicts = [figure.verdict for figure in self.figures]
        return (
            Verdict.WRONG not in verdicts
            and verdicts.count(Verdict.INPUT) >= self.documented_input
            and verdicts.count(Verdict.EXACT) >= self.documented_exact
        )


def published_lines(name: str) -> list[str]:
    return (GOLDEN / "published" / name).read_text(encoding="utf-8").split("\n")


def published_table(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(published_lines(name), delimiter="\t", quoting=csv.QUOTE_NONE))
