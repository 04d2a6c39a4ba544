"""Matches a DL-safe rule against the ground model."""

from collections.abc import Hashable, Iterable, Iterator

from owl_satab.budget import Budget
from owl_satab.flat import FALSE, TRUE
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.tableau.rules.plan import arguments, ordered_body
from owl_satab.tableau.rules.view import Link, ValuesOf, View
from owl_satab.theories import builtins

_Thing = int | Term  # An individual's number, or a literal.
_Binding = dict[Term, _Thing]
_Row = tuple[tuple[_Thing, ...], int]  # Arguments for which an atom holds, and the fact.
_Match = tuple[_Binding, list[int]]

_EQUALITY_ATOMS = (kinds.SAME_INDIVIDUAL_ATOM, kinds.DIFFERENT_INDIVIDUALS_ATOM)
_ANY_PROPERTY = Term(kinds.DATA_PROPERTY, (), "")


class Rule:
    def __init__(self, axiom: Term, view: View, budget: Budget) -> None:
        self._view = view
        self._budget = budget
        self._head = axiom.args[1].args
        self._body = ordered_body(axiom.args[0].args, self._head)
        self._last_inputs: list[object] | None = None
        self._concluded: list[int] = []
        self._constants: _Binding = {}
        self._premise_of: dict[Term, int] = {}
        self._conclusion_of: dict[Term, int] = {}
        for atom in self._body:
            self._prepare(atom, is_premise=True)
        for atom in self._head:
            self._prepare(atom, is_premise=False)

    def _prepare(self, atom: Term, is_premise: bool) -> None:
        view, program, kind = self._view, self._view.program, atom.kind
        for argument in arguments(atom):
            if argument.kind is kinds.LITERAL:
                program.data.require_support(argument)
                self._constants[argument] = argument
            elif argument.kind is not kinds.VARIABLE:
                self._constants[argument] = program.individuals.of(argument)
        if kind is kinds.DATA_RANGE_ATOM:
            program.data.require_support(atom.args[0])
        elif kind is kinds.DATA_PROPERTY_ATOM:
            view.watch_data_property(atom.args[0])
        elif kind is kinds.CLASS_ATOM and is_premise:
            self._premise_of[atom] = view.watch_class(atom.args[0])
        elif kind is kinds.CLASS_ATOM:
            concept = program.expressions.concept(atom.args[0])
            self._conclusion_of[atom] = program.naming.forces(concept)
        elif kind is kinds.OBJECT_PROPERTY_ATOM and is_premise:
            self._premise_of[atom] = view.watch_role(atom.args[0])
        elif kind is kinds.OBJECT_PROPERTY_ATOM:
            self._conclusion_of[atom] = program.roles.of(atom.args[0])

    def apply(self, links: dict[int, list[Link]], values: ValuesOf) -> None:
        facts = self._view.facts
        inputs = [self._input(atom, links, values) for atom in self._body]
        if inputs == self._last_inputs and all(facts.believes(each) for each in self._concluded):
            return
        concluded: list[int] = []
        matches: list[_Match] = [(self._constants, [])]
        for atom in self._body:
            if matches:
                matches = list(self._join(matches, atom, links, values))
        for binding, premises in matches:
            for atom in self._head:
                things = [binding[argument] for argument in arguments(atom)]
                concluded.append(self._fact(atom, things, is_premise=False))
                self._view.conclude(premises, concluded[-1])
        self._last_inputs, self._concluded = inputs, concluded

    def _input(self, atom: Term, links: dict[int, list[Link]], values: ValuesOf) -> object:
        """Return all in the model that decides where the atom holds."""
        view = self._view
        if atom.kind is kinds.OBJECT_PROPERTY_ATOM:
            return links[self._premise_of[atom]]
        if atom.kind is kinds.DATA_PROPERTY_ATOM:
            return [values[individual].get(atom.args[0]) for individual in view.named]
        if atom.kind is kinds.CLASS_ATOM:
            return [view.facts.holds(each, self._premise_of[atom]) for each in view.named]
        return view.facts.aliases() if atom.kind in _EQUALITY_ATOMS else None

    def _join(
        self, matches: list[_Match], atom: Term, links: dict[int, list[Link]], values: ValuesOf
    ) -> Iterator[_Match]:
        terms = arguments(atom)
        known = [index for index, term in enumerate(terms) if term in matches[0][0]]
        is_listed = atom.kind in (kinds.OBJECT_PROPERTY_ATOM, kinds.DATA_PROPERTY_ATOM)
        is_listed |= atom.kind is kinds.CLASS_ATOM and not known
        table: dict[tuple[Hashable, ...], list[_Row]] = {}
        for row in self._rows(atom, links, values) if is_listed else ():
            table.setdefault(tuple(self._key(row[0][at]) for at in known), []).append(row)
        for binding, premises in matches:
            self._budget.check()
            rows: Iterable[_Row]
            if is_listed:
                rows = table.get(tuple(self._key(binding[terms[at]]) for at in known), ())
            else:
                rows = self._computed_rows(atom, binding)
            for things, fact in rows:
                extended = dict(binding)
                pairs = zip(terms, things, strict=True)
                if all(self._key(extended.setdefault(t, x)) == self._key(x) for t, x in pairs):
                    yield extended, [*premises, fact]

    def _key(self, thing: _Thing) -> Hashable:
        return thing if isinstance(thing, int) else self._view.program.data.theory().value_of(thing)

    def _rows(self, atom: Term, links: dict[int, list[Link]], values: ValuesOf) -> Iterator[_Row]:
        facts = self._view.facts
        if atom.kind is kinds.OBJECT_PROPERTY_ATOM:
            for subject, value, fact in links[self._premise_of[atom]]:
                yield (subject, value), fact
            return
        for individual in self._view.named:
            if atom.kind is kinds.DATA_PROPERTY_ATOM:
                for _, literal, fact in values[individual].get(atom.args[0], ()):
                    yield (individual, literal), fact
            elif facts.holds(individual, self._premise_of[atom]):
                yield (individual,), facts.fact(individual, self._premise_of[atom])

    def _computed_rows(self, atom: Term, binding: _Binding) -> Iterator[_Row]:
        if atom.kind is kinds.BUILT_IN_ATOM:
            given = [_literal(binding[each]) if each in binding else None for each in atom.args]
            for literals in builtins.evaluate(atom.text, given):
                yield tuple(literals), TRUE
        else:
            things = [binding[argument] for argument in arguments(atom)]
            fact = self._fact(atom, things, is_premise=True)
            if self._view.facts.believes(fact):
                yield tuple(things), fact

    def _fact(self, atom: Term, things: list[_Thing], is_premise: bool) -> int:
        view, program, kind = self._view, self._view.program, atom.kind
        if kind is kinds.BUILT_IN_ATOM:
            holds = builtins.evaluate(atom.text, [_literal(thing) for thing in things])
            return TRUE if holds else FALSE
        if kind is kinds.DATA_RANGE_ATOM:
            return TRUE if self._is_in_range(_literal(things[0]), atom.args[0]) else FALSE
        subject = _individual(things[0])
        if kind is kinds.CLASS_ATOM:
            literal = self._premise_of[atom] if is_premise else self._conclusion_of[atom]
        elif kind is kinds.OBJECT_PROPERTY_ATOM:
            literal = program.atoms.edge(self._conclusion_of[atom], _individual(things[1]))
        elif kind is kinds.DATA_PROPERTY_ATOM:
            only_value = Term(kinds.DATA_ONE_OF, (_literal(things[1]),))
            literal = program.data.at_least(1, atom.args[0], only_value)
        else:
            same = view.same(subject, _individual(things[1]))
            return same if kind is kinds.SAME_INDIVIDUAL_ATOM else same ^ 1
        return view.facts.fact(subject, literal)

    def _is_in_range(self, literal: Term, data_range: Term) -> bool:
        theory = self._view.program.data.theory()
        has_it = theory.at_least(1, _ANY_PROPERTY, Term(kinds.DATA_ONE_OF, (literal,)))
        return theory.conflict([has_it, theory.at_most(0, _ANY_PROPERTY, data_range)]) is not None


def _individual(thing: _Thing) -> int:
    assert isinstance(thing, int)
    return thing


def _literal(thing: _Thing) -> Term:
    assert isinstance(thing, Term)
    return thing
