"""The IBM 1130 with Disk Monitor FORTRAN: software floating point and 16-bit integers."""

from fortemu.machines.base import Floats, Machine, elementwise, fitted
from fortemu.machines.exact import decimal_exponent, decimal_ratio, leading_bits, with_point
from fortemu.machines.ibm1130 import arithmetic, arrays, library


class Ibm1130(Machine):
    name = "ibm1130"
    epsilon = 2.0**-22
    integer_bits = 16
    has_accumulator = True
    counts_errors = False
    has_tape = False
    rounds_output = False
    why_only_the_chain = "Its FORTRAN had no logical IF, G format or formats read from cards"

    add = staticmethod(arithmetic.add)
    multiply = staticmethod(arithmetic.multiply)
    divide = staticmethod(arithmetic.divide)
    cut = staticmethod(arithmetic.cut)
    add_arrays = staticmethod(arrays.add)
    multiply_arrays = staticmethod(arrays.multiply)
    divide_arrays = staticmethod(arrays.divide)
    cut_array = staticmethod(arrays.cut)
    to_bits = staticmethod(arithmetic.to_word)
    from_bits = staticmethod(arithmetic.from_word)

    sqrt = staticmethod(library.sqrt)
    log = staticmethod(library.log)
    exp = staticmethod(library.exp)
    integer_power = library_power = staticmethod(library.integer_power)

    def log10(self, x: float, /) -> float:
        """The library has none; its users wrote ALOG(X)*0.4342945."""
        return self.multiply(self.log(x), self.number("0.4342945").value)

    def integer_power_array(self, x: Floats, exponent: int) -> Floats:
        return elementwise(lambda element: self.integer_power(element, exponent), x)

    def fix(self, x: float) -> int:
        return max(-self.largest_integer - 1, min(int(x), self.largest_integer))

    def from_decimal(self, digits: int, exponent: int, /) -> float:
        m, power, _ = leading_bits(*decimal_ratio(digits, exponent), 23)
        return arithmetic.join(m << 8, power + 151)

    # Output cuts its digits off after a small bias, so 2/3 prints as 0.666666E 00.

    def write_f(self, x: float, width: int, decimals: int, /) -> str:
        numerator, denominator = library.printed_magnitude(x) if x else (0, 1)
        return fitted("-" * (x < 0) + with_point(numerator * 10**decimals // denominator, decimals), width)

    def write_e(self, x: float, width: int, decimals: int, /) -> str:
        digits = exponent = 0
        if x:
            numerator, denominator = library.printed_magnitude(x)
            exponent = decimal_exponent(numerator, denominator) + 1
            up, down = decimal_ratio(1, decimals - exponent)
            digits = numerator * up // (denominator * down)
        power = f"E{'-' if exponent < 0 else ' '}{abs(exponent):02}"
        return fitted("-" * (x < 0) + with_point(digits, decimals) + power, width)
