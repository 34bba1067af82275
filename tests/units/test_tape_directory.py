"""Jobs that share a tape directory, and the units that a FORTRAN job keeps there."""

import errno
import fcntl
import os

import pytest
from support import files_in

from fortemu import TapeError
from fortemu.units.tape_directory import TapeDirectory


def is_locked(directory):
    handle = os.open(directory, os.O_RDONLY)
    try:
        fcntl.flock(handle, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    finally:
        os.close(handle)
    return False


def test_the_lock_is_held_from_the_check_to_the_replacement(tmp_path, monkeypatch):
    directory = TapeDirectory(tmp_path)
    directory.save("TAPE10", "OLD\n")
    directory.records()
    seen = []
    for owner, step in ((directory, "_in_force"), (os, "replace")):

        def watched(*arguments, real=getattr(owner, step)):  # noqa: B008
            seen.append(is_locked(tmp_path))
            return real(*arguments)

        monkeypatch.setattr(owner, step, watched)
    directory.save("TAPE10", "NEW\n")
    assert (seen, is_locked(tmp_path)) == ([True, True], False)


def test_without_a_lock_two_writers_keep_their_drafts_apart(tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    def let_another_job_save(_):
        monkeypatch.setattr(os, "fsync", lambda _: None)
        TapeDirectory(tmp_path).save("TAPE10", "THE OTHER JOB\n")

    monkeypatch.setattr(fcntl, "flock", refuse)
    monkeypatch.setattr(os, "fsync", let_another_job_save)
    TapeDirectory(tmp_path).save("TAPE10", "THIS JOB\n")
    assert files_in(tmp_path) == {"TAPE10": "THIS JOB\n"}


def test_two_jobs_that_make_the_same_change_both_succeed(tmp_path):
    (tmp_path / "TAPE10").write_text("OLD\n")
    jobs = TapeDirectory(tmp_path), TapeDirectory(tmp_path)
    assert [job.records() for job in jobs] == [(["OLD"], False)] * 2
    for job in jobs:
        job.save("TAPE10", "NEW\n")
    assert files_in(tmp_path) == {"TAPE10": "NEW\n"}


@pytest.mark.parametrize(("older", "newer"), [("TAPE10", "DISK10"), ("DISK10", "TAPE10")])
def test_of_two_forms_the_newer_is_read(tmp_path, older, newer):
    for age, name in enumerate((older, newer)):
        (tmp_path / name).write_text(f"{name}\n")
        os.utime(tmp_path / name, (age, age))
    assert TapeDirectory(tmp_path).records() == ([newer], newer == "DISK10")


def test_units_are_kept_as_text_files(tmp_path):
    TapeDirectory(tmp_path / "none").save_units({})
    TapeDirectory(tmp_path).save_units({3: [" A  ", "", "B"], 10: []})
    assert files_in(tmp_path) == {"TAPE3": " A\n\nB\n", "TAPE10": ""}
    assert [TapeDirectory(tmp_path).read_unit(unit) for unit in (3, 4, 10)] == [[" A", "", "B"], None, []]


def test_unit_10_is_never_read_from_an_exact_file_but_replaces_it(tmp_path):
    TapeDirectory(tmp_path).save("DISK10", "1 2\n")
    with pytest.raises(TapeError, match="ibm1130"):
        TapeDirectory(tmp_path).read_unit(10)
    TapeDirectory(tmp_path).save_units({10: ["A"]})
    assert files_in(tmp_path) == {"TAPE10": "A\n"}


def test_a_disk_that_fills_on_the_second_unit_changes_neither(tmp_path, monkeypatch):
    def fill(_):
        if len(list(tmp_path.iterdir())) == 4:
            raise OSError(errno.ENOSPC, "No space left on device")

    TapeDirectory(tmp_path).save_units({1: ["A"], 2: ["B"]})
    monkeypatch.setattr(os, "fsync", fill)
    with pytest.raises(TapeError, match="No space left"):
        TapeDirectory(tmp_path).save_units({1: ["C"], 2: ["D"]})
    assert files_in(tmp_path) == {"TAPE1": "A\n", "TAPE2": "B\n"}
