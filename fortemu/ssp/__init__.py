"""Seven routines of IBM's Scientific Subroutine Package, exact to the bit on any machine.

Each takes Arrays, leaves them unchanged and returns a named record. Indices count from 0.
"""

from fortemu.ssp._corre import Moments, corre
from fortemu.ssp._eigen import Eigensystem, eigen
from fortemu.ssp._fmfp import Minimum, fmfp
from fortemu.ssp._minv import Inversion, minv
from fortemu.ssp._multr import Regression, multr
from fortemu.ssp._nroot import nroot
from fortemu.ssp._order import Selection, order

__all__ = [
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
]
