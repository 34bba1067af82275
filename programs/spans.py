"""Runs laid end to end in one vector: the weights of each set, or the items of each subset."""

from itertools import accumulate, pairwise


def spans_of(sizes: list[int]) -> list[slice]:
    return [slice(*ends) for ends in pairwise(accumulate(sizes, initial=0))]


def owners_of(sizes: list[int]) -> list[int]:
    """For each element, the position of its run."""
    return [position for position, size in enumerate(sizes) for _ in range(size)]
