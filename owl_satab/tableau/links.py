"""Edges between individuals, and the ground clauses that carry restrictions along them."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import DEMAND, EDGE, IDENTITY, LIMIT
from owl_satab.clauses.roles import DISJOINT, EXPLICIT, LIMITED
from owl_satab.flat import TRUE, Ints, padded
from owl_satab.tableau.facts import Facts
from owl_satab.tableau.universals import Universals


@final
class Links:
    """An asserted edge is no atom unless counting, disjointness or equality could bear on it."""

    def __init__(self, facts: Facts) -> None:
        self._facts: Final = facts
        self._atoms: Final = facts.atoms
        self._universals: Final = Universals(facts.atoms)
        # By individual, triples of a role, a neighbour and the fact on which the edge depends.
        self._links = vec[vec[i64]]()
        self._links_done = vec[i64]()
        # By variable: how much of its atom's list of universals is done, or 1 for a listed edge.
        self._done = vec[i64]()

    def _cover(self) -> None:
        while len(self._links) < self._facts.individuals.size:
            self._links = append(self._links, vec[i64]())
            self._links_done = append(self._links_done, 0)
        self._done = padded(self._done, len(self._facts.atom_of), 0)

    def assert_edge(self, subject: i64, role: i64, value: i64) -> None:
        self._cover()
        self._add(subject, role, value, TRUE)
        self._add(value, role ^ 1, subject, TRUE)

    def _add(self, individual: i64, role: i64, neighbour: i64, guard: i64) -> None:
        self._atoms.roles.note_edges(role)
        links = append(append(self._links[individual], role), neighbour)
        self._links[individual] = append(links, guard)

    def redo_ranges(self) -> None:
        for individual in range(len(self._links_done)):
            self._links_done[individual] = 0

    def spread(self, individual: i64) -> None:
        """Add a clause for each pair of an edge and a restriction that has not met before."""
        facts, atoms, universals = self._facts, self._atoms, self._universals
        self._cover()
        variables = facts.variables_of(individual)
        universals.clear()
        for variable in variables:
            atom = facts.atom_of[variable]
            if not facts.believes(2 * variable):
                continue
            if atoms.kind[atom] == EDGE and atoms.target[atom] >= 0:
                if not self._done[variable]:
                    self._done[variable] = 1
                    self._list_edge(individual, atom, 2 * variable)
            elif self._done[variable] < len(atoms.universals[atom]):
                universals.add(atom, self._done[variable], 2 * variable)
                self._done[variable] = len(atoms.universals[atom])
        links, old = self._links[individual], self._links_done[individual]
        if not universals.is_empty():
            self._send(links[:old], False)
        if old < len(links):
            self._links_done[individual] = len(links)
            universals.clear()
            for variable in variables:
                if self._done[variable]:
                    universals.add(facts.atom_of[variable], 0, 2 * variable)
            self._send(links[old:], True)

    def _list_edge(self, individual: i64, edge: i64, fact: i64) -> None:
        role, neighbour = self._atoms.role[edge], self._atoms.target[edge]
        self._add(individual, role, neighbour, fact)
        back = self._facts.fact(neighbour, self._atoms.edge(role ^ 1, individual))
        self._facts.require(vec[i64]([fact ^ 1, back]))

    def _send(self, links: Ints, with_ranges: bool) -> None:
        facts = self._facts
        for link in range(0, len(links), 3):
            neighbour = links[link + 1]
            required = self._universals.over(links[link], with_ranges)
            for index in range(0, len(required), 2):
                if not facts.is_fixed(neighbour, required[index]):
                    fact = facts.fact(neighbour, required[index])
                    facts.require(vec[i64]([links[link + 2] ^ 1, required[index + 1] ^ 1, fact]))

    def expose(self, individual: i64) -> None:
        """Turn into atoms the asserted edges that the individual's check has to see."""
        facts, atoms, roles = self._facts, self._atoms, self._atoms.roles
        self._cover()
        links = self._links[individual]
        if not any(roles.usage_above[links[link]] for link in range(0, len(links), 3)):
            return
        limits = vec[i64]()
        has_alias = has_other_neighbours = False
        for entry in facts.node_of(individual).model:
            atom = i64(entry)
            if atoms.kind[atom] == LIMIT:
                limits = append(limits, atom)
            elif atoms.kind[atom] == IDENTITY and atoms.target[atom] != individual:
                has_alias = True
            elif atoms.kind[atom] == DEMAND or atoms.kind[atom] == EDGE:
                has_other_neighbours |= bool(roles.usage_above[atoms.role[atom]] & EXPLICIT)
        verdicts: dict[int, bool] = {}
        for link in range(0, len(links), 3):
            role = links[link]
            if links[link + 2] != TRUE or not roles.usage_above[role]:
                continue
            if role not in verdicts:
                always = has_alias or bool(roles.usage_above[role] & DISJOINT)
                verdicts[role] = always or self._may_crowd(
                    role, links, limits, has_other_neighbours
                )
            if verdicts[role]:
                self._expose_edge(individual, role, links[link + 1])
                self._expose_edge(links[link + 1], role ^ 1, individual)

    def _may_crowd(self, role: i64, links: Ints, limits: Ints, has_others: bool) -> bool:
        atoms, roles = self._atoms, self._atoms.roles
        for sup in roles.supers[role]:
            if roles.usage[sup] & LIMITED:
                bounds = [atoms.count[each] for each in limits if atoms.role[each] == sup]
                bounds += [atoms.count[each] for each in atoms.global_limits[sup]]
                if bounds:
                    counted = [roles.is_below(links[link], sup) for link in range(0, len(links), 3)]
                    if has_others or sum(counted) > min(bounds):
                        return True
        return False

    def _expose_edge(self, individual: i64, role: i64, neighbour: i64) -> None:
        fact = self._facts.fact(individual, self._atoms.edge(role, neighbour))
        self._cover()
        self._done[fact >> 1] = 1  # The asserted edge is listed already.
        self._facts.require(vec[i64]([fact]))
