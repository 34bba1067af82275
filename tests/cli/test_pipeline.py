"""The commands as shell filters."""

import json
import os
import pty
import signal
import subprocess

import pytest
from support import CHAIN, ENVIRONMENT, GOLDEN, shell

import fortemu
from fortemu.cli.common import progress, streams
from fortemu.machines import machine
from fortemu.runner import Settings, perform
from fortemu.units.printer import page_text
from fortemu.units.tape import blank_tape

CAITH = GOLDEN / "reference/scaling/caith.crd"
CHAIN_RECORDS = "".join(CAITH.with_suffix(f".{name}.asa").read_text() for name in CHAIN)
FAILED = "*** JOB FAILED ***\n"


@pytest.fixture
def taped(tmp_path):
    """A directory whose ./tape holds cer's tape."""
    fortemu.run("cer", CAITH, tape=tmp_path / "tape")
    return tmp_path


def tape_after(program):
    return CAITH.with_suffix(f".{program}.tape").read_text()


def tape_in(folder):
    return (folder / "tape/TAPE10").read_text()


def started(command, cwd, **pipes):
    return subprocess.Popen(command, cwd=cwd, env=ENVIRONMENT, **pipes)


def test_the_whole_chain_in_one_pipeline(tmp_path):
    done = shell("cer | icw | fortemu fpm | python -m fortemu cpcm | rte", tmp_path, CAITH.read_text())
    assert (done.returncode, done.stdout) == (0, page_text(CHAIN_RECORDS.splitlines()))
    assert tape_in(tmp_path) == tape_after("fpm")


def test_run_scaling_uses_a_scratch_tape_unless_told(command, tmp_path):
    assert command(f"fortemu run scaling {CAITH} --asa").stdout == CHAIN_RECORDS
    assert not list(tmp_path.iterdir())
    command("fortemu run scaling scaling/caith --tape tape")
    assert tape_in(tmp_path) == tape_after("fpm")


def test_the_environment_names_the_tape(tmp_path):
    shell("FORTEMU_TAPE=other/tape cer scaling/caith", tmp_path)
    assert tape_in(tmp_path / "other") == tape_after("cer")


@pytest.mark.parametrize("first", ["echo ' 2 2 1 1 1 2' | cer", "cer --no-such-flag", "cer missing.crd --asa"])
def test_a_failure_upstream_keeps_a_stale_tape_from_being_read(taped, first):
    done = shell(f"{first} | icw | rte", taped)
    assert done.returncode == 1
    assert "rte: not run, because a job before it in the pipeline failed" in done.stderr
    assert done.stdout.endswith(FAILED)
    assert "WEIGHTS" not in done.stdout
    assert tape_in(taped) == tape_after("cer")


def test_a_tape_of_another_table_is_noticed(taped):
    done = shell("cer scaling/haireye --tape elsewhere | rte", taped)
    assert done.returncode == 1
    assert "holds another table" in done.stderr


def test_two_chains_at_once_leave_one_whole_tape(tmp_path):
    shell("for deck in caith ex62; do cer scaling/$deck | icw > /dev/null & done; wait", tmp_path)
    wholes = [GOLDEN / f"reference/scaling/{deck}.{step}.tape" for deck in ("caith", "ex62") for step in CHAIN[:2]]
    assert tape_in(tmp_path) in [path.read_text() for path in wholes]


def test_a_closed_pipe_is_no_error(tmp_path):
    done = shell("cer scaling/five5 | true", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert tape_in(tmp_path) == (GOLDEN / "reference/scaling/five5.cer.tape").read_text()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_waiting_job_says_so_and_can_be_stopped(taped, number):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with started(["icw"], taped, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **pipes) as job:
        assert b"waiting for the program before it" in job.stderr.readline()
        job.send_signal(number)
        assert job.wait(30) == -number
        assert b"Traceback" not in job.stderr.read()
    assert tape_in(taped) == tape_after("cer")


def test_a_full_disk_leaves_the_tape(taped):
    done = shell("trap '' XFSZ; ulimit -f 1; cer scaling/five5", taped)
    assert done.returncode == 1
    assert "cannot write the tape" in done.stderr
    assert tape_in(taped) == tape_after("cer")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("yes ' 1 1' | cer", "longer than 32 MiB"),
        ("multr /dev/zero", "longer than 32 MiB"),
        ("iterim .", "cannot read ."),
        ("icw < /dev/null", "run cer first"),
        ("multr multr/small --json no/such/file", "cannot write no/such/file"),
    ],
)
def test_failures_have_status_1_and_end_the_listing(tmp_path, command, cause):
    done = shell(command, tmp_path)
    assert (done.returncode, done.stdout.endswith(FAILED)) == (1, True)
    assert cause in done.stderr


@pytest.mark.parametrize("command", ["iterim iterim/sample --machine ibm1130", "cer --machine vax", "fortemu decks x"])
def test_wrong_usage_has_status_2(tmp_path, command):
    assert shell(command, tmp_path).returncode == 2


def test_a_terminal_with_no_deck_is_told_how_to_get_one(tmp_path):
    ours, theirs = pty.openpty()
    with started(["multr"], tmp_path, stdin=theirs, stderr=subprocess.PIPE) as job:
        assert b"fortemu decks multr/longley | multr" in job.communicate(timeout=30)[1]
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize(
    ("is_terminal", "quiet", "is_shown"), [(True, False, True), (True, True, False), (False, False, False)]
)
def test_progress_shows_only_at_a_terminal(monkeypatch, capfd, is_terminal, quiet, is_shown):
    monkeypatch.setattr(streams, "is_terminal", lambda _: is_terminal)
    monkeypatch.setattr(progress, "FIRST_DELAY", 0)
    settings = Settings(machine("s360"), {}, progress=progress.Progress("iterim", quiet))
    perform("iterim", fortemu.sample_deck("iterim/sample"), blank_tape(settings.machine), settings)
    assert ("\riterim: job 1, iteration 1" in capfd.readouterr().err) == is_shown


def test_punch_json_trace_and_quiet(command, tmp_path):
    plain = command("iterim iterim/iris")
    assert "punched cards dropped" in plain.stderr
    full = command("iterim iterim/iris --punch out.pun --json out.json --trace out.csv --quiet")
    assert (full.stdout, full.stderr) == (plain.stdout, "")
    assert (tmp_path / "out.pun").read_text() == (GOLDEN / "reference/iterim/iris.pun").read_text()
    assert (tmp_path / "out.csv").read_text().splitlines()[1].startswith("EIGEN,1,1,")
    [job] = json.loads((tmp_path / "out.json").read_text())["values"]["jobs"]
    [expected] = fortemu.run("iterim", fortemu.sample_deck("iterim/iris")).values.jobs
    assert job["iterations"][0]["eigenvalues"] == expected.iterations[0].eigenvalues.tolist()


def test_quiet_keeps_warnings(command):
    assert "reads as 3000" in command("cer scaling/left-justified --quiet").stderr
