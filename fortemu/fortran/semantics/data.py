"""DATA: the values that are in storage before the run."""

from collections.abc import Iterator, Sequence

from fortemu.errors import MachineError
from fortemu.fortran.diagnostics import Report
from fortemu.fortran.semantics.constants import constant_of, missing_type
from fortemu.fortran.semantics.layout import element_number
from fortemu.fortran.semantics.symbols import VARIABLE, Scope, Symbol
from fortemu.fortran.storage import Storage
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.nodes import Initial, Name
from fortemu.fortran.types import Value
from fortemu.notes import counted

# So many elements of a symbol, from one counted from 0, take this value.
Filling = tuple[Symbol, int, int, Value]


def fillings_of(scope: Scope, storage: Storage, report: Report) -> list[Filling]:
    found: list[Filling] = []
    for _, node in scope.each_statement():
        data = node.data if isinstance(node, nodes.Declaration) else node
        for names, values in data.groups if isinstance(data, nodes.Data) else ():
            if all(_may_be_filled(scope, name, storage, report) for name in names):
                found += _Group(scope, storage, report).fillings(names, values)
    return found


def fill(fillings: Sequence[Filling], storage: Storage) -> None:
    for symbol, first, count, value in fillings:
        if not symbol.reference:
            symbol.initial = value
            continue
        size = symbol.type.size
        start = symbol.reference[1] + first * size
        for address in range(start, start + count * size, size):
            storage.store(address, symbol.type, value)


def _may_be_filled(scope: Scope, name: Name, storage: Storage, report: Report) -> bool:
    symbol = scope.as_role(name, VARIABLE)
    symbol.is_set = True
    if symbol.is_dummy:
        scope.error(name, f"{name.name} is a dummy argument, so DATA cannot give it a value")
    elif cause := missing_type(symbol.type, storage.words):
        report.error(scope.spot(name), cause, "no such type")
        return False
    elif element_number(scope, name) >= symbol.length:
        scope.error(name, f"this element lies outside {symbol}")
    elif symbol.block is not None and scope.unit.kind != "BLOCK DATA":
        cause = f"{name.name} is in COMMON, and G let only BLOCK DATA give that values; it is given them all the same"
        report.warn(scope.spot(name), cause, (scope, "DATA in COMMON"))
    return name.name not in scope.unit.doubtful


class _Group:
    """One list of names, with the values between its slashes."""

    def __init__(self, scope: Scope, storage: Storage, report: Report) -> None:
        self._scope = scope
        self._words = storage.words
        self._report = report

    def fillings(self, names: Sequence[Name], values: Sequence[Initial]) -> Iterator[Filling]:
        waiting = list(reversed(values))
        for name in names:
            symbol = self._scope[name.name]
            position = element_number(self._scope, name)
            end = position + (1 if name.arguments else symbol.length)
            if not waiting:
                self._scope.error(name, f"no value is left for {name.name}; the list has more names than values")
            while waiting and position < end:
                count, value = waiting.pop()
                if isinstance(value, nodes.Literal) and count == 1 and not waiting and name is names[-1]:
                    width = self._words.characters(symbol.type)  # the last literal runs on through the last array
                    pieces = [value.text[at : at + width] for at in range(0, len(value.text), width)][: end - position]
                    waiting = [Initial(1, value._replace(text=piece)) for piece in reversed(pieces[1:])]
                    value = value._replace(text=pieces[0]) if pieces[1:] else value
                taken = min(count, end - position)
                if taken < count:
                    waiting.append(Initial(count - taken, value))
                try:
                    yield symbol, position, taken, self._value(value, symbol)
                except MachineError as error:
                    self._report.error(self._scope.source.spot(value.at), error.condition)
                    return
                position += taken
        if waiting:
            over = counted(sum(count for count, _ in waiting), "value")
            self._report.error(
                self._scope.source.spot(waiting[-1].value.at), f"the list has {over} too many, from here"
            )

    def _value(self, node: nodes.Number | nodes.Pair | nodes.Literal | nodes.Hexadecimal, symbol: Symbol) -> Value:
        words, wanted = self._words, symbol.type
        if isinstance(node, nodes.Literal):
            if odd := words.unpunchable(node.text):
                raise MachineError(odd)
            return words.from_text(wanted, node.text)
        if isinstance(node, nodes.Hexadecimal):
            return words.from_hexadecimal(wanted, node.bits)
        for part in (node.real, node.imaginary) if isinstance(node, nodes.Pair) else (node,):
            if cause := missing_type(part.type, words):
                raise MachineError(cause)
        given, value = constant_of(node, words)
        if (given.kind == "LOGICAL") != (wanted.kind == "LOGICAL"):
            raise MachineError(f"{symbol.name} is {wanted}, and cannot take {given.with_article}")
        converted = words.converted(value, given, wanted)
        if wanted.kind == "INTEGER" and converted != value:
            cause = f"{symbol.name} is {wanted}, so this value becomes {converted}"
            self._report.warn(self._scope.source.spot(node.at), cause)
        return converted
