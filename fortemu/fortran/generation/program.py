"""The whole program. Each unit becomes a closure, so its variables keep their values between calls:

def unit():
    v1 = None; v2 = None; busy = False
    def run(pc): ...the statements
    def u1(p1, p2):
        ...copy the arguments in; run(0); copy them back
"""

from collections.abc import Iterator
from typing import NamedTuple

from fortemu.fortran.generation.expressions import Expressions
from fortemu.fortran.generation.flow import Flow, Line, straight
from fortemu.fortran.generation.linkage import Linkage
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.statements import Statements
from fortemu.fortran.generation.writer import Table, Writer
from fortemu.fortran.runtime.monitor import Place
from fortemu.fortran.runtime.routines import Supplied
from fortemu.fortran.semantics.link import Linked
from fortemu.fortran.semantics.symbols import SUBPROGRAM, Symbol
from fortemu.fortran.semantics.tree import Body, Entry, StatementFunction
from fortemu.fortran.storage import WORD, Reference, Storage
from fortemu.fortran.types import DOUBLE


class Program(NamedTuple):
    text: str  # defines load_program(n), where n is the budget of statements, and that defines u0
    places: list[Place]  # for each line of it
    objects: dict[str, object]  # what it names, besides the run-time support
    storage: Storage
    supplied: dict[str, Supplied]  # the deck's own subprograms
    cells: dict[str, Reference]  # to be filled with the subprograms of these names
    notes: list[str]


def generate(linked: Linked, storage: Storage, is_strict: bool) -> Program:
    table, linkage = Table(), Linkage(linked, storage)
    units = [_Unit(body, table, linkage, is_strict) for body in linked.bodies]
    lines = [(0, "def load_program(n):", units[0].heading), *(line for unit in units for line in unit.lines())]
    supplied = {
        name: Supplied(linkage.name_of(entry), len(entry.dummies), entry.type)
        for name, entry in linked.entries.items()
        if linkage.is_linked(entry)
    }
    text = "".join([f"{' ' * depth}{text}\n" for depth, text, _ in lines])
    notes = list({note: None for unit in units for note in unit.notes})
    return Program(text, [place for _, _, place in lines], table.objects, storage, supplied, linkage.cells, notes)


class _Unit:
    def __init__(self, body: Body, table: Table, linkage: Linkage, is_strict: bool) -> None:
        self._body = body
        self._linkage = linkage
        self.heading = self._place(0)
        self._writer = Writer(table, self.heading)
        self._places = Places(self._writer, linkage.storage.words, is_strict)
        self._expressions = Expressions(body, self._writer, self._places, linkage)
        self.notes = self._expressions.arithmetic.notes

    def _place(self, position: int) -> Place:
        unit = self._body.scope.unit
        return Place(unit.statements[position].source, str(unit))

    def lines(self) -> Iterator[Line]:
        body, writer, heading = self._body, self._writer, self.heading
        functions = [line for function in body.functions for line in self._statement_function(function)]
        habits = self._linkage.storage.words.dialect.habits
        Statements(body, writer, self._places, self._expressions, habits).write_all()
        ops, assigned = writer.take()
        flow = Flow(ops, [entry.position for entry in body.entries])
        entries = [line for entry in body.entries for line in self._entry(entry, flow.numbers[entry.position])]
        yield 1, "def unit():", heading
        yield 2, f"global {', '.join(map(self._linkage.name_of, body.entries))}; busy = False", heading
        yield from ((2, f"{name} = {initial}", heading) for name, initial in self._places.variables.items())
        yield from functions
        yield from _definition("run(pc)", assigned, heading)
        yield from flow.lines(3)
        yield from entries
        yield 1, "unit()", heading

    def _defined(self, signature: str) -> list[Line]:
        ops, assigned = self._writer.take()
        return [*_definition(signature, assigned, self._writer.place), *straight(ops, 3)]

    def _statement_function(self, function: StatementFunction) -> list[Line]:
        writer, arithmetic = self._writer, self._expressions.arithmetic
        writer.place, self._places.parameters = self.heading._replace(source=function.source), function.dummies
        writer.line("if (n := n - 1) < 0: exhausted()")
        code = arithmetic.converted(self._expressions.value(function.value), function.symbol.type)
        # A REAL result stays in the accumulator, so it is not cut.
        result = (
            arithmetic.signed(code) if code.type.kind == "REAL" else arithmetic.stored(code._replace(is_computed=True))
        )
        writer.line(f"return {result.text}")
        names = ", ".join(self._places.part("v", dummy) for dummy in function.dummies)
        self._places.parameters = ()
        return self._defined(f"f{function.symbol.number}({names})")

    def _entry(self, entry: Entry, block: int) -> list[Line]:
        writer, places = self._writer, self._places
        writer.place, places.settled = self._place(entry.position), 0
        arguments = [(dummy, f"p{position}") for position, dummy in enumerate(entry.dummies)]
        copied = [(dummy, argument) for dummy, argument in arguments if not places.is_indirect(dummy)]
        writer.line("if busy: recursion()")
        writer.assign("busy", "True")
        for dummy, argument in copied:
            self._copy_in(dummy, argument)
        # Scalars first, since they may be the bounds of an array.
        for dummy, argument in sorted(arguments, key=lambda each: bool(each[0].bounds)):
            if places.is_indirect(dummy):
                self._bind(dummy, argument)
        writer.line(f"choice = run({block})")
        for dummy, argument in copied:
            value = writer.temporary(places.taken(dummy, places.reference(dummy))) if dummy.reference else None
            places.give(dummy, value or places.part("v", dummy), argument)
        writer.line("busy = False")
        writer.line(f"return {places.load(entry.result).text}" if entry.result else "return choice")
        return self._defined(f"{self._linkage.name_of(entry)}({', '.join(name for _, name in arguments)})")

    def _copy_in(self, dummy: Symbol, argument: str) -> None:
        writer, places = self._writer, self._places
        if not dummy.reference:
            places.store(dummy, (), places.taken(dummy, argument))
            return
        writer.line(f"if (i := {places.taken(dummy, argument)}) is None: forget({places.access(dummy)})")
        with writer.block("else:"):
            places.store(dummy, (), "i")

    def _bind(self, dummy: Symbol, argument: str) -> None:
        writer, places = self._writer, self._places
        writer.assign(places.part("a", dummy), argument)
        if dummy.role == SUBPROGRAM:
            return
        first, end = places.part("b", dummy), places.part("e", dummy)
        if dummy.type.size < WORD:
            writer.assign(first, f"{argument}[1]")
            writer.assign(end, f"last_byte({argument}, {dummy.type.size})")
        else:
            writer.assign(first, f"{argument}[0]")
            writer.assign(end, f"({argument}[2].end >> 2) - {int(dummy.type == DOUBLE)} if {first} else 0")
        strides = places.strides(dummy)
        for dimension, bound in enumerate(dummy.bounds):
            is_last = dimension + 1 == len(dummy.bounds)
            if isinstance(bound, Symbol):  # the last matters so little that it is often not yet set
                writer.assign(places.bound(dummy, dimension), places.load(bound, is_quiet=is_last).text)
            if not is_last and isinstance(stride := strides[dimension + 1], str):
                writer.assign(stride, f"{strides[dimension]} * {places.bound(dummy, dimension)}")
        if dummy.bounds:
            writer.assign(places.part("o", dummy), " - ".join(map(str, [first, *strides])))


def _definition(signature: str, assigned: set[str], place: Place) -> Iterator[Line]:
    yield 2, f"def {signature}:", place
    yield 3, f"nonlocal {', '.join(['n', *sorted(assigned)])}", place
