import random

import pytest
from random_documents import random_ontology
from reading import brief, contents, fuzz, lines, logic

from owl_satab.errors import LimitExceeded, ParseError
from owl_satab.formats.functional import reader, writer
from owl_satab.formats.limits import Limits
from owl_satab.syntax import kinds
from owl_satab.syntax.vocabulary import THING

SAMPLE = r"""# A comment
Prefix( : = <http://example.org/#> )
Ontology(:o <http://example.org/1> Import(<http://example.org/other>)
  Annotation(rdfs:comment "say \"hi\" \\ \n"@en)
  Declaration(Annotation(rdfs:label "x") Class(:A))  # Another
  SubClassOf(:A ObjectMinCardinality(007 ObjectInverseOf(:p)))
  HasKey(:A (ObjectInverseOf(:p) :q) ())
  DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1" ^^ xsd:int))
  DataPropertyAssertion(:d _:x "chat@fr"^^rdf:PlainLiteral)
  DLSafeRule(Body(BuiltInAtom(:less Variable(:x) "1")) Head(ClassAtom(owl:Thing :a)))
)"""


def read(text):
    return reader.read(text, "f.ofn", Limits())


def read_axioms(text):
    return read(f"Prefix(:=<urn:x#>)\nOntology(\n{text})")


def test_sample():
    ontology = read(SAMPLE)
    assert (ontology.iri, ontology.version_iri) == ("http://example.org/#o", "http://example.org/1")
    assert ontology.imports == ["http://example.org/other"]
    assert ontology.annotations[0].args[1].text == 'say "hi" \\ \\n'
    assert brief(ontology.axioms[0]) == 'Declaration(Annotation(label "x") Class(A))'
    assert logic(ontology) == lines("""
        SubClassOf(A ObjectMinCardinality(7 ObjectInverseOf(p)))
        HasKey(A (ObjectInverseOf(p) q) ())
        DataPropertyRange(d DatatypeRestriction(int minInclusive "1"^^int))
        DataPropertyAssertion(d _:x "chat"@fr)
        DLSafeRule(Body(BuiltInAtom(less Variable(x) "1")) Head(ClassAtom(Thing a)))""")


def test_equal_terms_are_shared_and_puns_are_not():
    text = "SubClassOf(ObjectSomeValuesFrom(:A :A) owl:Thing)"
    first, second = read_axioms(text + text.replace(":A", "<urn:x#A>")).axioms
    assert first.args[0] is second.args[0]
    assert first.args[1] is THING
    assert [part.kind for part in first.args[0].args] == [kinds.OBJECT_PROPERTY, kinds.CLASS]


@pytest.mark.parametrize("data_range", ["xsd:int", "DataComplementOf(xsd:int)"])
def test_a_restriction_on_several_data_properties_is_reported(data_range):
    text = f"SubClassOf(:A DataAllValuesFrom(:d :e {data_range})) SubClassOf(:A :B)"
    ontology = read_axioms(text)
    assert logic(ontology) == {"SubClassOf(A B)"}
    assert ontology.ignored == {"DataAllValuesFrom on several properties": 1}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SubClassOf(:A)", "3:14: SubClassOf expects a class expression, found its end"),
        ("SubClassOf(:A :B :C)", "3:18: SubClassOf expects no more arguments"),
        ("SubClassOf(:A DataOneOf())", "3:15: SubClassOf expects a class expression, found DataOn"),
        ('ClassAssertion(:A "a")', "expects an individual, found Literal"),
        ("SubClassOf(:A x:B)", "3:15: the prefix 'x:' is not declared"),
        ("SubClassOf(:A <urn:B\n)", "3:15: an IRI lacks its closing"),
        ('Annotation(:p "x', "3:15: a string lacks its closing quote"),
        ("SubclassOf(:A :B)", "3:1: expected an axiom .* found 'SubclassOf'"),
        ("SubClassOf(:A ObjectMinCardinality(-1 :p))", "whole number"),
        ("SubClassOf(:A ObjectComplementOf(Annotation(:p :v) :B))", "found Annotation"),
        ("SubClassOf(:A :B", "found the end of the input"),
        (") SubClassOf(:A :B", "expected nothing after the ontology"),
    ],
)
def test_errors_name_the_place_and_cause(text, message):
    with pytest.raises(ParseError, match=f"^f.ofn:.*{message}"):
        read_axioms(text)


@pytest.mark.parametrize("seed", range(40))
def test_what_is_written_reads_back_whatever_the_order(seed):
    ontology = random_ontology(seed, 40)
    text = writer.write(ontology)
    assert contents(read(text)) == contents(ontology)
    random.Random(seed).shuffle(ontology.axioms)
    assert writer.write(ontology) == text


def test_deep_nesting():
    axiom = "SubClassOf(<urn:A> " + "ObjectComplementOf(" * 10_000 + "<urn:B>" + ")" * 10_001
    assert axiom in writer.write(read_axioms(axiom))
    with pytest.raises(LimitExceeded, match=r"f\.ofn:1: more than 5,000 levels"):
        reader.read(f"Ontology({axiom})", "f.ofn", Limits(0.05))


def test_damaged_files():
    fuzz(read, SAMPLE, 2000)
    fuzz(read, writer.write(random_ontology(0, 8)), 300)
