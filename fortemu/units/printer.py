"""The line printer and the card punch: formatted records out."""

from collections.abc import Iterable
from io import StringIO

from fortemu.formats.layout import Field
from fortemu.formats.writer import Item, write
from fortemu.machines import Array, Machine

_SPACING = {"1": "\f", "0": "\n", "-": "\n\n"}  # any other control is a single space


class Printer:
    """Collects records. The card punch is one too, whose column 1 is not carriage control."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self.records: list[str] = []
        self._overflows: list[str] = []

    def write(self, format_text: str, *items: Item) -> None:
        self.records += write(self._machine, format_text, items, self._overflowed)

    def write_rows(self, format_text: str, matrix: Array, *, numbered: bool = False) -> None:
        """One WRITE for each row, which `numbered` begins with the row's number."""
        for number, row in enumerate(matrix.rows(), 1):
            self.write(format_text, *([number] if numbered else []), row)

    def _overflowed(self, field: Field, value: float) -> None:
        self._overflows.append(f"{value:.10g} in {field.descriptor}")

    def take_overflows(self) -> list[str]:
        """The numbers that were too wide for their fields, since this was last asked."""
        overflows, self._overflows = self._overflows, []
        return overflows


def raw_text(records: Iterable[str]) -> str:
    return "\n".join([*records, ""])


def page_text(records: Iterable[str]) -> str:
    """The records as the page looked, once the printer had obeyed column 1."""
    page = StringIO()  # a listing can have millions of lines, which a list would hold twice
    line = None  # held back, since the next record may overprint it
    for record in records:
        control = record[:1]
        if line is None:
            page.write(_SPACING.get(control, ""))
        elif control == "+":
            line = _overprinted(line, record[1:])
            continue
        else:
            page.write(f"{line}\n{_SPACING.get(control, '')}")
        line = record[1:]
    if line is not None:
        page.write(f"{line}\n")
    return page.getvalue()


def _overprinted(line: str, over: str) -> str:
    """Only the columns from the first mark of `over` to the end of the shorter line need a look."""
    start, end = len(over) - len(over.lstrip(" ")), min(len(line), len(over))
    shared = "".join([b if a == " " else a for a, b in zip(line[start:end], over[start:end])])
    return line[: min(start, end)] + shared + line[end:] + over[end:]
