"""Carriage control, from records to the page."""

import random

from fortemu.units.printer import page_text


def struck(records):
    """A slow printer that strikes a character at a time."""
    lines = []
    for record in records:
        if record[:1] != "+" or not lines:
            lines.append(({"1": "\f", "0": "\n", "-": "\n\n"}.get(record[:1], ""), {}))
        for column, character in enumerate(record[1:]):
            if character != " ":
                lines[-1][1].setdefault(column, character)
    return "".join(
        feed + "".join(marks.get(column, " ") for column in range(max(marks, default=-1) + 1)) + "\n"
        for feed, marks in lines
    )


def test_the_page_is_what_a_printer_would_strike():
    generator = random.Random(1403)

    def record():
        columns = generator.choices("   AB_", k=generator.randrange(9))
        return (generator.choice("  01-+++X") + "".join(columns)).rstrip()

    for _ in range(2000):
        records = [record() for _ in range(generator.randrange(7))]
        assert page_text(records) == struck(records), records
