"""The ground model as keys and rules see it: named individuals, their classes and their values.

Whatever is read comes with a fact that holds whenever it is true, to be a premise of a clause.
"""

from collections.abc import Container, Hashable
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import DATA
from owl_satab.clauses.program import Program
from owl_satab.flat import TRUE
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.tableau.facts import Facts

Link = tuple[int, int, int]  # A subject, an object and the fact.
Holding = tuple[Hashable, Term, int]  # A value, a literal for it, and the fact.
ValuesOf = dict[int, dict[Term, list[Holding]]]


@final
class View:
    def __init__(self, program: Program, facts: Facts) -> None:
        self.program: Final = program
        self.facts: Final = facts
        self.named: Final = sorted(set(program.individuals.named.values()))
        self._watched_roles: Final[set[int]] = set()
        self._meaning_of: Final[dict[int, list[tuple[int, int]]]] = {}

    def watch_class(self, expression: Term) -> int:
        return self.program.naming.detects(self.program.expressions.concept(expression))

    def watch_role(self, expression: Term) -> int:
        """Name "has this individual as a value" for each individual, whatever path implies it."""
        program = self.program
        role: int = program.roles.of(expression)
        if role not in self._watched_roles:
            self._watched_roles.add(role)
            for individual in self.named:
                atom = program.naming.detects(program.has_value(role, individual)) >> 1
                self._meaning_of.setdefault(atom, []).append((role, individual))
        return role

    def watch_data_property(self, data_property: Term) -> None:
        self.program.data.require_support(data_property)
        self.program.data.inspect_values(data_property)

    def links(self) -> dict[int, list[Link]]:
        """Return the edges of each watched role."""
        found: dict[int, list[Link]] = {role: [] for role in self._watched_roles}
        for subject in self.named if found else []:
            for entry in self.facts.node_of(subject).model:
                for role, value in self._meaning_of.get(i64(entry), []):
                    found[role].append((subject, value, self.facts.fact(subject, 2 * i64(entry))))
        return found

    def values(self, individual: int, avoid: Container[Hashable]) -> dict[Term, list[Holding]]:
        """Return the individual's values by property, but for those that can be made unique."""
        data, atoms = self.program.data, self.program.atoms
        model = self.facts.node_of(individual).model
        constraints = vec[i64]([i64(each) for each in model if atoms.kind[i64(each)] == DATA])
        found: dict[Term, list[Holding]] = {}
        stated: set[tuple[Term, Hashable]] = set()
        for atom in constraints:
            if atom in data.single_values:
                data_property, literal = data.single_values[atom]
                value = data.theory().value_of(literal)
                for above in data.theory().super_properties(data_property):
                    if (above, value) not in stated:
                        stated.add((above, value))
                        fact = self.facts.fact(individual, 2 * atom)
                        found.setdefault(above, []).append((value, literal, fact))
        if any(atom in data.open_demands for atom in constraints):
            for data_property, value in data.choose_values(constraints, avoid):
                if (data_property, value) not in stated and data.is_inspected(data_property):
                    literal = data.theory().literal_of(value)
                    lacks = data.at_most(0, data_property, Term(kinds.DATA_ONE_OF, (literal,)))
                    holding = (value, literal, self.facts.fact(individual, lacks ^ 1))
                    found.setdefault(data_property, []).append(holding)
        return found

    def conclude(self, premises: list[int], conclusion: int) -> None:
        """Add an implication between facts, unless the model has its conclusion already."""
        if not self.facts.believes(conclusion):
            self.facts.require(vec[i64]([*(premise ^ 1 for premise in premises), conclusion]))

    def same(self, first: int, second: int) -> int:
        if first == second:
            return TRUE
        return self.facts.fact(first, self.program.atoms.identity(second))
