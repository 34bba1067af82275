"""What the commands share: their input, flags and streams. Here is the one flag that all of them have, --version."""

import click

from fortemu import __version__


def with_version(command: click.Command) -> click.Command:
    """Give the flag to a command and to all those under it."""
    if not any("--version" in parameter.opts for parameter in command.params):
        click.version_option(__version__, prog_name="fortemu")(command)
    for each in getattr(command, "commands", {}).values():
        with_version(each)
    return command
