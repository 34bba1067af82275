"""The events that stop a job on every machine, with the numbers that IBM's library gave them."""

from fortemu.errors import MachineError


def overflow() -> MachineError:
    error = MachineError("overflow", "IHC207I")
    error.likely_cause = "the data are too large for this machine; rescale them"
    return error


def division_by_zero() -> MachineError:
    return MachineError("division by zero", "IHC209I")


def negative_root(x: float) -> MachineError:
    return MachineError(f"SQRT of the negative number {x:.7g}", "IHC251I")


def large_exponential(x: float) -> MachineError:
    return MachineError(f"EXP of {x:.7g} is too large", "IHC252I")


def bad_logarithm(x: float) -> MachineError:
    return MachineError(f"ALOG of {x:.7g}, which is not positive", "IHC253I")
