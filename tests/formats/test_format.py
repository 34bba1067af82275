"""Format control, against IBM's library."""

import random
from contextlib import suppress

import pytest
from support import card_reader, vectors

from fortemu.formats.layout import layout
from fortemu.formats.parser import FormatError, parse
from fortemu.formats.writer import write
from fortemu.machines import machine
from fortemu.units.printer import page_text
from fortemu.units.reader import reals

S360 = machine("s360")


def test_writing_vectors():
    for text, count, records in vectors("s360", "format_write"):
        if "P" not in text:
            assert write(S360, text, [S360.array(list(range(1, int(count) + 1)))]) == records.split("|"), text


def test_reading_vectors():
    cards = ["".join(str((3 * r + c) % 9 + 1) for c in range(1, 400)) for r in range(1, 150)]
    for text, count, consumed, values in vectors("s360", "format_read"):
        reader = card_reader(cards, machine("ieee64"))
        got = reader.read(text, reals("x", int(count)), "a card").floats
        assert reader.position == int(consumed), text
        assert got == pytest.approx([float(value) for value in values.split() if value != "-"], abs=0.051, rel=1e-6), (
            text
        )


@pytest.mark.parametrize(
    ("text", "items", "expected"),
    [
        ("(1H1/////T5,2HAB)", [], "1|||||    AB"),
        ("(10H0 D.F. =  I3)", [7], "0 D.F. =    7"),
        ("(1X,I2,2X3HJTH)", [7], "  7  JTH"),
        ("(1X,'N='I2)", [7], " N= 7"),
        ("(X,1 2I2)  SEQ00010", [1, 2], "  1 2"),
        ("(1H0,T4,6HABCDEF//T4,2HXY)", [], "0  ABCDEF||   XY"),
        ("(//(1X,T5,2I3))", [1, 2, 3], "||      1  2|      3"),
        ("(9H A,(B)/'*,I2)", [7], " A,(B)/'* 7"),
        ("(1X,T10,I2,T3,I2)", [7, 8], "   8      7"),
        ("(1X,I2,2(1X,I1),2H Z)", [1, 2, 3, 4, 5], "  1 2 3 Z| 4 5 Z"),
        ("(1X,I3,I3,I3)", [0, -99, -100], "   0-99***"),
        ("(1X,A4,A2)", ["ABCD", "EFGH"], " ABCDEF"),
    ],
)
def test_what_fortranformat_alone_gets_wrong(text, items, expected):
    assert write(S360, text, items) == expected.split("|")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "must begin"),
        ("2F3.0", "must begin"),
        ("(2F3.0", "lacks its closing"),
        ("(9HAB,I2)", "lacks its closing"),
        ("(I2,3/,I2)", "does not allow"),
        ("(I2,7,I3)", "does not allow"),
        ("(0F3.0)", "does not allow"),
        ("(F0.0)", "does not allow"),
        ("(4Q6.0)", "not a descriptor"),
        ("(F999999999.0)", "wider than"),
        ("(99(99(99(99(F4.0)))))", "over 20000 fields"),
        ("(" * 30 + "F4.0" + ")" * 30, "nested groups"),
    ],
)
def test_bad_formats(text, cause):
    with pytest.raises(FormatError, match=cause):
        parse(text)


@pytest.mark.parametrize("text", ["(I2,(1X))", "()", "(/)"])
def test_a_format_that_can_never_finish_its_list_is_refused(text):
    with pytest.raises(FormatError, match="none to repeat"):
        write(S360, text, [1, 2])


def test_random_formats_are_walked_or_refused():
    rng, walked = random.Random(4), 0
    pieces = [*"(),/ 0123X'-", "F4.1", "E9.2", "G5", "I2", "A4", "2H", "T3", "1P", "0P", "2(", "''", "3X", "é"]
    for _ in range(20_000):
        with suppress(FormatError):
            records = list(layout(f"({''.join(rng.choices(pieces, k=rng.randint(0, 7)))})", 3))
            assert sum(field.kind != "H" for record in records for field in record) == 3
            walked += 1
    assert walked > 1000


def test_the_page_obeys_carriage_control():
    assert page_text(["1A", "0B", "-C  F", "+ DE", "", "*G"]) == "\fA\n\nB\n\n\nCDEF\n\nG\n"
    assert page_text(["1TOP", "0TWO", "-A  C", "+ BXX", " NEXT", ""]) == "\fTOP\n\nTWO\n\n\nABXC\nNEXT\n\n"


@pytest.mark.parametrize(
    ("text", "columns"),
    [("(A4A2,2F8.2)", (4,)), ("(F8.2F8.2 I1)", (6, 11)), ("(2HAB3XI2/I2,'A'I3,1PE9.2)", ()), ("(I3'A')", (4,))],
)
def test_the_commas_that_ibm_needed(text, columns):
    assert parse(text).missing_commas == columns
