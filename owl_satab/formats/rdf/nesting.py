"""Measures how deep a document nests, before a library runs out of stack or time on it."""

import re
from itertools import accumulate
from xml.parsers import expat

from owl_satab.errors import ParseError
from owl_satab.formats.limits import Limits, exceeded
from owl_satab.formats.xml_prolog import XmlDocument, malformed_xml

# Each pattern also takes what is left unclosed, so that no text is scanned twice.
_STRING = rb'"(?:[^"\\]++|\\.?)*+"?'
_JSON_TEXT = re.compile(_STRING, re.DOTALL)
_TURTLE_TEXT = re.compile(
    rb'"""(?:[^"\\]++|\\.?|"(?!""))*+(?:""")?|'
    rb"'''(?:[^'\\]++|\\.?|'(?!''))*+(?:''')?|"
    rb"'(?:[^'\\]++|\\.?)*+'?|(?<!<)<(?!<)[^<>]*+>?|#[^\n\r]*+|\\.|" + _STRING,
    re.DOTALL,
)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}()"))
_STEPS = [(byte in b"[{(") - (byte in b"]})") for byte in range(256)]
_XML_CHUNK = 4096


def json_depth(data: bytes, source: str, limits: Limits) -> int:
    return _bracket_depth(_JSON_TEXT.sub(b"", data), source, limits)


def turtle_depth(data: bytes, source: str, limits: Limits) -> int:
    """Return an upper bound on the depth."""
    openings = data.count(b"[") + data.count(b"(")
    if openings <= limits.nesting and b"<<" not in data and b"{|" not in data:
        return openings
    bare = _TURTLE_TEXT.sub(b" ", data)
    if b"<<" in bare or b"{|" in bare:
        raise ParseError("OWL has no reading of the triple terms of RDF 1.2", source)
    return _bracket_depth(bare, source, limits)


def _bracket_depth(bare: bytes, source: str, limits: Limits) -> int:
    brackets = bare.translate(None, _NOT_BRACKETS)
    depth = max(accumulate(map(_STEPS.__getitem__, brackets)), default=0)
    if depth > limits.nesting:
        raise exceeded(source, "levels of nesting", limits.nesting)
    return depth


def xml_depth(xml: XmlDocument, limits: Limits) -> int:
    """Return roughly the depth, having checked that the XML is well-formed and whole."""
    data = xml.data
    estimate = deepest = 0
    for start in range(0, len(data), _XML_CHUNK):
        end = start + _XML_CHUNK
        estimate += data.count(b"<", start, end) - 2 * data.count(b"</", start, end + 1)
        estimate -= data.count(b"/>", start, end + 1) + data.count(b"<!", start, end + 1)
        deepest = max(deepest, estimate)
    parser = expat.ParserCreate("utf-8")
    depth = 0

    def enter(name: str, attributes: object) -> None:
        nonlocal depth, deepest
        depth += 1
        deepest = max(deepest, depth)
        if depth > limits.nesting:
            raise exceeded(xml.source, "levels of nesting", limits.nesting)

    def leave(name: str) -> None:
        nonlocal depth
        depth -= 1

    def skip(name: str, is_parameter: bool) -> None:
        if not is_parameter:
            reason = f"the entity &{name}; is not declared here, and external DTDs are never read"
            raise ParseError(reason, xml.source, parser.CurrentLineNumber)

    parser.SkippedEntityHandler = skip
    # Counting exactly is slower, so it is done only where the estimate may be near the limit.
    if deepest + _XML_CHUNK > min(limits.nesting, 2 * _XML_CHUNK) or estimate < -100:
        deepest = 0
        parser.StartElementHandler, parser.EndElementHandler = enter, leave
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise malformed_xml(error, xml.source) from None
    return deepest
