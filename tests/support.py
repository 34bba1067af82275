"""What many tests need: the golden files, and the installed commands."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
GOLDEN = ROOT / "golden"
VECTORS = Path(__file__).parent / "vectors"
BIN = Path(sys.executable).parent
CHAIN = ("cer", "icw", "fpm", "cpcm", "rte")

ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in ("FORTEMU_TAPE", "NO_COLOR")}
ENVIRONMENT["PATH"] = f"{BIN}{os.pathsep}{os.environ['PATH']}"


def shell(command, cwd, stdin=""):
    """Run a command line as a user would. Its status is that of the last command to fail."""
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        cwd=cwd,
        env=ENVIRONMENT,
        timeout=60,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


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
