"""One job: compile, run, and gather what is left."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from fortemu.errors import FortemuError
from fortemu.fortran import NAME, limits
from fortemu.fortran.compiler import compile_deck
from fortemu.fortran.diagnostics import Report, SourceError
from fortemu.fortran.runtime.devices import Device, Devices
from fortemu.fortran.runtime.execution import execute
from fortemu.fortran.syntax.files import READER, SourceFile
from fortemu.fortran.words import Words
from fortemu.machines import Machine
from fortemu.machines.dialect import dialect_of
from fortemu.notes import Notes, counted
from fortemu.result import Result
from fortemu.units.printer import page_text, raw_text
from fortemu.units.tape_directory import CHAIN_UNIT, TapeDirectory
from fortemu.units.text import CARD_COLUMNS, encoding_doubt, lines_of

LARGEST_STATUS = 255


class Settings(NamedTuple):
    machine: Machine
    asa: bool = False
    strict: bool = False
    check: bool = False
    units: Mapping[int, str] = {}
    limit: int = limits.STATEMENTS
    lines: int = limits.LINES


class Inputs(NamedTuple):
    """Neither cards nor a tape is fetched until the program reads it."""

    cards: Callable[[], str | bytes]
    cards_are_given: bool = False  # so they take the place of any that came with the source
    tapes: TapeDirectory | str | None = None  # or the text of unit 10
    # Called, with a way to warn, if a kept tape is read before any card.
    before_first_tape: Callable[[Callable[[str], None]], object] = lambda _: None


class Job:
    def __init__(self, settings: Settings, inputs: Inputs) -> None:
        self._settings = settings
        self._inputs = inputs
        self._directory = inputs.tapes if isinstance(inputs.tapes, TapeDirectory) else None
        self._notes = Notes(NAME, settings.strict)
        self._words = Words(dialect_of(settings.machine))
        self._own_cards: dict[int, list[str]] = {}
        self._has_waited = False
        self._devices = Devices(self._words.dialect.habits, settings.units, self._cards, self._tape, settings.lines)

    def run(self, files: list[SourceFile]) -> Result:
        """The tapes are not stored until `keep_tapes`."""
        try:
            code = self._compile_and_run(files)
            self._remark_on_tapes()
        except FortemuError as error:
            error.program, error.listing, error.notes = NAME, self.listing(), self._notes.lines()
            raise
        punched, tape = raw_text(self._devices.punch.text()), self._devices.tapes.get(CHAIN_UNIT)
        tape_text = raw_text(tape.text()) if tape and tape.was_written and tape.text() else None
        status = min(code, LARGEST_STATUS)
        return Result(self.listing(), punched, tape_text, self._notes.lines(), None, status, asa=self._settings.asa)

    def listing(self) -> str:
        """What has been printed so far."""
        return (raw_text if self._settings.asa else page_text)(self._devices.printer.text())

    def keep_tapes(self) -> None:
        if self._directory:
            self._directory.save_units(
                {unit: tape.text() for unit, tape in self._devices.tapes.items() if _is_kept(tape)}
            )

    def _compile_and_run(self, files: list[SourceFile]) -> int:
        settings, report = self._settings, Report()
        try:
            program, self._own_cards = compile_deck(files, self._words, report, settings.strict, settings.check)
        except SourceError:
            self._notes.strict = False  # the errors come first
            raise
        finally:
            for note in report.notes:
                self._notes.note(note)
            for warning in report.warnings():
                self._notes.warn(warning)
        for note in program.notes:
            self._notes.note(note)
        return 0 if settings.check else execute(program, self._devices, self._notes, settings.limit)

    def _cards(self) -> list[str]:
        self._has_waited = True
        if READER in self._own_cards and not self._inputs.cards_are_given:
            return self._own_cards[READER]
        content = self._inputs.cards()
        if doubt := encoding_doubt(content):
            self._notes.note(doubt)
        cards = lines_of(content)
        cards = cards[
            : next((n for n, card in enumerate(cards) if card.rstrip(" ") == "/*"), None)
        ]  # JCL's end of data
        if long := [n for n, card in enumerate(cards, 1) if card[CARD_COLUMNS:].strip(" ")]:
            others = f" and {counted(len(long) - 1, 'later card')}" * (len(long) > 1)
            self._notes.warn(f"a card ends at column 80, so the rest of data card {long[0]}{others} cannot be read")
        return cards

    def _tape(self, unit: int) -> list[str]:
        if unit in self._own_cards:
            return self._own_cards[unit]
        if not self._directory:
            return lines_of(self._inputs.tapes) if isinstance(self._inputs.tapes, str) and unit == CHAIN_UNIT else []
        if not self._has_waited:
            self._has_waited = True
            self._inputs.before_first_tape(self._notes.warn)
        return self._directory.read_unit(unit) or []

    def _remark_on_tapes(self) -> None:
        for unit, tape in self._devices.tapes.items():
            if not (count := len(tape.text()) if tape.was_written else 0):
                continue
            if not (self._directory or tape.was_read):
                written = f"{counted(count, 'record')} went to unit {unit}, a scratch tape, and nothing read it"
                self._notes.note(f"{written}; --unit {unit}=printer prints such records, and --tape DIR keeps them")
            elif self._directory and not _is_kept(tape):
                self._notes.warn(f"unit {unit} has unformatted records among the formatted ones, so it is not kept")
            elif self._directory and None in tape.records[:count]:
                self._notes.warn(
                    f"unit {unit} has several files, but is kept as one, since a text file has no file marks"
                )


def _is_kept(tape: Device) -> bool:
    return tape.was_written and all(record is None or isinstance(record, str) for record in tape.records)
