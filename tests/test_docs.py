"""Runs the examples in README.md and docs/: Python blocks as doctests, and `owl-satab` lines."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from owl_satab import cli

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, *languages):
    pattern = rf"^```(?:{'|'.join(languages)})\n(.*?)^```$"
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def commands(page):
    """Yield each `owl-satab` line, with the output shown below it if it follows a prompt."""
    for block in blocks(page, "console"):
        yield from re.findall(r"^\$ owl-satab (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
    for block in blocks(page, "sh", "bash"):
        yield from ((line, "") for line in re.findall(r"^owl-satab (.*)", block, re.MULTILINE))


@pytest.fixture(autouse=True)
def beside_the_samples(samples, tmp_path, monkeypatch):
    shutil.copytree(samples, tmp_path / "ontologies")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python", "pycon")], ids=lambda page: page.name
)
def test_python_examples(page):
    names, runner = {"__name__": "example"}, doctest.DocTestRunner(optionflags=FLAGS)
    for block in blocks(page, "python", "pycon"):
        if "owlready2" in block:
            pytest.importorskip("owlready2")
        if ">>>" in block:
            example = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner.run(example, clear_globs=False)
            names = example.globs
        else:
            exec(block, names)
    assert runner.failures == 0


@pytest.mark.parametrize(
    ("line", "shown"),
    [pytest.param(*case, id=case[0]) for page in PAGES for case in commands(page)],
)
def test_command_examples(line, shown, capsys):
    code = cli.run(shlex.split(line, comments=True))
    out, err = capsys.readouterr()
    assert code in (0, 1), err
    if shown:
        checker = doctest.OutputChecker()
        assert any(checker.check_output(shown, got, FLAGS) for got in (out, err + out)), out
