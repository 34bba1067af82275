"""TAPE 10 is always one job's whole tape, and a damaged one is never read."""

import errno
import os
import re
from pathlib import Path

import pytest
from support import CHAIN, GOLDEN, files_in, outcome, refusal, said, with_card

import fortemu
from fortemu import TapeError
from fortemu.units.tape_directory import TapeDirectory

CAITH, HAIREYE = (GOLDEN / f"reference/scaling/{name}.crd" for name in ("caith", "haireye"))
TAPE = CAITH.with_suffix(".cer.tape").read_text()
RECORDS = TAPE.splitlines()


@pytest.fixture
def directory(tmp_path):
    (tmp_path / "TAPE10").write_text(TAPE)
    return tmp_path


@pytest.mark.parametrize("program", CHAIN[1:])
def test_a_missing_tape_names_the_program_to_run(program, tmp_path):
    assert "run cer first" in str(refusal(program, tape=tmp_path / "none"))
    assert not (tmp_path / "none").exists()


@pytest.mark.parametrize("program", CHAIN[1:])
@pytest.mark.parametrize(
    ("damaged", "record", "cause"),
    [
        ("", 1, "the tape ends here"),
        ("\n".join(RECORDS[:10]), 11, "the tape ends here"),
        (TAPE[:-4], 24, "cut short"),
        (TAPE + RECORDS[0], 25, "should have ended"),
        (TAPE.replace("0.162460E", "0.16246OE"), 18, "not a digit"),
        (TAPE.replace("0.162460E 00", "0.162460E 01"), 18, "R12 cannot hold"),
        (TAPE.replace("1580", "1581"), 5, "do not add up"),
        (with_card(TAPE, 2, " 2 3 3 0 0 0"), 1, "agree with the next record"),
        (with_card(TAPE, 3, None), 3, "blank"),
        (TAPE.replace("     718    1580", "      -1    2299"), 5, "negative"),
        (re.sub(r"(?m)^( 4 3).{20}", r"\1" + "0.0".rjust(20), TAPE), 8, "no T can hold"),
    ],
    ids=range(11),
)
def test_a_damaged_tape_is_refused_and_left(program, damaged, record, cause, tmp_path):
    (tmp_path / "TAPE10").write_text(damaged)
    error = refusal(program, tape=tmp_path)
    assert isinstance(error, TapeError)
    assert str(error).startswith(f"TAPE10 record {record}, columns ")
    assert cause in str(error)
    assert files_in(tmp_path) == {"TAPE10": damaged}


def test_a_tape_saved_on_windows_is_read(tmp_path):
    (tmp_path / "TAPE10").write_bytes(TAPE.replace("\n", "\r\n").encode("utf-8-sig"))
    fortemu.run("icw", tape=tmp_path)
    assert files_in(tmp_path) == {"TAPE10": CAITH.with_suffix(".icw.tape").read_text()}


def test_a_refused_deck_leaves_the_tape(directory):
    refusal("cer", " 2 2 1 1 1 2\n", tape=directory)
    assert files_in(directory) == {"TAPE10": TAPE}


@pytest.mark.parametrize(
    ("fault", "told"),
    [(OSError(errno.ENOSPC, "No space left on device"), "No space left"), (KeyboardInterrupt(), None)],
)
def test_a_fault_in_mid_write_leaves_the_tape(directory, monkeypatch, fault, told):
    def fail(_):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(TapeError if told else KeyboardInterrupt, match=told):
        fortemu.run("cer", HAIREYE, tape=directory)
    assert files_in(directory) == {"TAPE10": TAPE}


def test_a_read_only_directory_can_be_read_but_not_written(directory, monkeypatch):
    real_open = Path.open

    def read_only(path, mode="r", *rest, **named):  # permissions alone do not stop root
        if "r" not in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *rest, **named)

    monkeypatch.setattr(Path, "open", read_only)
    assert "cannot write the tape" in str(refusal("icw", tape=directory))
    assert "CATEGORICAL WEIGHTS" in fortemu.run("rte", tape=directory).listing
    assert files_in(directory) == {"TAPE10": TAPE}


def test_what_a_killed_job_left_is_tidied(directory):
    (directory / ".draft").write_text(TAPE[:100])
    fortemu.run("icw", tape=directory)
    assert list(files_in(directory)) == ["TAPE10"]


def test_weights_are_not_stored_on_another_jobs_tape(directory):
    first = TapeDirectory(directory)
    first.records()
    other = fortemu.run("cer", HAIREYE, tape=directory).tape
    with pytest.raises(TapeError, match="another job replaced the tape"):
        first.save("TAPE10", TAPE)
    assert files_in(directory) == {"TAPE10": other}


def test_the_form_written_last_is_in_force(directory):
    assert "run cer --machine ibm1130 first" in str(refusal("icw", tape=directory, machine="ibm1130"))
    fortemu.run("cer", CAITH, tape=directory, machine="ibm1130")
    assert "give --machine ibm1130" in str(refusal("icw", tape=directory))
    assert isinstance(outcome("icw", tape=directory, machine="ibm1130"), fortemu.Result)
    fortemu.run("cer", CAITH, tape=directory)
    assert files_in(directory) == {"TAPE10": TAPE}


def test_a_stored_disk_file_still_opens():
    """DISK10.snapshot was written by fortemu 1.0 and must never change. The listing is the IBM 1130's."""
    stored = (Path(__file__).parent / "DISK10.snapshot").read_text()
    listing = fortemu.run("icw", tape=stored, machine="ibm1130", asa=True).listing
    assert listing == (GOLDEN / "reference/scaling-1130/ex61.icw.asa").read_text()


@pytest.mark.parametrize("program", ["cpcm", "rte"])
def test_dummy_weights_draw_a_note(program):
    assert "dummy weights" in said(fortemu.run(program, tape=TAPE))
    assert "dummy weights" not in said(fortemu.run(program, tape=fortemu.run("icw", tape=TAPE).tape))
