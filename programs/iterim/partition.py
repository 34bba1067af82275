"""Which item is in which subset."""

from collections.abc import Iterator
from typing import NamedTuple

from fortemu.programs.spans import owners_of, spans_of


class Partition(NamedTuple):
    """The items are always kept subset by subset, because every sum depends on their order."""

    subsets: list[int]  # their numbers, from 1
    sizes: list[int]
    items: list[int]  # ID: where each item stood in the deck, from 0

    @property
    def spans(self) -> list[slice]:
        return spans_of(self.sizes)

    @property
    def membership(self) -> list[int]:
        """For each item, the position of its subset."""
        return owners_of(self.sizes)

    def rows_by_subset(self) -> Iterator[tuple[int, range]]:
        return ((subset, range(span.start, span.stop)) for subset, span in zip(self.subsets, self.spans))

    def regrouped(self, nearest: list[int]) -> "Partition":
        """Each item moved to the subset given for it. A subset that none chose is dropped."""
        subsets = sorted(set(nearest))
        rows = sorted(range(len(nearest)), key=nearest.__getitem__)
        return Partition(subsets, [nearest.count(subset) for subset in subsets], [self.items[row] for row in rows])

    def in_deck_order(self, by_row: list[int]) -> list[int]:
        return [value for _, value in sorted(zip(self.items, by_row))]


def as_punched(sizes: list[int]) -> Partition:
    return Partition(list(range(1, len(sizes) + 1)), sizes, list(range(sum(sizes))))
