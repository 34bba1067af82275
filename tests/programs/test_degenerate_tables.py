"""The chain goes on through a degenerate table as the original did, and says what in the table is to blame."""

import re
from collections import Counter

import numpy as np
import pytest
from made_decks import table_deck
from support import CHAIN, GOLDEN, machines_of, outcome, refusal, said, warnings_of

import fortemu
from fortemu.fix_ups import FixUps
from fortemu.machines import machine
from fortemu.machines.faults import UNDERFLOW, handled_by
from fortemu.programs.scaling import canonical, fpm, tape10
from fortemu.programs.scaling.cer import conditional_inverse
from fortemu.programs.scaling.cpcm import approximate_inverse
from fortemu.programs.scaling.elimination import gauss_jordan, triangular_inverse
from fortemu.runner import Settings, perform
from fortemu.units.tape import ExactTape, tape_from_text

FIXUP = GOLDEN / "reference/fixup"
CAITH = np.array([[326, 38, 241, 110], [688, 116, 584, 188], [343, 84, 909, 412], [98, 48, 403, 681]])
S360 = machine("s360")


def tape_before(program, deck, **options):
    tape = None
    for earlier in CHAIN[: CHAIN.index(program)]:
        tape = fortemu.run(earlier, None if tape else deck, tape=tape, **options).tape
    return tape


@pytest.mark.parametrize(
    ("stem", "cause", "spoilt"),
    [
        ("cer-empty-level", "level 2 of set 1 has no observations", "a row of set 1's T"),
        ("icw-independent", "set 3 is independent of every other set", "the weights of set 3"),
        ("fpm-perfect", "sets 1 and 2 are perfectly associated", "the search from there on"),
    ],
)
def test_the_errors_are_those_that_ibms_library_counted_and_each_names_the_cause(monkeypatch, stem, cause, spoilt):
    program, deck = stem[:3], FIXUP / f"{stem}.crd"
    tape, numbers, handle = tape_before(program, deck), Counter(), FixUps.__call__
    monkeypatch.setattr(FixUps, "__call__", lambda self, error: numbers.update([error.number]) or handle(self, error))
    result = fortemu.run(program, None if tape else deck, tape=tape)
    summary = re.findall(r"(?m)^0 +(2\d\d) +(\d+)$", deck.with_suffix(".raw").read_text())
    assert numbers == {int(number): int(count) for number, count in summary}
    finding, *fix_ups = warnings_of(result)
    assert cause in finding
    assert len(fix_ups) == len(numbers.keys() - {UNDERFLOW})
    assert all(f"Likely cause: {cause}. It spoils {spoilt}" in warning for warning in fix_ups)


@pytest.mark.parametrize("place", range(5))
def test_the_other_levels_are_scaled_as_if_an_empty_one_were_not_there(place):
    result = fortemu.run("scaling", table_deck(np.insert(CAITH, place, 0, axis=0)))
    expected = fortemu.run("scaling", table_deck(CAITH)).values.rte.scales[0]
    assert np.abs(np.delete(result.values.rte.scales[0], place)) == pytest.approx(np.abs(expected), abs=2e-3)
    assert all(f"level {place + 1} of set 1 has no observations" in warning for warning in warnings_of(result))
    assert {warning[:3] for warning in warnings_of(result)} == {program[:3] for program in CHAIN}


def test_two_empty_last_levels_put_nonsense_in_r_and_the_tape_is_still_read():
    tape = fortemu.run("cer", table_deck(np.pad(CAITH * 11, (0, 1)))).tape
    assert "rounding gives an empty level a correlation of" in said(fortemu.run("rte", tape=tape))


def test_a_level_too_rare_for_the_machines_digits_is_not_called_perfect_association():
    result = fortemu.run("cer", table_deck([[30_000_001, 1], [1, 1]], width=9), format="(4I2,2I9)")
    assert "a level is too rare" in said(result)
    assert "perfectly" not in said(result)


@pytest.mark.parametrize(
    ("counts", "name", "cause"),
    [
        (np.outer([97, 2, 3], [89, 7, 1, 2]), "s360", "independent of every other set"),
        ([[9973, 0], [0, 3]], "ieee32", "perfectly associated"),
    ],
)
def test_the_checks_allow_for_the_rounding_that_a_rare_level_magnifies(counts, name, cause):
    result = fortemu.run("cer", table_deck(counts), machine=name)
    largest = np.linalg.eigvalsh(result.values.correlations)[-1] - 1
    assert min(2 * largest, 1 - largest) > 2e-5  # so a fixed tolerance would miss it
    assert cause in said(result)


def test_a_set_with_one_level_in_use():
    assert "leaves nothing to scale" in said(fortemu.run("cer", table_deck([[3, 4], [0, 0]])))


@pytest.mark.parametrize("name", machines_of("cer"))
def test_every_machine_names_the_cause_whether_or_not_it_finishes(name):
    for stem, cause in [("icw-independent", "set 3 is independent"), ("fpm-perfect", "sets 1 and 2 are perfectly")]:
        assert cause in said(outcome("scaling", FIXUP / f"{stem}.crd", machine=name))


def test_three_sets_can_be_perfectly_associated_though_no_two_are():
    counts = np.zeros((2, 2, 3), dtype=int)
    counts[0, 0, 0], counts[0, 1, 1], counts[1, 0, 1], counts[1, 1, 2] = 10, 20, 30, 15
    assert "sets 1, 2 and 3 together are perfectly associated" in said(fortemu.run("cer", table_deck(counts)))


def test_weights_of_zero_end_fpm_on_system_360_but_not_rte_nor_the_1130():
    deck = FIXUP / "icw-independent.crd"
    tape, cause = tape_before("fpm", deck), "every weight of set 3 on the tape is zero"
    assert re.search(f"tenth.*{cause}", str(refusal("fpm", tape=tape)))
    assert cause not in said(fortemu.run("fpm", tape=tape, start=0.5))
    result = fortemu.run("rte", tape=tape)
    assert f"Likely cause: {cause}. It spoils the scale of set 3" in said(result)
    assert not result.values.scales[2].any()
    assert cause in said(fortemu.run("scaling", deck, machine="ibm1130"))


def test_exact_values_tell_one_stray_case_from_perfect_association():
    deck, tape = table_deck([[999_999, 1], [0, 999_999]], width=7), ExactTape([], machine("ieee64"))
    assert "perfectly associated" in said(fortemu.run("cer", deck, machine="ieee64", format="(4I2,2I7)"))
    assert perform("cer", deck, tape, Settings(tape.machine, {"format": "(4I2,2I7)"})).notes == ()


def test_a_table_that_is_nearly_independent_is_doubted_only_where_rounding_hides_the_rest():
    deck = GOLDEN / "reference/scaling/nearly-independent.crd"
    assert "or too nearly so" in said(fortemu.run("cer", deck))
    assert fortemu.run("cer", deck, machine="ieee64").notes == ()


@pytest.mark.parametrize("stem", ["caith", "ex61", "ex62", "haireye", "zero-pivot"])
def test_a_sound_table_draws_no_warning(stem):
    assert warnings_of(fortemu.run("scaling", GOLDEN / f"reference/scaling/{stem}.crd")) == []


def test_a_corrected_elimination_gives_a_generalised_inverse():
    matrix = np.array([[1, 2, 1], [2, 4, 2], [1, 2, 5]])[[2, 0, 1]]
    solved = gauss_jordan(machine("ieee64").array(matrix.tolist()), corrected=True)
    assert (solved.is_singular, solved.determinant) == (True, 0)
    assert matrix @ solved.inverse.values @ matrix == pytest.approx(matrix)
    assert solved.inverse.values @ matrix @ solved.inverse.values == pytest.approx(solved.inverse.values)


def test_an_elimination_that_repeats_a_pivot_with_steps_to_spare_never_puts_the_columns_back():
    """Worked by hand. The pivots are 4, after an exchange of rows; then 2; and then 0.5, in the same place."""
    solved = gauss_jordan(S360.array([[0, 4, 0, 0], [2, 0, 0, 0], [0] * 4, [0] * 4]))
    assert solved.determinant == -4
    assert solved.inverse.values.tolist() == np.diag([2, 0.25, 0, 0]).tolist()


def test_a_matrix_of_zeros_uses_the_last_calls_pivot_if_that_lies_inside_it():
    errors = []
    with handled_by(errors.append):
        assert gauss_jordan(S360.zeros(1, 1)).inverse[0, 0] == 1  # 1/0 is 1
        assert len(errors) == 1
        with pytest.raises(fortemu.MachineError, match="never set"):
            gauss_jordan(S360.zeros(1, 1), last_place=(1, 1))


def test_a_pivot_outside_the_matrix_takes_what_a_larger_one_left():
    """Worked by hand: the pivot is the 4, and the matrix becomes 0 - 8/4 * 3."""
    solved = gauss_jordan(S360.zeros(1, 1), last_place=(1, 1), storage=S360.array([[9, 3], [8, 4]]))
    assert (solved.determinant, solved.inverse[0, 0]) == (4, -6)
    assert solved.storage.values.tolist() == [[-6, 0], [2, 1]]


def test_cpcm_finishes_where_such_a_pivot_lies_in_what_the_pair_before_left():
    counts = [[[28, 0], [0, 31], [0, 31], [0, 25]], [[28, 0], [0, 39], [0, 43], [0, 31]]]
    tape = fortemu.run("cer", table_deck(counts)).tape
    assert "R of set 3, given all sets but 1, is singular" in said(fortemu.run("cpcm", tape=tape))


def test_the_pivot_left_by_the_other_sets_reaches_the_next_elimination():
    counts = np.zeros((2, 2, 3), dtype=int)
    problem = tape10.read(tape_from_text(fortemu.run("cer", table_deck(counts + 1)).tape, S360))
    problem.r[1, 2] = problem.r[2, 1] = 1  # so set 3 determines set 2 exactly
    with pytest.raises(fortemu.MachineError, match="never set"):
        canonical.partial(problem, 0, 1)


@pytest.mark.parametrize(
    ("work", "count"),
    [
        (lambda: approximate_inverse(S360.identity(3), S360.array([1, 1, 1])), 9),
        (lambda: conditional_inverse(S360.array([1, 1, 1, 0])), 3),
        (lambda: triangular_inverse(S360.zeros(2, 2)), 4),
        (lambda: gauss_jordan(S360.array([["1E-70"]]), S360.array(["1E70"])), 1),
    ],
    ids=["MANUP", "TPRM1", "TRILW", "MATIL"],
)
def test_there_is_an_error_for_each_bad_operation_of_the_fortran_and_no_more(work, count):
    """The tenth ends a job, so the count decides whether it finishes."""
    errors = []
    with handled_by(errors.append):
        work()
    assert len(errors) == count


@pytest.mark.parametrize(("name", "quotient"), [("s360", -1), ("ieee32", 1), ("ibm1130", 1)])
def test_fortran_gs_late_minus_shows_when_a_multiple_correlation_is_1(name, quotient):
    chosen = machine(name)
    with handled_by(lambda error: None):
        inverse = approximate_inverse(chosen.identity(2), chosen.array([1, 0]))
    assert inverse.diagonal().values.tolist() == [quotient, 1]


def test_fpm_warns_when_it_has_stopped_on_a_saddle_point():
    counts = [[[0, 2, 2], [1, 0, 1], [0, 2, 0]], [[0, 1, 2], [1, 1, 2], [1, 0, 0]]]
    result = fortemu.run("scaling", table_deck(counts), machine="ieee64", method="canonical-multiple")
    assert "the listing claims convergence, but det P falls to" in said(result)


def test_fpm_does_not_look_for_a_better_minimum_near_spoilt_weights(monkeypatch):
    tape = tape_before("fpm", FIXUP / "icw-independent.crd", machine="ibm1130")
    monkeypatch.setattr(fpm, "shortfall", lambda *_: (1.0, -1.0))
    result = fortemu.run("fpm", tape=tape, machine="ibm1130")
    assert result.values.ier == 0
    assert "claims convergence" not in said(result)


def test_a_card_of_left_justified_counts_is_not_taken_for_a_plain_one():
    result = fortemu.run("cer", " 2 2 1 1 1 2\n 1 1 1 1  3   25\n 2 1 1 1  10   5\n")
    assert result.values.counts[0, 0] == 30
    assert "a blank is a zero" in said(result)
