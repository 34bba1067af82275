"""Every reference deck gives its listing, punch and tape, byte for byte."""

import pytest
from support import CHAIN, GOLDEN, options_of

import fortemu

DECKS = sorted(GOLDEN.glob("*/*/*.crd"))
CHAINS = [deck for deck in DECKS if deck.parent.name.startswith("scaling")]


def name_of(deck):
    return f"{deck.parent.name}/{deck.stem}"


def test_no_reference_has_gone_missing():
    assert len(DECKS) + 4 * len(CHAINS) == 89


@pytest.mark.parametrize("deck", CHAINS, ids=name_of)
def test_chain(deck):
    tape = None
    for program in CHAIN:
        result = fortemu.run(program, None if tape else deck, tape=tape, asa=True, **options_of(deck))
        assert result.listing == deck.with_suffix(f".{program}.asa").read_text()
        expected_tape = deck.with_suffix(f".{program}.tape")
        if expected_tape.exists():
            assert result.tape == expected_tape.read_text()
        tape = result.tape


@pytest.mark.parametrize("deck", [deck for deck in DECKS if deck not in CHAINS], ids=name_of)
def test_single_program(deck):
    program = deck.parent.name.removesuffix("-1130")
    result = fortemu.run(program, deck, asa=True, **options_of(deck))
    assert result.listing == deck.with_suffix(".txt" if program == "g03adf" else ".asa").read_text()
    punch = deck.with_suffix(".pun")
    assert result.punch == (punch.read_text() if punch.exists() else "")
