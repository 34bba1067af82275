"""Giving a variable a value: by assignment, and at the bottom of a DO loop."""

from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.expressions import Expressions
from fortemu.fortran.generation.places import Places
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.tree import Typed, Variable
from fortemu.fortran.types import INTEGER
from fortemu.machines.dialect import Habits


class Assignments:
    def __init__(self, places: Places, expressions: Expressions, habits: Habits) -> None:
        self._places = places
        self.expressions = expressions
        self._arithmetic = expressions.arithmetic
        self._habits = habits

    def ready(self, node: Typed) -> str:
        return self._arithmetic.ready(self.expressions.value(node)).text

    def assign(self, target: Variable, value: Typed) -> None:
        expressions = self.expressions
        *subscripts, code = expressions.in_order([value], expressions.value, *expressions.subscripts(target))
        self._places.store(target.symbol, subscripts, self._arithmetic.stored(code, target.type).text)

    def store(self, target: Variable, code: Code) -> None:
        subscripts = self.expressions.subscripts(target)
        self._places.store(target.symbol, subscripts, self._arithmetic.stored(code, target.type).text)

    def step(self, loop: tree.Range) -> str:
        """The test for going round again, which leaves the next value in `i`. So a range runs at least once."""
        return f"(i := {self.ready(loop.variable)} + {self.ready(loop.step)}) <= {self.ready(loop.last)}"

    def leave(self, loop: tree.Range) -> None:
        if self._habits.index_steps_past:
            self.store(loop.variable, Code("i", INTEGER, is_wide=True))
