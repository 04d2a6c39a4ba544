"""A counting problem, indexed for its solvers."""

from typing import Final, final

Kinds = list[tuple[int, int]]  # Patterns with their multiplicities.

_MOST_EXTENSIONS: Final = 256


def bits(mask: int) -> list[int]:
    """Return the positions of the set bits, lowest first."""
    positions = []
    position = 0
    while mask:
        if mask & 255:
            if mask & 1:
                positions.append(position)
            mask >>= 1
            position += 1
        else:
            mask >>= 8
            position += 8
    return positions


@final
class Outcome:
    """A solution, or features that suffice to rule one out, or neither if a solver gave up."""

    def __init__(self, kinds: Kinds | None = None, core: int = 0) -> None:
        self.kinds: Final = kinds
        self.core: Final = core
        self.decided: Final = kinds is not None or core != 0


UNDECIDED: Final = Outcome()


@final
class Problem:
    """The part of a problem that concerns `features`. Demands and limits go by their bit.

    `numbers` holds the needs of the first `split` bits, then the caps.
    """

    def __init__(self, numbers: list[int], split: int, features: int, conflicts: list[int]) -> None:
        self.numbers: Final = numbers
        self.split: Final = split
        self.features: Final = features
        self.demand_bits: Final = features & ((1 << split) - 1)
        self.limit_bits: Final = features ^ self.demand_bits
        self.demands: Final = bits(self.demand_bits)
        self.limits: Final = bits(self.limit_bits)
        self.conflicts: Final = [mask for mask in conflicts if mask & features == mask]
        # Conflicts of two bits are kept as a graph, and the others under each of their bits.
        self.rivals: Final = [0] * len(numbers)
        self.others: Final[dict[int, list[int]]] = {}
        self.among_limits: Final[list[int]] = []
        for mask in self.conflicts:
            members = bits(mask)
            if not mask & self.demand_bits:
                self.among_limits.append(mask)
            if len(members) == 2:
                self.rivals[members[0]] |= 1 << members[1]
                self.rivals[members[1]] |= 1 << members[0]
            else:
                for member in members:
                    self.others.setdefault(member, []).append(mask)

    def restricted(self, features: int) -> "Problem":
        return Problem(self.numbers, self.split, features, self.conflicts)

    def total(self, features: int) -> int:
        return sum([self.numbers[feature] for feature in bits(features)])

    def admits(self, pattern: int, feature: int) -> bool:
        """Tell whether `feature` completes no conflict with the bits of `pattern`."""
        if self.rivals[feature] & pattern:
            return False
        masks = self.others.get(feature)
        if masks is not None:
            pattern |= 1 << feature
            for mask in masks:
                if mask & pattern == mask:
                    return False
        return True

    def extensions(self, pattern: int, demand: int) -> list[int] | None:
        """Return the ways to add `demand` to a pattern, giving up as few spared bits as can be.

        Pattern 0 stands for a new successor. Returns None if the ways are too many to list.
        """
        rivals = self.rivals[demand]
        if rivals & pattern & self.demand_bits:
            return []
        masks = self.others.get(demand)
        if not pattern:
            pattern = self.limit_bits
            masks = self.among_limits if masks is None else masks + self.among_limits
        ways = [(pattern & ~rivals) | (1 << demand)]
        if masks is None:
            return ways
        widest = ways[0]
        for mask in masks:
            if mask & widest != mask:
                continue
            kept = [way for way in ways if way & mask != mask]
            repaired = []
            for way in ways:
                if way & mask == mask:
                    for limit in bits(mask & self.limit_bits):
                        smaller = way ^ (1 << limit)
                        if not any(other & smaller == smaller for other in kept):
                            repaired.append(smaller)
            ways = kept + repaired
            if len(ways) > _MOST_EXTENSIONS:
                return None
        return ways
