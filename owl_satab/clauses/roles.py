"""Object properties as integers: their hierarchy, their chains, and how the axioms use them.

Property `p` is role `2 * p` and its inverse is `2 * p + 1`.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.flat import Ints, including
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY

UNIVERSAL: Final = 0
EMPTY: Final = 2

# How a role is used. Each flag is kept on the role itself, and summed up over its super-roles.
LIMITED: Final = 1  # An at-most restriction counts its edges.
DISJOINT: Final = 2
EXPLICIT: Final = 4  # Its edges must show as atoms even where a sub-role gives rise to them.


@final
class Roles:
    def __init__(self) -> None:
        self.supers = vec[vec[i64]]()  # Reflexive and transitive.
        self.subs = vec[vec[i64]]()
        self.disjoint_from = vec[vec[i64]]()
        self.usage = vec[i64]()
        self.usage_above = vec[i64]()
        self.has_edges = vec[bool]()  # Whether some atom or assertion can make an edge of it.
        self.chains: Final[dict[int, list[list[int]]]] = {}  # Keyed by representative.
        self._marks = vec[i64]()
        self._numbers: Final[dict[str, int]] = {}
        self.of(TOP_OBJECT_PROPERTY)
        self.of(BOTTOM_OBJECT_PROPERTY)

    def of(self, expression: Term) -> i64:
        inverted: i64 = 0
        while expression.kind is kinds.OBJECT_INVERSE_OF:
            expression = expression.args[0]
            inverted ^= 1
        number = self._numbers.get(expression.text)
        if number is None:
            number = self._numbers[expression.text] = len(self.supers)
            for _ in range(2):
                role: i64 = len(self.supers)
                self.supers = append(self.supers, vec[i64]([role]))
                self.subs = append(self.subs, vec[i64]([role]))
                self.disjoint_from = append(self.disjoint_from, vec[i64]())
                self.usage = append(self.usage, 0)
                self.usage_above = append(self.usage_above, 0)
                self.has_edges = append(self.has_edges, False)
                self._marks = append(self._marks, role)
        return i64(number) ^ inverted

    def close_hierarchy(self, inclusions: list[tuple[int, int]]) -> None:
        """Set the hierarchy from pairs of a sub-role and a super-role; call once, before use."""
        above: dict[int, list[int]] = {}
        for sub, sup in [*inclusions, (UNIVERSAL, UNIVERSAL ^ 1)]:
            if sup >> 1 or not sub >> 1:  # Every role is below the universal one anyway.
                above.setdefault(sub, []).append(sup)
                above.setdefault(sub ^ 1, []).append(sup ^ 1)
        for role in above:
            found, seen = [role], {role}
            for reached in found:
                for sup in above.get(reached, []):
                    if sup not in seen:
                        seen.add(sup)
                        found.append(sup)
                        self.subs[sup] = append(self.subs[sup], role)
            self.supers[role] = vec[i64](found)

    def is_below(self, sub: i64, sup: i64) -> bool:
        return sup in self.supers[sub]

    def mark_supers(self, role: i64) -> Ints:
        """Return a vector that, until the next call, holds `role` at just its super-roles."""
        for sup in self.supers[role]:
            self._marks[sup] = role
        return self._marks

    def is_universal(self, role: i64) -> bool:
        return self.is_below(UNIVERSAL, role)

    def representative(self, role: i64) -> i64:
        """Return the least role equivalent to `role`."""
        least = role
        for sup in self.supers[role]:
            if sup < least and self.is_below(sup, role):
                least = sup
        return least

    def is_simple(self, role: i64) -> bool:
        """Tell whether only single edges, never longer paths, imply the role."""
        return not any(sub == UNIVERSAL or sub in self.chains for sub in self.subs[role])

    def add_chain(self, members: list[int], sup: i64) -> bool:
        """Add `members ⊑ sup`, unless that would make the role box irregular."""
        if self.is_universal(sup):
            return True
        target = self.representative(sup)
        chain: list[int] = [self.representative(member) for member in members]
        if any(self._is_built_from(member, target) for member in inner_members(chain, target)):
            return False
        mirrored: list[int] = [self.representative(member ^ 1) for member in reversed(members)]
        for role, path in ((target, chain), (self.representative(sup ^ 1), mirrored)):
            known = self.chains.setdefault(role, [])
            if path not in known:
                known.append(path)
        return True

    def _is_built_from(self, role: int, part: int) -> bool:
        found, seen = [role], {role}
        for reached in found:
            if reached >> 1 == part >> 1:
                return True
            if not self.is_universal(reached):
                chains = self.chains.get(reached, [])
                for lower in [*self.subs[reached], *(each for path in chains for each in path)]:
                    if lower not in seen:
                        seen.add(lower)
                        found.append(lower)
        return False

    def make_disjoint(self, first: i64, second: i64) -> None:
        for flip in range(2):
            one, other = first ^ flip, second ^ flip
            self.disjoint_from[one] = including(self.disjoint_from[one], other)
            self.disjoint_from[other] = including(self.disjoint_from[other], one)
            self.note_usage(one, DISJOINT | EXPLICIT)
            self.note_usage(other, DISJOINT | EXPLICIT)

    def note_usage(self, role: i64, flags: i64) -> None:
        self.usage[role] |= flags
        for sub in self.subs[role]:
            self.usage_above[sub] |= flags

    def note_edges(self, role: i64) -> None:
        if not self.has_edges[role]:
            for sup in self.supers[role]:
                self.has_edges[sup] = True

    def strictly_below(self, role: i64) -> Ints:
        """Return the representatives under `role` that have chains of their own."""
        found = vec[i64]()
        for sub in self.subs[role]:
            if sub in self.chains and not self.is_below(role, sub):
                found = append(found, sub)
        return found


def inner_members(chain: list[int], target: int) -> list[int]:
    """Return the members of a chain into `target` that a regular role box must rank below it."""
    if chain == [target, target]:
        return []
    if chain[0] == target:
        return chain[1:]
    return chain[:-1] if chain[-1] == target else chain
