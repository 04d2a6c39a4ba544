"""The conclusions that the search of small models cannot judge."""

import pytest

from owl_satab import Reasoner, UnsupportedError
from owl_satab.formats.loading import load_bytes
from owl_satab.formats.options import LoadOptions

X, Y = "Variable(:x)", "Variable(:y)"
SMALL = (
    'DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:int xsd:maxInclusive "255"^^xsd:int)'
)


def entails(premise, conclusion, **options):
    premise, conclusion = (
        load_bytes(f"Prefix(:=<urn:t:>) Ontology({axioms})".encode(), "t.ofn", LoadOptions())
        for axioms in (premise, conclusion)
    )
    return Reasoner(premise, **options).entails(conclusion)


def rule(body, head):
    return f"DLSafeRule(Body({body}) Head({head}))"


@pytest.mark.parametrize(
    ("premise", "conclusion", "expected"),
    [
        ("InverseFunctionalObjectProperty(:r)", "HasKey(:A (:r) ())", True),
        ("HasKey(:A (:r) ()) SubClassOf(:B :A)", "HasKey(:B (:r :s) ())", True),
        ("HasKey(:A (:r :s) ())", "HasKey(:A (:r) ())", False),
        ("HasKey(:A () (:p)) SubDataPropertyOf(:q :p)", "HasKey(:A () (:q))", True),
        ("HasKey(:A () (:p)) SubDataPropertyOf(:p :q)", "HasKey(:A () (:q))", False),
        ("HasKey(:A (:r) (:p)) DataPropertyRange(:p xsd:byte)", "HasKey(:A () (:p))", False),
        ("DataPropertyDomain(:p ObjectOneOf(:a))", "HasKey(:A () (:p))", True),
        (f"DatatypeDefinition(:T {SMALL})", "DatatypeDefinition(:T xsd:unsignedByte)", True),
        (f"DatatypeDefinition(:T {SMALL})", "DatatypeDefinition(:T xsd:byte)", False),
        (
            "ObjectPropertyRange(:r :A)",
            rule(f"ObjectPropertyAtom(:r {X} {Y})", f"ClassAtom(:A {Y})"),
            True,
        ),
        (
            "ObjectPropertyRange(:r :A)",
            rule(f"ObjectPropertyAtom(:r {X} {Y})", f"ClassAtom(:A {X})"),
            False,
        ),
        ("", 'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a")', True),
        ("SubClassOf(owl:Thing owl:Nothing)", "ClassAssertion(:A :a)", True),
        ("ClassAssertion(:A _:x)", "ClassAssertion(:A _:y)", True),
        (
            "ClassAssertion(:A _:x) ClassAssertion(:B _:y)",
            "ClassAssertion(:A _:x) ClassAssertion(:B _:x)",
            False,
        ),
        ("ClassAssertion(:A :a)", "SameIndividual(_:x :a) ClassAssertion(:A _:x)", True),
        ("ClassAssertion(:A :a)", "DifferentIndividuals(_:x :a) ClassAssertion(:A _:x)", False),
        ("ReflexiveObjectProperty(:r)", "ObjectPropertyAssertion(:r _:x _:x)", True),
    ],
)
def test_conclusions(premise, conclusion, expected):
    assert entails(premise, conclusion) is expected


def test_unique_names_do_not_bind_the_individuals_of_a_counterexample():
    premise = "SubClassOf(:A ObjectOneOf(:a :b))"
    assert entails(premise, "DifferentIndividuals(:a :b)", unique_names=True)
    assert not entails(premise, "HasKey(:A (:r) ())", unique_names=True)


def test_a_cycle_of_anonymous_individuals_is_refused():
    cycle = " ".join(f"ObjectPropertyAssertion(:r _:{a} _:{b})" for a, b in ("xy", "yz", "zx"))
    with pytest.raises(UnsupportedError, match="cycle"):
        entails("", cycle)


def test_a_long_path_of_anonymous_individuals():
    path = " ".join(f"ObjectPropertyAssertion(:r _:n{at} _:n{at + 1})" for at in range(1500))
    assert not entails("", path)
