"""Prints what the installed fortemu offers, a fact a line. Run it on a release to make that release's surface.txt."""

import dataclasses
import inspect
from importlib.resources import files

import click

import fortemu
from fortemu import machines, ssp
from fortemu.cli.main import fortemu as commands

REQUIRED = " is required"
SAMPLES = {
    "scaling": "scaling/caith",
    "iterim": "iterim/sample",
    "canvar": "canvar/iris",
    "multr": "multr/small",
    "g03adf": "g03adf/example",
}


def facts(is_wanted=lambda path: True):
    yield from command_facts("fortemu", commands, is_wanted)
    for row in (files("fortemu.decks") / "index.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        yield f"sample: {row.split()[0]}"
    for module in (fortemu, machines, ssp):
        for name in module.__all__:
            if is_wanted(path := f"{module.__name__}.{name}"):
                yield from python_facts(path, getattr(module, name))
    for program, sample in SAMPLES.items():
        yield from record_facts(f"values of {program}", fortemu.run(program, fortemu.sample_deck(sample)).values)


def command_facts(path, command, is_wanted):
    context = click.Context(command)
    yield f"{path}: exists"
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for parameter in command.params:
        for name in [f"argument {arguments.index(parameter) + 1}"] if parameter in arguments else parameter.opts:
            yield f"{path}: {name} {'is a switch' if getattr(parameter, 'is_flag', False) else 'takes a value'}"
            yield from (f"{path}: {name} may be {choice}" for choice in getattr(parameter.type, "choices", ()))
            if parameter.required:
                yield f"{path}: {name}{REQUIRED}"
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        if is_wanted(f"{path} {name}"):
            yield from command_facts(f"{path} {name}", command.get_command(context, name), is_wanted)


def python_facts(path, thing):
    yield f"{path}: exists"
    if inspect.isfunction(inspect.unwrap(thing)):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values(), 1):
            if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD:
                yield f"{path}: {parameter.name} is argument {place}"
            if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                yield f"{path}: {parameter.name} is a keyword"
            if parameter.default is not parameter.empty:
                yield f"{path}: {parameter.name} defaults to {parameter.default!r}"
            elif parameter.kind not in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL):
                yield f"{path}: {parameter.name}{REQUIRED}"
    elif dataclasses.is_dataclass(thing):
        yield from field_facts(path, [field.name for field in dataclasses.fields(thing)])
    elif hasattr(thing, "_fields"):
        yield from field_facts(path, thing._fields)
    elif inspect.isclass(thing) and issubclass(thing, Exception):
        yield from (f"{path}: is a {base.__name__}" for base in thing.__mro__[1:-3])


def field_facts(path, names):
    return (f"{path}: {name} is field {place}" for place, name in enumerate(names, 1))


def record_facts(path, value):
    if hasattr(value, "_fields"):
        yield from field_facts(path, value._fields)
        for name, part in value._asdict().items():
            yield from record_facts(f"{path}.{name}", part)
    elif isinstance(value, list | tuple) and value:
        yield from record_facts(path, value[0])


if __name__ == "__main__":
    print(*facts(), sep="\n")
