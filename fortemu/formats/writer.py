"""A formatted WRITE: a list of items to records. The machine converts each number."""

from collections.abc import Callable, Iterable
from typing import Any

from fortemu.formats.layout import Field, layout
from fortemu.machines import Array, Machine, Real

Item = int | str | Real | Array
OnOverflow = Callable[[Field, float], None]


def flatten(items: Iterable[Item]) -> list[Any]:
    """Arrays row by row, and every real as its stored value."""
    values: list[Any] = []
    for item in items:
        if isinstance(item, Array):
            values += item.to_numpy().ravel().tolist()
        else:
            values.append(float(item) if isinstance(item, Real) else item)
    return values


def write(
    machine: Machine, format_text: str, items: Iterable[Item], on_overflow: OnOverflow | None = None
) -> list[str]:
    """The records, without trailing blanks. `on_overflow` hears of each number too wide for its field."""
    values = flatten(items)
    next_value = iter(values).__next__
    write_real = {"F": machine.write_f, "E": machine.write_e, "D": machine.write_e, "G": machine.write_g}
    records: list[str] = []
    for fields in layout(format_text, len(values)):
        record = ""
        for field in fields:
            kind, start, width, decimals, _, text = field
            if kind == "A":
                text = next_value()[:width].rjust(width)
            elif kind != "H":
                value = next_value()
                if kind == "I":
                    text = machine.write_i(value, width)
                    overflows = len(str(value)) > width
                else:
                    text = write_real[kind](value, width, decimals)
                    overflows = text[0] == "*"
                if overflows and on_overflow:
                    on_overflow(field, value)
            if start == len(record):
                record += text
            else:
                record = record[:start].ljust(start) + text + record[start + width :]
        records.append(record.rstrip(" "))
    return records
