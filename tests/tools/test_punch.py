"""From CSV files, through punch and the programs, to known values."""

import json
import random
from decimal import Decimal
from itertools import islice

import numpy as np
import pytest
from fortranformat import FortranRecordReader
from small_tables import POINTS, points
from support import sample_table, warnings_of

import fortemu

IRIS = fortemu.sample_deck("data/iris.csv")
HAIREYE = fortemu.sample_deck("scaling/haireye")
IRIS_ROOTS = [32.1919292, 0.2853910]  # as R's MASS::lda and manova give them
# NIST's certified intercept and slopes
LONGLEY = [-3482258.63459582, 15.0618722713733, -0.358191792925910e-01, -2.02022980381683]
LONGLEY += [-1.03322686717359, -0.511041056535807e-01, 1829.15146461355]


@pytest.fixture
def piped(command):
    """The program's results, and what punch said."""

    def run(punch, program, content=None):
        deck = command(f"fortemu punch {punch}", content)
        done = command(f"{program} --json -", deck.stdout)
        assert (deck.returncode, done.returncode) == (0, 0), deck.stderr + done.stderr
        assert "warning" not in deck.stderr + done.stderr
        return json.loads(done.stdout)["values"], deck.stderr

    return run


def test_iris_through_canvar(piped):
    values, legend = piped("canvar data/iris.csv --group Species", "canvar")
    assert values["jobs"][0]["eigenvalues"][:2] == pytest.approx(IRIS_ROOTS, abs=1e-6)
    assert "groups: 1 = setosa, 2 = versicolor, 3 = virginica" in legend


def test_iris_through_iterim_with_its_options(piped):
    flags = "--f-test --correlations --components 4 --variance 100 --scale-constants 1,2,3,4 --iterations 1"
    values, _ = piped(f"iterim data/iris.csv --group Species {flags}", "iterim --machine ieee64")
    [first] = values["jobs"][0]["iterations"]
    assert first["eigenvalues"][:2] == pytest.approx(IRIS_ROOTS, abs=1e-4)
    assert (round(first["f"], 1), first["f_df"]) == (199.1, [8, 288])


def test_longley_through_multr(piped):
    values, _ = piped("multr data/longley.csv --y y --residuals", "multr --machine ieee64")
    [fit] = values["problems"][0]["selections"]
    assert [fit["intercept"], *fit["coefficients"]] == pytest.approx(LONGLEY, rel=1e-8)


def test_hair_and_eye_colour_through_the_chain(piped):
    values, legend = piped("scaling data/haireyecolor.csv --count Freq", "fortemu run scaling")
    assert round(values["cpcm"]["determinant"], 6) == 0.775909
    assert "set 1, Hair: 1 = Black, 2 = Brown, 3 = Red, 4 = Blond" in legend


def test_savings_through_g03adf(piped):
    values, _ = piped("g03adf data/lifecyclesavings.csv --x pop15,pop75 --y sr,dpi --weight ddpi", "g03adf")
    table = sample_table("lifecyclesavings")
    x, y = np.column_stack([table["pop15"], table["pop75"]]), np.column_stack([table["sr"], table["dpi"]])
    assert values["correlations"] == fortemu.canonical_correlation(x, y, weights=table["ddpi"]).correlations.tolist()


def test_a_row_an_observation_equals_a_column_of_counts(piped):
    rows = [f"{hair},{eye},{sex}\n" * count for hair, eye, sex, count in sample_table("haireyecolor")]
    values, _ = piped("scaling -", "cer", f"Hair,Eye,Sex\n{''.join(rows)}")
    assert values["counts"] == fortemu.run("cer", HAIREYE).values.counts.tolist()


def test_a_count_too_wide_names_the_flag(command, piped):
    content = "a,b,n\nx,p,12345\nx,q,1\ny,p,2\ny,q,3\n"
    assert "--format '(4I2,2I6)'" in command("fortemu punch scaling - --count n", content).stderr
    values, _ = piped("scaling - --count n --format '(4I2,2I6)'", "cer --format '(4I2,2I6)'", content)
    assert values["counts"] == [[12345, 1], [2, 3]]


def test_wide_values_go_through_multr_with_no_flag(piped):
    content = "y,x\n" + "".join(f"{y},{x + 0.00125 * i:.5f}\n" for i, (y, x) in enumerate(POINTS, 1))
    values, _ = piped("multr - --y y", "multr", content)
    assert values["problems"][0]["selections"][0]["coefficients"] == pytest.approx([0.89926], abs=1e-5)


@pytest.mark.parametrize("width", [6, 7, 15, 16, 35, 36, 70])
def test_any_width_of_value_keeps_every_digit(command, width):
    first = "-3." + ("1234567891" * 7)[: width - 3]
    deck = command("fortemu punch multr - --y y", points() + f"{first},0\n").stdout
    assert first in deck
    assert ("FORMAT(" in deck) == (width > 6)
    result = fortemu.run("multr", deck, machine="ieee64")
    assert result.values.problems[0].means.tolist() == [(43 + float(first)) / 10, 4.5]
    assert warnings_of(result) == []


WIDE = ["1234567.125", "-0.000012345678", "3E-9", "41"]
WIDE_SHEET = "y,x\n" + "".join(f"{value},{n * n}\n" for n, value in enumerate(WIDE))


@pytest.mark.parametrize("card_format", ["(4F16.0)", "(2F20.5)", "(1P2E20.5)"])
def test_a_format_of_the_users_own_rides_on_the_control_card(command, card_format):
    deck = command(f"fortemu punch multr - --y y --format '{card_format}'", WIDE_SHEET).stdout
    assert [Decimal(card.split()[0]) for card in deck.splitlines()[1:5]] == list(map(Decimal, WIDE))
    for options in ({}, {"format": card_format}):
        result = fortemu.run("multr", deck, machine="ieee64", **options)
        assert result.values.problems[0].means[0] == sum(map(float, WIDE)) / 4
        assert warnings_of(result) == []


def test_a_format_too_long_to_ride_or_too_narrow_to_hold(command):
    done = command(f"fortemu punch multr - --y y --format '({'1X,' * 16}2F16.0)'", WIDE_SHEET)
    assert "FORMAT" not in done.stdout
    assert "run multr with --format" in done.stderr
    done = command("fortemu punch multr - --y y --format '(2F6.0)'", WIDE_SHEET)
    assert "row 2, column 1 (y): 1234567.125 does not fit F6.0" in done.stderr


SMALL_GROUP = "g,a,b\nn,1,2\nn,2,1\nn,3,4\nn,4,4\ns,7,8\ns,8,6\ns,9,9\ns,6,7\nw,5,2\nw,6,1\n"


def test_a_small_group_is_punched_for_canvar_corrected(command):
    done = command("fortemu punch canvar - --group g", SMALL_GROUP)
    assert "--corrected" in done.stderr
    assert 'too few in "w"' in done.stderr
    roots = fortemu.run("canvar", done.stdout, corrected=True).values.jobs[0].eigenvalues
    assert roots == pytest.approx([5.94340, 2.44284], abs=1e-5)
    assert "--corrected" not in command("fortemu punch canvar - --group g", SMALL_GROUP + "w,7,3\n").stderr
    assert "need 4 rows" in command("fortemu punch canvar - --group g", "g,a,b\nn,1,2\nn,2,1\ns,3,5\n").stderr


@pytest.mark.parametrize(
    ("flag", "columns"),
    [
        ("--normalise", [30]),
        ("--full-print", [35]),
        ("--f-test", [40]),
        ("--correlations", [45]),
        ("--punch-items", [50]),
        ("--punch-subsets", [55]),
        ("--orthonormalise", [60]),
        ("--covariances", [60, 70]),
    ],
)
def test_each_of_iterims_flags_has_its_own_column(command, flag, columns):
    control = command(f"fortemu punch iterim - --group g {flag}", SMALL_GROUP).stdout.splitlines()[2].ljust(70)
    assert [column for column in (25, 30, 35, 40, 45, 50, 55, 60, 70) if control[column - 1] == "1"] == columns


def test_canvars_flags(command):
    def run(flags):
        return fortemu.run("canvar", command(f"fortemu punch canvar data/iris.csv --group Species {flags}").stdout)

    setosa = sample_table("iris")["SepalLength"][:50]
    plain, logarithms, full = run(""), run("--log"), run("--full-print")
    assert logarithms.values.jobs[0].means[0, 0] == pytest.approx(np.log10(setosa).mean())
    assert full.values.jobs[0].means[0, 0] == pytest.approx(setosa.mean())
    assert full.listing.count("\n") > plain.listing.count("\n") + 30


def test_items_are_named_by_their_rows_or_by_a_column(piped):
    values, _ = piped("iterim - --group g --name g --columns a,b", "iterim", SMALL_GROUP)
    assert "".join(values["jobs"][0]["names"]).replace(" ", "") == "nnnnssssww"
    values, _ = piped("iterim - --group g --drop-missing", "iterim", SMALL_GROUP.replace("n,2,1", "n,2,"))
    assert list(map(int, values["jobs"][0]["names"])) == [2, *range(4, 12)]


def random_sheet(seed):
    """Groups in order, and values of many widths and sizes."""
    rng = random.Random(seed)
    variables, digits, spread = rng.randint(2, 14), rng.choice([2, 4, 9, 17]), rng.choice([0, 3, 30])

    def value():
        return f"{rng.randint(-(10**digits), 10**digits)}e{rng.randint(-spread, spread) - digits // 2}"

    rows = [[value() for _ in range(variables)] for _ in range(2 * variables + 2)]
    lines = [",".join([str(2 * i // len(rows)), *row]) for i, row in enumerate(rows)]
    names = ",".join(f"v{j}" for j in range(variables))
    return "\n".join([f"g,{names}", *lines]), names, [list(map(float, row)) for row in rows]


def read_back(cards, count, first, later=None):
    """One READ by fortranformat's public reader, which takes a card at a time."""
    values = FortranRecordReader(first).read(next(cards))
    while len(values := [value for value in values if isinstance(value, int | float)]) < count:
        values += FortranRecordReader(later or first).read(next(cards))
    return values[:count]


@pytest.mark.parametrize("seed", range(12))
def test_another_reader_gets_the_numbers_back_from_our_cards(command, seed):
    content, names, rows = random_sheet(seed)
    width, half = len(rows[0]), len(rows) // 2

    def deck(line):
        return iter(command(f"fortemu punch {line}", content).stdout.splitlines())

    cards = deck(f"multr - --y v0 --columns {names.removeprefix('v0,')}")
    data_format = next(cards).partition("FORMAT")[2] or "(12F6.0)"
    assert [read_back(cards, width, data_format) for _ in rows] == rows

    cards = deck("canvar - --group g")
    assert read_back(islice(cards, 2, None), 3, "(1X,2I2,I1)") == [width, 2, 1]
    for group in (rows[:half], rows[half:]):
        size, _, data_format = islice(cards, 3)
        assert [read_back(cards, width, data_format) for _ in range(int(size[:5]))] == group

    cards = deck("iterim - --group g")
    assert read_back(islice(cards, 3, None), 2, "(25I3)") == [half, half]
    first, _, later = next(cards)[1:-1].partition("/")
    for group in (rows[:half], rows[half:]):
        assert [read_back(cards, width, f"({first})", later) for _ in group] == group
        assert next(cards).startswith("END OF SUBSET")


@pytest.mark.parametrize("seed", range(4))
def test_another_reader_gets_the_counts_back_from_our_cards(command, seed):
    counts = np.random.RandomState(seed).randint(1, 10_000, (3, 2 + 5 * seed, 2))
    content = "a,b,c,n\n" + "".join(f"{i},{j},{k},{n}\n" for (i, j, k), n in np.ndenumerate(counts))
    cards = iter(command("fortemu punch scaling - --count n", content).stdout.splitlines())
    assert read_back(cards, 6, "(6I2)") == [*counts.shape, 1, 1, 3]
    for _ in range(6):
        first, third, _, _, *row = read_back(cards, 4 + counts.shape[1], "(4I2,18I4)")
        assert row == counts[first - 1, :, third - 1].tolist()
