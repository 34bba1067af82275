"""`fortemu scale`."""

from pathlib import Path

import click

from fortemu.cli.common import streams
from fortemu.cli.common.options import OUTPUT_FILE, example
from fortemu.cli.common.table_options import columns_option, count_option, reads_a_table, table_option, tell_remarks
from fortemu.errors import FortemuError
from fortemu.notes import is_warning
from fortemu.tools import scale as scaling
from fortemu.tools.json_export import json_text
from fortemu.tools.punch.contingency import legend
from fortemu.tools.tables.contingency import tabulated
from fortemu.tools.tables.sheet import Sheet


@click.command(
    epilog=example("fortemu scale data/caithness.csv --table", "fortemu scale data/haireyecolor.csv --count Freq")
)
@table_option
@count_option
@columns_option
@click.option("--listing", type=OUTPUT_FILE, help="Keep the five programs' pages.")
@click.option("--json", "json_file", type=OUTPUT_FILE, help="Write the five programs' results at full precision.")
@reads_a_table
def scale(sheet: Sheet, count: str | None, columns: str | None, listing: Path | None, json_file: Path | None) -> None:
    """Give each level of the categorical variables in a CSV file or a two-way table a scale value.

    Each scale has mean 0 and variance 1, and together they make the determinant of the correlations least.
    The sign of each scale is arbitrary.
    """
    table = tabulated(sheet, columns, count)
    tell_remarks(sheet.remarks)
    try:
        result = scaling.scaled(table)
    except FortemuError:
        tell_remarks(legend(table))  # the programs know the variables only by number
        raise
    if listing:
        streams.save(listing, result.listing)
    if json_file:
        variables = [{"name": name, "levels": levels} for name, levels in zip(table.names, table.levels)]
        streams.save(json_file, json_text("scaling", "ieee64", result.values, variables=variables))
    streams.emit(scaling.report(table, result))
    # What cpcm doubts is on its own page, and is no part of the scales.
    notes = (line for line in result.notes if listing or json_file or not line.startswith("cpcm"))
    if warnings := dict.fromkeys(line.partition(": ")[2] for line in notes if is_warning(line)):
        tell_remarks([*legend(table), *warnings])
