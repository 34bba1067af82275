"""One line of progress on a terminal, for a job that takes long enough to need it."""

import sys
import time

from fortemu.cli.common import streams

FIRST_DELAY, INTERVAL = 0.3, 0.1  # seconds


class Progress:
    def __init__(self, name: str, quiet: bool) -> None:
        self._name = name
        self._is_on = not quiet and streams.is_terminal(sys.stderr)
        self._due = time.monotonic() + FIRST_DELAY
        self._width = 0

    def __call__(self, text: str) -> None:
        if self._is_on and time.monotonic() >= self._due:
            line = f"{self._name}: {text}"
            streams.tell(f"\r{line.ljust(self._width)}", end="")
            self._width, self._due = len(line), time.monotonic() + INTERVAL

    def clear(self) -> None:
        if self._width:
            streams.tell(f"\r{' ' * self._width}\r", end="")
