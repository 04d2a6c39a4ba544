"""What each IRI is declared to be, as bits: one IRI may be several things at once."""

from collections.abc import Iterable
from typing import Final

from owl_satab.formats.rdf import words
from owl_satab.formats.rdf.graph import BLANK, IRI, LITERAL, NONE, Graph
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import OWL, RDF, RDFS, XSD

CLASS: Final = 1
DATATYPE: Final = 2
OBJECT: Final = 4
DATA: Final = 8
ANNOTATION: Final = 16
INDIVIDUAL: Final = 32
VARIABLE: Final = 64
PROPERTY: Final = OBJECT | DATA | ANNOTATION

BIT_OF_KIND: Final[dict[Kind, int]] = {
    kinds.CLASS: CLASS,
    kinds.DATATYPE: DATATYPE,
    kinds.OBJECT_PROPERTY: OBJECT,
    kinds.DATA_PROPERTY: DATA,
    kinds.ANNOTATION_PROPERTY: ANNOTATION,
    kinds.NAMED_INDIVIDUAL: INDIVIDUAL,
    kinds.VARIABLE: VARIABLE,
}
KIND_OF_TYPE: Final[dict[int, Kind]] = {
    words.CLASS: kinds.CLASS,
    words.DATATYPE: kinds.DATATYPE,
    words.DATA_RANGE: kinds.DATATYPE,
    words.OBJECT_PROPERTY: kinds.OBJECT_PROPERTY,
    words.DATATYPE_PROPERTY: kinds.DATA_PROPERTY,
    words.ANNOTATION_PROPERTY: kinds.ANNOTATION_PROPERTY,
    words.ONTOLOGY_PROPERTY: kinds.ANNOTATION_PROPERTY,
    words.NAMED_INDIVIDUAL: kinds.NAMED_INDIVIDUAL,
}
BUILT_IN: Final[dict[str, int]] = {
    namespace + name: bit
    for namespace, names, bit in (
        (OWL, "Thing Nothing", CLASS),
        (OWL, "topObjectProperty bottomObjectProperty", OBJECT),
        (OWL, "topDataProperty bottomDataProperty", DATA),
        (OWL, "real rational", DATATYPE),
        (RDF, "PlainLiteral XMLLiteral langString HTML JSON", DATATYPE),
        (RDFS, "Literal", DATATYPE),
        (RDFS, "label comment seeAlso isDefinedBy", ANNOTATION),
        (OWL, "deprecated versionInfo priorVersion", ANNOTATION),
        (OWL, "backwardCompatibleWith incompatibleWith", ANNOTATION),
    )
    for name in names.split()
}


def declared_entities(graph: Graph) -> list[Term]:
    entities = []
    for triple, predicate in enumerate(graph.predicates):
        if predicate == words.TYPE and graph.sorts[graph.subjects[triple]] == IRI:
            kind = KIND_OF_TYPE.get(graph.objects[triple])
            if kind is not None:
                entities.append(Term(kind, (), graph.texts[graph.subjects[triple]]))
    return entities


def declarations(graphs: list[Graph], known: Iterable[Term]) -> dict[str, int]:
    """Return the bits of every IRI that is built in, `known` or typed in one of the graphs."""
    bits_by_iri = dict(BUILT_IN)
    for entity in known:
        bits_by_iri[entity.text] = bits_by_iri.get(entity.text, 0) | BIT_OF_KIND[entity.kind]
    bit_of_type = {node: BIT_OF_KIND[kind] for node, kind in KIND_OF_TYPE.items()}
    bit_of_type[words.VARIABLE] = VARIABLE
    rdfs_classes = []
    for graph in graphs:
        for triple, predicate in enumerate(graph.predicates):
            subject = graph.subjects[triple]
            if graph.sorts[subject] != IRI:
                continue
            bit = 0
            if predicate == words.TYPE:
                bit = bit_of_type.get(graph.objects[triple], 0)
                if graph.objects[triple] == words.RDFS_CLASS:
                    rdfs_classes.append(graph.texts[subject])
            elif predicate == words.ON_DATATYPE or predicate == words.DATATYPE_COMPLEMENT_OF:
                bit = DATATYPE
            if bit:
                iri = graph.texts[subject]
                bits_by_iri[iri] = bits_by_iri.get(iri, 0) | bit
    for iri in rdfs_classes:  # In RDFS, datatypes are classes too.
        if not bits_by_iri.get(iri, 0) & DATATYPE and not iri.startswith(XSD):
            bits_by_iri[iri] = bits_by_iri.get(iri, 0) | CLASS
    return bits_by_iri


def bits_by_node(graph: Graph, bits_by_iri: dict[str, int]) -> list[int]:
    bits = [0] * len(graph.texts)
    for node, text in enumerate(graph.texts):
        if graph.sorts[node] == IRI:
            bits[node] = bits_by_iri.get(text, 0) | (DATATYPE if text.startswith(XSD) else 0)
    return bits


def class_or_datatype(graph: Graph, bits: list[int], node: int) -> int:
    """Return `CLASS` or `DATATYPE` where the node itself tells which it is, or else 0."""
    for _ in range(100):  # Down the first operands, which may run in a circle.
        if graph.sorts[node] != BLANK:
            both = bits[node] & (CLASS | DATATYPE)
            return 0 if both == CLASS | DATATYPE else both
        operand = NONE
        typed_class = False
        triple = graph.first_triple[node]
        while triple != NONE:
            predicate, value = graph.predicates[triple], graph.objects[triple]
            if predicate == words.TYPE:
                if value == words.DATATYPE or value == words.DATA_RANGE:
                    return DATATYPE
                typed_class = typed_class or value == words.CLASS
            elif predicate == words.ON_PROPERTY:
                return CLASS
            elif predicate == words.ON_DATATYPE or predicate == words.DATATYPE_COMPLEMENT_OF:
                return DATATYPE
            elif predicate == words.ONE_OF:
                first = graph.value(value, words.FIRST)
                if first != NONE:
                    return DATATYPE if graph.sorts[first] == LITERAL else CLASS
            elif predicate == words.UNION_OF or predicate == words.INTERSECTION_OF:
                operand = graph.value(value, words.FIRST)
            elif predicate == words.COMPLEMENT_OF:
                operand = value
            triple = graph.next_triple[triple]
        if operand == NONE or (typed_class and not bits[operand] & DATATYPE):
            return CLASS if typed_class else 0
        node = operand
    return 0
