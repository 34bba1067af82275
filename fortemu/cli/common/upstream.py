"""A program that reads no cards passes on the listings before it, and waits for their end."""

import os
import re
import select
import sys
from collections.abc import Callable

from fortemu.cli.common import streams
from fortemu.errors import FortemuError
from fortemu.units.text import read_chunk

PATIENCE = 2.0  # seconds
MOST_BYTES = 256 * 2**20
EXCERPT_BYTES = 2**14
_FAILED = streams.JOB_FAILED.encode()
_LISTING = re.compile(rb"\f|\n[ 01+-] {4,}[A-Z]{3}")  # a new page, or an indented heading


def copy_through(name: str, marker: str = "", quiet: bool = False, warn: Callable[[str], None] = lambda _: None) -> str:
    """Copy a pipe on standard input to standard output. Return what followed the last `marker` in it.

    `warn` is told if the pipe brought no listing.
    """
    if not streams.is_pipe(sys.stdin):
        return ""
    has_told, has_failed, has_listing = quiet, False, False
    copied, tail, excerpt = 0, b"\n", b""
    while True:
        try:
            while not _is_ready():
                if not has_told:
                    streams.tell(
                        f"{name}: note: waiting for the program before it in the pipeline to finish. "
                        f"If there is none, run {name} < /dev/null"
                    )
                has_told = True
            chunk = read_chunk(sys.stdin.buffer)
        except OSError as error:
            raise FortemuError(f"cannot read standard input: {error.strerror}") from None
        if not chunk:
            break
        copied += len(chunk)
        if copied > MOST_BYTES:
            streams.emit("\n")
            raise FortemuError(f"more than {MOST_BYTES >> 20} MiB came down the pipe, which no listing fills")
        window = tail + chunk
        has_failed = has_failed or _FAILED in window
        has_listing = has_listing or bool(_LISTING.search(window))
        if marker and (start := window.rfind(marker.encode())) >= 0:
            excerpt = window[start : start + EXCERPT_BYTES]
        elif excerpt:
            excerpt += chunk[: EXCERPT_BYTES - len(excerpt)]
        tail = window[-100:]
        streams.emit(chunk)
    if has_failed:
        raise FortemuError("not run, because a job before it in the pipeline failed")
    if not has_listing:
        warn(_no_listing(name, is_empty=not copied))
    return excerpt.decode(errors="replace")


def _is_ready() -> bool:
    """Waits only for a while, since Python misses a signal that comes just before a wait begins."""
    os.read(sys.stdin.fileno(), 0)  # fails on the writing end of a pipe, which would never be ready
    return sys.platform == "win32" or bool(select.select([sys.stdin], [], [], PATIENCE)[0])


def _no_listing(name: str, is_empty: bool) -> str:
    what = (
        "the pipe on standard input brought no listing, so the tape may be that of an earlier job"
        if is_empty
        else "what came down the pipe on standard input is not a listing, but it has been used up and copied out"
    )
    return f"{what}. To work from the tape alone, as in a loop, run {name} < /dev/null"
