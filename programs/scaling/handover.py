"""In a pipeline, is the tape the one that the cer upstream has just described?"""

import re

from fortemu.errors import TapeError
from fortemu.programs.scaling import tape10
from fortemu.units.tape import Tape

TAPE_PAGE = "INFORMATION STORED IN TAPE"
_TOTALS = re.compile(r"THE MARGINAL TOTAL FOR SET +\d\n\n((?: {8,9}[ \d]{8,}\n)+)")


def require_same_table(tape_page: str, tape: Tape, directory: str) -> None:
    """`tape_page` is cer's listing from TAPE_PAGE on, or empty if no cer came before."""
    printed, found, _ = tape_page.partition("THE GRAND TOTAL")
    described = [lines.replace(" ", "").replace("\n", "") for lines in _TOTALS.findall(printed)]
    if found and described and described != ["".join(map(str, totals)) for totals in tape10.read(tape).totals]:
        raise TapeError(
            f"the tape in {directory} holds another table than the cer before this in the pipeline; give "
            "every program of a chain the same --tape, and chains that run at once different ones"
        )
