"""Operations, as calls of the machine's own. What a machine's compiler did in its own way is settled here.

- FORTRAN G carries a minus sign along with an operand and applies it late, which shows in the sign of a zero.
- The IBM 1130's accumulator is wider than its storage, so it matters when a result is stored, and so cut.
- An INTEGER is wrapped only where it is stored, compared, divided or converted.
"""

from collections.abc import Callable
from functools import partial

from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.writer import Table
from fortemu.fortran.runtime import operations
from fortemu.fortran.types import BYTE, DOUBLE, HALFWORD, INTEGER, LOGICAL, REAL, Type, Value, wider
from fortemu.fortran.words import Words

LARGEST_MULTIPLIED_OUT = 6
_CONVERSIONS = {"FLOAT", "DFLOAT", "DBLE", "SNGL"}


class Arithmetic:
    def __init__(self, words: Words, table: Table, constant: Callable[[Type, Value], Code]) -> None:
        self.notes: dict[str, None] = {}  # about functions that stand in for the machine's own
        self.constant = constant
        self._words = words
        self._dialect, self._habits, self._machine = words.dialect, words.dialect.habits, words.machine
        self._table = table

    def _call(self, function: Callable[..., Value], type_: Type, *operands: Code) -> Code:
        text = f"{self._table.function(function)}({', '.join([each.text for each in operands])})"
        return Code(text, type_, True, 1 + max(each.depth for each in operands))

    @staticmethod
    def _formula(text: str, type_: Type, *operands: Code, is_wide: bool = False) -> Code:
        filled = text.format(*[each.text for each in operands])
        return Code(filled, type_, True, 1 + max(each.depth for each in operands), is_wide=is_wide)

    # Making a value ready

    def stored(self, code: Code, type_: Type | None = None) -> Code:
        """The value as a variable of this type would hold it."""
        type_ = type_ or code.type
        if type_ in (HALFWORD, BYTE) and (code.type != type_ or code.is_computed or code.is_negated):
            whole = self.signed(self.converted(code, INTEGER if type_ == HALFWORD else LOGICAL))
            if whole.constant is not None:
                return self.constant(type_, self._words.converted(whole.constant, whole.type, type_))
            return self._formula("(({} + 32768 & 65535) - 32768)" if type_ == HALFWORD else "({} & 255)", type_, whole)
        return self.ready(self.converted(code, type_))

    def ready(self, code: Code) -> Code:
        """With nothing left pending."""
        return self._cut(self._wrapped(self.signed(code)))

    def signed(self, code: Code) -> Code:
        return self._negative(code) if code.is_negated else code

    def _negative(self, code: Code) -> Code:
        negate = self._words.precision(code.type).negate
        if code.type.kind == "COMPLEX":
            return self._call(partial(operations.each_part, negate), code.type, code)
        if code.constant is not None:
            value = negate(code.constant) if code.type.kind == "REAL" else -code.constant
            return self.constant(code.type, value)._replace(is_computed=self._machine.has_accumulator)
        if code.type == DOUBLE:
            return self._call(negate, DOUBLE, code)
        return self._formula("(-{})", code.type, code, is_wide=code.type.kind == "INTEGER")

    def _wrapped(self, code: Code) -> Code:
        if not code.is_wide:
            return code
        bound = min(2**30 - 1, self._machine.largest_integer)  # Python compares small integers fastest
        text = f"(t if {-bound} < (t := {code.text}) < {bound} else {self._table.function(self._machine.wrap)}(t))"
        return code._replace(text=text, is_wide=False, depth=code.depth + 1)

    def _cut(self, code: Code) -> Code:
        if self._machine.has_accumulator and code.is_computed and code.type == REAL and code.constant is None:
            return self._call(self._machine.cut, REAL, code)
        return code

    def converted(self, code: Code, type_: Type) -> Code:
        given, words = code.type, self._words
        if given == type_ or given.kind == type_.kind in ("INTEGER", "LOGICAL"):
            return code if given == type_ else code._replace(type=type_)
        if code.constant is not None and wider(given, type_) == type_:
            done = self.constant(type_, words.converted(code.constant, given, type_))
            return done._replace(is_negated=code.is_negated, is_computed=self._machine.has_accumulator)
        convert: Callable[[Value], Value]
        if "COMPLEX" in (given.kind, type_.kind):
            convert = partial(words.converted, given=given, wanted=type_)
        elif given.kind == "INTEGER":
            convert = words.precision(type_).from_integer
        elif type_.kind == "INTEGER":
            convert = words.precision(given).to_integer
        else:
            convert = words.precision(DOUBLE).from_short if type_ == DOUBLE else words.precision(DOUBLE).to_short
        return self._call(convert, type_, self._wrapped(code))._replace(is_negated=code.is_negated)

    # Operators

    def negated(self, code: Code) -> Code:
        return code._replace(is_negated=not code.is_negated) if self._habits.carries_minus else self._negative(code)

    def binary(self, operator: str, left: Code, right: Code) -> Code:
        if operator == "**":
            return self._power(left, right)
        type_ = wider(left.type, right.type)
        if left.type.kind == "INTEGER":
            right = self._cut(right)
        left, right = self.converted(left, type_), self.converted(right, type_)
        if right.is_computed:
            left, right = self._cut(left), self._cut(right) if operator == "/" else right
        if operator in "+-":
            return self._sum(left, right._replace(is_negated=right.is_negated != (operator == "-")))
        precision = self._words.precision(type_)
        if type_.kind == "COMPLEX":
            operation = precision.complex_multiply if operator == "*" else precision.complex_divide
            return self._call(operation, type_, self.signed(left), self.signed(right))
        if type_.kind == "REAL":
            result = self._call(precision.multiply if operator == "*" else precision.divide, type_, left, right)
        elif operator == "*":
            result = self._formula("({} * {})", type_, left, right, is_wide=True)
        elif (right.constant or 0) > 0 and right.text.isdigit():
            result = self._formula("(t // {1} if (t := {0}) >= 0 else -(-t // {1}))", type_, self._wrapped(left), right)
        else:
            result = self._call(self._dialect.divide_integers, type_, self._wrapped(left), self._wrapped(right))
        return result._replace(is_negated=True) if left.is_negated != right.is_negated else result

    def _sum(self, left: Code, right: Code) -> Code:
        """G adds to whichever operand it has in a register, and the sum takes that one's pending sign."""
        type_, right_leads = left.type, self._habits.carries_minus and right.is_computed
        leader, other = (right, left) if right_leads else (left, right)
        subtracts = leader.is_negated != other.is_negated
        if type_.kind == "INTEGER":
            result = self._formula("({} - {})" if subtracts else "({} + {})", type_, leader, other, is_wide=True)
        else:
            add = self._words.precision(type_).add
            if type_.kind == "COMPLEX":
                result = self._call(operations.complex_sum(add, subtracts), type_, leader, other)
            else:
                other = other._replace(text=f"-{other.text}") if subtracts else other
                result = self._call(add, type_, *((other, leader) if right_leads else (leader, other)))
        return result._replace(is_negated=True) if leader.is_negated else result

    def _power(self, base: Code, exponent: Code) -> Code:
        if exponent.type.kind != "INTEGER":
            type_ = wider(base.type, exponent.type)
            is_plain = not exponent.is_computed
            base, exponent = self.signed(self.converted(base, type_)), self.ready(self.converted(exponent, type_))
            return self._call(
                self._words.precision(type_).real_power, type_, base if is_plain else self._cut(base), exponent
            )
        type_ = INTEGER if base.type == HALFWORD else base.type
        precision = self._words.precision(type_)
        base = self.ready(base) if exponent.is_computed else self._wrapped(self.signed(base))
        exponent = self.ready(exponent)
        if type_.kind == "COMPLEX":
            return self._call(precision.complex_power, type_, base, exponent)
        if not (self._habits.multiplies_out_powers and 0 < (exponent.constant or 0) <= LARGEST_MULTIPLIED_OUT):
            return self._call(
                self._dialect.integer_power if type_ == INTEGER else precision.power, type_, base, exponent
            )
        if type_ == INTEGER:
            return self._formula(f"({{}} ** {exponent.constant})", type_, base, is_wide=True)
        if exponent.constant == 2:
            return self._formula(f"{self._table.function(precision.multiply)}(t := {{}}, t)", type_, base)
        return self._call(partial(operations.multiplied_out, precision.multiply, exponent.constant), type_, base)

    def compared(self, operator: str, left: Code, right: Code) -> Code:
        symbol = {".LT.": "<", ".LE.": "<=", ".EQ.": "==", ".NE.": "!=", ".GE.": ">=", ".GT.": ">"}[operator]
        type_ = wider(left.type, right.type)
        left, right = (self.ready(self.converted(each, type_)) for each in (left, right))
        return self._formula(f"({{}} {symbol} {{}})", LOGICAL, left, right)

    def function(self, name: str, type_: Type, operands: list[Code]) -> Code:
        if name in _CONVERSIONS:
            return self.converted(operands[0], type_)._replace(is_computed=True, constant=None)
        operands = [self.ready(each) for each in operands]
        if name in ("ABS", "DABS"):
            return self._formula("abs({})", type_, *operands)
        if name == "MOD" and (operands[1].constant or 0) > 0 and operands[1].text.isdigit():
            return self._formula("(t % {1} if (t := {0}) >= 0 else -(-t % {1}))", type_, *operands)
        found = self._dialect.function(name)
        assert found  # its types have been checked
        if found.note:
            self.notes[found.note] = None
        result = self._call(found.call, type_, *operands)
        if name in ("AMOD", "DMOD") and self._habits.carries_minus:  # G works out minus the remainder
            return self._negative(result)._replace(is_negated=True)
        return result

    def recast(self, code: Code, type_: Type) -> Code:
        """Its bits, taken for another type."""
        if code.type == type_:
            return code
        return self._call(partial(self._words.recast, given=code.type, wanted=type_), type_, self.stored(code))
