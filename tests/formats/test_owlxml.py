import pytest
from random_documents import random_ontology
from reading import annotation_axioms, contents, fuzz, lines, logic

from owl_satab.errors import LimitExceeded, ParseError, UnsupportedError
from owl_satab.formats.limits import Limits
from owl_satab.formats.owlxml import reader, writer
from owl_satab.syntax import build, kinds
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import RDFS_LABEL, THING

SAMPLE = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Ontology [<!ENTITY rdf 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'>]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/o" ontologyIRI="">
  <Prefix name="" IRI="http://example.org/o#"/>
  <Import> other </Import>
  <SubClassOf><Class IRI="#Café"/>
    <DataMaxCardinality cardinality="2"><DataProperty abbreviatedIRI=":d"/></DataMaxCardinality>
  </SubClassOf>
  <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/>
    <AbbreviatedIRI>:A</AbbreviatedIRI><Literal datatypeIRI="&rdf;PlainLiteral">a@b</Literal>
  </AnnotationAssertion>
  <DLSafeRule><Body/><Head><BuiltInAtom IRI="#f"><Variable IRI="#x"/></BuiltInAtom></Head>
  </DLSafeRule>
</Ontology>"""


def read(text, encoding="utf-8", scale=1):
    return reader.read(text.encode(encoding), "f.owx", Limits(scale))


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1", "cp850", "GB18030"])
def test_sample_in_any_declared_encoding(encoding):
    ontology = read(SAMPLE.replace("UTF-8", encoding), encoding)
    assert (ontology.iri, ontology.imports) == (
        "http://example.org/o",
        ["http://example.org/other"],
    )
    assert logic(ontology) == lines("""
        SubClassOf(Café DataMaxCardinality(2 d))
        DLSafeRule(Body() Head(BuiltInAtom(f Variable(x))))""")
    assert annotation_axioms(ontology) == {'AnnotationAssertion(label A "a@b")'}


@pytest.mark.parametrize(
    ("base", "reference", "expected"),
    [
        ("http://x/a/b", "#C", "http://x/a/b#C"),
        ("http://x/a/b#", "C", "http://x/a/b#C"),
        ("http://x/a/", "C", "http://x/a/C"),
        ("http://x/a/b", "../C", "http://x/C"),
        ("http://x/a/b", "/C", "http://x/a/b/C"),
        ("http://x/a/b", "#a:b", "http://x/a/b#a:b"),
        ("http://x/a/b", "urn:C", "urn:C"),
        ("urn:x", "#C", "urn:x#C"),
    ],
)
def test_relative_iris(base, reference, expected):
    declaration = f'<o:Declaration xml:base="{base}"><o:Class IRI="{reference}"/></o:Declaration>'
    [axiom] = read(f'<o:Ontology xmlns:o="x" xml:base="urn:y">{declaration}</o:Ontology>').axioms
    assert axiom.args[0].text == expected


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("<Subclass/>", "<Subclass> is not an element"),
        ('<Class IRI="A"/>', "expected an axiom"),
        ("<SubClassOf><Class/></SubClassOf>", "<Class> lacks its IRI"),
        ('<SubClassOf><Class IRI="A"/></SubClassOf>', "expects a class expression"),
        ('<SubClassOf><Datatype IRI="A"/></SubClassOf>', "found Datatype"),
        ("<SubClassOf>A</SubClassOf>", "found the text 'A'"),
        ("<SubClassOf>", "malformed XML"),
    ],
)
def test_errors_name_the_place_and_cause(body, message):
    with pytest.raises(ParseError, match=rf"^f.owx:2:\d+: .*{message}"):
        read(f"<Ontology>\n{body}</Ontology>")


def test_external_entities_are_never_read(tmp_path):
    file = tmp_path / "outside"
    file.write_text('<!ENTITY e "outside">')
    with pytest.raises(ParseError, match="external entity"):
        read(f'<!DOCTYPE x [<!ENTITY e SYSTEM "{file.as_uri()}">]><Ontology>&e;</Ontology>')
    with pytest.raises(ParseError, match="&e; is not declared"):
        read(f'<!DOCTYPE x SYSTEM "{file.as_uri()}"><Ontology ontologyIRI="&e;"/>')
    assert read(f'<!DOCTYPE x SYSTEM "{file.as_uri()}"><Ontology ontologyIRI="a:b"/>').iri == "a:b"


def test_entities_expand_only_within_the_limit():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    with pytest.raises(LimitExceeded):
        read(f'<!DOCTYPE x [<!ENTITY e0 "x">{entities}]><Ontology ontologyIRI="&e12;"/>')


def test_a_restriction_on_several_data_properties_is_reported():
    operands = '<DataProperty IRI="d"/><DataProperty IRI="e"/><Datatype IRI="T"/>'
    restriction = f"<DataSomeValuesFrom>{operands}</DataSomeValuesFrom>"
    ontology = read(f"<Ontology><DisjointClasses>{restriction}</DisjointClasses></Ontology>")
    assert ontology.axioms == []
    assert ontology.ignored == {"DataSomeValuesFrom on several properties": 1}


@pytest.mark.parametrize("seed", range(40))
def test_what_is_written_reads_back(seed):
    ontology = random_ontology(seed, 40)
    text = writer.write(ontology)
    assert contents(read(text)) == contents(ontology)
    assert writer.write(read(text)) == text


def test_a_character_that_xml_lacks_is_refused():
    ontology = Ontology()
    ontology.annotations = [Term(kinds.ANNOTATION, (RDFS_LABEL, build.literal("bell\a")))]
    with pytest.raises(UnsupportedError, match=r"U\+0007"):
        writer.write(ontology)


def test_deep_nesting():
    expression = THING
    for _ in range(10_000):
        expression = build.complement(expression)
    ontology = Ontology([build.subclass_of(THING, expression)])
    text = writer.write(ontology)
    assert read(text).axioms == ontology.axioms
    with pytest.raises(LimitExceeded):
        read(text, scale=0.05)


def test_damaged_files():
    fuzz(read, SAMPLE, 3000)
