"""The few operations that G compiled in line, and that take more than one Python expression."""

from collections.abc import Callable
from functools import cache

from fortemu.fortran.types import Value

Operation = Callable[[Value, Value], Value]


def each_part(function: Callable[[Value], Value], pair: Value) -> Value:
    return function(pair[0]), function(pair[1])


@cache
def complex_sum(add: Operation, subtracts: bool) -> Operation:
    if subtracts:
        return lambda a, b: (add(a[0], -b[0]), add(a[1], -b[1]))
    return lambda a, b: (add(a[0], b[0]), add(a[1], b[1]))


def multiplied_out(multiply: Operation, exponent: int, x: Value) -> Value:
    """From the exponent's highest bit: X**3 is (X*X)*X, and X**6 is that squared."""
    if exponent == 1:
        return x
    half = multiplied_out(multiply, exponent // 2, x)
    return multiply(multiply(half, half), x) if exponent % 2 else multiply(half, half)
