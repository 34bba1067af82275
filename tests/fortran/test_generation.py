"""The generated Python: what is not in it, and what it does."""

import ast
import re
from itertools import accumulate

import pytest
from fortran_decks import deck, failure, printed, run, warnings
from support import GOLDEN

from fortemu.fortran.compiler import compile_deck
from fortemu.fortran.diagnostics import Report
from fortemu.fortran.syntax.files import SourceFile
from fortemu.fortran.words import Words
from fortemu.machines import machine
from fortemu.machines.dialect import dialect_of

SHOW_I, SHOW_X = " ; PRINT 99, I ; 99 FORMAT (I12)", " ; PRINT 99, X ; 99 FORMAT (F12.1)"


def python_of(source, is_strict=False):
    words = Words(dialect_of(machine("s360")))
    return compile_deck([SourceFile("f", source)], words, Report(), is_strict, False).program.text


@pytest.mark.parametrize("is_strict", [False, True])
def test_the_python_has_no_string_and_none_of_the_decks_names(is_strict):
    ours = re.compile(
        r"[a-z][0-9]*(_[0-9]+)?|[a-z_]{2,}|M|Halves|Abandoned|EndOfData"
    )  # a deck's names are in capitals
    for source in GOLDEN.glob("reference/fortran/*.f"):
        text = python_of(source.read_text(), is_strict)
        assert not re.search(r"""['"#\\]""", text), source
        nodes = list(ast.walk(ast.parse(text)))
        assert all(ours.fullmatch(node.id) for node in nodes if isinstance(node, ast.Name)), source
        assert {node.attr for node in nodes if isinstance(node, ast.Attribute)} <= {
            "end",
            "put",
            "get",
            "array",
            "finish",
        }


def test_other_names_and_literals_give_the_same_python():
    template = """DIMENSION {a}(2) ; NAMELIST /{n}/ {a} ; DATA {a}/'{t}'/ ; {f}(X) = X ; CALL {s}('{t}') ; PAUSE '{t}'
        WRITE (6,{n}) ; PRINT 1, {a} ; Y = {f}(1.) ; 1 FORMAT ('{t}',2A4) ; END ; SUBROUTINE {s}({a})"""
    plain = deck(template.format(a="A", n="N", f="F", s="S", t="ABCDEFGH"))
    hostile = deck(template.format(a="EXEC", n="OS", f="EVAL", s="OPEN$", t='")\\#{0}%'))
    assert python_of(plain) == python_of(hostile)


def test_the_longest_statement_and_the_deepest_compile():
    assert printed("J = 1 ; I = " + "+".join(["J"] * 650) + SHOW_I) == ["650"]
    assert printed("Y = 1. ; X = " + "+".join(["Y"] * 650) + SHOW_X) == ["650.0"]
    assert printed("DIMENSION K(1) ; K(1) = 1 ; I = " + "K(" * 40 + "1" + ")" * 40 + SHOW_I, strict=True) == ["1"]
    assert printed("Y = 1. ; X = " + "1.+Y*(" * 40 + "Y" + ")" * 40 + SHOW_X) == ["41.0"]


def test_operations_that_each_add_brackets_do_not_outgrow_pythons_parser():
    assert printed("J = 1 ; I = " + "(" * 39 + "J" + "*J/J*J/J*J/J+0)" * 39 + SHOW_I) == ["1"]
    steps = [{"(": 1, ")": -1}.get(character, 0) for character in python_of(deck("J = 1 ; I = J" + "*2/2" * 300))]
    assert max(accumulate(steps)) < 100


def test_thirty_nested_loops_and_a_thousand_labels():
    loops = "".join(f"DO 1 K{n} = 1, {1 + (n < 3)} ; " for n in range(30))
    assert printed(f"I = 0 ; {loops}1 I = I + 1" + SHOW_I) == ["8"]
    ladder = "".join(f"{n} I = I + 1 ; GO TO {n - 1} ; " for n in range(101, 1101))
    assert printed(f"I = 0 ; GO TO 1100 ; {ladder}100 CONTINUE" + SHOW_I) == ["1000"]


@pytest.mark.parametrize(
    ("labels", "taken"), [("1,2,3", "123"), ("1,1,3", "113"), ("1,3,3", "133"), ("1,2,1", "121"), ("2,2,2", "222")]
)
def test_an_arithmetic_if(labels, taken):
    arms = "1 K = 1 ; GO TO 4 ; 2 K = 2 ; GO TO 4 ; 3 K = 3"
    assert printed(f"DO 4 I = 1, 3 ; IF (I - 2) {labels} ; {arms} ; 4 PRINT 5, K ; 5 FORMAT (I2)") == list(taken)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-7/2", -3),
        ("M/2", -3),
        ("7/M", -1),
        ("MOD(M,4)", -3),
        ("MOD(7,M+3)", 3),
        ("N*N/2", 0),
        ("MOD(N*N+5,7)", 5),
        ("N**2+1", 1),
        ("FLOAT(N*N)", 0),
        ("2147483647-M", -2147483642),
    ],
)
def test_an_integer_wraps_before_it_is_divided_or_converted(expression, value):
    assert printed(f"M = -7 ; N = 65536 ; I = {expression}" + SHOW_I) == [str(value)]


def test_and_skips_its_right_side_only_if_that_has_no_effect():
    start = "DIMENSION A(2) ; LOGICAL L ; I = 3 ; J = 0 ; "
    assert warnings(start + "IF (I.LE.2 .AND. ABS(A(I))/2..GT.0.) STOP ; L = I.GT.2 .OR. A(I).GT.0.") == []
    for risk in ("5/J.GT.1", "MOD(5,J).GT.1", "SQRT(J-1.).GT.1."):
        assert "IHC2" in warnings(f"{start}IF (J.NE.0 .AND. {risk}) STOP")[0]


def test_a_computed_operand_is_kept_across_a_call_and_a_variable_is_not():
    bump = " ; END ; FUNCTION N(K) ; K = K + 10 ; N = 0"
    for expression, value in (("K*2 + N(K)", "2"), ("K + N(K)", "11"), ("MAX0(K+0,N(K))", "1")):
        assert printed(f"K = 1 ; I = {expression}{SHOW_I}{bump}") == [value]


@pytest.mark.parametrize(
    "text",
    [
        "IF (1.EQ.2) X = 1. ; Y = X",
        "GO TO 1 ; X = 1. ; 1 Y = X",
        "K = 2 ; GO TO (1), K ; Y = X ; 1 X = 1.",
        "ASSIGN 1 TO K ; GO TO K, (2) ; 2 X = 1. ; 1 Y = X",
        "READ (5,2,END=1) Z ; X = 1. ; 1 Y = X ; 2 FORMAT (F1.0)",
        "CALL S(&1) ; X = 1. ; 1 Y = X ; END ; SUBROUTINE S(*) ; RETURN 1",
        "CALL E ; END ; SUBROUTINE S ; X = 1. ; ENTRY E ; Y = X",
        "J = 0 ; GO TO 2 ; X = 1. ; DO 2 J = 1, 2 ; Y = X ; 2 CONTINUE",
        "F(Z) = X ; Y = F(1.) ; X = 1.",
    ],
)
def test_an_unset_variable_is_found_whichever_way_its_statement_is_reached(text):
    (warning,) = warnings(text)
    assert "X is used before it has a value" in warning


def test_the_limit_counts_statements():
    text = "I = 0 ; DO 1 J = 1, 10 ; IF (J.GT.5) GO TO 1 ; I = I + 1 ; 1 CONTINUE ; STOP"
    assert run(text, limit=28).status == 0
    assert "limit of 27 statements" in str(failure(text, limit=27))


@pytest.mark.parametrize(
    "text",
    [
        "1 GO TO 1",
        "1 I = 1 ; GO TO 2 ; 2 GO TO 1",
        "M = 0 ; DO 1 I = 1, 2, M ; 1 CONTINUE",
        "F0(X) = X ; " + "".join(f"F{n + 1}(X) = F{n}(X) - F{n}(X) ; " for n in range(50)) + "Y = F50(1.)",
        "CALL S0 ; END ; "
        + "".join(f"SUBROUTINE S{n} ; CALL S{n + 1} ; CALL S{n + 1} ; END ; " for n in range(50))
        + "SUBROUTINE S50",
    ],
    ids=range(5),
)
def test_every_kind_of_endless_work_meets_the_limit(text):
    assert "limit of 1,000 statements" in str(failure(text, limit=1000))


def test_adjustable_arrays_of_every_size_of_element():
    for type_ in ("LOGICAL*1", "INTEGER*2", "INTEGER", "REAL*8", "COMPLEX*16"):
        mark = ".TRUE." if type_ == "LOGICAL*1" else "1"
        text = f"""{type_} A(2,3,2), B(12) ; EQUIVALENCE (A,B) ; DATA B/12*Z00/ ; CALL S(A,2,3) ; PRINT 1, B
            1 FORMAT (24L1) ; END ; SUBROUTINE S(X,M,N) ; {type_} X(M,N,1) ; X(2,2,2) = {mark} ; X(1,1,1) = X(2,2,2)"""
        marked = run(text.replace("24L1", "(2Z32)" if "COMPLEX" in type_ else "(Z32)")).listing.splitlines()
        assert [n for n, line in enumerate(marked, 1) if line.strip(" 0")] == [1, 10], type_


def test_a_constant_that_is_changed_two_calls_down_is_changed_in_the_caller():
    text = f"CALL S(5) ; I = 5{SHOW_I} ; END ; SUBROUTINE S(K) ; CALL T(K) ; END ; SUBROUTINE T(K) ; K = 6"
    result = run(text)
    assert result.listing.split() == ["6"]
    assert "has changed a constant" in result.notes[0]


def test_a_halfword_is_cut_only_when_it_is_stored():
    text = "INTEGER*2 H, G ; H = 30000 ; G = H + H ; I = H + H ; PRINT 1, G, I ; 1 FORMAT (2I8)"
    assert printed(text) == ["-5536", "60000"]
