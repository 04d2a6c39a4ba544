"""Axioms in the normal form that the search instantiates.

Subexpressions get names, called atoms, by polarity: an element that is in no atom owes nothing.
Roles are numbers, `role ^ 1` is the inverse, and a data property is a role that leads to values.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Final, NamedTuple

from owl_satab.syntax import kinds, vocabulary
from owl_satab.syntax.build import complement, one_of
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.terms import Term

ANYTHING: Final = 0  # The atom of every element and every value.
NAMED: Final = 1  # The atom of the elements that keys and rules apply to.

Signed = tuple[Term, bool]  # A class expression, or with False its complement.

_SOME: Final = (kinds.OBJECT_SOME_VALUES_FROM, kinds.DATA_SOME_VALUES_FROM)
_ALL: Final = (kinds.OBJECT_ALL_VALUES_FROM, kinds.DATA_ALL_VALUES_FROM)
_VALUE: Final = (kinds.OBJECT_HAS_VALUE, kinds.DATA_HAS_VALUE)
_MIN: Final = (kinds.OBJECT_MIN_CARDINALITY, kinds.DATA_MIN_CARDINALITY)
_MAX: Final = (kinds.OBJECT_MAX_CARDINALITY, kinds.DATA_MAX_CARDINALITY)


class Bound(NamedTuple):
    """What is in `atom` has at least, or at most, `number` neighbours in `filler`."""

    atom: int
    number: int
    role: int
    filler: int


class Theory:
    """Call `finish` after the last axiom."""

    def __init__(self) -> None:
        self.classes: dict[int, Term] = {}
        self.demanded: dict[int, Term] = {}  # The other class expressions.
        self.ranges: dict[int, Term] = {}
        self.properties: dict[int, Term] = {}
        self.data_roles: set[int] = set()
        self.universal_role: int | None = None
        # By each atom that sets them off.
        self.clauses: dict[int, list[tuple[list[int], list[int]]]] = defaultdict(list)
        self.universals: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self.at_least: dict[int, Bound] = {}
        self.at_most: dict[int, list[Bound]] = defaultdict(list)
        self.limits_by_filler: dict[int, list[Bound]] = defaultdict(list)
        self.has_value: dict[int, tuple[int, Term | None]] = {}  # None is the element itself.
        self.is_individual: dict[int, Term] = {}
        # By role.
        self.universals_by_role: dict[int, dict[int, list[int]]] = defaultdict(dict)
        self.limits_by_role: dict[int, list[Bound]] = defaultdict(list)
        self.loop_atoms: dict[int, list[int]] = defaultdict(list)
        self.parents: dict[int, list[int]] = defaultdict(list)
        self.chains: dict[int, list[tuple[int, int]]] = defaultdict(list)  # Next role, and result.
        self.disjoint: dict[int, list[int]] = defaultdict(list)
        # About individuals.
        self.memberships: list[tuple[int, Term]] = []
        self._numbers = count(NAMED + 1)
        self._role_numbers = count(0, 2)
        self._roles: dict[Term, int] = {}
        self._above: dict[int, list[int]] = {}
        self._demanding: dict[Signed, int] = {}
        self._detecting: dict[Signed, int] = {}
        self._is_guarded: dict[Signed, bool] = {}
        self._undefined: list[tuple[int, Term, bool, bool]] = []

    def role(self, term: Term) -> int:
        flips = 0
        while term.kind is kinds.OBJECT_INVERSE_OF:
            term, flips = term.args[0], flips ^ 1
        if term not in self._roles:
            role = self._roles[term] = self.fresh_role()
            if term.kind is kinds.DATA_PROPERTY:
                self.data_roles.add(role)
            if term == vocabulary.TOP_OBJECT_PROPERTY:
                self.universal_role = role
            elif term in (vocabulary.BOTTOM_OBJECT_PROPERTY, vocabulary.BOTTOM_DATA_PROPERTY):
                self.disjoint[role].append(role)
            self.properties[role] = term
        return self._roles[term] ^ flips

    def fresh_role(self) -> int:
        return next(self._role_numbers)

    def roles_above(self, role: int) -> list[int]:
        """Return the role and all that include it."""
        if role not in self._above:
            above = self._above[role] = [role]
            for each in above:
                above += [up for up in dict.fromkeys(self.parents.get(each, ())) if up not in above]
        return self._above[role]

    def demanding(self, term: Term, sign: bool = True) -> int:
        """Return an atom that lies within the class expression or data range."""
        term, sign = _unwrapped(term, sign)
        if term.kind.sort == Sort.RANGE:
            term, sign = (term if sign else Term(kinds.DATA_COMPLEMENT_OF, (term,))), True
        if sign and term in (vocabulary.THING, vocabulary.RDFS_LITERAL):
            return ANYTHING
        if (atom := self._demanding.get((term, sign))) is None:
            atom = self._demanding[term, sign] = next(self._numbers)
            if term.kind.sort == Sort.RANGE:
                self.ranges[atom] = term
            elif sign and term.kind is kinds.CLASS and term != vocabulary.NOTHING:
                self.classes[atom] = term
            else:
                self.demanded[atom] = term if sign else complement(term)
                self._undefined.append((atom, term, sign, True))
        return atom

    def detecting(self, term: Term, sign: bool = True) -> int:
        """Return an atom that includes the class expression or data range."""
        term, sign = _unwrapped(term, sign)
        if term.kind.sort == Sort.RANGE or (sign and term.kind is kinds.CLASS):
            return self.demanding(term, sign)
        if (atom := self._detecting.get((term, sign))) is None:
            atom = self._detecting[term, sign] = next(self._numbers)
            self._undefined.append((atom, term, sign, False))
        return atom

    def require(
        self, disjuncts: Iterable[Signed], given: Sequence[int] = (), unless: Sequence[int] = ()
    ) -> None:
        """Put what is in all the atoms `given` into one of `disjuncts` or of the atoms `unless`."""
        premises, conclusions = list(given), list(unless)
        stack, seen = list(disjuncts)[::-1], set()
        while stack:
            term, sign = signed = stack.pop()
            if signed in seen:
                continue
            seen.add(signed)
            if term.kind is kinds.OBJECT_COMPLEMENT_OF:
                stack.append((term.args[0], not sign))
            elif term.kind is (kinds.OBJECT_UNION_OF if sign else kinds.OBJECT_INTERSECTION_OF):
                stack += [(part, sign) for part in reversed(term.args)]
            elif term == (vocabulary.THING if sign else vocabulary.NOTHING):
                return
            elif term in (vocabulary.THING, vocabulary.NOTHING):
                continue
            elif self._guarded((term, not sign)):
                premises.append(self.detecting(term, not sign))
            else:
                conclusions.append(self.demanding(term, sign))
                if _needs_neighbour(term, not sign):  # Without one the disjunct holds already.
                    premises.append(self._has_neighbour(term.args[0]))
        self.add_clause(premises, conclusions)

    def add_clause(self, premises: list[int], conclusions: list[int]) -> None:
        premises = [atom for atom in dict.fromkeys(premises) if atom != ANYTHING] or [ANYTHING]
        for atom in premises:
            self.clauses[atom].append((premises, conclusions))

    def add_universal(self, atom: int, role: int, filler: int) -> None:
        if filler != ANYTHING:
            self.universals[atom].append((role, filler))
            self.universals_by_role[role].setdefault(atom, []).append(filler)

    def add_limit(self, limit: Bound) -> None:
        self.at_most[limit.atom].append(limit)
        self.limits_by_role[limit.role].append(limit)
        if limit.filler != ANYTHING:
            self.limits_by_filler[limit.filler].append(limit)

    def finish(self) -> None:
        while self._undefined:
            atom, term, sign, is_demand = self._undefined.pop()
            (self._define_demand if is_demand else self._define_detector)(atom, term, sign)

    def _has_neighbour(self, prop: Term) -> int:
        is_data = prop.kind is kinds.DATA_PROPERTY
        filler = vocabulary.RDFS_LITERAL if is_data else vocabulary.THING
        return self.detecting(Term(_SOME[is_data], (prop, filler)))

    def _guarded(self, root: Signed) -> bool:
        """Tell whether facts alone, with no choice, show which elements are in the expression."""
        known, stack = self._is_guarded, [root]
        while stack:
            parts = _guarding_parts(*stack[-1])
            if parts and (missing := [part for part in parts if part not in known]):
                stack += missing
            else:
                known[stack.pop()] = parts is not None and all(known[part] for part in parts)
        return known[root]

    def _define_detector(self, atom: int, term: Term, sign: bool) -> None:
        kind, args = term.kind, term.args
        if kind is (kinds.OBJECT_UNION_OF if sign else kinds.OBJECT_INTERSECTION_OF):
            for part in args:
                self.require([(part, not sign)], unless=[atom])
        elif kind is kinds.OBJECT_ONE_OF and sign:
            self.memberships += [(atom, individual) for individual in args]
        elif kind is kinds.OBJECT_HAS_SELF and sign:
            self.loop_atoms[self.role(args[0]) & ~1].append(atom)
        elif _is_existential(term, sign) and self._guarded((term, sign)):
            self.add_universal(self.detecting(_filler(term), sign), self.role(args[0]) ^ 1, atom)
        else:
            self.require([(term, not sign)], unless=[atom])

    def _define_demand(self, atom: int, term: Term, sign: bool) -> None:
        kind, args = term.kind, term.args
        if kind is (kinds.OBJECT_INTERSECTION_OF if sign else kinds.OBJECT_UNION_OF):
            for part in args:
                self.require([(part, sign)], [atom])
        elif kind is kinds.OBJECT_ONE_OF and sign and len(args) == 1:
            self.is_individual[atom] = args[0]
        elif kind is kinds.OBJECT_ONE_OF and sign:
            self.add_clause([atom], [self.demanding(one_of(each)) for each in args])
        elif sign and (kind in _VALUE or kind is kinds.OBJECT_HAS_SELF):
            self.has_value[atom] = self.role(args[0]), args[1] if kind in _VALUE else None
        elif kind in _SOME or kind in _ALL:
            role, filler = self.role(args[0]), self.demanding(args[1], sign)
            if (kind in _SOME) == sign:
                self.at_least[atom] = Bound(atom, 1, role, filler)
            else:
                self.add_universal(atom, role, filler)
        elif kind.shape.startswith("#"):
            self._define_cardinality(atom, term, sign)
        else:
            self.require([(term, sign)], [atom])

    def _define_cardinality(self, atom: int, term: Term, sign: bool) -> None:
        kind, number = term.kind, int(term.text)
        role, filler = self.role(term.args[0]), _filler(term)
        if kind not in _MIN and kind not in _MAX:
            is_data = role in self.data_roles
            halves = tuple(Term(pair[is_data], term.args, term.text) for pair in (_MIN, _MAX))
            both = Term(kinds.OBJECT_INTERSECTION_OF, halves)
            self.require([(both if sign else complement(both), True)], [atom])
        elif (kind in _MIN) == sign:
            if least := number + (not sign):
                self.at_least[atom] = Bound(atom, least, role, self.demanding(filler))
        elif (most := number - (not sign)) < 0:
            self.add_clause([atom], [])
        elif most == 0:
            self.add_universal(atom, role, self.demanding(filler, False))
        else:
            self.add_limit(Bound(atom, most, role, self.detecting(filler)))


def _unwrapped(term: Term, sign: bool) -> Signed:
    while term.kind is kinds.OBJECT_COMPLEMENT_OF:
        term, sign = term.args[0], not sign
    return term, sign


def _filler(restriction: Term) -> Term:
    kind, args = restriction.kind, restriction.args
    if kind in _VALUE:
        return one_of(args[1]) if kind is _VALUE[0] else Term(kinds.DATA_ONE_OF, args[1:])
    if len(args) == 2:
        return args[1]
    return vocabulary.RDFS_LITERAL if args[0].kind is kinds.DATA_PROPERTY else vocabulary.THING


def _is_existential(term: Term, sign: bool) -> bool:
    """Tell whether it says that some neighbour is in the filler, taken with the same sign."""
    if not sign:
        return term.kind in _ALL
    return term.kind in _SOME or term.kind in _VALUE or (term.kind in _MIN and int(term.text) == 1)


def _needs_neighbour(term: Term, sign: bool) -> bool:
    if not term.kind.shape.startswith("#"):
        return _is_existential(term, sign)
    if sign:
        return term.kind not in _MAX and int(term.text) > 0
    return term.kind in _MAX or int(term.text) == 0


def _guarding_parts(term: Term, sign: bool) -> list[Signed] | None:
    """Return the parts that must be guarded for the whole to be; None if it never is."""
    kind = term.kind
    if term.kind.sort == Sort.RANGE or term in (vocabulary.THING, vocabulary.NOTHING):
        return []
    if kind in (kinds.CLASS, kinds.OBJECT_ONE_OF, kinds.OBJECT_HAS_SELF):
        return [] if sign else None
    if kind is kinds.OBJECT_COMPLEMENT_OF:
        return [(term.args[0], not sign)]
    if kind in (kinds.OBJECT_INTERSECTION_OF, kinds.OBJECT_UNION_OF):
        return [(part, sign) for part in term.args]
    return [(_filler(term), sign)] if _is_existential(term, sign) else None
