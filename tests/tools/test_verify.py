"""verify must be able to fail. The README's test shows that it passes."""

import shutil

import pytest
from support import GOLDEN

from fortemu.programs.multr import listing
from fortemu.programs.scaling import cer, tape10
from fortemu.tools.verify import dissertation, printouts, references, verify
from fortemu.tools.verify.figures import Check, Figure, Verdict


def failure(program, machine=None):
    report, is_sound = verify(program, machine, False)
    assert not is_sound
    assert "All is as documented" not in report
    return report


@pytest.mark.parametrize(("program", "machine"), [("iterim", "s360"), ("canvar", "ieee64"), ("cer", "s360")])
def test_another_machine_is_worse(program, machine):
    assert "WORSE" in failure(program, machine)


def test_checking_nothing_is_no_pass():
    assert "nothing was checked" in failure("multr", "ieee64")


def test_one_changed_byte_in_a_listing_fails(monkeypatch):
    monkeypatch.setattr(listing, "COLUMNS", listing.COLUMNS.replace("MEAN", "MEEN"))
    assert "multr/small multr: page 1, line 6" in failure("multr")


def test_a_changed_tape_fails(monkeypatch):
    monkeypatch.setattr(tape10, "TOTALS", "(5I9)")
    [outcome] = references.Case("reference/scaling", "caith").outcomes(["cer"])
    assert outcome.startswith("scaling/caith cer: ")


@pytest.fixture
def golden_copy(tmp_path, monkeypatch):
    for folder in references.FILE_COUNTS:
        shutil.copytree(GOLDEN / folder, tmp_path / folder)
    monkeypatch.setattr(references, "GOLDEN", tmp_path)
    return tmp_path


def test_missing_evidence_fails(golden_copy):
    assert verify("g03adf", None, False)[1]
    (golden_copy / "reference/scaling/caith.cer.tape").unlink()
    shutil.rmtree(golden_copy / "reference/multr")
    report = failure("g03adf")
    assert "golden/reference/scaling has 103 files, but should have 104" in report
    assert "golden/reference/multr has 0 files" in report


@pytest.mark.parametrize(("suffix", "old", "new"), [("pun", b"1", b"2"), ("asa", b"\n", b" \n")])
def test_punched_cards_and_trailing_blanks_are_compared(golden_copy, suffix, old, new):
    file = golden_copy / f"reference/iterim/cov.{suffix}"
    file.write_bytes(file.read_bytes().replace(old, new, 1))
    assert all(references.Case("reference/iterim", "cov").outcomes(["iterim"]))


@pytest.mark.parametrize(("old", "new"), [("ITEMS =  32", "ITEMS =  31"), ("S-22", "S-23")])
def test_iterims_integers_and_names_are_compared(monkeypatch, old, new):
    name, text = printouts._listing("iterim", "iterim/sample", None)
    assert old in text
    assert verify("iterim", name, False)[1]
    monkeypatch.setattr(printouts, "_listing", lambda *_: (name, text.replace(old, new)))
    assert "wrong: in ITERIM's sample" in failure("iterim", name)


def test_the_dissertations_figures_are_held_against_this_run(monkeypatch):
    real = cer.cross_products
    monkeypatch.setattr(cer, "cross_products", lambda machine, *rest: real(machine, *rest) * machine.number("1.001"))
    assert "wrong: in dissertation: cer" in failure("cer", "ibm1130")


@pytest.mark.parametrize(
    ("printed", "ours", "right", "verdict"),
    [
        ("0.004614", "0.00461345", None, Verdict.EXACT),
        ("0.004614", "0.00461344", None, Verdict.CLOSE),
        ("-0.123", "-0.123999", None, Verdict.EXACT),
        ("0.123", "0.1251", None, Verdict.WRONG),
        ("0.123456", "0.123466", None, Verdict.CLOSE),
        ("0.123456", "0.123467", None, Verdict.WRONG),
        ("0.123", "-0.123", None, Verdict.WRONG),
        ("90", "91", None, Verdict.WRONG),
        ("0.353690", "0.353890", "0.353890", Verdict.ERRATUM),
        ("0.353690", "0.353690", "0.353890", Verdict.WRONG),
    ],
)
def test_how_near_a_typed_figure_must_be(printed, ours, right, verdict):
    row = {"example": "6.4", "table": "scales", "program": "rte", "label": "w", "line": "1", "printed": printed}
    assert dissertation._figure(row, float(ours), "ieee64", right).verdict is verdict


def test_input_does_not_count_as_exact():
    figure = Figure("line 1", "1.0", "1.0", Verdict.EXACT)
    assert Check("page", "s360", [figure, figure.as_input()], 1, 1).is_as_documented
    assert not Check("page", "s360", [figure.as_input()] * 2, 1, 1).is_as_documented
    assert not Check("page", "s360", [figure], 1, 1).is_as_documented
