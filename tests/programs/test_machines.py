"""Every program on every machine that it accepts, against ieee64."""

from functools import cache

import numpy as np
import pytest
from support import machines_of, refusal

import fortemu
from fortemu.machines import machine

TAPE_EPSILON = 1e-6  # the chain hands over six digits


def chain(values):
    _, icw, _, cpcm, _ = values
    return [values.cer.correlations, *icw.weights, cpcm.partial_correlations, cpcm.multiple_correlations]


def iterim(values):
    last = values.jobs[0].iterations[-1]
    return [last.eigenvalues, last.wilks_lambda, last.distances, last.nearest]


def canvar(values):
    [study] = values.jobs
    return [study.eigenvalues, np.abs(study.adjusted), study.wilks_lambda]


def multr(values):
    [fit] = values.problems[0].selections
    return [fit.coefficients, fit.intercept, fit.multiple_correlation]


# program: its sample, the results to compare, and how many epsilons its conditioning allows
CASES = {
    "scaling": ("scaling/haireye", chain, 50),
    "iterim": ("iterim/sample", iterim, 100),
    "canvar": ("canvar/anthropometric", canvar, 500),
    "multr": ("multr/small", multr, 100),
    "g03adf": ("g03adf/example", lambda values: values[:8], 100),
}


@cache
def values_on(program, name):
    return fortemu.run(program, fortemu.sample_deck(CASES[program][0]), machine=name).values


@pytest.mark.parametrize(("program", "name"), [(p, m) for p in CASES for m in machines_of(p) if m != "ieee64"])
def test_agrees_with_ieee64_within_its_precision(program, name):
    _, results, allowance = CASES[program]
    epsilon = max(machine(name).epsilon, TAPE_EPSILON * (program == "scaling"))
    pairs = list(zip(results(values_on(program, name)), results(values_on(program, "ieee64"))))
    errors = [np.abs(np.subtract(ours, true)).max() / np.abs(true).max() for ours, true in pairs]
    assert max(errors) < allowance * epsilon
    assert max(errors) > 0  # or it did not use this machine


@pytest.mark.parametrize("name", machines_of("scaling"))
def test_fpm_and_rte_agree_as_far_as_fpm_converges(name):
    ours, true = values_on("scaling", name), values_on("scaling", "ieee64")
    assert ours.fpm.determinant == pytest.approx(true.fpm.determinant, abs=2e-5)
    assert np.concatenate(ours.rte.scales) == pytest.approx(np.concatenate(true.rte.scales), abs=0.01)


@pytest.mark.parametrize("program", ["iterim", "canvar", "multr", "g03adf"])
def test_the_others_refuse_the_1130_and_say_why(program):
    assert "no historical result" in str(refusal(program, fortemu.sample_deck(CASES[program][0]), machine="ibm1130"))


def test_iterim_gives_the_published_wilks_values():
    listing = fortemu.run("iterim", fortemu.sample_deck("iterim/sample")).listing
    values = [line.split()[-1] for line in listing.splitlines() if "WILKS" in line]
    assert values == ["0.29060736E-01", "0.24186451E-01", "0.22769373E-01", "0.19519631E-01"]


@pytest.mark.parametrize(("name", "b1"), [("s360", "14.93206"), ("s360-1966", "15.00159"), ("ieee64", "15.06187")])
def test_longley(name, b1):
    assert b1 in fortemu.run("multr", fortemu.sample_deck("multr/longley"), machine=name).listing.split()
