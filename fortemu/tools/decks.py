"""The sample decks and data files that are installed with the package."""

from importlib.resources import files
from typing import NamedTuple

from fortemu.errors import OptionError, wrong_type


class Sample(NamedTuple):
    name: str
    what: str
    data: str  # whose it is


def samples() -> list[Sample]:
    _, *rows = (files("fortemu.decks") / "index.tsv").read_text(encoding="utf-8").splitlines()
    return [Sample(*row.split("\t")) for row in rows]


def sample_deck(name: str) -> str:
    """The text of a sample that `fortemu decks` lists, such as "scaling/haireye"."""
    if not isinstance(name, str):
        raise wrong_type("a sample's name", "a str", name)
    name = name.removesuffix(".crd").removesuffix(".f")
    if all(sample.name != name for sample in samples()):
        raise OptionError(f'there is no sample "{name}"; `fortemu decks` lists them')
    suffix = "" if name.endswith(".csv") else ".f" if name.startswith("fortran/") else ".crd"
    return (files("fortemu.decks") / f"{name}{suffix}").read_text(encoding="utf-8")
