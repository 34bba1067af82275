"""Tapes between jobs: a file for each unit in a directory, which is only ever replaced whole."""

import os
import sys
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from fortemu.errors import DeckError, TapeError
from fortemu.units.text import lines_of, read_file

CHAIN_UNIT = 10
TEXT_FILE, EXACT_FILE = "TAPE10", "DISK10"
START_AFRESH = "run cer again to make a new tape"
_DRAFT = ".draft"
_MARK = ".machine"  # TAPE10 has no room to say which machine wrote it


class _File(NamedTuple):
    name: str
    content: bytes

    def checksum(self) -> str:
        return f"{zlib.crc32(self.content):08x}"


class TapeDirectory:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._read: dict[int, _File] = {}  # by unit, as this job found them

    def has_chain_tape(self) -> bool:
        return any(os.path.isfile(self.path / name) for name in _names(CHAIN_UNIT))  # noqa: PTH113 (never raises)

    def records(self) -> tuple[list[str], bool]:
        """The lines of the chain's file that is in force, and whether it is the exact form."""
        lines = self._lines(CHAIN_UNIT)
        if lines is None:
            raise TapeError(f"there is no tape: {self.path / TEXT_FILE} is missing; run cer first")
        return lines, self._read[CHAIN_UNIT].name == EXACT_FILE

    def read_unit(self, unit: int) -> list[str] | None:
        """The lines of the text file TAPEn, or None if there is none."""
        lines = self._lines(unit)
        if lines is not None and self._read[unit].name == EXACT_FILE:
            raise TapeError(
                f"the tape in force in {self.path} is {EXACT_FILE}, the exact values of an ibm1130 job, which has no "
                f"formatted records; run cer on another machine to make a {TEXT_FILE}"
            )
        return lines

    def marked_machine(self) -> str:
        """The machine that `save` was given with the tape that `records` has read, or nothing."""
        try:
            machine, _, checksum = read_file(self.path / _MARK).decode(errors="replace").partition(" ")
        except DeckError:
            return ""
        return machine if checksum.strip() == self._read[CHAIN_UNIT].checksum() else ""

    def save(self, file_name: str, text: str, machine: str = "") -> None:
        """Replace the chain's tape with TEXT_FILE or EXACT_FILE."""
        self._commit({CHAIN_UNIT: _File(file_name, text.encode())}, machine)

    def save_units(self, tapes: Mapping[int, Iterable[str]]) -> None:
        """Replace the text file TAPEn of each unit with these records, less their trailing blanks."""
        texts = {unit: "".join(record.rstrip(" ") + "\n" for record in records) for unit, records in tapes.items()}
        if texts:
            self._commit({unit: _File(_names(unit)[0], text.encode(errors="replace")) for unit, text in texts.items()})

    def _lines(self, unit: int) -> list[str] | None:
        try:
            if not (found := self._in_force(unit)):
                return None
            self._read[unit] = found
            return lines_of(found.content)
        except DeckError as error:
            advice = f"; {START_AFRESH}" if unit == CHAIN_UNIT else ""
            raise TapeError(f"tape {unit} in {self.path} is unusable: {error}{advice}") from None
        except OSError as error:
            raise TapeError(f"cannot read the tape in {self.path}: {error.strerror}") from None

    def _commit(self, files: dict[int, _File], machine: str = "") -> None:
        """Each file is replaced atomically. One that this job read must still be the one in force."""
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            with _locked(self.path) as is_locked:
                for unit, new in files.items():
                    if unit in self._read and self._in_force(unit) not in (self._read[unit], new):
                        raise TapeError(
                            f"another job replaced the tape in {self.path} while this one ran, so this job's "
                            "records are not stored; give each chain its own --tape"
                        )
                if is_locked:  # so any draft is that of a job which was killed
                    for stale in self.path.glob(f"{_DRAFT}*"):
                        _discard(stale)
                self._replace(files)
                if CHAIN_UNIT in files:
                    self._mark(files[CHAIN_UNIT], machine)
        except OSError as error:
            raise TapeError(f"cannot write the tape in {self.path}: {error.strerror}") from None

    def _replace(self, files: dict[int, _File]) -> None:
        """All are written before any is put in place, so that a full disk changes none."""
        drafts = {unit: self.path / f"{_DRAFT}-{os.urandom(8).hex()}" for unit in files}
        try:
            for unit, new in files.items():
                with drafts[unit].open("xb") as file:
                    file.write(new.content)
                    file.flush()
                    os.fsync(file.fileno())
            for unit, new in files.items():
                drafts[unit].replace(self.path / new.name)
                for other in set(_names(unit)) - {new.name}:
                    (self.path / other).unlink(missing_ok=True)
        finally:
            for draft in drafts.values():
                _discard(draft)

    def _mark(self, tape: _File, machine: str) -> None:
        """The mark only words a warning, so a job does not fail for want of it."""
        _discard(self.path / _MARK)
        if machine:
            with suppress(OSError):
                (self.path / _MARK).write_text(f"{machine} {tape.checksum()}\n", encoding="utf-8")

    def _in_force(self, unit: int) -> _File | None:
        """Both forms exist only if a job was killed between two steps, or one was copied in."""
        present = [self.path / name for name in _names(unit) if (self.path / name).is_file()]
        if not present:
            return None
        newest = max(present, key=lambda path: path.stat().st_mtime_ns)
        return _File(newest.name, read_file(newest))


def _names(unit: int) -> tuple[str, ...]:
    """The files that may hold a unit, the text form first."""
    return (TEXT_FILE, EXACT_FILE) if unit == CHAIN_UNIT else (f"TAPE{unit}",)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


@contextmanager
def _locked(directory: Path) -> Iterator[bool]:
    """Yields whether the lock was to be had."""
    with ExitStack() as stack:
        is_locked = False
        if sys.platform != "win32":
            import fcntl

            handle = os.open(directory, os.O_RDONLY)
            stack.callback(os.close, handle)
            with suppress(OSError):  # some network file systems have no locks
                fcntl.flock(handle, fcntl.LOCK_EX)
                is_locked = True
        yield is_locked
