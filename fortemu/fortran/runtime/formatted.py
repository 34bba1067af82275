"""READ and WRITE under a format."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import chain

from fortemu.formats.layout import FORMAT_ENDS, NEXT_RECORD, Field, walk
from fortemu.formats.parser import with_literal
from fortemu.fortran.runtime import fields
from fortemu.fortran.runtime.format_text import FormatText
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import BAD_CHARACTER
from fortemu.fortran.runtime.transfer import Abandoned, Channel, Input, Output
from fortemu.fortran.spelling import swallowed_field
from fortemu.fortran.types import Type, Value

LONG_RECORD, BAD_HEXADECIMAL = 212, 225


class _Control(ABC):
    """The walk through the format, which reading and writing share."""

    _channel: Channel
    _format: FormatText
    _walk: Iterator[Field]
    _fields: Iterator[Field]

    def _begin(self, format_: FormatText) -> None:
        self._format = format_
        self._fields = self._walk = walk(format_.text)

    @abstractmethod
    def _next_record(self) -> None: ...

    @abstractmethod
    def _literal(self, field: Field) -> None: ...

    def _field_for(self, access: Access) -> Field | None:
        """None if the part of the format that is repeated has no field, when IBM's library dropped the item."""
        self._channel.charge(1)
        has_ended = False
        for field in self._fields:
            if field.kind == "H":
                self._literal(field)
            elif field is NEXT_RECORD:
                self._next_record()
            elif field is not FORMAT_ENDS:
                return field
            elif has_ended:
                if not swallowed_field(self._format.text):  # which the compiler has warned of
                    self._channel.monitor.warn_once("no field", f"{self._format.name} has no field for {access.name}")
                self._fields = chain([FORMAT_ENDS], self._walk)
                return None
            else:
                has_ended = True
                self._next_record()
        raise AssertionError("the walk has no end")

    def _run_out(self) -> Field:
        """The list has ended, but the format goes on as far as a field or its own end. Returns what came last."""
        last = FORMAT_ENDS
        for field in self._fields:
            if field.kind == "H":
                self._literal(field)
            elif field is NEXT_RECORD:
                self._next_record()
            else:
                return last if field is not FORMAT_ENDS else field
            last = field
        return last

    def _type_for(self, field: Field, access: Access, given: Type) -> Type:
        taken = fields.type_for(field, given)
        if taken != given:
            cause = f"{access.name} is {given}, but its field is {field.descriptor}, which is for {taken.with_article}"
            self._channel.monitor.warn_once((access.name, "field"), f"{cause}; its bits are taken as they are")
        return taken


class FormattedOutput(Output, _Control):
    def __init__(self, channel: Channel, unit: int, format_: FormatText) -> None:
        super().__init__(channel, unit)
        self._begin(format_)
        self._record = ""
        self._shift = 0  # how much of this line has already gone out, in records that were too long

    def put(self, access: Access, value: Value) -> None:
        if access.type.kind == "COMPLEX":
            for part in value:
                self.put(access._replace(type=access.type.part), part)
        elif field := self._field_for(access):
            words, type_ = self._channel.words, self._type_for(field, access, access.type)
            value = value if type_ is access.type else words.recast(value, access.type, type_)
            text = fields.written(words, field, type_, value)
            if text[0] == "*" and field.kind != "A":
                cause = f"{access.name} does not fit in {field.descriptor}"
                self._channel.monitor.note("asterisks", f"{cause}, so it prints as asterisks")
            if field.start - self._shift + field.width > self._device.width:
                self._overflow(field.start)
            self._place(field.start, text)

    def _literal(self, field: Field) -> None:
        start, text = field.start, field.text
        if field.origin < 0 and not self._channel.words.dialect.habits.x_writes_blanks:
            return
        while len(text) > (room := max(0, self._device.width - (start - self._shift))):
            self._place(start, text[:room])
            start, text = start + room, text[room:]
            self._overflow(start)
        self._place(start, text)

    def _place(self, start: int, text: str) -> None:
        if start < self._shift:
            self._shift = 0
        at, record = start - self._shift, self._record
        self._record = record + text if at == len(record) else record[:at].ljust(at) + text + record[at + len(text) :]

    def _overflow(self, start: int) -> None:
        self._next_record()
        self._shift = start
        cause = f"the record is longer than the {self._device.width} columns of the {self._device.kind} (IHC212I)"
        self._channel.monitor.count(LONG_RECORD, cause, "the rest begins a new one")

    def _next_record(self) -> None:
        self._channel.charge(1)
        if self._device.kind == "printer" and self._record[:1] not in " 01+-*":  # asterisks have had their note
            cause = f'the printer takes column 1 as carriage control, so "{self._record[0]}" is not printed'
            self._channel.monitor.note("control", f"{cause}; begin the record with 1X")
        self._channel.devices.write(self._device, self._record.rstrip(" "))
        self._record, self._shift = "", 0

    def finish(self) -> None:
        if self._run_out() is not NEXT_RECORD or self._channel.words.dialect.habits.writes_last_empty_record:
            self._next_record()
        super().finish()


class FormattedInput(Input, _Control):
    def __init__(self, channel: Channel, unit: int, format_: FormatText, has_end: bool) -> None:
        super().__init__(channel, unit, has_end)
        self._begin(format_)
        self._walked = format_.text
        self._changes: dict[int, str] = {}  # to the format's literals, by where each starts
        self._next_record()

    def get(self, access: Access) -> Value:
        if access.type.kind == "COMPLEX":
            part = access._replace(type=access.type.part)
            return self.get(part), self.get(part)
        field = self._field_for(access)
        if not field:
            self._channel.is_busy = False
            raise Abandoned
        words, type_, text = self._channel.words, self._type_for(field, access, access.type), self._text(field)
        value, bad = fields.read(words, field, type_, text)
        for offset in bad:
            number = BAD_HEXADECIMAL if field.kind == "Z" else BAD_CHARACTER
            where = f"{self._where}, column {field.start + offset + 1}"
            cause = f'{where}: "{text[offset]}" cannot stand in the {field.descriptor} field for {access.name}'
            self._channel.monitor.count(number, f"{cause} (IHC{number}I)", "it is read as 0")
        if type_.kind == "REAL" and field.kind in "FEDG" and value and abs(value) == words.precision(type_).largest:
            cause = f'{self._where}: "{text}" is too large for {access.name} (a blank in an exponent is a zero)'
            self._channel.monitor.warn_once((access.name, "large"), f"{cause}; the largest number is taken")
        if field.kind == "A" and not text.isascii() and (odd := words.unpunchable(text)):
            self._channel.monitor.warn_once("EBCDIC", f'{self._where}: {odd}; "?" is taken')
        return value if type_ is access.type else words.recast(value, type_, access.type)

    def _text(self, field: Field) -> str:
        end = field.start + field.width
        if end > self._device.width:
            cause = f"{self._format.name} reads past column {self._device.width} of {self._where}"
            raise self._abandon(LONG_RECORD, cause)
        return self._record[field.start : end].ljust(field.width)

    def _literal(self, field: Field) -> None:
        text = self._text(field)
        if field.origin >= 0 and text != self._changes.get(field.origin, field.text):
            self._changes[field.origin] = text
            changed = self._walked
            for origin in sorted(self._changes, reverse=True):  # a quote makes a literal longer
                changed = with_literal(changed, origin, self._changes[origin])
            self._format.text = changed
            self._format.on_change(changed)

    def _next_record(self) -> None:
        record = self._read(is_formatted=True)
        assert isinstance(record, str)
        self._record = record

    def finish(self) -> None:
        self._run_out()
        super().finish()
