"""One deck on two machines: the lines that differ, and how many digits agree."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, zip_longest

from fortemu.notes import counted
from fortemu.tools.listings.reading import Printed, aligned, numbers_on, places_of, words_of
from fortemu.tools.tabulate import tabulate

RED, PLAIN = "\x1b[1;31m", "\x1b[0m"


class Comparison:
    def __init__(self, names: tuple[str, str], first: str, second: str) -> None:
        self._names = names
        self._a, self._b = (text.removesuffix("\n").split("\n") if text else [] for text in (first, second))
        self._pairs = list(aligned(self._a, self._b))

    def differing_lines(self, colour: bool) -> Iterator[str]:
        """A paragraph for each line that differs, and one for each stretch that only one machine printed."""
        places = places_of(self._a), places_of(self._b)
        width = max(map(len, self._names))
        for (has_a, has_b), group in groupby(self._pairs, lambda pair: (pair[0] is not None, pair[1] is not None)):
            indices = [(i or 0, j or 0) for i, j in group]
            if not (has_a and has_b):
                side = int(has_b)
                page, line = places[side][indices[0][side]]
                yield f"page {page}, line {line}: {counted(len(indices), 'line')} only on {self._names[side]}\n"
                continue
            for i, j in indices:
                a, b = self._a[i].lstrip("\f"), self._b[j].lstrip("\f")
                if a != b:
                    marks = [x != y for x, y in zip_longest(a, b, fillvalue=" ")]
                    rows = [
                        f"{name:{width}} |{_marked(text, marks, colour)}" for name, text in zip(self._names, (a, b))
                    ]
                    if not colour:
                        rows.append(f"{'':{width}} |{''.join('^' if mark else ' ' for mark in marks).rstrip()}")
                    yield "\n".join(["page {}, line {}".format(*places[0][i]), *rows]) + "\n"

    def summary(self) -> str:
        if not self._pairs:
            return f"Nothing was printed on either {' or '.join(self._names)}.\n"
        agreement: Counter[int] = Counter()
        same = differing_lines = 0
        for i, j in self._pairs:
            differing_lines += i is None or j is None or self._a[i] != self._b[j]
            if i is not None and j is not None and words_of(self._a[i]) == words_of(self._b[j]):
                for x, y in zip(numbers_on(self._a[i]), numbers_on(self._b[j])):
                    if x.value != y.value and x.is_real:
                        agreement[_agreeing_digits(x, y)] += 1
                    same += x.value == y.value and x.is_real
        count = same + agreement.total()
        lines = f"{differing_lines} of {len(self._pairs)} lines differ between {' and '.join(self._names)}."
        numbers = f"{same} of the {count} reals that both print are the same in every digit.\n" * bool(count)
        rows = [("digits that agree", "reals"), *sorted(agreement.items(), reverse=True)]
        return f"{lines}\n{numbers}" + (f"The rest:\n{tabulate(rows, '>>')}" if agreement else "")


def _agreeing_digits(a: Printed, b: Printed) -> int:
    """Significant digits, counted by value, so that 3.999989 and 4.000000 agree in five."""
    return max(0, max(abs(a.value), abs(b.value)).adjusted() - abs(a.value - b.value).adjusted())


def _marked(text: str, marks: list[bool], colour: bool) -> str:
    if not colour:
        return text
    painted = "".join(f"{RED}{character}{PLAIN}" if mark else character for character, mark in zip(text, marks))
    return painted.replace(PLAIN + RED, "")
