"""The output folder and the table, and the files that they must spare."""

import csv
import io
import os
from pathlib import Path

import pytest
from batches import INCONSISTENT, chain, column, ontology, read_lines, tree, write

import owl_satab
from owl_satab import cli
from owl_satab.batching.table import write_csv

DEFINED = ontology("SubClassOf(:A ObjectIntersectionOf(:B :C)) ClassAssertion(:A :a)")


@pytest.mark.parametrize("task", ["classify", "realize"])
def test_an_output_is_what_the_single_command_saves(task):
    write({"in/deep/a.ofn": DEFINED, "in/no.ofn": INCONSISTENT})
    lines = owl_satab.batch("in", task=task, output_dir="out")
    assert column(lines, "output") == {
        "in/deep/a.ofn": os.path.join("deep", "a.ofn"),
        "in/no.ofn": None,
    }
    assert cli.run([task, "in/deep/a.ofn", "-o", "alone.ofn"]) == 0
    assert tree("out") == {"deep/a.ofn": Path("alone.ofn").read_bytes()}


def test_files_of_one_name_never_collide():
    names = ["one/x.ofn", "two/x.ofn", "two/x.omn", "two/x.omn.owl", "two/x.omn.gz"]
    write({name: chain(number) for number, name in enumerate(names, 1)})
    lines = owl_satab.batch(["one", "two"], output_dir="out")
    assert len(tree("out")) == len(names)
    for line in lines:
        saved = owl_satab.classify(Path("out", line["output"]))
        assert len(saved.ancestors("C0")) == line["parents"]


def test_a_later_run_spares_the_outputs_of_other_files():
    write({"one/x.ofn": chain(1), "two/x.ofn": chain(2)})
    for folder in ("one", "two"):
        owl_satab.batch(folder, "r.jsonl", output_dir="out")
    assert column(read_lines(), "output") == {"one/x.ofn": "x.ofn", "two/x.ofn": "x~2.ofn"}


def test_a_lost_or_edited_output_is_made_again(rerun):
    write({"a.ofn": chain(1), "b.ofn": chain(2), "c.ofn": chain(3)}, "in")
    assert rerun("in", "--output-dir", "out") == 3
    whole = tree("out")
    os.remove("out/a.ofn")
    write({"out/b.ofn": "edited"})
    assert rerun("in", "--output-dir", "out") == 2
    assert tree("out") == whole


def test_outputs_among_the_inputs_do_not_become_inputs(rerun):
    write({"a.ofn": chain(1)})
    words = "--output-dir", "out", "--csv", "t.csv"
    assert rerun(".", *words) == 1
    for paths in (["."], ["*"], ["**/*.ofn"], ["a.ofn", "r.jsonl", "t.csv"]):
        assert rerun(*paths, *words) == 0
    assert len(read_lines()) == 1


@pytest.mark.parametrize(
    "words",
    [
        "in -o in/a.ofn",
        "in -o in/empty.owl",
        "in -o r.jsonl --csv in/a.ofn",
        "in odd.txt -o odd.txt",
        "in odd.txt -o r.jsonl --csv odd.txt",
        "*.txt -o r.jsonl --csv odd.txt",
        "in -o r.jsonl --output-dir in",
        "in -o r.jsonl --output-dir in/sub",
        "in/a.ofn -o r.jsonl --output-dir in",
        "in -o r.jsonl --output-dir .",
    ],
)
def test_no_output_takes_the_place_of_an_input(command, words):
    write({"in/a.ofn": chain(1), "in/sub/a.ofn": chain(2), "in/empty.owl": "", "odd.txt": chain(3)})
    before = tree(".")
    code, _, err = command(*words.split())
    assert (code, len(err.splitlines())) == (2, 1)
    assert tree(".") == before


@pytest.mark.skipif(os.name != "posix", reason="needs links")
def test_a_link_does_not_lead_an_output_astray():
    write({"in/sub/a.ofn": chain(1), "elsewhere/a.ofn": "precious"})
    os.mkdir("out")
    os.symlink("../elsewhere", "out/sub")
    [line] = owl_satab.batch("in", output_dir="out")
    assert line["status"] == "error"
    assert "a link leads out" in line["reason"]
    assert tree("elsewhere") == {"a.ofn": b"precious"}


def rows(delimiter=","):
    text = Path("t.csv").read_bytes().decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


def test_the_table():
    write({"=1+1.ofn": chain(2)})
    owl_satab.batch(".", csv="t.csv")
    row = dict(zip(*rows(), strict=True))
    wanted = {"path": "'=1+1.ofn", "status": "ok", "parents": "2", "complete": "true", "types": ""}
    assert wanted.items() <= row.items()


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_is_a_formula_however_it_is_split(delimiter):
    starts = ["", " ", "\t", "\r", "\n", "a;", "a,", "a\t", "a\n", 'a";"', '"', "a; "]
    texts = [f"{start}{sign}1" for start in starts for sign in "=+-@＝"]
    write_csv("t.csv", [{"path": text, "reason": text, "ignored": {text: 1}} for text in texts])
    found = rows(delimiter)
    assert len(found) == len(texts) + 1
    assert not [cell for row in found for cell in row if cell.strip().startswith(tuple("=+-@＝"))]
