"""What to say of an argument of the wrong type."""

from fortemu.fortran import library
from fortemu.fortran.semantics.symbols import Symbol
from fortemu.fortran.types import DOUBLE, INTEGER, REAL, Type

_CONVERSIONS = {
    (INTEGER, REAL): "FLOAT",
    (INTEGER, DOUBLE): "DFLOAT",
    (REAL, INTEGER): "IFIX",
    (REAL, DOUBLE): "DBLE",
    (DOUBLE, REAL): "SNGL",
    (DOUBLE, INTEGER): "IDINT",
}


def mismatch(callee: str, given: Type, dummy: Symbol) -> str:
    cause = f"{callee} is given {given.with_article} for the {dummy.type} {dummy.name}"
    return f"{cause}; nothing converts an argument, so its bits are taken as they are"


def remedy(function: str, what: str, given: Type, wanted: Type) -> str:
    gives = library.FUNCTIONS[function].gives
    if function in (*_CONVERSIONS.values(), "INT", "REAL"):
        return (
            "; it needs no converting"
            if given == gives
            else f"; use {_CONVERSIONS.get((given, gives), 'an assignment')}"
        )
    stem = function.removeprefix("D") if wanted == DOUBLE else function.removeprefix("I").removeprefix("A")
    stems = (stem, function, stem.replace("1", "0"), stem.replace("0", "1"))
    for other in (prefix + each for each in stems for prefix in ("", "A", "D", "I", "C", "CD")):
        if (found := library.FUNCTIONS.get(other)) and found.takes == given and found.gives.part == given.part:
            return f"; use {other}"
    conversion = _CONVERSIONS.get((given, wanted))
    return f"; write {conversion}({what if what.isupper() else '...'})" if conversion else ""
