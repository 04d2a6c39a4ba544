"""The elements so far, and the instances of the theory over them.

A fact is *active* once it has held. A clause is instantiated when all its premises are active, so
a solution whose facts are all active satisfies the whole theory, but for its lower bounds.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.tasks.models.ground import FALSE, TRUE, Ground
from owl_satab.tasks.models.theory import ANYTHING, NAMED, Bound
from owl_satab.tasks.models.translation import Translation
from owl_satab.tasks.models.values import Values
from owl_satab.theories.datatypes.literals import literal_of, value_of
from owl_satab.theories.datatypes.values import Value


class Node:
    """An individual, an invented element or a data value. Only individuals can turn out equal."""

    __slots__ = ("atoms", "equals", "facts", "is_individual", "links", "literal", "number", "value")

    def __init__(self, number: int) -> None:
        self.number = number
        self.is_individual = False
        self.literal: Term | None = None
        self.value: Value | None = None
        self.facts: dict[int, int] = {}  # By atom.
        # The active facts: by atom, by role and neighbour, and by equal individual.
        self.atoms: dict[int, int] = {}
        self.links: dict[int, dict[Node, int]] = {}
        self.equals: dict[Node, int] = {}


@dataclass
class _Tally:
    """The neighbours that one node has under one upper bound, each with its premises."""

    neighbours: dict[Node, list[int]] = field(default_factory=dict)
    counted: list[Node] = field(default_factory=list)
    reached: list[int] = field(default_factory=list)


class World:
    def __init__(self, translation: Translation, values: Values, ground: Ground) -> None:
        self.theory = translation.theory
        self.values = values
        self.ground = ground
        self.elements: list[Node] = []
        self.individuals: dict[Term, Node] = {}
        self.unmet: list[tuple[Node, Bound]] = []  # Lower bounds that have no witnesses yet.
        self.equalities: list[int] = []  # Those not yet taken by the search.
        self.wanted: dict[Node, list[Node]] = defaultdict(list)  # Individuals to use instead.
        self.steps: list[tuple[int, Node, int, Node]] = []  # Links to show, while a fact holds.
        self._value_nodes: dict[Value, Node] = {}
        self._groups: dict[Node, set[int]] = defaultdict(set)  # Of different individuals.
        self._pairs: dict[tuple[int, Node, Node], int] = {}  # Links, and with -1 equalities.
        self._dormant: dict[int, tuple[int, Node, Node | None]] = {}
        self._agenda: list[tuple[int, int, Node, Node | None]] = []
        self._tallies: dict[tuple[Node, Bound], _Tally] = defaultdict(_Tally)
        for index, group in enumerate(translation.different):
            for individual in group:
                if index in self._groups[self.node(individual)]:
                    ground.imply([], [])
                self._groups[self.node(individual)].add(index)
        for first, second in translation.same:
            ground.imply([], [self.equality(self.node(first), self.node(second))])
        for role, source, target in translation.links:
            self.step([], self.node(source), role, self.node(target))

    def element(self) -> Node:
        self.elements.append(Node(len(self.elements)))
        return self.elements[-1]

    def node(self, term: Term) -> Node:
        """Return the node of an individual or a literal."""
        if term.kind is kinds.LITERAL:
            return self.value_node(value_of(term), term)
        if (node := self.individuals.get(term)) is None:
            node = self.individuals[term] = self.element()
            node.is_individual = True
            self.conclude([], self.member(ANYTHING, node))
            if term.kind is kinds.NAMED_INDIVIDUAL:
                self.conclude([], self.member(NAMED, node))
        return node

    def value_node(self, value: Value, literal: Term | None = None) -> Node:
        if (node := self._value_nodes.get(value)) is None:
            node = self._value_nodes[value] = Node(-1)
            node.value, node.literal = value, literal or literal_of(value)
            node.facts[ANYTHING] = node.atoms[ANYTHING] = TRUE
        return node

    def member(self, atom: int, node: Node) -> int:
        if (fact := node.facts.get(atom)) is not None:
            return fact
        if node.value is None:
            fact = self.ground.fact()
            self._dormant[fact] = atom, node, None
        elif self.values.members(self.theory.ranges[atom]).contains(node.value):
            fact = node.atoms[atom] = TRUE
        else:
            fact = FALSE
        node.facts[atom] = fact
        return fact

    def link(self, source: Node, role: int, target: Node) -> int:
        key = (role ^ 1, target, source) if role & 1 else (role, source, target)
        if (fact := self._pairs.get(key)) is None:
            fact = self._pairs[key] = self.ground.fact()
            self._dormant[fact] = key
        return fact

    def equality(self, first: Node, second: Node) -> int:
        if first is second:
            return TRUE
        if not (first.is_individual and second.is_individual):
            return FALSE
        if not self._groups[first].isdisjoint(self._groups[second]):
            return FALSE
        key = (-1, first, second) if first.number < second.number else (-1, second, first)
        if (fact := self._pairs.get(key)) is None:
            fact = self._pairs[key] = self.ground.fact()
            self._dormant[fact] = key
            self.equalities.append(fact)
        return fact

    def conclude(self, premises: Sequence[int], fact: int) -> None:
        """Add a clause with one conclusion, and follow it up at once if it applies."""
        ground = self.ground
        ground.imply(premises, (fact,))
        if fact != FALSE and ground.held.issuperset(premises):
            ground.held.add(fact)
            if fact in self._dormant:
                self._agenda.append((fact, *self._dormant.pop(fact)))

    def step(self, premises: list[int], source: Node, role: int, target: Node) -> None:
        """Conclude a link that was asked for, and so is worth showing."""
        fact = self.link(source, role, target)
        self.conclude(premises, fact)
        self.steps.append((premises[0] if len(premises) == 1 else fact, source, role, target))

    def activate_held(self) -> bool:
        """Follow up the facts that the solver chose. Tell whether any was new."""
        fresh = sorted(self._dormant.keys() & self.ground.held)
        self._agenda += [(fact, *self._dormant.pop(fact)) for fact in fresh]
        is_news = bool(self._agenda)
        self.saturate()
        return is_news

    def saturate(self) -> None:
        while self._agenda:
            batch, self._agenda = self._agenda, []
            for fact, predicate, first, second in batch:
                if second is None:
                    self._on_member(fact, predicate, first)
                elif predicate < 0:
                    self._on_equality(fact, first, second)
                    self._on_equality(fact, second, first)
                else:
                    self._on_link(fact, first, predicate, second)

    def neighbours(self, node: Node, role: int) -> list[Node]:
        """Return those that it has at present."""
        held = self.ground.held
        return [other for other, fact in node.links.get(role, {}).items() if fact in held]

    def holds(self, atom: int, node: Node) -> bool:
        fact = node.facts.get(atom) if node.value is None else self.member(atom, node)
        return fact in self.ground.held

    def _on_member(self, fact: int, atom: int, node: Node) -> None:
        theory, atoms = self.theory, node.atoms
        atoms[atom] = fact
        for premises, conclusions in theory.clauses.get(atom, ()):
            if len(premises) == 1 or all(premise in atoms for premise in premises):
                given = [atoms[premise] for premise in premises]
                if len(conclusions) == 1:
                    self.conclude(given, self.member(conclusions[0], node))
                else:
                    self.ground.imply(given, [self.member(each, node) for each in conclusions])
        for role, filler in theory.universals.get(atom, ()):
            if role in node.links:
                for other, link in node.links[role].items():
                    self.conclude((fact, link), self.member(filler, other))
        for limit in theory.at_most.get(atom, ()):
            self._count(node, limit, node.links.get(limit.role, ()))
        for limit in theory.limits_by_filler.get(atom, ()):
            for source in node.links.get(limit.role ^ 1, ()):
                self._count(source, limit, [node])
        for twin, equal in node.equals.items():
            self.conclude((fact, equal), self.member(atom, twin))
        if atom in theory.at_least:
            self.unmet.append((node, theory.at_least[atom]))
        elif atom in theory.has_value:
            role, target = theory.has_value[atom]
            self.step([fact], node, role, node if target is None else self.node(target))
        elif atom in theory.is_individual:
            individual = self.node(theory.is_individual[atom])
            self.wanted[node].append(individual)
            self.ground.imply([fact], [self.equality(node, individual)])
        elif atom == ANYTHING and theory.universal_role is not None:
            for other in [each for each in self.elements if ANYTHING in each.atoms]:
                for role in theory.universal_role, theory.universal_role ^ 1:
                    self.conclude((fact, other.atoms[ANYTHING]), self.link(node, role, other))

    def _on_link(self, fact: int, source: Node, role: int, target: Node) -> None:
        source.links.setdefault(role, {})[target] = fact
        target.links.setdefault(role ^ 1, {})[source] = fact
        for parent in self.theory.parents.get(role, ()):
            self.conclude((fact,), self.link(source, parent, target))
        if source is target:
            for atom in self.theory.loop_atoms.get(role, ()):
                self.conclude((fact,), self.member(atom, source))
        self._follow(fact, source, role, target)
        self._follow(fact, target, role ^ 1, source)

    def _follow(self, fact: int, source: Node, role: int, target: Node) -> None:
        theory, atoms = self.theory, source.atoms
        if universals := theory.universals_by_role.get(role):
            if source.value is not None:
                for atom in universals:
                    self.member(atom, source)
            few, many = (atoms, universals) if len(atoms) < len(universals) else (universals, atoms)
            for atom in [each for each in few if each in many]:
                for filler in universals[atom]:
                    self.conclude((fact, atoms[atom]), self.member(filler, target))
        for limit in theory.limits_by_role.get(role, ()):
            self._count(source, limit, [target])
        for onward, result in theory.chains.get(role, ()):
            if onward in target.links:
                for end, link in target.links[onward].items():
                    self.conclude((fact, link), self.link(source, result, end))
        for rival in theory.disjoint.get(role, ()):
            self.ground.imply((fact, self.link(source, rival, target)), ())
        for twin, equal in source.equals.items():
            self.conclude((fact, equal), self.link(twin, role, target))

    def _on_equality(self, equal: int, node: Node, twin: Node) -> None:
        for third, also in node.equals.items():
            self.ground.imply((equal, also), [self.equality(twin, third)])
        node.equals[twin] = equal
        for atom, fact in node.atoms.items():
            self.conclude((fact, equal), self.member(atom, twin))
        for role, links in node.links.items():
            for other, fact in links.items():
                self.conclude((fact, equal), self.link(twin, role, other))

    def _count(self, node: Node, limit: Bound, neighbours: Iterable[Node]) -> None:
        if limit.atom not in node.atoms or not neighbours:
            return
        tally = self._tallies[node, limit]
        for other in neighbours:
            if other.value is not None:
                self.member(limit.filler, other)
            if limit.filler in other.atoms:
                link = node.links[limit.role][other]
                tally.neighbours[other] = [node.atoms[limit.atom], link, other.atoms[limit.filler]]
        if len(tally.neighbours) > max(limit.number, len(tally.counted)):
            for other, premises in list(tally.neighbours.items())[len(tally.counted) :]:
                counts = self.ground.fact()  # Unless it was counted under another name.
                earlier = tally.counted if other.is_individual else []
                self.ground.spend(len(earlier))
                self.ground.imply(premises, [counts, *(self.equality(other, e) for e in earlier)])
                self.ground.count(counts, tally.reached, limit.number)
                tally.counted.append(other)
