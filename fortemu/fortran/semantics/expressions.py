"""Checking expressions: what each NAME(...) is, and whether the types agree."""

import re
from collections.abc import Container

from fortemu.errors import MachineError
from fortemu.fortran import library
from fortemu.fortran.diagnostics import Report
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.advice import mismatch, remedy
from fortemu.fortran.semantics.constants import constant_of, missing_type
from fortemu.fortran.semantics.symbols import GROUP, STATEMENT_FUNCTION, SUBPROGRAM, VARIABLE, Scope, Symbol
from fortemu.fortran.semantics.tree import Typed, Variable
from fortemu.fortran.spelling import meant, nearest
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.expressions import RELATIONS
from fortemu.fortran.syntax.nodes import Expression, Name
from fortemu.fortran.types import HALFWORD, INTEGER, LOGICAL, REAL, Type, wider
from fortemu.fortran.words import Words
from fortemu.notes import counted


class Reported(Exception):
    """An error has been reported, so the rest of the statement is left unchecked."""


class ExpressionChecker:
    def __init__(self, scope: Scope, supplied: Container[str], words: Words, report: Report) -> None:
        self.scope = scope
        self.position = 0  # of the statement in hand
        self.sites: list[tree.CallSite] = []
        self.functions: dict[Symbol, tree.StatementFunction] = {}
        self.parameters: dict[str, Symbol] = {}  # the dummies of the statement function in hand
        self._supplied = supplied  # the names of the deck's own subprograms
        self._lost = set(scope.unit.doubtful)  # names whose types may have gone with a broken declaration
        self._words = words
        self._report = report

    def error(self, at: int, cause: str, once: str | None = None) -> Reported:
        if not self._lost & {"IMPLIC", *re.findall("[A-Z][A-Z0-9]{0,5}", self.scope.source.text)}:
            self._report.error(self.scope.source.spot(at), cause, once)
        return Reported()

    def misused(self, name: Name, cause: str) -> Reported:
        self.scope.error(name, cause)
        return Reported()

    def require_type(self, at: int, type_: Type) -> None:
        if cause := missing_type(type_, self._words):
            raise self.error(at, cause, "no such type")

    def value(self, node: Expression) -> Typed:
        match node:
            case Name():
                return self._name(node)
            case nodes.Chain():
                return self._chain(node)
            case nodes.Unary():
                operand = self.value(node.operand)
                self._require_kind(node.at, node.operator, operand.type, node.operator == ".NOT.")
                return tree.Unary(LOGICAL if node.operator == ".NOT." else operand.type, node.operator, operand)
            case nodes.Literal():
                cause = "a literal can stand only in DATA, in FORMAT and as an argument"
                raise self.error(node.at, f"{cause}; give the text to a variable with DATA, and use that")
        return self.constant(node)

    def constant(self, node: nodes.Number | nodes.Pair) -> tree.Constant:
        for part in (node.real, node.imaginary) if isinstance(node, nodes.Pair) else (node,):
            self.require_type(node.at, part.type)
        try:
            return constant_of(node, self._words)
        except MachineError as error:
            raise self.error(node.at, error.condition) from None

    def integer(self, node: Expression, what: str) -> Typed:
        found = self.value(node)
        if found.type.kind != "INTEGER":
            assert isinstance(node, Name)  # the parser lets nothing else through
            hint = "" if self.scope[node.name].is_typed else "; names of INTEGERs begin with I to N, unless declared"
            raise self.misused(node, f"{what} must be an INTEGER, but {node.name} is {found.type}{hint}")
        return found

    def variable(self, name: Name, *, is_set: bool = False, may_be_whole: bool = False) -> Variable:
        """A scalar or an element; perhaps a whole array."""
        symbol = self.parameters.get(name.name) or self.scope[name.name]
        if name.arguments and not symbol.bounds and symbol in self.scope.results:
            raise self.misused(name, f"{name.name} calls itself, and FORTRAN IV has no recursion; use a loop")
        if name.arguments and not symbol.bounds:
            arrays = (each.name for each in self.scope.symbols.values() if each.bounds)
            if guess := nearest(name.name, arrays):
                raise self.misused(name, f"{name.name} has subscripts, but no DIMENSION; {meant(name.name, guess)}")
            example = f"DIMENSION {name.name}({','.join(['10'] * len(name.arguments))})"
            example += f", or for a product write {name.name}*(...)" * (symbol.is_set and not is_set)
            raise self.misused(name, f"{name.name} has subscripts, but is not an array; declare it, as in {example}")
        if symbol.role not in ("", VARIABLE):
            raise self.misused(name, f"{name.name} is {symbol.role} in {self.scope.unit}, not a variable")
        symbol.role = VARIABLE
        if symbol.declared_at > self.position:
            line = self.scope.unit.statements[symbol.declared_at].source.cards[0].line
            raise self.misused(name, f"{name.name} is used before its declaration on line {line}; move that up")
        if len(name.arguments) != len(symbol.bounds) and (name.arguments or not may_be_whole):
            wanted = counted(len(symbol.bounds), "subscript")
            raise self.misused(name, f"the array {symbol} takes {wanted}, but has {len(name.arguments) or 'none'} here")
        self.require_type(name.at, symbol.type)
        if is_set:
            symbol.is_set = True
        elif not symbol.first_use:
            symbol.first_use = self.scope.source, name.at
        return Variable(symbol.type, symbol, tuple(self._subscript(name, each) for each in name.arguments))

    def _subscript(self, array: Name, node: Expression) -> Typed:
        found = self.value(node)
        if found.type.kind not in ("INTEGER", "REAL"):
            raise self.error(node.at, f"a subscript of {array.name} cannot be {found.type}")
        if isinstance(node, nodes.Number) and not node.digits:
            raise self.error(node.at, f"subscripts start at 1, so there is no {array.name}(0)")
        return found

    def _name(self, name: Name) -> Typed:
        symbol = self.parameters.get(name.name) or self.scope[name.name]
        if symbol.bounds or not name.arguments or name.name in self.parameters:
            return self.variable(name)
        if symbol.role == STATEMENT_FUNCTION:
            return self._statement_function(name, symbol)
        signature = library.FUNCTIONS.get(name.name)
        is_retyped = signature and symbol.is_typed and symbol.type != signature.gives
        if not signature or is_retyped or symbol.is_external or symbol.is_dummy:
            if symbol.role == VARIABLE:
                return self.variable(name)
            if name.name in library.FOREIGN and not (name.name in self._supplied or symbol.is_dummy):
                cause = f"FORTRAN IV has no function {name.name}; write {library.FOREIGN[name.name]}"
                raise self.misused(name, f"{cause}, or give an array of that name a DIMENSION")
            self.require_type(name.at, symbol.type)
            return self.call(name, "function", symbol.type)
        self.require_type(name.at, signature.takes)
        self.require_type(name.at, signature.gives)
        if name.name in library.CALLED and name.name in self._supplied and name.name != self.scope.unit.name:
            return self.call(name, "function", signature.gives)
        return self._library_function(name, signature)

    def _library_function(self, name: Name, signature: library.Signature) -> Typed:
        operands = tuple(map(self.value, name.arguments))
        takes, arity, gives = signature
        if len(operands) != arity if arity else len(operands) < 2:
            wanted = counted(arity, "argument") if arity else "2 arguments or more"
            raise self.error(name.at, f"{name.name} takes {wanted}, not {len(operands)}")
        for node, operand in zip(name.arguments, operands):
            if operand.type != takes:
                what = node.name if isinstance(node, Name) and not node.arguments else "this argument"
                cause = f"{name.name} takes {takes.with_article}, but {what} is {operand.type}"
                if isinstance(node, nodes.Number) and (operand.type, takes) == (INTEGER, REAL):
                    raise self.error(node.at, f"{cause}; write {node.digits}. or FLOAT({node.digits})")
                raise self.error(node.at, cause + remedy(name.name, what, operand.type, takes))
        return tree.Function(gives, name.name, operands)

    def _statement_function(self, name: Name, symbol: Symbol) -> Typed:
        operands = tuple(map(self.value, name.arguments))
        if symbol not in self.functions:
            raise self.misused(name, f"{name.name} is defined by itself; if it is an array, it needs a DIMENSION")
        symbol.first_use = self.scope.source, name.at
        dummies = self.functions[symbol].dummies
        if len(operands) != len(dummies):
            raise self.error(name.at, f"{name.name} takes {counted(len(dummies), 'argument')}, not {len(operands)}")
        for node, operand, dummy in zip(name.arguments, operands, dummies):
            if operand.type != dummy.type:
                self._report.warn(self.scope.source.spot(node.at), mismatch(name.name, operand.type, dummy))
        return tree.Call(symbol.type, symbol, operands)

    def call(self, name: Name, kind: str, result: Type) -> tree.Call:
        symbol = self.scope[name.name]
        if symbol.role == VARIABLE and not symbol.is_dummy and (kind == "CALL" or name.name in library.CALLED):
            symbol = self.scope.new_symbol(name.name, result)  # G keeps the two kinds of name apart
        elif symbol.role not in ("", SUBPROGRAM):
            raise self.misused(name, f"{name.name} is {symbol.role} in {self.scope.unit}, so it cannot be called")
        symbol.role = SUBPROGRAM
        call = tree.Call(result, symbol, tuple(self._argument(symbol, *each) for each in enumerate(name.arguments)))
        self.sites.append(tree.CallSite(call, kind, name, self.scope.source))
        return call

    def _argument(self, callee: Symbol, position: int, node: Expression) -> Typed:
        if isinstance(node, nodes.Literal):
            if odd := self._words.unpunchable(node.text):
                raise self.error(node.at, odd)
            return tree.Text(REAL, node.text)
        if not isinstance(node, Name) or node.name in self.parameters:
            return self.value(node)
        symbol = self.scope[node.name]
        if node.arguments and not symbol.bounds:
            return self.value(node)
        if symbol.role == SUBPROGRAM:
            self.sites.append(tree.CallSite(tree.Call(symbol.type, symbol, ()), "argument", node, self.scope.source))
            return Variable(symbol.type, symbol)
        symbol.needs_address = True
        symbol.passed_to.append((callee if callee.is_dummy else callee.name, position))
        if symbol.is_dummy and not symbol.role:  # a later statement may call it
            return Variable(symbol.type, symbol)
        if symbol.role in (STATEMENT_FUNCTION, GROUP):
            raise self.misused(node, f"{node.name} is {symbol.role}, which cannot be an argument")
        return self.variable(node, may_be_whole=True)

    def _chain(self, node: nodes.Chain) -> Typed:
        operands = [self.value(node.first)]
        result = operands[0].type
        for at, operator, operand in node.steps:
            operands.append(self.value(operand))
            result = self._result(at, operator, result, operands[-1].type)
        return tree.Chain(result, tuple(operands), tuple(step.operator for step in node.steps))

    def _result(self, at: int, operator: str, left: Type, right: Type) -> Type:
        is_logical = operator in (".AND.", ".OR.")
        self._require_kind(at, operator, left, is_logical)
        self._require_kind(at, operator, right, is_logical)
        has_complex = "COMPLEX" in (left.kind, right.kind)
        if operator in RELATIONS and has_complex:
            raise self.error(at, "COMPLEX values cannot be compared; compare their parts, or CABS of the difference")
        if operator == "**" and has_complex and right.kind != "INTEGER":
            raise self.error(at, "a COMPLEX power takes only an INTEGER exponent; use CEXP and CLOG")
        if operator == "**" and left == HALFWORD == right:
            return INTEGER
        return LOGICAL if is_logical or operator in RELATIONS else wider(left, right)

    def _require_kind(self, at: int, operator: str, found: Type, is_logical: bool) -> None:
        if is_logical and found.kind != "LOGICAL":
            cause = f"{operator} takes LOGICAL values, not {found.with_article}"
            raise self.error(at, f"{cause}; each side needs a comparison of its own, as in I.EQ.1 .OR. I.EQ.2")
        if not is_logical and found.kind == "LOGICAL":
            hint = "; join two comparisons with .AND., and test a LOGICAL by itself" * (operator in RELATIONS)
            raise self.error(at, f"{operator} takes numbers, not a LOGICAL value{hint}")
