"""FORTRAN's library functions and its sums, for scalars and arrays alike."""

from collections.abc import Callable
from typing import TypeVar, overload

import numpy as np

from fortemu.machines.array import Array
from fortemu.machines.base import elementwise
from fortemu.machines.real import Real

Number = TypeVar("Number", Real, Array)


def store(x: Number) -> Number:
    """Assignment to a variable. It cuts the IBM 1130's 31 bits to 23, and does nothing elsewhere."""
    if not x.computed:
        return x
    if isinstance(x, Real):
        return Real(x.machine.cut(x.value), x.machine)
    return x.copy()


def negated_if_negative(x: Real, test: Real) -> Real:
    """`IF (TEST .LT. 0.) X = -X`, as an operation, for formulas that must not branch."""
    return Real(x.machine.flip(store(x).value, test.value), x.machine)


def sqrt(x: Number) -> Number:
    """The machine's SQRT, which need not be correctly rounded."""
    machine = x.machine
    if isinstance(x, Real):
        return Real(machine.sqrt(store(x).value), machine, machine.has_accumulator)
    return Array(machine.sqrt_array(x.to_numpy()), machine, machine.has_accumulator)


def alog(x: Number) -> Number:
    """The machine's natural logarithm."""
    return _call(x.machine.log, x)


def alog10(x: Number) -> Number:
    """The machine's common logarithm."""
    return _call(x.machine.log10, x)


def exp(x: Number) -> Number:
    """The machine's EXP."""
    return _call(x.machine.exp, x)


def _call(function: Callable[[float], float], x: Number) -> Number:
    if isinstance(x, Real):
        return Real(function(float(x)), x.machine, x.machine.has_accumulator)
    return Array(elementwise(function, x.to_numpy()), x.machine, x.machine.has_accumulator)


@overload
def total(terms: Array, *, start: Real | None = None) -> Real: ...
@overload
def total(terms: Array, axis: int, *, start: Array | Real | None = None) -> Array: ...
def total(terms: Array, axis: int | None = None, *, start: Array | Real | None = None) -> Real | Array:
    """`S = S + TERM` in a DO loop: along `axis`, or over all the elements row by row."""
    machine = terms.machine
    if axis is None:
        first = float(start) if isinstance(start, Real) else 0.0
        return Real(machine.add_in_order(first, terms.values.ravel().tolist()), machine)
    slices = terms.values.swapaxes(0, axis) if axis < 2 else np.moveaxis(terms.values, axis, 0)
    sums = Array(np.zeros(slices.shape[1:]), machine)
    if start is not None:
        sums[...] = start
    return Array(machine.accumulate(sums.values, slices), machine)


def product(factors: Array) -> Real:
    """`P = P * FACTOR` in a DO loop, from 1. Even that first multiplication can round on the CDC 3600."""
    result = factors.machine.number(1)
    for factor in factors:
        result = store(result * factor)
    return result
