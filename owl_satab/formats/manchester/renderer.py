"""Renders terms on one line as Protégé shows them, in a form that the query parser reads back."""

import re
from collections.abc import Callable, Iterable
from typing import Final

from owl_satab.formats.functional.writer import full_iri, node_id, quote
from owl_satab.formats.manchester import keywords
from owl_satab.formats.manchester.descriptions import AFTER_EXPRESSION, AFTER_PROPERTY
from owl_satab.formats.manchester.tokens import is_one_name
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind, Sort
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import NOTHING, RDFS_LITERAL, SWRLB, THING, XSD_STRING

_Pieces = list[Term | str]

_RESERVED: Final = AFTER_EXPRESSION | AFTER_PROPERTY | {"not", "inverse", "o", "subpropertyof"}
_SECTIONS: Final = {
    kind: word for sections in keywords.SECTIONS.values() for word, kind in sections.items()
}
# Also as the middle of "a p b", these would be taken for keywords.
_PROPERTY_KEYWORDS: Final = frozenset(
    [*_SECTIONS.values(), "Type", "Types", "Facts", "Characteristics"]
)
_RESTRICTIONS: Final = {kind: word for word, pair in keywords.RESTRICTIONS.items() for kind in pair}
_FRAMES: Final = {kind: word for word, kind in keywords.FRAMES.items()}
_FACETS: Final = {iri: word for word, iri in keywords.FACETS.items()}
_LISTS: Final = {
    **{kind: word for word, group in keywords.LISTS.items() for kind in group},
    **{kind: word for word, kind in keywords.CHARACTERISTICS.items()},
    kinds.FUNCTIONAL_DATA_PROPERTY: "Functional",
}
# Each connective's word, and what it comes to without operands.
_CONNECTIVES: Final = {
    kinds.OBJECT_INTERSECTION_OF: (" and ", THING),
    kinds.OBJECT_UNION_OF: (" or ", NOTHING),
    kinds.DATA_INTERSECTION_OF: (" and ", RDFS_LITERAL),
    kinds.DATA_UNION_OF: (" or ", Term(kinds.DATA_ONE_OF)),
}
_SELF_CONTAINED: Final = (kinds.OBJECT_ONE_OF, kinds.DATA_ONE_OF, kinds.DATATYPE_RESTRICTION)
_ASSERTIONS: Final = (
    kinds.OBJECT_PROPERTY_ASSERTION,
    kinds.DATA_PROPERTY_ASSERTION,
    kinds.ANNOTATION_ASSERTION,
)
_DENIALS: Final = (kinds.NEGATIVE_OBJECT_PROPERTY_ASSERTION, kinds.NEGATIVE_DATA_PROPERTY_ASSERTION)
_EQUALITY_ATOMS: Final = {
    kinds.SAME_INDIVIDUAL_ATOM: "SameAs",
    kinds.DIFFERENT_INDIVIDUALS_ATOM: "DifferentFrom",
}


def render(term: Term, name: Callable[[Term], str]) -> str:
    """Return `term` without its annotations. Names are quoted where they would be misread.

    >>> from owl_satab.syntax.build import complement, named_class, subclass_of
    >>> render(subclass_of(named_class("ice cream"), complement(THING)), lambda e: e.text[-9:])
    "'ice cream' SubClassOf not owl#Thing"
    """
    pieces: list[str] = []
    pending: _Pieces = [term]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
        elif item.kind in kinds.ENTITIES:
            pieces.append(_readable(name(item), item.kind))
        else:
            pending.extend(reversed(_pieces(item)))
    return "".join(pieces)


def _readable(name: str, kind: Kind) -> str:
    if len(name) > 1 and name[0] + name[-1] in ("<>", "''"):
        return name
    is_keyword = name.lower() in _RESERVED or (
        name in _PROPERTY_KEYWORDS and kind not in (kinds.CLASS, kinds.NAMED_INDIVIDUAL)
    )
    is_plain = is_one_name(name) and not name.startswith(("?", "_:", "'", "@"))
    if is_plain and not is_keyword and keywords.bare_literal(name) is None:
        return name
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"


def _pieces(term: Term) -> _Pieces:
    sort = term.kind.sort
    if sort in (Sort.CLASS, Sort.RANGE):
        return _expression(term)
    if sort in (Sort.AXIOM, Sort.NON_LOGICAL_AXIOM):
        return _axiom(term)
    return _atom(term) if sort == Sort.RULE_ATOM else _part(term)


def _separated(groups: Iterable[_Pieces], separator: str) -> _Pieces:
    return [piece for group in groups for piece in (separator, *group)][1:]


def _listed(terms: Iterable[Term], separator: str = ", ") -> _Pieces:
    return _separated(([term] for term in terms), separator)


def _operand(term: Term) -> _Pieces:
    return ["(", term, ")"] if term.args and term.kind not in _SELF_CONTAINED else [term]


def _expression(term: Term) -> _Pieces:
    kind, args = term.kind, term.args
    if kind in _CONNECTIVES:
        word, empty = _CONNECTIVES[kind]
        return _separated(map(_operand, args), word) or [empty]
    if kind in (kinds.OBJECT_COMPLEMENT_OF, kinds.DATA_COMPLEMENT_OF):
        return ["not ", *_operand(args[0])]
    if kind in (kinds.OBJECT_ONE_OF, kinds.DATA_ONE_OF):
        return ["{", *_listed(args), "}"]
    if kind is kinds.OBJECT_HAS_SELF:
        return [args[0], " Self"]
    if kind is kinds.DATATYPE_RESTRICTION:
        facets = (_facet(facet, args[0].text) for facet in args[1:])
        return [args[0], "[", *_separated(facets, ", "), "]"]
    pieces: _Pieces = [args[0], f" {_RESTRICTIONS[kind]} {term.text}".rstrip()]
    if len(args) == 1:
        return pieces
    return [*pieces, " ", *([args[1]] if kind is kinds.DATA_HAS_VALUE else _operand(args[1]))]


def _axiom(term: Term) -> _Pieces:
    kind, args = term.kind, term.args
    if kind in _LISTS and (len(args) != 2 or kind not in _SECTIONS):
        return [_LISTS[kind] + ": ", *_listed(args)]
    if kind in _SECTIONS:
        return [args[0], f" {_SECTIONS[kind]} ", *_listed(args[1:])]
    if kind is kinds.CLASS_ASSERTION:
        return [args[1], " Type ", args[0]]
    if kind in _ASSERTIONS:
        return [args[1], " ", args[0], " ", args[2]]
    if kind in _DENIALS:
        return ["not (", args[1], " ", args[0], " ", args[2], ")"]
    if kind is kinds.DECLARATION:
        return [_FRAMES[args[0].kind] + ": ", args[0]]
    return [args[0], " -> ", args[1]]


def _atom(term: Term) -> _Pieces:
    kind, args = term.kind, term.args
    predicate: _Pieces
    if kind is kinds.BUILT_IN_ATOM:
        local = term.text.removeprefix(SWRLB)
        predicate = ["swrlb:" + local if local != term.text else full_iri(term.text)]
    elif kind in _EQUALITY_ATOMS:
        predicate = [_EQUALITY_ATOMS[kind]]
    else:
        predicate = [args[0]] if args[0].kind.sort == Sort.ROLE else _operand(args[0])
        args = args[1:]
    return [*predicate, "(", *_listed(args), ")"]


def _part(term: Term) -> _Pieces:
    kind = term.kind
    if kind is kinds.LITERAL:
        return _literal(term)
    if kind is kinds.OBJECT_INVERSE_OF:
        return ["inverse (", term.args[0], ")"]
    if kind is kinds.ANONYMOUS_INDIVIDUAL:
        return ["_:" + node_id(term)]
    if kind is kinds.VARIABLE:
        # The namespace of a variable means nothing, but another could make two names clash.
        short = re.fullmatch(re.escape(keywords.VARIABLE_NAMESPACE) + r"([\w-]+)", term.text)
        return ["?" + (short[1] if short else full_iri(term.text))]
    if kind is kinds.FACET_RESTRICTION:
        return _facet(term, "")
    if kind in (kinds.IRI, kinds.LANGUAGE_TAG):
        return [full_iri(term.text) if kind is kinds.IRI else "@" + term.text]
    separators = {kinds.OBJECT_PROPERTY_CHAIN: " o ", kinds.ANNOTATION: " "}
    return _listed(term.args, separators.get(kind, ", "))


def _facet(facet: Term, restricted: str) -> _Pieces:
    word = _FACETS.get(facet.text) or full_iri(facet.text)
    return [word + " ", *_literal(facet.args[0], restricted if word in keywords.BOUNDS else "")]


def _literal(literal: Term, bounded: str = "") -> _Pieces:
    text, tag = literal.text, literal.args[0]
    if tag.kind is kinds.LANGUAGE_TAG:
        return [quote(text), tag]
    if tag.text == XSD_STRING.text:
        return [quote(text)]
    for bare in (text, text + "f"):
        if keywords.bare_literal(bare, bounded) == (text, tag.text):
            return [bare]
    return [quote(text), "^^", tag]
