"""The built-in datatypes."""

from typing import Final, final

from owl_satab.syntax.vocabulary import OWL, RDF, XSD
from owl_satab.theories.datatypes import values
from owl_satab.theories.datatypes.sets import WHOLE, Steps, ValueSet, between, ray


@final
class Datatype:
    """A value space, and the space whose literals are written as this datatype's are."""

    def __init__(self, syntax: int, members: ValueSet) -> None:
        self.syntax: Final = syntax
        self.values: Final = members


def _spaces(syntax: int, *others: int) -> Datatype:
    return Datatype(syntax, ValueSet(dict.fromkeys((*others, syntax), WHOLE)))


def _integers(steps: Steps) -> Datatype:
    return Datatype(values.INTEGER, ValueSet({values.INTEGER: steps}))


_DATATYPES: Final = {
    OWL + "real": _spaces(values.IRRATIONAL, *values.REALS),
    OWL + "rational": _spaces(values.RATIONAL, values.INTEGER, values.DECIMAL),
    XSD + "decimal": _spaces(values.DECIMAL, values.INTEGER),
    XSD + "integer": _spaces(values.INTEGER),
    XSD + "nonNegativeInteger": _integers(ray(0, True, True)),
    XSD + "positiveInteger": _integers(ray(1, True, True)),
    XSD + "nonPositiveInteger": _integers(ray(0, False, True)),
    XSD + "negativeInteger": _integers(ray(-1, False, True)),
    XSD + "float": _spaces(values.FLOAT),
    XSD + "double": _spaces(values.DOUBLE),
    XSD + "boolean": _spaces(values.BOOLEAN),
    XSD + "string": _spaces(values.STRING),
    RDF + "PlainLiteral": _spaces(values.TAGGED, values.STRING),
    RDF + "langString": _spaces(values.TAGGED),
    RDF + "XMLLiteral": _spaces(values.XML),
    XSD + "anyURI": _spaces(values.URI),
    XSD + "hexBinary": _spaces(values.HEX),
    XSD + "base64Binary": _spaces(values.BASE64),
    XSD + "dateTime": _spaces(values.DATE_TIME, values.DATE_TIME + 1),
    XSD + "dateTimeStamp": Datatype(values.DATE_TIME, ValueSet({values.DATE_TIME + 1: WHOLE})),
    XSD + "time": _spaces(values.TIME, values.TIME + 1),
    XSD + "date": _spaces(values.DATE, values.DATE + 1),
    XSD + "gYearMonth": _spaces(values.YEAR_MONTH, values.YEAR_MONTH + 1),
    XSD + "gYear": _spaces(values.YEAR, values.YEAR + 1),
    XSD + "gMonthDay": _spaces(values.MONTH_DAY, values.MONTH_DAY + 1),
    XSD + "gMonth": _spaces(values.MONTH, values.MONTH + 1),
    XSD + "gDay": _spaces(values.DAY, values.DAY + 1),
    XSD + "duration": _spaces(*values.DURATIONS),
    XSD + "dayTimeDuration": _spaces(values.SECONDS),
    XSD + "yearMonthDuration": Datatype(
        values.MONTHS, ValueSet({values.MONTHS: WHOLE}, False, {values.duration(0, 0): None})
    ),
}
for _name, _width in (("byte", 8), ("short", 16), ("int", 32), ("long", 64)):
    _DATATYPES[XSD + _name] = _integers(between(-(1 << _width - 1), (1 << _width - 1) - 1))
    _DATATYPES[f"{XSD}unsigned{_name.title()}"] = _integers(between(0, (1 << _width) - 1))

_STRING_PATTERNS: Final = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(\S+( \S+)*)?",
    XSD + "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    XSD + "Name": r"\i\c*",
    XSD + "NCName": r"[\i-[:]][\c-[:]]*",
    XSD + "NMTOKEN": r"\c+",
}


def builtin_datatype(iri: str) -> Datatype | None:
    """Look up any built-in datatype but rdfs:Literal, which has no literals of its own."""
    datatype = _DATATYPES.get(iri)
    if datatype is None and iri in _STRING_PATTERNS:
        from owl_satab.theories.datatypes.regex import automaton_for

        strings = Steps([], [automaton_for(_STRING_PATTERNS[iri])])
        datatype = _DATATYPES[iri] = Datatype(values.STRING, ValueSet({values.STRING: strings}))
    return datatype
