"""Running a program: set up its job, and gather what it leaves."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from fortemu import arguments, machines
from fortemu.catalogue import SCALING, Program, programs_of
from fortemu.errors import DeckError, FortemuError, OptionError, TapeError, switch, wrong_type
from fortemu.fix_ups import FixUps
from fortemu.job import Job
from fortemu.machines import Machine
from fortemu.machines.faults import handled_by
from fortemu.notes import Notes, counted
from fortemu.recognition import advice
from fortemu.result import Result
from fortemu.trace import Trace
from fortemu.units.card_reader import CardReader
from fortemu.units.deck import cards_of
from fortemu.units.printer import Printer, page_text, raw_text
from fortemu.units.tape import Tape, blank_tape, tape_from_text, tape_of
from fortemu.units.tape_directory import TapeDirectory
from fortemu.units.text import encoding_doubt, lines_of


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
    trace: Trace | None = None,
    **options: Any,
) -> Result:
    """Run one of the nine programs, or "scaling" for the whole chain.

    `deck` is a Path, or the cards themselves. `tape` is a tape directory to read and write, or the
    `tape` of an earlier Result; without it no file is touched. `options` are the program's own flags,
    such as `method="average"`. `trace` is called as `trace(routine, step, **figures)` after each rotation,
    pivot and minimising step. With `strict` the first warning is an error. Every failure is a FortemuError.
    """
    if not isinstance(program, str):
        raise wrong_type("program", "a name", program)
    first = programs_of(program)[0]
    if trace is not None and not callable(trace):
        raise wrong_type("trace", "a function", trace)
    asa, corrected = switch("asa", asa), switch("corrected", corrected)
    redimension, strict = switch("redimension", redimension), switch("strict", strict)
    settings = Settings(machine_for(program, machine), options, asa, corrected, redimension, trace, strict=strict)
    if first.reads_cards == (deck is None):
        raise OptionError(f"{program} needs a deck" if first.reads_cards else f"{program} reads no cards")
    if tape is not None and not first.in_chain:
        raise OptionError(f"{program} uses no tape")
    source = arguments.tape_source(tape)

    doubts: list[str] = []
    if first.reads_cards:
        mounted = blank_tape(settings.machine)
    elif isinstance(source, TapeDirectory):
        mounted = mount(source, program, machine, doubts.append)
    elif source:
        mounted = tape_from_text(source, settings.machine)
    else:
        raise TapeError(f"there is no tape: run cer first, and give {program} its result's tape")
    result = perform(program, "" if deck is None else arguments.deck_content(deck), mounted, settings, doubts)
    if isinstance(source, TapeDirectory):
        keep(mounted, source)
    return result


def machine_for(program: str, name: str | None) -> Machine:
    first = programs_of(program)[0]
    if not isinstance(name, str | None):
        raise wrong_type("machine", "a name", name)
    machine = machines.machine(name or first.machine)
    if machine.why_only_the_chain and not first.in_chain:
        raise OptionError(
            f"{program} cannot run on {machine.name}: that machine is modelled for the five scaling programs "
            f"only, which ran on it. {machine.why_only_the_chain}, so {program} has no historical result there"
        )
    return machine


def mount(directory: TapeDirectory, program: str, chosen: str | None, warn: Callable[[str], None]) -> Tape:
    """The tape that an earlier job left. `chosen` is the machine that the user named, if any."""
    tape = tape_of(*directory.records(), machine_for(program, chosen))
    if not chosen and (earlier := directory.marked_machine()) in machines.NAMES:
        warn(
            f"the tape was written on {earlier}, but {program} runs on {tape.machine.name}, its default; "
            "give every program of a chain its --machine, or set FORTEMU_MACHINE for the commands"
        )
    return tape


def keep(tape: Tape, directory: TapeDirectory) -> None:
    """Store a tape that the job has changed. It is marked if the next program would not know its machine."""
    if tape.is_changed:
        is_evident = tape.machine.name == programs_of(SCALING)[0].machine or not tape.machine.has_tape
        directory.save(tape.file_name, tape.text(), "" if is_evident else tape.machine.name)


def perform(name: str, deck: str | bytes, tape: Tape, settings: Settings, doubts: Iterable[str] = ()) -> Result:
    """Run the programs that `name` stands for, on a tape in memory. An error carries the listing so far.

    `doubts` arose before the job began, and are its first warnings.
    """
    programs = programs_of(name)
    flags = {flag.name: flag for program in programs for flag in program.flags}
    if unknown := set(settings.options).difference(flags):
        raise OptionError(f"{name} has no option {', '.join(sorted(unknown))}")
    given = {key: arguments.flag_value(flags[key], v) for key, v in settings.options.items() if v is not None}
    settings = settings._replace(options=given)
    printer, punch = Printer(settings.machine), Printer(settings.machine)
    as_text = raw_text if settings.asa or programs[0].free_form else page_text
    notes: list[Notes] = []
    values: list[Any] = []
    for program in programs:
        notes.append(Notes(program.name, settings.strict))
        try:
            for doubt in doubts if program is programs[0] else ():
                notes[0].warn(doubt)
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
        own = {flag.name: options[flag.name] for flag in program.flags if flag.name in options}
        with handled_by(FixUps(machine, notes)):
            values = program.load()(job, **own)
    except DeckError as error:
        error.args = (error.args[0] + advice(program.name, lines),)
        raise
    for unit, where in ((printer, "the listing"), (punch, "the punched cards")):
        if overflows := unit.take_overflows():
            notes.note(
                f"{counted(len(overflows), 'number')} in {where} did not fit the field, and came out as asterisks "
                f"or without leading digits; the first is {overflows[0]}. --json has the results in full"
            )
    return values
