"""The standard namespaces, and the built-in entities."""

from typing import Final

from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term

OWL: Final = "http://www.w3.org/2002/07/owl#"
RDF: Final = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS: Final = "http://www.w3.org/2000/01/rdf-schema#"
XSD: Final = "http://www.w3.org/2001/XMLSchema#"
SWRL: Final = "http://www.w3.org/2003/11/swrl#"
SWRLB: Final = "http://www.w3.org/2003/11/swrlb#"

STANDARD_PREFIXES: Final = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

THING: Final = Term(kinds.CLASS, (), OWL + "Thing")
NOTHING: Final = Term(kinds.CLASS, (), OWL + "Nothing")
TOP_OBJECT_PROPERTY: Final = Term(kinds.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY: Final = Term(kinds.OBJECT_PROPERTY, (), OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY: Final = Term(kinds.DATA_PROPERTY, (), OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY: Final = Term(kinds.DATA_PROPERTY, (), OWL + "bottomDataProperty")
RDFS_LITERAL: Final = Term(kinds.DATATYPE, (), RDFS + "Literal")
XSD_STRING: Final = Term(kinds.DATATYPE, (), XSD + "string")
RDFS_LABEL: Final = Term(kinds.ANNOTATION_PROPERTY, (), RDFS + "label")

# The top and the bottom of each hierarchy, which every ontology has without declaring them.
EXTREMES: Final = (
    THING,
    NOTHING,
    TOP_OBJECT_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    TOP_DATA_PROPERTY,
    BOTTOM_DATA_PROPERTY,
)
