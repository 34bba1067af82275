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
from types import ModuleType
from typing import Any, NamedTuple

MOST_EDITS = 5000
DEEPEST_GROUP = 10
WIDEST_FIELD = 255

_NUMBER = r"\d[\d ]{0,80}"  # blanks mean nothing outside literals
_ITEM = re.compile(
    rf"(?P<count>(?:- *)?{_NUMBER})?"
    rf"(?:(?P<letter>[IAFEDGT]) *(?P<width>{_NUMBER})(?:\. *(?P<decimals>{_NUMBER}))?"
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
    kind: str  # I, F, E, D, G, A; H for any literal; X, T, P or /
    width: int = 0  # also the column of T, and the factor of P
    decimals: int = 0
    text: str = ""


class Format(NamedTuple):
    edits: tuple[Edit, ...]
    on_reversion: tuple[Edit, ...]
    upper_case: str  # the text as a keypunch would have made it


@lru_cache(maxsize=512)
def parse(text: str) -> Format:
    items, upper_case = _tidy(text)
    joined = "".join(
        item if item.endswith("(") or following == ")" else item + ","
        for item, following in zip(items, [*items[1:], ")"])
    )
    edits, on_reversion = parser(lexer(joined))
    return Format(tuple(_flatten(edits)), tuple(_flatten(on_reversion)), upper_case)


def _tidy(text: str) -> tuple[list[str], str]:
    """The items up to the closing parenthesis, in modern spelling. What follows it is a comment."""
    if not text.lstrip(" ").startswith("("):
        raise FormatError('a format must begin with "("', len(text) - len(text.lstrip(" ")) + 1)
    items: list[str] = []
    repeats = [1]  # how often the text at each open depth is unrolled
    size = position = 0
    upper_case = ""
    while not items or len(repeats) > 1:
        match = _next_item(text, position)
        item, count, end = _modern(match)
        is_literal = item.startswith("'")
        upper_case += text[position:end] if is_literal else text[position:end].upper()
        position = end
        if item.endswith("("):
            repeats.append(repeats[-1] * count)
        elif item == ")":
            repeats.pop()
        if item != ",":
            items.append(item)
            size += repeats[-1] * (1 if item.endswith("(") else count)
        if size > MOST_EDITS or len(repeats) > DEEPEST_GROUP:
            limits = f"{MOST_EDITS} fields or {DEEPEST_GROUP} nested groups"
            raise FormatError(f"the format's groups and repeat counts come to over {limits}", match.start() + 1)
    return items, upper_case + text[position:]


def _next_item(text: str, position: int) -> re.Match[str]:
    position += len(text[position:]) - len(text[position:].lstrip(" "))
    if position == len(text):
        raise FormatError('the format lacks its closing ")"', len(text.rstrip(" ")))
    match = _ITEM.match(text, position)
    if not match:
        found = re.split("[,/()]", text[position:])[0].rstrip()[:12]
        raise FormatError(f'"{found}" is not a descriptor such as 4F6.2, I5, A4 or 3X', position + 1)
    return match


def _modern(match: re.Match[str]) -> tuple[str, int, int]:
    """One item as fortranformat wants it, how many edits it makes, and where it ends."""
    count, width, decimals = (
        int(match[part].replace(" ", "")) if match[part] else None for part in ("count", "width", "decimals")
    )
    kind = (match["letter"] or match["mark"] or "'").upper()
    column, end = match.start() + 1, match.end()
    if kind == "P" and count is not None and abs(count) < 100:
        return f"{count}P", 1, end
    if (
        (count is not None and (count < 1 or kind in "T'),/"))
        or (count is None and kind == "H")
        or (decimals is not None and kind in "IAT")
        or kind == "P"
        or width == 0
    ):
        raise FormatError(f'"{match[0].strip()}" has a count or a width that FORTRAN does not allow', column)
    count = count or 1
    if max(width or 0, decimals or 0, count if kind in "XH" else 0) > WIDEST_FIELD:
        raise FormatError(f'"{match[0].strip()}" is wider than {WIDEST_FIELD} columns', column)
    if kind == "H":
        literal = match.string[end : end + count].replace("'", "''")
        return f"'{literal}'", 1, min(end + count, len(match.string))
    if kind == "'":
        return match[0] if match["quoted"] else ",", 1, end
    if kind in "FEDG":
        return f"{count}{kind}{width}.{decimals or 0}", count, end
    if kind in "IA":
        return f"{count}{kind}{width}", count, end
    if kind == "(":
        return f"{count}(" if count > 1 else "(", count, end
    return {"X": f"{count}X", "T": f"T{width}"}.get(kind, kind), 1, end


def _flatten(descriptors: Iterable[Any]) -> Iterator[Edit]:
    for descriptor in descriptors:
        match descriptor.name:
            case "QuotedString":
                yield Edit("H", len(descriptor.char_string), text=descriptor.char_string)
            case "Slash":
                yield Edit("/")
            case "X" | "T":
                yield Edit(descriptor.name, descriptor.num_chars)
            case "P":
                yield Edit("P", descriptor.scale)
            case kind:
                edit = Edit(kind, descriptor.width, getattr(descriptor, "decimal_places", 0))
                yield from [edit] * (descriptor.repeat or 1)
