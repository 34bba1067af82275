"""Executable statements, to lines, labels and jumps. A label's key is its statement's position in the unit."""

from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.expressions import Expressions
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.settled import assigned_labels, settled_before
from fortemu.fortran.generation.writer import LABEL, RETURN, Writer
from fortemu.fortran.runtime.formatted import FormatText
from fortemu.fortran.runtime.monitor import Place
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import GROUP, Symbol
from fortemu.fortran.semantics.tree import Action, Body, Typed, Variable
from fortemu.fortran.syntax import nodes
from fortemu.fortran.types import INTEGER
from fortemu.machines.dialect import Habits

FIRST_ASSIGNED = 0x4000  # ASSIGN gave an address, and this is as unlikely a number


class Statements:
    def __init__(self, body: Body, writer: Writer, places: Places, expressions: Expressions, habits: Habits) -> None:
        self._body = body
        self._writer = writer
        self._places = places
        self._expressions = expressions
        self._arithmetic = expressions.arithmetic
        self._habits = habits
        self._assigned = assigned_labels(body)

    def write_all(self) -> None:
        body, writer, unit = self._body, self._writer, self._body.scope.unit
        for position, (statement, action, settled) in enumerate(
            zip(unit.statements, body.actions, settled_before(body))
        ):
            writer.place, self._places.settled = Place(statement.source, str(unit)), settled
            writer.put(LABEL, position)
            if action is not None or statement.node is nodes.CONTINUE:
                writer.begin_statement()
                self._action(action)
            if isinstance(action, tree.Range):
                writer.put(LABEL, ("range", position))
            for start in body.labels.loops.get(position, ()):
                loop = body.actions[start]
                assert isinstance(loop, tree.Range)
                with writer.block(f"if {self._step(loop)}:"):
                    self._store(loop.variable, Code("i", INTEGER))
                    writer.jump(("range", start))
                self._leave(loop)

    def _ready(self, node: Typed) -> str:
        return self._arithmetic.ready(self._expressions.value(node)).text

    def _jump(self, label: int, condition: str = "") -> None:
        self._writer.jump(self._body.labels.positions[label], condition)

    def _action(self, action: Action) -> None:
        writer = self._writer
        match action:
            case tree.Assignment():
                self._assign(action.target, action.value)
            case tree.If():
                with writer.block(f"if {self._expressions.condition(action.condition).text}:"):
                    self._action(action.then)
            case tree.GoTo():
                self._go_to(action)
            case tree.Range():
                self._assign(action.variable, action.first)
            case tree.AssignLabel():
                self._store(action.target, Code(str(FIRST_ASSIGNED + self._assigned.index(action.label)), INTEGER))
            case tree.CallStatement():
                choice, result = self._expressions.call(action.call, None)
                for number, label in enumerate(action.labels if result is None else (), 1):
                    self._jump(label, f"{choice} == {number}")
            case tree.Return():
                writer.put(RETURN, f"return {self._ready(action.choice)}" if action.choice else "return")
            case nodes.Halt(kind="STOP"):
                writer.put(RETURN, f"stop({action.message:d})")
            case nodes.Halt():
                writer.line(f"pause({writer.table.add(action.message)})")
            case tree.Transfer():
                self._transfer(action)
            case tree.Motion():
                writer.line(f"{action.kind.lower().replace(' ', '_')}({self._ready(action.unit)})")

    def _assign(self, target: Variable, value: Typed) -> None:
        expressions = self._expressions
        *subscripts, code = expressions.in_order([value], expressions.value, *expressions.subscripts(target))
        self._places.store(target.symbol, subscripts, self._arithmetic.stored(code, target.type).text)

    def _store(self, target: Variable, code: Code) -> None:
        subscripts = self._expressions.subscripts(target)
        self._places.store(target.symbol, subscripts, self._arithmetic.stored(code, target.type).text)

    def _go_to(self, action: tree.GoTo) -> None:
        if action.selector is None:
            self._jump(action.labels[0])
            return
        selector = self._ready(action.selector)
        if action.kind == "arithmetic":
            negative, zero, positive = action.labels
            if len({*action.labels}) == 2:
                test = "<= 0" if negative == zero else "< 0" if zero == positive else "!= 0"
                self._jump(negative, f"{selector} {test}")
                self._jump(zero if negative == positive else positive)
            else:
                self._jump(negative, f"(i := {selector}) < 0")
                self._jump(zero, "i == 0")
                self._jump(positive)
            return
        self._writer.line(f"i = {selector}")
        choices = (
            enumerate(action.labels, 1) if action.kind == "computed" else enumerate(self._assigned, FIRST_ASSIGNED)
        )
        for number, label in choices:
            self._jump(label, f"i == {number}")
        if action.kind == "assigned":
            self._writer.line("unassigned(i)")

    # The bottom of a DO loop, so its range runs at least once

    def _step(self, loop: tree.Range) -> str:
        return f"(i := {self._ready(loop.variable)} + {self._ready(loop.step)}) <= {self._ready(loop.last)}"

    def _leave(self, loop: tree.Range) -> None:
        if self._habits.index_steps_past:
            self._store(loop.variable, Code("i", INTEGER, is_wide=True))

    # READ and WRITE

    def _transfer(self, action: tree.Transfer) -> None:
        writer, habits = self._writer, self._habits
        usual = {"READ": habits.reader, "PRINT": habits.printer, "PUNCH": habits.punch}.get(action.kind)
        unit = self._ready(action.unit) if action.unit else str(usual[0] if usual else 7)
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
                self._jump(action.end)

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

        members = [Member(each.name, each.type, each.bounds, each.reference) for each in chosen.members]  # type: ignore[arg-type]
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
                self._store(item, Code(f"io.get({places.access(item.symbol)})", item.type))
            else:
                writer.line(f"io.put({places.access(item.symbol)}, {self._expressions.value(item).text})")

    def _implied_do(self, item: tree.ImpliedDo, is_read: bool) -> None:
        loop = item.range
        self._assign(loop.variable, loop.first)
        self._places.settled |= 1 << loop.variable.symbol.number
        with self._writer.block("while True:"):
            self._items(item.items, is_read)
            self._writer.line(f"if not {self._step(loop)}: break")
            self._store(loop.variable, Code("i", INTEGER))
        self._leave(loop)
