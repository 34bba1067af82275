"""The nine programs: all that the commands know of each. Importing this is cheap; a program is loaded only to run."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from fortemu.errors import OptionError


class Flag(NamedTuple):
    """A program's own flag, which reaches its `run` as a keyword argument."""

    name: str
    holds: str | tuple[str, ...]  # FORMAT, NUMBER or INTEGER, or the choices
    help: str


class Program(NamedTuple):
    name: str
    summary: str
    module: str  # under programs/
    machine: str  # the default
    sample: str  # a deck for the example in its help
    flags: tuple[Flag, ...] = ()
    first_cards: str = ""  # a pattern for the start of its deck; empty if it reads no cards
    pipeline: str = ""  # for the example, if it does not run alone
    in_chain: bool = False
    traces: bool = True
    punches: bool = False
    free_form: bool = False  # list-directed input, and no carriage control

    @property
    def reads_cards(self) -> bool:
        return bool(self.first_cards)

    def load(self) -> Callable[..., Any]:
        run: Callable[..., Any] = import_module(f"fortemu.programs.{self.module}").run
        return run


def _link(name: str, summary: str, **fields: Any) -> Program:
    return Program(name, summary, f"scaling.{name}", "s360", "scaling/haireye", in_chain=True, **fields)


_FORMAT = Flag("format", "FORMAT", "The FORMAT of the data cards, if it is not the usual one.")
_I2 = r"(?:[ \d]\d)"

_ENTRIES = (
    _link(
        "cer",
        "Scaling 1: read a contingency table and start TAPE 10.",
        flags=(_FORMAT,),
        first_cards=rf"{_I2}{{6}}\n{_I2}{{4}}[ \d]*\n",
        traces=False,
    ),
    _link(
        "icw",
        "Scaling 2: put starting weights on TAPE 10.",
        flags=(
            Flag(
                "method",
                ("regression", "average", "weighted", "canonical-multiple"),
                "How icw finds starting weights.  [default: regression]",
            ),
        ),
        pipeline="cer | icw --method canonical-multiple | rte",
    ),
    _link(
        "fpm",
        "Scaling 3: minimise det P by Fletcher and Powell's method.",
        flags=(
            Flag("start", "NUMBER", "Start fpm with every weight at this value, not from the tape."),
            Flag("eps", "NUMBER", "fpm's tolerance.  [default: the tape's, 0.001]"),
            Flag("limit", "INTEGER", "fpm's most iterations.  [default: the tape's, 150]"),
            Flag("fmfp", ("listed", "early"), "Which form of FMFP fpm calls.  [default: listed]"),
        ),
        pipeline="cer | fpm --start 0.5 | rte",
    ),
    _link("cpcm", "Scaling 4: canonical-partial and multiple correlations.", pipeline="cer | icw | fpm | cpcm"),
    _link(
        "rte",
        "Scaling 5: turn the weights into one scale value a level.",
        pipeline="cer | icw | fpm | rte",
        traces=False,
    ),
    Program(
        "iterim",
        "Improve a classification iteratively.",
        module="iterim.main",
        machine="s360-1966",
        sample="iterim/sample",
        first_cards=rf" {{3}}{_I2}\n.*\n(?: {{0,4}}\d{{1,5}}){{3}}.*\n",
        punches=True,
    ),
    Program(
        "canvar",
        "Canonical variate analysis.",
        module="canvar.main",
        machine="cdc3600",
        sample="canvar/echinoids",
        first_cards=rf" {_I2}\n.*\n {_I2}{{2}}[01]?\n",
    ),
    Program(
        "multr",
        "IBM SSP multiple regression.",
        module="multr.main",
        machine="s360",
        sample="multr/longley",
        flags=(_FORMAT, Flag("data", ("plain", "thesis"), "Which DATA routine reads the observations.")),
        first_cards=rf"[A-Za-z].{{5}}[ \d]{{4}}\d{_I2}{{2}}(?: *FORMAT.*)?\n",
    ),
    Program(
        "g03adf",
        "Canonical correlation, after NAG.",
        module="g03adf.main",
        machine="ieee64",
        sample="g03adf/example",
        flags=(Flag("tol", "NUMBER", "The tolerance that decides the ranks.  [default: 1E-6]"),),
        first_cards=r".*\n *(?:\d+[ ,]+){4}['\"]?[UWuw]['\"]?\n",
        traces=False,
        free_form=True,
    ),
)
PROGRAMS = {program.name: program for program in _ENTRIES}
SCALING = "scaling"  # the whole chain, run as one job
RUNNABLE = (SCALING, *PROGRAMS)


def programs_of(name: str) -> list[Program]:
    """The programs that a name stands for, in running order."""
    if name not in RUNNABLE:
        raise OptionError(f'there is no program "{name}"; choose from {", ".join(RUNNABLE)}')
    return [program for program in _ENTRIES if program.in_chain] if name == SCALING else [PROGRAMS[name]]
