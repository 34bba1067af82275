"""Canonical correlations between sets: plain, partial and multiple."""

from typing import NamedTuple

from fortemu.machines import Array, Real, sqrt, store
from fortemu.programs.scaling.elimination import Solved, mativ, triangular_inverse
from fortemu.programs.scaling.tape10 import Problem
from fortemu.ssp import eigen
from fortemu.trace import Trace


class LargestRoot(NamedTuple):
    matrix: Array
    root: Real
    vector: Array

    @property
    def correlation(self) -> Real:
        return store(sqrt(abs(self.root)))


def largest_root(matrix: Array, trace: Trace | None) -> LargestRoot:
    values, vectors = eigen(matrix, trace=trace)
    return LargestRoot(matrix, values[0], vectors[:, 0])


class Partial(NamedTuple):
    """Two sets, with the others partialled out."""

    others: Solved | None
    r11: Array
    r12: Array
    r22: Array
    r22_solved: Solved
    whitening: Array  # of r11
    largest: LargestRoot | None  # None if the others leave nothing of the first set


def partial(
    problem: Problem, i: int, j: int, trace: Trace | None = None, corrected: bool = False, storage: Array | None = None
) -> Partial:
    """`storage` is what the pair before left in RST22."""
    rest = problem.others(i, j)
    r11, r12, r22 = problem.block(i, i), problem.block(i, j), problem.block(j, j)
    others = None
    if rest:  # RSTAR
        others = mativ(problem.joined(rest, rest), corrected=corrected)
        r13, r23 = problem.joined([i], rest), problem.joined([j], rest)
        regression = r13 @ others.inverse
        r11, r12 = store(r11 - regression @ r13.T), store(r12 - regression @ r23.T)
        r22 = store(r22 - r23 @ others.inverse @ r23.T)
    r22_solved = mativ(r22, corrected=corrected, last_place=others.last_place if others else (0, 0), storage=storage)
    whitening = triangular_inverse(r11)
    whitened = whitening @ r12  # MULT2
    largest = largest_root(whitened @ r22_solved.inverse @ whitened.T, trace) if len(whitening) else None
    return Partial(others, r11, r12, r22, r22_solved, whitening, largest)


class Multiple(NamedTuple):
    """One set against all the others together."""

    r11: Array
    r12: Array
    r22: Array
    r22_solved: Solved
    largest: LargestRoot


def multiple(problem: Problem, i: int, trace: Trace | None = None, corrected: bool = False) -> Multiple:
    rest = problem.others(i)  # PACKA
    r11, r12, r22 = problem.block(i, i), problem.joined([i], rest), problem.joined(rest, rest)
    r22_solved = mativ(r22, corrected=corrected)
    return Multiple(r11, r12, r22, r22_solved, largest_root(r11 @ r12 @ r22_solved.inverse @ r12.T, trace))  # MULT1
