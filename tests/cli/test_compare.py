"""`fortemu compare`, on a user's own FORTRAN."""

import pytest

THIRD = """\
      READ (5,1) X
    1 FORMAT (F10.0)
      CALL SHOW(X/3.)
      END
"""
SHOW = """\
      SUBROUTINE SHOW(Y)
      WRITE (6,1) Y
    1 FORMAT (1X,F12.9)
      RETURN
      END
"""
MARKED = "page 1, line 1\ns360   | 0.333333313\nieee32 | 0.333333343\n       |          ^\n"


@pytest.fixture
def compare(command, tmp_path):
    def run(source, flags="", stdin=None):
        (tmp_path / "prog.f").write_text(source)
        return command(f"fortemu compare fortran prog.f {flags}", stdin)

    return run


def test_both_machines_read_the_same_cards(compare, tmp_path):
    (tmp_path / "one.crd").write_text("1.\n")
    (tmp_path / "show.f").write_text(SHOW)
    for cards, stdin in (("", "1.\n"), ("--cards -", "1.\n"), ("--cards one.crd", "2.\n")):
        done = compare(THIRD, f"show.f --machines s360,ieee32 {cards}", stdin)
        assert (done.returncode, done.stdout[: len(MARKED)], done.stderr) == (0, MARKED, "")


def test_given_cards_take_the_place_of_those_in_the_job_deck(compare):
    job = f"//THIRD JOB\n//FORT.SYSIN DD *\n{THIRD}{SHOW}/*\n//GO.SYSIN DD *\n2.\n/*\n"
    assert "0.666666" in compare(job).stdout
    assert compare(job, "--cards - --machines s360,ieee32", "1.\n").stdout.startswith(MARKED)


def test_a_program_that_reads_no_cards_leaves_standard_input_alone(compare, monkeypatch):
    monkeypatch.setattr("fortemu.cli.fortran.read_cards", pytest.fail)
    done = compare("      CALL SHOW(1./3.)\n      END\n" + SHOW, "--summary")
    assert done.stdout.startswith("1 of 1 lines differ between s360 and ieee64.\n")


def test_a_unit_that_is_not_the_printer_is_explained(compare):
    source = (THIRD + SHOW).replace("WRITE (6", "WRITE (9")
    done = compare(source, stdin="1.\n")
    assert (done.stdout, "--unit 9=printer" in done.stderr) == ("Nothing was printed on either s360 or ieee64.\n", True)
    assert compare(source, "--unit 9=printer --machines s360,ieee32", "1.\n").stdout.startswith(MARKED)


def test_what_was_printed_before_a_stop_is_compared(compare):
    source = "      X = 0.\n      CALL SHOW(1./3.)\n      CALL SHOW(1./X)\n      END\n" + SHOW
    done = compare(source, "--machines s360,cdc3600")
    assert done.returncode == 1
    assert "cdc3600 | 0.333333333\n" in done.stdout
    assert "line 2: 1 line only on s360" in done.stdout
    assert "s360: fortran: warning: prog.f, line 3: division by zero" in done.stderr
    assert "fortran on cdc3600: prog.f, line 3: division by zero" in done.stderr


@pytest.mark.parametrize(
    ("source", "flags", "status", "cause"),
    [
        ("      X = (1.\n      END\n", "", 1, "prog.f, line 1, column 11: this parenthesis is never closed"),
        ("      CALL SHOW(SNGL(1D0))\n      END\n" + SHOW, "--machines s360,ibm1130", 1, "fortran on ibm1130: "),
        ("    1 GO TO 1\n      END\n", "--limit 50", 1, "the limit of 50 statements"),
        ("      CALL SHOW(X)\n      END\n" + SHOW, "--strict", 1, "--strict"),
        ("      END\n", "--cards missing.crd", 1, "cannot read missing.crd"),
        ("      END\n", "--corrected", 2, "--corrected is not for compare fortran"),
        ("      END\n", "--limit 0", 2, "at least 1"),
    ],
    ids=range(7),
)
def test_a_job_that_cannot_be_compared_says_why_once(compare, source, flags, status, cause):
    done = compare(source, flags)
    assert (done.returncode, done.stdout, done.stderr.count(cause)) == (status, "", 1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("fortran", "Give the program's source"),
        ("multr multr/small --cards x", "--cards is only for compare fortran"),
        ("multr multr/small multr/norris", "multr takes one deck"),
    ],
)
def test_wrong_usage(command, arguments, cause):
    done = command(f"fortemu compare {arguments}")
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_the_nine_programs_get_their_flags(command):
    plain, started = (command(f"fortemu compare scaling scaling/caith {flag}").stdout for flag in ("", "--start 0.5"))
    assert plain != started != ""
