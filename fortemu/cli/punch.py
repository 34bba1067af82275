"""`fortemu punch`."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import click

from fortemu.cli.common import streams
from fortemu.cli.common.options import example
from fortemu.cli.common.table_options import columns_option, count_option, reads_a_table, table_option
from fortemu.tools.punch import contingency, grouped, linear
from fortemu.tools.punch.keypunch import Punched
from fortemu.tools.tables.contingency import tabulated
from fortemu.tools.tables.sheet import Sheet

group_option = click.option("--group", metavar="COLUMN", required=True, help="The column that names each row's group.")
title_option = click.option("--title", default="DATA FROM A CSV FILE", help="The title card.")
format_option = click.option("--format", "card_format", metavar="FORMAT", help="The FORMAT of the data cards.")


def flag(*names: str, about: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    return click.option(*names, is_flag=True, help=about)


def _decimals(text: str | None, option: str) -> list[Decimal]:
    words = [word.strip() for word in text.split(",")] if text else []
    if not all(re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d\d?)?", word, re.ASCII) for word in words):
        raise click.BadParameter("give positive numbers, such as 2.5", param_hint=option)
    return list(map(Decimal, words))


def _deliver(sheet: Sheet, deck: Punched) -> None:
    streams.emit(deck.text)
    sheet.remarks.extend(deck.legend)


@click.group(epilog=example("fortemu punch canvar data/iris.csv --group Species | canvar"))
def punch() -> None:
    """Make a deck from a CSV file or another table, on standard output. Which number stands for what goes to stderr."""


@punch.command("scaling", epilog=example("fortemu punch scaling data/haireyecolor.csv --count Freq | cer"))
@table_option
@count_option
@columns_option
@format_option
@reads_a_table
def punch_scaling(sheet: Sheet, count: str | None, columns: str | None, card_format: str | None) -> None:
    """A contingency table for cer."""
    _deliver(sheet, contingency.punch(tabulated(sheet, columns, count), card_format))


@punch.command("iterim", epilog=example("fortemu punch iterim data/iris.csv --group Species --f-test | iterim"))
@group_option
@columns_option
@click.option("--name", metavar="COLUMN", help="The column that names the items.  [default: their row numbers]")
@title_option
@click.option("--iterations", type=click.IntRange(min=1), default=25, show_default=True, help="The most to make.")
@click.option("--scale-constants", metavar="A,B", help="Divide each variable by the root of its constant.")
@flag("--normalise", "--normalize", about="Scale the discriminant vectors to unit length.")
@flag("--full-print", about="Also print B, W, T and the items' scores.")
@flag("--f-test", about="Print Rao's F.")
@flag("--correlations", about="Print the variables' correlations with components and functions.")
@flag("--punch-items", about="Punch the items' last scores.")
@flag("--punch-subsets", about="Punch the last vectors and the subsets' scores.")
@flag("--orthonormalise", "--orthonormalize", about="Work on principal components. The next three imply it.")
@click.option("--components", type=click.IntRange(1, 99), help="The most components to keep.")
@flag("--covariances", about="Take the components from covariances, not correlations.")
@click.option("--variance", metavar="PERCENT", help="The most cumulative variance to keep.")
@reads_a_table
def punch_iterim(sheet: Sheet, group: str, columns: str | None, name: str | None, title: str, **options: Any) -> None:
    """A classification for iterim."""
    options["scale_constants"] = _decimals(options["scale_constants"], "--scale-constants")
    percentages = _decimals(options["variance"], "--variance")
    if len(percentages) > 1 or 0 in percentages:
        raise click.BadParameter("give one percentage, such as 97.5", param_hint="--variance")
    options["variance"] = percentages[0] if percentages else None
    _deliver(sheet, grouped.for_iterim(sheet, group, columns, name, title, grouped.IterimOptions(**options)))


@punch.command("canvar", epilog=example("fortemu punch canvar data/iris.csv --group Species --log | canvar"))
@group_option
@columns_option
@title_option
@flag("--log", about="Take base-10 logarithms.")
@flag("--full-print", about="Print each group's means, deviations and matrices.")
@reads_a_table
def punch_canvar(sheet: Sheet, group: str, columns: str | None, title: str, log: bool, full_print: bool) -> None:
    """Raw data for canvar."""
    _deliver(sheet, grouped.for_canvar(sheet, group, columns, title, log, full_print))


@punch.command("multr", epilog=example("fortemu punch multr data/longley.csv --y y | multr --machine ieee64"))
@click.option("--y", metavar="COLUMN", required=True, help="The dependent variable.")
@columns_option
@click.option("--title", default="CSV", help="The problem's name, in six characters.")
@flag("--residuals", about="Print the table of residuals.")
@format_option
@reads_a_table
def punch_multr(
    sheet: Sheet, y: str, columns: str | None, title: str, residuals: bool, card_format: str | None
) -> None:
    """One regression for multr."""
    _deliver(sheet, linear.for_multr(sheet, y, columns, title, residuals, card_format))


@punch.command(
    "g03adf", epilog=example("fortemu punch g03adf data/lifecyclesavings.csv --x pop15,pop75 --y sr,dpi | g03adf")
)
@click.option("--x", metavar="A,B", required=True, help="The first set of variables.")
@click.option("--y", metavar="C,D", required=True, help="The second set.")
@click.option("--weight", metavar="COLUMN", help="The column of weights.")
@title_option
@reads_a_table
def punch_g03adf(sheet: Sheet, x: str, y: str, weight: str | None, title: str) -> None:
    """Two sets of variables for g03adf."""
    _deliver(sheet, linear.for_g03adf(sheet, x, y, weight, title))
