"""The sample decks and data files that are installed with the package."""

from importlib.resources import files
from typing import NamedTuple

from fortemu.errors import OptionError


class Sample(NamedTuple):
    name: str
    what: str
    data: str  # whose it is


def samples() -> list[Sample]:
    _, *rows = (files("fortemu.decks") / "index.tsv").read_text(encoding="utf-8").splitlines()
    return [Sample(*row.split("\t")) for row in rows]


def sample_deck(name: str) -> str:
    """The text of a sample that `fortemu decks` lists, such as "scaling/haireye"."""
    name = name.removesuffix(".crd")
    if all(sample.name != name for sample in samples()):
        raise OptionError(f'there is no sample "{name}"; `fortemu decks` lists them')
    return (files("fortemu.decks") / (name if name.endswith(".csv") else f"{name}.crd")).read_text(encoding="utf-8")
