"""Under --strict the first warning stops the job, and nothing is stored."""

import pytest
from support import CHAIN, GOLDEN, refusal, warnings_of, with_card

import fortemu
from fortemu.catalogue import PROGRAMS
from fortemu.cli.common.streams import JOB_FAILED

TAPE = (GOLDEN / "reference/scaling/caith.cer.tape").read_text()
LEFT_JUSTIFIED = fortemu.sample_deck("scaling/left-justified")


def spoilt(sample, number, spoil):
    deck = fortemu.sample_deck(sample)
    return with_card(deck, number, spoil(deck.splitlines()[number - 1]))


DOUBTFUL = {
    "cer": LEFT_JUSTIFIED,
    "scaling": LEFT_JUSTIFIED,
    "iterim": spoilt("iterim/sample", 20, lambda card: ""),
    "canvar": spoilt("canvar/iris", 20, lambda card: ""),
    "multr": spoilt("multr/small", 5, lambda card: ""),
    "g03adf": spoilt("g03adf/example", 4, lambda card: f"{card} 7"),
}


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def taped(tmp_path):
    (tmp_path / "tape").mkdir()
    (tmp_path / "tape/TAPE10").write_text(TAPE)
    return tmp_path


@pytest.mark.parametrize("program", DOUBTFUL)
def test_in_python_the_first_warning_is_the_error(program):
    first = warnings_of(fortemu.run(program, DOUBTFUL[program]))[0]
    error = refusal(program, DOUBTFUL[program], strict=True)
    assert first.partition(": warning: ")[2] in str(error)
    assert not warnings_of(error)


@pytest.mark.parametrize("program", DOUBTFUL)
def test_a_doubtful_deck_stops_the_command_and_no_file_is_written(command, taped, program):
    before = files_in(taped)
    flags = "--tape tape" if program == "scaling" else ""
    done = command(f"fortemu run {program} --strict --json out.json {flags}", DOUBTFUL[program])
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, JOB_FAILED)
    assert "--strict" in done.stderr
    assert files_in(taped) == before


@pytest.mark.parametrize("program", CHAIN[1:])
def test_a_doubtful_pipe_stops_a_program_that_reads_no_cards(command, taped, program):
    done = command(f"{program} --strict", stdin="")
    assert (done.returncode, done.stdout) == (1, f"{JOB_FAILED}\n")
    assert files_in(taped) == {"TAPE10": TAPE.encode()}


def test_a_warning_late_in_the_chain_keeps_the_pages_but_not_the_tape(taped):
    error = refusal("scaling", fortemu.sample_deck("scaling/ex64"), tape=taped / "tape", limit=1, strict=True)
    assert error.program == "fpm"
    assert "THE GRAND TOTAL" in error.listing
    assert files_in(taped) == {"TAPE10": TAPE.encode()}


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_sound_job_is_unchanged_though_it_draws_notes(command, taped, program):
    line = f"{program} {PROGRAMS[program].sample if PROGRAMS[program].reads_cards else ''}"
    strict = command(f"{line} --strict")
    (taped / "tape/TAPE10").write_text(TAPE)
    plain = command(line)
    assert (strict.returncode, strict.stdout, strict.stderr) == (0, plain.stdout, plain.stderr)
