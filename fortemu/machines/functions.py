"""FORTRAN's library functions and its sums, for scalars and arrays alike."""

from collections.abc import Callable
from typing import TypeVar, overload

import numpy as np

from fortemu.machines.array import Array, Operand
from fortemu.machines.base import Machine, elementwise
from fortemu.machines.real import Real

Number = TypeVar("Number", Real, Array)


def store(x: Number) -> Number:
    """Assignment to a variable. It cuts the IBM 1130's 31 bits to 23, and does nothing elsewhere."""
    try:
        if not x.computed:
            return x
    except AttributeError:
        raise _not_a_number(x) from None
    if isinstance(x, Real):
        return Real(x.machine.cut(x.value), x.machine)
    return x.copy()


def negated_if_negative(x: Real, test: Real) -> Real:
    """`IF (TEST .LT. 0.) X = -X`, as an operation, for formulas that must not branch."""
    return Real(x.machine.flip(store(x).value, test.value), x.machine)


def sqrt(x: Number) -> Number:
    """The machine's SQRT, which need not be correctly rounded."""
    machine = _machine_of(x)
    if isinstance(x, Real):
        return Real(machine.sqrt(store(x).value), machine, machine.has_accumulator)
    return Array(machine.sqrt_array(x.to_numpy()), machine, machine.has_accumulator)


def alog(x: Number) -> Number:
    """The machine's natural logarithm."""
    return _call(_machine_of(x).log, x)


def alog10(x: Number) -> Number:
    """The machine's common logarithm."""
    return _call(_machine_of(x).log10, x)


def exp(x: Number) -> Number:
    """The machine's EXP."""
    return _call(_machine_of(x).exp, x)


def _call(function: Callable[[float], float], x: Number) -> Number:
    if isinstance(x, Real):
        return Real(function(float(x)), x.machine, x.machine.has_accumulator)
    return Array(elementwise(function, x.to_numpy()), x.machine, x.machine.has_accumulator)


@overload
def total(terms: Array, *, start: Real | int | None = None) -> Real: ...
@overload
def total(terms: Array, axis: int, *, start: Operand | None = None) -> Array: ...
def total(terms: Array, axis: int | None = None, *, start: Operand | None = None) -> Real | Array:
    """`S = S + TERM` in a DO loop: along `axis`, or over all the elements row by row."""
    if not isinstance(terms, Array):
        raise TypeError(f"total needs an Array, not {type(terms).__name__}")
    machine = terms.machine
    if axis is None:
        first = 0.0 if start is None else float(machine.operand(start))
        return Real(machine.add_in_order(first, terms.values.ravel().tolist()), machine)
    slices = terms.values.swapaxes(0, axis) if axis in (0, 1) else np.moveaxis(terms.values, axis, 0)
    sums = Array(np.zeros(slices.shape[1:]), machine)
    if start is not None:
        sums[...] = start
    return Array(machine.accumulate(sums.values, slices), machine)


def product(factors: Array) -> Real:
    """`P = P * FACTOR` in a DO loop, from 1. Even that first multiplication can round on the CDC 3600."""
    result = _machine_of(factors).number(1)
    for factor in factors:
        result = store(result * factor)
    return result


def _machine_of(x: Real | Array) -> Machine:
    try:
        return x.machine
    except AttributeError:
        raise _not_a_number(x) from None


def _not_a_number(x: object) -> TypeError:
    return TypeError(f"a Real or an Array is needed, not {type(x).__name__}; make one with a machine's number or array")
