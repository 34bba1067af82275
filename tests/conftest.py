"""The `command` fixture, for every test that needs no real shell."""

import os
import shlex
import sys
from contextlib import contextmanager, suppress
from subprocess import CompletedProcess
from threading import Thread

import pytest
from support import SETTINGS

from fortemu.cli.main import status_of


@pytest.fixture
def command(tmp_path, monkeypatch, capfdbinary):
    """Runs one command in this process, in tmp_path, many times faster than `shell`. `stdin` comes down a pipe."""
    monkeypatch.chdir(tmp_path)
    for name in SETTINGS:
        monkeypatch.delenv(name, raising=False)

    def run(line, stdin=None):
        with open(os.devnull) if stdin is None else pipe_holding(stdin) as source:  # noqa: PTH123
            monkeypatch.setattr(sys, "stdin", source)
            status = status_of(shlex.split(line))
        return CompletedProcess(line, status, *(each.decode(errors="replace") for each in capfdbinary.readouterr()))

    return run


@contextmanager
def pipe_holding(content):
    reading, writing = os.pipe()

    def fill():
        with suppress(BrokenPipeError), os.fdopen(writing, "wb") as pipe:
            pipe.write(content.encode() if isinstance(content, str) else content)

    filler = Thread(target=fill)
    filler.start()
    with os.fdopen(reading) as pipe:
        yield pipe
    filler.join()
