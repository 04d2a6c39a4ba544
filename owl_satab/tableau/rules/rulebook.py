"""All the keys and rules of an ontology."""

from collections.abc import Hashable, Sequence

from owl_satab.budget import Budget
from owl_satab.clauses.program import Program
from owl_satab.errors import UnsupportedError
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.terms import Term, subterms
from owl_satab.tableau.facts import Facts
from owl_satab.tableau.rules.keys import Key
from owl_satab.tableau.rules.view import ValuesOf, View


class Rulebook:
    def __init__(
        self, program: Program, facts: Facts, axioms: Sequence[Term], budget: Budget
    ) -> None:
        self._view = View(program, facts)
        self._axioms = axioms
        self._keys: list[Key] = []
        self._rules = []
        self._written_values: set[Hashable] | None = None
        for axiom in program.rule_axioms:
            try:
                if axiom.kind is kinds.HAS_KEY:
                    self._keys.append(Key(axiom, self._view))
                else:
                    from owl_satab.tableau.rules.swrl import Rule

                    self._rules.append(Rule(axiom, self._view, budget))
            except UnsupportedError as error:
                program.ignored.append((str(error), axiom))

    def apply(self) -> None:
        """Add a ground clause for each way in which the current model breaks a key or a rule."""
        links = self._view.links()
        values: ValuesOf = {}
        taken: set[Hashable] = set()
        for individual in self._view.named:
            values[individual] = self._view.values(individual, taken)
            taken.update(value for held in values[individual].values() for value, _, _ in held)
        for key in self._keys:
            key.apply(links, values)
        if self._rules:
            self._drop_unwritten(values)
        for rule in self._rules:
            rule.apply(links, values)

    def _drop_unwritten(self, values: ValuesOf) -> None:
        """A rule's variable stands for a literal of the ontology, not for any value in a range."""
        for by_property in values.values():
            for held in by_property.values():
                held[:] = [each for each in held if not each[2] & 1 or self._is_written(each[0])]

    def _is_written(self, value: Hashable) -> bool:
        if self._written_values is None:
            theory = self._view.program.data.theory()
            terms = subterms(axiom for axiom in self._axioms if axiom.kind.sort == Sort.AXIOM)
            self._written_values = {
                theory.value_of(term)
                for term in terms
                if term.kind is kinds.LITERAL and theory.unsupported(term) is None
            }
        return value in self._written_values
