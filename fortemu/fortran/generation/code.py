"""A Python expression, with what the compiler knows of its value."""

from typing import NamedTuple

from fortemu.fortran.generation.writer import Table
from fortemu.fortran.types import Type, Value


class Code(NamedTuple):
    text: str  # can stand as an operand with no more brackets
    type: Type
    is_computed: bool = False  # it is in a register, and not in storage
    depth: int = 0  # of operations within operations
    is_negated: bool = False  # a minus sign has yet to be applied
    is_wide: bool = False  # an INTEGER that has yet to be wrapped
    constant: Value = None


def written(value: Value, table: Table) -> str:
    if type(value) is float or (type(value) is int and abs(value) < 2**32):
        return f"({value!r})" if str(value)[0] == "-" else repr(value)
    return table.add(value)
