"""Formats and pieces of listing that several of the five programs share."""

from fortemu.programs.scaling.tape10 import Problem, blocks
from fortemu.units.printer import Printer

NEW_PAGE = "(1H1)"
ROW = "(1H0,T10,5E20.6)"
BLOCK = "(1H0//(T10,5E20.6))"
SIZES = (
    "(1H0,T10,'THE NUMBER OF SETS (NSETS) =',I6"
    + "".join(f"//T10,'THE NUMBER OF ROWS OF ({i},{i}) SET N{i} = ',I6" for i in range(1, 6))
    + ")"
)


def heading(text: str) -> str:
    return f"(1H0,T10,'{text}')"


def titled(text: str, per_line: int = 5) -> str:
    """A heading, a blank line and then numbers."""
    return f"(1H0,T10,'{text}'//(T10,{per_line}E20.6))"


def print_blocks(printer: Printer, format_text: str, problem: Problem) -> None:
    for i, j in blocks(problem.sets):
        printer.write(format_text, problem.block(i, j))


def print_totals(printer: Printer, problem: Problem) -> None:
    for number, totals in enumerate(problem.totals, 1):
        printer.write("(1H0,T10,'THE MARGINAL TOTAL FOR SET',I3//(T10,5I8))", number, *totals)
