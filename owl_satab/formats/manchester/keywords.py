"""The words that the parser and the renderer share."""

import re
from typing import Final

from owl_satab.syntax import kinds
from owl_satab.syntax.vocabulary import RDF, XSD

VARIABLE_NAMESPACE: Final = "urn:swrl:var#"

# Each word's kind on an object property, then on a data property.
RESTRICTIONS: Final = {
    "some": (kinds.OBJECT_SOME_VALUES_FROM, kinds.DATA_SOME_VALUES_FROM),
    "only": (kinds.OBJECT_ALL_VALUES_FROM, kinds.DATA_ALL_VALUES_FROM),
    "value": (kinds.OBJECT_HAS_VALUE, kinds.DATA_HAS_VALUE),
    "min": (kinds.OBJECT_MIN_CARDINALITY, kinds.DATA_MIN_CARDINALITY),
    "max": (kinds.OBJECT_MAX_CARDINALITY, kinds.DATA_MAX_CARDINALITY),
    "exactly": (kinds.OBJECT_EXACT_CARDINALITY, kinds.DATA_EXACT_CARDINALITY),
}
CHARACTERISTICS: Final = {
    "Functional": kinds.FUNCTIONAL_OBJECT_PROPERTY,
    "InverseFunctional": kinds.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
    "Reflexive": kinds.REFLEXIVE_OBJECT_PROPERTY,
    "Irreflexive": kinds.IRREFLEXIVE_OBJECT_PROPERTY,
    "Symmetric": kinds.SYMMETRIC_OBJECT_PROPERTY,
    "Asymmetric": kinds.ASYMMETRIC_OBJECT_PROPERTY,
    "Transitive": kinds.TRANSITIVE_OBJECT_PROPERTY,
}
FRAMES: Final = {
    "Class": kinds.CLASS,
    "ObjectProperty": kinds.OBJECT_PROPERTY,
    "DataProperty": kinds.DATA_PROPERTY,
    "AnnotationProperty": kinds.ANNOTATION_PROPERTY,
    "Individual": kinds.NAMED_INDIVIDUAL,
    "Datatype": kinds.DATATYPE,
}
# Axioms written as a keyword and a list; where there are two, the second is for data properties.
LISTS: Final = {
    "EquivalentClasses": (kinds.EQUIVALENT_CLASSES,),
    "DisjointClasses": (kinds.DISJOINT_CLASSES,),
    "EquivalentProperties": (kinds.EQUIVALENT_OBJECT_PROPERTIES, kinds.EQUIVALENT_DATA_PROPERTIES),
    "DisjointProperties": (kinds.DISJOINT_OBJECT_PROPERTIES, kinds.DISJOINT_DATA_PROPERTIES),
    "SameIndividual": (kinds.SAME_INDIVIDUAL,),
    "DifferentIndividuals": (kinds.DIFFERENT_INDIVIDUALS,),
}
# Axioms written as "subject keyword object", by the kind of frame that holds them.
SECTIONS: Final = {
    kinds.CLASS: {
        "SubClassOf": kinds.SUB_CLASS_OF,
        "EquivalentTo": kinds.EQUIVALENT_CLASSES,
        "DisjointWith": kinds.DISJOINT_CLASSES,
        "DisjointUnionOf": kinds.DISJOINT_UNION,
        "HasKey": kinds.HAS_KEY,
    },
    kinds.OBJECT_PROPERTY: {
        "SubPropertyOf": kinds.SUB_OBJECT_PROPERTY_OF,
        "EquivalentTo": kinds.EQUIVALENT_OBJECT_PROPERTIES,
        "DisjointWith": kinds.DISJOINT_OBJECT_PROPERTIES,
        "InverseOf": kinds.INVERSE_OBJECT_PROPERTIES,
        "Domain": kinds.OBJECT_PROPERTY_DOMAIN,
        "Range": kinds.OBJECT_PROPERTY_RANGE,
    },
    kinds.DATA_PROPERTY: {
        "SubPropertyOf": kinds.SUB_DATA_PROPERTY_OF,
        "EquivalentTo": kinds.EQUIVALENT_DATA_PROPERTIES,
        "DisjointWith": kinds.DISJOINT_DATA_PROPERTIES,
        "Domain": kinds.DATA_PROPERTY_DOMAIN,
        "Range": kinds.DATA_PROPERTY_RANGE,
    },
    kinds.ANNOTATION_PROPERTY: {
        "SubPropertyOf": kinds.SUB_ANNOTATION_PROPERTY_OF,
        "Domain": kinds.ANNOTATION_PROPERTY_DOMAIN,
        "Range": kinds.ANNOTATION_PROPERTY_RANGE,
    },
    kinds.NAMED_INDIVIDUAL: {
        "SameAs": kinds.SAME_INDIVIDUAL,
        "DifferentFrom": kinds.DIFFERENT_INDIVIDUALS,
    },
    kinds.DATATYPE: {"EquivalentTo": kinds.DATATYPE_DEFINITION},
}
BOUNDS: Final = {
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
}
FACETS: Final = {
    **BOUNDS,
    "langRange": RDF + "langRange",
    **{
        name: XSD + name
        for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
    },
}

_TAKES_OVER: Final = {
    XSD + "decimal": ("integer",),
    XSD + "float": ("integer", "decimal", "double"),
    XSD + "double": ("integer", "decimal", "float"),
}
_BARE_LITERAL: Final = re.compile(
    r"(?P<integer>[-+]?\d+)|(?P<decimal>[-+]?\d*\.\d+)|(?P<boolean>true|false)"
    r"|(?P<float>[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)[fF]"
    r"|(?P<double>[-+]?(?:\d+(?:\.\d+)?|\.\d+)[eE][-+]?\d+)",
    re.ASCII,
)


def bare_literal(token: str, bounded: str = "") -> tuple[str, str] | None:
    """Return the lexical form and datatype of a literal written without quotes, if it is one.

    As in Protégé, a bound on a datatype with fractions takes that datatype, `bounded`.
    """
    match = _BARE_LITERAL.fullmatch(token)
    if match is None or match.lastgroup is None:
        return None
    fits = match.lastgroup in _TAKES_OVER.get(bounded, ())
    return match[match.lastgroup], bounded if fits else XSD + match.lastgroup
