"""One entry in the catalogue makes a program: its command, flags, help and the look of its deck."""

import inspect
import tomllib

import pytest
from support import ROOT, refusal

import fortemu
from fortemu import catalogue
from fortemu.catalogue import PROGRAMS, Flag
from fortemu.cli import main

WITH_DECKS = [name for name, program in PROGRAMS.items() if program.reads_cards]


def test_each_program_has_its_console_script():
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"]
    assert scripts == {"fortemu": "fortemu.cli.main:main"} | {name: f"fortemu.cli.main:{name}" for name in PROGRAMS}


@pytest.mark.parametrize("program", PROGRAMS.values(), ids=PROGRAMS)
def test_its_flags_are_arguments_of_its_run(program):
    assert {flag.name for flag in program.flags} <= set(inspect.signature(program.load()).parameters)


@pytest.mark.parametrize("owner", WITH_DECKS)
def test_its_sample_is_recognised_by_every_other_program(owner):
    for other in set(WITH_DECKS) - {owner}:
        assert f"looks like a deck for {owner}," in str(refusal(other, fortemu.sample_deck(PROGRAMS[owner].sample)))


def test_a_new_entry_is_all_that_a_command_needs(command, monkeypatch):
    flags = (Flag("data", ("plain",), "A flag of its own."),)
    monkeypatch.setitem(catalogue.PROGRAMS, "regre", PROGRAMS["multr"]._replace(name="regre", flags=flags))
    monkeypatch.setattr(catalogue, "RUNNABLE", (*catalogue.RUNNABLE, "regre"))
    assert callable(main.regre)
    assert "regre" in command("fortemu --help").stdout
    assert "A flag of its own." in command("regre --help").stdout
    assert "fortemu decks multr/longley | regre" in command("regre --help").stdout
    assert command("fortemu regre multr/small --data plain").stdout == command("multr multr/small").stdout
