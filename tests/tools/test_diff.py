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
