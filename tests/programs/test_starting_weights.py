"""The dissertation's five ways to start, and fpm's options."""

import re

import numpy as np
import pytest
from support import refusal, warnings_of

import fortemu
from fortemu.tools.verify.figures import published_table

COLUMNS = {"average": "6.6 4.2(2)", "regression": "6.6 4.2(4)", "canonical-multiple": "6.6 4.2(5)"}
ERRATA = {(row["table"], row["example"], row["label"]) for row in published_table("scaling/errata.tsv")}


def tape_of(example, **options):
    return fortemu.run("cer", fortemu.sample_deck(f"scaling/ex{example.replace('.', '')}"), **options).tape


@pytest.mark.parametrize("method", COLUMNS)
def test_the_columns_of_section_6_6(method):
    rows = [row for row in published_table("scaling/figures.tsv") if row["table"] == COLUMNS[method]]
    rows = [row for row in rows if (row["table"], row["example"], row["label"]) not in ERRATA]
    assert len(rows) > 30
    errors = []
    for example in {row["example"] for row in rows}:
        weights = fortemu.run("icw", tape=tape_of(example), method=method).values.weights
        for row in (row for row in rows if row["example"] == example):
            i, k = map(int, re.search(r"(\d) \((\d)\)", row["label"]).groups())
            unit = 10.0 ** -len(row["printed"].partition(".")[2])
            errors.append(abs(weights[i - 1][k - 1] - float(row["printed"])) / unit)
    assert np.median(errors) < 1
    assert max(errors) < 10  # the figures were retyped


def test_the_weighted_average_against_numpy():
    cer = fortemu.run("cer", fortemu.sample_deck("scaling/ex65"), machine="ieee64")
    blocks = cer.values.correlations.reshape(3, 3, 3, 3).swapaxes(1, 2)
    weights = fortemu.run("icw", tape=cer.tape, method="weighted", machine="ieee64").values.weights
    for i in range(3):
        pairs = sorted((s[0] ** 2, *u[:, 0]) for u, s, _ in (np.linalg.svd(blocks[i, j]) for j in {0, 1, 2} - {i}))
        weak, strong = (root * np.array(vector) for root, *vector in pairs)
        expected = strong + np.sign(weak @ strong) * weak
        assert abs(weights[i] @ expected) == pytest.approx(np.linalg.norm(expected), rel=1e-5)


def test_the_authors_short_chain_comes_near_the_minimum():
    started = fortemu.run("icw", tape=tape_of("6.5"), method="canonical-multiple").tape
    assert fortemu.run("cpcm", tape=started).values.determinant == pytest.approx(0.368842, abs=5e-4)


@pytest.mark.parametrize(("start", "iterations"), [(0.5, 63), (1, 74), ("2", 138)])
def test_a_constant_start_takes_as_long_as_on_ibms_compiler(start, iterations):
    assert fortemu.run("fpm", tape=tape_of("6.4"), start=start).values.iterations == iterations


def test_verify_holds_the_early_fmfp_to_the_published_iterations():
    """The runs are slow, so they are made only once: by `fortemu verify`, in the README's test."""
    rows = [row for row in published_table("scaling/figures.tsv") if row["label"].endswith(": iterations")]
    assert [row["printed"] for row in rows] == ["90", "109", "133"]
    assert not ERRATA & {(row["table"], row["example"], row["label"]) for row in rows}


def test_example_6_5_takes_its_published_iterations_from_the_command_line(command):
    done = command("fortemu run scaling scaling/ex65 --machine ibm1130 --method canonical-multiple --fmfp early")
    assert re.search(r"ITERATIONS REQUIRED = +14\n", done.stdout)


def test_the_listed_fmfp_is_the_default_and_corrected_leaves_the_early_one_alone():
    def listing(**options):
        return fortemu.run("fpm", tape=tape_of("6.1"), **options).listing

    assert listing() == listing(fmfp="listed") != listing(fmfp="early") == listing(fmfp="early", corrected=True)


def test_numpy_integers_and_whole_floats_leave_a_disk_that_can_be_read():
    tape = tape_of("6.2", machine="ibm1130")
    tapes = {fortemu.run("fpm", tape=tape, machine="ibm1130", limit=n).tape for n in (20, np.int64(20), 20.0)}
    assert [each.splitlines()[1].split()[:2] for each in tapes] == [["6", "20"]]


def test_eps_and_limit():
    result = fortemu.run("fpm", tape=tape_of("6.4"), eps="1E-5", limit=20)
    assert "LIMIT =  20" in result.listing
    assert "EPS =        0.100000E-04" in result.listing
    assert (result.values.iterations, len(warnings_of(result))) == (20, 1)


@pytest.mark.parametrize(
    ("name", "value"),
    [("start", 0), ("start", "x"), ("eps", -1), ("limit", 0), ("limit", "20"), ("method", "average"), ("fmfp", "late")],
)
def test_bad_options(name, value):
    assert isinstance(refusal("fpm", tape=tape_of("6.1"), **{name: value}), fortemu.OptionError)
