"""FORTRAN on the IBM 1130: G's language, with the habits of the Disk Monitor's compiler and library."""

from fortemu.machines.base import Machine
from fortemu.machines.dialect import Dialect, Habits
from fortemu.machines.ibm1130.arithmetic import LARGEST, cut
from fortemu.machines.precision import Complex, Function, Single

HABITS = Habits(
    copies_scalars=False,
    index_steps_past=True,
    multiplies_out_powers=False,
    integer_bits=16,
    integer_characters=2,
    reader=(2, 5),  # System/360's numbers serve too, so that one program can run on every machine
    printer=(3, 6),
    printer_columns=121,
    ends_at_last_card=True,
    x_writes_blanks=False,
    writes_last_empty_record=False,
    integers_read_as_reals=True,
)


class Standard(Single):
    """Standard precision. A result keeps 31 bits until the compiler has it stored."""

    largest = LARGEST
    has_minus_zero = False
    forgives_input = False  # it halted

    def function(self, name: str) -> Function:
        if name in ("SQRT", "EXP", "ALOG"):
            return super().function(name)
        if name in ("SIN", "COS", "ATAN", "TANH"):
            from fortemu.machines.ibm1130 import trigonometry

            return Function(getattr(trigonometry, name.lower()))
        stand_in = "ALOG(X)*0.4342945" if name == "ALOG10" else "a correctly rounded one"
        return Function(super().function(name).call, f"The IBM 1130 had no {name}, so {stand_in} is used.")

    # The machine had no COMPLEX. Its operands and results are taken as stored.

    def complex_multiply(self, a: Complex, b: Complex, /) -> Complex:
        return _stored(super().complex_multiply(_stored(a), _stored(b)))

    def complex_divide(self, a: Complex, b: Complex, /) -> Complex:
        return _stored(super().complex_divide(_stored(a), _stored(b)))


def _stored(z: Complex) -> Complex:
    return cut(z[0]), cut(z[1])


def make_dialect(machine: Machine) -> Dialect:
    return Dialect(machine, HABITS, Standard(machine), None, "the IBM 1130 had no DOUBLE PRECISION")
