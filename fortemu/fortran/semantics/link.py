"""Matching each call to a subprogram, and keeping the units that the main program can reach."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from fortemu.fortran import library
from fortemu.fortran.diagnostics import Report, SourceError, Spot
from fortemu.fortran.runtime.routines import wrong_count
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.advice import mismatch
from fortemu.fortran.semantics.symbols import SUBPROGRAM, VARIABLE, Symbol
from fortemu.fortran.semantics.tree import Body, CallSite, Entry
from fortemu.fortran.spelling import meant, nearest
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.units import MAIN, Unit
from fortemu.fortran.types import INTEGER, REAL


class Linked(NamedTuple):
    bodies: list[Body]  # those that can be reached, the main program first
    entries: dict[str, Entry]  # the deck's own subprograms

    def may_change(self, callee: Symbol | str, position: int) -> bool:
        """Whether a call can alter its argument. The library's are not given constants to alter."""
        waiting, seen = [(callee, position)], set()
        while waiting:
            callee, position = key = waiting.pop()
            if isinstance(callee, Symbol):  # a dummy, which could be any subprogram
                return True
            dummies = self.entries[callee].dummies if callee in self.entries else ()
            if key not in seen and position < len(dummies):
                seen.add(key)
                if dummies[position].is_set:
                    return True
                waiting += dummies[position].passed_to
        return False


def names_supplied(units: Iterable[Unit]) -> set[str]:
    return {node.name.name for unit in units for _, node in unit.statements if isinstance(node, nodes.Heading)}


def link(bodies: list[Body], doubtful: set[str], report: Report, is_only_a_check: bool) -> Linked:
    """`doubtful` has the names in headings that could not be parsed."""
    entries: dict[str, Entry] = {}
    for body in bodies:
        unit = body.scope.unit
        for entry in body.entries if unit.kind != "BLOCK DATA" else ():
            name = MAIN if unit.kind == "PROGRAM" else entry.name
            if (first := entries.setdefault(name, entry)) is not entry:
                source, where = unit.statements[entry.position].source, first.scope.unit.statements[0].source.cards[0]
                spot = unit.statements[1].source.spot() if name == MAIN else source.spot()
                if name != MAIN:
                    report.warn(spot, f"{name} is already defined ({where}), so this one is ignored")
                elif not (report.has_errors or len(unit.statements) == 2):
                    report.error(spot, f"these statements follow an END, but there is a main program already ({where})")
    if MAIN not in entries:
        for unit in (body.scope.unit for body in bodies):
            for (_, before), (source, node) in pairwise(unit.statements):
                is_cut_off = isinstance(before, nodes.Return) and not (source.label or isinstance(node, nodes.Heading))
                if is_cut_off and node is not nodes.END:
                    report.error(
                        source.spot(),
                        f"there is no main program; END is probably missing before this, to close {unit}",
                        MAIN,
                    )
        report.raise_errors()
        raise SourceError("the source has no main program" + ", only subprograms" * bool(bodies))
    by_scope = {body.scope: body for body in bodies}
    reached = [by_scope.pop(entries[MAIN].scope)]
    for body in reached:
        for site in body.sites:
            name = site.name.name
            if site.call.symbol.is_dummy or name in doubtful or name in body.scope.unit.doubtful:
                continue
            _match(site, body, entries, report, is_only_a_check)
            called = entries.get(name) or (entries.get("DATA") if name == "CORRE" else None)
            if called and called.scope in by_scope:
                reached.append(by_scope.pop(called.scope))
    return Linked(reached, entries)


def _match(site: CallSite, caller: Body, entries: dict[str, Entry], report: Report, is_only_a_check: bool) -> None:
    name, call = site.name.name, site.call
    entry = entries.get(name)

    def spot() -> Spot:
        return site.source.spot(site.name.at, len(name))

    if not entry and name not in library.FUNCTIONS and name not in library.SUBROUTINES:
        report.error(spot(), _unresolved(site, caller, entries), ("unresolved", name))
        return
    is_function = bool(entry.result) if entry else name in library.FUNCTIONS
    if site.kind == "function" and not is_function:
        report.error(spot(), f"{name} is a subroutine, so it has no value; use CALL {name}", ("subroutine", name))
    if site.kind == "CALL" and is_function:
        report.warn(spot(), f"{name} is a function, so a CALL throws its value away")
    if site.kind == "argument" or caller.scope.unit.doubtful or (entry.scope.unit.doubtful if entry else is_function):
        return
    dummies = entry.dummies if entry else [_library_dummy(each) for each in library.SUBROUTINES[name]]
    if site.kind == "function" and entry and entry.result and entry.result.type != call.type:
        cause = f"{name} gives {entry.result.type.with_article}, but {caller.scope.unit} takes it for {call.type}"
        report.warn(spot(), f"{cause}; declare it there too", (caller.scope, name))
    if len(call.operands) > len(dummies) and entry:
        report.warn(spot(), f"{wrong_count(name, len(call.operands), len(dummies))}; the rest are ignored")
    elif len(call.operands) < len(dummies) and is_only_a_check:  # a run stops if it gets there
        report.error(spot(), wrong_count(name, len(call.operands), len(dummies)))
    for node, operand, dummy in zip(site.name.arguments, call.operands, dummies):
        is_subprogram = isinstance(operand, tree.Variable) and operand.symbol.role == SUBPROGRAM
        has_no_type = isinstance(operand, tree.Text) or is_subprogram or dummy.role in ("", SUBPROGRAM)
        if operand.type != dummy.type and not has_no_type:
            report.warn(site.source.spot(node.at), mismatch(name, operand.type, dummy))


def _library_dummy(name: str) -> Symbol:
    dummy = Symbol(name, 0, INTEGER if "I" <= name[0] <= "N" else REAL)
    dummy.role = VARIABLE if name.isupper() else ""
    return dummy


def _unresolved(site: CallSite, caller: Body, entries: dict[str, Entry]) -> str:
    name = site.name.name
    if site.kind == "CALL":
        cause, known = f"there is no SUBROUTINE {name} in the deck or the library", [*library.SUBROUTINES]
    elif site.kind == "argument":
        cause, known = f"there is no subprogram {name} in the deck or the library", [*library.FUNCTIONS]
    else:
        cause = f"{name} is not a function of the deck or the library, and has no DIMENSION to make it an array"
        known = [*library.FUNCTIONS, *(symbol.name for symbol in caller.scope.symbols.values() if symbol.bounds)]
    guess = nearest(name, entries) or nearest(name, known)
    return f"{cause}; {meant(name, guess)}" if guess else cause
