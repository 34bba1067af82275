"""A Result as Jupyter shows it."""

from xml.etree import ElementTree

import pytest
from support import shell

import fortemu

MARKUP = "</div><script>$x$ &amp;"


def shown(listing, notes=(), punch="", **further):
    """It parses as XML, which markup from a user's text would upset."""
    return ElementTree.fromstring(fortemu.Result(listing, punch, None, notes, None, **further)._repr_html_())


def lines_on(paper):
    return ["".join(line.itertext()) for line in paper]


def test_the_repr_is_one_short_line():
    result = fortemu.run("iterim", fortemu.sample_deck("iterim/sample"))
    assert len(repr(result)) < 80 < len(result._repr_html_()) < 20_000


@pytest.mark.parametrize("asa", [False, True])
def test_the_paper_holds_the_listing(asa):
    deck = fortemu.sample_deck("multr/small")
    paper = ElementTree.fromstring(fortemu.run("multr", deck, asa=asa)._repr_html_())[0][0]
    assert lines_on(paper) == fortemu.run("multr", deck).listing.replace("\f", "").splitlines()


def test_styles_are_kept_to_itself_and_text_stays_text():
    whole = shown(f"{MARKUP}\n", (f"x: note: {MARKUP}",))
    assert {element.tag for element in whole.iter()} == {"div"}
    assert "".join(whole.itertext()).count(MARKUP) == 2
    assert "mathjax_ignore" in whole.get("class")


@pytest.mark.parametrize("asa", [False, True])
def test_a_long_listing_keeps_its_two_ends(asa):
    top, gap, bottom = shown("".join(f"{' ' * asa}{number}\n" for number in range(5000)), asa=asa)[0]
    assert lines_on(top) + lines_on(bottom) == [str(number) for number in (*range(48), *range(4982, 5000))]
    assert "4,934 more lines" in gap.text


def test_a_long_line_is_cut():
    assert lines_on(shown("X" * 10_000 + "\n")[0][0]) == ["X" * 200 + "..."]


def test_overprinting_keeps_both_strikes():
    [[[line]]] = shown("1OOO\n+///\n", asa=True)
    assert list(line.itertext()) == ["OOO", "///"]


def test_a_warning_is_never_lost_among_notes():
    notes = (*(f"x: note: {number}" for number in range(30)), "x: warning: late")
    said = lines_on(shown("", notes, "CARD\nCARD\n"))
    assert said[:2] == ["Nothing was printed.", "x: warning: late"]
    assert said[-2:] == ["... 21 more in result.notes", "2 punched cards in result.punch"]


def test_a_result_loads_no_drawing_code_until_it_is_shown(tmp_path):
    loaded = shell("python -c 'import sys, fortemu; fortemu.Result; print(*sys.modules)'", tmp_path).stdout
    assert ("fortemu.result" in loaded, "render" in loaded) == (True, False)
