"""Decimal input and output as the release 21 library does them (its messages call the routine CONVERT).

Both work in REAL*8, with the machine's own cutting arithmetic and a table of powers of ten. A REAL*4 is
the first half of what is read, so input cuts; and it is widened with zeros to be written.
"""

from fortemu.machines import faults
from fortemu.machines.s360 import long
from fortemu.machines.s360.arithmetic import chop

# The library's table of powers of ten. Those beyond 10**20, and all the negative ones, are inexact.
POWERS = {k: 10**k * long.ONE for k in range(10)} | {
    k: long.from_word(word)
    for k, word in {
        10: 0x492540BE40000000,
        20: 0x5156BC75E2D63100,
        30: 0x59C9F2C9CD04674F,
        40: 0x621D6329F1C35CA5,
        50: 0x6A446C3B15F99267,
        60: 0x729F4F2726179A23,
        70: 0x7B172EBAD6DDC73C,
        -1: 0x401999999999999A,
        -2: 0x3F28F5C28F5C28F6,
        -3: 0x3E4189374BC6A7F0,
        -4: 0x3D68DB8BAC710CB2,
        -5: 0x3CA7C5AC471B4784,
        -6: 0x3C10C6F7A0B5ED8D,
        -7: 0x3B1AD7F29ABCAF48,
        -8: 0x3A2AF31DC4611873,
        -9: 0x3944B82FA09B5A52,
        -20: 0x302F394219248446,
        -30: 0x2814484BFEEBC2A1,
        -40: 0x1F8B61313BBABCF9,
        -50: 0x173BDCF495A97046,
        -60: 0x0F19B604AAACA62B,
        -70: 0x06B0AF48EC79AD21,
    }.items()
}
COARSE_POWER = (70, 60, 50, 40, 40, 30, 20, 10, 0, -9, -20, -30, -40, -50, -60, -70)  # by characteristic / 8
FINE_POWER = (9, 8, 7, 6, 4, 3, 2, 0, -1, -2, -3, -4, -5, -7, -8, -9)  # by characteristic, from 57 to 72
OUTPUT_BIAS = long.ONE >> 54  # four last places of a fraction, to make up for the cutting


def from_decimal(digits: int, exponent: int, /) -> float:
    if digits < 10**12 and -12 <= exponent <= 0:  # here float64 provably chops to the same word
        return chop(digits / 10**-exponent)
    return long.to_short(long_from_decimal(digits, exponent))


def long_from_decimal(digits: int, exponent: int) -> int:
    """digits * 10**exponent, for digits > 0.

    With |exponent| = 10q + r, the digits are multiplied or divided once, by 10**r * 10**(10q).
    No power beyond 10**75 fits a word, so for a smaller exponent a division by 10**19 comes first.
    """
    digits, exponent = gathered(digits, exponent)
    value = long.cut(digits * long.ONE)
    if exponent > 75:
        raise faults.overflow()
    if exponent < -75:
        value, exponent = long.divide(value, 10**19 * long.ONE), exponent + 19
        if exponent <= -75:
            return 0
    tens, units = divmod(abs(exponent), 10)
    power = long.multiply(POWERS[units], POWERS[10 * tens])
    return long.divide(value, power) if exponent < 0 else long.multiply(value, power)


def gathered(digits: int, exponent: int) -> tuple[int, int]:
    """The library gathers digits in a 64-bit register, and only counts those that do not fit."""
    while digits // 10 * 10 >= 2**63:
        digits, exponent = digits // 10, exponent + 1
    return digits, exponent


def decimal_digits(magnitude: float, /) -> tuple[str, int]:
    return long_decimal_digits(long.from_short(magnitude))


def long_decimal_digits(magnitude: int) -> tuple[str, int]:
    """(digits, X) such that the magnitude is about 0.digits * 10**X.

    The 16 digits come off the fraction v in groups of 6, 5 and 5. Each time v is scaled until one digit more than
    the group stands before the point, and is cut to eight hexadecimal places; the group is floor(v/10).
    """
    value, exponent = _scaled_below_one(magnitude)
    value = long.multiply(value, POWERS[7])
    digits = ""
    for width in (6, 5, 5):
        value = value >> (long.POINT - 32) << (long.POINT - 32)
        group = (value >> long.POINT) // 10
        digits += str(group).zfill(width)
        value = long.multiply(value - 10 * group * long.ONE, POWERS[5])
    return (digits[1:], exponent - 1) if digits[0] == "0" else (digits, exponent)


def _scaled_below_one(value: int) -> tuple[int, int]:
    """(v, X) with v from 1/16 up to 1, and value = v * 10**X: one coarse power of ten, then fine ones."""
    power = COARSE_POWER[max(long.characteristic(value), 0) >> 3]
    value, exponent = long.multiply(value, POWERS[power]), -power
    while (characteristic := long.characteristic(value)) != 64:
        power = FINE_POWER[min(max(characteristic, 57), 72) - 57]
        if characteristic in (60, 69) and value.bit_length() % 4 == 0:  # a first digit of 8 or more
            power -= 1
        value, exponent = long.multiply(value, POWERS[power]), exponent - power
    if exponent <= 75:
        value = long.add(value, OUTPUT_BIAS)
        if value >= long.ONE:
            value, exponent = long.multiply(value, POWERS[-1]), exponent + 1
    return value, exponent
