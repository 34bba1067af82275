"""Speed for a scalar formula that is worked out thousands of times.

Making a Real for each intermediate result costs more than the arithmetic. So the formula is run once on
stand-ins, which write down the machine operations that it asks for, and those lines become a function on
plain floats. The operations are the same, so the results are, to the bit. EIGEN and CANVAR's HDIAG use it.

>>> from fortemu.machines import NAMES, machine, sqrt
>>> def hypotenuse(x, y):
...     square = store(x * x + y * y)
...     return (sqrt(square),)
>>> print(_record(hypotenuse, machine(NAMES[0]), 2)[0])
def replay(x0, x1):
    v0 = multiply(x0, x0)
    v1 = multiply(x1, x1)
    v2 = add(v0, v1)
    v3 = sqrt(v2)
    return (v3,)

Here `multiply`, `add` and `sqrt` are the machine's. On the IBM 1130 there is also a `cut` wherever a value is stored.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from fortemu.machines import Machine, Real, store

Formula = Callable[..., tuple[Real, ...]]
Replay = Callable[..., tuple[float, ...]]


@cache
def replayed(formula: Formula, machine: Machine, arity: int) -> Replay:
    """The formula as a function from stored values to stored values. It must not branch on its arguments."""
    source, operations = _record(formula, machine, arity)
    exec(source, operations)  # only our own formulas come here, never a user's text
    return cast(Replay, operations["replay"])


def _record(formula: Formula, machine: Machine, arity: int) -> tuple[str, dict[str, Any]]:
    """The source of `replay`, and the machine's operations that it names."""
    recorder = _Recorder(machine)
    names = [f"x{index}" for index in range(arity)]
    arguments = [Real(cast(float, _Unknown(name)), cast(Machine, recorder)) for name in names]
    results = [store(result).value for result in formula(*arguments)]
    lines = [f"def replay({', '.join(names)}):"]
    lines += [f"    {variable} = {call}" for call, variable in recorder.variables.items()]
    lines.append(f"    return {tuple(results)!r}")
    return "\n".join(lines), recorder.operations


class _Unknown:
    """Stands in for a float that is not known yet. Its repr is the Python that will give it."""

    def __init__(self, source: str) -> None:
        self._source = source

    def __repr__(self) -> str:
        return self._source

    def __neg__(self) -> "_Unknown":
        return _Unknown(f"-{self}")

    def __abs__(self) -> "_Unknown":
        return _Unknown(f"abs({self})")

    def __eq__(self, other: object) -> bool:
        raise TypeError("a replayed formula cannot branch on its arguments")


class _Recorder:
    """Stands in for a machine."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self.has_accumulator = machine.has_accumulator
        self.operations: dict[str, Any] = {}
        self.variables: dict[str, _Unknown] = {}  # by the call that gives each, so that none is made twice

    def __getattr__(self, operation: str) -> Callable[..., _Unknown]:
        self.operations[operation] = getattr(self._machine, operation)
        return lambda *operands: self._variable(f"{operation}({', '.join(map(repr, operands))})")

    def _variable(self, call: str) -> _Unknown:
        return self.variables.setdefault(call, _Unknown(f"v{len(self.variables)}"))

    def number(self, value: int | str) -> Real:
        return Real(self._machine.number(value).value, cast(Machine, self))

    def operand(self, value: Real | int) -> Real:
        return value if isinstance(value, Real) else self.number(value)
