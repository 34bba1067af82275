"""`fortemu diff`, and the comparison behind `fortemu compare`."""

import pytest

import fortemu
from fortemu.tools.listings.compare import Comparison


@pytest.mark.parametrize(
    ("first", "second", "units"),
    [
        ("0.123E 03", "0.125E 03", 2),
        ("0.100000E 01", "0.999970E 00", 3),
        ("0.123E-03", "0.124E-03", 1),
        ("4.54568677885-012", "4.54568677889-012", 4),
        (" -0.0001", "  0.0001", 2),
        ("  0.0   ", "  0.0003", 3),
        ("10.1012.34", "10.1012.39", 5),
    ],
)
def test_units_in_the_last_place(first, second, units):
    assert fortemu.diff(first, second, units=units) == []
    assert len(fortemu.diff(first, second, units=units - 0.5)) == len(fortemu.diff(first, second)) == 1


@pytest.mark.parametrize(("first", "second"), [("N = 12", "N = 13"), ("A 1.0", "B 1.0"), ("1.0", "***"), ("1.0", "")])
def test_integers_and_words_get_no_tolerance(first, second):
    assert len(fortemu.diff(first, second, units=1000)) == 1


def test_exact_means_exact():
    assert "line ends" in fortemu.diff("A\n", "A\r\n")[0].reason
    assert fortemu.diff("A\n", "A") != []
    assert fortemu.diff("A\n", b"A\r\n", units=0) == []


NOISE = " GRADIENT   0.0            0.476837E-06\n", " GRADIENT  -0.339146E-08  -0.404104E-09\n"


def test_abs_passes_noise_near_zero_where_units_cannot():
    assert len(fortemu.diff(*NOISE, units=1000)) == 1
    assert fortemu.diff(*NOISE, abs=1e-6) == []
    assert "4.77241E-07 in value" in fortemu.diff(*NOISE, abs=1e-7)[0].reason


def test_either_tolerance_is_enough():
    first, second = "0.1E-08 0.123E 03", "0.9E-07 0.124E 03"
    passes = [fortemu.diff(first, second, **given) == [] for given in ({"abs": 1e-6}, {"units": 1})]
    assert passes == [False, False]
    assert fortemu.diff(first, second, abs=1e-6, units=1) == []


def test_abs_is_inclusive_and_spares_integers():
    assert fortemu.diff("0.000001", "0.000002", abs=1e-6) == []
    assert fortemu.diff("N = 12", "N = 13", abs=5) != []


@pytest.mark.parametrize("given", [{"abs": -1}, {"abs": float("nan")}, {"abs": "1e-6"}, {"units": "2"}, {"units": -1}])
def test_a_bad_tolerance(given):
    with pytest.raises(fortemu.OptionError, match="must be a number"):
        fortemu.diff("1.0", "1.0", **given)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-16", "UTF-16"),
        ("utf-16-be", "UTF-16-BE"),
        ("utf-32", "UTF-32"),
        ("utf-8-sig", "UTF-8 with a byte-order mark"),
        ("cp1252", "Windows-1252"),
        ("cp037", "EBCDIC"),
    ],
)
def test_another_encoding_is_named_once(encoding, name):
    text = "RAMDÉN 1970\nX = 1.5\nY = 2.5\n"
    copy = text.replace("\n", "\r\n").encode(encoding)
    [found] = fortemu.diff(text.encode(), copy)
    assert f"the encodings differ: the first listing is UTF-8, and the second {name}." in found.reason
    assert fortemu.diff(text, copy, units=0) == []


def test_the_text_is_still_compared_in_other_encodings():
    first, second = "A\nX = 1.5\n", "A\nX = 1.6\n".encode("utf-16")
    assert [each.second for each in fortemu.diff(first, second)] == ["A", "X = 1.6"]
    assert [each.second for each in fortemu.diff(first.encode("utf-16"), second)] == ["X = 1.6"]
    assert len(fortemu.diff(second, "\ufeffA\nX = 1.6\n".encode("utf-16-be"))) == 1


def test_one_damaged_byte_is_shown_where_it_is():
    assert [each.file_line for each in fortemu.diff(b"A\nB\n", b"A\n\xc2\n")] == [2]


@pytest.mark.parametrize("name", ["no/such.txt", "no/such", "old listing.lst", r"C:\RUNS\OLD.TXT", "HERE"])
def test_a_file_name_is_not_taken_for_a_listing(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "HERE").write_text("")
    with pytest.raises(fortemu.OptionError, match="pass Path"):
        fortemu.diff(name, name)


def test_a_wrong_type_is_an_option_error():
    with pytest.raises(fortemu.OptionError, match="second must be a Path"):
        fortemu.diff("A", ["A"])


def test_the_command_takes_abs(command, tmp_path):
    (tmp_path / "a").write_text(NOISE[0])
    assert [command(f"fortemu diff a - --abs {x}", NOISE[1]).returncode for x in ("1e-6", "1e-7")] == [0, 1]
    assert "Only one listing" in command("fortemu diff - -", NOISE[1]).stderr


@pytest.mark.parametrize(("throw", "space", "column"), [("\f", "", 8), ("1", " ", 9)])
def test_page_line_and_column(throw, space, column, tmp_path):
    listing = f"{throw}ONE\n{throw}TWO\n{space}X = 1.25\n"
    (tmp_path / "a").write_text(listing)
    [found] = fortemu.diff(tmp_path / "a", listing.replace("25", "26"))
    assert (found.page, found.line, found.column, found.file_line) == (2, 2, column, 3)


def test_an_extra_line_does_not_upset_the_rest():
    [found] = fortemu.diff("A 1.0\nB 2.0\n", "A 1.0\nEXTRA\nB 2.0\n")
    assert (found.first, found.second) == (None, "EXTRA")


def test_compare_marks_the_digits_and_counts_by_value():
    comparison = Comparison(("old", "new"), "T 1.50 3.999989\n", "T 1.50 4.000000\n")
    assert list(comparison.differing_lines(colour=False)) == [
        "page 1, line 1\nold |T 1.50 3.999989\nnew |T 1.50 4.000000\n    |       ^ ^^^^^^\n"
    ]
    assert "1 of the 2 reals" in comparison.summary()
    assert comparison.summary().split()[-2:] == ["5", "1"]
