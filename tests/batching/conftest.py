import json

import pytest

from owl_satab import cli


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command(capsys):
    """Run `owl-satab batch`, and return its exit code, output and errors."""
    return lambda *words: (cli.run(["batch", *map(str, words)]), *capsys.readouterr())


@pytest.fixture
def rerun(command):
    """Run a batch into r.jsonl, and return how many files were worked on."""

    def run(*words):
        code, out, err = command(*words, "-o", "r.jsonl", "--json", "--jobs", "1")
        assert code == 0, err
        totals = json.loads(out)
        return totals["files"] - totals["resumed"]

    return run
