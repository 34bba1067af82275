"""FORTRAN's eight types, and how a value of each is held.

An INTEGER or LOGICAL is an int, a REAL is whatever its machine's Precision works on, and a COMPLEX is a pair.
"""

from typing import Any, NamedTuple

Value = Any


class Type(NamedTuple):
    kind: str
    size: int  # in bytes

    def __str__(self) -> str:
        if self == DOUBLE:
            return "DOUBLE PRECISION"
        return self.kind if self == USUAL[self.kind] else f"{self.kind}*{self.size}"

    @property
    def with_article(self) -> str:
        return f"{'an' if self.kind == 'INTEGER' else 'a'} {self}"

    @property
    def part(self) -> "Type":
        """The type of each half of a COMPLEX. Any other type is its own part."""
        return self if self.kind != "COMPLEX" else REAL if self == COMPLEX else DOUBLE

    @property
    def is_long(self) -> bool:
        return self.part == DOUBLE


INTEGER, HALFWORD = Type("INTEGER", 4), Type("INTEGER", 2)
REAL, DOUBLE = Type("REAL", 4), Type("REAL", 8)
COMPLEX, LONG_COMPLEX = Type("COMPLEX", 8), Type("COMPLEX", 16)
LOGICAL, BYTE = Type("LOGICAL", 4), Type("LOGICAL", 1)

ALL = (HALFWORD, INTEGER, REAL, DOUBLE, COMPLEX, LONG_COMPLEX, BYTE, LOGICAL)  # each kind from narrow to wide
USUAL = {each.kind: each for each in (INTEGER, REAL, COMPLEX, LOGICAL)}


def wider(a: Type, b: Type) -> Type:
    """The type in which an operation on these two is done."""
    return LONG_COMPLEX if {a, b} == {COMPLEX, DOUBLE} else max(a, b, key=ALL.index)
