"""Decks that begin with a count of the jobs stacked behind it."""

from collections.abc import Iterator

from fortemu.job import Job
from fortemu.notes import counted
from fortemu.units.reader import integers


def job_numbers(job: Job, format_text: str) -> Iterator[int]:
    card = job.cards.read(format_text, integers("number of jobs"), "the job count")
    card.require(0, 0, job.machine.largest_integer)
    count = max(1, card.integers[0])  # a DO loop runs at least once
    for number in range(1, count + 1):
        if job.cards.at_end:
            cause = f"the deck ends here, but card 1 promises {counted(count, 'job')} and job {number} is missing"
            raise job.cards.error_on(job.cards.position + 1, (1, 80), cause)
        yield number
    job.cards.warn_of_unread(f"the {counted(count, 'job')} that card 1 counts")
