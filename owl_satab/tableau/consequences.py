"""Reads subsumers and types off models: what a model lacks does not follow, so little is tested."""

from typing import Final, cast, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import CLAIM
from owl_satab.flat import NONE, Ints, filled
from owl_satab.tableau.expansion import Expansion
from owl_satab.tableau.facts import Facts
from owl_satab.tableau.graph import Graph
from owl_satab.tableau.ground import Ground
from owl_satab.tableau.nodes import FAILED, Node


@final
class Index:
    """Finds the positions at which a list has an atom's positive literal."""

    def __init__(self, literals: Ints, atom_count: i64) -> None:
        self._first = filled(atom_count, NONE)
        self._next = filled(len(literals), NONE)
        # Results share these objects. Typed as int, each use would make one of its own.
        self._positions: Final[list[object]] = list(range(len(literals)))
        self.negative = vec[i64]()
        for position in range(len(literals)):
            if literals[position] & 1:
                self.negative = append(self.negative, position)
            else:
                self._next[position] = self._first[literals[position] >> 1]
                self._first[literals[position] >> 1] = position

    def has(self, atom: i64) -> bool:
        return atom < len(self._first) and self._first[atom] != NONE

    def collect(self, atom: i64, positions: list[int]) -> None:
        if atom >= len(self._first):
            return
        position = self._first[atom]
        while position != NONE:
            cast(list[object], positions).append(self._positions[position])
            position = self._next[position]


@final
class Consequences:
    def __init__(self, graph: Graph, facts: Facts, expansion: Expansion, ground: Ground) -> None:
        self._graph: Final = graph
        self._facts: Final = facts
        self._expansion: Final = expansion
        self._ground: Final = ground
        # An individual about which nothing is said, to try things on. It also keeps the domain
        # from being empty.
        self._probe: Final = facts.individuals.fresh()

    def is_consistent(self) -> bool:
        return self._ground.stands() or self._ground.solve(vec[i64](), vec[i64]())

    def is_satisfiable(self, literal: i64) -> bool:
        if not self.is_consistent():
            return False
        node = self._anonymous_instance(vec[i64]([literal]))
        if node is None:
            return self._ground.solve(self._on_probe(literal), vec[i64]())
        return node.status != FAILED

    def _on_probe(self, literal: i64) -> Ints:
        return vec[i64]([self._facts.fact(self._probe, literal)])

    def _anonymous_instance(self, assumptions: Ints) -> Node | None:
        """Return a node that meets the assumptions, or one that failed on them alone.

        None means that the question cannot be settled with the individuals as they are.
        """
        atoms, facts = self._graph.atoms, self._facts
        seeds = assumptions[:]
        while True:
            consistent = self.is_consistent()
            assert consistent, "callers check consistency first"
            node = self._graph.node_for(seeds)
            self._expansion.verify(node)
            if node.status == FAILED:
                return node if all(seed in assumptions for seed in node.core) else None
            if not self._ground.stands():
                continue
            size: i64 = len(seeds)
            for position in node.outward:
                atom = node.atom_at(position)
                is_claim = atoms.kind[atom] == CLAIM
                if not is_claim or not facts.holds(atoms.target[atom], atoms.operand[atom]):
                    if position < node.certain:
                        return None
                    seeds = append(seeds, 2 * atom + 1)
            if len(seeds) == size:
                return node

    def subsumers(self, literal: i64, index: Index) -> list[int] | None:
        """Return the positions in `index` of what `literal` implies; None if it cannot hold."""
        node = self._anonymous_instance(vec[i64]([literal]))
        if node is None:
            return self._subsumers_on_probe(literal, index)
        if node.status == FAILED:
            self._graph.learn(vec[i64]([literal ^ 1]))
            return None
        positions: list[int] = []
        index.collect(0, positions)
        plain = self._graph.node_for(vec[i64]([literal]))  # `node` may assume more.
        certain = plain.model[: plain.certain]
        for entry in certain:
            index.collect(i64(entry), positions)
        possible = vec[i64]()
        start: i64 = node.certain if node is plain else 0
        for entry in node.model[start:]:
            if index.has(i64(entry)) and (node is plain or entry not in certain):
                possible = append(possible, i64(entry))
        tried: i64 = len(possible)
        while len(possible):
            seeds = vec[i64]([literal])
            for atom in possible[:tried]:
                seeds = append(seeds, 2 * atom + 1)
            node = self._anonymous_instance(seeds)
            if node is None:
                return self._subsumers_on_probe(literal, index)
            if node.status != FAILED:
                possible = vec[i64]([atom for atom in possible if node.holds(2 * atom)])
            else:
                blamed = vec[i64]([atom for atom in possible if 2 * atom + 1 in node.core])
                if len(blamed) > 1:  # One of them holds, but perhaps none in particular.
                    tried = (tried + 1) >> 1
                    continue
                self._graph.learn(vec[i64]([literal ^ 1, 2 * blamed[0]]))
                index.collect(blamed[0], positions)
                possible = vec[i64]([atom for atom in possible if atom != blamed[0]])
            tried = len(possible)
        return positions

    def _subsumers_on_probe(self, literal: i64, index: Index) -> list[int] | None:
        facts, assumptions = self._facts, self._on_probe(literal)
        if not self._ground.solve(assumptions, vec[i64]()):
            self._graph.learn(vec[i64]([literal ^ 1]))
            return None
        candidates = self._candidates(self._probe, index, vec[i64]())
        entailed: set[int] = {fact for fact in candidates if self._ground.propagated(fact)}
        doubtful = vec[i64]([fact for fact in candidates if fact not in entailed])
        entailed |= self._ground.entailed(assumptions, doubtful)
        positions: list[int] = []
        index.collect(0, positions)
        for fact in candidates:
            if fact in entailed:
                index.collect(facts.atom_of[fact >> 1], positions)
                self._graph.learn(vec[i64]([literal ^ 1, 2 * facts.atom_of[fact >> 1]]))
        return positions

    def _candidates(self, individual: i64, index: Index, found: Ints) -> Ints:
        facts = self._facts
        for variable in facts.variables_of(individual):
            if facts.believes(2 * variable) and index.has(facts.atom_of[variable]):
                found = append(found, 2 * variable)
        return found

    def types(self, individuals: Ints, literals: Ints) -> list[list[int]]:
        """For each individual, return the positions of the literals that it has in every model."""
        facts = self._facts
        consistent = self.is_consistent()
        assert consistent, "callers check consistency first"
        index = Index(literals, facts.atoms.size)
        candidates = vec[vec[i64]]()
        doubtful = vec[i64]()
        for individual in individuals:
            found = self._candidates(individual, index, vec[i64]())
            for position in index.negative:
                if facts.holds(individual, literals[position]):
                    found = append(found, facts.fact(individual, literals[position]))
            candidates = append(candidates, found)
            for fact in found:
                if not facts.selector.state.is_fixed(fact):
                    doubtful = append(doubtful, fact)
        refuted: set[int] = set(doubtful)
        refuted -= self._ground.entailed(vec[i64](), doubtful)
        types: list[list[int]] = []
        for found in candidates:
            positions: list[int] = []
            index.collect(0, positions)
            for fact in found:
                if fact not in refuted:
                    atom = facts.atom_of[fact >> 1]
                    if fact & 1:
                        positions += [at for at in index.negative if literals[at] == 2 * atom + 1]
                    else:
                        index.collect(atom, positions)
            types.append(positions)
        return types
