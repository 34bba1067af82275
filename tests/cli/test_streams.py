"""Signals, pipes in odd states, and "-" for standard output."""

import json
import os
import signal
import subprocess
import sys
from threading import Thread

import pytest
from support import ENVIRONMENT, GOLDEN

import fortemu
from fortemu.cli.main import status_of
from fortemu.units import text

TWO_PROBLEMS = fortemu.sample_deck("multr/small"), fortemu.sample_deck("multr/norris")


def test_an_interrupt_ends_a_shell_loop(tmp_path):
    script = "for turn in 1 2; do echo turn $turn; icw; done"
    with subprocess.Popen(
        ["bash", "-c", script],
        cwd=tmp_path,
        env=ENVIRONMENT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        start_new_session=True,
        **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
    ) as loop:
        loop.stdin.write(b"echo\n")
        loop.stdin.flush()
        assert [loop.stdout.readline() for _ in range(2)] == [b"turn 1\n", b"echo\n"]  # so icw is waiting
        os.killpg(loop.pid, signal.SIGINT)  # as Ctrl-C does
        output, told = loop.communicate(timeout=30)
    assert (output, told.splitlines()[-1]) == (b"*** JOB FAILED ***\n", b"icw: interrupted")


@pytest.fixture
def trickle(monkeypatch):
    """Makes standard input a non-blocking pipe, into which each piece comes only when the job is found waiting."""
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    pieces = []

    def wait(readable, *_):
        if pieces:
            os.write(writing, pieces.pop(0).encode())
        else:
            os.close(writing)
        return readable, [], []

    with os.fdopen(reading) as pipe:
        monkeypatch.setattr(sys, "stdin", pipe)
        monkeypatch.setattr("select.select", wait)
        yield pieces


def test_a_deck_on_a_non_blocking_pipe_is_read_to_its_end(trickle, capfd):
    trickle += TWO_PROBLEMS
    assert status_of(["multr"]) == 0
    assert capfd.readouterr().out == fortemu.run("multr", "".join(TWO_PROBLEMS)).listing


def test_a_listing_on_a_non_blocking_pipe_is_copied_to_its_end(trickle, capfd, tmp_path):
    started = fortemu.run("cer", fortemu.sample_deck("scaling/caith"), tape=tmp_path)
    trickle += started.listing[:500], started.listing[500:]
    assert status_of(["icw", "--quiet", "--tape", str(tmp_path)]) == 0
    assert capfd.readouterr().out == started.listing + fortemu.run("icw", tape=started.tape).listing


def test_a_full_non_blocking_pipe_is_waited_for(monkeypatch, tmp_path):
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    filled = os.write(writing, bytes(2**20))
    assert filled < 2**20
    received = []
    with os.fdopen(reading, "rb") as far_end:
        reader = Thread(target=lambda: received.append(text.read_stream(far_end)))

        def wait(*descriptors):  # the reader starts only once the job has found the pipe full
            if not reader.ident:
                reader.start()

        with os.fdopen(writing, "w") as pipe, monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", pipe)
            patch.setattr("select.select", wait)
            assert status_of(["cer", "scaling/caith", "--asa", "--tape", str(tmp_path)]) == 0
        reader.join()
    assert received[0][filled:] == (GOLDEN / "reference/scaling/caith.cer.asa").read_bytes()
    assert (tmp_path / "TAPE10").exists()


@pytest.mark.parametrize("line", ["fortemu --help", "cer -h", "fortemu tape --version", "fortemu decks"])
def test_nothing_fails_on_a_closed_pipe(monkeypatch, capfd, line):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert status_of(line.split()) == 0
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "line",
    [
        "multr multr/small --json",
        "multr multr/small --trace",
        "iterim iterim/iris --punch",
        "rte --json",
        "fortemu tape export",
        "fortemu render multr/small -o",
        "fortemu scale data/haireyecolor.csv --count Freq --json",
        "fortemu scale data/haireyecolor.csv --count Freq --listing",
    ],
)
def test_a_dash_puts_a_file_on_standard_output_and_nothing_else(command, tmp_path, line):
    command("cer scaling/caith")
    printed = command(f"{line} -").stdout
    assert not (tmp_path / "-").exists()
    command(f"{line} ./-")
    assert printed == (tmp_path / "-").read_bytes().decode(errors="replace") != ""


def test_json_on_standard_output_ends_a_pipeline(command):
    listing = command("cer scaling/caith").stdout
    assert json.loads(command("icw --json -", listing).stdout)["program"] == "icw"


def test_only_one_output_can_be_a_dash(command):
    done = command("multr multr/small --json - --trace -")
    assert (done.returncode, done.stdout) == (2, "")
    assert "only one output" in done.stderr
