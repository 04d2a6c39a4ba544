"""From literals to values and back."""

from typing import Final

from owl_satab.syntax import kinds
from owl_satab.syntax.build import literal, tagged_literal
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import OWL, RDF, XSD
from owl_satab.theories.datatypes import floats, values
from owl_satab.theories.datatypes.datatype_map import builtin_datatype
from owl_satab.theories.datatypes.values import Undecidable, Value

_WHITE_SPACE: Final = " \t\r\n"
_STRING: Final = XSD + "string"
_NORMALIZED_STRING: Final = XSD + "normalizedString"
_BOOLEANS: Final = {"true": 1, "1": 1, "false": 0, "0": 0}
_NAMES: Final = {
    values.INTEGER: XSD + "integer",
    values.DECIMAL: XSD + "decimal",
    values.RATIONAL: OWL + "rational",
    values.FLOAT: XSD + "float",
    values.DOUBLE: XSD + "double",
    values.BOOLEAN: XSD + "boolean",
    values.STRING: _STRING,
    values.URI: XSD + "anyURI",
    values.HEX: XSD + "hexBinary",
    values.BASE64: XSD + "base64Binary",
    values.XML: RDF + "XMLLiteral",
    values.SECONDS: XSD + "dayTimeDuration",
    values.MONTHS: XSD + "yearMonthDuration",
    values.MIXED: XSD + "duration",
    values.DATE_TIME: XSD + "dateTime",
    values.TIME: XSD + "time",
    values.DATE: XSD + "date",
    values.YEAR_MONTH: XSD + "gYearMonth",
    values.YEAR: XSD + "gYear",
    values.MONTH_DAY: XSD + "gMonthDay",
    values.MONTH: XSD + "gMonth",
    values.DAY: XSD + "gDay",
}


def value_of(term: Term) -> Value:
    """Return what a literal denotes. Raises `Undecidable` if it is ill-typed."""
    text, marker = term.text, term.args[0]
    iri = marker.text
    if iri == _STRING:
        return values.STRING, text
    if marker.kind is kinds.LANGUAGE_TAG:
        return _plain(text, iri)
    datatype = builtin_datatype(iri)
    if datatype is None:
        return values.OTHER, (text, iri)
    try:
        # Of the types derived from xsd:string, this one alone keeps spaces at the ends.
        keeps_spaces = iri == _NORMALIZED_STRING
        value = (values.STRING, text) if keeps_spaces else _parse(datatype.syntax, text)
    except ValueError:
        value = None
    if value is None or not datatype.values.contains(value):
        raise Undecidable("ill-typed literal")
    return value


def literal_of(value: Value) -> Term:
    """Return one literal for a value, the same for all that denote it."""
    space, payload = value
    if space == values.TAGGED:
        return tagged_literal(*payload)
    if space == values.OTHER:
        return literal(payload[0], Term(kinds.DATATYPE, (), payload[1]))
    iri = _NAMES[space if space < values.DATE_TIME else space & ~1]
    return literal(lexical_form(value), Term(kinds.DATATYPE, (), iri))


def lexical_form(value: Value) -> str:
    space, payload = value
    if space == values.DECIMAL:
        return values.format_decimal(payload)
    if space in (values.FLOAT, values.DOUBLE):
        return floats.format_rank(space, payload)
    if space == values.BOOLEAN:
        return "true" if payload else "false"
    if space in (values.TAGGED, values.OTHER):
        return str(payload[0])
    if space == values.HEX:
        return bytes(payload).hex().upper()
    if space == values.BASE64:
        from binascii import b2a_base64

        return b2a_base64(payload, newline=False).decode()
    if space >= values.SECONDS:
        from owl_satab.theories.datatypes import times

        if space in values.DURATIONS:
            return times.format_duration(*payload)
        return times.format_moment(value)
    return str(payload)


def _plain(text: str, tag: str) -> Value:
    return (values.TAGGED, (text, tag.lower())) if tag else (values.STRING, text)


def _parse(syntax: int, text: str) -> Value | None:
    if syntax == values.TAGGED:
        text, separator, tag = text.rpartition("@")
        return _plain(text, tag) if separator else None
    if syntax == values.XML:
        return _parse_xml(text)
    text = text.strip(_WHITE_SPACE)
    if syntax == values.INTEGER:
        return syntax, values.parse_integer(text)
    if syntax == values.DECIMAL:
        return values.real(values.parse_decimal(text))
    if syntax in (values.FLOAT, values.DOUBLE):
        return syntax, floats.parse(syntax, text)
    if syntax == values.BOOLEAN:
        return (syntax, _BOOLEANS[text.lower()]) if text.lower() in _BOOLEANS else None
    if syntax == values.RATIONAL:
        numerator, denominator = map(values.parse_integer, text.split("/"))
        return values.real(values.ratio(numerator, denominator)) if denominator > 0 else None
    if syntax in (values.STRING, values.URI):
        return syntax, text
    if syntax == values.HEX:
        return syntax, bytes.fromhex(text)
    if syntax == values.BASE64:
        from binascii import a2b_base64

        return syntax, a2b_base64("".join(text.split()), strict_mode=True)
    if syntax == values.IRRATIONAL:
        return None
    from owl_satab.theories.datatypes import times

    if syntax in values.DURATIONS:
        return times.parse_duration(text)
    return times.parse_moment(syntax, text)


def _parse_xml(text: str) -> Value | None:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:  # No document type can be declared inside an element, so no entity is ever expanded.
        canonical = canonicalize(f"<x>{text}</x>", with_comments=True)
    except ParseError:
        return None
    return values.XML, canonical[len("<x>") : -len("</x>")]
