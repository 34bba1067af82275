"""The IBM System/360: hexadecimal floating point, with two generations of its FORTRAN library."""

from fortemu.machines.base import Rotator
from fortemu.machines.ibm_fields import IbmFields
from fortemu.machines.s360 import arithmetic, arrays, conversion, logarithms, roots


class System360(IbmFields):
    """OS/360 FORTRAN IV with the release 21 library."""

    name = "s360"
    epsilon = 16.0**-5

    add = staticmethod(arithmetic.add)
    multiply = staticmethod(arithmetic.multiply)
    divide = staticmethod(arithmetic.divide)
    add_arrays = staticmethod(arrays.add)
    multiply_arrays = staticmethod(arrays.multiply)
    divide_arrays = staticmethod(arrays.divide)

    sqrt = staticmethod(roots.RELEASE_21.of_scalar)
    sqrt_array = staticmethod(roots.RELEASE_21.of_array)
    log = staticmethod(logarithms.log_release_21)
    exp = staticmethod(logarithms.exp_release_21)

    to_bits = staticmethod(arithmetic.to_word)
    from_bits = staticmethod(arithmetic.from_word)
    from_decimal = staticmethod(conversion.from_decimal)
    decimal_digits = staticmethod(conversion.decimal_digits)

    def rotator(self, length: int, /) -> Rotator:
        return arrays.rotator(length, super().rotator(length))

    def log10(self, x: float, /) -> float:
        logarithm = self.log(x)
        return self.multiply(logarithm, logarithms.LOG10_E) if x else logarithm  # zero has the same fix-up as in ALOG


class System360Of1966(System360):
    """The 1966 maths library, on hardware whose HALVE did not yet normalise."""

    name = "s360-1966"

    sqrt = staticmethod(roots.OF_1966.of_scalar)
    sqrt_array = staticmethod(roots.OF_1966.of_array)
    log = staticmethod(logarithms.log_1966)
    exp = staticmethod(logarithms.exp_1966)
