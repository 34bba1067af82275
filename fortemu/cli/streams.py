"""Standard output, standard error and output files."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from fortemu.errors import FortemuError

JOB_FAILED = "*** JOB FAILED ***"


def is_pipe(stream: TextIO | None) -> bool:
    try:
        mode = os.fstat(stream.fileno()).st_mode if stream else 0
    except (OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def emit(content: str | bytes) -> None:
    """Write to standard output, as UTF-8 with LF line ends. A closed pipe is no error."""
    if sys.stdout is None:
        return
    remaining = memoryview(_encoded(content))
    try:
        while remaining:
            remaining = remaining[os.write(sys.stdout.fileno(), remaining) :]
    except BrokenPipeError:
        pass
    except OSError as error:
        raise FortemuError(f"cannot write to standard output: {error.strerror}") from None


def tell(*lines: str, end: str = "\n") -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            os.write(sys.stderr.fileno(), _encoded("".join(line + end for line in lines)))


def end_failed_listing(is_raw: bool) -> None:
    with suppress(FortemuError):
        emit(f"{' ' * is_raw}{JOB_FAILED}\n")


def save(path: Path, content: str | bytes) -> None:
    try:
        path.write_bytes(_encoded(content))
    except OSError as error:
        raise FortemuError(f"cannot write {path}: {error.strerror}") from None


def _encoded(content: str | bytes) -> bytes:
    return content.encode(errors="replace") if isinstance(content, str) else content
