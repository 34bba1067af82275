"""One item to its field, and back. Nothing checks that they agree: an item of another type is taken by its bits."""

from fortemu.errors import MachineError
from fortemu.formats.layout import Field
from fortemu.formats.scanner import as_ibm_integer, scan_as_ibm
from fortemu.fortran.types import BYTE, HALFWORD, INTEGER, LOGICAL, REAL, Type, Value
from fortemu.fortran.words import Words

_HEXADECIMAL = "0123456789ABCDEF"


def type_for(field: Field, given: Type) -> Type:
    """The type that the field takes this item for."""
    match field.kind, given.kind:
        case ("A" | "Z" | "G", _) | ("I", "INTEGER") | ("L", "LOGICAL") | ("F" | "E" | "D", "REAL"):
            return given
        case "L", _:
            return LOGICAL if given.size == LOGICAL.size else BYTE
        case "I", _:
            return HALFWORD if given.size == HALFWORD.size else INTEGER
    return REAL


def written(words: Words, field: Field, type_: Type, value: Value) -> str:
    kind, _, width, decimals, scale, _, _ = field
    if kind == "A":
        return words.to_text(type_, value)[:width].rjust(width)
    if kind == "Z":
        return words.to_bytes(type_, value)[: words.characters(type_)].hex().upper()[-width:].rjust(width)
    if type_.kind == "REAL":
        return words.precision(type_).write(kind, value, width, decimals, scale)
    return words.machine.write_i(value, width) if type_.kind == "INTEGER" else "FT"[value != 0].rjust(width)


def read(words: Words, field: Field, type_: Type, text: str) -> tuple[Value, list[int]]:
    """The value, and where the bad characters are, which are read as zeros."""
    if field.kind == "A":
        return words.from_text(type_, text[-words.characters(type_) :]), []
    if field.kind == "Z":
        return _hexadecimal(words, type_, text)
    if type_.kind == "LOGICAL":
        return int(next((character == "T" for character in text if character in "TF"), False)), []
    if type_.kind == "REAL":
        return _real(words, type_, text, field.decimals, field.scale)
    if words.dialect.habits.integers_read_as_reals:
        real, bad = _real(words, REAL, text, 0, 0)
        return words.converted(real, REAL, type_), bad
    (is_negative, digits, _), bad = scan_as_ibm(text, is_integer=True)
    return words.converted(as_ibm_integer(is_negative, digits), INTEGER, type_), bad


def _real(words: Words, type_: Type, text: str, decimals: int, scale: int) -> tuple[Value, list[int]]:
    (is_negative, digits, exponent), bad = scan_as_ibm(text, False, decimals, scale)
    precision = words.precision(type_)
    try:
        magnitude = precision.read(digits, exponent)
    except MachineError:
        raise MachineError(f'the number "{text.strip()}" is too large for {words.machine.name}') from None
    return precision.negate(magnitude) if is_negative else magnitude, bad


def _hexadecimal(words: Words, type_: Type, text: str) -> tuple[Value, list[int]]:
    """It is read from the right, as far as a sign."""
    bits, bad, count = 0, [], 2 * words.characters(type_)
    for place, character in enumerate(text[::-1][:count]):
        if character in "+&-":
            bits |= (character == "-") << (4 * count - 1)
            break
        if character not in _HEXADECIMAL + " ":
            bad.append(len(text) - 1 - place)
        bits |= max(0, _HEXADECIMAL.find(character)) << (4 * place)
    return words.from_hexadecimal(type_, bits), bad
