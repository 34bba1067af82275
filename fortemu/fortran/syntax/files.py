"""Source files, as people save them, to cards."""

import re
from typing import NamedTuple

from fortemu.fortran import limits
from fortemu.fortran.diagnostics import Card, Report, SourceError, Spot
from fortemu.units.text import CARD_COLUMNS, encoding_doubt, lines_of

LAST_COLUMN = 72
READER, OTHER_STEP = 0, -1  # where cards that are not source go, if not to a unit
LONGEST_LINE = 250  # the rest of a longer one is past any help

_TAB_FORM = re.compile(r"(?P<label>[\d ]{0,5})\t(?P<mark>[1-9]?)", re.ASCII)
_JOB_CONTROL = re.compile(r"//|/\*|/&|\$(JOB|ENTRY|DATA|STOP|IBSYS|END|EOF)\b", re.IGNORECASE)
_READER_INPUT = re.compile(r"// XEQ|\$(ENTRY|DATA)\b", re.IGNORECASE)
_IN_STREAM = re.compile(
    r"//(?:(?P<step>\w+)\.)?(?:FT(?P<unit>[0-9]{2})F001|(?P<name>\w*)) +DD +(\*|DATA)", re.IGNORECASE
)
_MONITOR_OPTION = re.compile(
    r"\* ?(IOCS|LIST|ONE WORD|EXTENDED|NAME|STORE|DELETE|LOCAL|ARITHMETIC|TRANSFER)", re.IGNORECASE
)
_SEQUENCE_NUMBER = re.compile(r"[\w ]{7}[0-9]")
_SET_APART = re.compile(r"   .{1,8}|.  \w[\w ]{0,7}")  # from column 70


class SourceFile(NamedTuple):
    name: str
    content: str | bytes


class Deck(NamedTuple):
    cards: list[Card]
    data: dict[int, list[str]]  # the cards that job control brought with the source, by unit


def read_deck(files: list[SourceFile], report: Report) -> Deck:
    cards: list[Card] = []
    data: dict[int, list[str]] = {}
    for file in files:
        lines = lines_of(file.content)
        first = Card(len(cards), file.name, 1, "")
        if doubt := encoding_doubt(file.content):
            report.note(first, doubt, "encoding")
        kept = _without_job_control(first, lines, data, report)
        if len(cards) + len(kept) > limits.SOURCE_CARDS:
            raise SourceError(f"the source has more than {limits.SOURCE_CARDS:,} cards, which is the cap")
        numbered = sum(bool(_SET_APART.fullmatch(text, LAST_COLUMN - 3)) for _, text in kept) / (len(kept) or 1)
        for line, text in kept:
            card = Card(len(cards), file.name, line, text)
            if "\t" in text:
                report.note(card, "tabs are read as blanks, and the first leads to column 7; G refused them", "tabs")
                text = without_tabs(text)
            cards.append(card._replace(text=text, lost=_lost_text(text, numbered)))
    return Deck(cards, data)


def _without_job_control(
    first: Card, lines: list[str], data: dict[int, list[str]], report: Report
) -> list[tuple[int, str]]:
    """The numbered lines that are FORTRAN. Those that job control marks as data are added to `data`."""
    source: list[tuple[int, str]] = []
    unit, has_job_control = None, False
    for line, text in enumerate(lines, 1):
        card = first._replace(line=line)
        if _JOB_CONTROL.match(text) or (has_job_control and _MONITOR_OPTION.match(text)):
            report.note(card, "job control cards are passed over; they were for the system, not for G", "control")
            unit, has_job_control = _destination(text, bool(source)), True
            if "EXTENDED PRECISION" in text.upper():
                report.warn(Spot(card._replace(text=text), 1), "the IBM 1130's extended precision is left out")
        elif unit == READER:
            report.note(card, "the cards from here on are the data, unless --cards gives others", "data")
            data.setdefault(unit, []).append(text)
        elif unit is not None:
            data.setdefault(unit, []).append(text)
        elif text.strip(" \t\f"):
            source.append((line, text.lstrip("\f")[:LONGEST_LINE].rstrip(" \t")))
    return source


def _destination(control: str, has_source: bool) -> int | None:
    """Of the cards that follow this one. None if they are source."""
    if not (found := _IN_STREAM.match(control.upper())):
        return READER if _READER_INPUT.match(control) else None
    if found["unit"]:
        return READER if found["unit"] == "05" else int(found["unit"])
    step = found["step"] or ("GO" if has_source else "FORT")
    return None if step.startswith("FORT") else READER if (step, found["name"]) == ("GO", "SYSIN") else OTHER_STEP


def without_tabs(text: str) -> str:
    """After a label and a tab comes the statement, or a digit that marks a continuation."""
    if form := _TAB_FORM.match(text):
        text = f"{form['label']:5}{form['mark']:1}{text[form.end() :]}"
    return text.replace("\t", " ")


def _lost_text(text: str, numbered: float) -> str:
    """`numbered` is the share of the file's cards whose columns 73-80 plainly hold a name or a number of their own."""
    is_label = numbered > 1 / 3 or (numbered and _SEQUENCE_NUMBER.fullmatch(text, LAST_COLUMN))
    if len(text) <= CARD_COLUMNS and (is_label or _SET_APART.fullmatch(text, LAST_COLUMN - 3)):
        return ""
    return text[LAST_COLUMN:].strip(" ")
