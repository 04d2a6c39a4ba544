from random import Random

import pytest

from owl_satab.syntax.build import named_class
from owl_satab.tasks.hierarchy import EMPTY, TOP, Hierarchy


def random_preorder(random):
    count = random.randint(1, 12)
    above = [{TOP, position} for position in range(count)]
    for _ in range(random.randint(0, 2 * count)):
        above[random.randrange(count)].add(random.randrange(count))
    for position in range(count):
        above[position] |= above[TOP]
    for middle in range(count):
        for row in above:
            if middle in row:
                row |= above[middle]
    doomed = random.randrange(count)
    return [None if doomed in row and doomed not in above[TOP] else row for row in above]


def build(above, random):
    terms = [named_class(f"urn:c{position:06}") for position in range(len(above))]
    rows = [None if row is None else random.sample(sorted(row), len(row)) for row in above]
    return Hierarchy(terms, rows)


@pytest.mark.parametrize("seed", range(200))
def test_agrees_with_the_definition(seed):
    random = Random(seed)
    above = random_preorder(random)
    hierarchy = build(above, random)

    def strictly_above(position):
        return {other for other in above[position] if position not in above[other]}

    for position, row in enumerate(above):
        node = hierarchy.node_of[position]
        if row is None:
            assert node == EMPTY
            assert position in hierarchy.members(EMPTY)
            continue
        strict = strictly_above(position)
        direct = strict - set().union(*map(strictly_above, strict))
        assert set(hierarchy.members(node)) == row - strict
        assert {
            m for parent in hierarchy.parents[node] for m in hierarchy.members(parent)
        } == direct
        assert all(node in hierarchy.children(parent) for parent in hierarchy.parents[node])
        reached = hierarchy.closure([node], upward=True)
        assert {member for other in reached for member in hierarchy.members(other)} == row
        assert hierarchy.most_specific(sorted(row)) == [node]


def test_the_top_is_no_parent_but_its_equivalents_are():
    hierarchy = build([{0, 1}, {0, 1}, {0, 1, 2}], Random(0))
    assert hierarchy.parent_iris() == {"urn:c000001": [], "urn:c000002": ["urn:c000001"]}
    assert hierarchy.group_iris() == [["urn:c000000", "urn:c000001"]]
