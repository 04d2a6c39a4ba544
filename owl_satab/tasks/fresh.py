"""Entities that no ontology uses, with which questions are put."""

from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.terms import Term

NAMESPACE = "urn:x-owl-satab:fresh:"


def fresh(kind: Kind, name: str) -> Term:
    return Term(kind, (), NAMESPACE + name)
