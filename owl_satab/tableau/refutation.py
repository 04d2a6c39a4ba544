"""Words the lemma for a node whose neighbours cannot be arranged."""

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import SELF
from owl_satab.flat import Ints, including
from owl_satab.tableau.focus import Focus
from owl_satab.tableau.neighbours import Neighbours
from owl_satab.tableau.successors import Clash


def refute_demands(
    focus: Focus, neighbours: Neighbours, demands: Ints, limits: Ints, clashes: list[Clash]
) -> None:
    """Given the clashes, no set of further successors meets the demands within the limits.

    That was worked out for neighbours other than those that the limits count already and those that
    the clashes except. So the lemma lets each of these be one more witness.
    """
    atoms = focus.atoms
    lemma = vec[i64]()
    set_apart = vec[i64]()
    for clash in clashes:
        for excuse in clash.excuses:
            lemma = append(lemma, excuse)
        for target in clash.targets:
            chosen = neighbours.representative(target)
            set_apart = including(set_apart, chosen)
            if chosen != target:
                lemma = append(lemma, neighbours.different(chosen, target))
    for limit in limits:
        for edge in neighbours.counted_by(limit):
            set_apart = including(set_apart, atoms.target[edge])
    for demand in demands:
        lemma = append(lemma, 2 * demand + 1)
        if len(set_apart):
            witnesses = neighbours.witnesses(demand)
            for target in set_apart:
                if target not in witnesses and not _cannot_witness(focus, demand, target):
                    lemma = append(lemma, atoms.witness(demand, target))
    for limit in limits:
        lemma = _unless_fewer(lemma, focus, neighbours, limit, neighbours.counted_by(limit))
    focus.refute(lemma)


def _cannot_witness(focus: Focus, demand: i64, target: i64) -> bool:
    return target > SELF and focus.facts.is_fixed(target, focus.atoms.operand[demand] ^ 1)


def refute_crowd(focus: Focus, neighbours: Neighbours, limit: i64, edges: Ints) -> None:
    """The limit counts more of the neighbours that the model names than it allows."""
    bound = focus.atoms.count[limit]
    for extra in edges[bound:]:
        focus.refute(
            _unless_fewer(vec[i64](), focus, neighbours, limit, append(edges[:bound], extra))
        )
        if bound > 1:  # With no choice of what to merge, all can be merged at once.
            break


def _unless_fewer(
    lemma: Ints, focus: Focus, neighbours: Neighbours, limit: i64, edges: Ints
) -> Ints:
    """Add the ways in which the limit could count fewer neighbours than `edges`."""
    atoms = focus.atoms
    lemma = append(lemma, focus.without_limit(limit))
    for edge in edges:
        lemma = append(lemma, 2 * edge + 1)
        lemma = append(lemma, focus.claim(atoms.target[edge], atoms.operand[limit] ^ 1))
    for first in range(len(edges)):
        for second in range(first):
            same = neighbours.same(atoms.target[edges[second]], atoms.target[edges[first]])
            lemma = including(lemma, same)
    return lemma
