"""Keeps the anonymous individuals of different documents apart."""

from owl_satab.syntax import kinds
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term


def separate_anonymous_individuals(documents: list[Ontology]) -> None:
    """Rename, in place, each anonymous individual whose label an earlier document has used."""
    labels = [anonymous_labels(_all_terms(document)) for document in documents]
    unavailable = set[str]().union(*labels)
    earlier: set[str] = set()
    for number, (document, own) in enumerate(zip(documents, labels, strict=True)):
        renamed: dict[Term, Term] = {}
        for label in sorted(own & earlier):
            fresh = label
            while fresh in unavailable:
                fresh += f"_{number}"
            unavailable.add(fresh)
            old = Term(kinds.ANONYMOUS_INDIVIDUAL, (), label)
            renamed[old] = Term(kinds.ANONYMOUS_INDIVIDUAL, (), fresh)
        earlier |= own
        if renamed:
            document.axioms = [_substitute(axiom, renamed) for axiom in document.axioms]
            document.annotations = [_substitute(each, renamed) for each in document.annotations]
            document.unmapped_triples = [
                (renamed.get(subject, subject), predicate, renamed.get(value, value))
                for subject, predicate, value in document.unmapped_triples
            ]


def _all_terms(document: Ontology) -> list[Term]:
    nodes = [node for triple in document.unmapped_triples for node in triple]
    return document.core_axioms + document.annotations + nodes


def anonymous_labels(terms: list[Term]) -> set[str]:
    labels: set[str] = set()
    seen: set[Term] = set()
    for root in terms:
        stack = [root]
        if root.kind is kinds.ANONYMOUS_INDIVIDUAL:
            labels.add(root.text)
        while stack:
            term = stack.pop()
            for part in term.args + term.annotations:
                if part.kind is kinds.ANONYMOUS_INDIVIDUAL:
                    labels.add(part.text)
                elif part.args and part.kind is not kinds.LITERAL and part not in seen:
                    seen.add(part)
                    stack.append(part)
    return labels


def _substitute(root: Term, done: dict[Term, Term]) -> Term:
    stack = [root]
    while stack:
        term = stack[-1]
        pending = [part for part in term.args + term.annotations if part not in done]
        if pending and term not in done:
            stack += pending
            continue
        stack.pop()
        if term not in done:
            args = tuple([done[part] for part in term.args])
            annotations = tuple([done[part] for part in term.annotations])
            is_same = args == term.args and annotations == term.annotations
            done[term] = term if is_same else Term(term.kind, args, term.text, annotations)
    return done[root]
