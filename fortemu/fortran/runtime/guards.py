"""The slow way to load and store, for whatever fails the guard in the generated code. It warns, and does as G did."""

from typing import NamedTuple, NoReturn

from fortemu.errors import MachineError
from fortemu.fortran.runtime.monitor import Monitor, fail
from fortemu.fortran.storage import WORD, Reference, Storage, reference_to
from fortemu.fortran.types import Type, Value


class Access(NamedTuple):
    """A variable, as one statement uses it."""

    name: str
    type: Type
    reference: Reference | None = None  # None for a dummy, whose argument comes with each use
    subscripts: str = ""  # in Python, to be worked out again for a message
    is_quiet: bool = False  # it may be unset
    variable: int = 0  # the same for every use of it


def unit_of(type_: Type) -> int:
    """How many bytes an index counts for."""
    return WORD if type_.size >= WORD else 1


def last_byte(reference: Reference, size: int) -> int:
    """Where a dummy of a short type must end, or 0 if it must go the slow way."""
    _, address, extent = reference
    return extent.end - size + 1 if address >= extent.start and address % size == 0 else 0


class Guards:
    def __init__(self, storage: Storage, monitor: Monitor) -> None:
        self._storage = storage
        self._monitor = monitor
        self._zero = storage.words.zero
        self._unreadable: dict[int, MachineError] = {}  # dummies that could not be copied in, should they be used

    def unset(self, access: Access, name: str = "") -> Value:
        if access.variable in self._unreadable:
            raise self._unreadable[access.variable]
        if not access.is_quiet:
            self._monitor.warn_once(access.name, f"{name or access.name} is used before it has a value; zero is taken")
        return self._zero(access.type)

    def load(self, access: Access, index: int, argument: Reference | None = None) -> Value:
        reference = argument or access.reference or self.unbound(access)
        return self.load_at(access, reference, self._address(access, index, reference))

    def store(self, value: Value, access: Access, index: int, argument: Reference | None = None) -> None:
        reference = argument or access.reference or self.unbound(access)
        self.store_at(value, access, reference, self._address(access, index, reference))

    def element(self, access: Access, index: int, argument: Reference | None = None) -> Reference:
        """An element may be passed from outside its array, so long as nothing uses it."""
        reference = argument or access.reference or self.unbound(access)
        return reference_to(self._address(access, index, reference), reference[2])

    @staticmethod
    def _address(access: Access, index: int, reference: Reference) -> int:
        cell, address, _ = reference
        return address + WORD * (index - cell) if access.type.size >= WORD else index

    def load_at(self, access: Access, reference: Reference, address: int) -> Value:
        extent, end = reference[2], address + access.type.size
        is_inside = extent.start <= address and end <= extent.end
        is_in_area = extent.area_start <= address < extent.area_end
        if not is_inside and self._monitor.is_new((access.name, "outside")):
            outcome = f"what is there in {extent.area} is taken" if is_in_area and extent.area else "zero is taken"
            self._monitor.warn(f"{self._outside(access, reference, address)}; {outcome}")
        value = self._storage.load(address, access.type, extent.area_end) if is_in_area else None
        if value is not None:
            return value
        if is_inside and self._monitor.is_new((access.name, "unset")):
            return self.unset(access, self._named(access, reference, address))
        return self._zero(access.type)

    def store_at(self, value: Value, access: Access, reference: Reference, address: int) -> None:
        extent, end = reference[2], address + access.type.size
        if not (extent.area_start <= address and end <= extent.area_end):
            fail(f"{self._outside(access, reference, address)}, so storing there would spoil something else")
        if not (extent.start <= address and end <= extent.end) and self._monitor.is_new((access.name, "outside")):
            self._monitor.warn(f"{self._outside(access, reference, address)}; it is stored further on in {extent.area}")
        self._storage.store(address, access.type, value)

    def _subscripts(self, access: Access) -> str:
        """Their values in the statement being executed."""
        frame = self._monitor.frame()
        return ",".join(map(str, eval(access.subscripts, frame.f_globals, dict(frame.f_locals))))

    def _named(self, access: Access, reference: Reference, address: int) -> str:
        if access.subscripts:
            return f"{access.name}({self._subscripts(access)})"
        number = (address - reference[1]) // access.type.size + 1
        return f"element {number} of {access.name}" if number != 1 or "(" in reference[2].name else access.name

    def _outside(self, access: Access, reference: Reference, address: int) -> str:
        extent, named = reference[2], self._named(access, reference, address)
        if not access.reference:
            return f"{named} lies outside what was passed for {access.name}, which is {extent.name} of {extent.owner}"
        bounds = extent.name.partition("(")[2].rstrip(")")
        return f"{named} lies outside the array {extent.name}, which has the bound{'s' * (',' in bounds)} {bounds}"

    def beyond(self, access: Access, dimension: int, subscript: int, bound: int) -> NoReturn:
        """Under --strict, a subscript has failed the test against its own bound."""
        assert access.subscripts
        subscripts = self._subscripts(access)
        which = f"subscript {dimension + 1}" if "," in subscripts else "the subscript"
        fail(f"in {access.name}({subscripts}), {which} is {subscript}, but must be from 1 to the bound {bound}")

    @staticmethod
    def unbound(access: Access) -> NoReturn:
        fail(f"{access.name} is a dummy argument, but no call has yet come through an entry that has it")

    # A scalar argument is copied in and back whether or not it is used, so neither copy may warn of its value.

    def take(self, access: Access, argument: Reference) -> Value:
        _, address, extent = argument
        if not extent.start <= address < extent.end:
            self._monitor.warn_once(
                access.name, f"the element passed for {access.name} lies outside {extent.name} of {extent.owner}"
            )
            if not extent.area_start <= address < extent.area_end:
                return self._zero(access.type)
        try:
            return self._storage.load(address, access.type, extent.area_end)
        except MachineError as error:
            self._unreadable[access.variable] = error
            return None

    def give(self, value: Value, access: Access, argument: Reference) -> None:
        _, address, extent = argument
        if value is not None and extent.area_start <= address < extent.area_end:
            self._storage.store(address, access.type, value, extent.area_end)
        elif value is not None and value != self._zero(access.type):
            fail(f"{access.name} has been changed, but its argument lies outside {extent.name} of {extent.owner}")

    def forget(self, access: Access) -> None:
        assert access.reference
        first, words = access.reference[1] // WORD, -(-access.type.size // WORD)
        if not access.reference[2].area:
            self._storage.cells[first : first + words] = [None] * words

    def watch(self, constant: Access, value: Value) -> None:
        assert constant.reference
        if self._storage.load(constant.reference[1], constant.type) != value:
            cause = "this call has changed a constant that it was given; from now on the caller uses the changed value"
            self._monitor.warn_once(constant.variable, cause)
