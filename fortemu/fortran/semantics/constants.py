"""The value that the compiler gives a constant."""

from fortemu.errors import MachineError
from fortemu.fortran.semantics.tree import Constant
from fortemu.fortran.syntax.nodes import Number, Pair
from fortemu.fortran.types import COMPLEX, DOUBLE, INTEGER, LOGICAL, LONG_COMPLEX, REAL, Type, Value
from fortemu.fortran.words import Words


def constant_of(node: Number | Pair, words: Words) -> Constant:
    """Raises MachineError, with the cause, if the machine cannot hold it."""
    if isinstance(node, Pair):
        whole = LONG_COMPLEX if DOUBLE in (node.real.type, node.imaginary.type) else COMPLEX
        parts = (part._replace(type=REAL) if part.type == INTEGER else part for part in (node.real, node.imaginary))
        return Constant(whole, tuple(words.converted(_value(part, words), part.type, whole.part) for part in parts))
    return Constant(node.type, _value(node, words))


def _value(number: Number, words: Words) -> Value:
    machine = words.machine
    if number.type in (INTEGER, LOGICAL):
        if abs(number.digits) > machine.largest_integer:
            raise MachineError(
                f"an INTEGER is at most {machine.largest_integer} on {machine.name}; a REAL needs a point"
            )
        return number.digits
    try:
        return words.precision(number.type).constant(number.digits, number.exponent)
    except MachineError:
        cause = f"this constant is out of the range of {number.type.with_article} on {machine.name}"
        raise MachineError(cause) from None


def missing_type(type_: Type, words: Words) -> str:
    """Why the machine has no such type, or nothing."""
    return words.dialect.why_no_long if type_.is_long and not words.dialect.long else ""
