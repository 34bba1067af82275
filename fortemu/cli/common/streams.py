"""Standard output, standard error and output files."""

import io
import os
import stat
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext, redirect_stdout, suppress
from pathlib import Path
from typing import Any, TextIO

import click

from fortemu.errors import FortemuError
from fortemu.notes import counted, is_warning

JOB_FAILED = "*** JOB FAILED ***"
STANDARD_OUTPUT = Path("-")  # known by identity, since a file named as ./- has an equal Path
_CLAIMED = "fortemu.standard_output_is_claimed"


def is_pipe(stream: TextIO | None) -> bool:
    try:
        mode = os.fstat(stream.fileno()).st_mode if stream else 0
    except (OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def claim_standard_output() -> Path:
    """For an output file named as "-". It takes the place of what the command would have printed."""
    shared = click.get_current_context().meta
    if shared.get(_CLAIMED):
        raise click.BadParameter('only one output can be "-", which is standard output')
    shared[_CLAIMED] = True
    return STANDARD_OUTPUT


def emit(content: str | bytes) -> None:
    """Write to standard output, as UTF-8 with LF line ends. A closed pipe is no error."""
    context = click.get_current_context(silent=True)
    if not (context and context.meta.get(_CLAIMED)):
        _write_output(content)


def tell(*lines: str, end: str = "\n") -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            _write_all(sys.stderr.fileno(), "".join(line + end for line in lines))


def deliver(listing: str, notes: Sequence[str], quiet: bool) -> None:
    emit(listing)
    tell(*(line for line in notes if is_warning(line) or not quiet))


def deliver_punched(name: str, cards: str, path: Path | None, quiet: bool) -> None:
    if path:
        save(path, cards)
    elif cards and not quiet:
        dropped = counted(cards.count("\n"), "punched card")
        tell(f"{name}: note: {dropped} dropped; --punch FILE keeps them")


def end_failed_listing(is_raw: bool) -> None:
    with suppress(FortemuError):
        _write_output(f"{' ' * is_raw}{JOB_FAILED}\n")


def save(path: Path, content: str | bytes) -> None:
    if path is STANDARD_OUTPUT:
        _write_output(content)
        return
    try:
        path.write_bytes(_encoded(content))
    except OSError as error:
        raise FortemuError(f"cannot write {path}: {error.strerror}") from None


def output_adopted() -> AbstractContextManager[Any]:
    """Within this, what click prints for itself, such as help, goes out as a listing does."""
    if sys.stdout is None:
        return nullcontext()
    file = _OutputFile(sys.stdout.fileno(), "w", closefd=False)
    return redirect_stdout(io.TextIOWrapper(file, "utf-8", write_through=True))


class _OutputFile(io.FileIO):
    def write(self, content: Any, /) -> int:
        _write_output(bytes(content))
        return len(content)


def _write_output(content: str | bytes) -> None:
    if sys.stdout is None:
        return
    try:
        _write_all(sys.stdout.fileno(), content)
    except BrokenPipeError:
        pass
    except OSError as error:
        raise FortemuError(f"cannot write to standard output: {error.strerror}") from None


def _write_all(descriptor: int, content: str | bytes) -> None:
    remaining = memoryview(_encoded(content))
    while remaining:
        try:
            remaining = remaining[os.write(descriptor, remaining) :]
        except BlockingIOError:  # a parent process may leave a pipe non-blocking
            import select

            select.select([], [descriptor], [])


def _encoded(content: str | bytes) -> bytes:
    return content.encode(errors="replace") if isinstance(content, str) else content
