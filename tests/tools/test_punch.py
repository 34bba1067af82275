"""From CSV files, through punch and the programs, to known values."""

import csv
import io
import json
from decimal import Decimal

import numpy as np
import pytest
from fortemu.tools.punch.sheet import read_sheet
from support import sample_table, shell, warnings_of

import fortemu
from fortemu.tools.punch import cells, contingency, grouped, linear

IRIS = fortemu.sample_deck("data/iris.csv")
HAIREYE = fortemu.sample_deck("scaling/haireye")
IRIS_ROOTS = [32.1919292, 0.2853910]  # as R's MASS::lda and manova give them
# NIST's certified intercept and slopes
LONGLEY = [-3482258.63459582, 15.0618722713733, -0.358191792925910e-01, -2.02022980381683]
LONGLEY += [-1.03322686717359, -0.511041056535807e-01, 1829.15146461355]


def piped(tmp_path, punch, program):
    done = shell(f"fortemu punch {punch} | {program} --json out.json", tmp_path)
    assert done.returncode == 0
    assert "warning" not in done.stderr
    return json.loads((tmp_path / "out.json").read_text())["values"], done.stderr


def test_iris_through_canvar(tmp_path):
    values, legend = piped(tmp_path, "canvar data/iris.csv --group Species", "canvar")
    assert values["jobs"][0]["eigenvalues"][:2] == pytest.approx(IRIS_ROOTS, abs=1e-6)
    assert "groups: 1 = setosa, 2 = versicolor, 3 = virginica" in legend


def test_iris_through_iterim_with_its_options(tmp_path):
    flags = "--f-test --correlations --components 4 --variance 100 --scale-constants 1,2,3,4 --iterations 1"
    values, _ = piped(tmp_path, f"iterim data/iris.csv --group Species {flags}", "iterim --machine ieee64")
    [first] = values["jobs"][0]["iterations"]
    assert first["eigenvalues"][:2] == pytest.approx(IRIS_ROOTS, abs=1e-4)
    assert (round(first["f"], 1), first["f_df"]) == (199.1, [8, 288])


def test_longley_through_multr(tmp_path):
    values, _ = piped(tmp_path, "multr data/longley.csv --y y --residuals", "multr --machine ieee64")
    [fit] = values["problems"][0]["selections"]
    assert [fit["intercept"], *fit["coefficients"]] == pytest.approx(LONGLEY, rel=1e-8)


def test_hair_and_eye_colour_through_the_chain(tmp_path):
    values, legend = piped(tmp_path, "scaling data/haireyecolor.csv --count Freq", "fortemu run scaling")
    assert round(values["cpcm"]["determinant"], 6) == 0.775909
    assert "set 1, Hair: 1 = Black, 2 = Brown, 3 = Red, 4 = Blond" in legend


def test_savings_through_g03adf(tmp_path):
    values, _ = piped(tmp_path, "g03adf data/lifecyclesavings.csv --x pop15,pop75 --y sr,dpi --weight ddpi", "g03adf")
    table = sample_table("lifecyclesavings")
    x, y = np.column_stack([table["pop15"], table["pop75"]]), np.column_stack([table["sr"], table["dpi"]])
    assert values["correlations"] == fortemu.canonical_correlation(x, y, weights=table["ddpi"]).correlations.tolist()


def canvar_deck_of(content):
    sheet = read_sheet(content.encode() if isinstance(content, str) else content)
    return grouped.for_canvar(grouped.grouped(sheet, "Species", None, None), "IRIS", False, False).text


def rewritten(change=str, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([map(change, row.split(",")) for row in IRIS.splitlines()])
    return text.getvalue()


SAVED = {
    "UTF-8 mark": IRIS.encode("utf-8-sig"),
    "UTF-16 and tabs": rewritten(delimiter="\t").encode("utf-16"),
    "Windows-1252": IRIS.replace("Sepal", "Sépale").encode("cp1252"),
    "semicolons and decimal commas": rewritten(lambda cell: cell.replace(".", ","), delimiter=";"),
    "quoted decimal commas": rewritten(lambda cell: cell.replace(".", ",")),
    "quotes": rewritten(quoting=csv.QUOTE_ALL),
    "a title": "Anderson's irises,,,,\n\n" + IRIS,
    "empty rows": IRIS.replace("\n", "\n,,,,\n", 30) + "\n\n",
    "stray spaces": rewritten(lambda cell: f" {cell}  "),
    "R's row names": "".join(f'"{n or ""}",{row}\n' for n, row in enumerate(IRIS.splitlines())),
}


@pytest.mark.parametrize("way", SAVED)
def test_csv_as_spreadsheets_save_it(way):
    assert canvar_deck_of(SAVED[way]) == canvar_deck_of(IRIS)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (IRIS.replace("4.9,3,", "4.9,,", 1), r"row 3, column 2 \(Sepal.Width\): the cell is empty"),
        (IRIS.replace("4.9,3,", "4.9,NA,", 1), r'row 3, column 2 \(Sepal.Width\): "NA" is not a number'),
        (IRIS.replace("0.2,setosa", "0.2,", 1), r"row 2, column 5 \(Species\): the cell is empty"),
        (IRIS.replace("setosa", "setosa,1", 1), "row 2 has 6 cells"),
        (IRIS + IRIS, "row 152 repeats the header"),
        (IRIS.splitlines()[0], "no rows below the header"),
        ("a;Species\n1.234;x\n2.345;y\n", "--decimal"),
        ("", "no table found"),
        (b"PK\x03\x04\x14\0\0\0\x08\0\0", "not a text file"),
    ],
    ids=range(9),
)
def test_bad_sheets(content, message):
    with pytest.raises(fortemu.DeckError, match=message):
        canvar_deck_of(content)


def test_levels_typed_two_ways_draw_a_warning():
    sheet = read_sheet(b"a,b\nRed,1\nred,2\n")
    assert cells.levels(sheet, 0) == ["Red", "red"]
    assert '"Red" and "red" are counted apart' in sheet.remarks[0]


def test_a_value_too_wide_names_the_flag_that_then_keeps_every_digit():
    values = ["1234567.125", "-0.000012345678", "3E-9", "41"]
    sheet = read_sheet(("y,x\n" + "".join(f"{value},{n * n}\n" for n, value in enumerate(values))).encode())
    with pytest.raises(fortemu.DeckError, match=r"row 2, column 1 \(y\).*--format '\(4F16.0\)'"):
        linear.for_multr(sheet, "y", None, None, "WIDE", False, None)
    for card_format in ("(4F16.0)", "(2F20.5)", "(1P2E20.5)"):
        deck = linear.for_multr(sheet, "y", None, None, "WIDE", False, card_format)
        assert [Decimal(card.split()[0]) for card in deck.cards[1:5]] == list(map(Decimal, values))
        result = fortemu.run("multr", deck.text, format=card_format, machine="ieee64")
        assert result.values.problems[0].means[0] == sum(map(float, values)) / 4
        assert warnings_of(result) == []


def test_a_count_too_wide_names_the_flag():
    table = contingency.tabulated(read_sheet(b"a,b,n\nx,p,12345\nx,q,1\ny,p,2\ny,q,3\n"), None, "n", None)
    with pytest.raises(fortemu.DeckError, match=r"--format '\(4I2,2I6\)'"):
        contingency.punch(table, None)
    deck = contingency.punch(table, "(4I2,2I6)").text
    assert fortemu.run("cer", deck, format="(4I2,2I6)").values.counts.tolist() == [[12345, 1], [2, 3]]


def test_a_row_an_observation_equals_a_column_of_counts():
    rows = [f"{hair},{eye},{sex}\n" * count for hair, eye, sex, count in sample_table("haireyecolor")]
    table = contingency.tabulated(read_sheet(f"Hair,Eye,Sex\n{''.join(rows)}".encode()), None, None, None)
    counts = [fortemu.run("cer", deck).values.counts for deck in (contingency.punch(table, None).text, HAIREYE)]
    assert (counts[0] == counts[1]).all()
