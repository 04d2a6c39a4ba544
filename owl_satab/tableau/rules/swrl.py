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
_Rows = dict[tuple[_Thing, ...], int]
_Match = tuple[_Binding, list[int]]

_EQUALITY_ATOMS = (kinds.SAME_INDIVIDUAL_ATOM, kinds.DIFFERENT_INDIVIDUALS_ATOM)
_LISTED_ATOMS = (kinds.CLASS_ATOM, kinds.OBJECT_PROPERTY_ATOM, kinds.DATA_PROPERTY_ATOM)
_ANY_PROPERTY = Term(kinds.DATA_PROPERTY, (), "")


class Rule:
    def __init__(self, axiom: Term, view: View, budget: Budget) -> None:
        self._view = view
        self._budget = budget
        self._head = axiom.args[1].args
        self._body = ordered_body(axiom.args[0].args, self._head)
        self._tests_equality = any(atom.kind in _EQUALITY_ATOMS for atom in self._body)
        # What the last application saw and concluded.
        self._aliases: list[int] | None = None
        self._known_rows: list[_Rows] = []
        self._concluded: set[int] = set()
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
        """Only matches with a row that is new are made, while the earlier conclusions hold."""
        facts = self._view.facts
        rows = [self._rows(atom, links, values) for atom in self._body]
        aliases = facts.aliases() if self._tests_equality else []
        is_afresh = aliases != self._aliases or not all(map(facts.believes, self._concluded))
        known: list[_Rows] = [{} for _ in rows] if is_afresh else self._known_rows
        fresh = [
            {things: fact for things, fact in now.items() if before.get(things) != fact}
            for now, before in zip(rows, known, strict=True)
        ]
        start: list[_Match] = [(self._constants, [])]
        old, new = ([], start) if is_afresh else (start, [])
        for index, atom in enumerate(self._body):
            new = self._join(new, atom, rows[index])
            if fresh[index]:
                new += self._join(old, atom, fresh[index])
            if any(fresh[index + 1 :]):
                kept = {
                    each: fact for each, fact in rows[index].items() if each not in fresh[index]
                }
                old = self._join(old, atom, kept)
        concluded = set() if is_afresh else self._concluded
        for binding, premises in new:
            self._budget.check()
            for conclusion in self._conclusions(binding):
                self._view.conclude(premises, conclusion)
                concluded.add(conclusion)
        self._aliases, self._known_rows, self._concluded = aliases, rows, concluded

    def _conclusions(self, binding: _Binding) -> list[int]:
        """SWRL reads an empty head as false."""
        return [
            self._fact(atom, [binding[each] for each in arguments(atom)]) for atom in self._head
        ] or [FALSE]

    def _join(self, matches: list[_Match], atom: Term, rows: _Rows) -> list[_Match]:
        if not matches:
            return []
        terms = arguments(atom)
        known = [index for index, term in enumerate(terms) if term in matches[0][0]]
        table: dict[tuple[Hashable, ...], list[_Row]] = {}
        for row in rows.items():
            table.setdefault(tuple([self._key(row[0][at]) for at in known]), []).append(row)
        joined = []
        for binding, premises in matches:
            self._budget.check()
            fitting: Iterable[_Row]
            if atom.kind in _LISTED_ATOMS:
                fitting = table.get(tuple([self._key(binding[terms[at]]) for at in known]), ())
            else:
                fitting = self._computed_rows(atom, binding)
            for things, fact in fitting:
                extended = dict(binding)
                pairs = zip(terms, things, strict=True)
                if all(self._key(extended.setdefault(t, x)) == self._key(x) for t, x in pairs):
                    joined.append((extended, [*premises, fact]))
        return joined

    def _key(self, thing: _Thing) -> Hashable:
        return thing if isinstance(thing, int) else self._view.program.data.theory().value_of(thing)

    def _rows(self, atom: Term, links: dict[int, list[Link]], values: ValuesOf) -> _Rows:
        """Return where the atom holds, if it is of a kind that can be listed."""
        facts, named = self._view.facts, self._view.named
        if atom.kind is kinds.OBJECT_PROPERTY_ATOM:
            return {(one, other): fact for one, other, fact in links[self._premise_of[atom]]}
        if atom.kind is kinds.DATA_PROPERTY_ATOM:
            return {
                (one, literal): fact
                for one in named
                for _, literal, fact in values[one].get(atom.args[0], ())
            }
        if atom.kind is kinds.CLASS_ATOM:
            member = self._premise_of[atom]
            return {(one,): facts.fact(one, member) for one in named if facts.holds(one, member)}
        return {}

    def _computed_rows(self, atom: Term, binding: _Binding) -> Iterator[_Row]:
        if atom.kind is kinds.BUILT_IN_ATOM:
            given = [_literal(binding[each]) if each in binding else None for each in atom.args]
            for literals in builtins.evaluate(atom.text, given):
                yield tuple(literals), TRUE
        else:
            things = [binding[argument] for argument in arguments(atom)]
            fact = self._fact(atom, things)
            if self._view.facts.believes(fact):
                yield tuple(things), fact

    def _fact(self, atom: Term, things: list[_Thing]) -> int:
        """Serves atoms of the head, and those of the body that are not listed."""
        view, program, kind = self._view, self._view.program, atom.kind
        if kind is kinds.BUILT_IN_ATOM:
            holds = builtins.evaluate(atom.text, [_literal(thing) for thing in things])
            return TRUE if holds else FALSE
        if kind is kinds.DATA_RANGE_ATOM:
            return TRUE if self._is_in_range(_literal(things[0]), atom.args[0]) else FALSE
        subject = _individual(things[0])
        if kind is kinds.CLASS_ATOM:
            literal = self._conclusion_of[atom]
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
