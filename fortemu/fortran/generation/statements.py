"""Executable statements, to lines, labels and jumps. A label's key is its statement's position in the unit."""

from collections.abc import Iterable

from fortemu.fortran.generation.assignments import Assignments
from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.expressions import Expressions
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.settled import assigned_labels, settled_before
from fortemu.fortran.generation.transfers import Transfers
from fortemu.fortran.generation.writer import LABEL, RETURN, Writer
from fortemu.fortran.runtime.monitor import Place
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.tree import Action, Body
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
        self._assignments = Assignments(places, expressions, habits)
        self._transfers = Transfers(body, writer, places, self._assignments, habits)
        self._assigned = {label: FIRST_ASSIGNED + n for n, label in enumerate(assigned_labels(body))}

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
                with writer.block(f"if {self._assignments.step(loop)}:"):
                    self._assignments.store(loop.variable, Code("i", INTEGER))
                    writer.jump(("range", start))
                self._assignments.leave(loop)
        writer.put(LABEL, "assigned")  # one switch serves every assigned GO TO
        self._choose(self._assigned, FIRST_ASSIGNED)
        writer.put(RETURN, "return")

    def _jump(self, label: int, condition: str = "") -> None:
        self._writer.jump(self._body.labels.positions[label], condition)

    def _action(self, action: Action) -> None:
        writer = self._writer
        match action:
            case tree.Assignment():
                self._assignments.assign(action.target, action.value)
            case tree.If():
                with writer.block(f"if {self._expressions.condition(action.condition).text}:"):
                    self._action(action.then)
            case tree.GoTo():
                self._go_to(action)
            case tree.Range():
                self._assignments.assign(action.variable, action.first)
            case tree.AssignLabel():
                self._assignments.store(action.target, Code(str(self._assigned[action.label]), INTEGER))
            case tree.CallStatement():
                choice, result = self._expressions.calls.call(action.call, None)
                for number, label in enumerate(action.labels if result is None else (), 1):
                    self._jump(label, f"{choice} == {number}")
            case tree.Return():
                writer.put(RETURN, f"return {self._assignments.ready(action.choice)}" if action.choice else "return")
            case nodes.Halt(kind="STOP"):
                writer.put(RETURN, f"stop({action.message:d})")
            case nodes.Halt():
                writer.line(f"pause({writer.table.add(action.message)})")
            case tree.Transfer():
                self._transfers.write(action)
            case tree.Motion():
                writer.line(f"{action.kind.lower().replace(' ', '_')}({self._assignments.ready(action.unit)})")

    def _go_to(self, action: tree.GoTo) -> None:
        if action.selector is None:
            self._jump(action.labels[0])
            return
        selector = self._assignments.ready(action.selector)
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
        if action.kind == "computed":
            self._choose(action.labels, 1)
        else:
            self._writer.jump("assigned", f"{FIRST_ASSIGNED} <= i < {FIRST_ASSIGNED + len(self._assigned)}")
            self._writer.line("unassigned(i)")

    def _choose(self, labels: Iterable[int], first: int) -> None:
        for number, label in enumerate(labels, first):
            self._jump(label, f"i == {number}")
