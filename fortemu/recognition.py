"""After a deck has been refused: does it look like something else altogether?"""

import re

_FIELD_2 = r"[ \d]\d"
_FIRST_CARDS = {
    "cer": rf"(?:{_FIELD_2}){{6}}\n(?:{_FIELD_2}){{4}}[ \d]*\n",
    "iterim": r" {3}[ \d]\d\n.*\n(?: {0,4}\d{1,5}){3}.*\n",
    "canvar": rf" {_FIELD_2}\n.*\n (?:{_FIELD_2}){{2}}[01]?\n",
    "multr": rf"[A-Za-z].{{5}}[ \d]{{4}}\d(?:{_FIELD_2}){{2}}\n",
    "g03adf": r".*\n *(?:\d+[ ,]+){4}['\"]?[UWuw]['\"]?\n",
}


def advice(program: str, lines: list[str]) -> str:
    """A line to add to the error, or nothing."""
    start = [line[:72].rstrip() for line in lines[:3]]
    text = "\n".join(start) + "\n"
    owners = [name for name, pattern in _FIRST_CARDS.items() if re.match(pattern, text)]
    if program in owners:
        return ""
    if owners:
        return f"\nThis looks like a deck for {owners[0]}, not for {program}."
    if len(start) > 1 and any(lines[0].count(mark) == lines[1].count(mark) > 0 for mark in ",;\t"):
        kind = "scaling" if program == "cer" else program
        return f"\nThis looks like a CSV file, not a deck of cards. `fortemu punch {kind} FILE.csv` makes a deck."
    return ""
