"""Tells the syntaxes apart by how a document begins. Extensions mislead too often."""

from typing import Final

from owl_satab.errors import ParseError

FUNCTIONAL: Final = "functional syntax"
MANCHESTER: Final = "Manchester syntax"
OBO: Final = "OBO"
KRSS: Final = "KRSS"
XML: Final = "XML"  # Its root element tells which of the next two it is.
OWL_XML: Final = "OWL/XML"
RDF_XML: Final = "RDF/XML"
TURTLE: Final = "Turtle"
N_TRIPLES: Final = "N-Triples"
JSON_LD: Final = "JSON-LD"

_NODE: Final = rb"(?:<[A-Za-z][\w+.-]*:[^<>\s]*>|_:\S+)"
# The first that matches wins.
_OPENINGS: Final = (
    (XML, rb"<[?!]|<[A-Za-z_][\w.:-]*\s|<(?:Ontology|rdf:RDF)/?>"),
    (OBO, rb"\[(?:Term|Typedef|Instance)\]"),
    (JSON_LD, rb"\{|\[\s*(?:\{|\]\s*\Z)"),
    (N_TRIPLES, _NODE + rb"[ \t]*<[^<>\s]*>[ \t]*(?:" + _NODE + rb'|".*"\S*)[ \t]*\.'),
    (TURTLE, rb"@prefix|@base|(?i:prefix\s+[^\s:]*:\s*<|base\s*<)|<|_:|\[|\(\s*[<\"]"),
    (KRSS, rb"\(|;|#\|"),
    (
        MANCHESTER,
        rb"(?:Prefix|Ontology|Namespace|Import|Class|Individual|Datatype"
        rb"|(?:Object|Data|Annotation)Property)\s*:",
    ),
    (OBO, rb"!|[a-z][\w-]*:[ \t]|(?:format-version|data-version|ontology):"),
    (TURTLE, rb"[\w.-]*:\S*\s+(?:a\s|<|[\w.-]*:)"),
)


def detect_syntax(data: bytes, source: str) -> str:
    """Return the syntax of UTF-8 `data`, or raise a `ParseError` that says what it is instead."""
    start = _skip_comments(data)
    if start == len(data):
        raise ParseError(
            "the file holds only comments" if data.strip() else "the file is empty", source
        )
    head = data[start : start + 4096]
    if head.partition(b"(")[0].rstrip() in (b"Prefix", b"Ontology"):
        return FUNCTIONAL
    if head.startswith(b"version https://git-lfs"):
        raise ParseError("this is a Git LFS pointer; fetch the file with `git lfs pull`", source)
    if head[:14].lower().startswith((b"<!doctype html", b"<html")):
        raise ParseError("this is an HTML page, not an ontology", source)

    import re  # Functional syntax is read without it.

    for syntax, opening in _OPENINGS:
        if re.match(opening, head):
            return syntax
    raise ParseError(
        "not an ontology in a known syntax (RDF/XML, Turtle, N-Triples, JSON-LD, OWL/XML, "
        "functional, Manchester, OBO or KRSS)",
        source,
        data.count(b"\n", 0, start) + 1,
    )


def _skip_comments(data: bytes) -> int:
    position = 0
    while position < len(data):
        if data[position] in b" \t\r\n\f":
            position += 1
        elif data.startswith(b"#", position) and not data.startswith(b"#|", position):
            position = data.find(b"\n", position) + 1 or len(data)
        else:
            break
    return position
