import pytest

from owl_satab import cli


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write axioms to a file in a fresh working folder, and return its name."""
    monkeypatch.chdir(tmp_path)

    def write_axioms(axioms, name="o.ofn"):
        header = f"Prefix(:=<urn:t:>) Ontology(<urn:{name}>"
        (tmp_path / name).write_text(f"{header} {axioms})", encoding="utf-8")
        return name

    return write_axioms


@pytest.fixture
def command(capsys):
    """Run the command line, and return its exit code, its output and its complaints."""
    return lambda *words: (cli.run(list(map(str, words))), *capsys.readouterr())
