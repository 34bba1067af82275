"""Lines into cells: encodings, delimiters, blanks and quotation marks."""

import csv
import io

import pytest
from small_tables import SLOPE, points

import fortemu

IRIS = fortemu.sample_deck("data/iris.csv")


def rewritten(change=str, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([map(change, row.split(",")) for row in IRIS.splitlines()])
    return text.getvalue()


def with_commas(cell):
    return cell.replace(".", ",") if cell[0].isdigit() else cell


SAVED = {
    "UTF-8 mark": IRIS.encode("utf-8-sig"),
    "UTF-16 and tabs": rewritten(delimiter="\t").encode("utf-16"),
    "Windows-1252": IRIS.replace("Sepal", "Sépale").encode("cp1252"),
    "semicolons and decimal commas": rewritten(with_commas, delimiter=";"),
    "quoted decimal commas": rewritten(with_commas),
    "blanks and decimal commas": rewritten(with_commas, delimiter=" "),
    "quotes": rewritten(quoting=csv.QUOTE_ALL),
    "a declared delimiter": "sep=:\n" + rewritten(delimiter=":"),
    "a title": "Anderson's irises,,,,\n\n" + IRIS,
    "empty rows": IRIS.replace("\n", "\n,,,,\n", 30) + "\n\n",
    "stray spaces": rewritten(lambda cell: f" {cell}  "),
    "R's row names": "".join(f'"{n or ""}",{row}\n' for n, row in enumerate(IRIS.splitlines())),
}


@pytest.mark.parametrize("way", SAVED)
def test_csv_as_spreadsheets_save_it(command, way):
    plain, saved = (command("fortemu punch canvar - --group Species", content) for content in (IRIS, SAVED[way]))
    assert saved.stdout == plain.stdout != ""
    assert "warning" not in saved.stderr


@pytest.mark.parametrize(
    "content",
    [
        points("   y    x", "   {y}    {x}"),
        points('"y" "x" "who"', '{y} {x} "a \\"b\\", c"'),
        points("y x\twho", '{y}   {x}\t"a car"'),
        points("y\tx", "{y}\t{x}").replace("4\t3", "4\t\t3"),
        points("the plot  y  x", "plot number {i}  {y}  {x}"),
        points("| y | x |\n|---|:---:|", "| {y} | {x} |"),
        points("y  x\n-----", "{y}  {x}") + "=====\n",
        points("y\tx\twhere", "{y}\t{x}\tby the pond"),
        points("y,x,where", "{y},{x},by the pond"),
        points("y,x,size", '{y},{x},5" pipe'),
        points("y,x,remark", '{y},{x},"one line,\nand another"'),
        points("y,x,address", '{y},{x},"Elm Road\nLeeds, Yorkshire, England"'),
        points("remark,y,x", '"one line\nand another",{y},{x}'),
    ],
    ids=range(13),
)
def test_other_ways_of_parting_cells(fitted, content):
    assert fitted(content, "--y y --columns x") == (SLOPE, "")


REMARKS = points("y,x,remark", "{y},{x},ok")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (REMARKS.replace("8,7,ok", '8,7,"weighed twice'), "row 5: a quotation mark opens here, and is never closed"),
        (REMARKS.replace("8,7,ok", '8,7,"wet').replace(",", ";"), "row 5: a quotation mark opens"),
        (REMARKS.replace("7,6,ok", '7,6,"last'), "row 10: a quotation mark opens"),
        (REMARKS.replace("8,7,ok", '8,7,"a').replace("4,4,ok", '4,4,5" pipe'), "not closed until row 8"),
        (REMARKS.replace("8,7,ok", '8,7,"').replace("6,8,ok", '6,8,"'), "row 5: a quotation mark opens"),
        ('y,x\nno,yes\nno,"no\nno,yes\nyes,no"\nno,no\n', "row 3: a quotation mark opens"),
        (REMARKS.replace("8,7,ok", '8,7,"a') + "1,2,ok\n" * 20_000, "row 5 cannot be read"),
        (points("y x", "{y} {x}").replace("8 7", "7"), "row 5 has 1 cells, but the header has 2; blanks part"),
        (points().replace("8,7", "8,7,1"), "row 5 has 3 cells, but the header has 2"),
        (points("y,x", "{y},5,{x},5"), "row 2 has 4 cells, but the header has 2"),
        ("", "no table found"),
        ("y\n1\n2\n", "no table found"),
        (b"PK\x03\x04\x14\0\0\0\x08\0\0", "not a text file"),
    ],
    ids=range(13),
)
def test_what_cannot_be_split(refused, content, message):
    assert message in refused(content, "punch multr - --y y --columns x")


def test_a_ragged_row_does_not_make_blanks_the_delimiter(refused):
    content = points("the plot,y,x", "plot {i},{y},{x}").replace(",8,7", ",8,7,1")
    assert "row 5 has 4 cells" in refused(content, "punch multr - --y y --columns x")


def test_rows_keep_their_numbers_past_skipped_lines(refused):
    content = "A trial\n" + points("y x", "{y} {x}").replace("8 7", "8 seven")
    assert "row 6, column 2" in refused(content, "punch multr - --y y --skip 1")


def test_wide_gaps_do_not_hide_a_short_row(refused):
    content = points("plot  y x", "p{i}  {y} {x}").replace("8 7", "7")
    assert "row 5 has 2 cells, but the header has 3" in refused(content)


def test_semicolons_win_a_tie_with_decimal_commas(fitted):
    assert fitted(points("", "{y};{x},0"), "--no-header --y 1") == (SLOPE, "")


def test_a_guessed_encoding_is_told(fitted):
    assert "Windows-1252" in fitted(points("y,é").encode("cp1252"))[1]


def test_a_small_file_cannot_ask_for_any_number_of_cells(refused):
    content = ",".join(f"c{j}" for j in range(5000)) + "\n" + "1,2\n" * 4001
    assert "past the cap of 20,000,000 cells" in refused(content, "punch multr - --y c0 --columns c1")


@pytest.mark.parametrize("odd_line", ["6,8", "# weighed again", "6,8,ok\nand so on"])
def test_an_odd_line_does_not_hide_the_rows_between_two_stray_quotation_marks(refused, odd_line):
    content = REMARKS.replace("8,7,ok", '8,7,"wet').replace("6,8,ok", odd_line).replace("2,5,ok", '2,5,"dry"')
    assert "row 5: a quotation mark opens here" in refused(content, "punch multr - --y y --columns x")


def test_a_short_row_may_open_the_quotation_mark(refused):
    content = points("plot,y,x,remark", "p{i},{y},{x},ok").replace("p4,8,7,ok", '"p4,8,7').replace("p7", '"p7"')
    assert "row 5: a quotation mark opens here" in refused(content, "punch multr - --y y --columns x")


def test_a_remark_of_several_lines_may_hold_numbers(fitted):
    content = REMARKS.replace("8,7,ok", '8,7,"see pages\n3, 4, 5\nof the\nfield book"')
    assert fitted(content, "--y y --columns x") == (SLOPE, "")


def test_a_header_between_blanks_above_rows_that_hold_a_tab_too(fitted):
    assert fitted(points("y x car", '{y}   {x}\t"ford {i}"'), "--y y --columns x") == (SLOPE, "")
