"""READ and WRITE statements. Their items go one at a time, so a list may use what it has just read."""

from fortemu.fortran.generation.assignments import Assignments
from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.writer import Writer
from fortemu.fortran.runtime.format_text import FormatText
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import GROUP, Symbol
from fortemu.fortran.semantics.tree import Body, Variable
from fortemu.fortran.syntax import nodes
from fortemu.fortran.types import INTEGER
from fortemu.machines.dialect import Habits


class Transfers:
    def __init__(self, body: Body, writer: Writer, places: Places, assignments: Assignments, habits: Habits) -> None:
        self._body = body
        self._writer = writer
        self._places = places
        self._expressions = assignments.expressions
        self._assignments = assignments
        self._habits = habits

    def write(self, action: tree.Transfer) -> None:
        writer, habits = self._writer, self._habits
        usual = {"READ": habits.reader, "PRINT": habits.printer, "PUNCH": habits.punch}.get(action.kind)
        unit = self._assignments.ready(action.unit) if action.unit else str(usual[0] if usual else 7)
        if action.kind != "READ":
            writer.line(f"io = write({unit}, {self._format(action.format)})")
            self._items(action.items, is_read=False)
            writer.line("io.finish()")
            return
        with writer.block("try:"):
            writer.line(f"io = read({unit}, {self._format(action.format)}, {action.end is not None})")
            self._items(action.items, is_read=True)
            writer.line("io.finish()")
        writer.line("except Abandoned: pass")
        if action.end:
            with writer.block("except EndOfData:"):
                writer.jump(self._body.labels.positions[action.end])

    def _format(self, chosen: int | Symbol | None) -> str:
        table, places = self._writer.table, self._places
        if chosen is None:
            return "None"
        if isinstance(chosen, int):
            statement = self._body.scope.unit.statements[self._body.labels.positions[chosen]].node
            assert isinstance(statement, nodes.Format)
            text = statement.text
            return table.shared((self._body.scope, chosen), lambda: FormatText(text, f"FORMAT {chosen}"))
        if chosen.role != GROUP:
            return f"format_in({places.access(chosen)}, {places.reference(chosen)})"
        from fortemu.fortran.runtime.namelist import Group, Member

        members = [
            Member(each.name, each.type, tuple(n for n in each.bounds if isinstance(n, int)), each.reference)
            for each in chosen.members
            if each.reference
        ]
        return table.add(Group(chosen.name, members))

    def _items(self, items: tuple[Variable | tree.ImpliedDo, ...], is_read: bool) -> None:
        writer, places = self._writer, self._places
        for item in items:
            if isinstance(item, tree.ImpliedDo):
                self._implied_do(item, is_read)
            elif item.symbol.bounds and not item.subscripts:
                count = " * ".join(places.bound(item.symbol, each) for each in range(len(item.symbol.bounds)))
                writer.line(f"io.array({places.access(item.symbol)}, {places.reference(item.symbol)}, {count})")
            elif is_read:
                self._assignments.store(item, Code(f"io.get({places.access(item.symbol)})", item.type))
            else:
                writer.line(f"io.put({places.access(item.symbol)}, {self._expressions.value(item).text})")

    def _implied_do(self, item: tree.ImpliedDo, is_read: bool) -> None:
        loop = item.range
        self._assignments.assign(loop.variable, loop.first)
        self._places.settled |= 1 << loop.variable.symbol.number
        with self._writer.block("while True:"):
            self._items(item.items, is_read)
            self._writer.line(f"if not {self._assignments.step(loop)}: break")
            self._assignments.store(loop.variable, Code("i", INTEGER))
        self._assignments.leave(loop)
