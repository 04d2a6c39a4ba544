"""The node being checked: what its model says, and the lemmas that refute that model."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import CLAIM, DATA, DEMAND, EDGE, IDENTITY, LIMIT, PARENT, PLAIN, SELF
from owl_satab.clauses.roles import LIMITED
from owl_satab.flat import FALSE, Ints, padded
from owl_satab.tableau.facts import Facts
from owl_satab.tableau.graph import Graph
from owl_satab.tableau.nodes import Node
from owl_satab.tableau.universals import Universals


@final
class Focus:
    def __init__(self, graph: Graph, facts: Facts) -> None:
        self.graph: Final = graph
        self.facts: Final = facts
        self.atoms: Final = graph.atoms
        self.node = Node(0)
        self.universals: Final = Universals(graph.atoms)
        self.demands = vec[i64]()
        self.limits = vec[i64]()
        self.edges = vec[i64]()
        self.data = vec[i64]()
        self.has_identity = False
        self.refuted = False
        self._claims_falsely = False
        self._stamp: i64 = 0
        self._marks = vec[i64]()

    def load(self, node: Node) -> None:
        atoms = self.atoms
        self.node = node
        self.refuted = self.has_identity = self._claims_falsely = False
        self._stamp += 1
        if len(self._marks) < atoms.size:
            self._marks = padded(self._marks, atoms.size, 0)
        marks, kinds, stamp = self._marks, atoms.kind, self._stamp
        marks[0] = stamp
        demands, limits, edges, data = vec[i64](), vec[i64](), vec[i64](), vec[i64]()
        for entry in node.model:
            atom = i64(entry)
            marks[atom] = stamp
            kind = kinds[atom]
            if kind == PLAIN:
                continue
            if kind == DEMAND:
                demands = append(demands, atom)
            elif kind == LIMIT:
                limits = append(limits, atom)
            elif kind == EDGE:
                edges = append(edges, atom)
            elif kind == DATA:
                data = append(data, atom)
            elif kind == IDENTITY:
                self.has_identity = True
            elif kind == CLAIM and atoms.target[atom] >= 0 and node.number >= 0:
                if not self.has(atoms.target[atom], atoms.operand[atom]):
                    self._claims_falsely = True
        self.demands, self.limits, self.edges, self.data = demands, limits, edges, data
        self.universals.clear()
        if len(demands) or len(edges):
            for entry in node.model:
                if len(atoms.universals[i64(entry)]):
                    self.universals.add(i64(entry), 0, 2 * i64(entry))

    def holds(self, literal: i64) -> bool:
        found = literal >> 1 < len(self._marks) and self._marks[literal >> 1] == self._stamp
        return found != bool(literal & 1)

    def has(self, target: i64, literal: i64) -> bool:
        """Tell whether `target` can be relied on to have `literal`."""
        if target == SELF:
            return self.holds(literal)
        if target == PARENT:
            return self.holds(self.atoms.claim(PARENT, literal))
        if self.facts.holds_for_good(target, literal):
            return True
        self.watch(target)
        return self.facts.holds(target, literal)

    def watch(self, individual: i64) -> None:
        """Have this node checked again when the individual changes."""
        self.facts.node_of(individual).add_dependant(self.node.number)
        self.node.provisional = True

    def claim(self, target: i64, literal: i64) -> i64:
        """Return a literal for a lemma: `target` has `literal`."""
        if target >= 0 and self.facts.is_fixed(target, literal ^ 1):
            return FALSE
        return self.atoms.claim(target, literal)

    def limits_over(self, role: i64) -> Ints:
        """Return the limits in force that count edges of `role`."""
        atoms = self.atoms
        found = vec[i64]()
        for sup in atoms.roles.supers[role]:
            if atoms.roles.usage[sup] & LIMITED:
                for limit in atoms.global_limits[sup]:
                    found = append(found, limit)
                for limit in self.limits:
                    if atoms.role[limit] == sup:
                        found = append(found, limit)
        return found

    def without_limit(self, limit: i64) -> i64:
        """Return a literal for a lemma: the limit is not in force."""
        return 2 * limit + 1 if self.holds(2 * limit) else FALSE

    def refute(self, lemma: Ints) -> None:
        """Learn a clause that holds in every model of the ontology, but not at this node."""
        for literal in lemma:
            if self.holds(literal):
                # The node already claims what would mend it. It is of no use until the
                # individuals change to suit, and then it is checked again.
                assert self._claims_falsely or self.facts.lacks_nominals(), "a lemma must refute"
                return
        self.graph.learn(lemma)
        self.refuted = True
