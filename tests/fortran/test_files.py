"""Source as people save it."""

import codecs

import pytest
from fortran_decks import failure
from support import said

import fortemu

CARDS = [
    "C     A SUM",
    "      READ (5,10) I, J",
    "      K = I +",
    "     1    J",
    "      WRITE (6,20) K",
    "   10 FORMAT (2I3)",
    "   20 FORMAT (' Sum',I4)",
    "      END",
]
CLEAN, DATA = "\n".join(CARDS) + "\n", "  1  2\n"
TABBED = "C\tA SUM\n\tREAD (5,10) I, J\n\tK = I +\n\t1\tJ\n"
TABBED += "\tWRITE (6,20) K\n10\tFORMAT (2I3)\n20\tFORMAT (' Sum',I4)\n\tEND\n"


def numbered(label):
    return "".join(f"{card:72}{label(n)}\n" for n, card in enumerate(CARDS, 1))


@pytest.mark.parametrize(
    ("source", "note"),
    [
        (CLEAN.replace("\n", "\r\n").encode(), ""),
        (codecs.BOM_UTF8 + CLEAN.encode(), ""),
        (CLEAN.encode("utf-16"), ""),
        ("".join(card.ljust(80) for card in CARDS).encode("cp037"), ""),
        (CLEAN.replace("\n", "\n\n   \n").rstrip(), ""),
        (numbered(lambda n: f"{10 * n:08}"), ""),
        (numbered(lambda n: f"SUM {n:4}"), ""),
        (numbered(lambda n: f"A*{n}" if n == 3 else f"{n:8}"), ""),
        (numbered(lambda n: "MAIN"), ""),
        (CLEAN.lower().replace("sum'", "Sum'"), "lower case"),
        (TABBED, "tabs"),
        ("      PROGRAM SUM\n" + CLEAN, "PROGRAM card"),
        (CLEAN.replace("C     A", "*     A"), "* in column 1"),
        (f"//SUM JOB (1),'ME'\n// EXEC FORTGCLG\n//FORT.SYSIN DD *\n{CLEAN}/*\n//\n", "job control"),
        (f"// JOB\n// FOR\n*IOCS(CARD,1132 PRINTER)\n{CLEAN}// XEQ\n", "job control"),
    ],
)
def test_a_saved_form_gives_the_clean_result(source, note):
    result = fortemu.run_fortran(source, DATA, strict=True)
    assert result.listing == "Sum   3\n"
    assert len(result.notes) == bool(note)
    assert note in said(result)


@pytest.mark.parametrize(
    "job",
    [
        f"//SUM JOB\n//FORT.SYSIN DD *\n{CLEAN}/*\n//GO.SYSIN DD *\n{DATA}/*\n//\n",
        f"//SUM JOB\n//SYSIN DD *\n{CLEAN}/*\n//SYSIN DD *\n{DATA}/*\n",
        f"//SUM JOB\n//FORT.SYSIN DD *\n{CLEAN}//LKED.SYSIN DD *\n INCLUDE SYSLIB(SSP)\n//GO.SYSIN DD *\n{DATA}",
        f"//SUM JOB\n//FORT.SYSIN DD *\n{CLEAN}//GO.FT08F001 DD *\n  7  7\n//GO.FT05F001 DD *\n{DATA}",
        f"$JOB\n{CLEAN}$ENTRY\n{DATA}$STOP\n",
        f"// JOB\n// FOR\n{CLEAN}// XEQ\n{DATA}",
    ],
)
def test_data_within_job_control_are_the_cards_unless_others_are_given(job):
    assert fortemu.run_fortran(job).listing == "Sum   3\n"
    assert fortemu.run_fortran(job, "  4  5\n").listing == "Sum   9\n"


def test_job_control_may_give_cards_to_another_unit():
    assert (
        fortemu.run_fortran(f"//A JOB\n{CLEAN.replace('(5,', '(8,')}//GO.FT08F001 DD *\n{DATA}").listing == "Sum   3\n"
    )


def test_the_1130s_extended_precision_is_not_passed_over_in_silence():
    assert "warning: source, line 2" in said(fortemu.run_fortran(f"// FOR\n*EXTENDED PRECISION\n{CLEAN}", DATA))


def test_a_number_that_runs_past_column_72_is_no_sequence_number():
    result = fortemu.run_fortran(f"      K = 1{'+ 123456':>65}\n      END\n")
    assert '"3456" is lost' in said(result)
    assert '"31415926" is lost' in said(fortemu.run_fortran(f"      X = 1.{'+ .0031415926':>68}\n      END\n"))


@pytest.mark.parametrize("label", ["MAIN", "10/24/72", "*NEW"])
def test_any_label_in_columns_73_to_80_is_ignored_even_after_a_full_card(label):
    cards = [f"      K = 1{'+ 1':>61}", "      STOP", "      END"]
    assert fortemu.run_fortran([f"{card:72}{label}" for card in cards]).notes == ()
    assert fortemu.run_fortran([cards[0], *[cards[1]] * 5, f"{cards[2]:72}{label}"]).notes == ()


def test_several_texts_are_told_apart():
    assert "source 1, line 1" in said(
        fortemu.run_fortran(["      X = Y\n      END\n", "      BLOCK DATA\n      END\n"])
    )


def test_lines_are_numbered_as_in_the_file():
    assert "line 5," in str(failure("//A JOB\n\nC\n\n      X = )\n", as_typed=True))


def test_each_file_is_named_and_needs_no_last_end(tmp_path):
    (tmp_path / "a.f").write_text("      CALL S\n")
    (tmp_path / "b.f").write_text("      SUBROUTINE S\n      X = Y\n")
    assert "b.f, line 2" in said(fortemu.run_fortran([tmp_path / "a.f", tmp_path / "b.f"]))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("\n", "no main program"),
        ("      SUBROUTINE S\n      END\n", "only subprograms"),
        ("C\n" * 50_001, "50,000 cards"),
    ],
    ids=range(3),
)
def test_a_source_that_cannot_be_a_job(source, words):
    assert words in str(failure(source, as_typed=True))
