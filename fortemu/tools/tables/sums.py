"""Adding up a column, as far as its cells are numbers, to see whether a row holds the result."""

from decimal import Decimal
from math import fsum
from typing import NamedTuple

from fortemu.tools.tables.spelling import value_of
from fortemu.tools.tables.splitting import Row

FLOAT_NOISE = 1e-12  # in a sum that a program wrote with all its digits


class Estimate(NamedTuple):
    value: float
    slack: float  # how far rounding may have moved it

    def agrees_with(self, stated: Decimal) -> bool:
        return abs(float(stated) - self.value) <= self.slack + abs(self.value) * FLOAT_NOISE


def values_in(rows: list[Row], column: int, mark: str) -> list[Decimal]:
    return [value for row in rows if (value := value_of(row.cells[column], mark)) is not None]


def half_unit(value: Decimal) -> float:
    """Of its last decimal. Whole numbers are taken to be exact."""
    exponent = int(value.as_tuple().exponent)
    return 0.5 * 10.0**exponent if exponent < 0 else 0.0


def sum_of(values: list[Decimal]) -> Estimate:
    """A printed total may be that of terms which were rounded afterwards; but it is not 1% out."""
    total = float(sum(values))
    return Estimate(total, min(fsum(map(half_unit, values)), abs(total) / 100))
