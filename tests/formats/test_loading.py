import codecs
import gzip
import subprocess
import sys

import pytest
from turtle_snippets import TURTLE_PREFIXES, axioms, rdf_xml, stated

from owl_satab.errors import LimitExceeded, ParseError
from owl_satab.formats.limits import Limits
from owl_satab.formats.loading import LoadOptions, load, load_bytes
from owl_satab.syntax.vocabulary import OWL, RDFS

A, B = "urn:x#Café", "urn:x#B"
SAMPLES = {
    "RDF/XML": '<?xml version="1.0" encoding="UTF-8"?>\n'
    + rdf_xml(
        f'\n<owl:Class rdf:about="{A}">\n<rdfs:subClassOf rdf:resource="{B}"/></owl:Class>'
    ).decode(),
    "Turtle": f"# A comment\n{TURTLE_PREFIXES}\n:Café rdfs:subClassOf :B .\n",
    "SPARQL-style Turtle": f"PREFIX : <urn:x#>\n:Café <{RDFS}subClassOf> :B .\n",
    "N-Triples": f"<{A}> <{RDFS}subClassOf> <{B}> .\n",
    "JSON-LD": f'[\n{{"@id": "{A}",\n"{RDFS}subClassOf": {{"@id": "{B}"}}}}]\n',
    "OWL/XML": f'<?xml version="1.0"?>\n<Ontology xmlns="{OWL}">\n<SubClassOf><Class IRI="{A}"/>'
    f'<Class IRI="{B}"/></SubClassOf></Ontology>',
    "functional": "# A comment\nPrefix(:=<urn:x#>)\nOntology(\nSubClassOf(:Café :B))\n",
    "Manchester": "Prefix: : <urn:x#>\nOntology:\nClass: B\nClass: Café\n SubClassOf: B\n",
    "OBO": "format-version: 1.2\nidspace: X urn:x#\n\n[Term]\nid: X:Café\nis_a: X:B\n",
    "KRSS": "; A comment\n(implies |Café| B)\n",
}
FORMS = {
    "UTF-8": str.encode,
    "BOM": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "declared Latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "falsely declared UTF-16": lambda text: text.replace("UTF-8", "UTF-16").encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in two members": lambda text: (
        gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode())
    ),
}


@pytest.mark.filterwarnings("ignore:.*not UTF-8")
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("syntax", SAMPLES)
def test_every_syntax_in_every_form(tmp_path, syntax, form):
    path = tmp_path / "my ontologié.ttl"
    path.write_bytes(FORMS[form](SAMPLES[syntax]))
    ontology = load(path, LoadOptions(base="urn:x#"))
    assert axioms("SubClassOf(:Café :B)") <= stated(ontology)
    assert ontology.source == str(path)


def test_a_guessed_code_page_is_announced():
    with pytest.warns(RuntimeWarning, match="in:4: not UTF-8, so read as Windows-1252"):
        load_bytes(SAMPLES["functional"].encode("latin-1"), "in")


def test_a_declared_code_page_is_obeyed():
    text = SAMPLES["RDF/XML"].replace("UTF-8", "windows-1251").replace("Café", "Дом")
    assert stated(load_bytes(text.encode("cp1251"), "in")) == axioms("SubClassOf(:Дом :B)")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" \n", "empty"),
        (b"# Nothing\n", "only comments"),
        (b"Dear reader,", "known syntax"),
        (bytes(range(256)), "known syntax"),
        (b"<!DOCTYPE html><html><br></html>", "HTML page"),
        (b"<!doctype html>\n<html>", "HTML page"),
        (b"<?xml version='1.0'?><svg/>", "<svg>"),
        (b"version https://git-lfs.github.com/spec/v1", "Git LFS"),
        (b"PK\x03\x04", "zip archive"),
        (gzip.compress(b"Ontology()")[:-6], "cut short"),
        (b"\x1f\x8bnonsense....", "damaged"),
        ("Ontology()".encode("utf-16")[:-1], "UTF-16"),
        (b"<?xml version='1.0' encoding='klingon'?>\xe9", "unknown encoding"),
    ],
)
def test_unreadable_input_gives_one_line(data, message):
    with pytest.raises(ParseError, match=f"^in:.*{message}[^\n]*$"):
        load_bytes(data, "in")


def test_missing_files_and_directories(tmp_path):
    with pytest.raises(ParseError, match="absent: no such file"):
        load(tmp_path / "absent")
    with pytest.raises(ParseError, match="directory"):
        load(tmp_path)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_size_limit_counts_unzipped_bytes(pack):
    data = pack(b"Ontology(" + b" " * 100_000 + b")")
    with pytest.raises(LimitExceeded, match="--limit-scale FACTOR"):
        load_bytes(data, "in", LoadOptions(limits=Limits(1e-5)))
    assert load_bytes(data, "in", LoadOptions(limits=Limits(1e-3))).axioms == []


def test_functional_syntax_needs_no_library(tmp_path):
    (tmp_path / "in").write_text(SAMPLES["functional"], "utf-8")
    script = (
        "import sys; from owl_satab.formats.loading import load; load(sys.argv[1]);"
        "print({'rdflib', 'pyoxigraph', 'owlready2', 'pyexpat', 'gzip'} & set(sys.modules))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script, tmp_path / "in"]).strip() == b"set()"
    )
