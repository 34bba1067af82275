"""`fortemu scale`."""

from pathlib import Path

import click

from fortemu.cli import streams
from fortemu.cli.inputs import read_input
from fortemu.cli.options import OUTPUT_FILE, example
from fortemu.errors import FortemuError
from fortemu.notes import is_warning
from fortemu.tools import scale as scaling
from fortemu.tools.json_export import json_text
from fortemu.tools.punch import contingency
from fortemu.tools.punch.cells import MARKS
from fortemu.tools.punch.sheet import read_sheet

file_argument = click.argument("file")
columns_option = click.option("--columns", metavar="A,B", help="The variables.  [default: all the other columns]")
count_option = click.option("--count", metavar="COLUMN", help="The column of counts, if a row is not one observation.")
group_option = click.option("--group", metavar="COLUMN", required=True, help="The column that names each row's group.")
title_option = click.option("--title", default="DATA FROM A CSV FILE", help="The title card.")
decimal_option = click.option("--decimal", type=click.Choice(list(MARKS)), help="The decimal mark, if it is in doubt.")
format_option = click.option("--format", "card_format", metavar="FORMAT", help="For values too wide for the usual one.")


@click.command(epilog=example("fortemu scale data/haireyecolor.csv --count Freq"))
@file_argument
@count_option
@columns_option
@click.option("--listing", type=OUTPUT_FILE, help="Keep the five programs' pages.")
@click.option("--json", "json_file", type=OUTPUT_FILE, help="Write the five programs' results at full precision.")
@decimal_option
def scale(
    file: str, count: str | None, columns: str | None, listing: Path | None, json_file: Path | None, decimal: str | None
) -> None:
    """Give each level of the categorical variables in a CSV file a scale value.

    Each scale has mean 0 and variance 1, and together they make the determinant of the correlations least.
    The sign of each scale is arbitrary.
    """
    sheet = read_sheet(read_input(file))
    table = contingency.tabulated(sheet, columns, count, decimal)
    streams.tell(*sheet.remarks)
    try:
        result = scaling.scaled(table)
    except FortemuError:
        streams.tell(*table.legend())
        raise
    if listing:
        streams.save(listing, result.listing)
    if json_file:
        variables = [{"name": name, "levels": levels} for name, levels in zip(table.names, table.levels)]
        streams.save(json_file, json_text("scaling", "ieee64", result.values, variables=variables))
    streams.emit(scaling.report(table, result))
    if warnings := dict.fromkeys(line.partition(": ")[2] for line in result.notes if is_warning(line)):
        streams.tell(*table.legend(), *warnings)
