"""What a running program is warned of, and what stops it."""

import pytest
from fortran_decks import failure, printed, run, warnings
from support import said

import fortemu
from fortemu.machines import NAMES


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("DIMENSION T(3) ; I = 0 ; X = T(I)", "line 3: T(0) lies outside the array T(3)"),
        ("DIMENSION T(3) ; DO 1 I = 4, 9 ; 1 X = T(I)", "T(4) lies outside"),
        ("DIMENSION B(2,2) ; I = 0 ; X = B(I,1)", "B(0,1) lies outside the array B(2,2)"),
        ("REAL*8 T(3), X ; I = 4 ; X = T(I)", "T(4) lies outside"),
        ("LOGICAL*1 T(3), X ; DATA T/3*F/ ; I = 4 ; X = T(I)", "T(4) lies outside"),
        ("DIMENSION T(3) ; X = T(2)", "T(2) is used before it has a value"),
        ("DIMENSION T(3) ; PRINT 1, T ; 1 FORMAT (3F5.1)", "element 1 of T is used before it has a value"),
        ("DIMENSION T(3) ; CALL S(T(4)) ; END ; SUBROUTINE S(X)", "passed for X lies outside T(3)"),
        ("CALL S(Y) ; END ; SUBROUTINE S(X) ; Z = X", "line 4: X is used before"),
        (
            "CALL S(1.) ; CALL S(Y) ; END ; SUBROUTINE S(X) ; CALL T(X) ; Z = X ; END ; SUBROUTINE T(X)",
            "X is used before",
        ),
        ("Y = F(1.) ; END ; FUNCTION F(X) ; IF (X.LT.0.) F = X", "F is used before"),
        ("X = 0. ; DO 1 I = 1, 9 ; 1 Y = 1./X", "line 3: division by zero"),
        ("X = SQRT(-4.)", "the root of its magnitude"),
        ("CALL SLITE(5)", "no sense light 5"),
        (
            "EXTERNAL T ; CALL S(T) ; END ; SUBROUTINE S(P) ; CALL P(1.) ; END ; SUBROUTINE T",
            "1 argument given, 0 expected",
        ),
        ("REAL*8 SQRT, X ; X = 4 ; X = SQRT(X)", "use DSQRT"),
        ("EXTERNAL DSQRT ; X = DSQRT(4.D0)", "gives a DOUBLE PRECISION"),
    ],
)
def test_a_warning_comes_once_and_the_job_goes_on(text, words):
    (warning,) = warnings(text)
    assert words in warning
    assert "line " in str(failure(text, strict=True))


def test_each_place_has_its_own_warning():
    assert len(warnings("DO 1 I = 1, 3 ; Y = X ; 1 Z = X ; X = 1.")) == 2


def test_beyond_an_array_in_common_is_its_neighbour():
    result = run("COMMON K(2), L, M ; I = 3 ; L = 7 ; K(I+1) = K(I) ; PRINT 1, M ; 1 FORMAT (I2)")
    assert result.listing == " 7\n"
    assert "what is there in blank COMMON" in said(result)


def test_an_array_of_one_stands_for_the_rest_of_its_block():
    assert printed("COMMON K(1), L ; I = 2 ; K(I) = 7 ; PRINT 1, L ; 1 FORMAT (I2)") == ["7"]


def test_a_dummy_is_checked_against_what_was_passed_and_under_strict_against_its_own_bounds():
    text = "DIMENSION A(9) ; CALL S(A(2)) ; END ; SUBROUTINE S(X) ; DIMENSION X({}) ; I = 8 ; X(I) = 1. ; X(I-8) = X(I)"
    assert warnings(text.format(2)) == []
    assert "X(8), the subscript is 8, but must be from 1 to the bound 2" in str(failure(text.format(2), strict=True))
    assert run(text.format(1), strict=True).status == 0
    assert "subscript 1 is 3" in str(failure("DIMENSION A(2,3) ; I = 3 ; A(I,1) = 1.", strict=True))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("DIMENSION T(3) ; I = 0 ; T(I) = 1.", "line 3: T(0) lies outside"),
        ("DIMENSION T(3) ; T(4) = 1.", "T(4) lies outside"),
        ("COMMON T(3), U ; I = 5 ; T(I) = 1.", "T(5) lies outside"),
        ("INTEGER*2 T(3) ; T(3) = 0 ; I = 4 ; T(I) = 1", "T(4) lies outside"),
        (
            "DIMENSION A(3) ; CALL S(A) ; END ; SUBROUTINE S(X) ; REAL*8 X(2) ; X(2) = 1",
            "which is A(3) of the main program",
        ),
        ("DIMENSION T(3) ; CALL S(T(4)) ; END ; SUBROUTINE S(X) ; X = 1.", "X has been changed"),
        ("DIMENSION A(3) ; CALL S(A) ; END ; SUBROUTINE S(A) ; X = A(1)", "called as a subprogram, but it is data"),
        ("EXTERNAL SIN ; CALL S(SIN) ; END ; SUBROUTINE S(X) ; Y = X", "the subprogram SIN was passed"),
        ("CALL E ; END ; SUBROUTINE S(A) ; DIMENSION A(1) ; ENTRY E ; A(1) = 1.", "no call has yet come"),
        ("CALL OVERFL", "0 arguments given, 1 expected"),
        ("K = 3 ; GO TO K, (1) ; 1 STOP", "which no ASSIGN"),
        ("X = 0. ; DO 1 I = 1, 10 ; 1 Y = 1./X", "the tenth error of a kind"),
        ("DIMENSION A(3) ; CALL MINV(A,2,D,L,M)", "MINV needs 4 elements in its A, but is given A(3)"),
        ("CALL EIGEN(A,R,0,0)", "must be positive"),
        ("CALL CORRE(2,1,0,X,A,B,C,D,E,F,G)", "no SUBROUTINE DATA"),
        ("DATA R/1./ ; CALL ORDER(1,R,2,1,1,X,Y)", "finds 2 in its NDEP"),
    ],
)
def test_a_stop(text, words):
    error = failure(text)
    assert words in str(error)
    assert not isinstance(error, fortemu.SourceError | fortemu.OptionError)


def test_a_stop_shows_the_chain_of_calls_and_keeps_what_was_printed():
    error = failure("PRINT 1 ; 1 FORMAT (' HI') ; CALL S ; END ; SUBROUTINE S ; CALL T ; END ; SUBROUTINE T ; CALL S")
    assert "recursion" in str(error)
    assert str(error).splitlines()[2:] == [
        "  in SUBROUTINE S, called from source, line 9",
        "  in SUBROUTINE T, called from source, line 6",
        "  in SUBROUTINE S, called from source, line 3",
    ]
    assert error.listing == "HI\n"


def test_calls_nested_past_pythons_own_limit():
    text = (
        "CALL S0 ; END ; "
        + "".join(f"SUBROUTINE S{n} ; CALL S{n + 1} ; END ; " for n in range(520))
        + "SUBROUTINE S520"
    )
    assert "nested more deeply" in str(failure(text))


def test_each_machine_has_its_own_way_with_a_zero_divisor():
    text = "X = 0. ; DO 1 I = 1, {} ; 1 Y = 3./X ; PRINT 2, Y ; 2 FORMAT (F4.1)"
    for name in set(NAMES) - {"cdc3600"}:
        assert run(text.format(20 if name == "ibm1130" else 9), machine=name).listing == " 3.0\n"
    assert isinstance(failure(text.format(1), machine="cdc3600"), fortemu.MachineError)


@pytest.mark.parametrize("machine", NAMES[2:])
@pytest.mark.parametrize("steps", ["X = 1.5 ; J = I", "I = 5 ; Y = X"])
def test_only_system_360_has_bits_to_pun(machine, steps):
    assert "except on System/360" in str(failure(f"EQUIVALENCE (X,I) ; {steps}", machine=machine))
    assert warnings("EQUIVALENCE (X,I) ; I = 0 ; Y = X", machine=machine) == []


@pytest.mark.parametrize("machine", ["s360", "ieee32", "ieee64"])
def test_eight_characters_in_a_long_real_are_all_compared(machine):
    text = "REAL*8 A, B ; DATA A,B/'ABCDEFGH','ABCDEFGI'/ ; IF (A.EQ.B .OR. A-B.EQ.0.) STOP 1"
    assert printed(text + " ; PRINT 1, B ; 1 FORMAT (1X,A8)", machine=machine) == ["ABCDEFGI"]


@pytest.mark.parametrize("machine", ["s360", "ieee32"])
def test_a_real_gets_the_first_half_of_a_long_functions_value(machine):
    text = "X = F(1.) ; PRINT 1, X ; 1 FORMAT (F5.1) ; END ; REAL FUNCTION F*8(X) ; F = 2.5D0"
    assert run(text, machine=machine).listing == "  2.5\n"


def test_a_function_that_the_machine_lacked_has_a_note():
    assert "TAN" in said(run("X = TAN(1.)", machine="ibm1130"))
    assert run("X = SIN(1.)", machine="ibm1130").notes == ()


@pytest.mark.parametrize("machine", NAMES)
def test_ssp_links_on_every_machine(machine):
    text = """DIMENSION A(4), L(2), M(2), S(3) ; DATA A/1.,0.,0.,4./, S/1.,0.,4./ ; CALL MINV(A,2,D,L,M)
        CALL EIGEN(S,R,2,1) ; PRINT 1, A(4), D, S(1), L, M ; 1 FORMAT (3F5.2,4I2)"""
    assert printed(text, machine=machine) == ["0.25", "4.00", "4.00", "2", "2", "2", "2"]


def test_errset_silences_a_range_and_lifts_its_count():
    text = "CALL ERRSET(207,256,-1,1,0,209) ; X = 0. ; DO 1 I = 1, 20 ; 1 Y = 1./X ; Y = SQRT(X - 1.)"
    (warning,) = warnings(text)
    assert "IHC251I" in warning
    assert len(warnings("CALL ERRSET(209,-1) ; X = 0. ; Y = 1./X")) == 1


def test_how_a_program_ends():
    assert [run(text).status for text in ("STOP", "STOP 7", "STOP 300", "CALL EXIT ; STOP 1", "RETURN")] == [
        0,
        7,
        255,
        0,
        0,
    ]
    assert "STOP 300" in said(run("STOP 300"))
    assert "no dump" in said(run("CALL PDUMP(X,X,0)"))
