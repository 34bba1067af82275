"""Calls that are matched as the program runs: of a dummy subprogram, of the library, or with too few arguments."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from fortemu.fortran import library
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import fail
from fortemu.fortran.runtime.services import Services
from fortemu.fortran.runtime.transfer import Channel
from fortemu.fortran.storage import Reference, Routine
from fortemu.fortran.types import Type, Value
from fortemu.notes import Notes, counted


class Site(NamedTuple):
    name: str
    wanted: Type | None  # None for CALL


class Supplied(NamedTuple):
    """One of the deck's own subprograms."""

    function: str  # in the generated code
    arity: int
    result: Type | None


def wrong_count(name: str, given: int, expected: int) -> str:
    return f"the call of {name} has {counted(given, 'argument')} given, {expected} expected"


class Routines:
    def __init__(self, channel: Channel, notes: Notes) -> None:
        self.storage = channel.storage
        self.guards = channel.guards
        self.charge = channel.charge
        self._monitor = channel.monitor
        self._notes = notes
        self._services = Services(channel.guards, channel.monitor)
        self._own: dict[str, Routine] = {}

    def link(self, cells: Mapping[str, Reference], supplied: Mapping[str, Supplied], code: Mapping[str, Any]) -> None:
        for name, (function, arity, result) in supplied.items():
            self._own[name] = Routine(name, code[function], arity, result, takes_more=False)
        for name, (cell, _, _) in cells.items():
            self.storage.cells[cell] = self._own.get(name) or self._from_library(name)

    def call(self, site: Site, reference: Reference, *arguments: Reference) -> Value:
        routine = self.storage.cells[reference[0]]
        if type(routine) is not Routine:
            extent = reference[2]
            fail(
                f"{site.name} is called as a subprogram, but it is data: {extent.name} of {extent.owner}. An array "
                "needs a DIMENSION here, and a subprogram must be named in EXTERNAL by the unit that passes it"
            )
        return self._matched(site, routine, arguments)

    def call_by_name(self, name: str, why: str, *arguments: Reference) -> None:
        if name not in self._own:
            fail(f"{why}, but the deck has no SUBROUTINE {name}")
        self._matched(Site(name, None), self._own[name], arguments)

    def _matched(self, site: Site, routine: Routine, arguments: tuple[Reference, ...]) -> Value:
        if len(arguments) < routine.arity:
            fail(wrong_count(routine.name, len(arguments), routine.arity))
        if len(arguments) > routine.arity and not routine.takes_more:
            cause = wrong_count(routine.name, len(arguments), routine.arity)
            self._monitor.warn_once(routine, f"{cause}; the rest are ignored")
            arguments = arguments[: routine.arity]
        if site.wanted and not routine.result:
            fail(f"{site.name} is used as a function, but {routine.name} is a subroutine, so it has no value")
        value = routine.call(*arguments)
        if site.wanted == routine.result:
            return value
        if not (site.wanted and routine.result):
            return None
        cause = f"{routine.name} gives {routine.result.with_article}, but here {site.name} is taken for {site.wanted}"
        remedy = (
            f"use D{routine.name}"
            if site.wanted.is_long and f"D{routine.name}" in library.FUNCTIONS
            else "declare its type"
        )
        self._monitor.warn_once(site, f"{cause}; {remedy}")
        return self.storage.words.recast(value, routine.result, site.wanted)

    def _from_library(self, name: str) -> Routine:
        if name in library.SERVICES:
            return Routine(
                name, getattr(self._services, name.lower()), len(library.SUBROUTINES[name]), None, takes_more=True
            )
        if name in library.SSP:
            from fortemu.fortran.runtime.ssp import Package

            return Routine(
                name, getattr(Package(self, name), name.lower()), len(library.SUBROUTINES[name]), None, takes_more=False
            )
        takes, arity, gives = library.FUNCTIONS[name]
        return Routine(name, self._by_address(name, takes), arity or 2, gives, takes_more=not arity)

    def _by_address(self, name: str, takes: Type) -> Callable[..., Value]:
        dialect, access = self.storage.words.dialect, Access(f"the argument of {name}", takes)
        function = dialect.function(name) or fail(dialect.why_no_long)
        if function.note:
            self._notes.note(function.note)
        cut = (
            dialect.machine.cut
            if dialect.machine.has_accumulator and library.FUNCTIONS[name].gives.kind == "REAL"
            else None
        )

        def call(*arguments: Reference) -> Value:
            value = function.call(*[self.guards.load_at(access, each, each[1]) for each in arguments])
            return cut(value) if cut else value

        return call
