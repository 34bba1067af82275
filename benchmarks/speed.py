"""Time whole processes, interleaved, against the bare import of our three dependencies.

Run it with scripts/benchmark. docs/speed.md has the method and the figures.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
DECKS = Path(__file__).resolve().parents[1] / "decks"
BASELINE, LIMIT = "import numpy, click, fortranformat", "iterim limit.crd"
MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10  # in the units of ru_maxrss


class Case(NamedTuple):
    name: str
    command: list[str]
    target: float | None = None  # the most times as long as `against`
    against: str = BASELINE
    deck: Path | None = None
    most_megabytes: float | None = None
    tape: str | None = None  # the programs that make the tape it starts from


def ten_times_the_items(deck: Path) -> str:
    """limit.crd with each item ten times, jittered so that no two are alike."""
    count, title, control, sizes, data_format, *rest = deck.read_text().splitlines()
    jitter, cards = random.Random(1969), iter(rest)
    out = [count, title, f"{3000:5}{control[5:]}", "120" * 25, data_format]
    for size in sizes.split():
        items = [next(cards) for _ in range(2 * int(size))]
        for card in items * 10:
            values = (int(card[at : at + 4]) + jitter.randint(-40, 40) for at in range(6, 66, 4))
            out.append(card[:6] + "".join(f"{value:4}" for value in values))
        out.append(next(cards))
    return "\n".join(out) + "\n"


def cases(folder: Path) -> list[Case]:
    big = folder / "big.crd"
    big.write_text(ten_times_the_items(DECKS / "iterim/limit.crd"))
    chain = [("icw", "cer"), ("fpm", "cer icw"), ("cpcm", "cer icw fpm"), ("rte", "cer icw fpm")]
    samples = ["scaling/ex61", "iterim/sample", "canvar/echinoids", "multr/small", "g03adf/example"]
    own = [(sample.split("/")[0].replace("scaling", "cer"), sample) for sample in samples]
    return [
        Case(BASELINE, ["python", "-c", BASELINE]),
        Case("fortemu --help", ["fortemu", "--help"], 0.6),
        *(Case(f"{name} {sample}", [name], 1.5, deck=DECKS / f"{sample}.crd") for name, sample in own),
        Case("canvar canvar/anthropometric", ["canvar"], 1.5, deck=DECKS / "canvar/anthropometric.crd"),
        *(Case(f"{name} scaling/ex61", [name], 1.5, tape=before) for name, before in chain),
        Case("fortemu run scaling five5.crd", ["fortemu", "run", "scaling"], 3, deck=DECKS / "scaling/five5.crd"),
        Case(LIMIT, ["iterim"], 4, deck=DECKS / "iterim/limit.crd", most_megabytes=150),
        Case("iterim, ten times the items", ["iterim", "--redimension"], 10, LIMIT, big),
    ]


def measure(command: list[str], deck: Path | None, folder: Path) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    environment = {**os.environ, "FORTEMU_TAPE": str(folder / "tape")}
    with (deck or Path(os.devnull)).open("rb") as cards:
        start = time.perf_counter()
        process = subprocess.Popen(
            [BIN / command[0], *command[1:]],
            stdin=cards,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed with status {process.returncode}")
    return seconds, usage.ru_maxrss / MEGABYTE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=11)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        jobs = cases(folder)
        runs: dict[str, list[tuple[float, float]]] = {case.name: [] for case in jobs}
        for _ in range(rounds):
            for case in jobs:
                for program in (case.tape or "").split():
                    measure([program], DECKS / "scaling/ex61.crd" if program == "cer" else None, folder)
                runs[case.name].append(measure(case.command, case.deck, folder))
    seconds = {name: statistics.median(run[0] for run in found) for name, found in runs.items()}
    megabytes = {name: max(run[1] for run in found) for name, found in runs.items()}
    print(f"{'job':36}{'median ms':>10}{'ratio':>7}{'target':>8}{'peak MB':>9}")
    missed = 0
    for case in jobs:
        ratio = seconds[case.name] / seconds[case.against]
        most = 10 * megabytes[LIMIT] if case.against == LIMIT else case.most_megabytes or float("inf")
        is_missed = ratio > (case.target or ratio) or megabytes[case.name] > most
        missed += is_missed
        figures = f"{1000 * seconds[case.name]:10.0f}{ratio:7.2f}{case.target or '':8}{megabytes[case.name]:9.0f}"
        print(f"{case.name:36}{figures}{'  of limit.crd' * (case.against == LIMIT)}{'  MISSED' * is_missed}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
