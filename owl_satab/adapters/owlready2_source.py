"""Reads owlready2 ontologies from their quadstore."""

from collections.abc import Iterable
from typing import Any

from owl_satab.errors import ImportNotFoundError
from owl_satab.formats.catalog import normal_iri
from owl_satab.formats.imports import BUILT_IN_IMPORTS, MISSING_IMPORT
from owl_satab.formats.loading import LoadOptions, collector_paused
from owl_satab.formats.rdf.graph import Graph
from owl_satab.formats.rdf.header import read_header
from owl_satab.formats.rdf.mapping import map_graphs
from owl_satab.formats.rdf.quadstore import Quadstore
from owl_satab.syntax.ontology import Ontology


def read(source: Any, options: LoadOptions | None = None) -> Ontology:
    """Read an Ontology with its loaded imports, a whole World, or just a list of ontologies.

    The first ontology that holds something is the root, and the rest are in its `imported`.
    Imports are never fetched, and only an Ontology's count as missing.
    """
    chosen = options or LoadOptions()
    if isinstance(source, list | tuple):
        return _read_all(source, chosen, keep_first=True)
    if hasattr(source, "ontologies"):
        return _read_all(source.ontologies.values(), chosen, keep_first=False)
    closure = [source]
    for ontology in closure:
        closure += [each for each in ontology.imported_ontologies if each not in closure]
    root = _read_all(closure, chosen, keep_first=True)
    _check_imports(root, closure, chosen)
    return root


def _read_all(ontologies: Iterable[Any], options: LoadOptions, keep_first: bool) -> Ontology:
    stores: dict[int, Quadstore] = {}
    documents: list[tuple[Graph, Ontology]] = []
    with collector_paused():
        # A world lists one ontology under each of its aliases.
        for ontology in {id(each): each for each in ontologies}.values():
            if id(ontology.world) not in stores:
                stores[id(ontology.world)] = Quadstore(ontology.world)
            graph = Graph(options.limits)
            stores[id(ontology.world)].read_into(graph, ontology.graph.c)
            if len(graph.subjects) > 1 or (keep_first and not documents):
                header = read_header(graph, ontology.base_iri)
                header.prefixes.setdefault("", ontology.base_iri)
                documents.append((graph, header))
        map_graphs(documents)
    if not documents:
        return Ontology(source="<owlready2 world>")
    root = documents[0][1]
    root.imported = [document for _, document in documents[1:]]
    return root


def _check_imports(root: Ontology, closure: list[Any], options: LoadOptions) -> None:
    aliases = closure[0].world.ontologies
    present = set(BUILT_IN_IMPORTS)
    present.update(normal_iri(iri) for iri, ontology in aliases.items() if ontology in closure)
    for document in root.closure():
        present.update(normal_iri(name) for name in (document.iri, document.version_iri) if name)
    # owlready2 may know an import by another IRI than the one that asked for it.
    importers = {each.base_iri: len(each.imported_ontologies) for each in closure}
    for document in root.closure():
        missing = [iri for iri in document.imports if normal_iri(iri) not in present]
        if missing and importers[document.source] < len(document.imports):
            if not options.ignore_missing_imports:
                raise ImportNotFoundError(
                    f"{document.source}: the import <{missing[0]}> is not loaded; load it and "
                    "add it to imported_ontologies, or pass ignore_missing_imports=True"
                )
            document.ignored[MISSING_IMPORT] = len(missing)
