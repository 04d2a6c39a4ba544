"""Picks out of an ontology what bears on reasoning."""

from typing import Final

from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind, Sort
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import EXTREMES

_BUILT_IN: Final = frozenset([entity.text for entity in EXTREMES])


def axioms_to_reason_with(ontology: Ontology, with_rules: bool) -> list[Term]:
    """Return the logical axioms and declarations of the imports closure."""
    selected: list[Term] = []
    for document in ontology.closure():
        for axiom in document.core_axioms:
            kind = axiom.kind
            if kind is kinds.DL_SAFE_RULE and not with_rules:
                continue
            if kind.sort == Sort.AXIOM or kind is kinds.DECLARATION:
                selected.append(axiom)
    return selected


def own_entities(signature: dict[Kind, list[Term]], kind: Kind) -> list[Term]:
    """Return the entities of one kind in order of IRI, without the built-in top and bottom."""
    return sorted([entity for entity in signature[kind] if entity.text not in _BUILT_IN], key=_iri)


def _iri(entity: Term) -> str:
    return entity.text
