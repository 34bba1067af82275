"""Seeded random tests: the fast arithmetic against slow, obvious models, and arrays against scalars."""

import operator
import random
from fractions import Fraction
from math import ldexp, trunc

import numpy as np
import pytest

from fortemu import MachineError
from fortemu.machines import NAMES, Real, alog, exp, machine, product, sqrt, store, total
from fortemu.machines.base import Machine
from fortemu.machines.s360.arrays import chop
from fortemu.ssp.formula import replayed

OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]


def random_numbers(computer, count, seed):
    """Short and long fractions at nearby exponents, so that ties, carries and cancellation all turn up."""
    rng = random.Random(seed)
    digits = (rng.choice([rng.getrandbits(60), rng.getrandbits(4), 2**60 - rng.getrandbits(40)]) for _ in range(count))
    floats = [rng.choice([-1, 1]) * ldexp(n + 1, rng.randint(-22, 22) - (n + 1).bit_length()) for n in digits]
    return computer.from_floats(floats)


def power_above(q, base):
    """The least power of `base` that is more than |q|."""
    power = Fraction(base) ** 40
    while abs(q) * base < power:
        power /= base
    return power


def cut_to(q, unit):
    return trunc(q / unit) * unit


def s360_model(operation, a, b):
    if operation in (operator.add, operator.sub):
        guard = max(power_above(a, 16), power_above(b, 16)) / 16**7
        a, b = cut_to(a, guard), cut_to(b, guard)
    exact = operation(a, b)
    return exact and cut_to(exact, power_above(exact, 16) / 16**6)


def cdc3600_model(operation, a, b):
    combine = max if operation in (operator.add, operator.sub) else operation
    top = combine(power_above(a, 2), power_above(b, 2))

    def rounded(q):
        return cut_to(q + (top if q > 0 else -top) / 2**37, top / 2**36)

    result = operation(rounded(a), rounded(b)) if combine is max else rounded(operation(a, b))
    return cut_to(result, top / 2**35) if abs(result) >= top else result


def ieee32_model(operation, a, b):
    return operation(np.float32(float(a)), np.float32(float(b)))


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize(
    ("name", "model"), [("s360", s360_model), ("cdc3600", cdc3600_model), ("ieee32", ieee32_model)]
)
def test_against_a_slow_model(name, model, operation):
    a, b = (random_numbers(machine(name), 250, seed) for seed in (1, 2))
    for x, y in zip(a, b):
        assert float(operation(x, y)) == model(operation, Fraction(float(x)), Fraction(float(y)))


@pytest.mark.parametrize("name", NAMES)
def test_arrays_do_what_scalars_do(name):
    a, b, c = (random_numbers(machine(name), 300, seed) for seed in (3, 4, 5))
    for formula in [
        *(lambda x, y, _, operation=operation: operation(x, y) for operation in OPERATIONS),
        lambda x, y, z: x * y - z * x / (y * z),
        lambda x, y, z: 1 - sqrt(abs(-x * y)) ** 2 + 2 / z,
        lambda x, y, _: exp(alog(abs(x)) / 7) * y**3,
    ]:
        assert formula(a, b, c).to_numpy().tolist() == [float(formula(*each)) for each in zip(a, b, c)]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("size", [2, 6])  # few sums and many take different paths
def test_sums_go_in_source_order(name, size):
    computer = machine(name)
    a, b = (computer.array([random_numbers(computer, 9, seed + row) for row in range(size)]) for seed in (10, 50))
    expected = computer.zeros(size, size)
    for i, j, k in np.ndindex(size, size, 9):
        expected[i, j] = expected[i, j] + a[i, k] * b[j, k]
    assert list(a @ b.T) == list(total(a[:, None] * b, axis=2)) == list(expected)
    assert total(a[0, :] * b[0, :]) == expected[0, 0]
    assert product(a[0, :2]) == store(store(1 * a[0, 0]) * a[0, 1])


@pytest.mark.parametrize("name", NAMES)
def test_the_fused_rotation_is_the_plain_one(name):
    computer = machine(name)
    u, v = (random_numbers(computer, 400, seed) for seed in (6, 7))
    for c, s in [("0.6", "-0.8"), ("0.9999", "0.0141"), ("1", "1E-9")]:
        c, s = computer.number(c), computer.number(s)
        rotated = computer.rotator(400)(computer.array([u, v]).values, float(c), float(s))
        assert rotated.tolist() == computer.array([u * c - v * s, u * s + v * c]).values.tolist()


def test_the_fused_rotation_over_the_whole_range_of_system_360():
    s360, rng = machine("s360"), np.random.RandomState(1)
    exponents = rng.randint(-260, 120, 20_000) + rng.randint(-20, 20, (2, 20_000))
    rows = chop(np.ldexp(rng.uniform(-1, 1, (2, 20_000)), exponents) * (rng.rand(2, 20_000) > 0.05))
    for angle in chop(np.array([[0.6, -0.8], [1, 1e-9], [1e-30, 1], [0, -1]])):
        assert (s360.rotator(20_000)(rows, *angle) == Machine.rotator(s360, 20_000)(rows, *angle)).all()


@pytest.mark.parametrize("name", NAMES)
def test_a_replayed_formula_gives_the_same_bits(name):
    def formula(x, y):
        z = store(x * y - 1)
        return z, -z / sqrt(abs(z * z + x * x)), x.machine.number("0.1") * y

    computer = machine(name)
    for x, y in zip(random_numbers(computer, 100, 8), random_numbers(computer, 100, 9)):
        assert replayed(formula, computer, 2)(float(x), float(y)) == tuple(map(float, formula(x, y)))


def test_a_replayed_formula_cannot_branch():
    for formula in (lambda x: (x if x else -x,), lambda x: (x if x > 0 else -x,)):
        with pytest.raises(TypeError):
            replayed(formula, machine("s360"), 1)


@pytest.mark.parametrize("name", NAMES)
def test_no_ieee_value_slips_in(name):
    x, other = machine(name).number(2), machine("ieee64" if name == "s360" else "s360").number(2)
    for left in (x, machine(name).array([1, 2])):
        for stranger in (0.5, np.float64(0.5), np.ones(2), other):
            for operands in ((left, stranger), (stranger, left)):
                with pytest.raises(TypeError):
                    operator.mul(*operands)
    with pytest.raises(TypeError):
        machine(name).array([0.5])


@pytest.mark.parametrize("name", NAMES)
def test_faults_stop_and_underflow_is_zero(name):
    computer = machine(name)
    for big in (computer.number("1E30"), computer.array(["1E30"])):
        with pytest.raises(MachineError, match="overflow"):
            _ = (big**6) ** 6
        with pytest.raises(MachineError, match="division by zero"):
            _ = big / 0
        with pytest.raises(MachineError, match="not positive"):
            alog(-big)
        assert list(computer.array([((1 / big) ** 6) ** 6])) == [Real(0.0, computer)]
