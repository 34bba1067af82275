"""The flag --version, which every command has."""

import click

from fortemu import __version__


def with_version(command: click.Command) -> click.Command:
    """Give the flag to a command and to all those under it."""
    if not any("--version" in parameter.opts for parameter in command.params):
        click.version_option(__version__, prog_name="fortemu")(command)
    for each in getattr(command, "commands", {}).values():
        with_version(each)
    return command
