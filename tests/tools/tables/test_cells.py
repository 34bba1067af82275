"""Numbers, levels and missing values."""

import pytest
from small_tables import COUNTS, SLOPE, cases, cells, points


@pytest.mark.parametrize("mark", ["", "NA", "?", ".", "NaN", "<NA>", "#N/A", "#DIV/0!", "#NULL!", "None", "*", "-"])
def test_a_missing_number_is_refused_or_dropped(fitted, refused, mark):
    content = points() + f"{mark},3\n5,{mark}\n"
    said = refused(content)
    assert "row 11, column 1 (y)" in said
    assert "--drop-missing" in said
    note = "note: --drop-missing leaves out 2 rows of 11 (rows 11 and 12)\n"
    assert fitted(content, "--y y --drop-missing") == (SLOPE, note)


def test_only_the_columns_that_are_used_count(fitted):
    assert fitted(points("y,x,z", "{y},{x},NA"), "--y y --columns x --drop-missing") == (SLOPE, "")


def test_drop_missing_drops_no_mistake_and_not_everything(refused):
    assert '"1O" is not a number' in refused(points() + "1O,3\n", "punch multr - --y y --drop-missing")
    assert "missing in z" in refused(points("y,x,z", "{y},{x},NA"), "punch multr - --y y --drop-missing")


@pytest.mark.parametrize("line", ["canvar - --group g", "iterim - --group g", "g03adf - --x x --y y --weight g"])
def test_every_punch_drops_missing_values(command, line):
    content = points("y,x,g", "{y},{x},1").replace("1\n", "2\n", 4)
    whole = command(f"fortemu punch {line}", content).stdout
    assert command(f"fortemu punch {line} --drop-missing", content + "1,2,NA\n1,,1\n").stdout == whole != ""


def test_missing_levels_and_counts(tabled, refused):
    assert tabled(cases() + "NA,moss\ndry,\n", "--drop-missing")[0] == COUNTS
    assert tabled(cells() + "dry,moss,NA\n", "--count Freq --drop-missing")[0] == COUNTS
    assert "the cell is empty; --drop-missing" in refused(cases() + "dry,\n", "scale -")


@pytest.mark.parametrize("levels", [("None", "some", "all"), ("-", "+", "++"), ("Na", "K", "Ca"), (".5", "5", "50")])
def test_true_levels_are_neither_dropped_nor_doubted(tabled, levels):
    content = cases()
    for soil, level in zip(("dry", "damp", "wet"), levels):
        content = content.replace(soil, level)
    counts, said = tabled(content, "--drop-missing")
    assert counts == COUNTS
    assert said.startswith("set 1")


@pytest.mark.parametrize("pair", [("Male", "MALE"), ("1", "1.0"), ("1", "01"), ("0,5", "0.50"), ("no", "no.")])
def test_levels_typed_two_ways_draw_a_warning(tabled, pair):
    content = cases().replace("damp", f'"{pair[0]}"').replace("wet", f'"{pair[1]}"')
    assert 'warning: in soil, "{}" and "{}" are counted apart'.format(*pair) in tabled(content)[1]


@pytest.mark.parametrize("mark", ["NA", "#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "(blank)", "-"])
def test_a_missing_mark_as_a_level_draws_a_warning(tabled, mark):
    assert f'warning: in soil, "{mark}" is counted as a level' in tabled(cases().replace("wet", mark))[1]


def test_levels_that_are_numbers_are_sorted(tabled):
    counts, said = tabled(cases().replace("dry", "10").replace("damp", "9").replace("wet", "-1"))
    assert counts == COUNTS[::-1]
    assert "1 = -1, 2 = 9, 3 = 10" in said


@pytest.mark.parametrize(
    ("row", "flags", "slope"),
    [
        ("{y};{x},0", "", SLOPE),
        ("{y};{x}·0", "", SLOPE),
        ("{y};\N{MINUS SIGN}{x}", "", -SLOPE),
        ("{y};0.{x}D+01", "", SLOPE),
        ("{y} 000;{x}'000", "", SLOPE),
        ("{y};{x}.000", "--decimal point", SLOPE),
        ("{y};{x}.000", "--decimal comma", SLOPE / 1000),
        ("{y},0;{x}.000", "", SLOPE / 1000),
    ],
)
def test_ways_to_spell_a_number(fitted, row, flags, slope):
    assert fitted(points("y;x", row), f"--y y {flags}") == (pytest.approx(slope), "")


def test_a_number_that_reads_two_ways_names_the_flag(refused):
    for content in (points("y;x", "{y};{x}.000"), points("y,x", '{y},"{x},000"')):
        assert "--decimal point or --decimal comma" in refused(content)
    assert 'with "." as the decimal mark' in refused(points("y;x", "{y}.5;{x}") + "1,5;2\n")


def test_a_code_for_missing_draws_a_warning(fitted):
    assert "warning: in x, -999 is read as a number" in fitted(points() + "3,-999\n")[1]
    assert fitted(points() + "3,-999\n3,-700\n")[1] == ""


def test_control_characters_do_not_reach_the_terminal(tabled):
    assert "1 = d?[2Jry" in tabled(cases().replace("dry", "d\x1b[2Jry"))[1]


def test_a_number_too_long_for_a_card(refused):
    assert "that fits a card" in refused(points() + f"1.{'1' * 69},3\n")


def test_the_cell_blamed_is_the_one_with_the_rarer_decimal_mark(refused):
    assert "row 11, column 1" in refused(points("y;x", "{y},5;{x}") + "1.5;2\n")
    assert "row 2, column 1" in refused(points("y;x", "{y},5;{x}").replace("2,5;1", "1.5;1"))


def test_beside_semicolons_a_count_with_a_comma_is_in_doubt(refused):
    assert "--decimal" in refused(cells().replace(",", ";").replace("30", "1,455"), "scale - --count Freq")


def test_each_doubt_about_a_column_is_told(tabled):
    said = tabled(cases() + "DRY,moss\n#NULL!,moss\n")[1]
    assert said.count("warning: in soil") == 2


@pytest.mark.parametrize("mark", ["#WERT!", "#¡VALOR!", "#NOM?", "#NV", "#SPILL!", "n.d."])
def test_marks_for_missing_in_other_languages(fitted, tabled, mark):
    assert fitted(points() + f"{mark},3\n", "--y y --drop-missing")[0] == SLOPE
    assert f'"{mark}" is counted as a level' in tabled(cases() + f"{mark},moss\n")[1]
