"""Every reference deck gives its listing, punch and tape, byte for byte. test_verify.py shows that this can fail."""

import pytest

from fortemu.catalogue import PROGRAMS
from fortemu.tools.verify import references

CASES = references.cases()


def test_no_reference_has_gone_missing():
    assert references.missing_evidence() == []
    assert sum(len(case.expected()) for case in CASES) == 125


@pytest.mark.parametrize("case", CASES, ids=str)
def test_reference(case):
    assert list(case.outcomes(list(PROGRAMS))) == [""] * len(case.expected())
