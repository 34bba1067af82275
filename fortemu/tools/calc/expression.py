"""A FORTRAN expression as a tree. Python's parser reads it; nothing is ever executed."""

import ast
import re
import warnings
from typing import NamedTuple

from fortemu.errors import FortemuError
from fortemu.units.pointing import pointing_at

LONGEST = 200
FUNCTIONS = ("SQRT", "ALOG", "ALOG10", "EXP", "ABS", "FLOAT", "IFIX", "INT")
_OPERATORS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_CONSTANT = re.compile(r"(\d+\.?\d*|\.\d+)(E[+-]?\d{1,3})?", re.ASCII)
_VOCABULARY = f"use numbers, + - * / ** ( ) and {', '.join(FUNCTIONS)}"


class Node(NamedTuple):
    operation: str  # an operator, NEG, a function, or empty for a constant
    text: str
    operands: tuple["Node", ...] = ()


def parse(expression: str) -> Node:
    if len(expression) > LONGEST:
        raise FortemuError(f"the expression is longer than {LONGEST} characters")
    if odd := re.search(r"[^\w .+\-*/()]", expression.strip(), re.ASCII):
        raise _error(expression.strip(), odd.start() + 1, f'"{odd[0]}" has no meaning here; {_VOCABULARY}')
    text = expression.strip().upper()
    if double := re.search(r"[\d.]D[+-]?\d", text):
        raise _error(
            text, double.start() + 2, "there is no DOUBLE PRECISION here; write E for D, or use `fortemu fortran`"
        )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # Python refuses leading zeros in an integer.
            tree = ast.parse(re.sub(r"(?<![\w.])(?<!E[+-])0+(?=\d)", lambda zeros: " " * len(zeros[0]), f"({text})"))
    except SyntaxError as error:
        column = min(max(1, (error.offset or 1) - 1), max(1, len(text)))
        raise _error(text, column, "an operand, an operator or a parenthesis is missing") from None
    [statement] = tree.body
    if not isinstance(statement, ast.Expr) or re.match(r"[^(]*\)", text):
        raise _error(text, 1, "the parentheses do not pair up")
    return _node(statement.value, text)


def _node(tree: ast.expr, source: str) -> Node:
    text = f"({source})"[tree.col_offset : tree.end_col_offset]
    match tree:
        case ast.Constant() if _CONSTANT.fullmatch(text):
            return Node("", text)
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return Node(_OPERATORS[type(operator)], text, (_node(left, source), _node(right, source)))
        case ast.UnaryOp(ast.USub(), operand):
            return Node("NEG", text, (_node(operand, source),))
        case ast.UnaryOp(ast.UAdd(), operand):
            return _node(operand, source)
        case ast.Call(ast.Name(name), [argument], []) if name in FUNCTIONS:
            return Node(name, text, (_node(argument, source),))
    raise _error(source, max(1, tree.col_offset), f'cannot work out "{text}"; {_VOCABULARY}')


def _error(text: str, column: int, cause: str) -> FortemuError:
    return FortemuError(f"column {column}: {cause}\n{pointing_at(text, (column, column))}", columns=(column, column))
