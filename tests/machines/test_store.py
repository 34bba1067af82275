"""On the IBM 1130 a named result must be stored, and the references do not catch every missing `store`."""

import sys
from functools import wraps

import numpy as np
import pytest
from support import GOLDEN

import fortemu
from fortemu.machines import Array, Real, functions, machine, store
from fortemu.ssp.formula import replayed

METHODS = "add radd sub rsub mul rmul truediv rtruediv matmul pow neg abs lt le gt ge getitem setitem iter float"


@pytest.fixture
def used_twice(monkeypatch):
    """The places where a value still in the accumulator is used for a second time."""
    seen, faults, depth = {}, [], []

    def watched(function):
        @wraps(function)
        def wrapper(*arguments, **keywords):
            if depth:
                return function(*arguments, **keywords)
            depth.append(function)
            try:
                result = function(*arguments, **keywords)
            finally:
                depth.pop()
            for argument in arguments if result is not NotImplemented else ():
                if isinstance(argument, Real | Array) and argument.computed:
                    _, uses = seen.setdefault(id(argument), (argument, np.zeros(getattr(argument, "shape", ()))))
                    uses[arguments[1] if function.__name__ == "__getitem__" else ...] += 1
                    if (uses > 1).any():
                        faults.append(f"{sys._getframe(1).f_code.co_filename}:{sys._getframe(1).f_lineno}")
            return result

        return wrapper

    fortemu.run("scaling", fortemu.sample_deck("scaling/caith"))  # so that the modules are loaded
    for kind in (Real, Array):
        for name in (f"__{method}__" for method in METHODS.split()):
            if name in vars(kind):
                monkeypatch.setattr(kind, name, watched(getattr(kind, name)))
    for module in [module for name, module in sys.modules.items() if name.startswith(("fortemu.prog", "fortemu.ssp"))]:
        for name, value in list(vars(module).items()):
            if getattr(value, "__module__", None) == functions.__name__ and callable(value):
                monkeypatch.setattr(module, name, watched(value))
    replayed.cache_clear()
    return faults


@pytest.mark.parametrize("method", ["regression", "average", "weighted", "canonical-multiple"])
def test_the_chain_uses_no_computed_value_twice(used_twice, method):
    deck, fmfp = GOLDEN / "reference/scaling-1130/haireye.crd", "early" if method == "average" else "listed"
    fortemu.run("scaling", deck, machine="ibm1130", method=method, fmfp=fmfp)
    assert set(used_twice) == set()


def test_the_watch_catches_a_missing_store(used_twice):
    third = machine("ibm1130").number(1) / 3
    stored = store(third)
    assert stored * stored != third * third
    assert used_twice
