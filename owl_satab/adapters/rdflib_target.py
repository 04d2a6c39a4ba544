"""Writes inferred axioms into an rdflib graph."""

from collections.abc import Iterable
from typing import Any

from owl_satab.adapters.rdflib_terms import node
from owl_satab.formats.rdf.to_triples import triples_of
from owl_satab.syntax.terms import Term


def write(graph: Any, axioms: Iterable[Term]) -> None:
    """Add `axioms`, which are about named things and so need no blank nodes."""
    for triple in [tuple(map(node, triple)) for triple in triples_of(axioms)]:
        graph.add(triple)
