"""Short ways to write literals and data ranges in tests."""

from owl_satab.syntax import kinds
from owl_satab.syntax.build import literal
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import STANDARD_PREFIXES


def expand(name):
    prefix, _, local = name.rpartition(":")
    return STANDARD_PREFIXES.get(prefix or "xsd", "urn:") + local


def datatype(name):
    return Term(kinds.DATATYPE, (), expand(name))


def typed(text, name="integer"):
    return literal(str(text), datatype(name))


def restricted(name, **facets):
    parts = [
        Term(kinds.FACET_RESTRICTION, (value,), expand("rdf:" * (facet == "langRange") + facet))
        for facet, value in facets.items()
    ]
    return Term(kinds.DATATYPE_RESTRICTION, (datatype(name), *parts))


def listed(*literals):
    return Term(kinds.DATA_ONE_OF, literals)


def both(*ranges):
    return Term(kinds.DATA_INTERSECTION_OF, ranges)


def either(*ranges):
    return Term(kinds.DATA_UNION_OF, ranges)


def outside(data_range):
    return Term(kinds.DATA_COMPLEMENT_OF, (data_range,))
