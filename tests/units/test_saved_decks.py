"""A deck gives the same bytes however an editor, a browser or a mainframe has saved it."""

import codecs
from functools import cache

import pytest
from support import said, warnings_of, with_card

import fortemu
from fortemu.tools.decks import samples

SAMPLES = {
    "cer": "scaling/caith",
    "iterim": "iterim/sample",
    "canvar": "canvar/anthropometric",
    "multr": "multr/small",
    "g03adf": "g03adf/example",
}


def each_card(change):
    return lambda deck: "".join(f"{change(card, n)}\n" for n, card in enumerate(deck.splitlines(), 1))


def mixed_ends(deck):
    return "".join(card + ("\r\n", "\n", "\r")[n % 3] for n, card in enumerate(deck.splitlines()))


WAYS = {
    "CRLF": lambda deck: deck.replace("\n", "\r\n"),
    "CR": lambda deck: deck.replace("\n", "\r"),
    "mixed line ends": mixed_ends,
    "UTF-8 mark": lambda deck: deck.encode("utf-8-sig"),
    "UTF-16 LE mark": lambda deck: codecs.BOM_UTF16_LE + deck.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16 BE mark": lambda deck: codecs.BOM_UTF16_BE + deck.encode("utf-16-be"),
    "UTF-16 unmarked": lambda deck: deck.encode("utf-16-le"),
    "Ctrl-Z": lambda deck: deck + "\x1a",
    "no final newline": lambda deck: deck.rstrip("\n"),
    "blank lines after": lambda deck: deck + "\n   \n\n",
    "stripped": each_card(lambda card, _: card.rstrip()),
    "padded": each_card(lambda card, _: card.ljust(100)),
    "sequence numbers": each_card(lambda card, n: card if len(card) > 72 else f"{card:72}{10 * n:08}"),
    "named sequence numbers": each_card(lambda card, n: card if len(card) > 72 else f"{card:72}DECK{n:04}"),
    "no-break spaces": lambda deck: deck.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "no-break spaces in Windows-1252": lambda deck: deck.replace(" ", "\N{NO-BREAK SPACE}").encode("cp1252"),
    "lower-case format": each_card(lambda card, _: card.lower() if card.startswith("(") else card),
    "EBCDIC": lambda deck: "".join(card.ljust(80) for card in deck.splitlines()).encode("cp037"),
}


@cache
def clean_listing(program):
    return fortemu.run(program, fortemu.sample_deck(SAMPLES[program])).listing


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("program", SAMPLES)
def test_same_bytes_as_the_clean_deck(program, way):
    result = fortemu.run(program, WAYS[way](fortemu.sample_deck(SAMPLES[program])))
    assert result.listing == clean_listing(program)
    assert warnings_of(result) == []


def test_lower_case_exponent():
    deck = fortemu.sample_deck("multr/small").replace("  46.6", "466e-1")
    assert "e-1" in deck
    assert fortemu.run("multr", deck).listing == clean_listing("multr")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_an_accented_letter_takes_one_column(encoding):
    deck = fortemu.sample_deck("multr/small").replace("SMALL ", "RAMDÉN")
    result = fortemu.run("multr", deck.encode(encoding))
    assert result.listing == clean_listing("multr").replace("SMALL", "RAMDÉN")
    assert ("Windows-1252" in said(result)) == (encoding == "cp1252")


def test_a_title_of_80_accented_letters_fits_even_if_decomposed():
    deck = with_card(fortemu.sample_deck("iterim/sample"), 2, "e\N{COMBINING ACUTE ACCENT}" * 80)
    assert "é" * 80 in fortemu.run("iterim", deck.encode()).listing


def test_a_number_that_is_not_right_justified_is_read_as_the_original_read_it():
    result = fortemu.run("cer", " 2 2 1 1 1 2\n 1 1 1 130  10\n 2 1 1 1  10  50\n")
    assert "THE GRAND TOTAL =    4060" in result.listing
    assert 'card 2, columns 9-12 (cell frequency, I4): "30  " reads as 3000' in warnings_of(result)[0]


@pytest.mark.parametrize(
    "name", [sample.name for sample in samples() if not sample.name.startswith(("data/", "fortran/"))]
)
def test_only_the_sample_made_to_warn_does(name):
    result = fortemu.run(name.split("/")[0], fortemu.sample_deck(name))
    assert bool(warnings_of(result)) == (name == "scaling/left-justified")
