"""Listings, decks and traces as self-contained HTML pages. They hold no script and fetch nothing."""

from html import escape
from importlib.resources import files

from fortemu.errors import FortemuError
from fortemu.tools.listings.reading import is_asa
from fortemu.tools.render import cards, paper, plots
from fortemu.units.deck import cards_of
from fortemu.units.text import CARD_COLUMNS, lines_of

KINDS = ("listing", "asa", "deck", "trace")


def kind_of(name: str, lines: list[str]) -> str:
    if lines[0].startswith("routine,call,"):
        return "trace"
    if name.lower().endswith((".crd", ".pun")):
        return "deck"
    if any("\f" in line for line in lines) or lines[0].endswith("Program Results"):
        return "listing"
    is_cer_deck = lines[0].replace(" ", "").isdigit() and len(lines[0]) > 1
    if is_asa(lines) and not is_cer_deck:
        return "asa"
    return "deck" if max(len(line.rstrip()) for line in lines) <= CARD_COLUMNS else "listing"


def page(name: str, content: bytes, kind: str | None = None) -> str:
    lines = lines_of(content)
    if not any(line.strip() for line in lines):
        raise FortemuError(f"{name} is empty")
    if any("\0" in line for line in lines):
        raise FortemuError(f"{name} is not a text file, so it is no listing, deck or trace")
    kind = kind or kind_of(name, lines)
    if kind == "deck":
        style, body = "cards.css", cards.drawn(cards_of(lines))
    elif kind == "trace":
        style, body = "plots.css", plots.drawn(lines)
    else:
        style, body = "paper.css", paper.drawn(lines, kind == "asa")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n"""
        f"<title>{escape(name)}</title>\n<style>\n{(files(__name__) / style).read_text(encoding='utf-8')}</style>\n"
        f"</head>\n<body>\n{body}\n</body>\n</html>\n"
    )
