"""Whole programs, against what IBM's compilers printed."""

import re

import pytest
from fortran_decks import messages
from support import GOLDEN, warnings_of

import fortemu
from fortemu.machines import NAMES

REFERENCE = GOLDEN / "reference"
PROGRAMS = {"s360": sorted(REFERENCE.glob("fortran/*.f")), "ibm1130": sorted(REFERENCE.glob("fortran-1130/*.f"))}
ENDED_BY_THE_LIBRARY = 16


def table(path):
    return {row[0]: row[1:] for line in path.read_text().splitlines()[1:] for row in [line.split("\t")]}


ENDINGS, MISTAKES = table(REFERENCE / "fortran/endings.tsv"), table(REFERENCE / "fortran-errors/expected.tsv")


def beside(source, suffix):
    return path.read_text() if (path := source.with_suffix(suffix)).exists() else ""


def outcome(source, **options):
    try:
        return fortemu.run_fortran(source, beside(source, ".crd"), asa=True, **options)
    except fortemu.FortemuError as error:
        return error


def test_none_is_missing():
    assert (len(PROGRAMS["s360"]), len(PROGRAMS["ibm1130"]), len(MISTAKES)) == (67, 10, 28)


@pytest.mark.parametrize(
    ("machine", "source"),
    [pytest.param(name, path, id=f"{name}-{path.stem}") for name, paths in PROGRAMS.items() for path in paths],
)
def test_a_program_prints_what_ibms_compiler_printed(machine, source):
    result = outcome(source, machine=machine)
    code, events = ENDINGS[source.stem][:2] if machine == "s360" else ("0", "")
    assert result.listing == beside(source, ".asa")
    if int(code) == ENDED_BY_THE_LIBRARY:
        assert isinstance(result, fortemu.FortemuError)
    else:
        assert (result.status, result.punch) == (int(code), beside(source, ".pun"))
    if source.stem.startswith(("num-", "speed-", "ssp-", "lib-")):  # the only warnings are for what IBM's library met
        numbers = [re.search(r"IHC(\d+)I", warning)[1] for warning in warnings_of(result)]
        assert machine != "s360" or set(numbers) == set(re.findall(r"(\d+):", events))


@pytest.mark.parametrize("machine", [name for name in NAMES if name != "s360"])
def test_what_does_not_hang_on_arithmetic_is_the_same_on_every_machine(machine):
    names = [
        "array-subscripts",
        "flow-do-jumps",
        "flow-goto",
        "io-lists",
        "sub-call-order",
        "sub-entry",
        "type-logical",
    ]
    names += ["flow-do", "io-scratch", "num-report", "sub-copy-in-out", "text-sort"] * (machine != "ibm1130")
    names += ["store-block-data", "text-compare", "type-halfword"] * (machine not in ("ibm1130", "cdc3600"))
    for source in (REFERENCE / f"fortran/{name}.f" for name in names):
        assert outcome(source, machine=machine).listing == beside(source, ".asa"), source.name


# What expected.tsv asks each message to name, in our words.
NAMED = {
    "argument-count": ["AREA", "2 arguments given, 3 expected"],
    "argument-type": ["CUBE", "an INTEGER for the REAL X"],
    "column-1": ["columns 1-5 are for the label", "column 7"],
    "column-1-comment": ["the C in column 1 makes this assignment a comment"],
    "column-6": ['"W" in column 6', "column 7"],
    "do-expression": ["N-1", "a DO takes only an INTEGER variable or a positive constant"],
    "do-period": ["DO10I", "a comma was probably meant"],
    "duplicate-label": ["label 10", "line 2"],
    "endless-loop": ["limit of 20,000 statements"],
    "expression-in-list": ["an output list takes no expressions", "to a variable first"],
    "f77-character": ["CHARACTER is FORTRAN 77", "keep text in numeric variables"],
    "f77-if-then": ["IF ... THEN is FORTRAN 77", "GO TO"],
    "f77-print-star": ["PRINT * is FORTRAN 77", "a FORMAT is needed"],
    "format-type": ["MEAN is INTEGER", "F8.2"],
    "hollerith-count": ["12H", "has 14", '"IS" is left over'],
    "letter-o-label": ["the letter O in 1O", "the label 10"],
    "library-type": ["SQRT takes a REAL", "N is INTEGER", "FLOAT(N)"],
    "missing-end": ["END is missing before FUNCTION TWICE"],
    "missing-format": ["FORMAT 100"],
    "missing-label": ["label 15"],
    "missing-subroutine": ["SORT"],
    "parentheses": ["parenthesis is never closed"],
    "past-72": ["column 72", '"000."'],
    "past-72-format": ["column 72", '"\',I5)"', "continuation card"],
    "subscript-range": ["A(11)", "the bound 10"],
    "undeclared-array": ["X", "DIMENSION"],
    "unset-variable": ["SUM is used before it has a value"],
    "zero-in-name": ["T0TAL is never given a value", "TOTAL was probably meant"],
}


@pytest.mark.parametrize("name", MISTAKES)
def test_a_students_mistake_gets_its_message(name):
    line, _, _, advice = MISTAKES[name]
    source = REFERENCE / f"fortran-errors/{name}.f"
    result = outcome(source, limit=20_000)
    if advice == "warn":
        message = warnings_of(result)[0]
        assert len(warnings_of(result)) == 1 + (name == "argument-type")  # whose bits then underflow
        assert isinstance(outcome(source, strict=True), fortemu.FortemuError)
    else:
        message = str(result)
        assert isinstance(result, fortemu.SourceError) == (advice == "reject")
        assert len(messages(result)) == 1
        assert not result.notes
    assert f"{name}.f, line {line}" in message
    assert source.read_text().splitlines()[int(line) - 1][:72] in message
    assert [words for words in NAMED[name] if words not in message] == []
