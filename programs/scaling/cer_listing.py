"""C-E-R's pages. TATOL is the original's spelling."""

from fortemu.machines import Array, Machine
from fortemu.programs.scaling.handover import TAPE_PAGE
from fortemu.programs.scaling.printing import NEW_PAGE, ROW, heading, print_totals, titled
from fortemu.programs.scaling.table import Table
from fortemu.programs.scaling.tape10 import Problem, blocks
from fortemu.units.printer import Printer

SIZES = (
    "(1H0///T10,'THE NUMBER OF SETS (NSETS) = ',I6//"
    "T10,'THE NUMBER OF RESPONSES OF FIRST LEVEL (ND1) = ',I6//"
    "T10,'THE NUMBER OF RESPONSES OF SECOND LEVEL (ND2) = ',I5//"
    "T10,'THE NUMBER OF RESPONSES OF THIRD LEVEL (ND3) = ',I6//"
    "T10,'THE NUMBER OF RESPONSES OF FOURTH LEVEL (ND4) = ',I5//"
    "T10,'THE NUMBER OF RESPONSES OF FIFTH LEVEL (ND5) = ',I6)"
)
COLUMN_HEADINGS = (
    "(1H0,T15,'LEVEL   LEVEL   LEVEL   LEVEL       LEVEL'/"
    "    T16,'(1)     (3)     (4)     (5)         (2) (1...',I2,')'/)"
)
CARD = "(1H0,T10,4I8,5I12)"
LONG_CARD = "(1H0,T10,4I8,5I12/(T42,5I12))"  # past the original's five levels
CONTROLS = (
    "(1H0,T10,'NUMBER OF VARIABLES =',I5//T10,'MAXIMUM NUMBER OF ITERATIONS =',I5//"
    "T10,'MINIMUM VALUE OF THE FUNCTION =',E20.6//T10,'PERMISSIBLE ERROR DURING ITERATION =',E20.6)"
)
ROWS = (
    "(1H0,T10,'NUMBER OF SETS (NSETS) =',I5"
    + "".join(f"//T10,'NUMBER OF ROWS ({i},{i})   =',I5" for i in range(1, 6))
    + ")"
)


def print_table(printer: Printer, machine: Machine, table: Table) -> None:
    across = table.counts.shape[1]
    printer.write("(1H1/////T35,'THE CONTINGENCY TABLE INPUT DATA')")
    printer.write(SIZES, table.sets, *table.counts.shape)
    printer.write("(1H0//T15,'CONTINGENCY TABLE')")
    printer.write(COLUMN_HEADINGS, across)
    printer.write(f"(T10,'{'*' * 100}'//)")
    for card in table.cards:
        printer.write(CARD if across <= 5 else LONG_CARD, *card)
    printer.write("(1H1,T10,'THE SINGLE ARRAY'//(T10,5E20.6))", machine.array(table.counts.T))


def print_cross_products(
    printer: Printer, totals: list[list[int]], grand_total: int, e: dict[tuple[int, int], Array]
) -> None:
    for number, set_totals in enumerate(totals, 1):  # JDEX
        printer.write("(///T10,'THE MARGINAL TOTAL OF SET',I3)", number)
        printer.write("(1H0,T10,5I10)", *set_totals)
    printer.write("(1H0,T10,'THE GRAND TATOL =',I10)", grand_total)
    printer.write(NEW_PAGE)
    for (i, j), block in e.items():  # OUPTA
        printer.write("(1H0,T10,'THE E',2I2,' MATRIX')", i + 1, j + 1)
        printer.write_rows("(//(T15,5E20.6))", block)


def print_tape(printer: Printer, problem: Problem) -> None:
    printer.write(f"(1H1/////T25,'{TAPE_PAGE}')")  # LINKA
    printer.write(CONTROLS, len(problem.weights), problem.limit, problem.estimate, problem.eps)
    printer.write(ROWS, problem.sets, *problem.five_sizes)
    printer.write(titled("WRITE IN WEIGHTS"), problem.weights)
    print_totals(printer, problem)
    printer.write("(1H0//T10,'THE GRAND TOTAL =',I8)", problem.grand_total)
    for inverse in problem.inverses:
        printer.write(titled("THE T CONDITIONAL INVERSE"), inverse)
    printer.write(NEW_PAGE)  # PARTC
    for i, j in blocks(problem.sets):
        printer.write(heading(f"THE R{i + 1}{j + 1} MATRIX"))
        printer.write(ROW, problem.block(i, j))
