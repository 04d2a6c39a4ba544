import owlready2
import pytest
import rdflib
from turtle_snippets import TURTLE_PREFIXES, axioms, stated

from owl_satab.adapters import owlready2_source, rdflib_source
from owl_satab.errors import ImportNotFoundError
from owl_satab.formats.loading import LoadOptions
from owl_satab.syntax import kinds
from owl_satab.syntax.vocabulary import XSD


def graph(text):
    return rdflib.Graph().parse(data=TURTLE_PREFIXES + text, format="turtle")


@pytest.fixture
def world():
    world = owlready2.World()
    yield world
    world.close()


def test_a_graph():
    read = rdflib_source.read(graph(":A rdfs:subClassOf [ owl:complementOf :B ] ."))
    assert stated(read) == axioms("SubClassOf(:A ObjectComplementOf(:B))")
    assert read.prefixes[""] == "urn:x#"


def test_all_graphs_of_a_dataset():
    dataset = rdflib.Dataset()
    for name in "AB":
        dataset.graph(rdflib.URIRef(f"urn:{name}")).add(*graph(f":{name} rdfs:subClassOf :C ."))
    assert stated(rdflib_source.read(dataset)) == axioms("SubClassOf(:A :C) SubClassOf(:B :C)")


def test_a_graph_must_hold_its_imports():
    importer = graph(":o a owl:Ontology ; owl:imports <urn:y> . <urn:y> a owl:Ontology .")
    with pytest.raises(ImportNotFoundError):
        rdflib_source.read(importer)
    assert rdflib_source.read(importer, LoadOptions(ignore_missing_imports=True)).ignored
    merged = rdflib_source.read(importer + graph("<urn:y#A> a owl:Class ."))
    assert (merged.iri, merged.ignored) == ("urn:x#o", {})


def test_an_ontology_a_list_and_a_world(world):
    ontologies = [world.get_ontology(f"http://e.invalid/{name}#") for name in "abc"]
    for ontology in ontologies:
        with ontology:
            type("A", (owlready2.Thing,), {})
    first, second, _ = ontologies
    first.imported_ontologies.append(second)
    second.imported_ontologies.append(first)

    def read(source):
        return "".join(each.iri.rstrip("#")[-1] for each in owlready2_source.read(source).closure())

    assert (read(first), read([second]), read(world)) == ("ab", "b", "abc")


def test_an_import_that_is_not_loaded_is_missing(world):
    ontology = world.get_ontology("http://e.invalid/a#")
    ontology.imported_ontologies.append(world.get_ontology("http://e.invalid/b#"))
    with pytest.raises(ImportNotFoundError, match="not loaded"):
        owlready2_source.read(ontology)
    lenient = LoadOptions(ignore_missing_imports=True)
    assert owlready2_source.read(ontology, lenient).ignored == {"missing import": 1}


def test_python_values_become_valid_literals(world):
    with (ontology := world.get_ontology("http://e.invalid/a#")):
        type("p", (owlready2.DataProperty,), {})
        values = [7, True, 1e-7, float("inf"), "s", owlready2.locstr("t", "fr")]
        owlready2.Thing("a").p = values
    literals = {
        (axiom.args[2].text, axiom.args[2].args[0].text.removeprefix(XSD))
        for axiom in owlready2_source.read(ontology).axioms
        if axiom.kind is kinds.DATA_PROPERTY_ASSERTION
    }
    assert literals == {
        ("7", "integer"),
        ("true", "boolean"),
        ("0.0000001", "decimal"),
        ("INF", "double"),
        ("s", "string"),
        ("t", "fr"),
    }


def test_constructs_and_rules_made_in_python(world):
    with (ontology := world.get_ontology("urn:x#")):
        role = type("r", (owlready2.ObjectProperty,), {})
        first, second = (type(name, (owlready2.Thing,), {}) for name in "AB")
        first.is_a.append(owlready2.Inverse(role).min(2, second))
        owlready2.Imp().set_as_rule("A(?x) -> B(?x)")
    read = owlready2_source.read(ontology)
    assert stated(read) >= axioms(
        "SubClassOf(:A ObjectMinCardinality(2 ObjectInverseOf(:r) :B))"
        "DLSafeRule(Body(ClassAtom(:A Variable(<urn:swrl#x>)))"
        " Head(ClassAtom(:B Variable(<urn:swrl#x>))))"
    )
    assert not read.ignored
