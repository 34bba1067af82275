"""Finding the header, doing without one, and choosing columns."""

import pytest
from small_tables import COUNTS, SLOPE, cases, cells, points
from support import ROOT

import fortemu

BLANKS = "Field trial, 1998\nYield by dose\n\n" + points("   y    x", "   {y}    {x}")
NO_HEADER = "1.5,2.0,north\n2.5,1.0,north\n3.0,4.5,north\n2.0,3.5,north\n"
NO_HEADER += "7.0,8.5,south\n8.5,6.0,south\n9.0,9.5,south\n6.5,7.0,south\n"


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (BLANKS, 4),
        ("Yield by dose\n" + points(), 2),
        ("Yield\n" + points(), 2),
        ("Trial, plot 3, 1998\n" + points(), 2),
        ("Field trial, 1998\n" + points("plot,y,x", "p{i},{y},{x}"), 2),
        (",Measured,,,Other\n" + points("plot,y,x,a,b", "p{i},{y},{x},0,0"), 2),
        ("Field trial, spring\n\n" + points(), 3),
        ("Title,Trial,\nYear,1998,\n" + points("plot,y,x", "p{i},{y},{x}"), 3),
        ("# made by hand, 1998\n# kg, cm\n" + points("# y,x"), 3),
    ],
    ids=range(9),
)
def test_text_above_the_header_is_skipped_with_a_note(fitted, content, row):
    note = f"note: row {row} is the header; what is above it is skipped\n"
    assert fitted(content, "--y y --columns x") == (SLOPE, note)
    assert fitted(content, f"--y y --columns x --skip {row - 1}") == (SLOPE, "")


def test_a_title_as_wide_as_the_table_needs_skip(fitted, refused):
    content = 'Field trial, "1998\n' + points()
    assert fitted(content, "--y y --skip 1") == (SLOPE, "")
    assert "If the header is row 2, give --skip 1" in refused(content.replace('"', ""))
    assert "row 6, column 2" in refused(content.replace("8,7", "8,x"), "punch multr - --y y --skip 1")
    assert "--skip 11 leaves nothing" in refused(content, "punch multr - --y y --skip 11")


@pytest.mark.parametrize("header", ["# y x", "Data: y x"])
def test_a_word_before_the_names(fitted, header):
    assert fitted(points(header, "{y} {x}")) == (SLOPE, "")


@pytest.mark.parametrize("footer", ["Source: a trial, 1998", "* weighed twice", "(9 rows)", "Made up for tests,"])
def test_text_below_the_table_is_skipped_with_a_note(fitted, footer):
    assert fitted(f"{points()}\n{footer}\n") == (SLOPE, "note: the text below the table, in row 12, is skipped\n")


def test_a_last_row_is_no_footnote_because_it_is_incomplete_or_starts_with_a_mark(fitted, refused):
    assert fitted(points("plot,y,x", "#{i},{y},{x}"), "--y y --columns x") == (SLOPE, "")
    assert "the cell is empty" in refused("a,b\nnot at all,x\nno,y\nnot at all,\n", "scale -")


@pytest.mark.parametrize("name", ["", "rownames", "row.names", "Unnamed: 0", "...1"])
@pytest.mark.parametrize("label", ["{i}", "plot {i}"])
def test_row_names_are_left_out_with_a_note(fitted, name, label):
    slope, said = fitted(points(f"{name},y,x", label + ",{y},{x}"))
    assert (slope, said[:26]) == (SLOPE, "note: column 1 is left out")


def test_row_names_are_used_if_asked_for(fitted):
    assert fitted(points("rownames,y,x", "{i},{y},{x}"), "--y y --columns rownames,x") == (0.97491, "")


@pytest.mark.parametrize("name", ["id", "Obs", "patient_id", "PassengerId", "X"])
def test_a_column_that_numbers_the_rows_draws_a_warning(fitted, name):
    assert f"warning: {name} is taken for a variable" in fitted(points(f"{name},y,z", "{i},{y},{x}"))[1]
    assert fitted(points(f"z,y,{name}", "{x},{y},{i}").replace(",9\n", ",1\n"))[1] == ""


@pytest.mark.parametrize("content", [points("X,y", "{i},{y}"), points("acid,y", "{i},{y}")])
def test_a_true_variable_may_run_from_1(fitted, content):
    assert fitted(content)[1] == ""


@pytest.mark.parametrize("delimiter", "\t,; ")
@pytest.mark.parametrize("label", ['"plot {i}"', '"{i}"'])
@pytest.mark.parametrize("title", ["", "A trial\n"])
def test_a_header_one_name_short_names_columns_2_on(fitted, delimiter, label, title):
    content = points(f'"y"{delimiter}"x"', delimiter.join((label, "{y}", "{x}")))
    slope, said = fitted(title + content)
    assert slope == SLOPE
    assert "warning" not in said


def test_a_short_header_is_not_lost_for_an_odd_first_row(fitted, refused):
    content = points("y,x,z", "p{i},{y},{x},0")
    assert 'row 2, column 2 (y): "2?" is not a number' in refused(content.replace("p1,2", "p1,2?"))
    assert fitted(content.replace(",0", ",", 3), "--y y --columns x") == (SLOPE, "")


def test_a_short_header_above_categories(tabled):
    rows = cases("").splitlines()
    assert tabled("soil,cover\n" + "".join(f"{i},{row}\n" for i, row in enumerate(rows)))[0] == COUNTS


def test_which_name_a_short_header_lacks_may_be_in_doubt(fitted):
    for content in (points("y,x,", "p{i},{y},{x}"), points("y,x", "p,{y},{x}")):
        slope, said = fitted(content)
        assert slope == SLOPE
        assert "warning: the header is one name short" in said
    assert fitted(points("y,x,", "{y},{x},{i}")) == (SLOPE, "note: column 3 is left out, since it has no name\n")
    assert fitted(points("y,x", "{y},{x},")) == (SLOPE, "")


def test_no_header_numbers_the_columns(command, fitted):
    deck = command("fortemu punch canvar - --no-header --group 3", NO_HEADER)
    assert "warning" not in deck.stderr
    assert fortemu.run("canvar", deck.stdout).values.jobs[0].wilks_lambda == pytest.approx(0.07731, abs=1e-5)
    assert fitted(points(""), "--no-header --y 1") == (SLOPE, "")
    assert fitted(BLANKS, "--skip 4 --no-header --y 1 --columns 2") == (SLOPE, "")
    for title in ("Yield\n", "Yield,,\n"):
        assert fitted(title + points("", "{y},{x},"), "--no-header --y 1")[0] == SLOPE
    assert "1 row of 10" in fitted("3,\n" + points(""), "--no-header --y 1 --drop-missing")[1]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (NO_HEADER, "punch canvar - --group north"),
        (NO_HEADER, "punch canvar - --group 3"),
        (NO_HEADER.replace("1.5", "?"), "punch canvar - --group north"),
        (points(""), "punch multr - --y 2"),
        (points("0,1"), "punch multr - --y 0"),
        (cases(""), "scale -"),
        ("dry,moss\n" + cases("").replace("dry,moss\n", ""), "scale -"),
        (cells().partition("\n")[2], "scale - --count 30"),
        (points("id,y,x", "{i},{y},{x}"), "punch multr - --y 2"),
    ],
    ids=range(9),
)
def test_a_header_that_may_be_data_names_the_flag(command, content, line):
    assert "--no-header" in command(f"fortemu {line}", content).stderr


def test_a_header_may_hold_a_number_or_a_level_if_it_also_has_a_word_above_numbers(fitted, tabled):
    assert fitted(points("y,1998")) == (SLOPE, "")
    assert "warning" not in tabled(cells("dry,cover,Freq"), "--count Freq")[1]


def test_no_header_on_a_file_that_has_one(command):
    said = command("fortemu punch scaling - --no-header --columns 1,2", cells()).stderr
    assert "row 1 has words above numbers" in said


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (points() * 2, "", "row 11 repeats the header"),
        (points(""), "", "row 1 should name the columns"),
        ("y,x\n", "", "no rows below the header"),
        (points("y,x\nkg,cm"), "", "if row 2 is a second header"),
        (points("y,x,x", "{y},{x},{i}"), "", '2 columns are called "x"'),
        (points(), "--columns x,X", '"x" is used twice'),
        (points(), "--columns x,y", '"y" is used twice'),
        (points(""), "--no-header", "the columns are called 1 to 2"),
    ],
    ids=range(8),
)
def test_headers_that_will_not_do(refused, content, flags, message):
    assert message in refused(content, f"punch multr - --y y {flags}")


@pytest.mark.parametrize("line", ["punch multr - --y c0", "punch canvar - --group c0", "scale -"])
def test_the_caps_are_checked_before_the_cells(refused, line):
    wide = "".join(",".join(f"{letter}{j}" for j in range(5000)) + "\n" for letter in "cde")
    assert "99" in refused(wide, line).replace("5000", "99")
    assert "not a number" not in refused(wide, line)


def test_too_many_rows_are_refused_before_their_numbers_are_read(refused):
    assert "10000 items, but iterim" in refused("g,x\n" + "a,x\nb,1\n" * 5000, "punch iterim - --group g")


CLEAN = {
    "caithness.csv": "scaling --table",
    "haireyecolor.csv": "scaling --count Freq",
    "iris.csv": "canvar --group Species",
    "lifecyclesavings.csv": "g03adf --x pop15,pop75 --y sr,dpi,ddpi",
    "longley.csv": "multr --y y",
}


@pytest.mark.parametrize("name", sorted(path.name for path in (ROOT / "decks/data").glob("*.csv")))
def test_the_samples_draw_no_warning(command, name):
    done = command(f"fortemu punch {CLEAN[name]} data/{name}")
    assert done.returncode == 0
    assert "warning" not in done.stderr


def test_a_word_among_numbers_is_no_name_if_it_recurs(tabled):
    content = "".join(f"{bags},{side},{n}\n" for n, bags in enumerate(["1 or 2", *"3456789"], 1) for side in "ab")
    assert "--no-header" in tabled(content, "--count 1")[1]


def test_years_beside_an_empty_corner_are_only_doubted(fitted):
    slope, said = fitted(points(",1990,2000", "p{i},{y},{x}"), "--y 1990")
    assert (slope, "--no-header" in said) == (SLOPE, True)


def test_one_name_of_several_may_also_be_a_level(tabled):
    content = "dry,cover,plot\n" + "".join(f"{row},p{i % 2}\n" for i, row in enumerate(cases("").split()))
    assert "warning" not in tabled(content)[1]


def test_a_name_may_hold_a_comma_or_differ_only_in_case(fitted):
    assert fitted(points('y,"dose, mg"'), "--y y --columns 'dose, mg'") == (SLOPE, "")
    assert fitted(points("y,Y")) == (SLOPE, "")


def test_one_word_among_numbers_does_not_make_a_header(command):
    rows = "1.5,2.0,<5,north\n" + NO_HEADER.replace(",n", ",7,n").replace(",s", ",9,s")
    assert "--no-header" in command("fortemu punch canvar - --group north --columns 1.5,2.0", rows).stderr


def test_years_may_name_columns(fitted):
    assert fitted(points("y,2019,2020", "{y},{i},{x}"), "--y y --columns 2020") == (SLOPE, "")


def test_a_header_taken_for_data_is_named(refused):
    assert "leave out --no-header, or give --skip 1 too" in refused(cases(), "scale - --no-header")
