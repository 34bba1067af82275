"""The nine programs, by name. Importing this is cheap; a program is loaded only to be run."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from fortemu.errors import OptionError


class Program(NamedTuple):
    name: str
    summary: str
    module: str
    machine: str  # the default
    options: tuple[str, ...] = ()  # its own keyword arguments
    reads_cards: bool = True
    in_chain: bool = False
    traces: bool = True
    punches: bool = False
    free_form: bool = False  # list-directed input, and no carriage control

    def load(self) -> Callable[..., Any]:
        run: Callable[..., Any] = import_module(f"fortemu.programs.{self.module}").run
        return run


def _link(name: str, summary: str, *options: str, traces: bool = True) -> Program:
    return Program(name, summary, f"scaling.{name}", "s360", options, name == "cer", True, traces)


PROGRAMS = {
    program.name: program
    for program in (
        _link("cer", "Scaling 1: read a contingency table and start TAPE 10.", "format", traces=False),
        _link("icw", "Scaling 2: put starting weights on TAPE 10.", "method"),
        _link("fpm", "Scaling 3: minimise det P by Fletcher and Powell's method.", "start", "eps", "limit", "fmfp"),
        _link("cpcm", "Scaling 4: canonical-partial and multiple correlations."),
        _link("rte", "Scaling 5: turn the weights into one scale value a level.", traces=False),
        Program("iterim", "Improve a classification iteratively.", "iterim.main", "s360-1966", punches=True),
        Program("canvar", "Canonical variate analysis.", "canvar.main", "cdc3600"),
        Program("multr", "IBM SSP multiple regression.", "multr.main", "s360", ("format", "data")),
        Program(
            "g03adf",
            "Canonical correlation, after NAG.",
            "g03adf.main",
            "ieee64",
            ("tol",),
            traces=False,
            free_form=True,
        ),
    )
}
SCALING = "scaling"  # the whole chain, run as one job
RUNNABLE = (SCALING, *PROGRAMS)


def programs_of(name: str) -> list[Program]:
    """The programs that a name stands for, in running order."""
    if name == SCALING:
        return [program for program in PROGRAMS.values() if program.in_chain]
    if name not in PROGRAMS:
        raise OptionError(f'there is no program "{name}"; choose from {", ".join(RUNNABLE)}')
    return [PROGRAMS[name]]
