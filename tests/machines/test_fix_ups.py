"""What each machine does in a job about overflow, underflow, division by zero and a bad argument."""

import operator

import pytest
from support import vectors

from fortemu.machines import Real, machine
from fortemu.machines.faults import handled_by
from fortemu.machines.s360.arithmetic import from_word

S360 = machine("s360")
OPERATIONS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}


def in_a_job(function, *arguments):
    """The result, and IBM's number for each event on the way."""
    events = []
    with handled_by(lambda error: events.append(error.number)):
        return function(*arguments), events


@pytest.mark.parametrize("name", OPERATIONS)
def test_system_360_stores_the_words_that_ibm_stored(name):
    rows = [row[1:] for row in vectors("s360", "fixup") if row[0] == f"{name}4"]
    a, b = (S360.array([Real(from_word(int(row[k], 16)), S360) for row in rows]) for k in (0, 1))
    expected = [row[2] for row in rows], [int(row[3][3:6]) for row in rows if row[3] != "-"]
    for compute in (OPERATIONS[name], lambda a, b: list(map(OPERATIONS[name], a, b))):
        results, events = in_a_job(compute, a, b)
        assert ([S360.word(float(x)) for x in results], events) == expected
