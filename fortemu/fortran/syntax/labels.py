"""A unit's labels: each defined once and rightly used, and the DO loops properly nested."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fortemu.fortran.diagnostics import Report
from fortemu.fortran.spelling import AS_DIGITS, distance, meant
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.nodes import Label, Node
from fortemu.fortran.syntax.source import Source
from fortemu.fortran.syntax.units import Unit


class Labels(NamedTuple):
    """Statements are known by their positions in the unit."""

    positions: dict[int, int]
    loops: dict[int, list[int]]  # for each terminal statement its DO statements, innermost first


def jumps_of(node: Node) -> tuple[Label, ...]:
    match node:
        case nodes.If():
            return jumps_of(node.then)
        case nodes.GoTo() | nodes.Call():
            return node.labels
        case nodes.AssignLabel():
            return (node.label,)
        case nodes.Transfer():
            return tuple(label for label in (node.end, node.error) if label)
    return ()


def _uses(node: Node) -> Iterator[tuple[Label, bool]]:
    """Each label that the statement names, and whether it must be a FORMAT's."""
    yield from ((label, False) for label in jumps_of(node))
    action = nodes.action_of(node)
    if isinstance(action, nodes.Transfer) and isinstance(action.format, Label):
        yield action.format, True
    if isinstance(action, nodes.Do):
        yield action.label, False


def labels_of(unit: Unit, report: Report) -> Labels:
    positions: dict[int, int] = {}
    doubled = set()
    for position, (source, _) in enumerate(unit.statements):
        if source.label in positions:
            line = unit.statements[positions[source.label]].source.cards[0].line
            report.error(source.label_spot(), f"the label {source.label} is already on line {line}")
            doubled.add(source.label)
        elif source.label:
            positions[source.label] = position
    broken = (source for source, node in unit.statements if node is nodes.BROKEN and not source.label)
    garbled = {digits for source in broken for digits in re.findall(r"^\W*([0-9]+)", source.cards[0].text)}
    used = {label.number for _, node in unit.statements for label, _ in _uses(node)}
    unlabelled = [source for source, node in unit.statements if isinstance(node, nodes.Format) and not source.label]
    for source, node in unit.statements:
        for label, is_format in _uses(node):
            if label.number in doubled or str(label.number) in garbled:
                continue
            if label.number in positions:
                cause = _misuse(unit, positions[label.number], is_format)
            elif is_format and unlabelled:
                line = unlabelled.pop(0).cards[0].line
                cause = f"there is no FORMAT {label.number}; the FORMAT on line {line} lacks a label"
            else:
                cause = _absence(unit, source, label, is_format, used)
            if cause:
                report.error(source.spot(label.at, len(str(label.number))), cause, (id(unit), label.number))
    for source in unlabelled:
        report.error(source.spot(), "a FORMAT needs a label, in columns 1-5")
    return Labels(positions, _loops(unit, {n: at for n, at in positions.items() if n not in doubled}, report))


def _misuse(unit: Unit, position: int, is_format: bool) -> str:
    source, node = unit.statements[position]
    where = f"the label {source.label}, on line {source.cards[0].line},"
    if node is nodes.BROKEN or is_format == isinstance(node, nodes.Format):
        return ""
    return f"{where} is not a FORMAT's" if is_format else f"{where} is a FORMAT's, which cannot be executed"


def _absence(unit: Unit, source: Source, label: Label, is_format: bool, used: set[int]) -> str:
    number = label.number
    cause = f"there is no FORMAT {number}" if is_format else f"no statement has the label {number}"
    cause += f" in {unit}"
    for other, _ in unit.statements:
        card = other.cards[0]
        if card.text[:6].replace(" ", "") == str(number):
            return f"{cause}; on line {card.line} its last digit is in column 6, but a label belongs in columns 1-5"
        typed = source.text[label.at :][: len(str(other.label))]  # DO 1O I has been read as DO 1 OI
        if not typed.isdigit() and typed.translate(AS_DIGITS) == str(other.label):
            unit.doubtful.add(source.text[label.at + len(str(number)) :].partition("=")[0][:6])
            return f"{cause}; the label {meant(typed, str(other.label))}"
    spare = [other for other, node in unit.statements if other.label and other.label not in used]
    spare = [
        other
        for other in spare
        if bool(other.format_start) == is_format and distance(str(other.label), str(number)) < 2
    ]
    if len(spare) == 1:
        cause += f"; nothing refers to {spare[0].label}, so that was probably meant"
    return cause


def _loops(unit: Unit, positions: dict[int, int], report: Report) -> dict[int, list[int]]:
    loops: dict[int, list[int]] = {}
    around: list[tuple[int, int]] = []  # the open loops: where each ends, and the line that it starts on
    for position, (source, node) in enumerate(unit.statements):
        while around and around[-1][0] < position:
            around.pop()
        if around and isinstance(node, nodes.Heading):
            report.error(source.spot(), f"an ENTRY cannot stand in a loop, and the DO on line {around[-1][1]} is open")
        if not isinstance(node, nodes.Do) or (end := positions.get(node.label.number)) is None:
            continue
        spot, (last_source, last) = source.spot(node.label.at), unit.statements[end]
        action = nodes.action_of(last)
        if end <= position:
            report.error(spot, f"the statement labelled {node.label.number} must come after its DO")
        elif around and end > around[-1][0]:
            report.error(spot, f"this loop must end within that of line {around[-1][1]}; their labels are crossed")
        elif (
            isinstance(action, nodes.GoTo)
            or isinstance(last, nodes.Halt | nodes.Return | nodes.Do)
            or last is nodes.END
        ):
            cause = "a DO loop cannot end on a jump, STOP, PAUSE, RETURN, END or DO; add a CONTINUE to end it on"
            report.error(last_source.spot(), cause, (id(unit), node.label.number))
        else:
            loops.setdefault(end, []).insert(0, position)
            around.append((end, source.cards[0].line))
    return loops
