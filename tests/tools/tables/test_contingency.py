"""Counts by category: two-way tables, columns of counts, and rows that are not observations."""

import re

import pytest
from small_tables import CORRELATION, COUNTS, COVERS, SOILS, cases, cells

BODY = "dry,30,10,5\ndamp,10,50,20\nwet,4,12,40\n"
SUMMED = "dry,30,10,5,45\ndamp,10,50,20,80\nwet,4,12,40,56\nTotal,44,72,65,181\n"
PLAIN, BOOK = f"soil,grass,sedge,moss\n{BODY}", f"soil,grass,sedge,moss,Total\n{SUMMED}"

TWO_WAY = {
    "a named corner": PLAIN,
    "an empty corner": f",grass,sedge,moss\n{BODY}",
    "no corner": f"grass,sedge,moss\n{BODY}",
    "no corner, and a tab too many": f"grass,sedge,moss,\n{BODY}".replace(",", "\t"),
    "totals": BOOK,
    "no grand total": BOOK.replace(",181", ","),
    "totals with no labels": BOOK.replace("Total", ""),
    "R's addmargins": f"     cover\nsoil,grass,sedge,moss,Sum\n{SUMMED}".replace("Total", "Sum").replace(",", " "),
    "pandas' crosstab": BOOK.replace("Total", "All"),
    "pandas' print": f"cover,grass,sedge,moss\nsoil\n{BODY}".replace(",", "   "),
    "floats": PLAIN.replace("0,", "0.0,"),
    "a pivot table": f"Count of plot,Column Labels,,,\n{BOOK}".replace("Total", "Grand Total"),
    "a spanning head": f",Cover,,,Total\nsoil,grass,sedge,moss,\n{SUMMED}",
    "SPSS": "Count,,,,,\n,,cover,,,Total\n,,grass,sedge,moss,\nsoil,"
    + SUMMED.replace("\nd", "\n,d").replace("\nw", "\n,w").replace("Total", "Total,"),
    "Markdown": "".join(f"| {row} |\n" for row in BOOK.split()).replace(",", " | ").replace("\n", "\n|---|---|\n", 1),
    "Stata": "     |   cover\nsoil | grass sedge moss | Total\n-----+-----\n"
    + re.sub(r"(\w+) (.*) (\d+)", r"\1 | \2 | \3", SUMMED.replace(",", " ")),
    "no corner, totals, and a comma too many": BOOK.removeprefix("soil,").replace("\n", ",\n"),
    "a dated title": f"Field trial, 1998\n{PLAIN}",
    "a book's page": f"TABLE 3. Cover by soil, 1998\n\n{BOOK.replace(',', '   ')}\nSource: invented.\n",
}


@pytest.mark.parametrize("form", TWO_WAY)
def test_two_way_tables(tabled, form):
    counts, said = tabled(TWO_WAY[form], "--table")
    assert counts == COUNTS
    assert "1 = dry, 2 = damp, 3 = wet\n" in said
    assert "1 = grass, 2 = sedge, 3 = moss\n" in said
    assert "warning" not in said


def test_a_two_way_table_is_scaled_and_its_json_has_the_names(scaled):
    result, said = scaled(BOOK.replace("soil", "soil \\ cover"), "--table")
    assert said == "note: the totals are left out\n"
    assert result["variables"] == [{"name": "soil", "levels": SOILS}, {"name": "cover", "levels": COVERS}]
    assert abs(result["values"]["fpm"]["correlations"][0][1]) == pytest.approx(CORRELATION, abs=1e-6)
    assert abs(result["values"]["rte"]["scales"][0][0]) == pytest.approx(1.635563, abs=1e-6)


@pytest.mark.parametrize("form", TWO_WAY)
@pytest.mark.parametrize("line", ["scale -", "punch scaling -"])
def test_without_the_flag_the_refusal_names_it(refused, form, line):
    assert "give --table" in refused(TWO_WAY[form], line)


def test_the_flag_is_named_for_a_table_with_an_unknown_count_but_not_where_it_is_no_way_on(refused):
    assert "give --table" in refused(BOOK.replace("10,50", "NA,50"), "punch scaling -")
    assert "--table" not in refused(cells(), "scale - --count plots")
    assert "--table" not in refused(BOOK, "punch multr - --y reed")


def test_a_table_of_small_counts_might_be_named_observations(tabled):
    assert "give --table" in tabled(",a,b\np,1,2\nq,2,1\nr,1,1\ns,2,2\nt,1,2\n")[1]


def test_a_column_of_percentages_can_be_left_out(refused):
    assert "--columns" in refused("g,a,b,%\nx,1,2,37.5\ny,3,2,62.5\n", "scale - --table")


def test_count_is_no_way_to_read_a_two_way_table(command, refused):
    assert "give --table" in refused(PLAIN, "scale - --count moss")
    assert command("fortemu scale - --table --count moss", PLAIN).returncode == 2


def test_numbered_rows_of_coded_levels_are_no_two_way_table(tabled):
    rows = cases("").replace("dry", "1").replace("damp", "2").replace("wet", "3")
    rows = rows.replace("grass", "1").replace("sedge", "2").replace("moss", "3")
    assert tabled(",a,b\n" + "".join(f"{i},{row}\n" for i, row in enumerate(rows.split())))[0] == COUNTS


def test_labels_of_several_words_between_blanks(tabled):
    counts, said = tabled(BOOK.replace(",", " ").replace("damp", "not so dry"), "--table")
    assert (counts, "2 = not so dry" in said) == (COUNTS, True)
    counts, said = tabled(BOOK.replace(",", "  ").replace("moss", "bog moss"), "--table")
    assert (counts, "3 = bog moss" in said) == (COUNTS, True)


def test_columns_chooses_a_tables_columns(tabled):
    assert tabled(BOOK, "--table --columns moss,grass")[0] == [[5, 30], [20, 10], [40, 4]]


@pytest.mark.parametrize("blank", ["", "-", "\N{EM DASH}"])
def test_a_cell_without_a_number_is_0_unless_it_is_to_be_dropped(tabled, blank):
    content = PLAIN.replace("10,50", f"{blank},50")
    counts, said = tabled(content, "--table")
    assert counts[1] == [0, 50, 20]
    assert "note: 0 is read in 1 cell" in said
    assert tabled(content, "--table --drop-missing")[0] == COUNTS[::2]


def test_a_row_with_an_unknown_count_is_dropped_though_the_totals_hold_it(tabled, refused):
    content = BOOK.replace("10,50", "NA,50")
    assert "--drop-missing" in refused(content, "scale - --table")
    assert tabled(content, "--table --drop-missing")[0] == COUNTS[::2]


def test_thousands_among_counts(tabled, refused):
    assert tabled(PLAIN.replace(",", "  ").replace("30", "1,455"), "--table")[0][0] == [1455, 10, 5]
    assert "--decimal" in refused('a,b,c\nx,"1,000","2,000"\ny,"3,000","5,000"\n', "scale - --table")


def test_labels_that_are_numbers(tabled):
    counts, said = tabled("dose,1,2,3\n1,30,10,5\n2,10,50,20\n3,4,12,40\n", "--table")
    assert (counts, said[:5]) == (COUNTS, "set 1")
    assert "warning: the header is taken for the columns' labels" in tabled(BODY, "--table")[1]
    assert "note: the header is taken" in tabled(f"dose,0,10,50\n{BODY}", "--table")[1]
    assert "warning: column 1 is taken" in tabled("a,b,c\n30,10,5\n10,50,20\n4,12,40\n", "--table")[1]
    assert tabled(f"Field trial, 1998\n{PLAIN}".replace(",grass,sedge,moss", ",1,2,3"), "--table")[0] == COUNTS
    assert tabled(BODY, "--table --no-header")[0] == COUNTS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BOOK.replace("50", "51"), 'row 3: "damp" by "Total" is not the sum|row 5: "Total" by "sedge" is not the sum'),
        ("g,a,b,Total\nx,1,2,3\ny,2,5,8\n", 'row 3: "y" by "Total" is not the sum'),
        (PLAIN.replace("50", "5O"), 'row 3, column 3 (sedge): "5O" is not a number'),
        (PLAIN.replace("50", "27.6"), "row 3, column 3 (sedge): a count must be a whole number"),
        (PLAIN.replace("50", "-5"), "a count must be a whole number"),
        (PLAIN.replace("wet", "dry"), 'rows 2 and 4 are both labelled "dry"'),
        (PLAIN.replace("moss", "grass"), 'columns 2 and 4 are both labelled "grass"'),
        (PLAIN.replace("wet", ""), "row 4 of the table has no label"),
        ("soil,n\ndry,4\nwet,5\n", "2 rows and 1 column of counts"),
    ],
    ids=range(9),
)
def test_tables_that_will_not_do(refused, content, message):
    said = refused(content, "scale - --table")
    assert any(part in said for part in message.split("|"))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (cells("soil,cover,plots"), "plots"),
        (cells("soil,cover,plots").replace("dry,moss,5\n", ""), "plots"),
        (cells("id,soil,cover,plots,rownames", "{i},{soil},{cover},{n}.0,{i}"), "plots"),
        (cells() + "dry,moss,3\n", "Freq"),
    ],
    ids=range(4),
)
def test_a_column_of_counts_that_is_not_used_is_named(command, content, name):
    assert f"{name} is not used; if it holds counts, give --count {name}" in (
        command("fortemu scale - --columns soil,cover", content).stderr
    )


@pytest.mark.parametrize(
    ("header", "row", "flag"),
    [
        ("Obs", "{i}{n}1", "Obs"),
        ("#", "{n}{i}", "'#'"),
        ("", "{n}", "''"),
        ("plots", "{n} 000", "plots"),
        ("plots", "{n}.250", "plots"),
        ("plots", "{n}e+05", "plots"),
        ("plots;year", "{n};1998", "plots"),
    ],
)
def test_counts_are_seen_however_they_are_named_and_spelled(tabled, header, row, flag):
    content = cells(f"soil;cover;{header}", "{soil};{cover};" + row)
    assert f"give --count {flag}\n" in tabled(content, "--columns soil,cover")[1]


def test_measurements_and_numbers_of_rows_are_not_counts(tabled):
    assert "warning" not in tabled(cells("soil,cover,pH", "{soil},{cover},{i}.125"), "--columns soil,cover")[1]
    assert "warning" not in tabled(cells("soil,cover,Obs", "{soil},{cover},{i}"), "--columns soil,cover")[1]
    assert "warning" not in tabled(cells("id,soil,cover", "{n}{i},{soil},{cover}"), "--columns soil,cover")[1]


def test_a_column_of_counts_taken_for_a_category_is_named(tabled):
    assert "plots is taken as a category; if it holds counts, give --count plots" in tabled(cells("a,b,plots"))[1]


def test_counts_are_seen_past_a_variable_that_is_not_used_but_not_in_a_balanced_experiment(tabled):
    twice = cells("soil,cover,site,plots", "{soil},{cover},east,{n}") + cells("", "{soil},{cover},west,{n}")
    assert "give --count plots" in tabled(twice, "--columns soil,cover")[1]
    assert "warning" not in tabled(twice.replace("west", "east"), "--columns soil,cover")[1]


def test_a_two_way_table_with_numbered_rows_might_be_observations(tabled):
    assert "warning: each row is taken for an observation" in tabled(",a,b\n1,30,10\n2,10,50\n3,4,12\n")[1]


def test_observations_may_have_other_whole_numbers(tabled):
    content = "soil,cover,age\n" + "".join(f"{row},{i % 7}\n" for i, row in enumerate(cases("").split()))
    counts, said = tabled(content, "--columns soil,cover")
    assert (counts, said[:5]) == (COUNTS, "set 1")


def test_a_row_whose_levels_occur_nowhere_else_is_named(refused):
    said = refused(cases("Q1,Q2\nHow wet?,What grows?\n"), "scale -")
    assert "the levels of row 2 occur nowhere else" in said
    assert "--skip 1" in said
    assert "row 183 occur nowhere else" in refused(cases() + "Total,181\n", "scale -")


def test_a_level_with_no_observations_is_left_out(tabled):
    counts, said = tabled(PLAIN + "bog,0,0,0\n", "--table")
    assert counts == COUNTS
    assert 'left out: "bog"' in said


def test_counts_taken_for_labels_may_rise_in_part(tabled):
    assert "warning: the header is taken" in tabled("damp,10,50,20\ndry,30,10,5\nwet,4,12,40\n", "--table")[1]


def test_a_rare_level_is_no_lone_row_and_nor_is_every_row(tabled):
    assert tabled(cases() + "bog,moss\n")[0] == [*COUNTS, [0, 0, 1]]
    assert tabled("a,b\nx,p\ny,q\n")[0] == [[1, 0], [0, 1]]


def test_two_equal_levels_are_not_each_others_totals(tabled):
    assert "warning" not in tabled("g,a,b\nx,3,3\ny,5,5\n", "--table")[1]
