"""One mistake gives one message, which says where it is and what was probably meant."""

import pytest
from fortran_decks import deck, failure, messages, printed, warnings

import fortemu

SHOW = "I = 1 ; WRITE (6,10) I ; 10 "


def the_message(text, **options):
    (message,) = messages(failure(text, **options))
    return message


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        # A letter for a digit, a digit for a letter, a point for a comma
        ("X = 1O.5", 1, 11, "10.5 was probably meant (the letter O in 1O.5 stands for the digit 0)"),
        ("X = O.5", 1, 11, "0.5 was probably meant"),
        ("N = 1OO", 1, 11, "100 was probably meant"),
        ("N = 2I", 1, 11, "or else 2*I"),
        ("GO TO 1O ; 10 STOP", 1, 13, "10 was probably meant"),
        ("DO 1O I = 1, 3 ; 10 CONTINUE", 1, 10, "10 was probably meant"),
        ("DO1OI=1,3 ; 10 CONTINUE", 1, 9, "the label 10 was probably meant"),
        ("DO 5 I = 1, 3 ; 10 STOP ; 20 STOP", 1, 10, "no statement has the label 5 in the main program"),
        ("DO 10 1 = 1, 3 ; 10 CONTINUE", 1, 13, "I was probably meant"),
        ("DIMENSION A(1O) ; A(1) = 1.", 1, 19, "10 was probably meant"),
        ("I = 1 ; WRITE (6,IO) I ; 10 FORMAT (I5)", 2, 16, "the label 10 was probably meant"),
        ("X = 1. ; IF (X.GT.1. .0R. X.LT.0.) STOP", 2, 20, "OR was probably meant"),
        (SHOW + "FORMAT (1X,15)", 3, 18, "I5 was probably meant"),
        (SHOW + "FORMAT (IX,I5)", 3, 15, "1 was probably meant"),
        (SHOW + "FORMAT (I1O)", 3, 16, "10 was probably meant"),
        ("I = 1 ; WRITE (6.10) I ; 10 FORMAT (I5)", 2, 15, "a comma was probably meant"),
        ("N = 3 ; DO 10 I = 1.N ; 10 CONTINUE", 2, 18, "a comma was probably meant"),
        ("DO 10 I = 1.9, 2 ; 10 CONTINUE", 1, 18, "a comma was probably meant"),
        ("DO 10 I = 1, 3.5 ; 10 CONTINUE", 1, 20, "not 3.5"),
        ("K = 1 ; IF (K) 10,2O,10 ; 10 STOP ; 20 STOP", 2, 17, "20 was probably meant"),
        (SHOW + "FORMAT (1X,1O1A1)", 3, 18, "101 was probably meant"),
        (SHOW + "FORMAT (1OI5)", 3, 15, "10 was probably meant"),
        (SHOW + "FORMAT (F5.O)", 3, 16, "5.0 was probably meant"),
        (SHOW + "FORMAT (O5)", 3, 15, "CDC's dialect"),
        (SHOW + "FORMAT (1H0,12HTHE R13 MATRIX)", 3, 19, "write 14H"),
        (SHOW + "FORMAT (1H0,13HTHE R24 MATRIX)", 3, 19, "write 14H"),
        (SHOW + "FORMAT (1H0//(T10,5E20.6)", 3, 31, "lacks its closing"),
        ("X = 1. ; IF(X.GT.1..0R.X.LT.0.) STOP", 2, 18, "OR was probably meant"),
        ("CALL MAT2(1,2) ; END ; SUBROUTINE MAT2IA,IB)", 3, 27, "closes none"),
        ("DIMENSION A1),R(1) ; A(1) = 1.", 1, 19, "closes none"),
        ("GO TO 30 ; 77 STOP", 1, 13, "no statement has the label 30"),
        ("SUBROUTINE S ; RETURN ; CALL S", 3, 7, "END is probably missing"),
        ("X = 1,5", 1, 12, "a point was probably meant"),
        # Keywords
        ("G0 T0 10 ; 10 STOP", 1, 7, "GO TO was probably meant (the digit 0"),
        ("D0 10 I = 1, 3 ; 10 CONTINUE", 1, 7, "DO was probably meant"),
        ("DIMENSON A(10) ; A(1) = 1.", 1, 7, "DIMENSION was probably meant"),
        ("DOUBEL PRECISION D ; D = 1", 1, 7, "DOUBLE PRECISION was probably meant"),
        ("DOUBLE D", 1, 7, "DOUBLE PRECISION was probably meant"),
        ("CALL S ; END ; SUBRUTINE S ; RETURN", 3, 7, "SUBROUTINE was probably meant"),
        ("X = 1. ; IF (X.GT.1.) STPO", 2, 20, "STOP was probably meant"),
        (SHOW + "FROMAT (I5)", 3, 7, "FORMAT was probably meant"),
        ("THIS PROGRAM ADDS", 1, 7, "a comment needs C in column 1"),
        # Literals and formats
        (SHOW + "FORMAT (20H THE ANSWER IS,I4)", 3, 15, "has 14; write 14H"),
        ("DATA K/3HABCD/", 1, 14, '"D" is left over; write 4H'),
        ("CALL S(5HABCD,1) ; END ; SUBROUTINE S(A,I)", 1, 14, "write 4H"),
        (SHOW + "FORMAT (' IT'S ME',I4)", 3, 19, "must be doubled"),
        (SHOW + "FORMAT (' RESULTS)", 3, 15, "never closed"),
        (SHOW + "FORMAT (1H ,1P,E9.2)", 3, 19, "no comma follows a scale factor"),
        (SHOW + "FORMAT (3H I=,I3.2)", 3, 21, "an I field with a point"),
        (SHOW + "FORMAT (6H HELLO, WORLD,I4)", 3, 15, "write 13H"),
        (SHOW + "FORMAT (F10,2)", 3, 18, "a point was probably meant"),
        ("DIMENSION A(3) B(3)", 1, 22, "a comma is probably missing"),
        ("SWAP(A,B)", 1, 7, "run by CALL"),
        ("PRINT (6,10) X", 1, 13, "WRITE (6,10)"),
        ("X = 1. ; IF (X.GT.0.) 10 ; 10 STOP", 2, 20, "GO TO 10"),
        ("DO 10 I = 9, 1, -1 ; 10 CONTINUE", 1, 23, "only counts up"),
        (SHOW + "FORMAT (X,I5)", 3, 15, "write 1X"),
        (SHOW + "FORMAT (F5)", 3, 15, "write F5.0"),
        (SHOW + "FORMAT (1P,E9.2)", 3, 15, "no comma follows a scale factor"),
        (SHOW + "FORMAT (I5,)", 3, 17, "a descriptor is missing"),
        (SHOW + "FORMAT (I3'A')", 3, 17, "a comma is missing"),
        (SHOW + "FORMAT (I3) I4", 3, 19, "follows the parenthesis"),
        # Expressions
        ("X = 1. +", 1, 15, "the statement ends where"),
        ("X = 1. + & ; 2.", 1, 16, "a closing & is Fortran 90"),
        ("X = 1. ; Y = 2X", 2, 12, "a product needs *"),
        ("X = 1. ; Y = X**-1", 2, 14, "X**(-1)"),
        ("X = 1. ; Y = (X + 1.))", 2, 19, "closes none"),
        ("X = 1. ; IF (X = 1.) STOP", 2, 13, ".EQ."),
        ("X = 1. ; IF (X .GT 1.) STOP", 2, 13, "a point on each side"),
        ("X = 1. ; IF (X .G. 1.) STOP", 2, 13, "none of .LT."),
        ("X = 1. \u2212 2.", 1, 14, "U+2212 (minus sign)"),
        ("X = " + "(" * 41 + "1." + ")" * 41, 1, 51, "more than 40 deep"),
        ("DO 10 I = 0, 3 ; 10 CONTINUE", 1, 17, "a positive constant, not 0"),
        ("X = 1. ; PRINT 1, (X + 1.)*2. ; 1 FORMAT (F5.1)", 2, 17, "takes no expressions"),
        ("X = 1. ; IF (X.GT.0.) DO 10 I = 1, 2 ; 10 CONTINUE", 2, 20, "not a DO"),
        # Labels
        ("I = 1 ; WRITE (6,10) I ; FORMAT (I5)", 2, 16, "the FORMAT on line 3 lacks a label"),
        ("GO TO 10 ; 10 FORMAT (I5)", 1, 13, "is a FORMAT's"),
        ("PRINT 10 ; 10 STOP", 1, 13, "is not a FORMAT's"),
        ("10 DO 10 I = 1, 3", 1, 10, "must come after its DO"),
        ("GO TO 20 ; 10 GO TO 10", 1, 13, "no statement has the label 20"),
        ("GO TO 20 ; GO TO 20 ; 10 STOP", 1, 13, "nothing refers to 10"),
        ("DO 10 I = 1, 3 ; DO 20 J = 1, 3 ; 10 CONTINUE ; 20 CONTINUE", 2, 10, "crossed"),
        ("10 X = 1. ; DO 10 I = 1, 3", 2, 10, "must come after its DO"),
        ("DO 10 I = 1, 3 ; 10 IF (I.EQ.2) GO TO 10", 2, 7, "add a CONTINUE"),
        ("X = 1. ; END ; Y = 2.", 3, 7, "there is a main program already"),
    ],
)
def test_a_mistake(text, line, column, words):
    message = the_message(text)
    assert message.startswith(f"line {line}, column {column}: ")
    assert words in message
    assert message.count("probably meant") == ("probably meant" in words or "nothing refers" in words or "2*I" in words)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (
            "X = 1. ; IF (X.GT.0.) THEN ; Y = 1. ; ELSE IF (X.LT.0.) THEN ; Y = 2. ; ELSE ; END IF",
            "IF ... THEN is FORTRAN 77",
        ),
        ("DO I = 1, 3 ; X = I ; END DO", "END DO"),
        ("PARAMETER (N=3) ; DIMENSION A(N) ; A(1) = 1.", "PARAMETER is FORTRAN 77"),
        ("DIMENSION A(0:3) ; A(1) = 1.", "a lower bound is FORTRAN 77"),
        ("IMPLICIT DOUBLE PRECISION (A-H) ; A = 2 ; B = DSQRT(A)", "write IMPLICIT REAL*8"),
        ("CHARACTER*8 S ; S = 'A'", "CHARACTER is FORTRAN 77"),
        ("READ (5,*) X", "READ * is FORTRAN 77; a FORMAT is needed, as in READ (5,10) X"),
        ("I = 1 ; WRITE (6,'(I5)') I", "a format in the statement is FORTRAN 77"),
        ("X = 1. ; IF (X > 1.) STOP", "Fortran 90"),
        ("X = 1. ! ONE", "a comment that begins with !"),
        ("DIMENSION A(3) ; DATA (A(I),I=1,3)/3*0./", "an implied DO in DATA"),
        ("X = F(1.) ; END ; REAL*8 FUNCTION F(X) ; F = X", "REAL FUNCTION F*8"),
        ("REAL*16 Q", "no REAL*16"),
        ("DEFINE FILE 2(10,20,U,K)", "direct access"),
        ("READ (2'5) X", "direct access"),
        ("ENCODE (10,1,A) X", "ENCODE is CDC's dialect"),
        ("DATA (X=1.)", "CDC's dialect"),
        ("I = J = 1", "CDC's dialect"),
        ("PROGRAM P(INPUT,OUTPUT)", "CDC's dialect"),
        ("PRINT 1 ; 1 FORMAT (* TEXT*)", "CDC's dialect"),
    ],
)
def test_another_fortran_is_refused_by_name(text, name):
    assert name in the_message(text)


@pytest.mark.parametrize(
    ("cards", "line", "column", "words"),
    [
        (["      X = 1. +", "    1 2."], 2, 5, "needs a mark in column 6"),
        (["      X = 1. +", "      1 2."], 2, 7, "needs a mark in column 6"),
        (["      X = 1.", "      + 2."], 2, 6, "needs a mark in column 6"),
        (["      X = 1. +", "      AB*2."], 2, 6, "needs a mark in column 6"),
        (["      X = 1.", "      )2."], 2, 7, "closes none"),
        (["      X = 1.", "    * + 2."], 2, 5, "belongs in column 6"),
        (["      GO TO 10", "      10 STOP"], 2, 7, "belongs in columns 1-5"),
        (["      GO TO 10", "    10 STOP"], 1, 13, "its last digit is in column 6"),
        (["      GO TO 25", "    25 STOP"], 2, 6, '"5" in column 6'),
        (["      Y = 1.", "      X = Y", "     STOP"], 3, 6, '"S" in column 6'),
        (["      X = 1.", "   IF (X.GT.1.) STOP"], 2, 4, "begins in column 7"),
        (["      GO TO 10", "10 STOP"], 2, 4, "begins in column 7"),
        (["      GO TO 30", "+   30 STOP"], 2, 1, "begins in column 7"),
        (["      X = 1.", "GO   TO 10", "   10 STOP"], 2, 1, "columns 1-5 are for the label"),
        (["      GO TO" + " " * 59 + "200", "  200 STOP"], 1, 71, 'ends at column 72, so "0" is lost'),
        (["      CONTINUE", "     K=4"], 2, 6, '"K" in column 6'),
        (["      REAL A", "     INTEGER B"], 2, 6, '"I" in column 6'),
        (
            ["      X=1.", "     Y=2.", "     Z=3."],
            2,
            6,
            "in column 6 makes this card continue the one before, as do 1 more",
        ),
        ([" C COMMENT"], 1, 2, "its C in column 1"),
        (["X = 1.", "Y = 2.", "Z = 3.", "STOP"], 1, 1, "3 more cards begin too early"),
        (["      X = 1." + " " * 57 + "+  2."], 1, 73, '"2." is lost'),
        (["      X = 1.", *["     1 + 1."] * 20], 21, 6, "at most 19 continuation cards"),
    ],
)
def test_the_wrong_columns(cards, line, column, words):
    message = the_message("\n".join([*cards, "      END\n"]), as_typed=True)
    assert message.startswith(f"line {line}, column {column}: ")
    assert words in message
    assert message.count("column 72") <= 1
    assert "continue the one before" not in message or "column 6" in words


def test_the_carets_cover_what_is_wrong():
    assert failure("N = 3 ; DO 10 I = 1, N - 1 ; 10 CONTINUE").columns == (20, 24)


def test_all_the_errors_come_at_once_in_order_each_under_its_card():
    error = failure("GO TO 99 ; X = SQRT(2) ; Y = (1. ; CALL NOSUCH")
    assert str(error).startswith("4 errors in the source\n")
    assert [message[:6] for message in messages(error)] == ["line 1", "line 2", "line 3", "line 4"]
    assert "\n        Y = (1.\n            ^\n" in str(error)
    assert (error.card, error.columns) == (1, (13, 14))


def test_a_mistake_on_a_continuation_card_is_shown_there():
    error = failure("      CALL EXIT('A B C',\nC\n     1  2X)\n      END\n", as_typed=True)
    assert messages(error)[0].startswith("line 3, column 10")


def test_data_after_the_source_are_one_mistake():
    (message,) = messages(failure(deck("X = 1.") + "TITLE\n  0.1  0.2\n  0.3  0.4\n", as_typed=True))
    assert message.startswith("line 3, column 1: these cards follow the last END")


def test_errors_stop_at_a_hundred():
    error = failure("X = ) ; " * 500)
    assert (len(messages(error)), str(error)[:15]) == (100, "over 100 errors")


def test_what_only_looks_like_a_hollerith_or_a_real():
    text = "REAL*8 H ; INTEGER*2 H2 ; DO 10 H2 = 1, 2 ; 10 IF (1.EQ.H2) H = 1.E1 ; PRINT 1, H ; 1 FORMAT (F5.1)"
    assert printed(text) == ["10.0"]


def test_precedence():
    text = "I = -2**2 ; J = 2**3**2 ; K = 8/2*2 - 1 - 1 ; PRINT 1, I, J, K ; 1 FORMAT (3I5)"
    assert printed(text) == ["-4", "512", "6"]


def test_a_broken_declaration_draws_no_warning_of_types():
    assert failure("CALL S(1.D0) ; END ; SUBROUTINE S(X) ; IMPLICIT DOUBLE PRECISION (X) ; X = 1").notes == ()


def test_a_dollar_begins_a_name_and_not_a_label():
    assert printed("$10 = 2. ; CALL S($10) ; END ; SUBROUTINE S(X) ; PRINT 1, X ; 1 FORMAT (F4.1)") == ["2.0"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("DO 10 I = 1 ; 10 CONTINUE", "DO10I"),
        (SHOW + "FORMAT (17H THE ANSWER IS,I4)", "17H takes in I4"),
        ("IF (1.EQ.1) THEN X = 2.", "THEN here is only the start of a name"),
        ("DATA X = 1. ; Y = X", "DATA X/1./"),
        (
            "DO 10 I = 1, 3 ; DO 10 I = 1, 3 ; 10 CONTINUE ; DO 20 I = 1, 3 ; 20 CONTINUE",
            "line 2, column 13: I is already",
        ),
        (SHOW + "FORMAT (1HO,I4)", "column 17: the letter O is no carriage control; the digit 0"),
    ],
)
def test_good_fortran_that_was_not_meant(text, words):
    (warning,) = warnings(text)
    assert words in warning


def test_what_only_looks_like_a_slip():
    text = "DO2DT = 1.5 ; PRINT 1, DO2DT, DO2DT ; 1 FORMAT (6H A1,A2,6H I1,I2,2F5.1)"
    assert printed(text) == ["A1,A2", "I1,I2", "1.5", "1.5"]
    assert fortemu.run_fortran("      IF (1.EQ.1)\n     ASTOP 3\n      END\n").status == 3


def test_a_comment_is_doubted_only_if_it_reads_as_a_statement_of_this_program():
    comments = ["C     X = 2.", "C = COST OF AN ITEM", "CALL THE DOCTOR", "COMMON SENSE", "C=====", "C       = 2.*X"]
    comments += ["C = SPEED OF SOUND (FT/SEC)", "C = X * X IS FORMED HERE", "C = COST"]
    assert fortemu.run_fortran("\n".join([*comments, deck("X = 1. ; C = X")])).notes == ()
    for card in ("C = 2.*X", "CALL S(X)", "COMMON X, W", "CALL EXIT"):
        (note,) = fortemu.run_fortran("\n".join([card, deck("X = 1. ; C = X ; END ; SUBROUTINE S(Y)")])).notes
        assert "line 1, column 1: the C in column 1" in note
