"""Statements to program units: the main program, and each subprogram."""

import re
from typing import NamedTuple

from fortemu.fortran.diagnostics import Report
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.nodes import Heading, Name, Statement
from fortemu.fortran.syntax.source import Source

MAIN = "the main program"

_HEADING = re.compile(r"[A-Z0-9*]{0,30}(SUBROUTINE|FUNCTION)|BLOCKDATA")
_END = re.compile("END(PROGRAM|SUBROUTINE|FUNCTION)")
_EXECUTABLE = re.compile(r"IF\(|DO(?!UBLE)|GOTO|CALL|READ|WRITE|PRINT|FORMAT|[A-Z0-9]+(\([^=]*\))?=")


class Unit(NamedTuple):
    kind: str  # PROGRAM, SUBROUTINE, FUNCTION or BLOCK DATA; or BROKEN, if its heading is
    name: str
    statements: list[Statement]  # the first is its heading, and the last its END
    doubtful: set[str]  # names that a broken statement may have declared, so that no more is said of them

    def __str__(self) -> str:
        return f"{self.kind} {self.name}" if self.kind in ("SUBROUTINE", "FUNCTION") else self.name


def units_of(statements: list[Statement], report: Report) -> list[Unit]:
    units: list[Unit] = []
    is_open = False
    for statement in statements:
        source, node = statement
        is_broken = node is nodes.BROKEN
        begins = _HEADING.match(source.text) if is_broken else isinstance(node, Heading) and node.kind != "ENTRY"
        if is_open and (begins or source.cards[0].file != units[-1].statements[-1].source.cards[0].file):
            if begins and source.cards[0].file == units[-1].statements[-1].source.cards[0].file and not is_broken:
                report.error(source.spot(), f"END is missing before {_opened(statement, True)}, to close {units[-1]}")
            _close(units[-1])
            is_open = False
        if not is_open:
            units.append(_opened(statement, bool(begins)))
            is_open = True
        if is_broken and not _EXECUTABLE.match(source.text):
            keyword, *words = re.findall(r"[A-Z$][A-Z0-9$]*", source.raw.upper()) or [""]
            # With a parenthesis lost, a name runs on into what follows it.
            units[-1].doubtful.update([keyword[:6], *(word[:length] for word in words for length in range(1, 7))])
        if node is nodes.END or (is_broken and _END.match(source.text)):
            units[-1].statements.append(Statement(source, nodes.END))
            is_open = False
        elif not begins:
            units[-1].statements.append(statement)
    if is_open:
        _close(units[-1])
    return units


def _opened(first: Statement, is_heading: bool) -> Unit:
    if not is_heading:
        heading = Statement(Source(first.source.cards, 0, ""), Heading("PROGRAM", Name(0, MAIN)))
        return Unit("PROGRAM", MAIN, [heading], set())
    if not isinstance(first.node, Heading):
        return Unit("BROKEN", "", [first], set())
    return Unit(first.node.kind, MAIN if first.node.kind == "PROGRAM" else first.node.name.name, [first], set())


def _close(unit: Unit) -> None:
    """G supplied the END that a file lacked."""
    unit.statements.append(Statement(Source(unit.statements[-1].source.cards, 0, ""), nodes.END))
