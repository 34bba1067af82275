"""How one unit's code reaches another's."""

from fortemu.fortran.semantics.link import Linked
from fortemu.fortran.semantics.symbols import Symbol
from fortemu.fortran.semantics.tree import Entry
from fortemu.fortran.storage import WORD, Reference, Storage


class Linkage:
    def __init__(self, linked: Linked, storage: Storage) -> None:
        self.entries = linked.entries
        self.storage = storage
        self.cells: dict[str, Reference] = {}  # for the subprograms that are found as the program runs, by name
        self._linked = linked
        self._numbers = {
            id(entry): n for n, entry in enumerate(each for body in linked.bodies for each in body.entries)
        }

    def name_of(self, entry: Entry) -> str:
        return f"u{self._numbers[id(entry)]}"

    def is_linked(self, entry: Entry) -> bool:
        return id(entry) in self._numbers

    def reference_to(self, name: str) -> Reference:
        """The cell that holds a subprogram which is passed, or is the library's."""
        if name not in self.cells:
            self.cells[name] = self.storage.temporary(name, "", WORD)
        return self.cells[name]

    def may_change(self, callee: Symbol, position: int) -> bool:
        return self._linked.may_change(callee if callee.is_dummy else callee.name, position)
