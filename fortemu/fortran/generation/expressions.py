"""Expressions. A call of a subprogram becomes a line of its own, so that calls are made in G's order."""

from collections.abc import Callable, Sequence

from fortemu.fortran import library
from fortemu.fortran.generation.arithmetic import Arithmetic
from fortemu.fortran.generation.calls import Calls
from fortemu.fortran.generation.code import Code
from fortemu.fortran.generation.linkage import Linkage
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.writer import Writer
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import STATEMENT_FUNCTION
from fortemu.fortran.semantics.tree import Body, Typed
from fortemu.fortran.syntax.expressions import RELATIONS
from fortemu.fortran.types import INTEGER, LOGICAL

DEEPEST = 25  # past this an operand goes to a temporary, since Python's own parser has limits


class Expressions:
    def __init__(self, body: Body, writer: Writer, places: Places, linkage: Linkage) -> None:
        self.calls = Calls(body, writer, places, linkage, self)
        self.arithmetic = Arithmetic(linkage.storage.words, writer.table, self.calls.constant)
        self._writer = writer
        self._places = places
        self._functions = {function.symbol: function for function in body.functions}
        self.calls.find_changeable_constants()

    def value(self, node: Typed) -> Code:
        match node:
            case tree.Variable():
                code = self._places.load(node.symbol, self.subscripts(node))
            case tree.Constant():
                return self.calls.constant(node.type, node.value)
            case tree.Chain() if node.type != LOGICAL:
                code = self.value(node.operands[0])
                for operator, operand in zip(node.operators, node.operands[1:]):
                    left, right = self.in_order([operand], self.value, code)
                    code = self._shallow(self.arithmetic.binary(operator, left, right))
            case tree.Unary(operator="-"):
                code = self.arithmetic.negated(self.value(node.operand))
            case tree.Function():
                code = self.arithmetic.function(node.name, node.type, self.in_order(node.operands, self.value))
            case tree.Call():
                code = (
                    self._statement_function(node) if node.symbol.role == STATEMENT_FUNCTION else self._function(node)
                )
            case _:
                code = self._logical(node)
        return self._shallow(code)

    def subscripts(self, node: tree.Variable) -> list[Code]:
        return self.in_order(node.subscripts, self._subscript) if node.subscripts else []

    def _subscript(self, node: Typed) -> Code:
        return self.arithmetic.signed(self.arithmetic.converted(self.value(node), INTEGER))

    def in_order(self, nodes: Sequence[Typed], generate: Callable[[Typed], Code], *before: Code) -> list[Code]:
        """What has been computed is kept across a later call. A plain variable is fetched only after it."""
        codes, writer = list(before), self._writer
        for node in nodes:
            mark = len(writer.ops)
            code = generate(node)
            if len(writer.ops) > mark:
                codes = [self._kept(each, mark) if each.is_computed else each for each in codes]
            codes.append(code)
        return codes

    def _kept(self, code: Code, before: int | None = None) -> Code:
        return code if code.text.isalnum() else code._replace(text=self._writer.temporary(code.text, before), depth=0)

    def _shallow(self, code: Code) -> Code:
        return self._kept(code) if code.depth > DEEPEST else code

    # LOGICAL

    def condition(self, node: Typed) -> Code:
        """For Python to test, so it need not be 1 or 0."""
        match node:
            case tree.Unary():
                operand = self.condition(node.operand)
                return self._shallow(Code(f"(not {operand.text})", LOGICAL, True, operand.depth + 1))
            case tree.Chain(operators=(operator, *_)) if operator in RELATIONS:
                return self._shallow(self.arithmetic.compared(operator, *self.in_order(node.operands, self.value)))
            case tree.Chain(operators=(operator, *_)):
                codes = self.in_order(node.operands, self.condition)
                texts = [code.text for code in codes]
                # G works out both sides. Where that can have no effect we do not, or I.LE.N .AND. A(I)... would warn.
                if any(map(_has_effect, node.operands[1:])):
                    text = f"{'all' if operator == '.AND.' else 'any'}(({', '.join(texts)}))"
                else:
                    text = f"({(' and ' if operator == '.AND.' else ' or ').join(texts)})"
                return self._shallow(Code(text, LOGICAL, True, 2 + max(code.depth for code in codes)))
        return self.value(node)

    def _logical(self, node: Typed) -> Code:
        """A variable may hold any bits, and as a value they all take part."""
        if _is_one_or_zero(node):
            test = self.condition(node)
            return test._replace(text=f"(1 if {test.text} else 0)", depth=test.depth + 1)
        if isinstance(node, tree.Unary):
            code = self.value(node.operand)
            return Code(f"({code.text} ^ 1)", LOGICAL, True, code.depth + 1)
        assert isinstance(node, tree.Chain)
        code = self.value(node.operands[0])
        for operand in node.operands[1:]:
            left, right = self.in_order([operand], self.value, code)
            text = f"({left.text} {'&' if node.operators[0] == '.AND.' else '|'} {right.text})"
            code = self._shallow(Code(text, LOGICAL, True, 1 + max(left.depth, right.depth)))
        return code

    # Functions

    def _statement_function(self, node: tree.Call) -> Code:
        function, arithmetic = self._functions[node.symbol], self.arithmetic
        codes = self.in_order(node.operands, self.value)
        operands = [
            arithmetic.stored(arithmetic.recast(code, dummy.type)) for code, dummy in zip(codes, function.dummies)
        ]
        text = f"f{node.symbol.number}({', '.join(each.text for each in operands)})"
        return self._kept(Code(text, node.type, True))

    def _function(self, node: tree.Call) -> Code:
        text, result = self.calls.call(node, node.type)
        return self.arithmetic.recast(Code(text, result or node.type, True), node.type)


def _is_one_or_zero(node: Typed) -> bool:
    if isinstance(node, tree.Chain) and node.operators[0] in RELATIONS:
        return True
    return isinstance(node, tree.Chain | tree.Unary) and all(map(_is_one_or_zero, tree.parts_of(node)))


def _has_effect(node: Typed) -> bool:
    """Whether it calls a subprogram, or could meet a zero divisor or a bad argument."""
    risky: Sequence[Typed] = ()
    match node:
        case tree.Call():
            return True
        case tree.Function() if node.name in library.CALLED and library.CALLED[node.name].arity:
            return True
        case tree.Function() if node.name.endswith("MOD"):
            risky = node.operands[1:]
        case tree.Chain():
            risky = [operand for operator, operand in zip(node.operators, node.operands[1:]) if operator in ("/", "**")]
    is_risky = not all(isinstance(operand, tree.Constant) and operand.value for operand in risky)
    return is_risky or any(map(_has_effect, tree.parts_of(node)))
