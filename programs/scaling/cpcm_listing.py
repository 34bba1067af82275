"""CPCM's pages. HTE is the original's spelling."""

from fortemu.machines import Array, Real
from fortemu.programs.scaling.canonical import Multiple, Partial
from fortemu.programs.scaling.elimination import Solved
from fortemu.programs.scaling.printing import BLOCK, NEW_PAGE, ROW, SIZES, heading, print_blocks, titled
from fortemu.programs.scaling.tape10 import Problem
from fortemu.units.printer import Printer

ROOT = "(1H0,T10,'THE',I3,' EIGEN-VALUE'//T10,E20.6)"
PARTIAL = "(1H0,T10,'THE CANONICAL-PARTIAL CORRELATION, SET',I2,' VS SET',I2,' GIVEN THE OTHERS')"
ALL_ZEROS = (
    "(1H0,T30,'THE MAIN DIAGONAL ELEMENTS OF HTE MATRIX ARE ALL'//"
    "T31,' ZEROS.  TERMINATE THE EXECUTION OF THE PROGRAM')"
)


def print_input(printer: Printer, problem: Problem) -> None:
    printer.write("(1H1,T25,'THE CANONICAL-PARTIAL AND MULTIPLE CORRELATION'///T35,'THE INPUT DATA'/////)")
    printer.write(SIZES, problem.sets, *problem.five_sizes)
    printer.write("(1H0/T10,'THE NUMBER OF WEIGHTS = ',I6//T10,'THE R - MATRIX')", len(problem.weights))
    print_blocks(printer, BLOCK, problem)
    printer.write(heading("THE WEIGHTS FROM FLETCHER AND POWELL MINIMIZING  PROGRAM"))
    printer.write_rows("(1H0,T15,'X(',I2,') = ',E20.6)", problem.weights[:, None], numbered=True)


def print_partial(printer: Printer, number: int, i: int, j: int, pair: Partial) -> None:
    if pair.others:
        _print_inverse(printer, pair.others)
    _print_partition(printer, "THE R - STAR SET", pair)
    printer.write(heading("THE TRIANGULAR MATRIX IS AS FOLLOWING"))
    printer.write_rows(ROW, pair.whitening)
    if pair.largest is None:
        printer.write(ALL_ZEROS)
        return
    printer.write("(1H0,T10,'THE',I3,' MATRIX FOR CANONICAL-PARTIAL CORRELATION')", number)
    printer.write_rows(ROW, pair.largest.matrix)
    printer.write(ROOT, number, pair.largest.root)
    printer.write(titled("THE ASSOCIATED EIGEN-VECTOR"), pair.largest.vector)
    printer.write(PARTIAL, i + 1, j + 1)
    printer.write("(1H0,T20,E20.6)", pair.largest.correlation)


def print_partial_matrix(printer: Printer, correlations: Array) -> None:  # PARHO
    printer.write(heading("THE CANONICAL-PARTIAL MATRIX"))
    printer.write_rows(ROW, correlations)
    printer.write(NEW_PAGE)


def print_multiple(printer: Printer, i: int, against_the_rest: Multiple) -> None:
    largest = against_the_rest.largest
    _print_partition(printer, "THE CANONICAL-MULTIPLE CORRELATION MATRIX", against_the_rest)
    printer.write("(1H0,T10,'THE',I3,' MATRIX FOR CANONICAL-MULTIPLE CORRELATION')", i + 1)
    printer.write_rows(ROW, largest.matrix)
    printer.write(ROOT, i + 1, largest.root)
    printer.write(titled("THE EIGEN-VECTOR"), largest.vector)
    printer.write("(1H0,T10,'THE CANONICAL-MULTIPLE CORRELATION'///)")
    printer.write("(1H0,T10,'RHO =',E20.6)", largest.correlation)


def print_approximate_inverse(printer: Printer, multiples: Array, inverse: Array, solved: Solved) -> None:
    printer.write(titled("THE CANONICAL-MULTIPLE CORRELATION MATRIX"), multiples)
    printer.write(heading("THE NORMALIZED CORRELATION"))
    printer.write_rows(ROW, inverse)
    _print_inverse(printer, solved)


def print_weighted(printer: Printer, problem: Problem, correlations: Array) -> None:
    printer.write(NEW_PAGE)
    printer.write(heading("THE INPUT WEIGHTS FROM FLETCHER AND POWELL"))
    printer.write("(1H0,T11,5E20.6)", problem.weights)
    printer.write(heading("THE INPUT DATA"))
    print_blocks(printer, ROW, problem)
    printer.write(heading("THE CANONICAL-WEIGHTED CORRELATION"))
    printer.write_rows(BLOCK, correlations)


def print_signed(printer: Printer, matrix: Array, determinant: Real) -> None:  # PADJS
    printer.write(heading("THE INPUT CORRELATION MATRIX"))
    printer.write_rows(ROW, matrix)
    printer.write("(1H0,T10,'THE DETERMINANT OF MATRIX =',E20.6)", determinant)


def print_signed_inverse(printer: Printer, solved: Solved, reciprocal: Real) -> None:
    _print_inverse(printer, solved)
    printer.write("(1H0,T10,'THE INVERSE OF THE DETERMINANT IS',E20.6)", reciprocal)


def print_determinant(printer: Printer, solved: Solved) -> None:
    _print_inverse(printer, solved)
    printer.write("(1H0,T10,'THE DETERMINANT OF RHO IS',E20.6)", solved.determinant)


def _print_partition(printer: Printer, title: str, parts: Partial | Multiple) -> None:
    printer.write(heading(title))
    for block in (parts.r11, parts.r12, parts.r22):
        printer.write(ROW, block)
    _print_inverse(printer, parts.r22_solved)


def _print_inverse(printer: Printer, solved: Solved) -> None:
    printer.write("(1H0///T10,'THE INVERSE IS')")
    printer.write_rows(ROW, solved.inverse)
    printer.write("(1H0,T10,'THE DETERMINANT =',E20.6)", solved.determinant)
