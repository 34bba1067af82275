"""`fortemu calc`."""

import click

from fortemu.cli.common import streams
from fortemu.cli.common.options import example, machine_names
from fortemu.machines import NAMES, machine


@click.command(epilog=example("fortemu calc '0.1 * 10 - 1' --steps"), context_settings={"ignore_unknown_options": True})
@click.argument("expression")
@click.option("--steps", is_flag=True, help="Show each operation, with what it loses.")
@click.option("--machines", default=",".join(NAMES), metavar="A,B", help="Only these machines.")
def calc(expression: str, steps: bool, machines: str) -> None:
    """Work out a FORTRAN expression on every machine.

    It may hold numbers, + - * / ** and SQRT, ALOG, ALOG10, EXP, ABS, FLOAT, IFIX and INT.
    As in FORTRAN, 1/3 is an integer division.
    """
    from fortemu.tools.calc.expression import parse
    from fortemu.tools.calc.report import report

    streams.emit(report(parse(expression), [machine(name) for name in machine_names(machines)], steps))
