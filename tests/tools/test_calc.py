"""`fortemu calc`: parsing, the steps, and agreement with the compiler."""

import random

import pytest

from fortemu import FortemuError, run_fortran
from fortemu.machines import NAMES, machine
from fortemu.tools.calc.expression import parse
from fortemu.tools.calc.report import report, steps_of


def value(expression, name="ieee64"):
    return steps_of(parse(expression), machine(name))[-1].value


@pytest.mark.parametrize(
    ("expression", "expected"),
    [("1/3*3.", 0), ("-7/2", -3), ("-2**2", -4), ("2**3**2", 512), ("2**(-1)", 0), ("ifix(2.9) + 007", 9)],
)
def test_fortrans_rules(expression, expected):
    assert float(value(expression)) == expected


def test_each_machine_has_its_own_arithmetic():
    assert float(value("0.1 * 3 + SQRT(2.)")) == 0.1 * 3 + 2**0.5
    assert float(value("1. - 1E-9", "s360")) == 1  # lost past the guard digit
    assert value("200 * 200", "ibm1130") == 40000 - 2**16


@pytest.mark.parametrize(
    ("seven", "printed"), [("7", "0.1851499E-02"), ("7.", "0.1851894E-02"), ("FLOAT(7)", "0.1851894E-02")]
)
def test_the_1130_stores_a_real_before_it_converts_an_integer_on_its_left(seven, printed):
    """The figures are those of IBM's compiler."""
    assert printed in report(parse(f"{seven}*(1.1/2.7)-2.85"), [machine("ibm1130")], False)


def random_expression(chance, depth):
    """Every part is positive, so that no machine stops."""
    if not depth:
        return chance.choice([str(chance.randint(1, 9)), f"{chance.uniform(1, 9):.1f}"])
    a, b = (random_expression(chance, chance.randrange(depth)) for _ in range(2))
    return chance.choice([f"({a}+{b})", f"{a}*({b})", f"(1.1*{a}/({b}))", f"SQRT(.3+{a})", f"(.7*{a})**3"])


@pytest.mark.parametrize("name", NAMES)
def test_calc_agrees_with_the_compiler(name):
    chance = random.Random(1130)
    expressions = [f"{chance.randint(2, 9)}*({random_expression(chance, 2)})-.1" for _ in range(100)]
    source = [card for each in expressions for card in (f"      X={each}", "      PRINT 1,X")]
    printed = run_fortran([*source, "    1 FORMAT(1X,E26.17)", "      END"], machine=name).listing
    assert printed.splitlines() == [machine(name).write_e(float(value(each, name)), 26, 17) for each in expressions]


def test_the_words_of_minus_one_and_a_half():
    words = [machine(name).word(-1.5) for name in NAMES]
    assert words == ["C1180000", "C1180000", "A0000081", "5776177777777777", "BFC00000", "BFF8000000000000"]


def test_one_machine_may_stop_while_the_others_go_on():
    rows = report(parse("1E30 * 1E30"), [machine("ieee32"), machine("s360")], False).splitlines()
    assert rows[-2].split() == ["ieee32", "stops", "overflow"]
    assert "E 60" in rows[-1]


@pytest.mark.parametrize(
    "expression",
    ["", "1 +", "x", "1,5", "1//2", "1j", "1_0", "1D0", "(1))+((2", "1)+(2", "open(1)", "(1).real", "1/0.", "9" * 300],
)
def test_bad_expressions(expression):
    with pytest.raises(FortemuError):
        report(parse(expression), [machine(name) for name in NAMES], True)
