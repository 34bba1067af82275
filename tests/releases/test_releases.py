"""The two promises: all that a release offered still works, and what it stored still opens whole."""

import doctest
import runpy
import shutil
from pathlib import Path

import pytest
from support import GOLDEN

import fortemu

HERE = Path(__file__).parent
SURFACE = runpy.run_path(str(HERE / "surface.py"))
each_release = pytest.mark.parametrize("release", sorted(HERE.glob("[0-9]*")), ids=lambda path: path.name)


@each_release
def test_nothing_has_gone_and_nothing_more_is_required(release):
    then = set((release / "surface.txt").read_text().splitlines())
    now = set(SURFACE["facts"](is_wanted=lambda path: f"{path}: exists" in then))
    required = {fact for fact in then | now if fact.endswith(SURFACE["REQUIRED"])}
    assert len(then) > 500
    assert sorted(then - now - required) == []
    assert sorted(required - then) == []


@each_release
def test_its_command_lines_run(release, command):
    for line in (release / "commands.txt").read_text().splitlines():
        done = command(line)
        assert done.returncode == 0, f"{line}\n{done.stderr}"


@each_release
def test_its_python_runs(release):
    failed, attempted = doctest.testfile(str(release / "python.txt"), module_relative=False)
    assert (failed, attempted > 30) == (0, True)


@each_release
@pytest.mark.parametrize(("machine", "family"), [("s360", "scaling"), ("ibm1130", "scaling-1130")])
def test_its_tape_directories_open_whole(release, command, tmp_path, machine, family):
    """The tapes are snapshots, but the listings that must come of them are those of IBM's compilers."""
    shutil.copytree(release / machine, tmp_path / "tape")
    [stored] = (release / machine).iterdir()
    shown = [line[7:] for line in command("fortemu tape show").stdout.splitlines() if line[6:7] == "|"]
    assert shown == stored.read_text().splitlines()[machine == "ibm1130" :]
    for program in ("fpm", "cpcm", "rte"):
        done = command(f"{program} --machine {machine} --asa")
        assert done.stdout == (GOLDEN / f"reference/{family}/ex61.{program}.asa").read_text()


@each_release
def test_its_tape_image_opens_whole(release, command, tmp_path):
    command("fortemu tape import -", (release / "tape10.aws").read_bytes())
    assert (tmp_path / "tape/TAPE10").read_bytes() == (release / "s360/TAPE10").read_bytes()


def test_the_manual_lists_this_release():
    assert f"| {fortemu.__version__} |" in (HERE.parents[1] / "docs/python.md").read_text()
