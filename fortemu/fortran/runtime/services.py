"""The service subroutines of IBM's library. Each takes the addresses of its arguments."""

from typing import NoReturn

from fortemu.fortran.runtime.guards import Access, Guards
from fortemu.fortran.runtime.monitor import UNLIMITED, Monitor, Stop
from fortemu.fortran.storage import Reference
from fortemu.fortran.types import INTEGER
from fortemu.machines.faults import OVERFLOW, UNDERFLOW

ON, OFF = 1, 2
LIGHTS = range(1, 5)
ERROR_NUMBERS = range(200, 900)
BAD_LIGHT = 216

_ARGUMENT = Access("the argument", INTEGER)


class Services:
    def __init__(self, guards: Guards, monitor: Monitor) -> None:
        self._guards = guards
        self._monitor = monitor
        self._lights: set[int] = set()

    def _get(self, argument: Reference) -> int:
        value: int = self._guards.load_at(_ARGUMENT, argument, argument[1])
        return value

    def _put(self, argument: Reference, value: int) -> None:
        self._guards.store_at(value, _ARGUMENT, argument, argument[1])

    def exit(self, *_: Reference) -> NoReturn:
        raise Stop

    def overfl(self, answer: Reference, *_: Reference) -> None:
        self._put(answer, {OVERFLOW: 1, UNDERFLOW: 3}.get(self._monitor.last_range_error, 2))
        self._monitor.last_range_error = 0

    def dvchk(self, answer: Reference, *_: Reference) -> None:
        self._put(answer, ON if self._monitor.has_divide_check else OFF)
        self._monitor.has_divide_check = False

    def slite(self, light: Reference, *_: Reference) -> None:
        if (number := self._get(light)) == 0:
            self._lights.clear()
        elif self._is_light(number):
            self._lights.add(number)

    def slitet(self, light: Reference, answer: Reference, *_: Reference) -> None:
        number = self._get(light)
        self._put(answer, ON if self._is_light(number) and number in self._lights else OFF)
        self._lights.discard(number)

    def _is_light(self, number: int) -> bool:
        if number not in LIGHTS:
            self._monitor.count(BAD_LIGHT, f"there is no sense light {number} (IHC216I)", "they are numbered 1 to 4")
        return number in LIGHTS

    def errset(self, *arguments: Reference) -> None:
        """The error's number; how many end the job; how many are printed; a traceback; an exit; the last of a range."""
        first, allowance, printed = [*map(self._get, arguments[:3]), 0][:3]
        last = self._get(arguments[5]) if len(arguments) > 5 and first != 212 else first
        for number in (each for each in ERROR_NUMBERS if first <= each <= max(first, last)):
            if allowance > 0:
                self._monitor.allowances[number] = min(allowance, UNLIMITED)
            if printed < 0:
                self._monitor.silenced.add(number)
            elif printed > 0:
                self._monitor.silenced.discard(number)

    def pdump(self, *_: Reference) -> None:
        self._monitor.note("dump", "no dump of storage is printed, since its addresses cannot be reproduced")

    def dump(self, *_: Reference) -> NoReturn:
        self.pdump()
        raise Stop
