"""A program that reads no cards passes on the listings before it, and waits for their end."""

import os
import select
import sys

from fortemu.cli import streams
from fortemu.errors import FortemuError

PATIENCE = 2.0  # seconds
MOST_BYTES = 256 * 2**20
EXCERPT_BYTES = 2**14
_FAILED = streams.JOB_FAILED.encode()


def copy_through(name: str, marker: str = "", quiet: bool = False) -> str:
    """Copy a pipe on standard input to standard output. Return what followed the last `marker` in it."""
    if not streams.is_pipe(sys.stdin):
        return ""
    source, has_told, has_failed = sys.stdin.fileno(), quiet or sys.platform == "win32", False
    copied, tail, excerpt = 0, b"", b""
    while True:
        if not has_told and not select.select([source], [], [], PATIENCE)[0]:
            streams.tell(
                f"{name}: note: waiting for the program before it in the pipeline to finish. "
                f"If there is none, run {name} < /dev/null"
            )
            has_told = True
        chunk = os.read(source, 2**20)
        if not chunk:
            break
        copied += len(chunk)
        if copied > MOST_BYTES:
            streams.emit("\n")
            raise FortemuError(f"more than {MOST_BYTES >> 20} MiB came down the pipe, which no listing fills")
        window = tail + chunk
        has_failed = has_failed or _FAILED in window
        if marker and (start := window.rfind(marker.encode())) >= 0:
            excerpt = window[start : start + EXCERPT_BYTES]
        elif excerpt:
            excerpt += chunk[: EXCERPT_BYTES - len(excerpt)]
        tail = window[-100:]
        streams.emit(chunk)
    if has_failed:
        raise FortemuError("not run, because a job before it in the pipeline failed")
    return excerpt.decode(errors="replace")
