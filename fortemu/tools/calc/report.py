"""An expression on each machine, beside its true value."""

import operator
from collections.abc import Callable
from decimal import Context, Decimal, DecimalException, localcontext
from typing import Any, NamedTuple

from fortemu.errors import MachineError
from fortemu.machines import Machine, Real, alog, alog10, exp, faults, sqrt, store
from fortemu.tools.calc.expression import Node
from fortemu.tools.tabulate import tabulate

EXACT = Context(prec=400, Emax=9999, Emin=-9999)  # "true" means to this many digits
TRUSTED = Context(prec=380)  # the digits of a true value that its own rounding has not reached
NOISE = Decimal("1E-380")
LARGEST_EXPONENT = 10_000
SHOWN_DIGITS = 20

_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "NEG": operator.neg,
    "ABS": abs,
    "IFIX": int,
    "INT": int,
}
_ON_MACHINE = _ARITHMETIC | {"SQRT": sqrt, "ALOG": alog, "ALOG10": alog10, "EXP": exp, "FLOAT": lambda x: x}
_TRULY: dict[str, Callable[..., Any]] = _ON_MACHINE | {
    "SQRT": Decimal.sqrt,
    "ALOG": Decimal.ln,
    "ALOG10": Decimal.log10,
    "EXP": Decimal.exp,
}


class Step(NamedTuple):
    text: str
    value: Real | int
    exact: Decimal | None  # of this one operation on the machine's operands
    true: Decimal | None  # of the whole subexpression; None if it has no value


def steps_of(node: Node, machine: Machine) -> list[Step]:
    """Every constant and operation in the order it is done. The last is the whole expression."""
    if not node.operation:
        if node.text.isdigit() and int(node.text) > machine.largest_integer:
            raise MachineError(f"the integer {node.text} is too large; write it with a point")
        value = int(node.text) if node.text.isdigit() else machine.number(node.text)
        return [Step(node.text, value, Decimal(node.text), Decimal(node.text))]
    branches = [steps_of(operand, machine) for operand in node.operands]
    operands = [branch[-1] for branch in branches]
    value = _on_machine(machine, node.operation, [operand.value for operand in operands])
    exact = _truly(node.operation, [_decimal(operand.value) for operand in operands], isinstance(value, int))
    true = _truly(node.operation, [operand.true for operand in operands], isinstance(value, int))
    return [*(step for branch in branches for step in branch), Step(node.text, value, exact, true)]


def _on_machine(machine: Machine, operation: str, operands: list[Real | int]) -> Real | int:
    if operation == "**" and isinstance(operands[1], int) and abs(operands[1]) > LARGEST_EXPONENT:
        raise MachineError(f"an integer exponent beyond {LARGEST_EXPONENT}")
    integers = [operand for operand in operands if isinstance(operand, int)]
    if len(integers) == len(operands) and operation in _ARITHMETIC:
        return machine.wrap(_on_integers(operation, *integers))
    reals: list[Real | int] = [machine.from_integer(x) if isinstance(x, int) else x for x in operands]
    if len(operands) == 2 and isinstance(operands[0], int) and isinstance(reals[1], Real):
        reals[1] = store(reals[1])  # the 1130 needs its accumulator to convert the integer
    result: Real | int = _ON_MACHINE[operation](*([reals[0], operands[1]] if operation == "**" else reals))
    return result


def _on_integers(operation: str, a: int, b: int = 0) -> int:
    """FORTRAN divides integers towards zero, so 1/2 and 2**(-1) are both 0."""
    if (operation == "/" and b == 0) or (operation == "**" and a == 0 and b <= 0):
        raise faults.division_by_zero()
    if operation == "/":
        return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
    if operation == "**" and b < 0:
        return (a if b % 2 else 1) if abs(a) == 1 else 0
    return int(_ARITHMETIC[operation](*((a, b) if operation in ("+", "-", "*", "**") else (a,))))


def _truly(operation: str, operands: list[Decimal | None], is_integer: bool) -> Decimal | None:
    known = [operand for operand in operands if operand is not None]
    try:
        with localcontext(EXACT):
            if len(known) < len(operands):
                return None
            if is_integer:  # 3 * (1/3) must not be cut to 0 for want of a 400th digit
                known = [TRUSTED.plus(operand) for operand in known]
            result = Decimal(_TRULY[operation](*known))
            if operation in ("+", "-") and abs(result) < NOISE * abs(known[0]):
                return Decimal(0)
            return None if not result.is_finite() else result.to_integral_value("ROUND_DOWN") if is_integer else result
    except DecimalException:
        return None


def _decimal(value: Real | int) -> Decimal:
    return Decimal(value if isinstance(value, int) else value.value)


def report(node: Node, machines: list[Machine], with_steps: bool) -> str:
    """The table of results. If no machine gets a result, the first one's error is raised."""
    rows: list[tuple[str, ...]] = [("machine", "stored word", "E15.7 prints", "error", "exact value of the word")]
    workings, errors, true = [], [], None
    for machine in machines:
        try:
            steps = steps_of(node, machine)
        except MachineError as error:
            errors.append(error)
            rows.append((machine.name, "stops", "", "", error.condition))
            continue
        true = steps[-1].true
        rows.append((machine.name, *_result_cells(machine, steps[-1])))
        workings.append(f"\n{machine.name}\n{_working(steps)}")
    if len(errors) == len(machines):
        errors[0].likely_cause = ""
        raise errors[0]
    heading = f"{node.text} = {'nothing' if true is None else _shortened(true)}, worked exactly\n\n"
    return heading + tabulate(rows, "<<>><") + ("".join(workings) if with_steps else "")


def _result_cells(machine: Machine, step: Step) -> tuple[str, str, str, str]:
    if isinstance(step.value, int):
        return "integer", "", _gap(Decimal(step.value), step.true), str(step.value)
    stored = float(step.value) + 0.0  # no machine here shows a minus zero
    exact = Decimal(stored)
    in_full = f"{exact:f}" if -30 < exact.adjusted() < 30 else str(exact)
    return machine.word(stored), machine.write_e(stored, 15, 7), _gap(exact, step.true), in_full


def _working(steps: list[Step]) -> str:
    last = steps[-1]
    if isinstance(last.value, Real) and float(last.value) != last.value.value:
        stored = Real(float(last.value), last.value.machine)
        steps = [*steps, Step("(store)", stored, _decimal(last.value), last.true)]
    rows = [("  step", "exact, from its operands", "the machine keeps", "lost here", "good digits")]
    for text, value, exact, true in steps:
        kept = _decimal(value)
        if not text.isdigit():
            shown = "none" if exact is None else _shortened(exact)
            rows.append((f"  {text}", shown, _shortened(kept), _gap(exact, kept), _good_digits(kept, true)))
    return tabulate(rows, "<<<>>")


def _shortened(value: Decimal) -> str:
    cut = Context(prec=SHOWN_DIGITS, rounding="ROUND_DOWN").normalize(TRUSTED.plus(value))
    text = f"{cut:f}" if -7 < cut.adjusted() < SHOWN_DIGITS else str(cut)
    mantissa, letter, exponent = text.partition("E")
    return mantissa + "..." * (cut != TRUSTED.plus(value)) + letter + exponent if value else "0"


def _gap(a: Decimal | None, b: Decimal | None) -> str:
    if a is None or b is None:
        return "?"
    gap = EXACT.subtract(a, b)
    return f"{gap:+.2E}" if gap.copy_abs() > EXACT.multiply(NOISE, a.copy_abs()) else "0"


def _good_digits(kept: Decimal, true: Decimal | None) -> str:
    if true is None or _gap(kept, true) == "0":
        return "?" if true is None else "all"
    return str(max(0, true.adjusted() - EXACT.subtract(kept, true).adjusted()) if true else 0)
