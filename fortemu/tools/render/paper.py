"""A listing on green-bar fanfold paper."""

from html import escape

from fortemu.errors import FortemuError
from fortemu.units.text import printable

LINES, COLUMNS = 66, 132
_SKIPS = {"0": 1, "-": 2}

Strikes = list[str]  # all that is printed on one line


def drawn(lines: list[str], has_control: bool) -> str:
    for number, line in enumerate(lines, 1):
        width = max(len(text.expandtabs().rstrip()) for text in line[has_control:].split("\f"))
        if width > COLUMNS:
            raise FortemuError(f"line {number} has {width} columns, and the printer has only {COLUMNS}")
    return "\n".join(
        '<div class="sheet">' + "\n".join(map(_line, page[top : top + LINES])) + "</div>"
        for page in pages_of(lines, has_control)
        for top in range(0, len(page), LINES)
    )


def _with_control(lines: list[str]) -> list[str]:
    records = []
    for line in lines:
        first, *thrown = line.split("\f")
        records += [f" {first}"] * bool(first or not thrown) + [f"1{text}" for text in thrown]
    return records


def pages_of(lines: list[str], has_control: bool) -> list[list[Strikes]]:
    pages: list[list[Strikes]] = []
    for record in lines if has_control else _with_control(lines):
        control, text = record[:1], record[1:].expandtabs().rstrip()
        if control == "1" or not pages:
            pages.append([])
        if control == "+" and pages[-1]:
            pages[-1][-1].append(text)
        else:
            pages[-1] += [[""] for _ in range(_SKIPS.get(control, 0))] + [[text]]
    return pages


def _line(strikes: Strikes) -> str:
    first, *later = (escape(printable(text, " ")) for text in strikes)
    return f"<p>{first}{''.join(f'<span>{text}</span>' for text in later)}</p>"
