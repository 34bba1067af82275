"""Cards that FORTRAN reads in silence, but probably not as they were meant; and the short cuts for plain ones."""

import random

import pytest
from made_decks import canvar_deck, canvar_matrix_deck, clusters, iterim_deck, multr_deck, table_deck, wide_multr_deck
from support import refusal, warnings_of, with_card

import fortemu
from fortemu import machines
from fortemu.notes import Notes
from fortemu.units.card_reader import CardReader
from fortemu.units.list_reader import ListReader
from fortemu.units.reader import Reader, integers, reals

LINE = [[2, 1], [1, 2], [4, 3], [8, 7], [6, 8], [9, 9], [4, 4], [2, 5], [7, 6]]
GROUPS = clusters(3, 6, 3)


def slope(result):
    return round(result.values.problems[0].selections[0].coefficients[0], 5)


def test_a_card_that_ends_early():
    whole, short = (fortemu.run("multr", deck) for deck in (multr_deck(LINE), with_card(multr_deck(LINE), 7, "     9")))
    assert (slope(whole), warnings_of(whole)) == (0.9, [])
    assert slope(short) == 0.26667
    assert warnings_of(short) == [
        "multr: warning: card 7, columns 7-12 (variable 2, F6.0): the card ends before this field, so it reads as 0; "
        "other cards fill it"
    ]


@pytest.mark.parametrize(
    ("program", "deck", "card", "text", "columns"),
    [
        ("iterim", iterim_deck(GROUPS), 6, "000000  1000        1000", "13-18"),
        ("canvar", canvar_deck(GROUPS), 7, "  1000        1000", "7-12"),
    ],
    ids=["iterim", "canvar"],
)
def test_a_blank_in_mid_card_even_on_the_first_card(program, deck, card, text, columns):
    warning = warnings_of(fortemu.run(program, with_card(deck, card, text)))[0]
    assert f"card {card}, columns {columns} (variable 2, F6.0): this field is blank" in warning


def test_a_blank_in_a_matrix():
    [warning] = warnings_of(fortemu.run("canvar", canvar_matrix_deck([[5, ""], [0, 3]], [[9, 1], [1, 8]])))
    assert "card 9, columns 14-26 (variable 2, F13.0): the card ends before this field" in warning


def test_blanks_that_are_ordinary():
    assert not warnings_of(fortemu.run("cer", table_deck([[5, 1, 2], [1, 4, 3]]).replace("   1   2\n", "       2\n")))
    unused = multr_deck([[*row, ""] for row in LINE], predictors=[2])
    assert not warnings_of(fortemu.run("multr", multr_deck(GROUPS[0]) + unused + multr_deck(GROUPS[0])))


@pytest.mark.parametrize(
    ("text", "where"), [("(A4A2,10F6.0)", "column 4"), ("(A4A2,F6.0F6.0,F6.0)", "columns 4 and 11")]
)
def test_a_format_card_that_lacks_a_comma(text, where):
    result, plain = (
        fortemu.run("iterim", deck) for deck in (with_card(iterim_deck(GROUPS), 5, text), iterim_deck(GROUPS))
    )
    assert f"card 5: the format lacks a comma before {where}." in warnings_of(result)[0]
    assert result.values.jobs[0].iterations[0].wilks_lambda == plain.values.jobs[0].iterations[0].wilks_lambda


def test_a_format_on_multrs_control_card_serves_that_problem_alone():
    problems = fortemu.run("multr", wide_multr_deck(LINE) + multr_deck(LINE)).values.problems
    assert [round(problem.selections[0].coefficients[0], 5) for problem in problems] == [0.9, 0.9]
    overruled = with_card(multr_deck(LINE), 1, "TEST      9 2 1 FORMAT (2F9.0)")
    assert slope(fortemu.run("multr", overruled, format="(2F6.0)")) == 0.9


@pytest.mark.parametrize("remark", ["(2F3.0)", " OLD FORMAT (2F3.0)", "FORMAT AS BEFORE", "FORMAT (SEE FIG 2)"])
def test_any_other_remark_there_is_ignored(remark):
    assert slope(fortemu.run("multr", with_card(multr_deck(LINE), 1, f"TEST      9 2 1{remark}"))) == 0.9


def test_a_bad_format_there_is_refused():
    error = refusal("multr", with_card(multr_deck(LINE), 1, "TEST      9 2 1 FORMAT (2I6)"))
    assert (error.card, error.columns) == (1, (24, 28))


def outcome_of(read, cards, machine):
    notes = Notes("test")
    reader = CardReader(cards, machines.machine(machine), notes)
    try:
        return read(reader, notes), reader.position, notes.lines()
    except fortemu.DeckError as error:
        return str(error)


def test_the_short_cut_for_digits_changes_nothing():
    def by(read):
        return lambda cards, _: vars(read(cards, "(I2,2I5)", integers("a", "b", "c"), "a card")) | {"_reader": None}

    rng = random.Random(1)
    for _ in range(400):
        card = "".join(
            rng.choices("0123456789  -", [2] * 10 + [2, 2, 0.3], k=rng.choice([11, 12, 12, 12, 13]))
        ).rstrip()
        assert outcome_of(by(CardReader.read), [card], "ibm1130") == outcome_of(by(Reader.read), [card], "ibm1130")


def test_the_short_cut_for_lists_changes_nothing():
    def slowly(cards, notes):
        return ListReader(cards, notes).read_list(reals("x", 4), "a row").floats

    def quickly(cards, notes):
        return ListReader(cards, notes).read_plain_reals(4) or slowly(cards, notes)

    rng = random.Random(1)
    words = ["1", "-2.5", "+.5", "3.", "1e2", "7,"] * 5 + ["1E99", "1E-99", "2*3", ",", "/", "x", ".", "1-2", "1D1"]
    for _ in range(400):
        cards = [" ".join(rng.choices(words, k=rng.choice([1, 2, 2, 4, 4]))) for _ in range(3)]
        assert outcome_of(quickly, cards, "s360") == outcome_of(slowly, cards, "s360")
