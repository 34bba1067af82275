"""Running the generated code, in a namespace that holds nothing but what is named here."""

from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

from fortemu.errors import FortemuError, OptionError
from fortemu.fortran import limits
from fortemu.fortran.runtime.devices import Devices
from fortemu.fortran.runtime.format_text import FormatText, format_in
from fortemu.fortran.runtime.formatted import FormattedInput, FormattedOutput
from fortemu.fortran.runtime.guards import Guards, last_byte
from fortemu.fortran.runtime.monitor import FILE_NAME, Monitor, Stop, fail
from fortemu.fortran.runtime.routines import Routines
from fortemu.fortran.runtime.transfer import Abandoned, Channel, EndOfData, Transfer
from fortemu.fortran.runtime.unformatted import UnformattedInput, UnformattedOutput
from fortemu.fortran.storage import Halves
from fortemu.machines.faults import handled_by
from fortemu.notes import Notes

if TYPE_CHECKING:
    from fortemu.fortran.generation.program import Program

_GUARDS = ("unset", "load", "store", "element", "beyond", "unbound", "take", "give", "forget", "watch")


def execute(program: "Program", devices: Devices, notes: Notes, limit: int) -> int:
    """Returns the n of STOP n."""
    storage = program.storage
    monitor = Monitor(storage.words.machine, program.places, notes)
    guards = Guards(storage, monitor)
    channel = Channel(devices, storage, guards, monitor, limits.LIST_ITEMS * max(1, limit // limits.STATEMENTS))
    routines = Routines(channel, notes)
    interruptions = _Interruptions(monitor, limit)
    namespace: dict[str, Any] = {
        "__builtins__": {},
        **{each.__name__: each for each in (abs, all, any, type, int, float, list, tuple, Halves, last_byte)},
        **{each.__name__: each for each in (Abandoned, EndOfData, devices.rewind, devices.backspace)},
        **{name: getattr(guards, name) for name in _GUARDS},
        **program.objects,
        "M": storage.cells,
        "call": routines.call,
        "read": partial(_read, channel),
        "write": partial(_write, channel),
        "format_in": partial(format_in, channel),
        "end_file": devices.end_file,
        **{name: getattr(interruptions, name) for name in ("stop", "pause", "exhausted", "recursion", "unassigned")},
    }
    try:
        exec(compile(program.text, FILE_NAME, "exec"), namespace)
        namespace["load_program"](limit)
        routines.link(program.cells, program.supplied, namespace)
        with handled_by(monitor.fix_up):
            namespace["u0"]()
    except Stop as ending:
        return ending.code
    except RecursionError as error:
        raise FortemuError(monitor.located(error, "calls are nested more deeply than can be followed")) from None
    except FortemuError as error:
        kind = FortemuError if isinstance(error, OptionError) else type(error)  # as from SSP: it is not wrong usage
        raise kind(monitor.located(error, str(error))) from None
    return 0


class _Interruptions(NamedTuple):
    monitor: Monitor
    limit: int

    def stop(self, code: int) -> NoReturn:
        if code:
            self.monitor.note("STOP", f"STOP {code}")
        raise Stop(code)

    def pause(self, message: int | str) -> None:
        self.monitor.note("PAUSE", f"PAUSE {message or ''}".rstrip() + "; the job goes on")

    def exhausted(self) -> NoReturn:
        fail(f"the limit of {self.limit:,} statements has been reached; is a loop endless? --limit raises it")

    def recursion(self) -> NoReturn:
        fail("recursion: this subprogram is called again before it has returned, and could never return")

    def unassigned(self, value: int) -> NoReturn:
        fail(f"the variable of this GO TO holds {value}, which no ASSIGN of this unit gave it")


def _read(channel: Channel, unit: int, form: Any, has_end: bool) -> Transfer:
    if form is None:
        return UnformattedInput(channel, unit, has_end)
    if isinstance(form, FormatText):
        return FormattedInput(channel, unit, form, has_end)
    from fortemu.fortran.runtime.namelist import NamelistInput

    return NamelistInput(channel, unit, form, has_end)


def _write(channel: Channel, unit: int, form: Any) -> Transfer:
    if form is None:
        return UnformattedOutput(channel, unit)
    if isinstance(form, FormatText):
        return FormattedOutput(channel, unit, form)
    from fortemu.fortran.runtime.namelist import NamelistOutput

    return NamelistOutput(channel, unit, form)
