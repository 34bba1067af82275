"""A bad deck is refused with its card, its columns and the cause."""

import pytest
from made_decks import canvar_deck, clusters
from support import refusal, with_card

from fortemu import DeckError, sample_deck

DECKS = {
    "cer": sample_deck("scaling/caith"),
    "iterim": sample_deck("iterim/sample"),
    "canvar": sample_deck("canvar/iris"),
    "multr": sample_deck("multr/small"),
    "g03adf": sample_deck("g03adf/example"),
}
CONTROL = DECKS["iterim"].splitlines()[2]

# program, the card to replace, its new text; then the card, columns and words of the message
CASES = [
    ("cer", 2, " 1 1 1 1\t326", 2, (9, 9), "a tab"),
    ("cer", 2, " 1 1 1 1 326  38 241 110   3".ljust(80) + "XY", 2, (81, 82), "past column 80"),
    ("cer", 1, "2 2 1 1 1 2", 1, (1, 2), "seems shifted"),
    ("cer", 3, " 2 1 1 1 688 116 584 188 4", 3, (25, 28), "collapsed"),
    ("cer", 5, None, 5, (1, 80), "levels 4 1 1 1 of sets 1, 3, 4 and 5) is missing"),
    ("cer", 3, " 1 1 1 1   1   2   3   4   5", 3, (1, 8), "repeat card 2"),
    ("cer", 3, " 5 1 1 1   1   2   3   4   5", 3, (1, 2), "level 5 is out of range"),
    ("cer", 3, " 2 1 1 1  -1   2   3   4   5", 3, (9, 12), "must be at least 0"),
    ("cer", 3, " 2 1 1 112345   2   3   4   5", 3, (29, 29), "--format"),
    ("cer", 6, " 4 1 1 1   1   2   3   4   5", 6, (1, 28), "the table was complete"),
    ("cer", 1, " 4 5 1 1 1 1", 1, (11, 12), "must be at least 2"),
    ("cer", 1, " 4 5 2 1 1 2", 1, (5, 6), "an absent set has one level"),
    ("cer", 1, " 4 5 1     2", 1, (7, 8), "an absent set has one level"),
    ("cer", 1, " 4 6 1 1 1 2", 1, (3, 4), "limit is 5; --redimension"),
    ("iterim", 4, "  6  8  5  9  8", 4, (1, 15), "add up to 36"),
    ("iterim", 4, " 14  0  5  9  7", 4, (4, 6), "subset 2 is empty"),
    ("iterim", 3, "  301" + CONTROL[5:], 3, (1, 5), "limit is 300; --redimension"),
    ("iterim", 3, "   35   31" + CONTROL[10:], 3, (6, 10), "limit is 30; --redimension"),
    ("iterim", 3, "   35    4   26" + CONTROL[15:], 3, (11, 15), "limit is 25; --redimension"),
    ("iterim", 3, "   35    4    1" + CONTROL[15:], 3, (11, 15), "a classification needs two"),
    ("iterim", 3, CONTROL[:60], 3, (61, 65), "no component is kept"),
    ("iterim", 3, CONTROL[:70], 3, (71, 80), "needs a percentage"),
    ("iterim", 3, "    8    4    5    5", 3, (6, 10), "can bear 3 at most"),
    ("iterim", 5, None, 5, (1, 36), 'must begin with "("'),
    ("iterim", 5, "(A4,A2,6X,4I6)", 5, (1, 14), "needs an F or E field"),
    ("iterim", 5, "(A4,A2,6X,4F6.0", 5, (15, 15), 'closing ")"'),
    ("iterim", 5, "(A4,A2,6X,4Q6.0)", 5, (11, 16), "is not a descriptor"),
    ("iterim", 5, "(A4,A2,6X,4F30.0)", 5, (1, 17), "past the card's 80"),
    ("iterim", 6, "S- 2        000101OOOO92000142000049", 6, (19, 24), "a letter typed for 0"),
    ("iterim", 6, "S- 2 000101000092000142000049 X", 6, (31, 36), '"X" is not a digit'),
    ("iterim", 6, None, 11, (13, 18), "is not a digit"),
    ("iterim", 1, "    2", 46, (1, 80), "job 2 is missing"),
    ("multr", 12, None, 12, (1, 80), "selection card 1 of 1 is missing"),
    ("multr", 12, " 0 3 2 1 4", 12, (9, 10), "the problem has 3 variables"),
    ("multr", 12, " 0 3 2 1 3", 12, (9, 10), "cannot be a predictor"),
    ("multr", 12, " 0 3 0", 12, (5, 6), "must be at least 1"),
    ("multr", 12, " 0 310 1 2", 12, (5, 6), "need at least 11 observations"),
    ("multr", 1, "SMALL    1041 1", 1, (12, 13), "limit is 40; --redimension"),
    ("multr", 1, "SMALL     1 3 1", 1, (7, 11), "must be at least 2"),
    ("multr", 2, " 46.6 92 96.2", 2, (7, 12), "seems shifted"),
    ("multr", 2, "  46,6    92  96,2", 2, (1, 6), "decimal mark is a point"),
    ("multr", 2, "  1E99    92  96.2", 2, (1, 6), "too large for s360"),
    ("canvar", 4, "    001", 4, (1, 5), "must be at least 1"),
    ("canvar", 3, "  4 11", 3, (4, 5), "must be at least 2"),
    ("canvar", 3, "  4311", 3, (4, 5), "limit is 30; --redimension"),
    ("canvar", 4, " 130101", 4, (1, 5), "limit is 1300; --redimension"),
    ("canvar", 7, "  5.1  3.5  l.4  0.2", 7, (11, 15), "a letter typed for 1"),
    ("g03adf", 3, " 8O.0 58.4 14.0 21.0", 3, (2, 5), "a letter typed for 0"),
    ("g03adf", 3, " 80.0 14.0 21.0", 4, (2, 5), "is a value missing"),
    ("g03adf", 12, None, 12, (1, 80), "ISZ"),
]


@pytest.mark.parametrize(("program", "replaced", "text", "card", "columns", "cause"), CASES)
def test_card_columns_and_cause(program, replaced, text, card, columns, cause):
    error = refusal(program, with_card(DECKS[program], replaced, text))
    assert isinstance(error, DeckError)
    assert cause in str(error)
    assert (error.card, error.columns) == (card, columns)
    assert str(error).startswith(f"card {card}, columns {columns[0]}-{columns[1]}")


def test_the_whole_message():
    assert str(refusal("cer", " 2 2 1 1 1 2\n 1 1 1 1  1O  25\n")) == (
        'card 2, columns 9-12 (cell frequency, I4): "O" is not a digit (a letter typed for 0?)\n'
        "  ....+....1....+....2\n"
        "   1 1 1 1  1O  25\n"
        "             ^"
    )


@pytest.mark.parametrize("program", DECKS)
@pytest.mark.parametrize("deck", ["", "\n  \n"])
def test_empty_input(program, deck):
    assert "the input is empty" in str(refusal(program, deck))


@pytest.mark.parametrize("program", DECKS)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_csv_points_to_punch(program, delimiter):
    assert "fortemu punch" in str(refusal(program, sample_deck("data/iris.csv").replace(",", delimiter)))


@pytest.mark.parametrize(("program", "owner"), [(a, b) for a in DECKS for b in DECKS if a != b])
def test_another_programs_deck(program, owner):
    assert f"looks like a deck for {owner}" in str(refusal(program, DECKS[owner]))


def test_logarithm_of_a_value_that_is_not_positive():
    groups = clusters(3, 5, 2)
    groups[0, 1, 1] = 0
    error = refusal("canvar", canvar_deck(groups, logarithms=True))
    assert (error.card, error.columns) == (8, (7, 12))
    assert "0 is not positive" in str(error)


def test_a_format_that_would_unroll_for_ever():
    error = refusal("iterim", with_card(DECKS["iterim"], 5, "(99(99(99(99(F4.0)))))"))
    assert "over 20000 fields" in str(error)
    assert "over 20000 fields" in str(refusal("multr", DECKS["multr"], format="(99(99(99(99(F4.0)))))"))


def test_a_bad_deck_is_refused_before_anything_is_printed():
    assert refusal("iterim", with_card(DECKS["iterim"], 44, "S-35        00004800008400012500001X")).listing == ""
