"""A job's handler for the machine's errors, and the notes that it writes."""

import pytest

from fortemu import FortemuError, MachineError, machines
from fortemu.errors import routine
from fortemu.fix_ups import FixUps
from fortemu.machines.faults import handled_by
from fortemu.notes import Notes, is_warning, stated


def job_on(name, strict=False):
    machine, notes = machines.machine(name), Notes("test", strict)
    return machine.number, notes, handled_by(FixUps(machine, notes))


@pytest.mark.parametrize(("name", "size"), [("s360", "1E70"), ("ieee32", "1E30")])
def test_the_tenth_error_of_one_kind_ends_the_job(name, size):
    number, _, job = job_on(name)
    large = number(size)
    with job:
        for _ in range(9):
            assert number(3) / 0 == 3
            assert large * large > large
        with pytest.raises(MachineError, match="the tenth error of one kind ends the job: division by zero"):
            number(3) / 0


def test_the_1130_never_counts():
    number, notes, job = job_on("ibm1130")
    with job:
        for _ in range(30):
            number(3) / 0
    [warning] = notes.lines()
    assert "division by zero" in warning


@pytest.mark.parametrize("strict", [False, True])
def test_underflow_is_neither_counted_nor_told(strict):
    number, notes, job = job_on("s360", strict)
    with job:
        assert [number("1E-50") * number("1E-50") for _ in range(30)] == [0] * 30
    assert notes.lines() == ()


def test_strict_raises_the_machines_own_error():
    number, _, job = job_on("s360", strict=True)
    with job, pytest.raises(MachineError, match=r"^division by zero"):
        number(3) / 0


def test_an_event_is_told_once_for_each_routine_and_cause():
    number, notes, job = job_on("s360")
    with job:
        for context in [("A", "this", "F"), ("A", "that", ""), ("B", "that", "t")]:
            with routine(*context):
                number(1) / 0
        with routine("B", "that", "t"):
            machines.sqrt(number(-4)), machines.sqrt(number(-9))
    assert [line.removeprefix("test: warning: ") for line in notes.lines()] == [
        "division by zero in A (IHC209I on System/360). Likely cause: this. It spoils F",
        "division by zero in A (IHC209I on System/360). Likely cause: that. It spoils all that follows from it",
        "division by zero in B (IHC209I on System/360). Likely cause: that. It spoils t",
        "SQRT of the negative number -4 in B (IHC251I on System/360). Likely cause: that. It spoils t",
    ]


def test_warnings_of_a_kind_are_counted_after_the_fifth():
    notes = Notes("test")
    for card in (1, 1, 1, 2, 3, 4, 5, 6, 7, 7):
        notes.warn(f"card {card}", "odd cards")
    for card in range(5):
        notes.warn(f"blank {card}", "blank cards")
    assert [line.removeprefix("test: warning: ") for line in notes.lines()] == [
        *(f"card {card}" for card in range(1, 6)),
        *(f"blank {card}" for card in range(5)),
        "2 more odd cards",
    ]


def test_warnings_of_no_kind_are_all_told():
    notes = Notes("test")
    for number in range(8):
        notes.warn(str(number))
    assert notes.lines() == tuple(f"test: warning: {number}" for number in range(8))


def test_strict_stops_at_a_warning_but_not_at_a_note():
    notes = Notes("test", strict=True)
    notes.note("it says: warning: nothing")
    with pytest.raises(FortemuError, match=r"^a doubt .*--strict"):
        notes.warn("a doubt")
    assert [is_warning(line) for line in notes.lines()] == [False]


def test_stated():
    assert [stated("set", numbers, "empty") for numbers in ([], [3], [1, 2, 5])] == [
        "",
        "set 3 is empty",
        "sets 1, 2 and 5 are empty",
    ]
