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
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
ROOT = Path(__file__).resolve().parents[1]
DECKS = ROOT / "decks"
A_THIRD_OF_1_0_0 = 45  # where the large g03adf job took 137 times the import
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
    is_long: bool = False  # so it is run in the first round only


def ten_times_the_items(deck: Path) -> list[str]:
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
    return out


def five_sets_of_18() -> Iterator[str]:
    """The largest table that the chain takes. A count is higher where a level is that of its column."""
    counts, levels = random.Random(1), range(1, 19)
    yield "1818181818 5"
    for cell in product(levels, repeat=4):
        row = (counts.randint(0, 9) + 3 * cell.count(column) for column in levels)
        yield "".join(f"{level:2}" for level in cell) + "".join(f"{count:4}" for count in row)


def ten_thousand_by_200() -> Iterator[str]:
    values = random.Random(1)
    yield from ("LARGE", "10000 200 100 100 'U'")
    yield from (" ".join(f"{values.gauss(50, 10):.2f}" for _ in range(10)) for _ in range(10_000 * 20))
    yield from ["1 " * 20] * 5 + ["-1 " * 20] * 5


def cases(folder: Path) -> list[Case]:
    def saved(name: str, lines: Iterable[str]) -> Path:
        """Line by line, since a child's peak memory starts from ours."""
        with (folder / name).open("w") as file:
            file.writelines(f"{line}\n" for line in lines)
        return folder / name

    def fortran(name: str, source: Path, target: float) -> Case:
        return Case(f"fortemu fortran, {name}", ["fortemu", "fortran", str(source)], target)

    big = saved("big.crd", ten_times_the_items(DECKS / "iterim/limit.crd"))
    table, wide = saved("table.crd", five_sets_of_18()), saved("wide.crd", ten_thousand_by_200())
    chain = [("icw", "cer"), ("fpm", "cer icw"), ("cpcm", "cer icw fpm"), ("rte", "cer icw fpm")]
    samples = ["scaling/ex61", "iterim/sample", "canvar/echinoids", "multr/small", "g03adf/example"]
    own = [(name.split("/")[0].replace("scaling", "cer"), name) for name in samples]
    whole_chain = ["fortemu", "run", "scaling", "--redimension"]
    return [
        Case(BASELINE, ["python", "-c", BASELINE]),
        Case("fortemu --help", ["fortemu", "--help"], 0.6),
        *(Case(f"{name} {sample}", [name], 1.5, deck=DECKS / f"{sample}.crd") for name, sample in own),
        Case("canvar canvar/anthropometric", ["canvar"], 1.5, deck=DECKS / "canvar/anthropometric.crd"),
        *(Case(f"{name} scaling/ex61", [name], 1.5, tape=before) for name, before in chain),
        Case("fortemu run scaling five5.crd", ["fortemu", "run", "scaling"], 3, deck=DECKS / "scaling/five5.crd"),
        Case(LIMIT, ["iterim"], 4, deck=DECKS / "iterim/limit.crd", most_megabytes=150),
        Case("iterim, ten times the items", ["iterim", "--redimension"], 10, LIMIT, big),
        fortran("one line", saved("one.f", ["      END"]), 1.5),
        fortran("Laplace", ROOT / "golden/reference/fortran/speed-laplace.f", 9),
        fortran("integers", ROOT / "benchmarks/integers.f", 7),
        Case("g03adf, 10,000 by 200", ["g03adf"], A_THIRD_OF_1_0_0, deck=wide, is_long=True),
        Case("the chain, five sets of 18", whole_chain, deck=table, most_megabytes=400, is_long=True),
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
        for round_ in range(rounds):
            for case in (case for case in jobs if not (round_ and case.is_long)):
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
