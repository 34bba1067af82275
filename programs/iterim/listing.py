"""ITERIM's pages for each iteration, its summary, and its punched cards."""

from fortemu.job import Job
from fortemu.machines import Array, sqrt, total
from fortemu.programs.iterim.components import Spectrum
from fortemu.programs.iterim.deck import Deck
from fortemu.programs.iterim.discriminant import FTest, Scatter, Scores
from fortemu.programs.iterim.partition import Partition, as_punched
from fortemu.programs.iterim.preamble import VARIABLE_ROW

TITLE = "('1',A80//)"
SUBSET = "(' SUBSET',I3)"
ITEM_ROW = "(I5,2X,A6,5X,14F8.4/(18X,14F8.4))"
SUBSET_ROW = "(' SUBSET',I3,8X,14F8.4/(18X,14F8.4))"
GRAND_ROW = "(' GRAND',12X,14F8.4/(18X,14F8.4))"
MATRIX_ROW = "(18X,14F8.4)"
PERCENTAGES = "(1X,F8.2,13F9.2)"
TRACES = "(//' TRACE OF B = ',F10.4,' ;',5X,'TRACE OF W = ',F10.4/' (TRACE OF B)/(TRACE OF W) = ',F12.6)"
RATIOS = "(//' RATIO OF WITHIN TO TOTAL SCATTER IN 1,...,',I2,'-DIMENSIONAL DISCRIMINANT SPACE'/)"
F_TEST = (
    "(//' TEST FOR HYPOTHESIS THAT SUBSET MEAN VECTORS ARE EQUAL :'/"
    "' F = ',F10.3,' ;',5X,'DEGREES OF FREEDOM : N1 = ',I4,' , N2 = ',I8/"
    "' THE TEST ASSUMES NORMALITY AND A COMMON DISPERSION MATRIX')"
)
CORRELATIONS = (
    "(//' CORRELATIONS BETWEEN INPUT VARIABLES AND DISCRIMINANT FUNCTIONS'/"
    "' INPUT VARIABLES IN ROWS, DISCRIMINANT FUNCTIONS IN COLUMNS'//)"
)
DISTANCES = "(//' EUCLIDEAN DISTANCES FROM SUBSET MEANS (IN DISCRIMINANT SPACE)'//(12X,23I5))"
RANK_COLUMNS = ((8, 54), (13, 79), (18, 104))  # (most subsets, blanks before the rank)
LAST_RANK_COLUMN = 128


class Listing:
    def __init__(self, job: Job, deck: Deck) -> None:
        self._printer, self._punch, self._deck = job.printer, job.punch, deck
        self._count = f"I{max(3, len(str(deck.control.items)))}"  # wider only under --redimension
        self._grand_deviations = job.machine.zeros(0)  # STALL, found in the first iteration only

    def initial_data(self, partition: Partition, data: Array) -> None:
        heading = 'ORTHONORMALIZED "INITIAL" DATA' if self._deck.control.orthonormalise else "INITIAL DATA"
        self._printer.write(TITLE, self._deck.title)
        self._printer.write(f"(' {heading}'/' {'-' * len(heading)}'//)")
        self._by_item(partition, data)

    def scatter(self, iteration: int, partition: Partition, scatter: Scatter) -> None:
        write, items, subsets = self._printer.write, len(partition.items), len(partition.sizes)
        matrices = [
            ("B = BETWEEN-SUBSETS", subsets - 1, scatter.between),
            ("W = WITHIN-SUBSETS", items - subsets, scatter.within),
        ]
        write("(//' ITERATION',I3/1X,12('-'))", iteration)
        write("(//' MEANS OVER SUBSETS (IN INITIAL SPACE)'//)")
        self._by_subset(partition, scatter.means, scatter.grand_means)
        if iteration == 1:
            whole = scatter.between + scatter.within
            matrices.append(("T = TOTAL", items - 1, whole))
            self._grand_deviations = sqrt(whole.diagonal() / (items - 1))
        write("(//' STANDARD DEVIATIONS OVER SUBSETS (IN INITIAL SPACE)'//)")
        self._by_subset(partition, scatter.deviations, self._grand_deviations)
        for name, df, matrix in matrices if self._deck.control.full_print else []:
            write(
                f"(//' {name} SCATTER MATRIX (IN INITIAL SPACE)'/' DEGREES OF FREEDOM = ',{self._count}//)",
                df,
            )
            self._printer.write_rows(MATRIX_ROW, matrix)
        between, within = total(scatter.between.diagonal()), total(scatter.within.diagonal())
        write(TRACES, between, within, between / within)

    def functions(self, spectrum: Spectrum, vectors: Array, ratios: Array) -> None:
        write = self._printer.write
        write("(//' EIGENVALUES OF W-INVERSE * B'/)")
        write("(1X,14F9.5)", spectrum.roots)
        write("(/' TRACE OF W-INVERSE * B = ',F12.5)", spectrum.trace)
        write("(/' PERCENTAGE OF TRACE DUE TO EACH EIGENVALUE'/)")
        write(PERCENTAGES, spectrum.shares)
        write("(/' CUMULATIVE PERCENTAGE OF TRACE DUE TO EACH EIGENVALUE'/)")
        write(PERCENTAGES, spectrum.cumulative)
        scaling = "NORMALIZED" if self._deck.control.normalise else "NON-NORMALIZED"
        write(f"(//' EIGENVECTORS OF W-INVERSE * B , {scaling}, AS COLUMNS'//)")
        self._printer.write_rows(MATRIX_ROW, vectors)
        write(RATIOS, len(ratios))
        write("(1X,14E9.2)", ratios)
        write("(/' WILKS LAMBDA = ',G16.8)", ratios[-1])

    def f_test(self, test: FTest) -> None:
        self._printer.write(F_TEST, *test)

    def scores(self, partition: Partition, scores: Scores) -> None:
        if self._deck.control.full_print:
            self._printer.write("(//' DISCRIMINANT SCORES FOR ITEMS'//)")
            self._by_item(partition, scores.items)
        self._printer.write("(//' DISCRIMINANT SCORES FOR SUBSETS'//)")
        self._by_subset(partition, scores.subsets, scores.grand)

    def correlations(self, correlations: Array) -> None:
        self._printer.write(CORRELATIONS)
        self._printer.write_rows(VARIABLE_ROW, correlations, numbered=True)

    def distances(self, partition: Partition, distances: Array, nearest: list[int]) -> None:
        write = self._printer.write
        skip = next((skip for most, skip in RANK_COLUMNS if len(partition.sizes) <= most), LAST_RANK_COLUMN)
        write(DISTANCES, *partition.subsets)
        write(f"({skip}X,'RANK')")
        for subset, rows in partition.rows_by_subset():
            write(SUBSET, subset)
            for row in rows:
                name = self._deck.names[partition.items[row]]
                write("(I5,1X,A6,1X,23F5.2/(13X,23F5.2))", row + 1, name, distances[row, :])
                write(f"('+',{skip}X,I2)", nearest[row])
        first_subsets = as_punched(self._deck.sizes).membership
        core = sum(subset == first_subsets[item] + 1 for item, subset in zip(partition.items, nearest))
        write(f"(/' NO. OF CORE ITEMS = ',{self._count})", core)
        ratio = distances.machine.number(core) / len(nearest)
        write("(' RATIO OF NO. OF CORE ITEMS TO TOTAL NO. OF ITEMS = ',F5.3)", ratio)

    def summary(self, history: list[list[int]]) -> None:
        write = self._printer.write
        write(TITLE, self._deck.title)
        write("(' SUMMARY OF',I3,' ITERATIONS'/1X,24('-')/)", len(history))
        write("(18X,25I4)", *range(1, len(history) + 1))
        for subset, items in as_punched(self._deck.sizes).rows_by_subset():
            write("(/' SUBSET',I3)", subset)
            for item in items:
                ranks = [nearest[item] for nearest in history]
                write("(I5,2X,A6,5X,25I4/(18X,25I4))", item + 1, self._deck.names[item], *ranks)

    def punch_items(self, items: list[int], scores: Scores) -> None:
        for item, row in zip(items, scores.items.rows()):
            self._punch.write("(A6,6X,8F8.4/(12X,8F8.4))", self._deck.names[item], row)

    def punch_subsets(self, partition: Partition, vectors: Array, scores: Scores) -> None:
        self._punch.write_rows("(12X,8F8.4)", vectors)
        for subset, row in zip(partition.subsets, scores.subsets.rows()):
            self._punch.write("('SUBSET',I3,3X,8F8.4/(12X,8F8.4))", subset, row)

    def _by_item(self, partition: Partition, matrix: Array) -> None:
        for subset, rows in partition.rows_by_subset():
            self._printer.write(SUBSET, subset)
            for row in rows:
                self._printer.write(ITEM_ROW, row + 1, self._deck.names[partition.items[row]], matrix[row, :])

    def _by_subset(self, partition: Partition, matrix: Array, grand: Array) -> None:
        for subset, row in zip(partition.subsets, matrix.rows()):
            self._printer.write(SUBSET_ROW, subset, row)
        self._printer.write(GRAND_ROW, grand)
