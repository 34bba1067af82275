"""The errors that NAG's routine reports by number."""

from fortemu.errors import DeckError
from fortemu.units.reader import Reading


class IfailError(DeckError):
    """`ifail` is NAG's code for it, from 1 to 7."""

    ifail = 0


def ifail(code: int, cause: str, reading: Reading | None = None, index: int = 0) -> IfailError:
    """With a reading, the error points at that item of it."""
    error = IfailError(f"IFAIL = {code}: {cause}")
    if reading:
        placed = reading.error(index, str(error))
        error = IfailError(str(placed), placed.card, placed.columns)
    error.ifail = code
    return error
