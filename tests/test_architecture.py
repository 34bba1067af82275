"""Data flows one way, and the public surface stays as it was promised."""

import ast
import doctest
import re
from pathlib import Path

import pytest
from support import ROOT

import fortemu
from fortemu import machines, ssp

SOURCES = [*ROOT.glob("programs/**/*.py"), *ROOT.glob("fortemu/*.py")]
SOURCES += [path for part in ROOT.glob("fortemu/*/") if not part.is_symlink() for path in part.glob("**/*.py")]

# Each may import itself and those before it. The catalogue loads the programs by name.
LAYERS = [
    *("errors", "result", "notes", "trace", "machines", "fix_ups", "formats", "units", "ssp", "job", "programs"),
    *("catalogue", "recognition", "arguments", "runner", "fortran", "tools", "cli", "__init__", "__main__"),
]


def layer_of(path):
    return path.relative_to(ROOT).with_suffix("").parts[0 if path.is_relative_to(ROOT / "programs") else 1]


def walk_imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


IMPORTS = {path: list(walk_imports(path)) for path in SOURCES}


def importers_of(prefix):
    return {layer_of(path) for path in SOURCES if any(f"{name}.".startswith(f"{prefix}.") for name in IMPORTS[path])}


@pytest.mark.parametrize("layer", LAYERS[:-2])
def test_imports_go_one_way(layer):
    assert importers_of(f"fortemu.{layer}") <= set(LAYERS[LAYERS.index(layer) :])


def test_who_may_import_what():
    assert {layer_of(path) for path in SOURCES} == set(LAYERS)
    assert importers_of("fortemu.programs") == {"programs", "tools", "cli"}
    assert importers_of("click") == {"cli"}
    for module in ("os", "sys", "pathlib", "io", "fortemu.units.tape_directory"):
        assert not importers_of(module) & {"programs", "ssp", "machines"}


def test_no_program_knows_which_machine_it_is_on():
    for path in (path for path in SOURCES if layer_of(path) in ("programs", "ssp")):
        assert not re.search(f'"({"|".join(machines.NAMES)})"|machine\\.name (==|!=|in)', path.read_text()), path


@pytest.mark.parametrize("module", [fortemu, machines, ssp], ids=lambda module: module.__name__)
def test_every_public_name_exists_and_is_in_the_manual(module):
    manual = (ROOT / "docs" / ("python.md" if module is fortemu else "numbers.md")).read_text("utf-8")
    for name in module.__all__:
        assert hasattr(module, name)
        assert re.search(rf"`{name}\b", manual), name


def test_the_example_in_the_machines_docstring():
    assert doctest.testmod(machines) == (0, 2)


def test_run_touches_no_file_unless_asked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert fortemu.run("scaling", fortemu.sample_deck("scaling/caith")).tape
    assert not list(Path().iterdir())
