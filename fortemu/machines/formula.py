"""Speed for a scalar formula that is worked out thousands of times.

Making a Real for each intermediate result costs more than the arithmetic. So the formula is run once on
stand-ins, which note down the machine operations that it asks for, and from then on the notes are replayed
on plain floats. The operations and their order are the same, so the results are the same to the bit.
"""

from collections.abc import Callable
from functools import cache
from operator import neg
from typing import Any, cast

from fortemu.machines.base import Machine
from fortemu.machines.functions import store
from fortemu.machines.real import Real

Step = tuple[Callable[..., float], int, int | None, int]  # an operation, its operands' places, its result's


@cache
def replayed(formula: Callable[..., tuple[Real, ...]], machine: Machine, arity: int) -> Callable[..., list[float]]:
    """The formula as a function from stored values to stored values. It must not branch on its arguments."""
    recorder = _Recorder(machine, arity)
    arguments = [Real(cast(float, _Place(recorder, index)), cast(Machine, recorder)) for index in range(arity)]
    results = [recorder.place_of(store(result).value) for result in formula(*arguments)]
    steps, rest = recorder.steps, recorder.values[arity:]

    def replay(*inputs: float) -> list[float]:
        values = [*inputs, *rest]
        for operation, a, b, result in steps:
            values[result] = operation(values[a]) if b is None else operation(values[a], values[b])
        return [values[place] for place in results]

    return replay


class _Place:
    """Stands in for a float that is not known yet."""

    def __init__(self, recorder: "_Recorder", index: int) -> None:
        self._recorder, self.index = recorder, index

    def __neg__(self) -> "_Place":
        return self._recorder.record(neg, self)

    def __abs__(self) -> "_Place":
        return self._recorder.record(abs, self)

    def __eq__(self, other: object) -> bool:
        raise TypeError("a replayed formula cannot branch on its arguments")


class _Recorder:
    """Stands in for a machine."""

    def __init__(self, machine: Machine, arity: int) -> None:
        self._machine = machine
        self.has_accumulator = machine.has_accumulator
        self.values = [0.0] * arity  # the arguments, then constants and results as they turn up
        self.steps: list[Step] = []

    def __getattr__(self, operation: str) -> Callable[..., _Place]:
        return lambda *operands: self.record(getattr(self._machine, operation), *operands)

    def number(self, value: int | str) -> Real:
        return Real(self._machine.number(value).value, cast(Machine, self))

    def operand(self, value: Real | int) -> Real:
        return value if isinstance(value, Real) else self.number(value)

    def record(self, operation: Callable[..., float], a: Any, b: Any = None) -> _Place:
        operands = self.place_of(a), None if b is None else self.place_of(b)
        self.values.append(0.0)
        self.steps.append((operation, *operands, len(self.values) - 1))
        return _Place(self, len(self.values) - 1)

    def place_of(self, value: Any) -> int:
        if isinstance(value, _Place):
            return value.index
        self.values.append(value)
        return len(self.values) - 1
