"""The pigeonhole bound: demands that exclude each other need successors of their own."""

from owl_satab.theories.counting.problem import Problem, bits


def by_difficulty(problem: Problem) -> list[int]:
    """Return the demands, those with the most rivals first."""
    ranked = [(-len(bits(problem.rivals[demand])), demand) for demand in problem.demands]
    ranked.sort()
    return [demand for _, demand in ranked]


def heavy_clique(problem: Problem, order: list[int], among: int) -> int:
    """Return mutual rivals within `among` whose needs add up to much, greedily from each."""
    best = 0
    best_weight = 0
    for seed in order:
        if not (among & ~best) >> seed & 1:
            continue
        clique = 1 << seed
        weight = problem.numbers[seed]
        candidates = among & problem.rivals[seed]
        for demand in order:
            if not candidates:
                break
            if candidates >> demand & 1:
                clique |= 1 << demand
                weight += problem.numbers[demand]
                candidates &= problem.rivals[demand]
        if weight > best_weight:
            best, best_weight = clique, weight
    return best


def overfull(problem: Problem, order: list[int]) -> int:
    """Return limits and a clique that they must count but cannot hold, or 0 if none is found."""
    escapes: list[tuple[int, int]] = []  # Demands, and limits that cannot all spare them.
    for mask in problem.conflicts:
        demands = mask & problem.demand_bits
        if not demands & (demands - 1):
            escapes.append((demands or problem.demand_bits, mask & problem.limit_bits))
    for limits in sorted({limits for _, limits in escapes} | {problem.limit_bits}):
        counted = 0
        for demands, blocking in escapes:
            if blocking & limits == blocking:
                counted |= demands
        room = problem.total(limits)
        if problem.total(counted) <= room:
            continue
        core = limits
        clique = bits(heavy_clique(problem, order, counted))
        for negated_need, demand in sorted([(-problem.numbers[each], each) for each in clique]):
            core |= 1 << demand
            room += negated_need
            if room < 0:
                return core
    return 0
