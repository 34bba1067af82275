"""A formatted WRITE: a list of items to records. The machine converts each number."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from fortemu.formats.layout import LONGEST_CACHED_LIST, Field, layout
from fortemu.machines import Array, Machine, Real

Item = int | str | Real | Array
Run = tuple[Field, int]  # the first of so many like fields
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


def _ignore(field: Field, value: float) -> None:
    pass


def write(machine: Machine, format_text: str, items: Iterable[Item], on_overflow: OnOverflow = _ignore) -> list[str]:
    """The records, without trailing blanks. `on_overflow` hears of each number too wide for its field."""
    values = flatten(items)
    records, used = [], 0
    for runs in (_runs if len(values) > LONGEST_CACHED_LIST else _cached_runs)(format_text, len(values)):
        record = ""
        for field, count in runs:
            text = field.text
            if field.kind != "H":
                text = _converted(machine, field, values[used : used + count], on_overflow)
                used += count
            if field.start == len(record):
                record += text
            else:
                record = record[: field.start].ljust(field.start) + text + record[field.start + len(text) :]
        records.append(record.rstrip(" "))
    return records


def _runs(format_text: str, item_count: int) -> Iterable[list[Run]]:
    """Each record's fields, with those like 14F8.4 taken together."""
    before: list[Field] = []
    runs: list[Run] = []
    for fields in layout(format_text, item_count):
        if fields == before:  # a long list is mostly one record over and over
            yield runs
            continue
        before, runs = fields, []
        for field in fields:
            first, count = runs[-1] if runs else (field, 0)
            if count and field.kind != "H" and field == (first.kind, first.start + count * first.width, *first[2:]):
                runs[-1] = first, count + 1
            else:
                runs.append((field, 1))
        yield runs


@lru_cache(maxsize=1024)
def _cached_runs(format_text: str, item_count: int) -> Iterable[list[Run]]:
    return list(_runs(format_text, item_count))


def _converted(machine: Machine, field: Field, values: list[Any], on_overflow: OnOverflow) -> str:
    kind, _, width, decimals, _, _, _ = field
    if kind == "A":
        return "".join([text[:width].rjust(width) for text in values])
    if kind == "I":
        text = (f"%{width}d" * len(values)) % tuple(values)
        if len(text) == width * len(values):
            return text
        texts, too_wide = [machine.write_i(n, width) for n in values], [n for n in values if len(str(n)) > width]
    else:
        if kind == "F" and machine.rounds_output:
            if text := _plainly_rounded(values, width, decimals):
                return text
            if len(values) > 1:  # most of them will still be plain
                return "".join([_converted(machine, field, [x], on_overflow) for x in values])
        convert = machine.write_f if kind == "F" else machine.write_g if kind == "G" else machine.write_e
        texts = [convert(x, width, decimals) for x in values]
        too_wide = [x for x, text in zip(values, texts) if text[0] == "*"]
    for value in too_wide:
        on_overflow(field, value)
    return "".join(texts)


def _plainly_rounded(values: list[float], width: int, decimals: int) -> str:
    """Python's own F fields, if the numbers fit, and are so far from a tie that any rounding gives the same."""
    scale = 10.0**decimals
    for x in values:
        scaled = abs(x) * scale
        if not 0.0 < scaled < 1e11 or abs(scaled % 1.0 - 0.5) < scaled * 1e-13:
            return ""
    text = (f"%#{width}.{decimals}f" * len(values)) % tuple(values)
    return text if len(text) == width * len(values) else ""
