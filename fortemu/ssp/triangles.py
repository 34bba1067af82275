"""Symmetric matrices. The FORTRAN works out one triangle, so an error in the other must not count twice."""

import numpy as np

from fortemu.errors import MachineError
from fortemu.machines import Array
from fortemu.machines.faults import handled_by


def symmetric_product(left: Array, right: Array) -> Array:
    """The upper triangle of `left @ right`, mirrored."""
    try:
        with handled_by(_give_up):  # the whole product is faster, if nothing goes wrong in it
            return (left @ right).mirrored()
    except MachineError:
        product = left.machine.zeros(len(left), len(left))
        for i, row in enumerate(left.rows()):
            product[i, i:] = row @ right[:, i:]
        return product.mirrored()


def _give_up(error: MachineError) -> None:
    raise error


def symmetric_quotient(matrix: Array, scales: Array) -> Array:
    """Each element over the product of its row's scale and its column's."""
    rows, columns = np.triu_indices(len(matrix))
    quotient = matrix.copy()
    quotient[rows, columns] = matrix[rows, columns] / (scales[rows] * scales[columns])
    return quotient.mirrored()
