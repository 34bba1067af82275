"""RTE's page."""

from fortemu.machines import Array
from fortemu.programs.scaling.printing import ROW, heading, print_totals
from fortemu.programs.scaling.tape10 import Problem
from fortemu.units.printer import Printer

SIZES = (
    "(1H0,T10,'NUMBER OF SETS (NSETS)           =',I5//"
    + "".join(f"T10,'NUMBER OF ROWS IN ({i},{i}) SET (N{i}) =',I5//" for i in range(1, 6))
    + ")"
)


def print_scales(printer: Printer, problem: Problem, scales: list[Array]) -> None:
    printer.write("(1H1/////T35,'THE PROGRAM FOR FINDING THE CATEGORICAL SCALES FOR E MATRIX')")
    printer.write(SIZES, problem.sets, *problem.five_sizes)
    printer.write("(1H0//T10,'THE WEIGHTS FROM FLETCHER AND POWELL PROGRAM')")
    printer.write_rows("(1H0,T20,'X(',I3,' ) =',E20.6)", problem.weights[:, None], numbered=True)
    print_totals(printer, problem)
    printer.write("(1H0,T10,'THE GRAND TOTAL =',I8)", problem.grand_total)
    printer.write(heading("THE T CONDITIONAL INVERSES"))
    for number, inverse in enumerate(problem.inverses, 1):
        printer.write("(1H0,T10,'FOR SET ',I3)", number)
        printer.write_rows(ROW, inverse)
    printer.write("(1H0/////T10,'THE CATEGORICAL WEIGHTS FOR THE E MATRIX')")
    for number, scale in enumerate(scales, 1):
        printer.write("(1H0//T10,'THE CATEGORICAL WEIGHTS FOR SET',I3)", number)
        printer.write(ROW, scale)
