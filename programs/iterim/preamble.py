"""ITERIM's pages before the iterations: the options chosen, and the principal components."""

from fortemu.machines import Array
from fortemu.programs.iterim.components import Components
from fortemu.programs.iterim.deck import Control, Deck
from fortemu.ssp import Moments
from fortemu.units.printer import Printer

HEADING = (
    "('1ITERIM = \"ITERATIVE IMPROVEMENTS\" PROGRAM BY F. DEMIRMEN, GEOLOGY DEPT., STANFORD U., 1968'///"
    "' JOB NO.   :',I3/' JOB TITLE :',2X,A80/"
    "' NUMBER OF ITEMS           :',I5/"
    "' NUMBER OF INPUT VARIABLES :',I5/"
    "' NUMBER OF SUBSETS         :',I5/"
    "' MAXIMUM NO. OF ITERATIONS REQUESTED :',I4/"
    "' SUBSET SIZES, IN CONSECUTIVE ORDER  :',23I4/(38X,23I4))"
)
SCALE_CONSTANTS = (
    "(' SCALE ALTERATION OF INPUT VARIABLES THROUGH DIVISION BY THE SQUARE ROOTS OF FOLLOWING CONSTANTS"
    " REQUESTED :'/(1X,10F13.3))"
)
RESCALED = (
    "(' IF ORTHONORMALIZATION IS NOT REQUESTED THE RE-SCALED DATA WILL HEREAFTER BE CALLED INITIAL DATA'/"
    "' IF ORTHONORMALIZATION IS REQUESTED IT WILL BE BASED ON THE RE-SCALED DATA')"
)
ORTHONORMALISING = (
    "(//' ORTHONORMALIZATION REQUESTED'/' MAXIMUM NUMBER OF PRINCIPAL COMPONENTS TO BE RETAINED :',I5/"
    "' CUMULATIVE VARIANCE OF PRINCIPAL COMPONENTS TO BE RETAINED NOT TO EXCEED',F7.2,"
    "' PERCENT OF TOTAL VARIANCE'/"
    "' ANY PRINCIPAL COMPONENT WHOSE VARIANCE IS LESS THAN 0.001 PERCENT OF TOTAL VARIANCE"
    " TO BE AUTOMATICALLY IGNORED'/"
    "' PRINCIPAL COMPONENTS TO BE EXTRACTED FROM {} MATRIX'/"
    "' RAW DATA REFERS TO RE-SCALED DATA IF SCALE ALTERATION IS REQUESTED, TO INPUT DATA OTHERWISE')"
)
LOADINGS = (
    "(//' CORRELATIONS BETWEEN INPUT VARIABLES AND PRINCIPAL COMPONENTS'/"
    "' INPUT VARIABLES IN ROWS, COMPONENTS IN COLUMNS'//)"
)
VARIABLE_ROW = "(' VARIABLE',I4,5X,14F8.4/(18X,14F8.4))"
TERMINATED = (
    "(//' JOB TERMINATED : AT LEAST ONE INPUT VARIABLE HAS ZERO VARIANCE AND STANDARDIZATION CANNOT BE"
    " PERFORMED'/' DELETE SUCH USELESS VARIABLES OR USE COVARIANCE OPTION')"
)
STARTING = (
    "(//' NOTE : CLASSIFICATORY ANALYSIS AND ITERATIONS ARE STARTING'/"
    "' NUMBER OF PRINCIPAL COMPONENTS RETAINED :',I5/"
    "' ALL COMPUTATIONS THAT FOLLOW ARE BASED ON ORTHONORMALIZED DATA'/"
    "' SPACE DEFINED BY ORTHONORMAL VARIABLES WILL HEREAFTER BE CALLED INITIAL SPACE')"
)


def print_heading(printer: Printer, number: int, deck: Deck) -> None:
    control = deck.control
    sizes = control.items, control.variables, control.subsets, control.most_iterations
    printer.write(HEADING, number, deck.title, *sizes, *deck.sizes)
    printer.write("(' INPUT FORMAT        :',A80)", deck.data_format)
    if deck.scale_constants is None:
        printer.write("(' SCALE ALTERATION OF INPUT VARIABLES NOT REQUESTED')")
    else:
        printer.write(SCALE_CONSTANTS, deck.scale_constants)
        printer.write(RESCALED)
    last = "ASSOCIATED WITH LAST ITERATION"
    for option, is_on in (
        ("NORMALIZATION OF EIGENVECTORS ASSOCIATED WITH DISCRIMINANT FUNCTIONS", control.normalise),
        ("FULL PRINT", control.full_print),
        ("COMPUTATION OF F-STATISTIC", control.f_test),
        ("COMPUTATION OF CORRELATIONS", control.correlations),
        (f"PUNCH OUTPUT OF ITEM DISCRIMINANT SCORES {last}", control.punch_items),
        (f"PUNCH OUTPUT OF SUBSET DISCRIMINANT SCORES AND EIGENVECTORS {last}", control.punch_subsets),
    ):
        printer.write(f"(' {option} {'REQUESTED' if is_on else 'NOT REQUESTED'}')")
    if not control.orthonormalise:
        printer.write("(' ORTHONORMALIZATION NOT REQUESTED')")


def print_moments(printer: Printer, control: Control, moments: Moments, matrix: Array) -> None:
    kind, row = ("COVARIANCE", "(1X,10F13.2)") if control.use_covariances else ("CORRELATION", "(1X,14F9.4)")
    printer.write(ORTHONORMALISING.format(kind), control.most_components, control.most_variance)
    printer.write("('1GRAND MEANS COMPUTED FROM RAW DATA'//(1X,10F13.2))", moments.means)
    printer.write("(//' GRAND STANDARD DEVIATIONS COMPUTED FROM RAW DATA'//(1X,10F13.2))", moments.deviations)
    printer.write(f"(//' C = GRAND {kind} MATRIX (LOWER TRIANGLE) COMPUTED FROM RAW DATA'//)")
    for i in range(control.variables):
        printer.write(row, matrix[i, : i + 1])


def print_components(printer: Printer, found: Components, loadings: Array | None) -> None:
    roots, trace, shares, cumulative = found.spectrum
    printer.write("(//' EIGENVALUES OF C MATRIX'//(1X,10F13.2))", roots)
    printer.write("(//' TRACE OF C MATRIX = ',F20.6)", trace)
    printer.write("(//' PERCENTAGE OF TRACE DUE TO EACH EIGENVALUE'//(1X,14F9.2))", shares)
    printer.write("(//' CUMULATIVE PERCENTAGE OF TRACE DUE TO EACH EIGENVALUE'//(1X,14F9.2))", cumulative)
    printer.write("(//' EIGENVECTORS OF C MATRIX, NORMALIZED, AS COLUMNS'//)")
    printer.write_rows("(1X,14F9.4)", found.vectors)
    if loadings is not None:
        printer.write(LOADINGS)
        printer.write_rows(VARIABLE_ROW, loadings, numbered=True)


def print_termination(printer: Printer) -> None:
    printer.write(TERMINATED)


def print_components_kept(printer: Printer, count: int) -> None:
    printer.write(STARTING, count)
