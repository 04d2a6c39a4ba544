"""Parses the RDF syntaxes: by pyoxigraph, by rdflib where that refuses, or as the caller chose."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from owl_satab.errors import Error, ParseError
from owl_satab.formats import sniffing
from owl_satab.formats.limits import exceeded
from owl_satab.formats.locations import base_iri
from owl_satab.formats.options import LoadOptions
from owl_satab.formats.rdf import nesting
from owl_satab.formats.rdf.graph import IRI, Graph
from owl_satab.formats.rdf.stack_room import SHALLOW, with_room

if TYPE_CHECKING:
    from owl_satab.formats.xml_prolog import XmlDocument

_DEEP_XML = 4000  # Beyond this rdflib is the faster: pyoxigraph's time grows with the square.
_SIMPLE_VALUE = re.compile(r"[^<>&\"'\s]*")
_PLACE = re.compile(r"^Parser error (?:at|between) line \d+[^:]*: |^[^\s]*:\d+:\d+: ")

Parser = Callable[[Graph], None]


def parse_xml(xml: XmlDocument, options: LoadOptions) -> Graph:
    source = xml.source
    base = options.base or base_iri(source)
    depth = nesting.xml_depth(xml, options.limits)
    if options.loader == "owlready2":
        parsers = [_owlready2(_with_plain_entities(xml) or xml.data, "rdfxml", base)]
    else:
        parsers = [_rdflib(xml.data, "xml", base, 0)]
        is_suitable = depth < _DEEP_XML and not _has_padded_cdata(xml.data)
        if options.loader == "auto" and is_suitable and (plain := _with_plain_entities(xml)):
            parsers.insert(0, _oxigraph(plain, "rdf", base))
    graph = _first_success(parsers, sniffing.RDF_XML, source, options)
    graph.prefixes = xml.namespaces()
    return graph


def parse_text(data: bytes, syntax: str, source: str, options: LoadOptions) -> Graph:
    base = options.base or base_iri(source)
    if options.loader == "owlready2":
        if syntax != sniffing.N_TRIPLES:
            raise ParseError(f"owlready2 does not read {syntax}; choose another --loader", source)
        # Its parser skips the lines that it cannot read, so another vouches for them first.
        _first_success([_oxigraph(data, "nt", base)], syntax, source, options)
        return _first_success([_owlready2(data, "ntriples", base)], syntax, source, options)
    if syntax == sniffing.JSON_LD:
        return _parse_json(data, source, base, options)
    depth = nesting.turtle_depth(data, source, options.limits)
    parsers = [_rdflib(data, "turtle", base, depth)]
    if options.loader == "auto":
        parsers.insert(0, _oxigraph(data, "ttl", base))
        if syntax == sniffing.N_TRIPLES:  # Twice as fast, but only the first line has been seen.
            parsers.insert(0, _oxigraph(data, "nt", base))
    graph = _first_success(parsers, syntax, source, options)
    _check_iris_are_closed(graph, data, source)
    return graph


def _check_iris_are_closed(graph: Graph, data: bytes, source: str) -> None:
    """Where a `>` is missing, the lenient parsers take all up to the next one for an IRI."""
    iris = [text for text, sort in zip(graph.texts, graph.sorts, strict=True) if sort == IRI]
    suspects = [iri for iri in [*graph.prefixes.values(), *iris] if "<" in iri or "\n" in iri]
    for iri in suspects[:100]:  # Those that were properly escaped are not found.
        start = data.find(f"<{iri}>".encode(errors="replace"))
        if start >= 0:
            raise ParseError("an IRI lacks its closing >", source, data.count(b"\n", 0, start) + 1)


def _parse_json(data: bytes, source: str, base: str, options: LoadOptions) -> Graph:
    import json

    from owl_satab.formats.rdf.json_contexts import decode_json, inline_contexts

    depth = nesting.json_depth(data, source, options.limits)
    document = decode_json(data, source, depth)
    was_changed, most_terms = inline_contexts(document, source, base, options)
    if most_terms > options.limits.nesting:
        raise exceeded(source, "terms in one JSON-LD context", options.limits.nesting)
    parsers = [_rdflib(document, "json-ld", base, depth + most_terms)]
    if options.loader == "auto" and depth <= SHALLOW:
        data = json.dumps(document).encode() if was_changed else data
        parsers.insert(0, _oxigraph(data, "jsonld", base, depth + most_terms))
    graph = _first_success(parsers, sniffing.JSON_LD, source, options)
    if not graph.subjects:  # Any JSON at all is JSON-LD that says nothing.
        raise ParseError("this JSON holds no RDF triples; is its @context missing?", source)
    return graph


def _has_padded_cdata(data: bytes) -> bool:
    """pyoxigraph drops the white space around a CDATA section."""
    return b"<![CDATA[" in data and re.search(rb"\s<!\[CDATA\[|\]\]>\s", data) is not None


def _with_plain_entities(xml: XmlDocument) -> bytes | None:
    """Return the document with only a DTD that pyoxigraph reads rightly, if there is one."""
    if xml.data.find(b"<!DOCTYPE", 0, xml.root_offset) < 0:
        return xml.data
    if xml.has_attribute_defaults:
        return None
    values = xml.expanded_entities()
    if not all(_SIMPLE_VALUE.fullmatch(value) for value in values.values()):
        return None
    entities = "".join(f'<!ENTITY {name} "{value}">' for name, value in values.items())
    lines = "\n" * xml.data.count(b"\n", 0, xml.root_offset)
    return f"<!DOCTYPE RDF [{entities}]>{lines}".encode() + xml.data[xml.root_offset :]


def _oxigraph(data: bytes, extension: str, base: str, depth: int = 0) -> Parser:
    def parse(graph: Graph) -> None:
        from owl_satab.formats.rdf.oxigraph_source import parse_into

        with_room(depth, lambda: parse_into(graph, data, extension, base))

    return parse


def _rdflib(data: Any, syntax: str, base: str, depth: int) -> Parser:
    def parse(graph: Graph) -> None:
        from owl_satab.formats.rdf.rdflib_parser import parse_into

        with_room(depth, lambda: parse_into(graph, data, syntax, base))

    return parse


def _owlready2(data: bytes, syntax: str, base: str) -> Parser:
    def parse(graph: Graph) -> None:
        from owl_satab.formats.rdf.quadstore import parse_into

        parse_into(graph, data, syntax, base)

    return parse


def _first_success(parsers: list[Parser], syntax: str, source: str, options: LoadOptions) -> Graph:
    failures: list[ParseError] = []
    for parse in parsers:
        graph = Graph(options.limits)
        try:
            parse(graph)
        except (Error, MemoryError):
            raise
        except BaseException as error:  # The libraries fail on bad input in every way there is.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            failures.append(_explain(error, syntax, source))
        else:
            return graph
    raise max(failures, key=lambda failure: failure.line or 0)  # From the one that got furthest.


def _explain(error: BaseException, syntax: str, source: str) -> ParseError:
    line = column = None
    message = str(error.args[0] if error.args else type(error).__name__)
    if hasattr(error, "_why"):  # rdflib's, for Turtle.
        message, line = str(error._why), getattr(error, "lines", 0) + 1
    elif isinstance(error, SyntaxError):
        line, column = error.lineno, error.offset
    elif place := re.search(r":(\d+):(\d+): ", str(error)):  # rdflib's, for XML.
        message, line, column = str(error)[place.end() :], int(place[1]), int(place[2]) + 1
    message = " ".join(_PLACE.sub("", message).split())
    message = "".join(each if each.isprintable() else repr(each)[1:-1] for each in message[:200])
    return ParseError(f"malformed {syntax}: {message}", source, line, column)
