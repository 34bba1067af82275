"""Whose deck is this? Asked when one has been refused, or turns up where none was expected."""

import re

from fortemu.catalogue import PROGRAMS


def owners_of(lines: list[str]) -> list[str]:
    """The programs whose decks begin as these lines do."""
    text = "".join(line[:72].rstrip() + "\n" for line in lines[:3])
    return [name for name, each in PROGRAMS.items() if each.reads_cards and re.match(each.first_cards, text)]


def advice(program: str, lines: list[str]) -> str:
    """A line to add to the error, or nothing."""
    owners = owners_of(lines)
    if program in owners:
        return ""
    if owners:
        return f"\nThis looks like a deck for {owners[0]}, not for {program}."
    if len(lines) > 1 and any(lines[0].count(mark) == lines[1].count(mark) > 0 for mark in ",;\t"):
        kind = "scaling" if program == "cer" else program
        return f"\nThis looks like a CSV file, not a deck of cards. `fortemu punch {kind} FILE.csv` makes a deck."
    return ""
