"""The tape between jobs: one file in a directory, which is only ever replaced whole."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from fortemu.errors import DeckError, TapeError
from fortemu.machines import Machine
from fortemu.units.tape import EXACT_FILE, START_AFRESH, TEXT_FILE, Tape, tape_of
from fortemu.units.text import lines_of, read_file

FILE_NAMES = (TEXT_FILE, EXACT_FILE)


class TapeDirectory:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._mounted: tuple[str, bytes] | None = None

    def records(self) -> tuple[list[str], bool]:
        """The lines of the file in force, and whether it is the exact form."""
        try:
            self._mounted = self._in_force()
            if not self._mounted:
                raise TapeError(f"there is no tape: {self.path / TEXT_FILE} is missing; run cer first")
            name, content = self._mounted
            return lines_of(content), name == EXACT_FILE
        except DeckError as error:
            raise TapeError(f"the tape in {self.path} is unusable: {error}; {START_AFRESH}") from None
        except OSError as error:
            raise TapeError(f"cannot read the tape in {self.path}: {error.strerror}") from None

    def mount(self, machine: Machine) -> Tape:
        return tape_of(*self.records(), machine)

    def save(self, tape: Tape) -> None:
        """Replace the file atomically. A tape that was mounted must still be the one in force."""
        new = (tape.file_name, tape.text().encode())
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            with _locked(self.path):
                if self._mounted and self._in_force() not in (self._mounted, new):
                    raise TapeError(
                        f"another job replaced the tape in {self.path} while this one ran, so these weights "
                        "are not stored; give each chain its own --tape"
                    )
                self._replace(*new)
        except OSError as error:
            raise TapeError(f"cannot write the tape in {self.path}: {error.strerror}") from None

    def _replace(self, name: str, content: bytes) -> None:
        # One name will do under the lock, and the next job tidies up after a killed one.
        draft = self.path / ".draft"
        try:
            draft.unlink(missing_ok=True)
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.path / name)
        finally:
            with suppress(OSError):
                draft.unlink()
        for other in FILE_NAMES:
            if other != name:
                (self.path / other).unlink(missing_ok=True)

    def _in_force(self) -> tuple[str, bytes] | None:
        """Both files exist only if a job was killed between two steps, or one was copied in."""
        present = [self.path / name for name in FILE_NAMES if (self.path / name).is_file()]
        if not present:
            return None
        newest = max(present, key=lambda path: path.stat().st_mtime_ns)
        return newest.name, read_file(newest)


@contextmanager
def _locked(directory: Path) -> Iterator[None]:
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            handle = os.open(directory, os.O_RDONLY)
            stack.callback(os.close, handle)
            with suppress(OSError):  # some network file systems have no locks
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield
