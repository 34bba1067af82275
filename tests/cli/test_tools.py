"""The tools as commands: their statuses, and what they say to bad input."""

import os
import pty
import subprocess

import click
import pytest
from click.testing import CliRunner
from support import ENVIRONMENT, GOLDEN, shell

from fortemu import __version__
from fortemu.catalogue import PROGRAMS
from fortemu.cli.main import TOOLS, fortemu


def commands(command, path):
    yield path, command
    if isinstance(command, click.Group):
        for name in command.list_commands(click.Context(command)):
            yield from commands(command.get_command(click.Context(command), name), (*path, name))


@pytest.mark.parametrize("name", [*PROGRAMS, *TOOLS])
def test_every_command_has_an_example_and_a_version(name):
    for path, command in commands(fortemu.get_command(click.Context(fortemu), name), (name,)):
        assert "Example:" in command.get_help(click.Context(command)), path
        assert CliRunner().invoke(fortemu, [*path, "--version"]).output == f"fortemu, version {__version__}\n", path


def test_help_does_not_wait_for_numpy(tmp_path):
    imports = shell("python -X importtime -m fortemu --help", tmp_path).stderr
    assert "click" in imports
    assert "numpy" not in imports


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("calc '1 +'", 1, "column 3: an operand"),
        ("calc 1. --machines vax", 2, 'no machine "vax"'),
        ("compare multr multr/small --machines s360", 2, "give two machines"),
        ("compare multr scaling/caith", 1, "multr on s360: card 1"),
        ("compare multr multr/small --method average", 2, "multr has no option method"),
        ("diff missing.txt other.txt", 1, "cannot read missing.txt"),
        ("render /dev/null", 1, "is empty"),
        ("render multr/small -o no/such/page.html", 1, "cannot write"),
        ("tape show", 1, "run cer first"),
        ("tape import multr/small", 1, "not an AWS tape image"),
        ("punch multr data/iris.csv --y Height", 1, 'there is no column "Height"'),
        ("punch iterim data/iris.csv --group Species --variance x", 2, "positive numbers"),
        ("scale data/iris.csv", 1, "Sepal.Length has 35"),
        ("verify multr --machine ibm1130", 2, "cannot run on ibm1130"),
    ],
)
def test_bad_input_gets_a_clear_message(command, line, status, cause):
    done = command(f"fortemu {line}")
    assert (done.returncode, done.stdout) == (status, "")
    assert cause in done.stderr


def test_diff_statuses(tmp_path):
    (tmp_path / "a").write_text("X = 0.123E 03\n")
    statuses = [shell(f"fortemu diff a - {flag}", tmp_path, "X = 0.125E 03\n").returncode for flag in ("", "--units 2")]
    assert statuses == [1, 0]


def test_verify_fails_on_the_wrong_machine_and_shows_how_far(command):
    done = command("fortemu verify iterim --machine ieee64 --details")
    assert done.returncode == 1
    assert "wrong: in ITERIM's sample, by a median of" in done.stdout
    assert "0.29060736E-01" in done.stdout


def test_a_tape_goes_out_to_an_image_and_back(tmp_path):
    shell("cer scaling/caith && fortemu tape export t.aws && fortemu tape import t.aws --tape back", tmp_path)
    assert (tmp_path / "back/TAPE10").read_text() == (GOLDEN / "reference/scaling/caith.cer.tape").read_text()


@pytest.mark.parametrize(("no_color", "mark"), [("", b"\x1b[1;31m"), ("1", b"^^")])
def test_compare_at_a_terminal(no_color, mark):
    ours, theirs = pty.openpty()
    command = ["fortemu", "compare", "multr", "multr/small"]
    with subprocess.Popen(command, stdout=theirs, env={**ENVIRONMENT, "NO_COLOR": no_color}):
        os.close(theirs)
        shown = b""
        while b"in every digit" not in shown:
            shown += os.read(ours, 4096)
    os.close(ours)
    assert [each for each in (b"\x1b[1;31m", b"^^") if each in shown] == [mark]
