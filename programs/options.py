"""Numbers given as flags. They are read as the machine would read a card."""

from fortemu.errors import MachineError, OptionError
from fortemu.machines import Machine, Real


def number_option(machine: Machine, flag: str, value: str | float) -> Real:
    try:
        text = str(value)
    except ValueError:  # Python will not spell an int of thousands of digits
        raise OptionError(f"--{flag} has too many digits") from None
    try:
        return machine.number(text)
    except (ValueError, MachineError):
        raise OptionError(f'--{flag}: "{text}" is not a number that {machine.name} can hold') from None
