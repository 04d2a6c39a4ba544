"""Writes OWL/XML, in an order that keeps diffs small."""

import re
from typing import Final

from owl_satab.errors import UnsupportedError
from owl_satab.formats.functional.writer import in_order, node_id
from owl_satab.formats.places import quoted
from owl_satab.formats.pool import PLAIN_LITERAL, Pool
from owl_satab.syntax import kinds
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import OWL, STANDARD_PREFIXES, XSD_STRING

_MAX_INDENT: Final = 20  # Indenting further would make deep nesting take quadratic space.
_NOT_XML: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IN_TEXT: Final = re.compile("[&<>\r]")
_IN_ATTRIBUTE: Final = re.compile('[&<>"\r\n\t]')
_ENTITIES: Final = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_TEXT_ATTRIBUTES: Final = {kinds.FACET_RESTRICTION: "facet", kinds.BUILT_IN_ATOM: "IRI"}


def write(ontology: Ontology) -> str:
    """Raises `UnsupportedError` if a literal holds a character that XML cannot."""
    root = "<Ontology" + _attribute("xmlns", OWL)
    if ontology.iri is not None:
        root += _attribute("ontologyIRI", ontology.iri)
        if ontology.version_iri is not None:
            root += _attribute("versionIRI", ontology.version_iri)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', root + ">"]
    for name, iri in sorted({**STANDARD_PREFIXES, **ontology.prefixes}.items()):
        lines.append(f"  <Prefix{_attribute('name', name)}{_attribute('IRI', iri)}/>")
    lines += [f"  <Import>{_text(iri)}</Import>" for iri in sorted(set(ontology.imports))]
    lines += sorted({_element(annotation) for annotation in ontology.annotations})
    lines += in_order(ontology.axioms, _element)
    document = "\n".join(lines) + "\n</Ontology>\n"
    if found := _NOT_XML.search(document):
        context = quoted(document[max(0, found.start() - 30) : found.end()])
        raise UnsupportedError(
            f"XML cannot hold the character U+{ord(found[0]):04X}, as in {context}; "
            "write Turtle or functional syntax instead"
        )
    return document


def _escape(match: re.Match[str]) -> str:
    return _ENTITIES.get(match[0]) or f"&#{ord(match[0])};"


def _text(text: str) -> str:
    return _IN_TEXT.sub(_escape, text)


def _attribute(name: str, value: str) -> str:
    return f' {name}="{_IN_ATTRIBUTE.sub(_escape, value)}"'


def _element(root: Term) -> str:
    lines: list[str] = []
    pending: list[tuple[Term | str, int]] = [(root, 1)]
    while pending:
        item, depth = pending.pop()
        if isinstance(item, str):
            line = item
        elif item.kind.shape:
            attribute = _TEXT_ATTRIBUTES.get(item.kind, "cardinality")
            line = f"<{item.kind.name}{_attribute(attribute, item.text) if item.text else ''}>"
            pending.append((f"</{item.kind.name}>", depth))
            pending += [(part, depth + 1) for part in reversed(item.annotations + item.args)]
        else:
            line = _leaf(item)
        lines.append("  " * min(depth, _MAX_INDENT) + line)
    return "\n".join(lines)


def _leaf(term: Term) -> str:
    if term.kind is kinds.IRI:
        return f"<IRI>{_text(term.text)}</IRI>"
    if term.kind is kinds.ANONYMOUS_INDIVIDUAL:
        return f"<AnonymousIndividual{_attribute('nodeID', node_id(term))}/>"
    if term.kind is not kinds.LITERAL:
        return f"<{term.kind.name}{_attribute('IRI', term.text)}/>"
    if term.args[0].text == PLAIN_LITERAL:  # Here its language is no part of its text.
        term = Pool().literal(term.text, PLAIN_LITERAL)
    tag = term.args[0]
    attribute = _attribute(
        "xml:lang" if tag.kind is kinds.LANGUAGE_TAG else "datatypeIRI", tag.text
    )
    return (
        f"<Literal{'' if tag.text == XSD_STRING.text else attribute}>{_text(term.text)}</Literal>"
    )
