"""IBM's FORTRAN IV maths library for System/360, release 21, to the bit. None of it is correctly rounded.

A routine is loaded when a program first names it. Most serve both precisions, and take a `Width` first.
Constants are IBM's, written as the machine's words. REAL*4 SQRT, ALOG and EXP belong to the machine itself.
"""

from functools import partial
from importlib import import_module

from fortemu.machines.base import Machine
from fortemu.machines.precision import LONG_NAMES, Function
from fortemu.machines.s360 import System360Of1966
from fortemu.machines.s360.library.width import LONG, SHORT

# Each is the function of that name, in lower case, in its module.
MODULES = {
    "trigonometric": ("SIN", "COS", "TAN", "COTAN"),
    "inverse_trigonometric": ("ATAN", "ATAN2", "ARSIN", "ARCOS"),
    "hyperbolic": ("SINH", "COSH", "TANH"),
    "error_function": ("ERF", "ERFC"),
    "gamma_function": ("GAMMA", "ALGAMA"),
    "complex_functions": ("CABS", "CSQRT", "CEXP", "CLOG", "CSIN", "CCOS"),
}
# The REAL*8 routines that are known in both generations, as NAME_release_21 and NAME_1966
OF_BOTH_GENERATIONS = {
    "SQRT": "long_roots",
    "EXP": "long_exponential",
    "ALOG": "long_logarithms",
    "ALOG10": "long_logarithms",
}


def function(machine: Machine, name: str, size: int) -> Function:
    """The routine for numbers of `size` bytes that does what the REAL*4 function `name` does."""
    is_old = isinstance(machine, System360Of1966)
    if name in OF_BOTH_GENERATIONS:
        routine = LONG_NAMES[name].lower() + ("_1966" if is_old else "_release_21")
        return Function(getattr(import_module(f"{__name__}.{OF_BOTH_GENERATIONS[name]}"), routine))
    [module] = (module for module, names in MODULES.items() if name in names)
    call = partial(getattr(import_module(f"{__name__}.{module}"), name.lower()), LONG if size == 8 else SHORT)
    called = LONG_NAMES[name] if size == 8 else name
    return Function(call, f"The {called} of 1966 is not known, so release 21's is used." if is_old else "")
