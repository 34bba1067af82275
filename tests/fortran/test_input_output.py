"""Records, units and tapes."""

import pytest
from fortran_decks import failure, printed, run, warnings
from support import said

from fortemu.fortran import limits


def test_a_field_that_does_not_fit_begins_a_new_record_and_a_literal_is_split():
    result = run("I = 12 ; PUNCH 1, I, I ; PUNCH 2 ; 1 FORMAT (I79,I2) ; 2 FORMAT (78X,'ABCD')")
    assert result.punch.splitlines() == [" " * 77 + "12", "12", " " * 78 + "AB", "CD"]
    assert said(result).count("IHC212I") == 2
    assert [len(run(f"PRINT 1 ; 1 FORMAT (T{n},'A')").listing.splitlines()) for n in (133, 134)] == [1, 2]


def test_a_field_may_end_in_the_last_column():
    assert run("I = 12 ; PUNCH 1, I ; 1 FORMAT (I80)", strict=True).punch == " " * 78 + "12\n"


def test_an_item_of_another_type_is_taken_by_its_bits():
    text = "LOGICAL L ; INTEGER*2 H ; L = .TRUE. ; X = 1. ; H = 1 ; PRINT 1, L, X, H ; 1 FORMAT (I2,I11,L2)"
    assert run(text).listing.split() == ["1", str(0x41100000), "F"]


def test_reading_past_the_card_skips_the_rest_of_the_list():
    result = run("J = 9 ; READ 1, I, J ; PRINT 2, I, J ; 1 FORMAT (I1,T80,I2) ; 2 FORMAT (2I2)", "5\n")
    assert result.listing == " 5 9\n"
    assert "past column 80 of data card 1" in said(result)


@pytest.mark.parametrize(
    ("text", "cards", "words"),
    [
        (
            "READ 1, X ; 1 FORMAT (2X,F5.1)",
            "  1,5\n",
            'data card 1, column 4: "," cannot stand in the F5.1 field for X',
        ),
        ("READ 1, X ; 1 FORMAT (E9.1)", "1.E5\n", "too large for X"),
        ("READ 1, X ; 1 FORMAT (I3)", "  0\n", "X is REAL, but its field is I3"),
        ("READ 1, X ; 1 FORMAT (A1)", "\u2192\n", "not in EBCDIC"),
        ("READ 1, X ; 1 FORMAT (F1.0)", "1" * 81 + "\n", "the rest of data card 1"),
        ("I = 1 ; PRINT 1, I ; 1 FORMAT (' A')", "", "FORMAT 1 has no field for I"),
        ("DIMENSION F(3) ; DATA F/'(1X,Q2)'/ ; PRINT F", "", "IHC211I"),
        ("DIMENSION F(3) ; DATA F/'(I2I2)'/ ; PRINT F", "", "lacks a comma"),
        ("WRITE (1) ; REWIND 1 ; READ (1) X", "", "IHC213I"),
        ("NAMELIST /N/ I ; READ (5,N)", " &N J=1 &END\n", "names J"),
        ("DIMENSION I(2) ; NAMELIST /N/ I ; READ (5,N)", " &N I(3)=1 &END\n", "IHC224I"),
        ("NAMELIST /N/ I ; READ (5,N)", " &N I=3 , &END\n", "so I takes 30"),
        ("NAMELIST /N/ X ; READ (5,N)", " &N X=3.E1 , &END\n", "so X takes 3.E10"),
        ("DO 2 K = 1, 12 ; 2 READ 1, I ; 1 FORMAT (1X)", "\n" * 24, "FORMAT 1 has no field for I"),
        ("NAMELIST /N/ I ; READ (5,N)", " &N I=99999999*3 &END\n", "more values than I holds"),
    ],
)
def test_a_warning(text, cards, words):
    (warning,) = warnings(text, cards)
    assert words in warning


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("READ (1,1) X", "--unit 1=reader"),
        ("READ (5,1) X", "there is no data card 1"),
        ("WRITE (1,1) ; READ (1,1) X", "is a REWIND missing?"),
        ("NAMELIST /N/ X ; READ (5,N)", 'it seeks "&N "'),
        ("READ (6,1) X", "unit 6 is the printer"),
        ("WRITE (5,1)", "unit 5 is the reader"),
        ("WRITE (6)", "needs a format"),
        ("WRITE (1) ; REWIND 1 ; READ (1,1) X", "is unformatted"),
        ("K = 0 ; REWIND K", "there is no unit 0"),
        ("DIMENSION A(1) ; PRINT 1, A(K(1)) ; 1 FORMAT (F5.1) ; END ; FUNCTION K(I) ; PRINT 1", "IHC904I"),
        ("2 PRINT 1 ; GO TO 2", "limit of 50 lines"),
        ("2 PUNCH 1 ; GO TO 2", "limit of 50 lines"),
        ("DIMENSION A(1000000) ; 2 WRITE (1) A ; GO TO 2", "the tapes are full"),
    ],
)
def test_a_stop(text, words):
    assert words in str(failure(text + " ; 1 FORMAT (F5.1)", lines=50))


def test_the_caps_on_records_and_items(monkeypatch):
    monkeypatch.setattr(limits, "TAPE_RECORDS", 100)
    monkeypatch.setattr(limits, "LIST_ITEMS", 1000)
    assert "the tapes are full" in str(failure("1 END FILE 1 ; GO TO 1"))
    assert "1,000 items" in str(failure("X = 1. ; 1 WRITE (1) X ; REWIND 1 ; GO TO 1"))


def test_exactly_so_many_lines_may_be_printed():
    text = "DO 1 I = 1, 3 ; 1 PRINT 2, I ; 2 FORMAT (I2)"
    assert printed(text, lines=3) == ["1", "2", "3"]
    assert failure(text, lines=2).listing == "1\n2\n"


def test_notes_of_what_the_page_does_not_show():
    assert '"M" is not printed' in said(run("PRINT 1 ; 1 FORMAT ('MEAN')"))
    assert "I does not fit in I2" in said(run("I = 100 ; PRINT 1, I ; 1 FORMAT (1X,I2)"))
    assert "--unit 3=printer" in said(run("WRITE (3,1) ; 1 FORMAT (' HI')"))


def test_units_may_be_assigned():
    text = "READ (1,1) I ; WRITE (5) I ; REWIND 5 ; READ (5) J ; WRITE (3,1) J ; 1 FORMAT (I3)"
    assert printed(text, "  7\n", units={1: "reader", 3: "printer", 5: "tape"}) == ["7"]


def test_a_write_wipes_out_what_follows_and_a_file_mark_is_a_record_to_backspace():
    text = """DO 1 I = 1, 5 ; 1 WRITE (1) I ; BACKSPACE 1 ; BACKSPACE 1 ; BACKSPACE 1 ; WRITE (1) I ; END FILE 1
        BACKSPACE 1 ; WRITE (1) I ; END FILE 1 ; WRITE (1) I ; REWIND 1 ; BACKSPACE 1
        2 READ (1,END=3) J ; PRINT 4, J ; GO TO 2 ; 3 READ (1) J ; J = -J ; PRINT 4, J ; 4 FORMAT (I3)"""
    assert printed(text) == ["1", "2", "5", "5", "-5"]


@pytest.mark.parametrize("machine", ["s360", "ieee32"])
def test_arrays_of_every_type_come_back_from_a_record_and_are_copies(machine):
    text = """REAL*8 D(2), E(2) ; LOGICAL*1 L(4), M(4) ; INTEGER*2 H(3), G(3) ; DIMENSION U(2)
        DATA D/1.D0,2.D0/, L/T,F,T,T/, H/1,-2,3/ ; WRITE (1) U, L, D, H ; L(1) = .FALSE. ; H(1) = 0 ; REWIND 1
        READ (1) U, M, E, G ; PRINT 1, E, M, G ; 1 FORMAT (2F4.1,4L2,3I3)"""
    assert printed(text, machine=machine) == ["1.0", "2.0", "T", "F", "T", "T", "1", "-2", "3"]


def test_reading_into_a_literal_changes_a_format_in_an_array_too():
    text = "DIMENSION F(3) ; DATA F/'(4HABCD)'/ ; READ F ; PRINT F ; READ 1 ; PRINT 1 ; 1 FORMAT (' XX',' YY')"
    assert printed(text, " NEW\n O' K'\n") == ["NEW", "O'", "K'"]


def test_namelist_input_in_its_rarer_forms():
    text = (
        "DIMENSION K(2,2), T(2) ; NAMELIST /N/ K, T ; DATA K/4*9/ ; READ (5,N) ; PRINT 1, K, T ; 1 FORMAT (4I2,1X,2A4)"
    )
    assert printed(text, " &NOT K=1 &END\nX$N K(2,1)=1,,\nX 3\nX, T=6HA,B'CD $\n") == ["9", "1", "0", "3", "A,B'CD"]


def test_only_the_format_is_read_from_an_array_in_common(monkeypatch):
    monkeypatch.setattr(limits, "LIST_ITEMS", 20)
    assert printed("COMMON F(3), A(3000) ; READ 1, F ; PRINT F ; 1 FORMAT (3A4)", "(3H ):,1H))\n") == ["):)"]


@pytest.mark.parametrize("machine", ["ieee32", "ibm1130"])
def test_a_real_may_lie_across_words_where_its_bits_are_not_known(machine):
    start = "INTEGER*2 H ; H = 1 ; X = 1.5 ; WRITE (1) H, X ; REWIND 1 ; "
    assert printed(start + "READ (1) H, Y ; PRINT 1, H, Y ; 1 FORMAT (I2,F4.1)", machine=machine) == ["1", "1.5"]
    assert "except on System/360" in str(failure(start + "READ (1) Y", machine=machine))


def test_a_literal_fills_an_integer_array_on_the_1130_too():
    text = "CALL S('ABCDEF') ; END ; SUBROUTINE S(K) ; DIMENSION K(3) ; PRINT 1, K ; 1 FORMAT (1X,3A2)"
    assert printed(text, machine="ibm1130") == ["ABCDEF"]


def test_an_empty_literal_in_a_namelist_is_blanks():
    text = "NAMELIST /N/ T ; DATA T/'FULL'/ ; READ (5,N) ; PRINT 1, T ; 1 FORMAT (' (',A4,')')"
    assert run(text, " &N T='' &END\n").listing == " (    )\n"


def test_the_1130s_own_ways_with_records():
    options = {"machine": "ibm1130"}
    assert run("I = 1 ; WRITE (3,1) I ; 1 FORMAT (I3/I3)", **options).listing == "  1\n"
    assert run("I = 1 ; WRITE (6,1) I ; 1 FORMAT (I3/I3)").listing == "  1\n\n"
    assert run("WRITE (3,1) ; 1 FORMAT (' AB',T2,1X,'C')", **options).listing == " AC\n"
    assert printed("READ (2,1) I ; WRITE (3,1) I ; READ (2,1) I ; STOP 1 ; 1 FORMAT (I5)", " 12.7\n", **options) == [
        "12"
    ]
