"""A Result as a notebook shows it. Every style is in line, so that none can reach the page around it."""

from fortemu.notes import counted, is_warning
from fortemu.result import Result
from fortemu.tools.render.chart import as_text
from fortemu.tools.render.paper import pages_of

FIRST_LINES, LAST_LINES = 48, 18  # together, one sheet
MOST_COLUMNS = 200
MOST_NOTES = 10

_FONT = "font:12px/15px 'DejaVu Sans Mono',Menlo,Consolas,monospace;font-variant-ligatures:none"
_PAPER = (
    f"{_FONT};color:#1d2321;text-align:left;box-sizing:content-box;min-width:80ch;padding:0 42px;"
    "background:radial-gradient(circle,#8d9396 4px,transparent 5px) left top/30px 30px repeat-y,"
    "radial-gradient(circle,#8d9396 4px,transparent 5px) right top/30px 30px repeat-y,"
    "linear-gradient(#d6ebd3 50%,transparent 50%) center top/calc(100% - 60px) 90px repeat-y,#fcfcf5;"
    "border:1px solid #b9b9ae"
)
_LINE = "height:15px;white-space:pre"
_FOLD = ";box-shadow:0 -1px #8d8d84"


def html_of(result: Result) -> str:
    lines = result.listing.removesuffix("\n").split("\n") if result.listing else []
    if (hidden := len(lines) - FIRST_LINES - LAST_LINES) > 1:
        gap = _remark(f"... {hidden:,} more lines; print(result.listing) shows them all ...")
        printed = _paper(lines[:FIRST_LINES], result.asa) + gap + _paper(lines[-LAST_LINES:], result.asa)
    else:
        printed = _paper(lines, result.asa) if lines else _remark("Nothing was printed.")
    parts = [f'<div style="width:max-content">{printed}</div>']
    notes = sorted(result.notes, key=lambda note: not is_warning(note))  # warnings first, so that they are not cut
    parts += [_remark(note, is_bold=is_warning(note)) for note in notes[:MOST_NOTES]]
    if len(notes) > MOST_NOTES:
        parts.append(_remark(f"... {len(notes) - MOST_NOTES} more in result.notes"))
    if result.punch:
        parts.append(_remark(counted(result.punch.count("\n"), "punched card") + " in result.punch"))
    # The two classes keep MathJax from reading the dollar signs of a listing as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{"".join(parts)}</div>'


def _paper(lines: list[str], has_control: bool) -> str:
    drawn = [
        f'<div style="{_LINE}{_FOLD * (number > 0 and row == 0)}">{_strikes(strikes)}</div>'
        for number, page in enumerate(pages_of(lines, has_control))
        for row, strikes in enumerate(page)
    ]
    return f'<div style="{_PAPER}">{"".join(drawn)}</div>'


def _strikes(strikes: list[str]) -> str:
    """All but the last take no room, so the next is printed over them."""
    *under, last = (as_text(text[:MOST_COLUMNS] + "..." * (len(text) > MOST_COLUMNS)) for text in strikes)
    return "".join(f'<div style="height:0">{text}</div>' for text in under) + last


def _remark(text: str, is_bold: bool = False) -> str:
    shown = "\n".join(map(as_text, text.split("\n")))
    return f'<div style="{_FONT};white-space:pre-wrap;margin:4px 0{";font-weight:bold" * is_bold}">{shown}</div>'
