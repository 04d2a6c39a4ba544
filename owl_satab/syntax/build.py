"""Short ways to build the commonest terms."""

from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import XSD_STRING


def named_class(iri: str) -> Term:
    return Term(kinds.CLASS, (), iri)


def literal(lexical: str, datatype: Term = XSD_STRING) -> Term:
    return Term(kinds.LITERAL, (datatype,), lexical)


def tagged_literal(text: str, language: str) -> Term:
    return Term(kinds.LITERAL, (Term(kinds.LANGUAGE_TAG, (), language),), text)


def inverse(role: Term) -> Term:
    if role.kind is kinds.OBJECT_INVERSE_OF:
        return role.args[0]
    return Term(kinds.OBJECT_INVERSE_OF, (role,))


def complement(expression: Term) -> Term:
    return Term(kinds.OBJECT_COMPLEMENT_OF, (expression,))


def intersection(*expressions: Term) -> Term:
    return Term(kinds.OBJECT_INTERSECTION_OF, expressions)


def union(*expressions: Term) -> Term:
    return Term(kinds.OBJECT_UNION_OF, expressions)


def one_of(*individuals: Term) -> Term:
    return Term(kinds.OBJECT_ONE_OF, individuals)


def some(role: Term, filler: Term) -> Term:
    return Term(kinds.OBJECT_SOME_VALUES_FROM, (role, filler))


def only(role: Term, filler: Term) -> Term:
    return Term(kinds.OBJECT_ALL_VALUES_FROM, (role, filler))


def subclass_of(subclass: Term, superclass: Term) -> Term:
    return Term(kinds.SUB_CLASS_OF, (subclass, superclass))
