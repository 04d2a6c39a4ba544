"""Fills a graph from owlready2's SQLite tables, which hold much that its objects hide."""

import io
from contextlib import redirect_stderr
from typing import Any, final

from owl_satab.errors import UnsupportedError
from owl_satab.formats.rdf import words
from owl_satab.formats.rdf.graph import NONE, Graph
from owl_satab.syntax.vocabulary import XSD


@final
class Quadstore:
    def __init__(self, world: Any) -> None:
        self._execute = world.graph.execute
        self._iris: dict[int, str] = dict(self._execute("SELECT storid, iri FROM resources"))

    def read_into(self, graph: Graph, context: int) -> None:
        """Add the triples of one ontology."""
        nodes: dict[int, int] = {}
        self._add_rows(graph, nodes, "c = ? ORDER BY rowid", context, False)
        # An expression that one ontology made may be used by another.
        asked: set[int] = set()
        while lacking := [
            storid
            for storid, node in nodes.items()
            if storid < 0 and graph.first_triple[node] == NONE and storid not in asked
        ]:
            asked.update(lacking)
            for storid in lacking:
                self._add_rows(graph, nodes, "s = ?", storid, True)

    def _add_rows(
        self, graph: Graph, nodes: dict[int, int], condition: str, value: int, only_parts: bool
    ) -> None:
        for table in ("SELECT s, p, o FROM objs", "SELECT s, p, o, d FROM datas"):
            for row in self._execute(f"{table} WHERE {condition}", (value,)):
                predicate = self._node(graph, nodes, row[1])
                if only_parts and not _builds_structure(graph, predicate):
                    continue
                subject = self._node(graph, nodes, row[0])
                if len(row) == 3:
                    graph.add(subject, predicate, self._node(graph, nodes, row[2]))
                else:
                    graph.add(subject, predicate, self._literal(graph, row[2], row[3]))

    def _node(self, graph: Graph, nodes: dict[int, int], storid: int) -> int:
        node = nodes.get(storid)
        if node is None:
            node = graph.blank(f"n{-storid}") if storid < 0 else graph.iri(self._iri(storid))
            nodes[storid] = node
        return node

    def _iri(self, storid: int) -> str:
        return self._iris.get(storid) or f"urn:owlready2:destroyed#{storid}"

    def _literal(self, graph: Graph, value: Any, qualifier: Any) -> int:
        if isinstance(qualifier, str) and qualifier.startswith("@") and len(qualifier) > 1:
            return graph.tagged_literal(str(value), qualifier[1:])
        datatype = (
            self._iri(qualifier) if qualifier and isinstance(qualifier, int) else XSD + "string"
        )
        if value is None or isinstance(value, float):
            return _number(graph, value, datatype)
        return graph.literal(
            value.decode("latin-1") if isinstance(value, bytes) else str(value), datatype
        )


def _builds_structure(graph: Graph, predicate: int) -> bool:
    is_facet = graph.texts[predicate].startswith(XSD)
    return is_facet or words.is_structural(predicate) or predicate == words.INVERSE_OF


def _number(graph: Graph, value: float | None, datatype: str) -> int:
    """Every Python float is stored as a decimal, even those that no decimal can be."""
    special = {"None": "NaN", "inf": "INF", "-inf": "-INF"}.get(repr(value))
    if special is not None:
        return graph.literal(special, XSD + "double" if datatype == XSD + "decimal" else datatype)
    lexical = repr(value)
    if "e" in lexical and datatype == XSD + "decimal":
        from decimal import Decimal

        lexical = format(Decimal(lexical), "f")
    return graph.literal(lexical, datatype)


def parse_into(graph: Graph, data: bytes, syntax: str, base: str) -> None:
    """Parse with owlready2, below the level at which it would fetch imports."""
    try:
        import owlready2
    except ImportError:
        raise UnsupportedError("--loader owlready2 needs `pip install owlready2`") from None
    world = owlready2.World()
    try:
        store = world.get_ontology(base + "#").graph
        file: Any = io.BytesIO(data)
        file.name = ""
        with redirect_stderr(io.StringIO()):  # It prints a traceback before it raises.
            store.parse(file, format=syntax, delete_existing_triples=True, default_base=base)
        Quadstore(world).read_into(graph, store.c)
    except owlready2.OwlReadyOntologyParsingError:
        raise SyntaxError("owlready2 cannot read it; choose another --loader") from None
    finally:
        world.close()
