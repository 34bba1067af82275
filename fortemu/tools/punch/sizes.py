"""Will a program take a deck of this size?"""

from fortemu.errors import DeckError
from fortemu.job import Limit


def advice_on(program: str, *sizes: tuple[Limit, int]) -> list[str]:
    for limit, size in sizes:
        if size > limit.cap:
            raise DeckError(f"{size} {limit.noun}, but {program} takes at most {limit.cap}, even with --redimension")
    past = [f"{size} {limit.noun}" for limit, size in sizes if size > limit.original]
    return [f"note: run {program} with --redimension, for its {' and '.join(past)}"] if past else []
