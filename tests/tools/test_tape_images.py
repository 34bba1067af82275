"""AWS images in each form that Hercules users have. Where Hercules is installed, it checks the images made here."""

import random
import shutil
import struct

import pytest
from support import GOLDEN, shell

import fortemu
from fortemu.tools.tapes import aws
from fortemu.tools.tapes.show import checked_tape, explained

TAPE = (GOLDEN / "reference/scaling/caith.cer.tape").read_text()
RECORDS = TAPE.splitlines()
IMAGE = aws.to_image(RECORDS)
MARK = None
needs_hercules = pytest.mark.skipif(not shutil.which("hetget"), reason="Hercules is not installed")


def image_of(blocks, chunk=65535):
    image, previous = b"", 0
    for block in [*blocks, MARK, MARK]:
        pieces = [b""] if block is MARK else [block[at : at + chunk] for at in range(0, len(block), chunk)]
        for number, piece in enumerate(pieces, 1):
            flags = 0x40 if block is MARK else 0x80 * (number == 1) | 0x20 * (number == len(pieces))
            image += struct.pack("<HHBB", len(piece), previous, flags, 0) + piece
            previous = len(piece)
    return image


def fixed(length, blocking=1):
    records = [record.ljust(length).encode("cp037") for record in RECORDS]
    return [b"".join(records[at : at + blocking]) for at in range(0, len(records), blocking)]


def described(content, flags=0):
    return struct.pack(">HBB", len(content) + 4, flags, 0) + content


def variable(blocking=1):
    records = [described(record) for record in fixed(0)]
    return [described(b"".join(records[at : at + blocking])) for at in range(0, len(records), blocking)]


def spanned():
    """Each record in a first, a middle and a last segment, a block each."""
    parts = ((slice(0, 3), 1), (slice(3, 5), 3), (slice(5, None), 2))
    return [described(described(record[part], flags)) for record in fixed(0) for part, flags in parts]


def labelled(blocks, form, length):
    """Between IBM's standard labels. `form` is a RECFM such as "FB"."""
    attribute = {"": " ", "B": "B", "S": "S"}[form[1:]]
    second = f"{form[0]}{max(map(len, blocks)):05}{length:05}".ljust(34) + attribute

    def labels(kind):
        first = f"{'TAPE10':17}VOL00100010001{'':6} 70001 000000{len(blocks) * (kind == 'EOF'):06}"
        return [text.ljust(80).encode("cp037") for text in (f"{kind}1{first}", f"{kind}2{second}")]

    return ["VOL1VOL001".ljust(80).encode("cp037"), *labels("HDR"), MARK, *blocks, MARK, *labels("EOF")]


LABELLED = {
    "F 104": image_of(labelled(fixed(104), "F", 104)),
    "FB 104": image_of(labelled(fixed(104, 10), "FB", 104)),
    "FB 133": image_of(labelled(fixed(133, 10), "FB", 133)),
    "FB 208, which is twice ours": image_of(labelled(fixed(208, 5), "FB", 208)),
    "FB 133 in chunks": image_of(labelled(fixed(133, 10), "FB", 133), chunk=500),
    "V": image_of(labelled(variable(), "V", 137)),
    "VB": image_of(labelled(variable(7), "VB", 137)),
    "U": image_of(labelled(fixed(0), "U", 0)),
}
IMAGES = LABELLED | {
    "VS": image_of(labelled(spanned(), "VS", 137)),
    "no labels, F 104 in chunks": image_of(fixed(104), chunk=50),
    "no labels, FB 104": image_of(fixed(104, 10)),
    "no labels, F 133": image_of(fixed(133)),
    "no labels, F 208": image_of(fixed(208)),
    "no labels, VB": image_of(variable(7)),
    "no labels, U": image_of(fixed(0)),
    "no labels, after a tape mark": image_of([MARK, *fixed(104)]),
    "no labels, before a second file": image_of([*fixed(104), MARK, *fixed(133)]),
}


def test_the_bytes_of_an_image():
    assert IMAGE[:11] == bytes.fromhex("6800 0000 a000 40404040f7")
    assert IMAGE[-12:] == bytes.fromhex("0000 6800 4000 0000 0000 4000")
    assert image_of(fixed(104)) == IMAGE


@pytest.mark.parametrize("form", IMAGES)
def test_each_form_is_imported(command, tmp_path, form):
    assert command("fortemu tape import -", IMAGES[form]).stderr == ""
    assert (tmp_path / "tape/TAPE10").read_text() == TAPE


@needs_hercules
def test_hercules_reads_our_export(tmp_path):
    (tmp_path / "t.aws").write_bytes(IMAGE)
    done = shell("tapemap t.aws 2>&1 < /dev/null", tmp_path)
    assert f"Blocks={len(RECORDS)}, block size min=104, max=104" in done.stdout


@needs_hercules
@pytest.mark.parametrize("form", LABELLED)
def test_hercules_finds_the_same_records_by_the_labels(tmp_path, form):
    (tmp_path / "t.aws").write_bytes(LABELLED[form])
    shell("hetget -a -s t.aws records.txt 1 < /dev/null", tmp_path)
    assert (tmp_path / "records.txt").read_text() == TAPE


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        (b"", "holds no records"),
        (IMAGE[:500], "cut short"),
        (IMAGE[:550], "the tape ends here"),
        (IMAGE[3:], "not an AWS tape image"),
        (IMAGE[:112] + b"\x69" + IMAGE[113:], "no sound block at byte 110"),
        (IMAGE.replace(b"\xf7", b"\xc1"), "not a digit"),
        (IMAGE[:4] + b"\xa1" + IMAGE[5:], "hetupd -d"),
        (image_of(fixed(133, 10)), "LRECL=104"),
        (image_of(labelled(fixed(104), "F", 0)), "LRECL in 11-15"),
        (image_of(labelled(fixed(104), "V", 137)), "block 1 of the tape image"),
        (image_of(labelled(spanned()[1:], "VS", 137)), "block 1 of the tape image"),
        (image_of(labelled([described(described(b"12345")[:-1])], "V", 137)), "block 1 of the tape image"),
    ],
    ids=range(12),
)
def test_an_unsound_image_is_refused_and_the_tape_is_left(command, tmp_path, image, cause):
    command("cer scaling/ex61")
    before = (tmp_path / "tape/TAPE10").read_text()
    done = command("fortemu tape import -", image)
    assert done.returncode == 1
    assert cause in done.stderr
    assert "run cer again" not in done.stderr
    assert (tmp_path / "tape/TAPE10").read_text() == before


def test_a_changed_byte_gives_records_or_a_refusal():
    generator, refused = random.Random(104), 0
    for _ in range(1500):
        image = bytearray(generator.choice(list(IMAGES.values())))
        image[generator.randrange(400)] = generator.randrange(256)
        try:
            assert aws.from_image(bytes(image))
        except fortemu.TapeError:
            refused += 1
    assert refused > 50


@pytest.mark.parametrize("machine", ["s360", "ibm1130"])
def test_show_names_every_record(machine):
    records = fortemu.run("cer", fortemu.sample_deck("scaling/caith"), machine=machine).tape.splitlines()
    shown = explained(checked_tape(records, is_exact=machine == "ibm1130"))
    assert [line[7:] for line in shown.splitlines() if line[6:7] == "|"] == records[machine == "ibm1130" :]
    assert "The block R12\n" in shown
