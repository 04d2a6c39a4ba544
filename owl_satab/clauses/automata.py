"""Turns "only" over a role with chains into "only" over single edges.

The paths that imply a role form a regular language. Each state of its automaton, on the way to one
filler, becomes an atom that owns a universal restriction for each transition.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.clauses.atoms import PLAIN, Atoms
from owl_satab.clauses.individuals import Individuals
from owl_satab.clauses.roles import inner_members
from owl_satab.flat import NONE, TRUE, Ints, PairMap


@final
class Automata:
    def __init__(self, atoms: Atoms, individuals: Individuals) -> None:
        self._atoms: Final = atoms
        self._roles: Final = atoms.roles
        self._individuals: Final = individuals
        self._states: Final = PairMap()
        self._paths: Final = PairMap()
        self._ranges: Final = PairMap()
        self._unbuilt = vec[i64]()  # Triples of a start state, a role and a filler.
        self._composite_subs: Final[dict[int, list[int]]] = {}
        self._notice_board: i64 = NONE

    def promise_range(self, role: i64, filler: i64) -> None:
        """Say that `attach(TRUE, role, filler)` will be called, which spares other ranges work."""
        self._ranges.put(role, filler, 1)

    def attach(self, owner: i64, role: i64, filler: i64) -> None:
        """Make the positive literal `owner` imply that all `role` neighbours have `filler`."""
        if filler == TRUE:
            return
        if owner == TRUE and self._ends_in_range(role, filler):
            self._atoms.add_universal(TRUE, role, filler)
            return
        self._attach(owner, role, filler)
        built: i64 = 0
        while built < len(self._unbuilt):
            self._build(self._unbuilt[built], self._unbuilt[built + 1], self._unbuilt[built + 2])
            built += 3
        if built:
            self._unbuilt = vec[i64]()

    def _ends_in_range(self, role: i64, filler: i64) -> bool:
        """Tell whether the last edge of each path that implies `role` gives `filler` anyway."""
        roles = self._roles
        if roles.is_universal(role):
            return False
        for sub in roles.subs[role]:
            for chain in roles.chains.get(sub, []):
                above = roles.supers[chain[-1]]
                if role not in above and all(self._ranges.get(up, filler) == NONE for up in above):
                    return False
        return True

    def _attach(self, owner: i64, role: i64, filler: i64) -> None:
        roles, atoms = self._roles, self._atoms
        if roles.is_universal(role):
            self._attach_everywhere(owner, filler)
        elif roles.is_simple(role):
            atoms.add_universal(owner, role, filler)
        elif roles.representative(role) in roles.chains:
            self._enter(owner, roles.representative(role), filler)
        else:
            atoms.add_universal(owner, role, filler)
            for sub in self._composites_below(role):
                self._enter(owner, sub, filler)

    def _attach_everywhere(self, owner: i64, filler: i64) -> None:
        """Post a flag on one individual, where every node can see it."""
        atoms = self._atoms
        if owner == TRUE:
            atoms.imply(TRUE, filler)
            return
        if self._notice_board == NONE:
            self._notice_board = self._individuals.fresh()
        flag = atoms.fresh(PLAIN)
        atoms.imply(owner, atoms.claim(self._notice_board, flag))
        atoms.add_clause(vec[i64]([atoms.claim(self._notice_board, flag ^ 1), filler]))

    def _enter(self, owner: i64, role: i64, filler: i64) -> None:
        atoms = self._atoms
        only_transitive = self._roles.chains[role] == [[role, role]]
        only_transitive = only_transitive and not self._composites_below(role)
        state = self._states.get(role, filler)
        if state == NONE:
            state = atoms.fresh(PLAIN)
            self._states.put(role, filler, state)
            if only_transitive:
                atoms.imply(state, filler)
                atoms.add_universal(state, role, state)
            else:
                self._unbuilt = append(append(append(self._unbuilt, state), role), filler)
        if only_transitive:  # The commonest case needs no start state in every owner's node.
            atoms.add_universal(owner, role, state)
        else:
            atoms.imply(owner, state)

    def _build(self, start: i64, role: i64, filler: i64) -> None:
        atoms = self._atoms
        chains = self._roles.chains[role]
        end = filler
        if any(chain[0] == role for chain in chains):
            end = atoms.fresh(PLAIN)
            atoms.imply(end, filler)
        atoms.add_universal(start, role, end)
        for sub in self._composites_below(role):
            self._enter(start, sub, end)
        for chain in chains:
            steps = vec[i64](inner_members(chain, role))
            if len(steps) == 0:
                atoms.imply(end, start)
            elif chain[0] == role:
                self._attach_path(end, steps, end)
            else:
                self._attach_path(start, steps, start if chain[-1] == role else end)

    def _attach_path(self, owner: i64, steps: Ints, filler: i64) -> None:
        for index in range(len(steps) - 1, 0, -1):
            state = self._paths.get(steps[index], filler)
            if state == NONE:
                state = self._atoms.fresh(PLAIN)
                self._paths.put(steps[index], filler, state)
                self._attach(state, steps[index], filler)
            filler = state
        self._attach(owner, steps[0], filler)

    def _composites_below(self, role: i64) -> list[int]:
        """Return the highest sub-roles whose chains add paths to those of `role`."""
        known = self._composite_subs.get(role)
        if known is not None:
            return known
        roles = self._roles
        subs: list[int] = list(roles.strictly_below(role))
        if [role, role] in roles.chains.get(role, []):
            subs = [sub for sub in subs if not self._stays_within(sub, role)]
        highest = [
            sub for sub in subs if not any(up != sub and roles.is_below(sub, up) for up in subs)
        ]
        self._composite_subs[role] = highest
        return highest

    def _stays_within(self, sub: int, role: int) -> bool:
        chains = self._roles.chains[sub]
        return all(self._roles.is_below(member, role) for chain in chains for member in chain)
