"""The rows of a sheet that are data, and their measurements."""

from collections.abc import Callable
from decimal import Decimal

from fortemu.tools.tables.missing import without_missing
from fortemu.tools.tables.numbers import numbers
from fortemu.tools.tables.sheet import Sheet
from fortemu.tools.tables.summaries import doubt_unlabelled_sums, without_statistics
from fortemu.tools.tables.totals import without_totals


def observations(
    sheet: Sheet, measured: list[int], categories: list[int], check_size: Callable[[Sheet], object]
) -> tuple[Sheet, list[list[Decimal]]]:
    """`check_size` may refuse the rows that are left, before any time is spent on their numbers."""
    sheet = without_statistics(sheet, measured)
    sheet = without_totals(sheet, measured, categories)  # first, since a total counts the incomplete rows too
    complete = without_missing(sheet, measured, categories)
    check_size(complete)
    values = numbers(complete, measured)
    doubt_unlabelled_sums(sheet, measured)
    return complete, values
