"""Turns OBO identifiers into IRIs, by section 5.9 of the OBO 1.4 specification."""

import re
from typing import Final, final

from mypy_extensions import i64

from owl_satab.formats.obo.stanzas import Stanza
from owl_satab.formats.obo.values import parse_value
from owl_satab.formats.pool import Pool
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import STANDARD_PREFIXES

OBO: Final = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL: Final = "http://www.geneontology.org/formats/oboInOwl#"
_SCHEMES: Final = ("http", "https", "ftp", "urn", "file", "mailto")
_UNSAFE: Final = re.compile(r"[^\w.*-]", re.ASCII)


def stanza_id(stanza: Stanza) -> str:
    """Return the identifier of a stanza, or nothing if it lacks a proper one."""
    words = [] if stanza.id is None else parse_value(stanza.id.value).words
    return words[0] if len(words) == 1 else ""


@final
class Identifiers:
    """What the header and the [Typedef] stanzas say about identifiers."""

    def __init__(self, header: Stanza, typedefs: list[Stanza]) -> None:
        self.pool: Final = Pool()
        self.ontology_id = ""
        self.id_spaces: Final[dict[str, str]] = {}
        self.canonical_prefixes: Final[dict[str, str]] = {}
        self.shorthands: Final[dict[str, str]] = {}
        self._classes: Final[dict[str, Term]] = {}
        self._roles: Final[dict[str, Term]] = {}
        for clause in header.clauses:
            words = parse_value(clause.value).words
            if clause.tag == "ontology" and words:
                self.ontology_id = words[0]
            elif clause.tag == "idspace" and len(words) >= 2:
                self.id_spaces[words[0]] = words[1]
        for stanza in typedefs:
            self._find_shorthand(stanza)
        # These three hold IRIs.
        self.relations: Final = {self.iri(stanza_id(stanza)) for stanza in typedefs}
        self.metadata_tags: Final = self._flagged(typedefs, "is_metadata_tag")
        self.class_level: Final = self._flagged(typedefs, "is_class_level")

    def _find_shorthand(self, typedef: Stanza) -> None:
        """An unprefixed relation stands for its xref; those into RO and BFO come first."""
        name = stanza_id(typedef)
        for clause in typedef.clauses:
            words = parse_value(clause.value).words if clause.tag == "xref" else []
            if not words or ":" in name or words[0] == name:
                continue
            if name not in self.shorthands or words[0].startswith(("RO:", "BFO:")):
                self.shorthands[name] = words[0]

    def _flagged(self, typedefs: list[Stanza], tag: str) -> set[str]:
        return {
            self.iri(stanza_id(stanza))
            for stanza in typedefs
            for clause in stanza.clauses
            if clause.tag == tag and parse_value(clause.value).words == ["true"]
        }

    def named_class(self, identifier: str) -> Term:
        term = self._classes.get(identifier)
        if term is None:
            term = self._classes[identifier] = self.pool.leaf(kinds.CLASS, self.iri(identifier))
        return term

    def role(self, identifier: str) -> Term:
        term = self._roles.get(identifier)
        if term is None:
            term = self.pool.leaf(kinds.OBJECT_PROPERTY, self.iri(identifier))
            self._roles[identifier] = term
        return term

    def individual(self, identifier: str) -> Term:
        return self.pool.leaf(kinds.NAMED_INDIVIDUAL, self.iri(identifier))

    def reference(self, identifier: str) -> Term:
        return self.pool.leaf(kinds.IRI, self.iri(identifier))

    def iri(self, identifier: str) -> str:
        identifier = self.shorthands.get(identifier, identifier)
        colon = identifier.find(":")
        if colon < 0:
            own = self.ontology_id or "TEMP"  # The name that the OWL API gives.
            return (own if "://" in own else OBO + own) + "#" + _encoded(identifier)
        prefix, local = identifier[:colon], identifier[colon + 1 :]
        namespace = self.canonical_prefixes.get(prefix)
        if namespace is None:
            if prefix in _SCHEMES:
                return identifier
            namespace = self.id_spaces.get(prefix, STANDARD_PREFIXES.get(prefix))
            if namespace is not None:
                return namespace + local
            namespace = self.canonical_prefixes[prefix] = OBO + prefix + "_"
        if "_" in local:
            return OBO + prefix + "#_" + _encoded(local)
        return namespace + _encoded(local)


def _encoded(local: str) -> str:
    for index in range(len(local)):
        code: i64 = ord(local[index])
        if not ord("0") <= code <= ord("9"):
            return _UNSAFE.sub(_percent_encoded, local)
    return local


def _percent_encoded(match: re.Match[str]) -> str:
    return "%" + match[0].encode(errors="replace").hex("%").upper()
