"""Partitions a graph into four blocks with label propagation, and records the run.

It reads only METIS files without weights or comments, and prints the cut and then each node's block.
The lines that record are those with "rec".

    python3 multilevel.py GRAPH TRACE.jsonl [--bug]
"""

from __future__ import annotations

import argparse
import random
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

# Where the recorder is in a source checkout, and under an installation prefix that Python does not search.
sys.path += [str(Path(__file__).resolve().parent / up) for up in ("../python", "../../../../lib/python3/dist-packages")]

from levelscope_record import Recorder  # noqa: E402

K = 4
COARSEST_NODES = 15 * K
CLUSTERING_ROUNDS = 3
MOST_REFINEMENT_ROUNDS = 8
INITIAL_ATTEMPTS = 10


@dataclass
class Graph:
    neighbours: list[dict[int, int]]  # for each node, the weight of its edge to each neighbour
    weights: list[int]

    def cut(self, part: list[int]) -> int:
        return sum(weight for u, arcs in enumerate(self.neighbours) for v, weight in arcs.items() if part[u] < part[v])


def read_metis(path: Path) -> Graph:
    header, *lines = path.read_text().split("\n")
    nodes, _, *weight_format = map(int, header.split())
    neighbours = [{int(word) - 1: 1 for word in line.split()} for line in lines[:nodes]]
    in_range = all(0 <= other < nodes for arcs in neighbours for other in arcs)
    if any(weight_format) or len(neighbours) != nodes or nodes < K or not in_range:
        raise ValueError(f"it must be a METIS file of at least {K} nodes, without weights")
    return Graph(neighbours, [1] * nodes)


def propagate(graph: Graph, labels: list[int], max_weight: int) -> int:
    """One round: each node takes the label with the heaviest connection that has room. Returns how many changed."""
    load = Counter[int]()
    for label, weight in zip(labels, graph.weights):
        load[label] += weight
    changed = 0
    for node in random.sample(range(len(labels)), len(labels)):
        own, weight = labels[node], graph.weights[node]
        connection = Counter[int]()
        for other, edge_weight in graph.neighbours[node].items():
            connection[labels[other]] += edge_weight
        with_room = [label for label in connection if load[label] + weight <= max_weight]
        best = max([own, *with_room], key=lambda label: connection[label])
        load[own] -= weight
        load[best] += weight
        labels[node] = best
        changed += best != own
    return changed


def cluster(graph: Graph, max_weight: int) -> list[int]:
    """Returns each node's cluster, numbered from 0 without gaps."""
    labels = list(range(len(graph.weights)))
    for _ in range(CLUSTERING_ROUNDS):
        propagate(graph, labels, max_weight)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(label, len(numbers)) for label in labels]


def contract(fine: Graph, coarse_of: list[int]) -> Graph:
    count = max(coarse_of) + 1
    coarse = Graph([Counter() for _ in range(count)], [0] * count)
    for node, own in enumerate(coarse_of):
        coarse.weights[own] += fine.weights[node]
        for other, weight in fine.neighbours[node].items():
            if coarse_of[other] != own:
                coarse.neighbours[own][coarse_of[other]] += weight
    return coarse


def grow_blocks(graph: Graph) -> list[int]:
    """The lightest block takes the free node that is most strongly connected to it, until none is free."""
    part = [0] * len(graph.weights)
    free = random.sample(range(len(part)), len(part))
    load = [0] * K
    connection = [Counter[int]() for _ in range(K)]
    while free:
        block = load.index(min(load))
        node = max(free, key=lambda candidate: connection[block][candidate])
        free.remove(node)
        part[node] = block
        load[block] += graph.weights[node]
        connection[block].update(graph.neighbours[node])
    return part


def partition(graph: Graph, limit: int, rec: Recorder, with_bug: bool, level: int = 0) -> list[int]:
    nodes = len(graph.weights)
    # No cluster outweighs the slack of a block, so the initial partition is balanced.
    coarse_of = cluster(graph, limit - sum(graph.weights) // K)
    if nodes > COARSEST_NODES and max(coarse_of) < 0.9 * nodes:
        rec.coarsen(coarse_of)
        coarse_part = partition(contract(graph, coarse_of), limit, rec, with_bug, level + 1)
        part = [0] * nodes
        # The planted bug is a loop that stops one short, so the last node stays in block 0.
        for node in range(nodes - 1 if with_bug else nodes):
            part[node] = coarse_part[coarse_of[node]]
        rec.project(part)
    else:
        part = min((grow_blocks(graph) for _ in range(INITIAL_ATTEMPTS)), key=graph.cut)
        rec.initial(part)

    rec.data(level=level, nodes=nodes)
    with rec.span("label propagation"):
        for round_number in range(1, MOST_REFINEMENT_ROUNDS + 1):
            if propagate(graph, part, limit) == 0:
                break
            rec.data(round=round_number)
            rec.moves_to(part)
    return part


def main() -> None:
    parser = argparse.ArgumentParser(description="Partitions a graph with label propagation, and records the run.")
    parser.add_argument("graph", type=Path, help="a METIS file without weights or comments")
    parser.add_argument("trace", type=Path, help="the .jsonl file to write")
    parser.add_argument("--bug", action="store_true", help="plant a bug for Levelscope to find")
    arguments = parser.parse_args()
    try:
        graph = read_metis(arguments.graph)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {arguments.graph}: {error}")
    random.seed(1)
    limit = len(graph.weights) * 110 // (100 * K) + 1

    with Recorder(arguments.trace, K, neighbours=graph.neighbours, limit=limit, name=arguments.graph.stem) as rec:
        part = partition(graph, limit, rec, arguments.bug)
        rec.cut(graph.cut(part))
    print(f"cut {graph.cut(part)}", *part, sep="\n")


if __name__ == "__main__":
    main()
