"""What many tests need: the golden files, and the installed commands."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np

import fortemu
from fortemu.formats.writer import write
from fortemu.machines import NAMES, Real, faults
from fortemu.notes import Notes
from fortemu.units.card_reader import CardReader
from fortemu.units.reader import Item

ROOT = Path(__file__).parents[1]
GOLDEN = ROOT / "golden"
VECTORS = Path(__file__).parent / "vectors"
BIN = Path(sys.executable).parent
CHAIN = ("cer", "icw", "fpm", "cpcm", "rte")

SETTINGS = ("FORTEMU_TAPE", "FORTEMU_MACHINE", "NO_COLOR")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in SETTINGS}
ENVIRONMENT["PATH"] = f"{BIN}{os.pathsep}{os.environ['PATH']}"


def shell(command, cwd, stdin=""):
    """Run a command line as a user would. Its status is that of the last command to fail."""
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        cwd=cwd,
        env=ENVIRONMENT,
        timeout=300,  # only against a hang: a busy host can take a minute over verify
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


def files_in(directory):
    return {path.name: path.read_text() for path in directory.iterdir()}


def options_of(deck):
    arguments = deck.with_suffix(".args")
    words = shlex.split(arguments.read_text()) if arguments.exists() else []
    return {flag.removeprefix("--"): value for flag, value in zip(words[::2], words[1::2])}


def with_card(deck, number, text):
    """The deck with card `number` replaced, or removed if `text` is None."""
    cards = deck.splitlines()
    cards[number - 1 : number] = [] if text is None else text.split("\n")
    return "\n".join(cards) + "\n"


def warnings_of(result):
    return [note for note in result.notes if ": warning: " in note]


def said(result):
    return "\n".join(result.notes)


def outcome(program, deck=None, **options):
    """The result, or the error. Both have a listing and notes."""
    try:
        return fortemu.run(program, deck, **options)
    except fortemu.FortemuError as error:
        return error


def refusal(program, deck=None, **options):
    error = outcome(program, deck, **options)
    assert isinstance(error, fortemu.FortemuError), "the job was not refused"
    return error


def machines_of(program):
    return [name for name in NAMES if name != "ibm1130" or program in (*CHAIN, "scaling")]


def sample_table(name):
    """A sample CSV file's columns, by name."""
    return np.genfromtxt(ROOT / "decks/data" / f"{name}.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")


def vectors(machine, name):
    """The rows of a vector file, with the bars taken off text fields."""
    lines = [line for line in (VECTORS / machine / f"{name}.tsv").read_text().splitlines() if line[0] != "#"]
    rows = [[cell[1:-1] if cell[:1] == "|" else cell for cell in line.split("\t")] for line in lines]
    assert len(rows) > 50
    return rows[1:] if machine == "cdc3600" else rows


def card_reader(cards, machine):
    return CardReader(list(cards), machine, Notes("test"))


def read_field(machine, descriptor, field):
    """What FORTRAN reads, without the card reader's doubts."""
    reader, kind = card_reader([field], machine), int if "I" in descriptor else float
    reader.check_record = lambda record, places: None
    reader.next_record = lambda what, has_fields: setattr(reader, "position", 1) or field
    reading = reader.read(f"({descriptor})", [Item(kind, "x")], "a card")
    return (reading.integers or reading.floats)[0]


def write_field(machine, descriptor, value):
    item = value if isinstance(value, int) else Real(value, machine)
    return write(machine, f"({descriptor},'|')", [item])[0].removesuffix("|")


def in_a_job(call, *arguments):
    """The result of a call inside a job, and IBM's numbers for the errors that it reported."""
    events = []
    with faults.handled_by(lambda error: events.append(error.number)):
        return call(*arguments), events
