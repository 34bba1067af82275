"""Seeded damage to decks, format cards and tapes. Every run must end soon, with a result or a clear error."""

import os
import random
import time

import pytest
from support import CHAIN, GOLDEN, machines_of

import fortemu

ROUNDS = int(os.environ.get("FORTEMU_MUTATIONS", "40"))
SECONDS = 10
PIECES = [*"0123456789 .-+E,/()'HXFITAO*\t\né", "99", "1E75", "1E-70", "9E37", "E308", "E-300", "99(", "      "]
DECKS = [
    ("scaling", "reference/scaling/caith"),
    ("scaling", "reference/scaling/ex62"),
    ("iterim", "reference/iterim/sample"),
    ("iterim", "reference/iterim/jobs"),
    ("multr", "reference/multr/small"),
    ("multr", "reference/multr/singular"),
    ("canvar", "model/canvar/options"),
    ("canvar", "model/canvar/matrix"),
    ("g03adf", "model/g03adf/example"),
]


def mutated(text, rng):
    lines = text.splitlines()
    for _ in range(rng.choice([1, 1, 2, 4])):
        formats = [n for n, line in enumerate(lines) if line.startswith("(")]
        at = rng.choice(rng.choice([range(len(lines)), range(min(6, len(lines))), formats or [0]]))
        line, piece = lines[at], rng.choice(PIECES)
        column = rng.randint(0, len(line))
        overpunched = [line[:column] + piece + line[column + len(piece) :]]
        lines[at : at + 1] = rng.choice(
            [
                *[overpunched] * 5,
                [line[:column] + piece + line[column:]],
                [line[:column] + line[column + 1 :]],
                [line[:column]],
                [line, line],
                [rng.choice(lines)],
                [""] * (len(lines) == 1),
            ]
        )
    return "\n".join(lines) + "\n"


def ends_cleanly(program, deck, **options):
    """Whether the job was refused. Any exception from outside our family, or any numpy warning, fails the test."""
    start = time.monotonic()
    try:
        listing = fortemu.run(program, deck, **options).listing
    except (fortemu.DeckError, fortemu.TapeError, fortemu.MachineError) as error:
        assert len(str(error)) > 20
        listing = None
    assert time.monotonic() - start < SECONDS
    assert listing is None or not {"nan", "inf"} & set(listing.split())
    return listing is None


@pytest.mark.parametrize(("program", "name"), DECKS)
def test_decks(program, name):
    rng, deck = random.Random(name), (GOLDEN / f"{name}.crd").read_text()
    machines = machines_of(program)
    refused = [
        ends_cleanly(
            program,
            mutated(deck, rng),
            machine=rng.choice(machines),
            corrected=rng.random() < 0.3,
            redimension=rng.random() < 0.3,
        )
        for _ in range(ROUNDS)
    ]
    assert any(refused)
    assert not all(refused)


@pytest.mark.parametrize("machine", ["s360", "ibm1130", "ieee64"])
def test_tapes(machine):
    rng = random.Random(machine)
    tape = fortemu.run("cer", GOLDEN / "reference/scaling/ex62.crd", machine=machine).tape
    refused = [
        ends_cleanly(rng.choice(CHAIN[1:]), None, tape=mutated(tape, rng), machine=machine) for _ in range(2 * ROUNDS)
    ]
    assert sum(refused) > ROUNDS
