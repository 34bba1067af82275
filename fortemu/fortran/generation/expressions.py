"""Expressions. A call of a subprogram becomes a line of its own, so that calls are made in G's order."""

from collections.abc import Callable, Hashable, Sequence

from fortemu.fortran import library
from fortemu.fortran.generation.arithmetic import Arithmetic
from fortemu.fortran.generation.code import Code, written
from fortemu.fortran.generation.linkage import Linkage
from fortemu.fortran.generation.places import Places
from fortemu.fortran.generation.writer import Writer
from fortemu.fortran.runtime.routines import Site
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.symbols import STATEMENT_FUNCTION, SUBPROGRAM, Symbol
from fortemu.fortran.semantics.tree import Body, Typed
from fortemu.fortran.storage import WORD
from fortemu.fortran.syntax.expressions import RELATIONS
from fortemu.fortran.types import INTEGER, LOGICAL, REAL, Type, Value

DEEPEST = 25  # past this an operand goes to a temporary, since Python's own parser has limits


class Expressions:
    def __init__(self, body: Body, writer: Writer, places: Places, linkage: Linkage) -> None:
        self.arithmetic = Arithmetic(linkage.storage.words, writer.table, self._constant)
        self._body = body
        self._writer = writer
        self._places = places
        self._linkage = linkage
        self._functions = {function.symbol: function for function in body.functions}
        self._cells: dict[Hashable, Symbol] = {}  # of the constants that are passed
        # A constant is a word of storage, so a subprogram that changes its argument changes the constant.
        self._changeable: set[Hashable] = set()
        self._changeable = {
            _key(code.type, code.constant)
            for site in body.sites
            for position, operand in enumerate(site.call.operands)
            if _is_constant(operand) and linkage.may_change(site.call.symbol, position)
            if (code := self.arithmetic.signed(self.value(operand))).constant is not None
        }

    def value(self, node: Typed) -> Code:
        match node:
            case tree.Variable():
                code = self._places.load(node.symbol, self.subscripts(node))
            case tree.Constant():
                return self._constant(node.type, node.value)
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

    # Constants

    def _constant(self, type_: Type, value: Value) -> Code:
        if self._changeable and _key(type_, value) in self._changeable:
            return self._places.load(self._cell(type_, value))._replace(constant=value)
        return Code(written(value, self._writer.table), type_, constant=value)

    def _cell(self, type_: Type, value: Value) -> Symbol:
        if (type_, value) not in self._cells:
            key, storage = _key(type_, value), self._linkage.storage
            cell = self._cells[type_, value] = self._temporary("a constant", type_)
            cell.reference = self._cells.setdefault(key, cell).reference
            assert cell.reference
            storage.store(cell.reference[1], type_, value)
        return self._cells[type_, value]

    def _temporary(self, name: str, type_: Type, size: int = 0) -> Symbol:
        symbol = self._body.scope.new_symbol(name, type_)
        symbol.reference = self._linkage.storage.temporary(name, str(self._body.scope.unit), size or type_.size)
        return symbol

    # Calls

    def _statement_function(self, node: tree.Call) -> Code:
        function, arithmetic = self._functions[node.symbol], self.arithmetic
        codes = self.in_order(node.operands, self.value)
        operands = [
            arithmetic.stored(arithmetic.recast(code, dummy.type)) for code, dummy in zip(codes, function.dummies)
        ]
        text = f"f{node.symbol.number}({', '.join(each.text for each in operands)})"
        return self._kept(Code(text, node.type, True))

    def _function(self, node: tree.Call) -> Code:
        text, result = self.call(node, node.type)
        return self.arithmetic.recast(Code(text, result or node.type, True), node.type)

    def call(self, node: tree.Call, wanted: Type | None) -> tuple[str, Type | None]:
        """Make the call. Returns the temporary that has what came back, and the type of that."""
        symbol, writer = node.symbol, self._writer
        watched: list[str] = []
        arguments = [self._argument(operand, watched) for operand in node.operands]
        entry = None if symbol.is_dummy else self._linkage.entries.get(symbol.name)
        if entry and len(arguments) >= len(entry.dummies):
            text = f"{self._linkage.name_of(entry)}({', '.join(arguments[: len(entry.dummies)])})"
            result = entry.type
        else:
            site = writer.table.add(Site(symbol.name, wanted))
            text, result = f"call({', '.join([site, self._subprogram(symbol), *arguments])})", wanted
        name = writer.temporary(text)
        for constant in watched:
            writer.line(f"watch({constant})")
        return name, result

    def _subprogram(self, symbol: Symbol) -> str:
        if symbol.is_dummy:
            return self._places.reference(symbol)
        return self._writer.table.add(self._linkage.reference_to(symbol.name))

    def _argument(self, node: Typed, watched: list[str]) -> str:
        places, storage = self._places, self._linkage.storage
        if isinstance(node, tree.Variable) and node.symbol not in places.parameters:
            if node.symbol.role == SUBPROGRAM:
                return self._subprogram(node.symbol)
            return places.reference(node.symbol, self.subscripts(node))
        if isinstance(node, tree.Text):
            # Blanks fill it out to a REAL*8, since the callee's type is not known.
            text = node.text + " " * (-len(node.text) % (2 * WORD))
            literal = self._temporary("a literal", REAL, len(text))
            assert literal.reference
            for at in range(0, len(text), WORD):
                storage.store(literal.reference[1] + at, REAL, storage.words.from_text(REAL, text[at : at + WORD]))
            return places.reference(literal)
        code = self.arithmetic.stored(self.value(node))
        if _is_constant(node) and code.constant is not None:
            cell = self._cell(code.type, code.constant)
            if _key(code.type, code.constant) in self._changeable:
                watched.append(f"{places.access(cell)}, {written(code.constant, self._writer.table)}")
            return places.reference(cell)
        copy = self._temporary("an expression", code.type)
        places.store(copy, (), code.text)
        return places.reference(copy)


def _key(type_: Type, value: Value) -> Hashable:
    """Constants with the same bits share a cell."""
    return (type_.size, type_.kind == "REAL" and value != 0, value, "bits")


def _is_constant(node: Typed) -> bool:
    return isinstance(node.operand if isinstance(node, tree.Unary) and node.operator == "-" else node, tree.Constant)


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
