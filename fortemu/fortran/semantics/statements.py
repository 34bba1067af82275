"""Checking a unit's executable statements."""

from collections.abc import Container

from fortemu.fortran.diagnostics import Report
from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.expressions import ExpressionChecker, Reported
from fortemu.fortran.semantics.symbols import GROUP, STATEMENT_FUNCTION, VARIABLE, Scope
from fortemu.fortran.semantics.tree import Action, Body, Variable
from fortemu.fortran.spelling import AS_DIGITS, meant
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.labels import labels_of
from fortemu.fortran.syntax.nodes import Name
from fortemu.fortran.syntax.units import Unit
from fortemu.fortran.types import INTEGER
from fortemu.fortran.words import Words


def check_unit(unit: Unit, supplied: Container[str], words: Words, report: Report) -> Body:
    labels, scope = labels_of(unit, report), Scope(unit, report)
    check = ExpressionChecker(scope, supplied, words, report)
    statements = _StatementChecker(check)
    actions: list[Action] = []
    for position, node in scope.each_statement():
        check.position = position
        try:
            actions.append(statements.action(node))
        except Reported:
            actions.append(None)
    functions = list(check.functions.values())
    return Body(scope, labels, statements.entries, functions, actions, check.sites)


class _StatementChecker:
    def __init__(self, check: ExpressionChecker) -> None:
        self.entries: list[tree.Entry] = []
        self._check = check
        self._scope = check.scope
        self._has_executed = False  # statement functions come before that

    def action(self, node: nodes.Node) -> Action:
        if isinstance(node, nodes.Specification):
            self._specification(node)
        elif node is nodes.END:
            return tree.Return()
        elif node is nodes.BROKEN:
            pass
        elif self._scope.unit.kind == "BLOCK DATA":
            raise self._check.error(0, "BLOCK DATA holds only declarations and DATA")
        elif isinstance(node, nodes.Assignment) and self._defines_a_function(node.target):
            self._statement_function(node)
        else:
            self._has_executed = True
            return self._executable(node)
        return None

    def _specification(self, node: nodes.Specification) -> None:
        scope, check = self._scope, self._check
        match node:
            case nodes.Heading():
                dummies = tuple(scope[name.name] for name, _ in node.dummies if name)
                result = scope[node.name.name] if scope.results else None
                self.entries.append(tree.Entry(node.name.name, check.position, dummies, result, scope))
                for symbol in (*dummies, *scope.results):
                    check.require_type(0, symbol.type)
            case nodes.Declaration():
                for name, _, _ in node.declarators:
                    check.require_type(name.at, scope[name.name].type)
            case nodes.Implicit():
                for type_ in node.types.values():
                    check.require_type(0, type_)
            case nodes.Namelist():
                for name in (name for _, names in node.groups for name in names):
                    scope[name.name].needs_address = True
                    check.require_type(name.at, scope[name.name].type)
                    if scope[name.name].is_dummy:
                        raise check.misused(name, f"{name.name} is a dummy argument, which a NAMELIST cannot hold")

    def _defines_a_function(self, target: Name) -> bool:
        symbol = self._scope[target.name]
        if self._has_executed or symbol.role or symbol.is_dummy:
            return False
        return bool(target.arguments) and all(
            isinstance(each, Name) and not each.arguments for each in target.arguments
        )

    def _statement_function(self, node: nodes.Assignment) -> None:
        scope, check = self._scope, self._check
        symbol = scope.as_role(node.target, STATEMENT_FUNCTION)
        names = [each.name for each in node.target.arguments if isinstance(each, Name)]
        check.parameters = {name: scope.new_symbol(name, scope[name].type) for name in names}
        try:
            if len(check.parameters) < len(names):
                raise check.misused(node.target, f"{symbol.name} has one dummy twice; an array needs a DIMENSION")
            for each in (symbol, *check.parameters.values()):
                check.require_type(0, each.type)
                each.is_set = True
            value = self._assignable(node, symbol.type.kind, check.value(node.value))
            check.functions[symbol] = tree.StatementFunction(symbol, (*check.parameters.values(),), value, scope.source)
        except Reported:
            scope.unit.doubtful.add(symbol.name)
        finally:
            check.parameters = {}

    def _executable(self, node: nodes.Node) -> Action:
        check = self._check
        match node:
            case nodes.Assignment():
                target = check.variable(node.target, is_set=True)
                return tree.Assignment(target, self._assignable(node, target.type.kind, check.value(node.value)))
            case nodes.AssignLabel():
                return tree.AssignLabel(self._index(node.target, "what ASSIGN sets"), node.label.number)
            case nodes.GoTo():
                return tree.GoTo(node.kind, tuple(label.number for label in node.labels), self._selector(node))
            case nodes.If():
                condition = check.value(node.condition)
                if condition.type.kind != "LOGICAL":
                    cause = f"a logical IF takes a LOGICAL value, such as X .GT. 0., but this is {condition.type}"
                    raise check.error(node.condition.at, cause)
                return tree.If(condition, self._executable(node.then))
            case nodes.Do():
                return self._range(node.range)
            case nodes.Call():
                labels = tuple(label.number for label in node.labels)
                return tree.CallStatement(check.call(node.name, "CALL", INTEGER), labels)
            case nodes.Return():
                return tree.Return(node.choice and check.integer(node.choice, "what RETURN takes"))
            case nodes.Halt():
                return node
            case nodes.Transfer():
                return self._transfer(node)
            case nodes.Motion():
                return tree.Motion(node.kind, self._unit(node.unit))
        return None

    def _assignable(self, node: nodes.Assignment, kind: str, value: tree.Typed) -> tree.Typed:
        if (kind == "LOGICAL") != (value.type.kind == "LOGICAL"):
            name = node.target.name
            hint = f"; declare it with LOGICAL {name}" * (kind != "LOGICAL")
            if isinstance(node.value, Name) and node.value.name in ("TRUE", "FALSE"):
                hint = f"; {meant(node.value.name, f'.{node.value.name}.')}"
            raise self._check.misused(node.target, f"{name} is {kind}, and cannot take {value.type.with_article}{hint}")
        return value

    def _selector(self, node: nodes.GoTo) -> tree.Typed | None:
        if node.selector is None or node.kind != "arithmetic":
            return node.selector and self._check.integer(node.selector, "what a GO TO chooses by")
        test = self._check.value(node.selector)
        if test.type.kind not in ("INTEGER", "REAL"):
            cause = f"an IF with three labels tests the sign of an INTEGER or a REAL, but this is {test.type}"
            raise self._check.error(node.selector.at, cause)
        return test

    def _index(self, name: Name, what: str) -> Variable:
        variable = self._check.variable(name, is_set=True)
        self._check.integer(name, what)
        return variable

    def _range(self, node: nodes.Range) -> tree.Range:
        variable = self._index(node.variable, "the variable of a DO")
        limits = (self._check.integer(each, "a limit of a DO") for each in (node.first, node.last, node.step))
        return tree.Range(variable, *limits)

    def _unit(self, node: nodes.Expression) -> tree.Typed:
        if isinstance(node, nodes.Number) and node.digits > 99:
            raise self._check.error(node.at, "units are numbered from 1 to 99")
        return self._check.integer(node, "a unit number")

    def _transfer(self, node: nodes.Transfer) -> tree.Transfer:
        unit = node.unit and self._unit(node.unit)
        items = self._items(node.items, node.kind == "READ")
        end = node.end and node.end.number
        if not isinstance(name := node.format, Name):
            return tree.Transfer(node.kind, unit, name and name.number, items, end)
        symbol = self._scope[name.name]
        if symbol.role == GROUP:
            if items:
                raise self._check.error(
                    name.at, f"{name.name} is a NAMELIST, which says what is in it; leave the list out"
                )
            for member in symbol.members:
                member.is_set |= node.kind == "READ"
        elif symbol.role == VARIABLE and symbol.bounds:
            self._check.variable(name, may_be_whole=True)
        else:
            cause = f"a format is a FORMAT's label, an array or a NAMELIST, and {name.name} is none of those"
            if (label := name.name.translate(AS_DIGITS)).isdigit():
                cause += f"; the label {meant(name.name, label)}"
            raise self._check.misused(name, cause)
        return tree.Transfer(node.kind, unit, symbol, items, end)

    def _items(
        self, items: tuple[Name | nodes.ImpliedDo, ...], are_read: bool
    ) -> tuple[Variable | tree.ImpliedDo, ...]:
        return tuple(
            self._item(item, are_read)
            if isinstance(item, Name)
            else tree.ImpliedDo(range=self._range(item.range), items=self._items(item.items, are_read))
            for item in items
        )

    def _item(self, name: Name, is_read: bool) -> Variable:
        symbol = self._scope[name.name]
        if name.arguments and not symbol.bounds and not is_read and symbol.role != VARIABLE:
            cause = "an output list takes no expressions, so assign a function's value to a variable first"
            raise self._check.misused(name, f"{cause}; if {name.name} is an array, it needs a DIMENSION")
        return self._check.variable(name, is_set=is_read, may_be_whole=True)
