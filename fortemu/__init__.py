"""Nine FORTRAN statistics programs, byte for byte, on the arithmetic of their own machines.

The public surface is `__all__` here, in `fortemu.machines` and in `fortemu.ssp`. All else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fortemu.errors import DeckError, FortemuError, MachineError, OptionError, TapeError

if TYPE_CHECKING:
    from fortemu.runner import Result, run
    from fortemu.tools.canonical_correlation import canonical_correlation
    from fortemu.tools.decks import sample_deck
    from fortemu.tools.listings.diff import Difference, diff

__all__ = [
    "DeckError",
    "Difference",
    "FortemuError",
    "MachineError",
    "OptionError",
    "Result",
    "TapeError",
    "canonical_correlation",
    "diff",
    "run",
    "sample_deck",
]

# Loaded on first use, so that `fortemu --help` does not wait for numpy.
_HOMES = {
    "Result": "runner",
    "run": "runner",
    "canonical_correlation": "tools.canonical_correlation",
    "Difference": "tools.listings.diff",
    "diff": "tools.listings.diff",
    "sample_deck": "tools.decks",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fortemu' has no attribute {name!r}")
    return getattr(import_module(f"fortemu.{_HOMES[name]}"), name)
