"""CANVAR's pages. `corrected` widens the fields that the original made too narrow."""

from fortemu.job import Job
from fortemu.machines import Array, Real, total
from fortemu.programs.canvar.deck import Heading, Matrices, Sample
from fortemu.programs.canvar.groups import Dispersion, Sums
from fortemu.programs.canvar.plot import Plot
from fortemu.programs.canvar.significance import RootTest, Wilks
from fortemu.programs.canvar.variates import Variates

NEW_PAGE = "(1H1)"
VECTOR = "(1X,10F13.5)"
COLUMNS_AT_ONCE = 10
SAMPLE = (
    "('1CORRELATION ANALYSIS FOR ',A72/'0NUMBER OF VARIABLES = ',I3/'0NUMBER OF OBSERVATIONS =',I5/"
    "'0MEAN VECTOR'/(9F14.5))"
)
WILKS = "('0  WILKS LAMBDA = ',F10.5/'0  CHISQUARE = ',F12.3,'  DF = ',{})"
SCORES_CAPTION = "('1   PLOT OF TRANSFORMED OBSERVATIONS FOR 1 AND 2')"


class Listing:
    def __init__(self, job: Job) -> None:
        self._write = job.printer.write
        self._corrected, self._redimension = job.corrected, job.redimension

    def heading(self, heading: Heading) -> None:
        self._write(NEW_PAGE)
        self._write("(A72)", heading.title)
        self._write("('0   CANONICAL VARIATES STUDY FOR GROUPS = ',I2)", heading.groups)
        self._write("('0      NUMBER OF VARIABLES = ',I2)", heading.variables)
        if heading.variables >= heading.groups:
            self._write("('0  LESS GROUPS THAN DIMENSIONS')")

    def too_big(self) -> None:
        self._write("('0*** TOO BIG A PROBLEM***')")

    def given_matrices(self, matrices: Matrices) -> None:
        self._matrix("0  TABLE OF MEANS", matrices.means)
        self._matrix("0  AMONG GROUPS SSCP MATRIX,A(I,J)", matrices.among)
        self._matrix("0  WITHIN GROUPS SSCP MATRIX", matrices.within)

    def group(self, number: int, sample: Sample, sums: Sums, dispersion: Dispersion | None) -> None:
        if sample.full_print:
            self._group_in_full(sample, sums, dispersion)
        if dispersion:
            self._components(dispersion)
        self._write("('-  END OF SAMPLE ',I2)", number)

    def _components(self, dispersion: Dispersion) -> None:
        variances, components = dispersion.components
        self._write("('1 OUTPUT FROM HOMMAT'/'0  DET = ',A18)", self._determinant(dispersion.determinant.value, 11))
        self._write("('0    PRINCIPAL COMPONENTS SUMMARY'/'0  VARIANCES FOR PCA'/(1X,10F13.6))", variances)
        for k, percentage in enumerate(variances / total(variances) * 100, 1):
            self._write("('0  PERCENTAGE FOR ',I2,' = ',F14.4)", k, percentage)
        self._matrix("0  ELEMENTS OF PRINCIPAL COMPONENTS", components)

    def _group_in_full(self, sample: Sample, sums: Sums, dispersion: Dispersion | None) -> None:
        self._write(SAMPLE, sample.title, len(sums.means), sums.size, sums.means)
        if dispersion:
            self._write("('0STANDARD DEVIATIONS OF THIS SAMPLE'/(9F14.5))", dispersion.deviations)
        self._matrix("1RAW SUMS OF SQUARES AND CROSS PRODUCTS", sums.raw_products)
        self._second_matrix("0DEVIATION SUMS OF SQUARES AND CROSS PRODUCTS", sums.products)
        if dispersion:
            self._matrix("1COVARIANCE MATRIX", dispersion.covariances)
            self._second_matrix("0CORRELATION MATRIX", dispersion.correlations)

    def _second_matrix(self, title: str, matrix: Array) -> None:
        if self._corrected and len(matrix) > COLUMNS_AT_ONCE:
            self._write(NEW_PAGE)  # the original sends this to unit 6, which is not its printer
        self._matrix(title, matrix)

    def pooled_matrices(self, matrices: Matrices, grand_means: Array) -> None:
        self._matrix("0  POOLED WITHIN MATRIX B(I,J)", matrices.within)
        self._matrix("0  AMONG GROUPS MATRIX", matrices.among)
        self._matrix("0  TOTAL MATRIX", matrices.total)
        self._write("('0   TOTAL SAMPLE SIZE = ',I5/'0   TOTAL MEAN VECTOR')", matrices.observations)
        self._write(VECTOR, grand_means)
        self._matrix("0  TABLE OF MEANS", matrices.means)
        self._write("('1  OUTPUT FROM EIGENROUTINE')")

    def variates(self, variates: Variates) -> None:
        self._write("('1  SOLUTION OF GENERALIZED DETERMINANTAL EQUATION')")
        self._write("(1X,12F10.4)", variates.roots)
        for k, root in enumerate(variates.roots, 1):
            if root < 0:
                self._write("('0  NEGATIVE EIGENVALUE OBTAINED')")
            self._write("('0    EIGENVALUE ',I2,F14.7)", k, root)
        self._matrix("0  EIGENVECTORS", variates.vectors)
        self._matrix("0  NORMALIZED EIGENVECTORS", variates.normalised)

    def canonical_means(self, adjusted: Array, means: Array, plot: Plot | None) -> None:
        self._matrix("0  ADJUSTED CANONICAL VARIATES", adjusted)
        for k, row in enumerate(means.rows(), 1):
            self._write("('0   CANONICAL VARIATE MEAN NO.',I2)", k)
            self._write(VECTOR, row)
        self._write("('1   PLOT OF CANONICAL MEANS FOLLOWS')")
        self._plot(plot)

    def scores(self, scores: Array, symbols: list[str], plot: Plot | None) -> None:
        number = "I18" if self._corrected or self._redimension else "15X,I3"
        self._write("('0                TRANSFORMATION MATRIX')")
        for k, (row, symbol) in enumerate(zip(scores.rows(), symbols), 1):
            self._write(f"({number},6X,F15.6,10X,F15.6,5X,A1)", k, row, symbol)
        if self._corrected:
            self._write(SCORES_CAPTION)
        self._plot(plot)
        if not self._corrected:
            self._write(SCORES_CAPTION)

    def root_tests(self, tests: list[RootTest]) -> None:
        self._write("('1  TESTS OF SIGNIFICANCE FOR THE EIGENVALUES')")
        for k, test in enumerate(tests, 1):
            self._write(f"('0 LAMBDA NO ',{self._integer(1, k)})", k)
            self._write("(11X,F14.7)", 1 / test.product if self._corrected else test.logarithm)
            self._write(
                f"('0  CHISQUARE = ',F14.7/'0  D.F. = ',{self._integer(3, test.df)})",
                test.chi_square,
                test.df,
            )

    def wilks(self, test: Wilks | int) -> None:
        self._write("('1  TEST OF EQUALITY OF MEANS')")
        if isinstance(test, int):
            self._write("('0 MATRIX',I2,' NOT POSITIVE DEFINITE')", test)
        else:
            within, whole = self._determinant(test.within_determinant, 9), self._determinant(test.total_determinant, 9)
            self._write("('0  DETB = ',A18,'  DETX = ',A18)", within, whole)
            self._write(WILKS.format(self._integer(2, test.df)), test.ratio, test.chi_square, test.df)

    def homogeneity(self, chi_square: Real, df: int) -> None:
        self._write("('1   HOMOGENEITY OF COVARIANCE MATRICES'/'0 CHSQ = ',F14.6)", chi_square)
        self._write(f"('0  DF = ',{self._integer(3, df)})", df)

    @staticmethod
    def _determinant(value: Real | None, decimals: int) -> str:
        return "*" * 18 if value is None else value.machine.write_e(float(value), 18, decimals)

    def _integer(self, width: int, value: int) -> str:
        return f"I{max(width, len(str(value))) if self._corrected else width}"

    def _matrix(self, title: str, matrix: Array) -> None:  # MATOUT
        self._write(f"('{title}')")
        columns = matrix.shape[1]
        for first in range(0, columns, COLUMNS_AT_ONCE):
            last = min(first + COLUMNS_AT_ONCE, columns)
            self._write("(1H0,10I12)", *range(first + 1, last + 1))
            for number, row in enumerate(matrix[:, first:last].rows(), 1):
                self._write("(2X,I2,2X,10F12.5)", number, row)

    def _plot(self, plot: Plot | None) -> None:
        if plot is None:
            return
        self._write("('1SCALE FACTOR ON X IS ',E9.2,4X,'SCALE FACTOR ON Y IS ',E9.2)", plot.x_scale, plot.y_scale)
        for label, line in plot.lines:
            if label is None:
                self._write("(11X,A101)", line)
            else:
                self._write("(F10.3,1X,A101)", label, line)
        self._write("(5X,11F10.3)", *plot.x_labels)
