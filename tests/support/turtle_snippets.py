"""Short ways to write tiny ontologies, in the namespace `urn:x#`."""

from owl_satab.formats.loading import load_bytes
from owl_satab.syntax import kinds
from owl_satab.syntax.vocabulary import STANDARD_PREFIXES, SWRL, SWRLB

NAMESPACES = {"": "urn:x#", "swrl": SWRL, "swrlb": SWRLB, **STANDARD_PREFIXES}
TURTLE_PREFIXES = "".join(f"@prefix {name}: <{iri}> . " for name, iri in NAMESPACES.items())


def turtle(text, options=None, declared=()):
    return load_bytes((TURTLE_PREFIXES + text).encode(), "test.ttl", options, declared)


def rdf_xml(text, doctype=""):
    names = " ".join(f'xmlns{":" * bool(name)}{name}="{iri}"' for name, iri in NAMESPACES.items())
    return f'{doctype}<rdf:RDF {names} xml:base="urn:x">{text}</rdf:RDF>'.encode()


def axioms(text):
    """Return the set of the axioms written in functional syntax."""
    prefixes = "".join(f"Prefix({name}:=<{iri}>)" for name, iri in NAMESPACES.items())
    return set(load_bytes(f"{prefixes} Ontology({text})".encode(), "test.ofn").axioms)


def stated(ontology):
    """Return the set of the axioms of the imports closure, declarations aside."""
    return {axiom for axiom in ontology.all_axioms() if axiom.kind is not kinds.DECLARATION}
