"""The machines, and numbers that compute as they did.

>>> s360 = machine("s360")
>>> s360.number("0.1") * 10 - 1
Real(-3.5762786865234375e-07, s360)
"""

from functools import cache
from importlib import import_module

from fortemu.errors import OptionError, wrong_type
from fortemu.machines.array import Array
from fortemu.machines.base import Floats, Machine
from fortemu.machines.functions import alog, alog10, exp, product, sqrt, store, total
from fortemu.machines.real import Real

__all__ = [
    "NAMES",
    "Array",
    "Floats",
    "Machine",
    "Real",
    "alog",
    "alog10",
    "exp",
    "machine",
    "product",
    "sqrt",
    "store",
    "total",
]

# A job imports only the machine that it runs on.
_CLASSES = {
    "s360": ("s360", "System360"),
    "s360-1966": ("s360", "System360Of1966"),
    "ibm1130": ("ibm1130", "Ibm1130"),
    "cdc3600": ("cdc3600", "Cdc3600"),
    "ieee32": ("ieee", "Ieee32"),
    "ieee64": ("ieee", "Ieee64"),
}
NAMES = tuple(_CLASSES)


def machine(name: str, /) -> Machine:
    """The machine called `name`, one of NAMES."""
    if not isinstance(name, str):
        raise wrong_type("machine", "a name", name)
    if name not in _CLASSES:
        raise OptionError(f'there is no machine "{name}"; choose from {", ".join(NAMES)}')
    return _the_machine(name)


@cache
def _the_machine(name: str) -> Machine:
    module, class_name = _CLASSES[name]
    found: Machine = getattr(import_module(f"{__name__}.{module}"), class_name)()
    return found
