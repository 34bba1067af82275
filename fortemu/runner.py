"""Running a program: set up its job, and gather what it leaves."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from fortemu import machines
from fortemu.catalogue import SCALING, Program, programs_of
from fortemu.errors import DeckError, FortemuError, OptionError, TapeError
from fortemu.fix_ups import FixUps
from fortemu.job import Job
from fortemu.machines import Machine
from fortemu.machines.faults import handled_by
from fortemu.notes import Notes, counted
from fortemu.result import Result as Result
from fortemu.trace import Trace
from fortemu.units.card_reader import CardReader
from fortemu.units.deck import cards_of
from fortemu.units.printer import Printer, page_text, raw_text
from fortemu.units.tape import Tape, blank_tape, mount, tape_from_text
from fortemu.units.tape_directory import TapeDirectory
from fortemu.units.text import encoding_doubt, lines_of, read_file


class ScalingValues(NamedTuple):
    cer: Any
    icw: Any
    fpm: Any
    cpcm: Any
    rte: Any


class Settings(NamedTuple):
    machine: Machine
    options: Mapping[str, Any]
    asa: bool = False
    corrected: bool = False
    redimension: bool = False
    trace: Trace | None = None
    progress: Callable[[str], None] = lambda _: None
    strict: bool = False


def run(
    program: str,
    deck: Path | str | bytes | None = None,
    *,
    machine: str | None = None,
    tape: Path | str | None = None,
    asa: bool = False,
    corrected: bool = False,
    redimension: bool = False,
    strict: bool = False,
    **options: Any,
) -> Result:
    """Run one of the nine programs, or "scaling" for the whole chain.

    `deck` is a Path, or the cards themselves. `tape` is a tape directory to read and write, or the
    `tape` of an earlier Result; without it no file is touched. `options` are the program's own flags,
    such as `method="average"`. Every failure is a FortemuError.
    """
    first = programs_of(program)[0]
    settings = Settings(machine_for(program, machine), options, asa, corrected, redimension, strict=strict)
    if first.reads_cards == (deck is None):
        raise OptionError(f"{program} needs a deck" if first.reads_cards else f"{program} reads no cards")
    if isinstance(deck, str) and deck.endswith(".crd") and "\n" not in deck:
        raise OptionError(f"a str is taken as the cards themselves; for a file, pass Path({deck!r})")
    if tape is not None and not first.in_chain:
        raise OptionError(f"{program} uses no tape")
    is_text = isinstance(tape, str) and "\n" in tape
    directory = None if tape is None or is_text else TapeDirectory(Path(tape))

    if first.reads_cards:
        mounted = blank_tape(settings.machine)
    elif directory:
        mounted = mount(directory, settings.machine)
    elif isinstance(tape, str):
        mounted = tape_from_text(tape, settings.machine)
    else:
        raise TapeError(f"there is no tape: run cer first, and give {program} its result's tape")
    result = perform(program, read_file(deck) if isinstance(deck, Path) else deck or "", mounted, settings)
    if directory and mounted.is_changed:
        mounted.save_in(directory)
    return result


def machine_for(program: str, name: str | None) -> Machine:
    first = programs_of(program)[0]
    machine = machines.machine(name or first.machine)
    if not machine.has_tape and not first.in_chain:
        raise OptionError(
            f"{program} cannot run on {machine.name}: that machine is modelled for the five scaling programs "
            "only, which ran on it. Its FORTRAN had no logical IF, G format or formats read from cards, "
            f"so {program} has no historical result there"
        )
    return machine


def perform(name: str, deck: str | bytes, tape: Tape, settings: Settings) -> Result:
    """Run the programs that `name` stands for, on a tape in memory. An error carries the listing so far."""
    programs = programs_of(name)
    if unknown := set(settings.options).difference(*(program.options for program in programs)):
        raise OptionError(f"{name} has no option {', '.join(sorted(unknown))}")
    printer, punch = Printer(settings.machine), Printer(settings.machine)
    as_text = raw_text if settings.asa or programs[0].free_form else page_text
    notes: list[Notes] = []
    values = []
    for program in programs:
        notes.append(Notes(program.name, settings.strict))
        try:
            values.append(_run_program(program, deck, printer, punch, tape, notes[-1], settings))
        except FortemuError as error:
            error.program, error.listing, error.notes = program.name, as_text(printer.records), _lines(notes)
            raise
    return Result(
        as_text(printer.records),
        raw_text(punch.records),
        tape.text() if programs[0].in_chain else None,
        _lines(notes),
        ScalingValues(*values) if name == SCALING else values[0],
        asa=settings.asa and not programs[0].free_form,
    )


def _lines(notes: list[Notes]) -> tuple[str, ...]:
    return tuple(line for each in notes for line in each.lines())


def _run_program(
    program: Program,
    deck: str | bytes,
    printer: Printer,
    punch: Printer,
    tape: Tape,
    notes: Notes,
    settings: Settings,
) -> Any:
    machine, options, _, corrected, redimension, trace, progress, _ = settings
    lines = lines_of(deck) if program.reads_cards else []
    if program.reads_cards and (doubt := encoding_doubt(deck)):
        notes.note(doubt)
    try:
        cards = CardReader(cards_of(lines, program.free_form) if program.reads_cards else [], machine, notes)
        job = Job(machine, cards, printer, punch, tape, notes, corrected, redimension, trace, progress)
        own = {name: options[name] for name in program.options if options.get(name) is not None}
        with handled_by(FixUps(machine, notes)):
            values = program.load()(job, **own)
    except DeckError as error:
        from fortemu.recognition import advice

        error.args = (error.args[0] + advice(program.name, lines),)
        raise
    for unit, where in ((printer, "the listing"), (punch, "the punched cards")):
        if overflows := unit.take_overflows():
            notes.note(
                f"{counted(len(overflows), 'number')} in {where} did not fit the field, and came out as asterisks "
                f"or without leading digits; the first is {overflows[0]}. --json has the results in full"
            )
    return values
