"""Labels and jumps to Python, which has neither.

A unit is one loop that finds its block by a binary search on `pc`. A jump sets `pc` and goes round again.
No test has an else, so the end of a block falls into the next:

    while True:
        if pc < 2:
            if pc < 1:
                block 0
            block 1
        block 2

On leaving a block, the statements that it has executed are taken from the budget `n`.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from fortemu.fortran.generation.writer import JUMP, LABEL, LINE, RETURN, STATEMENT, Op
from fortemu.fortran.runtime.monitor import Place

Line = tuple[int, str, Place]  # how far it is indented, its text, and the statement that it came from


def straight(ops: Iterable[Op], depth: int) -> Iterator[Line]:
    return ((depth + op.depth, op.content, op.place) for op in ops)


class Flow:
    def __init__(self, ops: Sequence[Op], ways_in: Iterable[Hashable]) -> None:
        wanted = {op.content for op in ops if op.kind == JUMP}.union(ways_in)
        self._blocks: list[list[Op]] = [[]]
        self.numbers: dict[Hashable, int] = {}  # of the block that each label begins
        for op in ops:
            if op.kind != LABEL:
                self._blocks[-1].append(op)
            elif op.content in wanted:
                if self._blocks[-1]:
                    self._blocks.append([])
                self.numbers[op.content] = len(self._blocks) - 1

    def lines(self, depth: int) -> Iterator[Line]:
        yield depth, "while True:", self._blocks[0][0].place
        yield from self._search(0, len(self._blocks), depth + 1)

    def _search(self, first: int, end: int, depth: int) -> Iterator[Line]:
        while end - first > 1:
            middle = (first + end) // 2
            yield depth, f"if pc < {middle}:", self._blocks[first][0].place
            yield from self._search(first, middle, depth + 1)
            first = middle
        yield from self._block(first, depth)

    def _block(self, number: int, outer: int) -> Iterator[Line]:
        ops = self._blocks[number]
        # A block that jumps to its own start, as most innermost loops do, gets a loop of its own and no search.
        loops = any(op.kind == JUMP and self.numbers[op.content] == number for op in ops)
        if loops:
            yield outer, "while True:", ops[0].place
        depth, executed, place = outer + loops, 0, ops[-1].place
        for kind, content, indent, place in ops:
            if kind == STATEMENT:
                executed += 1
            elif kind == LINE:
                yield depth + indent, content, place
            elif kind == RETURN:
                yield depth + indent, _charge(executed), place
                yield depth + indent, content, place
            else:
                target = self.numbers[content]
                yield depth + indent, _charge(executed) if target <= number else f"n -= {executed}", place
                onward = "continue" if target == number else f"pc = {target}; {'break' if loops else 'continue'}"
                yield depth + indent, onward, place
        if ops[-1].depth or ops[-1].kind not in (JUMP, RETURN):
            yield depth, f"n -= {executed}" + f"; pc = {number + 1}; break" * loops, place
        if loops:
            yield outer, "continue", place


def _charge(statements: int) -> str:
    return f"if (n := n - {statements}) < 0: exhausted()"
