"""The readings that a round trip through our own writer never meets."""

import pytest
from turtle_snippets import axioms, stated, turtle

from owl_satab.errors import LimitExceeded
from owl_satab.formats.saving import save
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term

SOME = "[ owl:onProperty :r ; owl:someValuesFrom :B ]"
READINGS = {
    "constructors on a name": (
        ":A owl:intersectionOf (:B :C) ; owl:complementOf :D ; owl:oneOf (:a) .",
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C)) EquivalentClasses(:A ObjectOneOf(:a))"
        "EquivalentClasses(:A ObjectComplementOf(:D))",
    ),
    "named restriction": (
        f":A a owl:Restriction ; owl:onProperty :r ; owl:allValuesFrom {SOME} .",
        "EquivalentClasses(:A ObjectAllValuesFrom(:r ObjectSomeValuesFrom(:r :B)))",
    ),
    "named datatype": (
        ":T owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 1 ]) .",
        'DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))',
    ),
    "OWL 1 data range": (
        ':p rdfs:range [ a owl:DataRange ; owl:oneOf ("a") ] .',
        'DataPropertyRange(:p DataOneOf("a"))',
    ),
    "data range typed as a class": (
        ":p rdfs:range [ a owl:Class ; owl:unionOf (xsd:int xsd:date) ] .",
        "DataPropertyRange(:p DataUnionOf(xsd:int xsd:date))",
    ),
    "short lists": (
        ":A rdfs:subClassOf [ owl:unionOf (:B) ], [ owl:unionOf () ] .",
        "SubClassOf(:A ObjectUnionOf(:B)) SubClassOf(:A ObjectUnionOf())",
    ),
    "shared blank node": (
        ":A rdfs:subClassOf _:x . _:x owl:complementOf :B ; rdfs:subClassOf :C .",
        "SubClassOf(:A ObjectComplementOf(:B)) SubClassOf(ObjectComplementOf(:B) :C)",
    ),
    "two bounds on one node": (
        ':A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality "+01" ; '
        "owl:maxCardinality 2 ] .",
        "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r)ObjectMaxCardinality(2 :r)))",
    ),
    "undeclared relatives": (
        ":q a owl:DatatypeProperty . :p rdfs:subPropertyOf :q . "
        ":o rdfs:subPropertyOf :p ; a owl:FunctionalProperty .",
        "SubDataPropertyOf(:p :q) SubDataPropertyOf(:o :p) FunctionalDataProperty(:o)",
    ),
    "kind told by the values": (
        ':A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1 ] . :a :p "v" .',
        'SubClassOf(:A DataExactCardinality(1 :p)) DataPropertyAssertion(:p :a "v")',
    ),
    "plain RDFS": (
        ":r a rdf:Property ; rdfs:domain :A . :a :r :b .",
        "ObjectPropertyDomain(:r :A) ObjectPropertyAssertion(:r :a :b)",
    ),
    "undeclared annotations": (
        ":A a owl:Class ; :note :b . :note rdfs:domain :B . :a :other 1 .",
        "AnnotationAssertion(:note :A :b) AnnotationPropertyDomain(:note :B)"
        'AnnotationAssertion(:other :a "1"^^xsd:integer)',
    ),
    "object and data property at once": (
        ':p a owl:ObjectProperty, owl:DatatypeProperty . :a :p :b, "v" .',
        'ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:p :a "v")',
    ),
    "object and annotation property at once": (
        ":p a owl:ObjectProperty, owl:AnnotationProperty . :a :p :b . :A a owl:Class ; :p :b .",
        "ObjectPropertyAssertion(:p :a :b) AnnotationAssertion(:p :A :b)",
    ),
    "data property that leads to a class": (
        ":p a owl:DatatypeProperty ; rdfs:range :A . :A a owl:Class .",
        "ObjectPropertyRange(:p :A)",
    ),
    "inverse-functional data property": (
        ":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .",
        "HasKey(owl:Thing () (:p))",
    ),
    "assertion about the ontology": (
        ":o a owl:Ontology ; :r :b . :r a owl:ObjectProperty .",
        "ObjectPropertyAssertion(:r :o :b)",
    ),
    "reserved names as entities": (
        ":A rdfs:subClassOf rdf:List . :a a rdfs:Resource .",
        "SubClassOf(:A rdf:List) ClassAssertion(rdfs:Resource :a)",
    ),
    "deprecated class": (
        ":A a owl:DeprecatedClass .",
        'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
    ),
    "inverse of an inverse": (
        "_:i owl:inverseOf :r, :s .",
        "InverseObjectProperties(ObjectInverseOf(:r) :s)",
    ),
    "annotated copy": (
        f":A rdfs:subClassOf {SOME} . [] a owl:Axiom ; owl:annotatedSource :A ; rdfs:label 'n' ;"
        f"owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget {SOME} .",
        'SubClassOf(Annotation(rdfs:label "n") :A ObjectSomeValuesFrom(:r :B))',
    ),
    "draft reification without its triple": (
        "[] a owl:Axiom ; owl:subject :A ; owl:predicate rdfs:subClassOf ; owl:object :B ;"
        "rdfs:label 'n' .",
        'SubClassOf(Annotation(rdfs:label "n") :A :B)',
    ),
    "untyped AllDifferent": ("[] owl:distinctMembers (:a :b) .", "DifferentIndividuals(:a :b)"),
    "rule": (
        ":x a swrl:Variable . [] a swrl:Imp ; swrl:body () ; swrl:head "
        "([ a swrl:SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :a ]) .",
        "DLSafeRule(Body() Head(SameIndividualAtom(Variable(:x) :a)))",
    ),
    "unattached expression": (f"{SOME} a owl:Restriction .", ""),
    "cyclic individuals": (
        ":r a owl:ObjectProperty . _:a :r _:b . _:b :r _:a .",
        "ObjectPropertyAssertion(:r _:a _:b) ObjectPropertyAssertion(:r _:b _:a)",
    ),
}
UNREADABLE = {
    "cyclic expression": ":A rdfs:subClassOf _:x . _:x owl:complementOf [ owl:unionOf (_:x) ] .",
    "cyclic list": ":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .",
    "cyclic inverse": "_:x owl:inverseOf _:x ; rdfs:domain :A .",
    "unended list": ":A owl:unionOf [ rdf:first :B ] .",
    "forked list": ":A owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] .",
    "no property": ":A rdfs:subClassOf [ a owl:Restriction ; owl:someValuesFrom :B ] .",
    "two properties": ":A rdfs:subClassOf [ owl:onProperty :r, :s ; owl:someValuesFrom :B ] .",
    "negative number": ":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality -1 ] .",
    "literal as class": ':A rdfs:subClassOf "B" .',
    "misspelt word": ":A owl:subClassOf :B .",
    "word of another namespace": ":A rdfs:disjointWith :B .",
    "mixed properties": ":r a owl:ObjectProperty ; rdfs:subPropertyOf :p . "
    ":p a owl:DatatypeProperty .",
    "untyped members": "[] owl:members (:A :B) .",
    "unknown atom": "[] a swrl:Imp ; swrl:body ([]) ; swrl:head () .",
}


@pytest.mark.parametrize(("text", "expected"), READINGS.values(), ids=READINGS)
def test_reading(text, expected):
    ontology = turtle(text)
    assert stated(ontology) == axioms(expected)
    assert not ontology.ignored


@pytest.mark.parametrize("text", UNREADABLE.values(), ids=UNREADABLE)
def test_what_may_be_logical_is_counted_and_kept(text):
    ontology = turtle(text + " :X rdfs:subClassOf :Y .")
    assert sum(ontology.ignored.values()) == 1
    assert ontology.unmapped_triples
    assert axioms("SubClassOf(:X :Y)") <= stated(ontology)


def test_an_rdfs_class_is_a_class_and_no_individual():
    assert set(turtle(":A a rdfs:Class .").axioms) == axioms("Declaration(Class(:A))")


def test_declarations_from_elsewhere():
    declared = [Term(kinds.OBJECT_PROPERTY, (), "urn:x#r")]
    ontology = turtle(":a :r :b .", declared=declared)
    assert stated(ontology) == axioms("ObjectPropertyAssertion(:r :a :b)")


def test_the_header_is_not_that_of_a_prior_version():
    ontology = turtle(":old a owl:Ontology . :new a owl:Ontology ; owl:priorVersion :old .")
    assert ontology.iri == "urn:x#new"
    assert len(ontology.annotations) == 1


def test_a_rule_keeps_its_name(tmp_path):
    save(turtle(":rule a swrl:Imp ; swrl:body () ; swrl:head () ."), tmp_path / "out.ttl")
    assert ":rule a swrl:Imp" in (tmp_path / "out.ttl").read_text()


def test_blank_nodes_shared_into_an_exponential_expression_are_refused():
    levels = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} _:n{n + 1}) . " for n in range(60))
    with pytest.raises(LimitExceeded, match="--limit-scale"):
        turtle(f":A rdfs:subClassOf _:n0 . {levels} _:n60 owl:complementOf :A .")
