"""The flags that `scale` and every `punch` share, and the reading of the file that they describe."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from fortemu.cli.common import streams
from fortemu.cli.common.inputs import read_input
from fortemu.errors import DeckError
from fortemu.tools.tables.reading import read_sheet, reads_as_two_way
from fortemu.tools.tables.sheet import Flags
from fortemu.tools.tables.spelling import MARKS
from fortemu.units.text import printable

Command = Callable[..., None]

columns_option = click.option("--columns", metavar="A,B", help="The variables.  [default: all the other columns]")
count_option = click.option("--count", metavar="COLUMN", help="The column of counts, if a row is not one observation.")
table_option = click.option("--table", is_flag=True, help="The file is a two-way table, with labels in column 1.")


def reads_a_table(command: Command) -> Command:
    """The command gets a Sheet in place of FILE and these flags. What was noticed is told even if it fails."""

    @click.argument("file")
    @click.option("--no-header", is_flag=True, help="The first row is data. The columns are called 1, 2, 3.")
    @click.option("--skip", type=click.IntRange(min=0), default=0, metavar="N", help="Pass over the first N lines.")
    @click.option("--drop-missing", is_flag=True, help="Leave out rows that lack a value in a column that is used.")
    @click.option("--decimal", type=click.Choice(list(MARKS)), help="The decimal mark, if it is in doubt.")
    @wraps(command)
    def reading(file: str, **options: Any) -> None:
        flags = Flags(**{name: options.pop(name) for name in Flags._fields if name in options})
        if flags.table and options["count"] is not None:
            raise click.UsageError("With --table the cells are the counts, so leave out --count.")
        remarks: list[str] = []
        content, could_be_table = read_input(file), "count" in options and not flags.table
        try:
            command(read_sheet(content, flags, remarks), **options)
        except DeckError as error:
            if could_be_table and "--table" not in str(error) and reads_as_two_way(content, flags):
                raise DeckError(f"{error}. If this is a two-way table, give --table") from None
            raise
        finally:
            tell_remarks(remarks)

    return reading


def tell_remarks(remarks: list[str]) -> None:
    """Those that have not been told yet."""
    streams.tell(*(printable(remark, "?") for remark in remarks))
    remarks.clear()
