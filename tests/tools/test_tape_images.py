import shutil

import pytest
from support import GOLDEN, shell

import fortemu
from fortemu.tools.tapes import aws
from fortemu.tools.tapes.show import checked_tape, explained

RECORDS = (GOLDEN / "reference/scaling/caith.cer.tape").read_text().splitlines()
IMAGE = aws.to_image(RECORDS)


def test_the_bytes_of_an_image():
    assert IMAGE[:11] == bytes.fromhex("6800 0000 a000 40404040f7")
    assert IMAGE[-12:] == bytes.fromhex("0000 6800 4000 0000 0000 4000")
    assert [record.rstrip() for record in aws.from_image(IMAGE)] == RECORDS


@pytest.mark.skipif(not shutil.which("tapemap"), reason="Hercules is not installed")
def test_hercules_reads_it(tmp_path):
    (tmp_path / "t.aws").write_bytes(IMAGE)
    done = shell("tapemap t.aws 2>&1 < /dev/null", tmp_path)
    assert f"Blocks={len(RECORDS)}, block size min=104, max=104" in done.stdout


@pytest.mark.parametrize(
    "image", [b"", IMAGE[:500], IMAGE[:550], IMAGE[3:], IMAGE.replace(b"\xf7", b"\xc1")], ids=range(5)
)
def test_a_damaged_image_is_refused(image):
    with pytest.raises(fortemu.TapeError):
        checked_tape(aws.from_image(image), is_exact=False)


@pytest.mark.parametrize("machine", ["s360", "ibm1130"])
def test_show_names_every_record(machine):
    records = fortemu.run("cer", fortemu.sample_deck("scaling/caith"), machine=machine).tape.splitlines()
    shown = explained(checked_tape(records, is_exact=machine == "ibm1130"))
    assert [line[7:] for line in shown.splitlines() if line[6:7] == "|"] == records[machine == "ibm1130" :]
    assert "The block R12\n" in shown
