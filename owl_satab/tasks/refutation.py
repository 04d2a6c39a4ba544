"""Reduces "does this axiom follow?" to questions of satisfiability."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from owl_satab.errors import UnsupportedError
from owl_satab.syntax import kinds
from owl_satab.syntax.build import complement, intersection, inverse, one_of, only, some, union
from owl_satab.syntax.kinds import Kind, Sort
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import RDFS_LITERAL, THING, TOP_DATA_PROPERTY
from owl_satab.tasks.fresh import fresh


class Violation(NamedTuple):
    """One way to break an axiom: an instance of `expression`, in a model that also has `extra`."""

    expression: Term
    extra: tuple[Term, ...] = ()


# Nothing constrains these, so a model is free to make them pick out just the offending element.
MARK = fresh(kinds.CLASS, "Mark")
_UNMARKED = complement(MARK)
_SOMEONE = one_of(fresh(kinds.ANONYMOUS_INDIVIDUAL, "someone"))
_PROBE = fresh(kinds.DATA_PROPERTY, "probe")


def violations(axiom: Term) -> list[Violation]:
    """Return the ways to break `axiom`: it follows exactly when none of them is satisfiable.

    Anonymous individuals must be rolled up first. Keys on data properties, and rules with data
    variables or built-ins, raise `UnsupportedError`: OWL has no variable for a data value.
    """
    if axiom.kind.sort == Sort.NON_LOGICAL_AXIOM:
        return []
    if axiom.kind in _BY_EXPRESSIONS:
        return [Violation(expression) for expression in _BY_EXPRESSIONS[axiom.kind](*axiom.args)]
    return _WITH_EXTRA_AXIOMS[axiom.kind](*axiom.args)


def as_class_assertion(axiom: Term) -> tuple[Term, Term] | None:
    """Return an individual and a class that say what an assertion of one fact says."""
    kind, args = axiom.kind, axiom.args
    if kind is kinds.CLASS_ASSERTION:
        return args[1], args[0]
    if kind in (kinds.OBJECT_PROPERTY_ASSERTION, kinds.NEGATIVE_OBJECT_PROPERTY_ASSERTION):
        value = Term(kinds.OBJECT_HAS_VALUE, (args[0], args[2]))
        return args[1], value if kind is kinds.OBJECT_PROPERTY_ASSERTION else complement(value)
    if kind in (kinds.DATA_PROPERTY_ASSERTION, kinds.NEGATIVE_DATA_PROPERTY_ASSERTION):
        value = Term(kinds.DATA_HAS_VALUE, (args[0], args[2]))
        return args[1], value if kind is kinds.DATA_PROPERTY_ASSERTION else complement(value)
    return None


def has_data(data_property: Term, data_range: Term = RDFS_LITERAL) -> Term:
    return Term(kinds.DATA_SOME_VALUES_FROM, (data_property, data_range))


def value_outside(subproperty: Term, superproperty: Term, probe: Term = _PROBE) -> Violation:
    """Describe a value of one data property that the other lacks; `probe` must be fresh."""
    extra = (
        Term(kinds.SUB_DATA_PROPERTY_OF, (probe, subproperty)),
        Term(kinds.DISJOINT_DATA_PROPERTIES, (probe, superproperty)),
    )
    return Violation(has_data(probe), extra)


def _outside(subclass: Term, superclass: Term) -> Term:
    return intersection(subclass, complement(superclass))


def _ring(items: Sequence[Term]) -> list[tuple[Term, Term]]:
    """Pair each item with the next, round the circle: all are equal if each is within its next."""
    return list(zip(items, [*items[1:], items[0]], strict=True)) if len(items) > 1 else []


def _unequal_classes(*classes: Term) -> list[Term]:
    return [_outside(*pair) for pair in _ring(classes)]


def _overlaps(*classes: Term) -> list[Term]:
    return [intersection(*pair) for pair in combinations(classes, 2)]


def _path_outside(path: Term, role: Term) -> Term:
    reached = MARK
    for step in reversed(path.args if path.kind is kinds.OBJECT_PROPERTY_CHAIN else (path,)):
        reached = some(step, reached)
    return intersection(reached, only(role, _UNMARKED))


def _unequal_roles(*roles: Term) -> list[Term]:
    return [_path_outside(*pair) for pair in _ring(roles)]


def _two_values(role: Term) -> list[Term]:
    return [intersection(some(role, MARK), some(role, _UNMARKED))]


def _range_difference(first: Term, second: Term) -> Term:
    return Term(kinds.DATA_INTERSECTION_OF, (first, Term(kinds.DATA_COMPLEMENT_OF, (second,))))


def _false_assertion(kind: Kind) -> Callable[..., list[Term]]:
    def expressions(*args: Term) -> list[Term]:
        assertion = as_class_assertion(Term(kind, args))
        assert assertion is not None
        return [_outside(one_of(assertion[0]), assertion[1])]

    return expressions


_BY_EXPRESSIONS: dict[Kind, Callable[..., list[Term]]] = {
    kinds.SUB_CLASS_OF: lambda below, above: [_outside(below, above)],
    kinds.EQUIVALENT_CLASSES: _unequal_classes,
    kinds.DISJOINT_CLASSES: _overlaps,
    kinds.DISJOINT_UNION: lambda whole, *parts: (
        _unequal_classes(whole, union(*parts)) + _overlaps(*parts)
    ),
    kinds.SUB_OBJECT_PROPERTY_OF: lambda path, role: [_path_outside(path, role)],
    kinds.EQUIVALENT_OBJECT_PROPERTIES: _unequal_roles,
    kinds.DISJOINT_OBJECT_PROPERTIES: lambda *roles: _overlaps(*(some(r, _SOMEONE) for r in roles)),
    kinds.INVERSE_OBJECT_PROPERTIES: lambda role, other: _unequal_roles(role, inverse(other)),
    kinds.OBJECT_PROPERTY_DOMAIN: lambda role, domain: [_outside(some(role, THING), domain)],
    kinds.OBJECT_PROPERTY_RANGE: lambda role, values: [some(role, complement(values))],
    kinds.FUNCTIONAL_OBJECT_PROPERTY: _two_values,
    kinds.INVERSE_FUNCTIONAL_OBJECT_PROPERTY: lambda role: _two_values(inverse(role)),
    kinds.REFLEXIVE_OBJECT_PROPERTY: lambda role: [intersection(MARK, only(role, _UNMARKED))],
    kinds.IRREFLEXIVE_OBJECT_PROPERTY: lambda role: [intersection(_SOMEONE, some(role, _SOMEONE))],
    kinds.SYMMETRIC_OBJECT_PROPERTY: lambda role: [
        intersection(MARK, some(role, only(role, _UNMARKED)))
    ],
    kinds.ASYMMETRIC_OBJECT_PROPERTY: lambda role: [
        intersection(_SOMEONE, some(role, some(role, _SOMEONE)))
    ],
    kinds.TRANSITIVE_OBJECT_PROPERTY: lambda role: [
        intersection(some(role, some(role, MARK)), only(role, _UNMARKED))
    ],
    kinds.DATA_PROPERTY_DOMAIN: lambda prop, domain: [_outside(has_data(prop), domain)],
    kinds.DATA_PROPERTY_RANGE: lambda prop, values: [
        has_data(prop, Term(kinds.DATA_COMPLEMENT_OF, (values,)))
    ],
    kinds.FUNCTIONAL_DATA_PROPERTY: lambda prop: [Term(kinds.DATA_MIN_CARDINALITY, (prop,), "2")],
    kinds.DATATYPE_DEFINITION: lambda *ranges: [
        has_data(_PROBE, _range_difference(*pair)) for pair in _ring(ranges)
    ],
    kinds.SAME_INDIVIDUAL: lambda *individuals: _unequal_classes(*map(one_of, individuals)),
    kinds.DIFFERENT_INDIVIDUALS: lambda *individuals: _overlaps(*map(one_of, individuals)),
    **{
        kind: _false_assertion(kind)
        for kind in (
            kinds.CLASS_ASSERTION,
            kinds.OBJECT_PROPERTY_ASSERTION,
            kinds.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
            kinds.DATA_PROPERTY_ASSERTION,
            kinds.NEGATIVE_DATA_PROPERTY_ASSERTION,
        )
    },
}


def _values_outside(pairs: Sequence[tuple[Term, Term]]) -> list[Violation]:
    return [value_outside(below, above) for below, above in pairs if above != TOP_DATA_PROPERTY]


def _shared_values(*properties: Term) -> list[Violation]:
    return [
        Violation(
            has_data(_PROBE), tuple(Term(kinds.SUB_DATA_PROPERTY_OF, (_PROBE, p)) for p in pair)
        )
        for pair in combinations(properties, 2)
    ]


def twins(members: Term, shared: Sequence[Term]) -> Violation:
    """Describe two different named instances of `members`, each in all the classes of `shared`."""
    pair = fresh(kinds.NAMED_INDIVIDUAL, "first"), fresh(kinds.NAMED_INDIVIDUAL, "second")
    facts = [Term(kinds.CLASS_ASSERTION, (c, one)) for c in (members, *shared) for one in pair]
    return Violation(THING, (*facts, Term(kinds.DIFFERENT_INDIVIDUALS, pair)))


def has_named_value(role: Term, index: int) -> Term:
    return Term(kinds.OBJECT_HAS_VALUE, (role, fresh(kinds.NAMED_INDIVIDUAL, f"value{index}")))


def _key_violations(members: Term, *properties: Term) -> list[Violation]:
    if any(prop.kind is kinds.DATA_PROPERTY for prop in properties):
        raise UnsupportedError("a key on data properties has no single kind of counterexample")
    return [twins(members, [has_named_value(r, index) for index, r in enumerate(properties)])]


_ASSERTION_OF_ATOM = {
    kinds.CLASS_ATOM: kinds.CLASS_ASSERTION,
    kinds.OBJECT_PROPERTY_ATOM: kinds.OBJECT_PROPERTY_ASSERTION,
    kinds.DATA_PROPERTY_ATOM: kinds.DATA_PROPERTY_ASSERTION,
    kinds.SAME_INDIVIDUAL_ATOM: kinds.SAME_INDIVIDUAL,
    kinds.DIFFERENT_INDIVIDUALS_ATOM: kinds.DIFFERENT_INDIVIDUALS,
}


def _grounded(atom: Term) -> Term:
    """Return the atom as an assertion, with a fresh named individual for each variable."""
    is_data_variable = atom.kind is kinds.DATA_PROPERTY_ATOM and atom.args[2].kind is kinds.VARIABLE
    if atom.kind not in _ASSERTION_OF_ATOM or is_data_variable:
        raise UnsupportedError("cannot tell whether a rule over data values follows")
    args = [
        fresh(kinds.NAMED_INDIVIDUAL, arg.text) if arg.kind is kinds.VARIABLE else arg
        for arg in atom.args
    ]
    return Term(_ASSERTION_OF_ATOM[atom.kind], tuple(args))


def _rule_violations(body: Term, head: Term) -> list[Violation]:
    facts = tuple(map(_grounded, body.args))
    if not head.args:
        return [Violation(THING, facts)]
    broken = [way for atom in head.args for way in violations(_grounded(atom))]
    return [Violation(way.expression, facts) for way in broken]


_WITH_EXTRA_AXIOMS: dict[Kind, Callable[..., list[Violation]]] = {
    kinds.SUB_DATA_PROPERTY_OF: lambda *pair: _values_outside(_ring(pair)[:1]),
    kinds.EQUIVALENT_DATA_PROPERTIES: lambda *properties: _values_outside(_ring(properties)),
    kinds.DISJOINT_DATA_PROPERTIES: _shared_values,
    kinds.HAS_KEY: _key_violations,
    kinds.DL_SAFE_RULE: _rule_violations,
}
