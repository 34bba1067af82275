"""ICW's pages."""

import numpy as np

from fortemu.machines import Array
from fortemu.programs.scaling.canonical import LargestRoot
from fortemu.programs.scaling.elimination import Solved
from fortemu.programs.scaling.printing import BLOCK, ROW, SIZES, heading, print_blocks, titled
from fortemu.programs.scaling.tape10 import Problem, blocks
from fortemu.units.printer import Printer

SHORT_ROW = "(1H0,T10,4E20.6)"


def print_input(printer: Printer, problem: Problem) -> None:  # RIOUT
    printer.write("(1H1,T25,'INITIAL ESTIMATED WEIGHTS FOR FLETCHER AND POWELL')")
    printer.write(SIZES, problem.sets, *problem.five_sizes)
    printer.write("(1H0,T35,'THE INPUT DATA')")
    print_blocks(printer, BLOCK, problem)


def print_transposed_input(printer: Printer, problem: Problem, corrected: bool) -> None:
    """ROUT. The original forgets to transpose."""
    printer.write("(1H1,T35,'THE TRANSPOSED INPUT DATA')")
    for i, j in blocks(problem.sets):
        printer.write(BLOCK, problem.block(j, i) if corrected else problem.block(i, j))


def print_pairs(printer: Printer, roots: list[LargestRoot], transposed: bool) -> None:
    printer.write(heading("THE TRANSPOSED R-STAR SET" if transposed else "R-STAR SET"))
    for largest in roots:
        printer.write(BLOCK, largest.matrix)
    for matrix, root, vector in roots:
        printer.write(titled("THE PACKED MATRIX"), matrix.T[np.tril_indices(len(matrix))])
        printer.write(titled("THE LARGEST EIGEN-VALUE"), root)
        printer.write(titled("THE EIGEN-VECTOR"), vector)


def print_average(printer: Printer, weights: Array) -> None:
    printer.write("(1H0///T10,'THE OUTPUT WEIGHTS FOR FLETCHER AND POWELL'///(T10,5E20.6))", weights)


def print_regression(
    printer: Printer,
    i: int,
    matrix: Array,
    right_side: Array,
    solved: Solved,
    vectors: Array,
    combined: Array,
) -> None:
    printer.write(heading("THE COEFFICIENTS"))
    printer.write_rows(SHORT_ROW, matrix)
    printer.write(heading("THE RIGHT HAND SIDE"))
    printer.write(SHORT_ROW, right_side)
    printer.write("(1H0,T10,'THE INVERSE IS'/)")
    printer.write_rows(ROW, solved.inverse)
    printer.write("(1H0,T10,'THE DETERMINANT =',E20.6)", solved.determinant)
    printer.write("(1H0,T10,'THE ',I2,' SET SOLUTIONS'//(T10,4E20.6))", i + 1, solved.solution)
    printer.write(heading("THE PACKED EIGENVECTOR"))
    printer.write_rows(ROW, vectors)
    printer.write(titled("THE SOLUTION X*", 4), solved.solution)
    printer.write(titled("THE SOLUTIONS X**", 4), combined)


def print_normalised(printer: Printer, weights: Array) -> None:
    printer.write("(1H0,T10,'THE NORMALIZED INITIAL WEIGHTS'///(T10,5E20.6))", weights)
