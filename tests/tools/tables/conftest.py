"""Fixtures that take a table through the commands to a result."""

import json

import pytest

import fortemu


@pytest.fixture
def fitted(command):
    """The slope that `punch multr | multr` finds, and what punch said besides its legend."""

    def run(content, flags="--y y"):
        done = command(f"fortemu punch multr - {flags}", content)
        assert done.returncode == 0, done.stderr
        [fit] = fortemu.run("multr", done.stdout, machine="ieee64").values.problems[0].selections
        return round(fit.coefficients[-1], 5), done.stderr.rpartition("variables: 1 =")[0]

    return run


@pytest.fixture
def tabled(command):
    """The counts that `punch scaling | cer` finds, and what punch said, legend and all."""

    def run(content, flags=""):
        done = command(f"fortemu punch scaling - {flags}", content)
        assert done.returncode == 0, done.stderr
        return fortemu.run("cer", done.stdout, redimension=True).values.counts.tolist(), done.stderr

    return run


@pytest.fixture
def scaled(command):
    """The JSON of `scale`, and what it said."""

    def run(content, flags=""):
        done = command(f"fortemu scale - --json - {flags}", content)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout), done.stderr

    return run


@pytest.fixture
def refused(command):
    """What a command says as it refuses the file."""

    def run(content, line="punch multr - --y y"):
        done = command(f"fortemu {line}", content)
        assert (done.returncode, done.stdout) == (1, ""), done.stderr
        return done.stderr

    return run
