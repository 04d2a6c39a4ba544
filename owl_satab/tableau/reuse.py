"""Offers a known node in place of a new one, if its model happens to meet the new seeds.

The node need not be finished: should its model be replaced, whatever rests on it is checked again.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_satab.flat import Ints, padded
from owl_satab.tableau.graph import Graph
from owl_satab.tableau.nodes import FAILED, Node

_REMEMBERED: Final = 8


@final
class Reuse:
    def __init__(self, graph: Graph) -> None:
        self._graph: Final = graph
        self._recent = vec[vec[i64]]()  # By demand, the nodes that met it last, latest first.
        self._weights = vec[i64]()

    def candidate(self, demand: i64, seeds: Ints) -> Node | None:
        if demand >= len(self._recent) or len(self._recent[demand]) == 0:
            return None
        if len(self._weights) < self._graph.atoms.size:
            self._weights = padded(self._weights, self._graph.atoms.size, 0)
        weights, nodes = self._weights, self._graph.nodes
        wanted: i64 = 0
        for seed in seeds:  # A model meets the seeds just if its atoms weigh `wanted`.
            weights[seed >> 1] += -len(seeds) if seed & 1 else 1
            wanted += 1 - (seed & 1)
        found: Node | None = None
        for number in self._recent[demand]:
            if number < len(nodes) and nodes[number].status != FAILED:
                weight: i64 = 0
                for atom in nodes[number].model:
                    weight += weights[i64(atom)]
                if weight == wanted and not weights[0] and len(nodes[number].outward) == 0:
                    found = nodes[number]
                    break
        for seed in seeds:
            weights[seed >> 1] = 0
        return found

    def note(self, demand: i64, node: Node) -> None:
        while len(self._recent) <= demand:
            self._recent = append(self._recent, vec[i64]())
        recent = self._recent[demand]
        moved = node.number
        for index in range(len(recent)):
            recent[index], moved = moved, recent[index]
            if moved == node.number:
                return
        if len(recent) < _REMEMBERED:
            self._recent[demand] = append(recent, moved)
