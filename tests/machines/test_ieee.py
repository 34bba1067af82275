"""The IEEE machines' rounding, where doing it in float64 first could show."""

import operator

import numpy as np
import pytest

from fortemu import OptionError
from fortemu.machines import Array, machine, total

SINGLE = machine("ieee32")
TIE = "1.000000059604644775390625"  # 1 + 2**-24


def test_input_a_hair_past_a_tie_is_not_rounded_twice():
    assert float(SINGLE.number(TIE)) == 1
    assert float(SINGLE.number(f"{TIE}00000000001")) == 1 + 2**-23


@pytest.mark.parametrize("operation", [operator.add, operator.mul, operator.truediv])
def test_single_precision_is_the_hosts_at_ties_and_among_subnormals(operation):
    rng = np.random.RandomState(1)
    shape = (2, 4000)
    short = rng.randint(1, 2**13, shape) * rng.choice([-1, 1], shape)  # so that half the results are exact or ties
    exponents = rng.choice([0, -80, -150], shape[1]) * [[1], [operation is not operator.truediv]]
    a, b = np.ldexp(short, (exponents + rng.randint(2, 16, shape)).astype(np.intc)).astype(np.float32)
    ours = map(operation, Array(a.astype(float), SINGLE), Array(b.astype(float), SINGLE))
    with np.errstate(under="ignore"):
        assert list(map(float, ours)) == operation(a, b).tolist()


@pytest.mark.parametrize("name", ["ieee32", "ieee64"])
def test_long_sums_go_in_source_order(name):
    computer = machine(name)
    terms = computer.from_floats(np.random.RandomState(1).standard_cauchy((200, 3)))
    sums = start = computer.array([1, 2, 3])
    for row in terms.rows():
        sums = sums + row
    assert list(total(terms, 0, start=start)) == list(sums)
    assert total(terms[:, 2], start=3) == sums[2]


def test_double_precision_takes_floats_as_it_would_read_them():
    double, floats = machine("ieee64"), np.array([0.1, -5e-324, 1.7976931348623157e308, 1 / 3])
    ours = double.from_floats(floats)
    assert list(ours) == [double.number(repr(x)) for x in floats.tolist()]
    assert not np.shares_memory(ours.values, floats)
    with pytest.raises(OptionError, match="nan"):
        double.from_floats([1, np.nan])
