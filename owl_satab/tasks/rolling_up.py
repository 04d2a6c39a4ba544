"""Turns a conclusion's anonymous individuals, which mean "there is something", into classes."""

from collections import defaultdict
from collections.abc import Iterable

from owl_satab.errors import UnsupportedError
from owl_satab.syntax import kinds
from owl_satab.syntax.build import complement, intersection, inverse, one_of, some
from owl_satab.syntax.terms import Term, subterms
from owl_satab.syntax.vocabulary import THING
from owl_satab.tasks.refutation import as_class_assertion


def roll_up(axioms: Iterable[Term]) -> tuple[list[Term], list[Term]]:
    """Return axioms without anonymous individuals, and classes that must have an instance.

    Together they say what `axioms` say. Raises `UnsupportedError` unless the anonymous
    individuals form a forest, as OWL 2 DL demands.
    """
    plain: list[Term] = []
    forest = _Forest()
    for axiom in axioms:
        if _mentions_anonymous(axiom):
            forest.add(axiom)
        else:
            plain.append(axiom)
    # A tree that hangs from a named individual is a fact about that individual.
    for root, (role, named) in forest.anchors.items():
        if root not in forest.rolled:
            tree = forest.describe(root, without=Term(kinds.OBJECT_HAS_VALUE, (role, named)))
            plain.append(Term(kinds.CLASS_ASSERTION, (some(inverse(role), tree), named)))
    inhabited = [forest.describe(root) for root in list(forest.labels) if root not in forest.rolled]
    return plain, inhabited


def _is_anonymous(term: Term) -> bool:
    return term.kind is kinds.ANONYMOUS_INDIVIDUAL


def _mentions_anonymous(term: Term) -> bool:
    return any(map(_is_anonymous, subterms([term])))


class _Forest:
    def __init__(self) -> None:
        self.labels: dict[Term, list[Term]] = defaultdict(lambda: [THING])
        self.edges: dict[Term, dict[Term, Term]] = defaultdict(dict)  # The role to each neighbour.
        self.anchors: dict[Term, tuple[Term, Term]] = {}  # A role to a named individual.
        self.rolled: set[Term] = set()

    def add(self, axiom: Term) -> None:
        if axiom.kind is kinds.OBJECT_PROPERTY_ASSERTION:
            role, subject, value = axiom.args
            self._link(subject, role, value)
            if subject != value:
                self._link(value, inverse(role), subject)
            return
        assertion = as_class_assertion(axiom) or _identity_as_class_assertion(axiom)
        if assertion is None or _mentions_anonymous(assertion[1]):
            raise UnsupportedError(
                f"a conclusion cannot have an anonymous individual there, in {axiom.kind.name}"
            )
        self.labels[assertion[0]].append(assertion[1])

    def _link(self, source: Term, role: Term, target: Term) -> None:
        if not _is_anonymous(source):
            return
        labels = self.labels[source]
        if source == target:
            labels.append(Term(kinds.OBJECT_HAS_SELF, (role,)))
        elif not _is_anonymous(target):
            labels.append(Term(kinds.OBJECT_HAS_VALUE, (role, target)))
            self.anchors.setdefault(source, (role, target))
        elif self.edges[source].setdefault(target, role) != role:
            raise _cycle()

    def describe(self, root: Term, without: Term | None = None) -> Term:
        """Return the class of whatever can stand for `root`, with all its tree."""
        self.labels[root] = [label for label in self.labels[root] if label != without]
        order: list[tuple[Term, Term | None]] = [(root, None)]
        for node, parent in order:
            if node in self.rolled:
                raise _cycle()
            self.rolled.add(node)
            order += [(child, node) for child in self.edges[node] if child != parent]
        for node, parent in reversed(order):
            if parent is not None:
                subtree = intersection(*self.labels[node])
                self.labels[parent].append(some(self.edges[parent][node], subtree))
        return intersection(*self.labels[root])


def _identity_as_class_assertion(axiom: Term) -> tuple[Term, Term] | None:
    is_identity = axiom.kind in (kinds.SAME_INDIVIDUAL, kinds.DIFFERENT_INDIVIDUALS)
    if not is_identity or len(axiom.args) != 2:
        return None
    named, anonymous = sorted(axiom.args, key=_is_anonymous)
    same = one_of(named)
    return anonymous, same if axiom.kind is kinds.SAME_INDIVIDUAL else complement(same)


def _cycle() -> UnsupportedError:
    return UnsupportedError("the conclusion's anonymous individuals form a cycle")
