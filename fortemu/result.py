"""What a job leaves. This imports nothing heavy, since a FORTRAN job may never need numpy."""

from dataclasses import dataclass, field
from importlib import import_module
from typing import Any


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """What a job left. docs/python.md lists each program's `values`."""

    listing: str
    punch: str
    tape: str | None
    notes: tuple[str, ...]
    values: Any
    asa: bool = field(default=False, kw_only=True)  # the listing still has carriage control in column 1
    status: int = 0  # the n of a FORTRAN program's STOP n

    def __repr__(self) -> str:
        lines, cards = self.listing.count("\n"), self.punch.count("\n")
        return f"<Result status={self.status} lines={lines} punched={cards} notes={len(self.notes)}>"

    def _repr_html_(self) -> str:
        """How a notebook shows it. The tools stand above this layer, so it finds them by name."""
        html: str = import_module("fortemu.tools.render.notebook").html_of(self)
        return html
