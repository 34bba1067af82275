"""The pages, and the traces that are drawn on them."""

import csv
import re
from html.parser import HTMLParser

import pytest

import fortemu
from fortemu.machines import machine
from fortemu.runner import Settings, perform
from fortemu.tools.decks import samples
from fortemu.tools.render import cards, kind_of, page
from fortemu.trace import CsvTrace
from fortemu.units.tape import blank_tape

MARKUP = "</p></svg><img src=x>&amp;"


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def traced(program, sample):
    trace, s360, deck = CsvTrace(), machine("s360"), fortemu.sample_deck(sample)
    result = perform(program, deck, blank_tape(s360), Settings(s360, {}, trace=trace))
    assert result.listing == fortemu.run(program, deck, machine="s360").listing
    return result.values, trace.text()


@pytest.mark.parametrize("kind", ["listing", "asa", "deck", "fortran"])
def test_users_text_stays_text(kind):
    parsed = Parsed(page(MARKUP, f" {MARKUP}\n".encode(), kind))
    assert parsed.text.count(MARKUP) == 2
    assert "img" not in parsed.tags


def test_both_forms_of_a_listing_fill_the_same_sheets():
    deck = fortemu.sample_deck("multr/longley")
    plain, raw = (page("x", fortemu.run("multr", deck, asa=asa).listing.encode()) for asa in (False, True))
    assert plain == raw
    assert plain.count('class="sheet"') == 2


def test_a_long_page_runs_on_to_the_next_sheet():
    assert [page("x", b"\fA\n" + b"B\n" * more).count('class="sheet"') for more in (65, 66)] == [1, 2]


def test_overprinting_keeps_both_strikes():
    assert "<p>OOO<span>///</span></p>" in page("x", b"1OOO\n+///\n")


def test_the_holes_agree_with_ebcdic():
    """Its bytes were designed from the card code: the zone punch gives the high half, and the digit the low."""
    zones = {(12,): (0xC0, 0x40), (11,): (0xD0, 0x50), (0,): (0xE0, 0x60), (): (0xF0, 0x70)}
    for character in set(cards.HOLES) - set("&-/0"):
        holes = cards.HOLES[character]
        zone = holes[:1] if holes[0] in (12, 11, 0) else ()
        digits = holes[len(zone) :]
        assert character.encode("cp037")[0] == zones[zone][len(digits) - 1] + sum(digits)
    assert len(cards.HOLES) == 62
    assert re.search(r'class="holes" d="([^"]*)"', page("x.crd", b"A 1."))[1].count("z") == 2 + 1 + 3


def typed(html):
    return re.findall(r'class="typed"[^>]*>([^<]*)', html)


def test_source_is_drawn_as_it_would_be_punched():
    numbered = f"{'      END':72}PROG0040"
    html = page("prog.F", f"10\tX = 1.\n\t1+ 2.\nC{'-' * 79}<OVER\n{numbered}\n".encode("utf-16"))
    assert typed(html) == ["10    X = 1.", "     1+ 2.", "C" + "-" * 79, numbered]
    assert "card 3, with no room for: &lt;OVER" in html
    rules = re.findall(r"M(\d+)", re.search(r'class="rule" d="([^"]*)"', html)[1])
    assert [round((int(x) - cards.FIRST_COLUMN) / cards.COLUMN_PITCH + 1, 1) for x in rules] == [5.5, 6.5, 72.5]
    assert "FORTRAN STATEMENT" in page("PART.FOR", b"      X = 1.")
    assert "FORTRAN STATEMENT" not in page("x.crd", b"A 1.")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("C A PROGRAM\n      STOP\n      END\n", "fortran"),
        ("\tstop\n\tend\n", "fortran"),
        ("RADIX 16   DIGITS  6\n", "listing"),
        ("X= 1.5\n", "listing"),
        ("A  1  0.25  0.50\n", "deck"),
        ('\n {"program": 1}', "json"),
        ("[SEE BELOW]\n", "listing"),
    ],
)
def test_what_comes_down_a_pipe_is_recognised(text, kind):
    assert kind_of("input", text) == kind


def test_every_sample_is_recognised():
    for name in (sample.name for sample in samples() if not sample.name.startswith("data/")):
        assert kind_of("input", fortemu.sample_deck(name)) == ("fortran" if name.startswith("fortran/") else "deck")
    assert kind_of("input", fortemu.run("iterim", fortemu.sample_deck("iterim/iris")).punch) == "deck"


def test_the_trace_follows_the_run():
    values, text = traced("scaling", "scaling/haireye")
    rows = list(csv.DictReader(text.splitlines()))
    assert {row["routine"] for row in rows} == {"EIGEN", "MINV", "FMFP"}
    assert sum(row["routine"] == "FMFP" for row in rows) == values.fpm.iterations
    left = [float(row["off_diagonal"]) for row in rows if (row["routine"], row["call"]) == ("EIGEN", "1")]
    assert left == sorted(left, reverse=True)
    assert left[-1] < 1e-5 * left[0]


@pytest.mark.parametrize(
    ("program", "sample", "labels"),
    [
        ("scaling", "scaling/haireye", ["rotation", "iteration", "size of the gradient (log scale)"]),
        ("canvar", "canvar/anthropometric", ["HDIAG"]),
        ("multr", "multr/longley", ["size of the pivot"]),
    ],
)
def test_plots_have_labelled_axes(program, sample, labels):
    parsed = Parsed(page("t.csv", traced(program, sample)[1].encode()))
    assert "polyline" in parsed.tags
    assert [label for label in labels if label not in parsed.text] == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CsvTrace().text(), "no steps"),
        (CsvTrace().text() + "FMFP,1,1,,,,,,,nan,1,1\n", "line 2: this is not a row"),
        ("\f" + "X" * 133, "the printer has only 132"),
        ("\x89PNG\0\0\0\x01", "not a text file"),
    ],
    ids=range(4),
)
def test_bad_input(content, cause):
    with pytest.raises(fortemu.FortemuError, match=cause):
        page("x", content.encode())
