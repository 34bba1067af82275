"""Speed for a scalar formula that is worked out thousands of times.

Making a Real for each intermediate result costs more than the arithmetic. So the formula is run once on
stand-ins, which write down the machine operations that it asks for as lines such as `v4 = multiply(v2, v2)`,
and those lines become a function on plain floats. The operations are the same, so the results are, to the bit.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from fortemu.machines.base import Machine
from fortemu.machines.functions import store
from fortemu.machines.real import Real

Replay = Callable[..., tuple[float, ...]]


@cache
def replayed(formula: Callable[..., tuple[Real, ...]], machine: Machine, arity: int) -> Replay:
    """The formula as a function from stored values to stored values. It must not branch on its arguments."""
    recorder = _Recorder(machine)
    names = [f"x{index}" for index in range(arity)]
    arguments = [Real(cast(float, _Unknown(name)), cast(Machine, recorder)) for name in names]
    results = [store(result).value for result in formula(*arguments)]
    lines = [f"def replay({', '.join(names)}):"]
    lines += [f"    {variable} = {call}" for call, variable in recorder.variables.items()]
    lines.append(f"    return {tuple(results)!r}")
    exec("\n".join(lines), recorder.operations)  # only our own formulas come here, never a user's text
    return cast(Replay, recorder.operations["replay"])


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
