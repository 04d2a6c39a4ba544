"""A key makes named members of its class equal if they share a value of each of its properties."""

from collections.abc import Hashable
from itertools import product

from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.tableau.rules.view import Link, ValuesOf, View


class Key:
    def __init__(self, axiom: Term, view: View) -> None:
        properties = axiom.args[1:]
        self._view = view
        self._data_properties = [each for each in properties if each.kind is kinds.DATA_PROPERTY]
        for data_property in self._data_properties:
            view.watch_data_property(data_property)
        self._member = view.watch_class(axiom.args[0])
        self._roles = [
            view.watch_role(each) for each in properties if each.kind is not kinds.DATA_PROPERTY
        ]

    def apply(self, links: dict[int, list[Link]], values: ValuesOf) -> None:
        view = self._view
        neighbours: dict[tuple[int, int], list[tuple[Hashable, int]]] = {}
        for role in set(self._roles):
            for subject, value, fact in links[role]:
                neighbours.setdefault((subject, role), []).append((value, fact))
        holders: dict[tuple[Hashable, ...], tuple[int, list[int]]] = {}
        for individual in view.named:
            if not view.facts.holds(individual, self._member):
                continue
            options = [neighbours.get((individual, role), []) for role in self._roles]
            for data_property in self._data_properties:
                held = values[individual].get(data_property, [])
                options.append([(value, fact) for value, _, fact in held])
            for combination in product(*options):
                premises = [fact for _, fact in combination]
                premises.append(view.facts.fact(individual, self._member))
                key = tuple(value for value, _ in combination)
                first, its_premises = holders.setdefault(key, (individual, premises))
                view.conclude(its_premises + premises, view.same(individual, first))
