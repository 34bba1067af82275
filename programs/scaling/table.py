"""cer's deck: a contingency table of two to five sets."""

import re
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fortemu.job import Job, Limit
from fortemu.units.card_reader import format_option
from fortemu.units.deck import SEQUENCE_START
from fortemu.units.reader import Item, Reading, integers

Counts = np.ndarray[Any, np.dtype[np.int64]]

MOST_SETS = 5
LEVELS = Limit("levels", 5, 18)
LARGEST_TOTAL = 99_999_999  # the tape's I8
CARD_SETS = (0, 2, 3, 4)  # a card names a level of each of these, and runs across the second set
CARD_FORMAT = "(4I2,18I4)"

# A card of right-justified digits can draw no message, so it needs none of the card reader's checks.
_PLAIN_LEVEL = "([ 0-9][0-9])"
_PLAIN_COUNT = "( {3}[0-9]| {2}[0-9]{2}|[ 0-9][0-9]{3})"
_TABLE_CARD = "a card of the table"


class Table(NamedTuple):
    sets: int
    counts: Counts  # five axes; an absent set has one level
    cards: list[list[int]]  # as they were read

    def margin(self, *sets: int) -> Counts:
        return margin_of(self.counts, *sets)


def margin_of(counts: Counts, *sets: int) -> Counts:
    """The one-way or two-way table of these sets, in rising order. Counting integers is exact."""
    margin: Counts = counts.sum(axis=tuple(set(range(counts.ndim)) - set(sets)), dtype=np.int64)
    return margin


def read_table(job: Job, card_format: str | None) -> Table:
    items = integers(*(f"levels of set {i}" for i in range(1, MOST_SETS + 1)), "number of sets")
    first = job.cards.read("(6I2)", items, "the first card")
    _check_sizes(job, first)
    *levels, sets = first.integers
    table = Table(sets, *_read_counts(job, levels, card_format))
    if (grand_total := int(table.counts.sum())) > LARGEST_TOTAL:
        raise first.error(MOST_SETS, f"the counts add up to {grand_total}, and the tape holds only {LARGEST_TOTAL}")
    return table


def _check_sizes(job: Job, first: Reading) -> None:
    *levels, sets = first.integers
    for i, count in enumerate(levels):
        job.require_within(LEVELS, count, first, i)
    first.require(MOST_SETS, 2, MOST_SETS)
    for i, count in enumerate(levels):
        if i >= sets:
            first.require(i, 1, 1, f", since there are {sets} sets and an absent set has one level")
        elif count < 2:
            cause = f"set {i + 1} has {'only one level' if count == 1 else 'no levels'}, so it cannot be scaled"
            raise first.error(i, f"{cause}; each of the {sets} sets needs two or more")


def card_items(across: int) -> list[Item]:
    return integers(*(f"level of set {i + 1}" for i in CARD_SETS), *["cell frequency"] * across)


def _read_counts(job: Job, levels: list[int], card_format: str | None) -> tuple[Counts, list[list[int]]]:
    items = card_items(levels[1])
    plain = None if card_format else re.compile(_PLAIN_LEVEL * 4 + _PLAIN_COUNT * levels[1])
    card_format = format_option(card_format, items) if card_format else CARD_FORMAT
    wanted = dict.fromkeys(product(*(range(1, levels[i] + 1) for i in CARD_SETS)))
    seen: dict[tuple[int, ...], int] = {}  # the card that gave each combination of levels
    cards = []
    while wanted:
        if job.cards.at_end:
            example = "levels {} {} {} {} of sets 1, 3, 4 and 5".format(*next(iter(wanted)))
            job.cards.next_record(f"a card of the table ({example})")
        number = job.cards.position + 1
        match = plain and plain.fullmatch(job.cards.records[number - 1])
        card = list(map(int, match.groups())) if match else []
        if tuple(card[:4]) in wanted:
            job.cards.next_record(_TABLE_CARD)
        else:
            reading = job.cards.read(card_format, items, _TABLE_CARD)
            _check_card(job, reading, levels, seen)
            card, number = reading.integers, reading.places[0].record
        seen[tuple(card[:4])] = number
        del wanted[tuple(card[:4])]
        cards.append(card)
        if len(cards) % 1000 == 0:
            job.progress(f"card {len(cards)}")
    _refuse_more_cards(job, len(cards))
    counts, numbers = np.zeros(levels, dtype=np.int64), np.array(cards, dtype=np.int64)
    first, third, fourth, fifth = numbers[:, :4].T - 1
    counts[first, :, third, fourth, fifth] = numbers[:, 4:]
    return counts, cards


def _check_card(job: Job, card: Reading, levels: list[int], seen: dict[tuple[int, ...], int]) -> None:
    for index, i in enumerate(CARD_SETS):
        if not 1 <= card.integers[index] <= levels[i]:
            cause = f"level {card.integers[index]} is out of range; set {i + 1} has levels 1 to {levels[i]}"
            raise card.error(index, cause)
    for index, count in enumerate(card.integers):
        if not 0 <= count <= LARGEST_TOTAL:
            card.require(index, 0, LARGEST_TOTAL)
    last = card.places[-1]
    end = last.field.columns[1]
    unread = job.cards.records[last.record - 1][end:SEQUENCE_START]
    if unread[:1].isdigit():
        cause = "the counts run past their fields; a count over 9999 needs --format, such as '(4I2,5I8)'"
        raise job.cards.error_on(last.record, (end + 1, end + len(unread)), cause)
    if unread.replace(" ", "").isdigit() and unread.strip(" 0"):
        cause = f"more counts than set 2's {levels[1]} levels; those after column {end} are not read"
        job.notes.warn(f"card {last.record}: {cause}", "cards with counts to spare")
    if earlier := seen.get(tuple(card.integers[:4])):
        columns = (card.places[0].field.columns[0], card.places[3].field.columns[1])
        raise job.cards.error_on(card.places[0].record, columns, f"these levels repeat card {earlier}")


def _refuse_more_cards(job: Job, count: int) -> None:
    if not job.cards.at_end:
        while not (card := job.cards.next_record("a further card")):
            pass
        cause = f"the table was complete with {count} cards; is this one repeated, or the first card wrong?"
        raise job.cards.error_on(job.cards.position, (1, len(card)), cause)
