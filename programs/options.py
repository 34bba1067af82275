"""Numbers given as flags. They are read as the machine would read a card."""

from fortemu.errors import MachineError, OptionError
from fortemu.machines import Machine, Real
from fortemu.machines.faults import handled_by


def number_option(machine: Machine, flag: str, text: str | float) -> Real:
    try:
        with handled_by(None):
            return machine.number(str(text))
    except (ValueError, MachineError):
        raise OptionError(f'--{flag}: "{text}" is not a number that {machine.name} can hold') from None
