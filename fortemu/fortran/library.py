"""The subprograms that a deck may call without supplying them."""

from typing import NamedTuple

from fortemu.fortran.types import COMPLEX, DOUBLE, HALFWORD, INTEGER, LONG_COMPLEX, REAL, Type

TWO_OR_MORE = 0


class Signature(NamedTuple):
    takes: Type
    arity: int
    gives: Type


def _table(*rows: tuple[Type, int, Type, str]) -> dict[str, Signature]:
    return {name: Signature(takes, arity, gives) for takes, arity, gives, names in rows for name in names.split()}


# A deck's own function replaces one of these only where it is named in EXTERNAL.
IN_LINE = _table(
    (INTEGER, 1, INTEGER, "IABS"),
    (INTEGER, 2, INTEGER, "MOD ISIGN IDIM"),
    (INTEGER, 1, REAL, "FLOAT"),
    (INTEGER, 1, DOUBLE, "DFLOAT"),
    (REAL, 1, REAL, "ABS AINT"),
    (REAL, 2, REAL, "AMOD SIGN DIM"),
    (REAL, 1, INTEGER, "IFIX INT"),
    (REAL, 1, HALFWORD, "HFIX"),
    (REAL, 1, DOUBLE, "DBLE"),
    (REAL, 2, COMPLEX, "CMPLX"),
    (DOUBLE, 1, DOUBLE, "DABS"),
    (DOUBLE, 2, DOUBLE, "DMOD DSIGN"),
    (DOUBLE, 1, INTEGER, "IDINT"),
    (DOUBLE, 1, REAL, "SNGL"),
    (DOUBLE, 2, LONG_COMPLEX, "DCMPLX"),
    (COMPLEX, 1, REAL, "REAL AIMAG"),
    (COMPLEX, 1, COMPLEX, "CONJG"),
    (LONG_COMPLEX, 1, LONG_COMPLEX, "DCONJG"),
)
CALLED = _table(
    (INTEGER, TWO_OR_MORE, INTEGER, "MAX0 MIN0"),
    (INTEGER, TWO_OR_MORE, REAL, "AMAX0 AMIN0"),
    (REAL, TWO_OR_MORE, REAL, "AMAX1 AMIN1"),
    (REAL, TWO_OR_MORE, INTEGER, "MAX1 MIN1"),
    (DOUBLE, TWO_OR_MORE, DOUBLE, "DMAX1 DMIN1"),
    (REAL, 1, REAL, "SQRT EXP ALOG ALOG10 SIN COS TAN COTAN ARSIN ARCOS ATAN SINH COSH TANH ERF ERFC GAMMA ALGAMA"),
    (REAL, 2, REAL, "ATAN2"),
    (DOUBLE, 1, DOUBLE, "DSQRT DEXP DLOG DLOG10 DSIN DCOS DTAN DCOTAN DARSIN DARCOS DATAN DSINH DCOSH DTANH"),
    (DOUBLE, 1, DOUBLE, "DERF DERFC DGAMMA DLGAMA"),
    (DOUBLE, 2, DOUBLE, "DATAN2"),
    (COMPLEX, 1, REAL, "CABS"),
    (COMPLEX, 1, COMPLEX, "CSQRT CEXP CLOG CSIN CCOS"),
    (LONG_COMPLEX, 1, DOUBLE, "CDABS"),
    (LONG_COMPLEX, 1, LONG_COMPLEX, "CDSQRT CDEXP CDLOG CDSIN CDCOS"),
)
FUNCTIONS = IN_LINE | CALLED

# Subroutines, with the arguments that each must be given. A name's first letter gives its type, as in FORTRAN;
# one in lower case is work space or a subprogram, and may be of any.
SERVICES = {"EXIT": "", "OVERFL": "J", "DVCHK": "J", "SLITE": "I", "SLITET": "I J", "ERRSET": "IERNO INOAL"}
SERVICES |= {"DUMP": "", "PDUMP": ""}
SSP = {
    "EIGEN": "A r N MV",
    "MINV": "A N D l m",
    "FMFP": "funct N X F G EST EPS LIMIT IER h",
    "NROOT": "M A B XL X",
    "CORRE": "N M IO x XBAR STD RX R B d t",
    "ORDER": "M R NDEP K ISAVE RX RY",
    "MULTR": "N K XBAR STD D RX RY ISAVE B SB T ANS",
}
SUBROUTINES = {name: arguments.split() for name, arguments in (SERVICES | SSP).items()}

# Functions of other FORTRANs, and what to write for them.
FOREIGN = {
    "LOG": "ALOG",
    "LOG10": "ALOG10",
    "LN": "ALOG",
    "MAX": "MAX0 or AMAX1",
    "MIN": "MIN0 or AMIN1",
    "ASIN": "ARSIN",
    "ACOS": "ARCOS",
    "DASIN": "DARSIN",
    "DACOS": "DARCOS",
    "NINT": "IFIX(X + SIGN(0.5,X))",
    "ANINT": "AINT(X + SIGN(0.5,X))",
    "DINT": "X - DMOD(X,1.D0)",
    **{f"{name}F": name for name in ("SQRT", "SIN", "COS", "EXP", "ABS", "ATAN", "TANH", "FLOAT")},
    "LOGF": "ALOG",
}
