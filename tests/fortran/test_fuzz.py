"""Seeded mutations of real programs: each gives a message or a run, and never a traceback."""

import random
import re

import pytest
from support import GOLDEN

import fortemu
from fortemu.machines import NAMES

SOURCES = [path for path in sorted(GOLDEN.glob("reference/fortran*/*.f")) if not path.stem.startswith("speed")]
PIECES = [*"(),/=*+-.'$&HEDZOI019 \t", "**", ".EQ.", "99999999999", "1.E70", "4H", "(1)", "(I)", "é", "\u2212", "\0"]
TOKEN = re.compile(r"[A-Z][A-Z0-9]*|[0-9.]+")


def mutated(rng, lines):
    lines = list(lines)
    for _ in range(rng.choice((1, 1, 2, 3))):
        row = rng.randrange(len(lines))
        line, other = lines[row], rng.choice(lines)
        at, tokens, others = rng.randint(0, len(line)), list(TOKEN.finditer(line)), TOKEN.findall(other)
        match rng.randrange(8):
            case 0:
                lines[row] = line[:at] + rng.choice(PIECES) + line[at + rng.randint(0, 1) :]
            case 1:
                lines[row] = line[:at] + line[at + rng.randint(1, 4) :]
            case 2:
                lines[row] = ""
            case 3:
                lines.insert(row, other)
            case 4:
                lines.insert(row, rng.choice(rng.choice(SOURCES).read_text().splitlines()))
            case _ if tokens and others:  # which usually still compiles, so it reaches the run time
                token = rng.choice(tokens)
                lines[row] = line[: token.start()] + rng.choice(others) + line[token.end() :]
    return "\n".join(lines) + "\n"


def outcomes(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        source = rng.choice(SOURCES)
        text, data = mutated(rng, source.read_text().splitlines()), source.with_suffix(".crd")
        cards = data.read_text() if data.exists() else ""
        cards = mutated(rng, cards.splitlines()) if cards and rng.random() < 0.5 else cards
        machine = rng.choice(NAMES) if rng.random() < 0.3 else "s360"
        try:
            fortemu.run_fortran(text, cards, machine=machine, strict=rng.random() < 0.1, limit=2000, lines=200)
            yield "ran"
        except fortemu.FortemuError as error:
            assert re.search(r"line \d+|no main program|--strict|not a text file", str(error)), text
            yield "refused" if isinstance(error, fortemu.SourceError) else "stopped"
        except Exception as error:
            error.add_note(f"{machine}\n{text}\n{cards}")
            raise


@pytest.mark.parametrize("seed", [1, 2])
def test_a_mutated_program_gives_a_message_or_a_run(seed):
    assert set(outcomes(seed, 300)) == {"ran", "refused", "stopped"}
