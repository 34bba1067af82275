"""Every example in the README and the manual gives the output shown. `...` stands for lines left out.

A block marked `diff FILE` is an edit that the reader is to make, and the test makes it too.
"""

import doctest
import re

import pytest
from support import ROOT, shell

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
NOTES = [*(ROOT / folder / "README.md" for folder in ("decks", "golden", "tape")), *ROOT.glob("tests/**/README.md")]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pages_with("console")
def test_commands(page, tmp_path):
    for name, block in blocks(page, r"(?:console|diff (\S+))"):
        if name:
            edit(tmp_path / name, block)
        else:
            run_examples(block, tmp_path)


def edit(file, changes):
    lines = changes.splitlines(keepends=True)
    old, new = ("\n" + "".join(line[1:] for line in lines if line[0] in marks) for marks in (" -", " +"))
    text = file.read_text()
    assert text.count(old) == 1, old
    file.write_text(text.replace(old, new))


def run_examples(block, tmp_path):
    for example in re.split(r"(?m)^\$ ", block)[1:]:
        command, _, shown = example.partition("\n")
        # The script only adds the set-up, which .ci/run tries.
        printed = shell(f"exec 2>&1; {command.removeprefix('scripts/')}", tmp_path).stdout.replace("\f", "")
        pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
        assert re.fullmatch(pattern, printed, re.DOTALL), f"$ {command}\n{printed[-2000:]}"


@pages_with("pycon")
def test_python(page):
    examples = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 0) == (0, True)


def test_links_lead_somewhere():
    for page in PAGES + NOTES:
        for path, _, anchor in (link.partition("#") for link in re.findall(r"\]\((\S+?)\)", page.read_text("utf-8"))):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
                assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings], page.name
