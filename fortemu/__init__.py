"""Nine FORTRAN statistics programs, byte for byte, on the arithmetic of their own machines.

The public surface is `__all__` here, in `fortemu.machines` and in `fortemu.ssp`. All else may change.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

from fortemu.errors import DeckError, FortemuError, MachineError, OptionError, TapeError

if TYPE_CHECKING:
    from fortemu.fortran.diagnostics import SourceError
    from fortemu.fortran.run import run_fortran
    from fortemu.result import Result
    from fortemu.runner import run
    from fortemu.tools.canonical_correlation import canonical_correlation
    from fortemu.tools.decks import sample_deck
    from fortemu.tools.listings.diff import Difference, diff

__version__ = "1.1.0"

# In an sdist, or a checkout that Git made without symlinks, programs, decks and golden are found only beside us.
if not os.path.isdir(os.path.join(__path__[0], "programs")):
    __path__.append(os.path.dirname(__path__[0]))

__all__ = [
    "DeckError",
    "Difference",
    "FortemuError",
    "MachineError",
    "OptionError",
    "Result",
    "SourceError",
    "TapeError",
    "canonical_correlation",
    "diff",
    "run",
    "run_fortran",
    "sample_deck",
]

# Loaded on first use, so that `fortemu --help` does not wait for numpy.
_HOMES = {
    "Result": "result",
    "SourceError": "fortran.diagnostics",
    "run_fortran": "fortran.run",
    "run": "runner",
    "canonical_correlation": "tools.canonical_correlation",
    "Difference": "tools.listings.diff",
    "diff": "tools.listings.diff",
    "sample_deck": "tools.decks",
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fortemu' has no attribute {name!r}")
    return getattr(import_module(f"fortemu.{_HOMES[name]}"), name)
