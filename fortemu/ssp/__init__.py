"""Seven routines of IBM's Scientific Subroutine Package, on any machine.

On s360 and ieee32 they are tested, to the bit, against IBM's own.
Each takes Arrays, leaves them unchanged and returns a named record. Indices count from 0.
"""

from fortemu.ssp._corre import Moments, corre
from fortemu.ssp._eigen import Eigensystem, eigen
from fortemu.ssp._fmfp import CONVERGED, LIMIT_REACHED, NO_MINIMUM, STUCK, Minimum, fmfp
from fortemu.ssp._minv import Inversion, minv
from fortemu.ssp._multr import Regression, multr
from fortemu.ssp._nroot import nroot
from fortemu.ssp._order import Selection, order
from fortemu.ssp._storage import pack, unpack

__all__ = [
    "CONVERGED",
    "LIMIT_REACHED",
    "NO_MINIMUM",
    "STUCK",
    "Eigensystem",
    "Inversion",
    "Minimum",
    "Moments",
    "Regression",
    "Selection",
    "corre",
    "eigen",
    "fmfp",
    "minv",
    "multr",
    "nroot",
    "order",
    "pack",
    "unpack",
]
