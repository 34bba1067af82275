"""Names, types, linking, storage and DATA."""

import pytest
from fortran_decks import failure, messages, printed, run, warnings
from support import said


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("DIMENSION A(N) ; A(1) = 1. ; DATA A/1.,2./", 1, "its bound must be a number"),
        ("DIMENSION A(3) ; DIMENSION A(4)", 2, "already has its bounds"),
        ("DIMENSION A(1,1,1,1,1,1,1,1)", 1, "at most 7 bounds"),
        ("REAL I ; INTEGER I", 2, "already REAL"),
        ("COMMON X, X", 1, "already in COMMON"),
        ("X = 1. ; IMPLICIT INTEGER (X)", 2, "IMPLICIT must come before"),
        ("DIMENSION A(3) ; A(1,2) = 1. ; A(2,2) = 1.", 2, "takes 1 subscript, but has 2"),
        ("DIMENSION A(3) ; X = A", 2, "but has none"),
        ("DIMENSION A(3) ; A(0) = 1.", 2, "there is no A(0)"),
        ("A(1) = 1. ; DIMENSION A(3)", 1, "before its declaration on line 2"),
        ("DIMENSION TABLE(3) ; X = 1. ; TABEL(1) = 1.", 3, "TABLE was probably meant"),
        ("X = AL0G(2.) ; Y = AL0G(3.)", 1, "ALOG was probably meant"),
        ("CALL SWOP ; END ; SUBROUTINE SWAP", 1, "SWAP was probably meant"),
        ("X = SQRT(MAX(1.,2.))", 1, "write MAX0 or AMAX1"),
        ("X = SQRT(2)", 1, "write 2."),
        ("I = 1 ; X = ABS(I)", 2, "use IABS"),
        ("REAL*8 D ; D = 2 ; D = ABS(D)", 3, "use DABS"),
        ("I = 1 ; X = DBLE(I)", 2, "use DFLOAT"),
        ("X = AMAX1(1.)", 1, "2 arguments or more"),
        ("X = SIN(1.,2.)", 1, "takes 1 argument, not 2"),
        ("F(X) = X ; Y = F(1.,2.)", 2, "takes 1 argument, not 2"),
        ("X = 1. ; IF (X) STOP", 2, "a logical IF takes a LOGICAL"),
        ("X = 1. ; IF (X.GT.0.) 1,1,1 ; 1 STOP", 2, "but this is LOGICAL"),
        ("X = 1. ; IF (0. .LT. X .LT. 1.) STOP", 2, ".AND."),
        ("I = 1 ; IF (I.EQ.1 .OR. 2) STOP", 2, "a comparison of its own"),
        ("COMPLEX Z ; Z = 1 ; IF (Z.EQ.Z) STOP", 3, "cannot be compared"),
        ("COMPLEX Z ; Z = 1 ; Z = Z**.5", 3, "only an INTEGER exponent"),
        ("LOGICAL L ; L = TRUE", 2, ".TRUE. was probably meant"),
        ("Y = 1. ; X = Y(Y + 1.)", 2, "for a product write Y*("),
        ("STOP ; END ; SUBROUTINE S ; COMMON X, Y ; EQUIVALENCE (X,Y)", 5, "in two places"),
        ("X = .TRUE.", 1, "LOGICAL X"),
        ("DO 10 X = 1, 3 ; 10 CONTINUE", 1, "X is REAL"),
        ("I = 2147483648", 1, "at most 2147483647"),
        ("X = 1.E99", 1, "out of the range"),
        ("I = 'A'", 1, "a literal can stand only"),
        ("REWIND 100", 1, "from 1 to 99"),
        ("X = F(1.) ; END ; FUNCTION F(X) ; F = F(X)", 4, "no recursion"),
        ("X = S(1.) ; END ; SUBROUTINE S(X)", 1, "use CALL S"),
        ("ENTRY E", 1, "only in a SUBROUTINE"),
        ("CALL S(1.) ; END ; SUBROUTINE S(X) ; COMMON X", 4, "cannot be in COMMON"),
        ("CALL S(1.) ; END ; SUBROUTINE S(X) ; DIMENSION X(N)", 4, "a dummy or in COMMON"),
        ("CALL S(1.) ; END ; SUBROUTINE S(X) ; EQUIVALENCE (X,Y)", 4, "is a dummy"),
        ("CALL S(1.) ; END ; SUBROUTINE S(X) ; DATA X/1./", 4, "is a dummy"),
        ("CALL S(1.) ; END ; SUBROUTINE S(X) ; NAMELIST /N/ X", 4, "is a dummy"),
        ("DIMENSION A(3) ; COMMON X ; EQUIVALENCE (A(2),X)", 3, "at its start"),
        ("COMMON X /B/ Y ; EQUIVALENCE (X,Y)", 2, "two COMMON blocks"),
        ("DIMENSION A(3) ; EQUIVALENCE (A(1),X), (A(2),X)", 2, "in two places"),
        ("DIMENSION A(3) ; EQUIVALENCE (A(2.),X)", 2, "positive INTEGER constants"),
        ("DIMENSION K(1), A(K(1))", 1, "cannot be an expression"),
        ("DATA X/1.,2.,3./ ; Y = X(2)", 2, "DIMENSION X(10)"),
        ("DATA A,B/1./", 1, "no value is left for B"),
        ("DATA A/1.,2./", 1, "1 value too many"),
        ("DIMENSION A(2) ; DATA A(3)/1./", 2, "outside A(2)"),
        ("DATA X/.TRUE./", 1, "cannot take a LOGICAL"),
        ("DATA X/'\u2192'/", 1, "not in EBCDIC"),
        ("END ; BLOCK DATA ; X = 1.", 3, "only declarations"),
        ("DIMENSION A(2000,2100)", 1, "over 16 MiB"),
        ("DIMENSION A(999999999,999999999) ; DATA A/999999999999*0./", 1, "over 16 MiB"),
    ],
)
def test_a_mistake(text, line, words):
    (message,) = messages(failure(text))
    assert message.startswith(f"line {line},")
    assert words in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("AVERAG = 1. ; X = AVRAGE", "AVRAGE is never given a value, so zero is taken; AVERAG was probably meant"),
        ("TOTAL = 1. ; CALL S(T0TAL) ; END ; SUBROUTINE S(X)", "where T0TAL stands, TOTAL was probably meant"),
        ("DATA T0L/1./ ; X = TOL", "where T0L stands, TOL was probably meant"),
        ("CALL S(1) ; END ; SUBROUTINE S(I) ; B(I) = 0. ; C(I) = 1. ; X = C(1)", "a function B that nothing uses"),
        ("N = I0", "10 was probably meant"),
        ("COUNT = 0. ; C0UNT = COUNT + 1.", "nothing uses; COUNT was probably meant"),
        ("CALL S(1.,2.) ; END ; SUBROUTINE S(X)", "2 arguments given, 1 expected"),
        ("CALL F(1.) ; END ; FUNCTION F(X) ; F = X", "throws its value away"),
        ("X = F(1.) ; END ; REAL FUNCTION F*8(X) ; F = X", "gives a DOUBLE PRECISION"),
        ("F(X) = X ; Y = F(0)", "an INTEGER for the REAL X"),
        ("CALL S ; END ; SUBROUTINE S ; END ; SUBROUTINE S", "this one is ignored"),
        ("COMMON X ; DATA X/1./", "only BLOCK DATA"),
        ("CALL DVCHK(X)", "a REAL for the INTEGER J"),
        ("DATA A/2./ ; CALL MINV(A,1,K,X,Y)", "an INTEGER for the REAL D"),
        ("INTEGER*2 H ; COMMON H, X, Y", "X is off its boundary in blank COMMON"),
        ("DATA N/3.9/", "becomes 3"),
    ],
)
def test_a_doubt(text, words):
    (warning,) = warnings(text)
    assert words in warning


@pytest.mark.parametrize("machine", ["ibm1130", "cdc3600"])
@pytest.mark.parametrize(
    "text", ["IMPLICIT REAL*8 (A) ; A = 1", "REAL*8 D ; D = 1", "X = 1.D0 ; Y = 2.D0", "DATA X/1.D0/"]
)
def test_a_machine_without_double_precision_says_so_once(machine, text):
    (message,) = messages(failure(text, machine=machine))
    assert message.startswith("line 1,")
    assert "DOUBLE PRECISION" in message


def test_storage_may_be_full():
    assert run("LOGICAL*1 A(4096,4096)").status == 0


def test_what_nothing_calls_need_not_link():
    assert run("STOP ; END ; SUBROUTINE S ; DIMENSION A(9999999) ; CALL PLOT(Y)").notes == ()


def test_too_few_arguments_stop_a_check_but_only_that_run_which_gets_there():
    text = "IF (1.EQ.2) CALL S ; END ; SUBROUTINE S(X)"
    assert run(text).notes == ()
    assert "0 arguments given, 1 expected" in str(failure(text, check=True))
    assert "2 arguments given, 5 expected" in str(failure("CALL MINV(A,1)", check=True))


def test_the_first_of_two_subprograms_is_kept():
    result = run("CALL S ; END ; SUBROUTINE S ; STOP 1 ; END ; SUBROUTINE S ; STOP 2")
    assert result.status == 1
    assert "line 6, column 7: S is already defined (source, line 3)" in said(result)


def test_a_dummy_may_have_a_later_functions_name_and_be_the_librarys():
    text = "EXTERNAL AMAX1 ; CALL S(AMAX1) ; END ; SUBROUTINE S(MAX) ; REAL MAX ; X = MAX(1.,2.,3.) ; PRINT 1, X"
    assert printed(text + " ; 1 FORMAT (F4.1)") == ["3.0"]


def test_long_names_count_to_six_and_say_so():
    result = run("DISTANCE = 2. ; PRINT 1, DISTANT ; 1 FORMAT (F4.1)")
    assert result.listing == " 2.0\n"
    assert "DISTANT is DISTAN" in said(result)


def test_a_library_function_may_be_given_its_own_type():
    assert printed("REAL*8 DSQRT ; X = DSQRT(4.D0) ; PRINT 1, X ; 1 FORMAT (F4.1)") == ["2.0"]


def test_common_is_as_long_as_its_longest_layout_and_has_no_padding():
    text = """INTEGER*2 H ; COMMON H, I ; H = 1 ; I = 65538 ; CALL S ; END
        SUBROUTINE S ; INTEGER*2 K(5) ; COMMON K ; K(5) = 7 ; PRINT 1, K(1), K(2), K(3), K(5) ; 1 FORMAT (4I3)"""
    assert run(text).listing.split() == ["1", "1", "2", "7"]
    assert warnings("COMMON X(1) ; X(5) = 1. ; END ; SUBROUTINE S ; COMMON X(5)") == []


def test_equivalence_counts_in_column_order():
    text = "DIMENSION K(2,3) ; EQUIVALENCE (K(1,2),I), (K(6),J) ; DATA K/1,2,3,4,5,6/ ; PRINT 1, I, J ; 1 FORMAT (2I3)"
    assert printed(text) == ["3", "6"]


def test_data_repeats_run_across_names_and_a_last_literal_runs_on():
    text = "DIMENSION K(2), L(3) ; DATA K,I,J/3*1,2/, L/'ABCDEFGHI'/ ; PRINT 1, K, I, J, L ; 1 FORMAT (4I2,1X,3A4,'.')"
    assert printed(text) == ["1", "1", "1", "2", "ABCDEFGHI", "."]


def test_data_in_a_unit_that_nothing_calls_still_fills_common():
    text = "COMMON /B/ I ; PRINT 1, I ; 1 FORMAT (I3) ; END ; SUBROUTINE S ; COMMON /B/ J ; DATA J/5/"
    assert run(text).listing.split() == ["5"]
