"""An address for every array, and for every scalar that is shared or passed."""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from fortemu.fortran import limits
from fortemu.fortran.diagnostics import Report, Spot
from fortemu.fortran.semantics.symbols import VARIABLE, Scope, Symbol
from fortemu.fortran.storage import WORD, Extent, Storage, reference_to
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.nodes import Name
from fortemu.fortran.types import INTEGER

Offsets = dict[Symbol, int]  # of names that share an area, in bytes from any one point


class _Area(NamedTuple):
    name: str  # empty for a variable that is on its own
    offsets: Offsets  # from its start

    @property
    def size(self) -> int:
        return max(offset + _size(symbol) for symbol, offset in self.offsets.items())


def lay_out(scopes: Iterable[Scope], reached: Container[Scope], storage: Storage, report: Report) -> None:
    """A unit that nothing calls takes no storage, but it has its say in COMMON."""
    blocks: dict[str, _Area] = {}
    areas: list[_Area] = []
    owners: dict[Symbol, Scope] = {}
    for scope in scopes:
        groups = _groups(scope)
        owners |= dict.fromkeys(scope.symbols.values(), scope)
        for name, members in scope.blocks.items():
            start = groups[members[0]][members[0]]
            block = blocks.setdefault(name, _Area(f"COMMON /{name}/" if name else "blank COMMON", {}))
            block.offsets.update({symbol: offset - start for symbol, offset in groups[members[0]].items()})
            for symbol in groups[members[0]]:
                symbol.block = name
            for symbol in (each for each in members if block.offsets[each] % min(WORD, each.type.size)):
                cause = f"{symbol.name} is off its boundary in {block.name}; put the longer types first"
                report.warn(_declaration(scope, symbol), cause, (name, "boundary"))
        if scope not in reached:
            continue
        for offsets in {id(group): group for symbol, group in groups.items() if symbol.block is None}.values():
            areas.append(_Area("its EQUIVALENCE group", _aligned(offsets)))
        for symbol in scope.symbols.values():
            is_held_here = not symbol.is_dummy or (symbol.role in ("", VARIABLE) and not symbol.bounds)
            if symbol not in groups and is_held_here and (symbol.bounds or symbol.needs_address):
                areas.append(_Area("", {symbol: 0}))
    areas += blocks.values()
    if sum(area.size for area in areas) > limits.STORAGE_BYTES:
        largest = max((symbol for area in areas for symbol in area.offsets), key=_size)
        cause = f"the program needs over {limits.STORAGE_BYTES >> 20} MiB of storage, which is the cap"
        report.error(_declaration(owners[largest], largest), f"{cause}; {largest} takes the most")
    report.raise_errors()
    for area in areas:
        _place(area, storage, owners)


def _declaration(scope: Scope, symbol: Symbol) -> Spot:
    """Where it is first named in one."""
    for source, node in scope.unit.statements:
        for name, _, _ in node.declarators if isinstance(node, nodes.Declaration) else ():
            if name.name == symbol.name:
                return source.spot(name.at, len(name.name))
    return scope.unit.statements[0].source.spot()


def _place(area: _Area, storage: Storage, owners: dict[Symbol, Scope]) -> None:
    size = area.size
    start = storage.reserve(size)
    for symbol, offset in area.offsets.items():
        end = start + offset + _size(symbol)
        if symbol.bounds[-1:] == (1,):  # A(1) stood for whatever follows it in a block
            end = start + size
        extent = Extent(str(symbol), str(owners[symbol].unit), start + offset, end, area.name, start, start + size)
        symbol.reference = reference_to(extent.start, extent)


def _size(symbol: Symbol) -> int:
    return symbol.length * symbol.type.size


def _aligned(offsets: Offsets) -> Offsets:
    """From a start that puts the widest member on a word's boundary."""
    lowest, widest = min(offsets.values()), max(offsets, key=lambda symbol: symbol.type.size)
    start = lowest - (lowest - offsets[widest]) % WORD
    return {symbol: offset - start for symbol, offset in offsets.items()}


def _groups(scope: Scope) -> dict[Symbol, Offsets]:
    """Those that share storage share one dictionary."""
    groups: dict[Symbol, Offsets] = {}
    for members in scope.blocks.values():
        block: Offsets = {}
        offset = 0
        for symbol in members:
            block[symbol], groups[symbol] = offset, block
            offset += _size(symbol)
    if len(scope.results) > 1:
        groups |= dict.fromkeys(scope.results, dict.fromkeys(scope.results, 0))
    for _, node in scope.each_statement():
        for names in node.groups if isinstance(node, nodes.Equivalence) else ():
            _join(scope, groups, names)
    return groups


def _join(scope: Scope, groups: dict[Symbol, Offsets], names: Sequence[Name]) -> None:
    anchor: tuple[Symbol, int] | None = None
    for name in names:
        symbol = scope.as_role(name, VARIABLE)
        if symbol.is_dummy:
            scope.error(name, f"{name.name} is a dummy argument, so it cannot be in an EQUIVALENCE")
            continue
        within = element_number(scope, name) * symbol.type.size
        own = groups.setdefault(symbol, {symbol: 0})
        anchor = anchor or (symbol, within)
        shared = groups[anchor[0]]
        shift = shared[anchor[0]] + anchor[1] - own[symbol] - within
        if own is shared:
            if shift:
                scope.error(
                    name, f"this would put {name.name} in two places; COMMON or EQUIVALENCE has placed it already"
                )
            continue
        if all(any(member.block is not None for member in group) for group in (own, shared)):
            scope.error(name, "this would join two COMMON blocks")
            continue
        for member, offset in own.items():
            shared[member], groups[member] = offset + shift, shared
        in_common = [offset for member, offset in shared.items() if member.block is not None]
        if in_common and min(shared.values()) < min(in_common):
            scope.error(name, "this would lengthen COMMON at its start, and it can grow only at its end")


def element_number(scope: Scope, name: Name) -> int:
    """From 0, for constant subscripts. One subscript counts elements, whatever the array's bounds."""
    symbol = scope[name.name]
    subscripts = [each.digits for each in name.arguments if isinstance(each, nodes.Number) and each.type == INTEGER]
    if len(subscripts) < len(name.arguments) or 0 in subscripts:
        scope.error(name, f"here the subscripts of {name.name} must be positive INTEGER constants")
    elif len(subscripts) > 1 and len(subscripts) != len(symbol.bounds):
        scope.error(name, f"{symbol} does not take {len(subscripts)} subscripts")
    elif subscripts and not symbol.bounds and subscripts != [1]:
        scope.error(name, f"{name.name} has subscripts, but is not an array; it needs a DIMENSION")
    else:
        number = 0
        for subscript, bound in reversed(list(zip(subscripts, symbol.bounds))):
            assert isinstance(bound, int)
            number = number * bound + subscript - 1
        return number
    return 0
