"""`fortemu fortran` and `run_fortran`."""

import subprocess

import numpy as np
import pytest
from fortran_decks import deck, failure, run
from support import BIN, GOLDEN, shell

import fortemu
from fortemu.machines import NAMES
from fortemu.tools.decks import samples

FAILED = "*** JOB FAILED ***\n"
ECHO = "READ 1, I ; PRINT 1, I ; PUNCH 1, I ; 1 FORMAT (I3)"
COPY_TAPE = """DIMENSION R(30,200) ; DO 1 N = 1, 200 ; 1 READ (10,3,END=2) (R(I,N), I=1,30) ; 2 REWIND 10 ; N = N - 1
    WRITE (10,3) ((R(I,J), I=1,30), J=1,N) ; PRINT 4 ; 3 FORMAT (30A4) ; 4 FORMAT ('1COPIED')"""


@pytest.fixture
def fortran(command, tmp_path):
    def run_deck(text, flags="", stdin=None):
        (tmp_path / "p.f").write_text(deck(text))
        return command(f"fortemu fortran p.f {flags}", stdin)

    return run_deck


def test_cards_listing_and_punch(fortran, tmp_path):
    (tmp_path / "cards").write_text("  8\n")
    piped, named = fortran(ECHO, stdin="  7\n"), fortran(ECHO, "--cards cards --asa --punch out", "  7\n")
    assert (piped.returncode, piped.stdout, named.stdout, named.stderr) == (0, " 7\n", "  8\n", "")
    assert "1 punched card dropped" in piped.stderr
    assert (tmp_path / "out").read_text() == "  8\n"


def test_stop_1_is_no_failure(fortran):
    stopped, failed = fortran("STOP 1"), fortran("PRINT 1 ; READ 1 ; 1 FORMAT (' A')")
    assert (stopped.returncode, stopped.stdout, failed.returncode, failed.stdout) == (1, "", 1, "A\n" + FAILED)
    assert failed.stderr.startswith("fortran: p.f, line 2: ")


def test_quiet_drops_notes_and_keeps_warnings(fortran):
    stderr = fortran("PAUSE ; Y = X", "--quiet").stderr
    assert "warning" in stderr
    assert "PAUSE" not in stderr


def test_check_reports_and_does_not_run(fortran):
    done = fortran("PRINT 1, X ; 1 FORMAT (F5.1)", "--check")
    assert (done.returncode, done.stdout) == (0, "")
    assert "X is never given a value" in done.stderr
    assert fortran("CALL NOSUCH", "--check").returncode == 1


def test_errors_come_before_a_strict_warning():
    assert isinstance(failure("DO 1 I = 1.5 ; 1 X = )", strict=True), fortemu.SourceError)


@pytest.mark.parametrize("flags", ["--unit 0=tape", "--unit 1=disk", "--limit 0", "--lines x", "--machine vax"])
def test_wrong_usage(fortran, flags):
    assert fortran("STOP", flags).returncode == 2


def test_a_program_that_reads_no_card_does_not_wait(tmp_path):
    (tmp_path / "p.f").write_text(deck("STOP 3"))
    with subprocess.Popen([BIN / "fortemu", "fortran", tmp_path / "p.f", "--quiet"], stdin=subprocess.PIPE) as job:
        assert job.wait(timeout=60) == 3


def test_a_users_program_stands_in_the_chain(tmp_path):
    (tmp_path / "copy.f").write_text(deck(COPY_TAPE))
    done = shell("cer scaling/ex61 | fortemu fortran copy.f --tape tape | icw", tmp_path)
    cer, icw = (fortemu.run("cer", fortemu.sample_deck("scaling/ex61")), GOLDEN / "reference/scaling/ex61.icw.tape")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(cer.listing + "\fCOPIED\n")
    assert (tmp_path / "tape/TAPE10").read_text() == icw.read_text()


def test_a_kept_tape_is_replaced_only_when_the_job_ends_well(fortran, tmp_path):
    write = "I = {} ; WRITE (9,1) I ; WRITE (8) I ; 1 FORMAT (I3) ; "
    assert fortran(write.format(1) + "STOP", "--tape t").returncode == 0
    for ending, flags in (("READ 1, I", ""), ("Y = X ; X = 1.", "--strict"), ("PUNCH 1, I", "--punch no/such")):
        assert fortran(write.format(2) + ending, f"--tape t {flags}").returncode == 1
    assert {path.name: path.read_text() for path in (tmp_path / "t").iterdir()} == {"TAPE9": "  1\n"}
    read = "READ (9,1) I ; PRINT 1, I ; 1 FORMAT (I3)"
    assert fortran(read, "--tape t", "\fA\n").stdout == "\fA\n 1\n"
    assert fortran(read, "--tape t", FAILED).returncode == 1
    assert "brought no listing" in fortran(read, "--tape t", "").stderr


def test_in_python_a_tape_may_be_handed_on_as_text():
    tape = fortemu.run("cer", fortemu.sample_deck("scaling/ex61")).tape
    assert run(COPY_TAPE, tape=tape).tape == tape


def test_without_a_directory_no_file_is_touched(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FORTEMU_TAPE", str(tmp_path))
    assert run("WRITE (10,1) ; 1 FORMAT ('A')").tape == "A\n"
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "options",
    [
        {"source": "prog.f"},
        {"source": 3},
        {"cards": 3},
        {"units": {0: "tape"}},
        {"units": [1]},
        {"limit": 0},
        {"tape": 3},
        {"asa": np.ones(2)},
        {"units": np.ones(2)},
        {"limit": -(10**5000)},
    ],
)
def test_a_wrong_argument(options):
    with pytest.raises(fortemu.OptionError):
        fortemu.run_fortran(**{"source": deck("STOP"), **options})


def test_a_source_may_be_a_list_of_lines():
    assert fortemu.run_fortran(["      STOP 4", "      END"], limit=np.int64(5)).status == 4


@pytest.mark.parametrize("name", [sample.name for sample in samples() if sample.name.startswith("fortran/")])
def test_a_sample_runs_without_a_word(name, command):
    done = command(f"fortemu fortran {name} --strict", "  1.0  2.0  3.0\n")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout


@pytest.mark.parametrize("machine", NAMES)
def test_the_hilbert_sample_starts_right_on_every_machine(machine):
    _, order_2, *_ = fortemu.run_fortran(fortemu.sample_deck("fortran/hilbert"), machine=machine).listing.splitlines()
    assert float(order_2.split()[2]) == pytest.approx(4, abs=1e-3)
