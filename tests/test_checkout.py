"""A checkout that Git made without symlinks, as it does on Windows. An unpacked sdist has none either."""

import os
import subprocess
import sys
import sysconfig

from support import GOLDEN, ROOT

LINKED = ("programs", "decks", "golden")
SCRIPT = """
import fortemu, importlib.resources
print(fortemu.__file__)
print(importlib.resources.files("fortemu.golden") / "README.md")
print(fortemu.run("multr", fortemu.sample_deck("multr/small"), asa=True).listing, end="")
"""


def test_the_programs_decks_and_golden_files_are_found(tmp_path):
    (tmp_path / "fortemu").mkdir()
    for part in (ROOT / "fortemu").iterdir():
        if part.name not in LINKED:
            (tmp_path / "fortemu" / part.name).symlink_to(part)
    for name in LINKED:
        (tmp_path / name).symlink_to(ROOT / name)
        (tmp_path / "fortemu" / name).write_text(f"../{name}")

    # -S keeps an editable install from finding them for us.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(sysconfig.get_path, ("purelib", "platlib")))}
    printed = subprocess.check_output([sys.executable, "-S", "-c", SCRIPT], cwd=tmp_path, env=environment, text=True)
    listing = (GOLDEN / "reference/multr/small.asa").read_text()
    assert printed == f"{tmp_path}/fortemu/__init__.py\n{tmp_path}/golden/README.md\n{listing}"
