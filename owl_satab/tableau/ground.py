"""Finds a model of the individuals, refining one propositional problem until its model stands."""

from collections.abc import Callable
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.budget import Budget
from owl_satab.flat import Ints, sorted_set
from owl_satab.tableau.expansion import Expansion
from owl_satab.tableau.facts import Facts
from owl_satab.tableau.graph import Graph
from owl_satab.tableau.instances import Instances
from owl_satab.tableau.links import Links
from owl_satab.tableau.nodes import SELECTED


@final
class Ground:
    def __init__(
        self,
        graph: Graph,
        facts: Facts,
        expansion: Expansion,
        apply_rules: Callable[[], None],
        budget: Budget,
    ) -> None:
        self.rounds: i64 = 0
        self._graph: Final = graph
        self._facts: Final = facts
        self._expansion: Final = expansion
        self._apply_rules: Final = apply_rules
        self._budget: Final = budget
        self._instances: Final = Instances(graph, facts)
        self._links: Final = Links(facts)
        self._stands = False
        self._touched = vec[i64]()
        self._known_individuals: i64 = 0
        self._known_ranges: i64 = 0
        self._denied = vec[bool]()

    def stands(self) -> bool:
        """Tell whether the current facts are part of a model of the ontology."""
        return self._stands and not self._has_news()

    def start_over(self) -> None:
        """Trust no node any more. Clauses and lemmas are kept."""
        self._graph.clear()
        self._stands = False
        self._known_individuals = 0
        for individual in range(self._facts.individuals.size):
            node = self._facts.node_of(individual)
            node.set_model(node.model)
            node.dependants = vec[i64]()
            node.unsettled = vec[i64]()

    def solve(self, assumptions: Ints, wishes: Ints) -> bool:
        facts = self._facts
        self._stands = False
        while True:
            self._budget.check()
            self.rounds += 1
            self._take_news()
            facts.link_claims()
            facts.prefer_current_model()
            if not facts.selector.select(assumptions, wishes):
                return False
            state = facts.selector.state
            self._denied = vec[bool](
                [state.holds(wish ^ 1) and state.level_of[wish >> 1] <= 1 for wish in wishes]
            )
            for individual in facts.read_model():
                self._touch(individual)
            if self._refine():
                self._stands = True
                return True

    def entailed(self, assumptions: Ints, candidates: Ints) -> set[int] | None:
        """Return the candidate facts that follow from the assumptions; None if nothing can be.

        Each round wishes all the remaining candidates false, so one model dismisses many.
        """
        facts = self._facts
        proven: set[int] = set()
        while True:
            wishes = vec[i64]([candidate ^ 1 for candidate in candidates])
            if not self.solve(assumptions, wishes):
                return None
            undecided = vec[i64]()
            for index in range(len(candidates)):
                if self._denied[index]:
                    proven.add(candidates[index])
                elif facts.believes(candidates[index]):
                    undecided = append(undecided, candidates[index])
            if len(undecided) == 0:
                return proven
            candidates = undecided

    def _refine(self) -> bool:
        """Add clauses that the current model breaks, cheapest first. Return True if none."""
        facts, expansion = self._facts, self._expansion
        touched, self._touched = sorted_set(self._touched), vec[i64]()
        for index in range(len(touched)):
            if index & 1023 == 1023:
                self._budget.check()
            self._instances.instantiate(touched[index])
            self._instances.equate(touched[index])
            self._links.spread(touched[index])
        if facts.violated or self._has_news():
            return False
        stale = sorted_set(expansion.stale_individuals)
        for individual in stale:
            self._links.expose(individual)
        if facts.violated or self._has_news():
            return False
        expansion.stale_individuals = vec[i64]()
        for individual in stale:
            if facts.node_of(individual).status == SELECTED:
                expansion.verify(facts.node_of(individual))
        refuted, expansion.refuted_individuals = expansion.refuted_individuals, vec[i64]()
        for individual in sorted_set(refuted):
            self._instances.instantiate(individual)
            expansion.stale_individuals = append(expansion.stale_individuals, individual)
        assert facts.violated or not len(refuted), "a lemma must change the ground model"
        if not facts.violated and not self._has_news():
            self._apply_rules()
        return not facts.violated and not self._has_news()

    def _touch(self, individual: i64) -> None:
        self._touched = append(self._touched, individual)
        self._expansion.individual_changed(individual)

    def _has_news(self) -> bool:
        individuals = self._facts.individuals
        if self._known_individuals < individuals.size or self._facts.lacks_nominals():
            return True
        return len(individuals.new_facts) > 0

    def _take_news(self) -> None:
        facts, atoms, individuals = self._facts, self._facts.atoms, self._facts.individuals
        for individual in range(self._known_individuals, individuals.size):
            self._touch(individual)
        self._known_individuals = individuals.size
        if self._known_ranges != atoms.range_count:
            self._known_ranges = atoms.range_count
            self._links.redo_ranges()
        stated, individuals.new_facts = individuals.new_facts, vec[i64]()
        for index in range(0, len(stated), 2):
            facts.state(stated[index], stated[index + 1])
        edges, individuals.new_edges = individuals.new_edges, vec[i64]()
        for index in range(0, len(edges), 3):
            self._links.assert_edge(edges[index], edges[index + 1], edges[index + 2])
        for nominal in atoms.nominals[facts.nominals_stated :]:
            facts.state(atoms.target[nominal], 2 * nominal)
        facts.nominals_stated = len(atoms.nominals)
