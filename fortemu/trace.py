"""A record of each step of the iterative routines, for --trace."""

from collections import Counter
from typing import Protocol

COLUMNS = (
    "routine",
    "call",
    "step",
    "row",
    "column",
    "element",
    "sine",
    "off_diagonal",
    "determinant",
    "function",
    "gradient_norm",
    "step_length",
)


class Trace(Protocol):
    """Called after each step with that step's figures. Steps, rows and columns count from 1."""

    def __call__(self, routine: str, step: int, /, **figures: float) -> None: ...


class CsvTrace:
    """Every cell is a number or the name of a routine, so nothing needs quoting."""

    def __init__(self) -> None:
        self._lines = [",".join(COLUMNS)]
        self._calls: Counter[str] = Counter()

    def __call__(self, routine: str, step: int, /, **figures: float) -> None:
        self._calls[routine] += step == 1
        cells = {"routine": routine, "call": self._calls[routine], "step": step, **figures}
        self._lines.append(",".join(str(cells.get(column, "")) for column in COLUMNS))

    def text(self) -> str:
        return "\n".join(self._lines) + "\n"
