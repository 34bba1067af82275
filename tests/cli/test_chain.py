"""The chain says so when it may be using a tape, a pipe or a machine that was not meant for it."""

import sys

import pytest
from support import CHAIN, refusal, shell, warnings_of

import fortemu
from fortemu.cli.common import upstream
from fortemu.cli.main import status_of
from fortemu.units import text

CAITH = fortemu.sample_deck("scaling/caith")
EARLIER_TABLE = "warning: the tape still holds an earlier table"


@pytest.mark.parametrize("machine", ["s360", "ibm1130"])
@pytest.mark.parametrize(
    ("line", "stdin"),
    [
        ("cer --quiet", " 2 2 1 1 1 2\n"),
        ("cer", ""),
        ("cer missing.crd", None),
        ("cer multr/small", None),
        ("cer scaling/haireye --format '(4I2'", None),
        ("cer scaling/haireye --json no/such/file", None),
        ("cer scaling/left-justified --strict", None),
        ("fortemu run scaling scaling/haireye --tape tape --eps x", None),
    ],
)
def test_a_failed_cer_says_whether_an_earlier_table_is_left(command, line, stdin, machine):
    with_no_tape = command(line, stdin)
    assert with_no_tape.returncode
    assert EARLIER_TABLE not in with_no_tape.stderr
    command(f"cer scaling/caith --machine {machine}")
    assert EARLIER_TABLE in command(line, stdin).stderr


def test_a_job_that_was_not_to_replace_the_table_does_not_speak_of_it(command):
    command("cer scaling/caith")
    for line in ("fpm --eps x", "fortemu run scaling missing.crd", "multr missing.crd"):
        done = command(line)
        assert (done.returncode > 0, EARLIER_TABLE in done.stderr) == (True, False)


@pytest.mark.parametrize("program", CHAIN[1:])
@pytest.mark.parametrize(
    ("piped", "told"),
    [
        ("", "brought no listing"),
        ("b.crd\nc.crd\n", "is not a listing"),
        ("DECK2.CRD\nDECK3.CRD\n", "is not a listing"),
        (CAITH, "is not a listing"),
        ("hair,eye\nred,blue\n", "is not a listing"),
    ],
    ids=range(5),
)
def test_a_pipe_that_brings_no_listing_draws_a_warning(command, program, piped, told):
    command("cer scaling/caith")
    done = command(f"{program} --quiet", piped)
    assert (done.returncode, done.stdout.startswith(piped)) == (0, True)
    assert told in done.stderr
    assert f"{program} < /dev/null" in done.stderr


@pytest.mark.parametrize("flags", ["", "--asa", "--machine ibm1130"])
def test_each_programs_own_listing_is_known_for_one(command, flags):
    for line in ("cer scaling/caith", "icw", "icw --method canonical-multiple", "fpm", "cpcm", "rte"):
        listing = command(f"{line} {flags}").stdout
        assert command(f"rte --quiet {flags}", listing).stderr == "", line


@pytest.mark.parametrize(
    ("content", "already_read", "is_told"),
    [(CAITH, 0, True), (CAITH, len(CAITH), False), ("a.crd\nb.crd\n", 6, False)],
    ids=["a deck", "a deck that cer has read", "a loop's list"],
)
def test_a_deck_that_is_not_read_draws_a_note(tmp_path, monkeypatch, capfd, content, already_read, is_told):
    fortemu.run("cer", CAITH, tape=tmp_path)
    (tmp_path / "input").write_text(content)
    with (tmp_path / "input").open() as file:
        file.seek(already_read)
        monkeypatch.setattr(sys, "stdin", file)
        assert status_of(["icw", "--tape", str(tmp_path)]) == 0
        assert file.read() == content[already_read:]
    assert ("the deck on standard input is not read" in capfd.readouterr().err) == is_told


def test_a_failure_is_seen_though_it_arrives_in_pieces(command, monkeypatch):
    listing = command("cer scaling/caith").stdout
    monkeypatch.setattr(text, "CHUNK_BYTES", 5)
    assert command("icw", listing).stderr == ""
    assert "a job before it in the pipeline failed" in command("icw", listing + "*** JOB FAILED ***\n").stderr


def test_an_endless_pipe_is_given_up(command, monkeypatch):
    monkeypatch.setattr(upstream, "MOST_BYTES", 100)
    done = command("icw", "y\n" * 51)
    assert (done.returncode, "which no listing fills" in done.stderr) == (1, True)


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("cer missing.crd", "*** JOB FAILED ***\n"),
        ("fortemu run cer missing.crd --asa", " *** JOB FAILED ***\n"),
        ("cer --no-such-flag", ""),  # since no pipe leads on from it
        ("fortemu render missing.crd", ""),
    ],
)
def test_how_a_failure_ends_the_output(command, line, printed):
    assert command(line).stdout == printed


def test_the_advice_mends_a_loop(tmp_path):
    loop = "printf 'scaling/%s\\n' caith ex61 | while read d; do cer $d; icw {}; done"
    swallowed, mended = (shell(loop.format(advice), tmp_path) for advice in ("", "< /dev/null"))
    assert (swallowed.stdout.count("THE GRAND TOTAL"), "< /dev/null" in swallowed.stderr) == (1, True)
    assert (mended.stdout.count("THE GRAND TOTAL"), mended.stderr) == (2, "")


def test_a_pipe_that_cannot_be_read_is_an_error(tmp_path):
    assert "cannot read standard input" in shell("icw --quiet 0>&1", tmp_path).stderr


@pytest.mark.parametrize("program", CHAIN[1:])
def test_falling_back_to_the_default_machine_draws_a_warning(command, tmp_path, program):
    command("cer scaling/caith --machine ieee64")
    assert f"written on ieee64, but {program} runs on s360" in command(f"{program} --quiet").stderr
    command("cer scaling/caith --machine cdc3600")
    assert "written on cdc3600" in str(refusal(program, tape=tmp_path / "tape", strict=True))


def test_a_machine_that_was_asked_for_draws_none(command):
    command("cer scaling/caith --machine ieee64")
    assert command("icw --machine s360").stderr == ""
    assert command("fpm").stderr == ""


def test_the_mark_of_a_machine_does_not_outlive_its_tape(tmp_path):
    fortemu.run("cer", CAITH, machine="ieee64", tape=tmp_path)
    (tmp_path / "TAPE10").write_text(fortemu.run("cer", fortemu.sample_deck("scaling/ex61")).tape)
    assert not warnings_of(fortemu.run("rte", tape=tmp_path))


@pytest.mark.parametrize(("machine", "kept"), [("s360", "TAPE10"), ("ibm1130", "DISK10")])
def test_no_mark_is_left_where_the_machine_is_evident(tmp_path, machine, kept):
    for each in ("ieee64", machine):
        fortemu.run("cer", CAITH, machine=each, tape=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == [kept]


def test_the_environment_names_the_machine_and_the_flag_overrules_it(command, monkeypatch):
    lines = ("cer scaling/ex61", "icw", "fpm")
    on_s360, on_ieee64 = ([command(f"{line} --machine {name}").stdout for line in lines] for name in ("s360", "ieee64"))
    assert on_s360 != on_ieee64
    monkeypatch.setenv("FORTEMU_MACHINE", "ieee64")
    assert [(done.stdout, done.stderr) for done in map(command, lines)] == [(page, "") for page in on_ieee64]
    assert command("cer scaling/ex61 --machine s360").stdout == on_s360[0]
    assert fortemu.run("cer", fortemu.sample_deck("scaling/ex61")).listing == on_s360[0]
