"""Listings, decks, programs, traces and results as self-contained HTML pages. They hold no script and fetch nothing."""

import re
from importlib.resources import files
from pathlib import PurePath

from fortemu.errors import FortemuError
from fortemu.recognition import owners_of
from fortemu.tools.listings.reading import is_asa
from fortemu.tools.render import cards, paper, results, traces
from fortemu.tools.render.chart import as_text
from fortemu.units.deck import cards_of
from fortemu.units.text import CARD_COLUMNS, lines_of, text_of

KINDS = ("listing", "asa", "deck", "fortran", "trace", "json")
KIND_OF_SUFFIX = {".crd": "deck", ".pun": "deck", ".json": "json"} | dict.fromkeys((".f", ".for", ".ftn"), "fortran")

_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[\]{"\d-])')
_END_CARD = re.compile(r"( {6}|\t)\s*END\s*", re.IGNORECASE)
# A name and an equals sign, a word alone on its line, or two words on one line
_PROSE = re.compile(r"[A-Z] *=|^ *[A-Z]+ *$|[A-Z]{2}[ \d.-]+[A-Z]{2}", re.IGNORECASE | re.MULTILINE)


def kind_of(name: str, text: str) -> str:
    if text.startswith("routine,call,"):
        return "trace"
    if kind := KIND_OF_SUFFIX.get(PurePath(name).suffix.lower()):
        return kind
    if _JSON.match(text):
        return "json"
    lines = lines_of(text)
    if "\f" in text or lines[0].endswith("Program Results"):
        return "listing"
    is_cer_deck = lines[0].replace(" ", "").isdigit() and len(lines[0]) > 1
    if is_asa(lines) and not is_cer_deck:
        return "asa"
    if any(_END_CARD.fullmatch(line[:72]) for line in lines):
        return "fortran"
    if max(len(line.rstrip()) for line in lines) > CARD_COLUMNS:
        return "listing"
    # What a user's own program prints may be narrow and throw no page, but it has words where data cards have none.
    return "listing" if _PROSE.search(text) and not owners_of(lines) else "deck"


def page(name: str, content: bytes, kind: str | None = None) -> str:
    text = text_of(content)
    if not text.strip():
        raise FortemuError(f"{name} is empty")
    if "\0" in text:
        raise FortemuError(f"{name} is not a text file, so there is nothing to draw")
    match kind := kind or kind_of(name, text):
        case "deck":
            style, body = "cards.css", cards.drawn(cards_of(lines_of(text)))
        case "fortran":
            style, body = "cards.css", cards.source_drawn(lines_of(text))
        case "trace":
            style, body = "charts.css", traces.drawn(lines_of(text))
        case "json":
            style, body = "charts.css", results.drawn(text)
        case _:
            style, body = "paper.css", paper.drawn(lines_of(text), kind == "asa")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n"""
        f"<title>{as_text(name)}</title>\n<style>\n{(files(__name__) / style).read_text(encoding='utf-8')}</style>\n"
        f"</head>\n<body>\n{body}\n</body>\n</html>\n"
    )
