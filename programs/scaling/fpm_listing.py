"""FPM's pages. VARIBLES is the original's spelling."""

from fortemu.machines import Array, Real, exp
from fortemu.programs.scaling.objective import Evaluation
from fortemu.programs.scaling.printing import titled
from fortemu.programs.scaling.tape10 import Problem, blocks
from fortemu.ssp import Minimum
from fortemu.units.printer import Printer

SIZES = "(///T20,'NUMBER OF VARIBLES: N =',I2,'      MAXIMUM OF ITERATION: LIMIT =',I4)"
CONTROLS = "(///T20,'PERMISSIBLE ERROR: EPS =',E20.6//T20,'ESTIMATED MINIMUM VALUE OF THE FUNCTION: EST =',E20.6)"
R_ROW = "(1H0,T10,I2,3X,I2,3X,I2,3X,4E20.6)"
LONG_R_ROW = "(1H0,T10,I2,3X,I2,3X,I2,3X,4E20.6/(T25,4E20.6))"  # past the original's five levels
VECTOR = "(1H0,T10,'XX =',5E20.6)"
PACKED = "(1H0,T10,'A PACKED =',5E15.6/(T20,4E15.6))"
DETERMINANT = "(1H0,T10,'THE EXP(LOG(DET)) =',E20.6)"
VERDICTS = {
    -1: "  ERROR IN GRADIENT CALCULATION",
    0: "   CONVERGENCE WAS OBTAINED.",
    1: "   NO CONVERGENCE IN LIMIT ITERATION",
    2: "   NO MINIMUM VALUE EXIST.",
}


def print_input(printer: Printer, problem: Problem) -> None:  # IO
    printer.write("(1H1,T25,'FLETCHER AND POWELL METHOD OF MINIMIZATION OF A FUNCTION.')")
    printer.write(SIZES, len(problem.weights), problem.limit)
    printer.write(CONTROLS, problem.eps, problem.estimate)
    printer.write("(1H0,T20,'THE ESTIMATED INITIAL WEIGHTS')")
    printer.write_rows("(1H0,T25,'X(',I2,') = ',E20.6)", problem.weights[:, None], numbered=True)
    printer.write("(1H0,T35,'THE INPUT MATRIX')")
    printer.write("(1H0//T10,'ITH  JTH  ROW'/T10,'SET  SET  NO.',7X,'ELEMENTS')")
    for i, j in blocks(problem.sets):  # CONEC
        for number, row in enumerate(problem.block(i, j).rows(), 1):
            printer.write(R_ROW if len(row) <= 4 else LONG_R_ROW, i + 1, j + 1, number, row)


def print_evaluation(printer: Printer, at: Evaluation) -> None:
    printer.write(VECTOR, at.weights)
    printer.write(VECTOR, at.lengths)
    sets = len(at.lengths)
    for i in range(sets):
        for j in range(i, sets):
            printer.write("(1H0,T10,'RHO(',I2,',',I2,') =',E20.6)", i + 1, j + 1, at.correlations[i, j])
    printer.write(PACKED, at.correlations)
    printer.write(PACKED, at.inverse.T)
    printer.write("(1H0,T10,'THE EVALUATED FUNCTION =',E20.6)", at.log_determinant)
    printer.write(DETERMINANT, exp(at.log_determinant))
    printer.write("(1H0,19X,'THE GRADIENT IS'/(15X,5E20.6))", at.gradient)


def print_result(printer: Printer, minimum: Minimum, determinant: Real, normalised: Array) -> None:
    printer.write("(1H0//T10,'FLETCHER POWELL RESULTED VECTOR VALUE'///(T10,5E20.6))", minimum.x)
    printer.write("(1H0/T10,'THE GRADIENT'//(T10,5E20.6))", minimum.gradient)
    printer.write("(1H0/T10,'THE FUNCTION VALUE',E20.6)", minimum.value)
    printer.write(DETERMINANT, determinant)
    printer.write(f"(1H0,T10,'IER =',I5,'{VERDICTS[minimum.ier]}')", minimum.ier)
    printer.write(titled("THE NORMALIZED WHOLE WEIGHT-VECTOR"), normalised)
    printer.write("(1H0///T10,'THE TOTAL NUMBER OF ITERATIONS REQUIRED =',I8)", minimum.iterations)
