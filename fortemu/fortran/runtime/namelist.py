"""READ and WRITE of a NAMELIST."""

import re
from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from fortemu.formats.layout import Field
from fortemu.formats.scanner import blanks_matter
from fortemu.fortran.runtime import fields
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import BAD_CHARACTER
from fortemu.fortran.runtime.transfer import Channel, Reading, Transfer
from fortemu.fortran.storage import Reference
from fortemu.fortran.types import BYTE, COMPLEX, DOUBLE, HALFWORD, INTEGER, LOGICAL, LONG_COMPLEX, REAL, Type, Value

UNKNOWN_NAME, BAD_SUBSCRIPT = 222, 224

_FIELDS = {
    HALFWORD: Field("G", 0, 6),
    INTEGER: Field("G", 0, 11),
    **dict.fromkeys((LOGICAL, BYTE), Field("G", 0, 1)),
    REAL: Field("G", 0, 15, 8),
    DOUBLE: Field("G", 0, 23, 16),
}
_PAIR_WIDTHS = {COMPLEX: 33, LONG_COMPLEX: 49}
_END = re.compile(r" *([&$]END|\$ *$)")
_NAME = re.compile(r" *(?P<name>[A-Z$][A-Z0-9$]*) *(\((?P<subscripts>[^)]*)\))? *=")
_VALUE = re.compile(
    r" *(?:(?P<repeat>[0-9]{1,8})\*)?"
    r"(?:'(?P<quoted>(?:[^']|'')*)'|(?P<count>[0-9]{1,3})H|\((?P<real>[^,)]*),(?P<imaginary>[^)]*)\)"
    r"|(?P<plain>[^,]*?(?=,| *[&$]END| *\$ *$|$)))"
)
_COMMA = re.compile(" *,")


class Member(NamedTuple):
    name: str
    type: Type
    bounds: tuple[int, ...]
    reference: Reference

    def address(self, element: int) -> int:
        return self.reference[1] + element * self.type.size


class Group(NamedTuple):
    name: str
    members: list[Member]


class NamelistOutput(Transfer):
    def __init__(self, channel: Channel, unit: int, group: Group) -> None:
        super().__init__(channel, unit, channel.devices.for_writing(unit))
        self._group = group

    def finish(self) -> None:
        for record in (f" &{self._group.name}", *self._records(), " &END"):
            self._channel.devices.write(self._device, record.rstrip(" "))
        super().finish()

    def _records(self) -> Iterator[str]:
        width, record = min(self._device.width, 133), " "
        for member in self._group.members:
            access = Access(member.name, member.type, member.reference)
            self._channel.charge(prod(member.bounds))
            addresses = map(member.address, range(prod(member.bounds)))
            values = (self._channel.guards.load_at(access, member.reference, address) for address in addresses)
            for piece in (f"{member.name}=", *(f"{self._text(member.type, value)}," for value in values)):
                if len(record) + len(piece) > width - piece.endswith("="):
                    yield record
                    record = " "
                record += piece
        yield record.removesuffix(",")

    def _text(self, type_: Type, value: Value) -> str:
        if type_.kind != "COMPLEX":
            return fields.written(self._channel.words, _FIELDS[type_], type_, value)
        parts = [
            text.strip(" ") if part else text.lstrip(" ") for part in value for text in [self._text(type_.part, part)]
        ]
        return f"({','.join(parts)})".rjust(_PAIR_WIDTHS[type_])


class NamelistInput(Reading):
    def __init__(self, channel: Channel, unit: int, group: Group, has_end: bool) -> None:
        super().__init__(channel, unit, has_end)
        self._group = group
        self._member: Member | None = None
        self._element = 0

    def _card(self) -> str:
        return str(self._read(is_formatted=True))[: self._device.width].rstrip(" ")

    def finish(self) -> None:
        heading = re.compile(rf".[&$]{re.escape(self._group.name)}( |$)")
        self._sought = f'; it seeks "&{self._group.name} ", in capitals and from column 2'
        while not (found := heading.match(card := self._card())):
            pass
        at, owes_comma, self._sought = found.end(), False, '; it seeks "&END"'
        while not _END.match(card, at):
            if at >= len(card):
                card, at = self._card(), 1
            elif (comma := _COMMA.match(card, at)) and (owes_comma or not self._member):
                at, owes_comma = comma.end(), False
            elif name := _NAME.match(card, at):
                self._select(name["name"], name["subscripts"])
                at, owes_comma = name.end(), False
            else:
                at, owes_comma = self._values(card, at), True
        super().finish()

    def _select(self, name: str, subscripts: str | None) -> None:
        self._member = member = next((each for each in self._group.members if each.name == name[:6]), None)
        if not member:
            raise self._abandon(
                UNKNOWN_NAME, f"{self._where} names {name}, which is not in NAMELIST {self._group.name}"
            )
        self._element = 0
        if subscripts is not None:
            numbers = [int(each) if re.fullmatch(" *[0-9]{1,9} *", each) else 0 for each in subscripts.split(",")]
            bounds = member.bounds if len(numbers) > 1 else (prod(member.bounds),)
            if len(numbers) != len(bounds) or not all(0 < number <= bound for number, bound in zip(numbers, bounds)):
                raise self._abandon(BAD_SUBSCRIPT, f"{self._where} names {name}({subscripts}), which is outside {name}")
            self._element = sum((number - 1) * prod(bounds[:n]) for n, number in enumerate(numbers))

    def _values(self, card: str, at: int) -> int:
        """Store one value, as often as it is repeated. Returns where it ends."""
        found, member, words = _VALUE.match(card, at), self._member, self._channel.words
        assert found  # a plain value may be empty
        if not member:
            raise self._abandon(UNKNOWN_NAME, f"{self._where} has a value with no name and = before it")
        type_, end = member.type, found.end()
        if found["count"] or found["quoted"] is not None:
            end += int(found["count"] or 0)
            text = (
                card[found.end() : end].ljust(end - found.end())
                if found["count"]
                else found["quoted"].replace("''", "'")
            )
            width = words.characters(type_)
            values = [words.from_text(type_, text[start : start + width]) for start in range(0, len(text) or 1, width)]
        else:
            texts = (found["real"], found["imaginary"]) if found["plain"] is None else (found["plain"], "")
            parts = tuple(self._number(member, text) for text in texts)
            values = [parts if type_.kind == "COMPLEX" else parts[0]]
        room = prod(member.bounds) - self._element
        repeat = int(found["repeat"] or 1)
        if len(values) * repeat > room:
            self._channel.monitor.warn_once(member.name, f"{self._where} has more values than {member.name} holds")
        for value in (values * min(repeat, room))[:room]:
            self._channel.charge(1)
            self._channel.storage.store(member.address(self._element), type_, value)
            self._element += 1
        return end

    def _number(self, member: Member, text: str) -> Value:
        value, bad = fields.read(self._channel.words, Field("G", 0, len(text)), member.type.part, text[:255])
        for offset in bad:
            cause = f'{self._where}: "{text[offset]}" cannot stand in the value for {member.name} (IHC215I)'
            self._channel.monitor.count(BAD_CHARACTER, cause, "it is read as 0")
        if member.type.kind != "LOGICAL" and not bad and blanks_matter(text[:255], member.type.kind == "INTEGER"):
            zeros = text.lstrip(" ").replace(" ", "0")
            cause = f"{self._where}: blanks in a number, or before its comma, are zeros, so {member.name} takes {zeros}"
            self._channel.monitor.warn_once((member.name, "blanks"), cause)
        return value
