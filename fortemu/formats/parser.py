"""FORMAT text to a flat list of edits. This is the only module that touches fortranformat.

Its parser knows modern Fortran, and takes seconds to unroll a large repeat count. So one pass first
checks the text, bounds its size, and rewrites FORTRAN IV's looser spelling.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise
from types import ModuleType
from typing import Any, NamedTuple

MOST_EDITS = 20_000
DEEPEST_GROUP = 10
WIDEST_FIELD = 255
WITH_WIDTH = "IAFEDGLZT"

_NUMBER = r"\d[\d ]{0,80}"  # blanks mean nothing outside literals
_ITEM = re.compile(
    rf"(?P<count>(?:- *)?{_NUMBER})?"
    rf"(?:(?P<letter>[IAFEDGLZT]) *(?P<width>{_NUMBER})(?:\. *(?P<decimals>{_NUMBER}))?"
    r"|'(?P<quoted>(?:[^']|'')*)'|(?P<mark>[XPH(),/]))",
    re.ASCII | re.IGNORECASE,
)


def _fortranformat(module: str) -> Any:
    """One of its modules, under a package name of our own.

    That leaves its __init__ unrun, which spends a tenth of a small job's time finding its version number.
    """
    alias = "_fortemu_fortranformat"
    if alias not in sys.modules:
        spec = find_spec("fortranformat")
        if not spec or not spec.submodule_search_locations:
            raise ModuleNotFoundError("No module named 'fortranformat'")
        sys.modules[alias] = ModuleType(alias)
        sys.modules[alias].__path__ = spec.submodule_search_locations
    return import_module(f"{alias}.{module}")


lexer, parser = _fortranformat("_lexer").lexer, _fortranformat("_parser").parser


class FormatError(ValueError):
    def __init__(self, cause: str, column: int) -> None:
        super().__init__(cause)
        self.column = column


class Edit(NamedTuple):
    kind: str  # I, F, E, D, G, A, L, Z; H for any literal; X, T, P or /
    width: int = 0  # also the column of T, and the factor of P
    decimals: int = 0
    text: str = ""
    origin: int = -1  # where a literal's item starts in the format's text


class Item(NamedTuple):
    """A descriptor, a literal, a bracket or a comma, as it stands in the text."""

    kind: str  # its letter or mark; ' for a quoted literal
    start: int
    end: int
    modern: str  # as fortranformat wants it. A literal is only its start, in quotes
    edits: int = 1
    literal: str = ""


class Format(NamedTuple):
    edits: tuple[Edit, ...]
    on_reversion: tuple[Edit, ...]
    upper_case: str  # the text as a keypunch would have made it
    missing_commas: tuple[int, ...]  # the columns before which IBM's library needed one


@lru_cache(maxsize=512)
def parse(text: str) -> Format:
    items = items_of(text)
    words = [item.modern for item in items if item.modern != ","]
    joined = "".join(
        word if word.endswith("(") or following == ")" else word + ","
        for word, following in zip(words, [*words[1:], ")"])
    )
    literals = {item.start: item.literal for item in items if item.literal}
    edits, on_reversion = (tuple(_flatten(part, literals)) for part in parser(lexer(joined)))
    upper_case, done = "", 0
    for item in items:
        upper_case += text[done : item.end] if item.literal else text[done : item.end].upper()
        done = item.end
    return Format(edits, on_reversion, upper_case + text[done:], tuple(item.start + 1 for item in unparted(items)))


def items_of(text: str) -> list[Item]:
    """The items up to the closing parenthesis. What follows it is a comment."""
    if not text.lstrip(" ").startswith("("):
        raise FormatError('a format must begin with "("', len(text) - len(text.lstrip(" ")) + 1)
    items: list[Item] = []
    repeats = [1]  # how often the text at each open depth is unrolled
    size = 0
    while not items or len(repeats) > 1:
        item = _item(_next_item(text, items[-1].end if items else 0))
        items.append(item)
        if item.kind == "(":
            repeats.append(repeats[-1] * item.edits)
        elif item.kind == ")":
            repeats.pop()
        if item.kind != ",":
            size += repeats[-1] * (1 if item.kind == "(" else item.edits)
        if size > MOST_EDITS or len(repeats) > DEEPEST_GROUP:
            limits = f"{MOST_EDITS} fields or {DEEPEST_GROUP} nested groups"
            raise FormatError(f"the format's groups and repeat counts come to over {limits}", item.start + 1)
    return items


def unparted(items: list[Item]) -> Iterator[Item]:
    """The items that follow a width with no comma or slash between."""
    return (item for before, item in pairwise(items) if before.kind in WITH_WIDTH and item.kind not in ",/)")


def with_literal(text: str, origin: int, new: str) -> str:
    """The format after a READ has put new text, of the same length, in the literal that starts at `origin`."""
    old = _item(_next_item(text, origin))
    if old.kind == "H":
        return text[: old.end - len(new)] + new + text[old.end :]
    return text[: old.start] + "'" + new.replace("'", "''") + "'" + text[old.end :]


def _next_item(text: str, position: int) -> re.Match[str]:
    position += len(text[position:]) - len(text[position:].lstrip(" "))
    if position == len(text):
        raise FormatError('the format lacks its closing ")"', len(text.rstrip(" ")))
    match = _ITEM.match(text, position)
    if not match:
        found = re.split("[,/()]", text[position:])[0].rstrip()[:12]
        raise FormatError(f'"{found}" is not a descriptor such as 4F6.2, I5, A4 or 3X', position + 1)
    return match


def _item(match: re.Match[str]) -> Item:
    count, width, decimals = (
        int(match[part].replace(" ", "")) if match[part] else None for part in ("count", "width", "decimals")
    )
    kind = (match["letter"] or match["mark"] or "'").upper()
    start, end = match.span()
    if kind == "P" and count is not None and abs(count) < 100:
        return Item(kind, start, end, f"{count}P")
    if (
        (count is not None and (count < 1 or kind in "T'),/"))
        or (count is None and kind == "H")
        or (decimals is not None and kind in "IALZT")
        or kind == "P"
        or width == 0
    ):
        raise FormatError(f'"{match[0].strip()}" has a count or a width that FORTRAN does not allow', start + 1)
    count = count or 1
    if max(width or 0, decimals or 0, count if kind in "XH" else 0) > WIDEST_FIELD:
        raise FormatError(f'"{match[0].strip()}" is wider than {WIDEST_FIELD} columns', start + 1)
    if kind in "H'":
        literal = match.string[end : end + count] if kind == "H" else match["quoted"].replace("''", "'")
        return Item(kind, start, end + len(literal) * (kind == "H"), f"'{start}'" if literal else ",", 1, literal)
    if kind in "FEDG":
        return Item(kind, start, end, f"{count}{kind}{width}.{decimals or 0}", count)
    if kind in "IALZ":
        return Item(kind, start, end, f"{count}{kind}{width}", count)
    if kind == "(":
        return Item(kind, start, end, f"{count}(" if count > 1 else "(", count)
    return Item(kind, start, end, {"X": f"{count}X", "T": f"T{width}"}.get(kind, kind))


def _flatten(descriptors: Iterable[Any], literals: dict[int, str]) -> Iterator[Edit]:
    for descriptor in descriptors:
        match descriptor.name:
            case "QuotedString":
                origin = int(descriptor.char_string)
                yield Edit("H", len(literals[origin]), text=literals[origin], origin=origin)
            case "Slash":
                yield Edit("/")
            case "X" | "T":
                yield Edit(descriptor.name, descriptor.num_chars)
            case "P":
                yield Edit("P", descriptor.scale)
            case kind:
                edit = Edit(kind, descriptor.width, getattr(descriptor, "decimal_places", 0))
                yield from [edit] * (descriptor.repeat or 1)
