import gzip
import json
import shutil

import pytest

from owl_satab import cli
from owl_satab.formats.loading import load
from owl_satab.syntax import kinds

CAFE = "http://example.org/cafe#"
DUTIES = "http://example.org/duties#"
FAMILY = "http://example.org/family#"


@pytest.fixture
def run(capsys):
    def run(*words):
        code = cli.run([str(word) for word in words])
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def write(tmp_path):
    def write(axioms, name="input.ofn"):
        path = tmp_path / name
        path.write_text(f"Prefix(:=<urn:t:>) Ontology({axioms})", encoding="utf-8")
        return path

    return write


def logical(path):
    """The axioms between named things, each as a line of short names."""
    return {
        " ".join([axiom.kind.name, *(arg.text.removeprefix("urn:t:") for arg in axiom.args)])
        for axiom in load(path).axioms
        if axiom.kind is not kinds.DECLARATION and not any(arg.args for arg in axiom.args)
    }


def test_classify_json(run, write):
    path = write(
        "SubClassOf(:C :B) SubClassOf(:C :A) SubClassOf(:B :A) EquivalentClasses(:B :D)"
        " SubClassOf(:E ObjectIntersectionOf(:C ObjectComplementOf(:A)))"
    )
    code, out, err = run("classify", path, "--json")
    assert (code, err) == (0, "")
    assert json.loads(out) == {
        "complete": True,
        "ignored": {},
        "consistent": True,
        "unsatisfiable": ["urn:t:E"],
        "equivalent": [["urn:t:B", "urn:t:D"]],
        "parents": {
            "urn:t:A": [],
            "urn:t:B": ["urn:t:A"],
            "urn:t:C": ["urn:t:B", "urn:t:D"],
            "urn:t:D": ["urn:t:A"],
        },
    }


def test_realize_json(run, samples):
    code, out, _ = run("realize", samples / "family.ofn", "--json")
    types = json.loads(out)["types"]
    assert code == 0
    assert types[FAMILY + "mum"] == [FAMILY + "Adult", FAMILY + "Parent"]
    assert types[FAMILY + "dan"] == [FAMILY + "Person"]


def test_the_tree_draws_a_shared_subtree_once(run, write):
    path = write(
        "SubClassOf(:C :A) SubClassOf(:C :B) SubClassOf(:D :C) ClassAssertion(:B :b)"
        ' AnnotationAssertion(rdfs:label :A "ein A"@de)'
        ' AnnotationAssertion(rdfs:label :A "an A"@en)'
        " SubClassOf(:E owl:Nothing)"
    )
    assert run("realize", path)[1].splitlines() == [
        "Thing",
        "├── an A",
        "│   └── C",
        "│       └── D",
        "└── B",
        "    ├── • b",
        "    └── C (see above)",
        "",
        "Unsatisfiable:",
        "    E",
        "",
        "consistent: 5 classes, 1 unsatisfiable, 1 individual",
    ]


def test_labels_cannot_steer_the_terminal(run, write):
    path = write(
        'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a\x1b[2J\n\x9b\u202eb")'
    )
    assert r"a\x1b[2J\n\x9b\u202eb" in run("classify", path)[1]
    assert "\x1b" not in run("satisfiable", path, "a\x1b[2J")[2]


@pytest.mark.parametrize(
    ("words", "code", "line"),
    [
        (["consistency"], 0, "consistent"),
        (["satisfiable", "Treasurer"], 0, "satisfiable"),
        (["satisfiable", DUTIES + "FinanceDirector"], 1, "unsatisfiable"),
        (["satisfiable", "Insider and Auditor"], 1, "unsatisfiable"),
        (["entails", "Treasurer SubClassOf Insider"], 0, "entailed"),
        (["entails", "Insider SubClassOf Treasurer"], 1, "not entailed"),
    ],
)
def test_questions(run, samples, words, code, line):
    assert run(words[0], samples / "duties.omn", *words[1:]) == (code, line + "\n", "")


def test_entails_a_file(run, write):
    premise = write("SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ClassAssertion(:A :a)")
    assert run("entails", premise, write("ClassAssertion(:B _:x)", "a b.ofn"))[0] == 0
    assert run("entails", premise, write("ClassAssertion(:B :a)", "no.ofn"))[0] == 1


def test_an_inconsistent_ontology(run, write, tmp_path):
    path = write("ClassAssertion(owl:Nothing :a) Declaration(Class(:A))")
    for command in ("classify", "realize", "consistency"):
        code, out, _ = run(command, path, "--json")
        assert (code, json.loads(out)) == (
            1,
            {"complete": True, "ignored": {}, "consistent": False},
        )
    assert run("entails", path, "Thing SubClassOf A")[0] == 0
    assert run("satisfiable", path, "A")[0] == 1
    assert run("classify", path, "-o", tmp_path / "out.ttl")[0] == 1
    assert not (tmp_path / "out.ttl").exists()


def test_what_is_left_out_is_reported_once_or_refused(run, write):
    path = write("TransitiveObjectProperty(:r) SubClassOf(:A ObjectMaxCardinality(1 :r))")
    code, out, err = run("classify", path, "--json")
    answer = json.loads(out)
    assert (code, answer["complete"], sum(answer["ignored"].values())) == (0, False, 1)
    assert err.count("\n") == 1
    assert "warning" in err
    assert run("classify", path, "--quiet")[2] == ""
    assert run("classify", path, "--strict")[:2] == (3, "")


@pytest.mark.parametrize("engine", ["sat", "classic"])
def test_engines(run, write, engine):
    path = write("SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :C)")
    assert run("entails", path, "A SubClassOf C", "--engine", engine)[0] == 0


def test_unique_names_and_rules_are_options(run, samples):
    path, fact = samples / "family.ofn", "dan hasElderSibling cleo"
    assert run("consistency", path, "--unique-names")[0] == 1
    assert run("entails", path, fact)[0] == 0
    assert run("entails", path, fact, "--ignore-rules") == (1, "not entailed\n", "")


@pytest.mark.parametrize(
    ("words", "fragment"),
    [
        ("", "a command is needed"),
        ("clasify x", "unknown command"),
        ("classify", "FILE"),
        ("classify missing.owl", "missing.owl"),
        ("classify empty.owl", "empty"),
        ("classify broken.ofn", "broken.ofn:1"),
        ("classify .", "."),
        ("classify cafe.ttl --timeout 0", "positive"),
        ("classify cafe.ttl --engine none", "--engine"),
        ("classify cafe.ttl --indirect", "needs -o"),
        ("classify cafe.ttl -o out.docx", "out.docx"),
        ("classify cafe.ttl -o nowhere/out.ttl", "no such folder"),
        ("classify cafe.ttl -o out.ttl --axioms all,nonsense", "nonsense"),
        ("classify cafe.ttl -o out.ttl --indirect --remove-redundant", "redundant"),
        ("satisfiable cafe.ttl Late", "did you mean 'Latte'"),
        ("entails cafe.ttl missing.ttl", "missing.ttl"),
    ],
)
def test_bad_input_gets_one_line(run, samples, tmp_path, monkeypatch, words, fragment):
    monkeypatch.chdir(tmp_path)
    shutil.copy(samples / "cafe.ttl", tmp_path)
    (tmp_path / "empty.owl").touch()
    (tmp_path / "broken.ofn").write_text("Ontology(SubClassOf(")
    code, out, err = run(*words.split())
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert fragment in err


def test_gzipped_input_and_statistics(run, samples, tmp_path):
    path = tmp_path / "cafe.ttl.gz"
    path.write_bytes(gzip.compress((samples / "cafe.ttl").read_bytes()))
    _, out, err = run("classify", path, "--json", "--stats")
    assert json.loads(out)["parents"][CAFE + "Latte"] == [CAFE + "CaffeinatedDrink"]
    assert {"load", "classify", "total", "axioms"} <= {line.split()[0] for line in err.splitlines()}


PIPELINE = """
    SubClassOf(:C :B) SubClassOf(:B :A) SubClassOf(:C :A) ClassAssertion(:D :d)
    SubClassOf(Annotation(rdfs:comment "kept") :D :A) SubClassOf(:D ObjectIntersectionOf(:C :A))
    AnnotationAssertion(rdfs:label :A "a")
"""
STATED = {
    "SubClassOf C B",
    "SubClassOf B A",
    "SubClassOf C A",
    "SubClassOf D A",
    "ClassAssertion D d",
}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", STATED | {"SubClassOf D C"}),
        ("--inferred-only", {"SubClassOf D C"}),
        ("--inferred-only --indirect", {"SubClassOf D C", "SubClassOf D B"}),
        ("--inferred-only --indirect --axioms types", {f"ClassAssertion {c} d" for c in "ABC"}),
        ("--remove-redundant", STATED - {"SubClassOf C A"} | {"SubClassOf D C"}),
    ],
)
def test_release_options(run, write, tmp_path, options, expected):
    out = tmp_path / "out.ofn"
    assert run("classify", write(PIPELINE), "-o", out, *options.split())[0] == 0
    assert logical(out) == expected


@pytest.mark.parametrize("extension", ["ofn", "owx", "ttl", "nt", "owl"])
def test_output_keeps_the_input_and_marks_the_rest(run, write, tmp_path, extension):
    source, out = write(PIPELINE), tmp_path / f"out.{extension}"
    assert run("classify", source, "-o", out, "--annotate")[0] == 0
    before, after = set(load(source).axioms), set(load(out).axioms)
    assert before <= after
    [added] = [axiom for axiom in after - before if axiom.kind is not kinds.DECLARATION]
    assert added.annotations[0].args[0].text.endswith("#is_inferred")


@pytest.mark.parametrize(
    ("axioms", "option", "code"),
    [
        ("SubClassOf(:A owl:Nothing)", "--fail-on-unsatisfiable", 1),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", "--fail-on-unsatisfiable", 0),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", "--fail-on-equivalent", 1),
        ("EquivalentClasses(:A :B) EquivalentClasses(:B :C)", "--fail-on-equivalent", 0),
    ],
)
def test_a_failed_check_saves_nothing(run, write, tmp_path, axioms, option, code):
    out = tmp_path / "out.ttl"
    assert run("classify", write(axioms), "-o", out, option)[0] == code
    assert out.exists() == (code == 0)
