"""verify must be able to fail. The README's test shows that it passes."""

import pytest

from fortemu.programs.multr import listing
from fortemu.programs.scaling import cer
from fortemu.tools.verify import verify


@pytest.mark.parametrize(("program", "machine"), [("iterim", "s360"), ("canvar", "ieee64"), ("cer", "s360")])
def test_another_machine_is_worse(program, machine):
    report, is_sound = verify(program, machine, False)
    assert not is_sound
    assert "WORSE" in report


def test_one_changed_byte_in_a_listing_fails(monkeypatch):
    monkeypatch.setattr(listing, "COLUMNS", listing.COLUMNS.replace("MEAN", "MEEN"))
    report, is_sound = verify("multr", None, False)
    assert not is_sound
    assert "multr/small multr: page 1, line 6" in report


def test_the_dissertations_figures_are_held_against_this_run(monkeypatch):
    real = cer.cross_products
    monkeypatch.setattr(cer, "cross_products", lambda machine, *rest: real(machine, *rest) * machine.number("1.001"))
    report, is_sound = verify("cer", "ibm1130", False)
    assert not is_sound
    assert "wrong: in dissertation: cer" in report
