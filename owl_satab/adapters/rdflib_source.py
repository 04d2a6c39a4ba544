"""Reads an rdflib graph."""

from collections.abc import Iterable
from typing import Any

from owl_satab.errors import ParseError
from owl_satab.formats.documents import graph_document
from owl_satab.formats.loading import LoadOptions, load_document
from owl_satab.formats.rdf.graph import Graph
from owl_satab.formats.rdf.header import merged_ontologies
from owl_satab.formats.rdf.rdflib_parser import add_triple
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term

_SOURCE = "<rdflib graph>"


def read(graph: Any, options: LoadOptions | None = None, declared: Iterable[Term] = ()) -> Ontology:
    """Read all its triples; of a dataset, those of every graph in it.

    An import is met by that ontology's header being in the graph, or else by `options`.
    """
    chosen = options or LoadOptions()
    triples = Graph(chosen.limits)
    triples.prefixes = {prefix: str(namespace) for prefix, namespace in graph.namespaces()}
    rows = graph.quads((None, None, None, None)) if hasattr(graph, "quads") else graph
    try:
        # The store's own order changes from run to run.
        for row in sorted((row[:3] for row in rows), key=lambda row: tuple(map(str, row))):
            add_triple(triples, row)
    except SyntaxError as error:
        raise ParseError(str(error), _SOURCE) from None
    document = graph_document(triples, _SOURCE)
    document.merged = merged_ontologies(triples)
    return load_document(lambda: document, None, chosen, declared)
