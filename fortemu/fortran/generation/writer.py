"""Lines of Python, with labels and jumps still among them, and the table of the objects that they name."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from fortemu.fortran.runtime.monitor import Place

LINE, LABEL, JUMP, RETURN, STATEMENT = range(5)


class Op(NamedTuple):
    kind: int
    content: Any  # the text, or a label's key
    depth: int
    place: Place


class Table:
    """Formats, literals, names and the machine's functions. The generated code knows each only by a number."""

    def __init__(self) -> None:
        self.objects: dict[str, object] = {}
        self._shared: dict[Hashable, str] = {}

    def add(self, thing: object) -> str:
        name = f"c{len(self.objects)}"
        self.objects[name] = thing
        return name

    def shared(self, key: Hashable, make: Callable[[], object]) -> str:
        if key not in self._shared:
            self._shared[key] = self.add(make())
        return self._shared[key]

    def function(self, function: Callable[..., object]) -> str:
        return self.shared(function, lambda: function)


class Writer:
    """For the body of one Python function at a time."""

    def __init__(self, table: Table, place: Place) -> None:
        self.table = table
        self.place = place
        self.ops: list[Op] = []
        self.assigned: set[str] = set()  # the unit's variables that this function must declare nonlocal
        self._depth = self._temporaries = 0

    def take(self) -> tuple[list[Op], set[str]]:
        done = self.ops, self.assigned
        self.ops, self.assigned = [], set()
        return done

    def put(self, kind: int, content: Hashable = None) -> None:
        self.ops.append(Op(kind, content, self._depth, self.place))

    def line(self, text: str) -> None:
        self.put(LINE, text)

    def assign(self, variable: str, text: str) -> None:
        self.assigned.add(variable)
        self.line(f"{variable} = {text}")

    def begin_statement(self) -> None:
        self._temporaries = 0
        self.put(STATEMENT)

    def jump(self, label: Hashable, condition: str = "") -> None:
        if condition:
            with self.block(f"if {condition}:"):
                self.put(JUMP, label)
        else:
            self.put(JUMP, label)

    def temporary(self, text: str, before: int | None = None) -> str:
        """Work it out now, or before the op that has this number."""
        self._temporaries += 1
        name = f"x{self._temporaries}"
        self.ops.insert(
            len(self.ops) if before is None else before, Op(LINE, f"{name} = {text}", self._depth, self.place)
        )
        return name

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        self.line(header)
        self._depth += 1
        before = len(self.ops)
        yield
        if len(self.ops) == before:
            self.line("pass")
        self._depth -= 1
