"""Records the run of a graph partitioner as a trace that Levelscope can show and check.

The manual is docs/recording.md. This file needs only Python 3.9, and may be copied into your project.

    with Recorder("run.jsonl", k, neighbours=neighbours) as rec:
        rec.coarsen(coarse_of)  # for each level
        rec.initial(part)
        rec.project(part)       # for each level
        rec.move(node, block)   # or, after many changes, rec.moves_to(part)

Nodes are given in the program's own numbering of the current level. Nodes and blocks count from 0.
An array is anything with a length and an index, such as a list or a NumPy array. None is kept.
Each event is in the file when its call returns, so a crash loses nothing.
A mistake ends the trace and raises RecordError, and a write error raises OSError. Later calls are ignored.
"""

from __future__ import annotations

import json
import math
import operator
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO, NoReturn, Protocol, SupportsFloat, SupportsIndex

__all__ = ["Array", "RecordError", "Recorder"]

_SURROGATE = re.compile("[\ud800-\udfff]")
_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":"))
_GAP = 0


class Array(Protocol):
    """A list, a tuple, an array.array, a NumPy array or the like."""

    def __len__(self) -> int: ...

    def __getitem__(self, index: int, /) -> Any: ...


class RecordError(ValueError):
    """A call that makes no sense, such as a move of a node that does not exist."""


def _number(value: Any) -> int | float | None:
    """A number that JSON can hold: integers stay exact, and what is not finite becomes None."""
    try:
        return operator.index(value)
    except TypeError:
        real = float(value)
        return real if math.isfinite(real) else None


def _limit(value: Any) -> int | float | None:
    limit = None if value is None else _number(value)
    return None if limit is None or limit < 0 else limit


def _datum(value: object) -> str | int | float | None:
    if value is None or isinstance(value, str):
        return value
    try:
        number = _number(value)
        return None if number is None or not math.isfinite(number) else number
    except (TypeError, ValueError, OverflowError):
        return str(value)


class Recorder:
    """Writes one trace. As a context manager it writes `end` unless an exception leaves the block."""

    def __init__(
        self,
        path: str | os.PathLike[str] | None,
        k: SupportsIndex,
        *,
        neighbours: Array | None = None,
        csr: tuple[Array, Array] | tuple[Array, Array, Array] | None = None,
        edges: Iterable[Array] | None = None,
        node_count: SupportsIndex | None = None,
        node_weights: Array | None = None,
        coordinates: Array | None = None,
        limit: SupportsFloat | None = None,
        limits: Array | None = None,
        checks: str | Iterable[str] = (),
        name: str | None = None,
        origin: str | None = None,
        count_from_one: bool = False,
    ) -> None:
        """Starts a trace of k blocks. The path None turns recording off.

        The graph is given in one of three ways, and an edge of weight 0 is left out:
          neighbours  for each node its neighbours, or a dict from neighbour to edge weight
          csr         (xadj, adjncy) or (xadj, adjncy, edge weights)
          edges       each edge once, as (u, v) or (u, v, weight), together with node_count
        The first two list each edge at both its ends.

        coordinates     for each node (x, y) or (x, y, z); one that is not finite becomes 0
        limit, limits   the maximum weight of every block, or of each; None, infinite or negative is none
        checks          the rules that the program claims to follow: best_prefix, best_move, connected_clusters
        name, origin    of the graph, and of the program
        count_from_one  nodes, blocks and the offsets in xadj count from 1; an array still starts with its first node
        """
        self._file: BinaryIO | None = None
        self._first = int(count_from_one)
        self._has_header = False
        self._additions: dict[str, Any] = {}
        self._open_spans = 0
        self._spans_left_by_exception = 0
        # The trace numbers the input nodes from 1, and names a coarse node after the first of its members.
        self._names: list[int] = []
        self._finer_levels: list[tuple[list[int], list[int]]] = []  # each node's name, and that of its cluster
        self._blocks: list[int] = []  # by name; empty until there is a partition
        if path is None:
            return
        self._file = open(path, "wb")
        try:
            self._node_count = self._count_nodes(neighbours, csr, edges, node_count)
            self._k = operator.index(k)
            if not 1 <= self._k <= self._node_count:
                self._refuse(f"open: k is {self._k}, but must be from 1 to the {self._node_count} nodes")
            graph = {
                "node_weights": self._node_weights(node_weights),
                "edges": self._listed_edges(edges) if edges is not None else self._adjacent_edges(neighbours, csr),
            }
            if coordinates is not None:
                graph["coordinates"] = self._points(coordinates)
            check_names = checks.replace(",", " ").split() if isinstance(checks, str) else checks
            self._write({
                "type": "run",
                "version": 3,
                "k": self._k,
                "name": None if name is None else str(name),
                "origin": None if origin is None else str(origin),
                "checks": [str(check) for check in check_names] or None,
                "limit": _limit(limit),
                "limits": self._limits(limits),
                "graph": graph,
            })
        except BaseException:
            self._stop()
            raise
        self._has_header = True
        self._names = list(range(1, self._node_count + 1))

    def __enter__(self) -> Recorder:
        return self

    def __exit__(self, exception_type: type[BaseException] | None, *_: object) -> None:
        if exception_type is None:
            self.close()
        self._stop()

    def coarsen(self, coarse_of: Array) -> None:
        """Goes to a coarser level, on which node v has become coarse_of[v].

        These numbers may come in any order and have gaps, but must be numbers that the input graph has too.
        The entries of later arrays at the gaps are not read.
        """
        if self._file is None:
            return
        clusters: dict[int, list[int]] = {}
        cluster_names = [_GAP] * len(self._names)
        for node, name, coarse in self._entries("coarsen", "coarse node", coarse_of, self._node_count):
            members = clusters.setdefault(coarse, [])
            members.append(name)
            cluster_names[node] = members[0]
        self._finer_levels.append((self._names, cluster_names))
        self._names = [_GAP] * (max(clusters) + 1)
        for coarse, members in clusters.items():
            self._names[coarse] = members[0]
        self._event("coarsen", clusters=[members for members in clusters.values() if len(members) > 1])

    def initial(self, part: Array) -> None:
        """Sets the partition of the current level."""
        if self._file is None:
            return
        blocks = [(name, block) for _, name, block in self._entries("initial", "block", part, self._k)]
        self._blocks = [0] * (self._node_count + 1)
        self._assign("initial", blocks)

    def project(self, part: Array | None = None) -> None:
        """Goes back to the next finer level, where each node gets the block of its coarse node.

        `part` is the program's own result. A difference is a wrong projection, which the trace then follows.
        """
        if self._file is None:
            return
        if not self._finer_levels:
            self._refuse("project: there is no coarse level to project from")
        self._names, cluster_names = self._finer_levels.pop()
        if self._blocks:
            for name, cluster in zip(self._names, cluster_names):
                self._blocks[name] = self._blocks[cluster]
        misplaced = [] if part is None else self._difference("project", part)
        if not misplaced:
            self._event("project")
            return
        # A claimed cut is that of the program's partition, which the trace reaches only with the moves.
        cut = self._additions.pop("cut", None)
        self._event("project", blocks=misplaced)
        self._additions["cut"] = cut
        self.data(cause="wrong projection")
        self._assign("moves", misplaced)

    def move(self, node: SupportsIndex, to: SupportsIndex, gain: SupportsFloat | None = None) -> None:
        """Moves one node. `gain` claims by how much the cut falls."""
        self._move("move", node, to, gain)

    def rollback(self, node: SupportsIndex, to: SupportsIndex) -> None:
        """Undoes the latest move that stands, which takes `node` back to the block `to`."""
        self._move("rollback", node, to, None)

    def moves_to(self, part: Array) -> None:
        """Records the difference between the recorded partition and `part` as one event, if there is any."""
        if self._file is None:
            return
        if changed := self._difference("moves", part):
            self._assign("moves", changed)
        self._additions = {}

    def search_begin(self) -> None:
        """Starts a local search, such as an FM pass, in which each node moves at most once."""
        if self._file is not None:
            self._need_partition("search_begin")
            self._event("search_begin")

    def search_end(self, reason: str | None = None) -> None:
        """Ends the search, after its rollbacks."""
        self._event("search_end", reason=None if reason is None else str(reason))

    def span_begin(self, name: str, limits: Array | None = None) -> None:
        """Starts a named part of the run, within which the k maximum block weights in `limits` hold.

        A block whose limit is None takes no part in the span. Spans nest.
        """
        if self._file is not None:
            self._event("span_begin", name=str(name), limits=self._limits(limits))
            self._open_spans += 1

    def span_end(self) -> None:
        if self._file is None:
            return
        if self._open_spans == 0:
            self._refuse("span_end: no span is open")
        self._open_spans -= 1
        self._event("span_end")

    @contextmanager
    def span(self, name: str, limits: Array | None = None) -> Iterator[None]:
        """A span around a `with` block."""
        self.span_begin(name, limits)
        try:
            yield
        except BaseException:
            # The span ends only if the program goes on, so that the trace of a crash stops inside it.
            self._open_spans -= 1
            self._spans_left_by_exception += 1
            raise
        self.span_end()

    def cut(self, cut: SupportsFloat) -> None:
        """Claims the cut after the next event. A moves_to that finds no difference drops the claim."""
        if self._file is not None:
            self._additions["cut"] = _number(cut)

    def data(self, /, **values: object) -> None:
        """Adds numbers and strings to the next event. A moves_to that finds no difference drops them."""
        if self._file is not None and values:
            self._additions.setdefault("data", {}).update((key, _datum(value)) for key, value in values.items())

    def close(self) -> None:
        """Writes the event `end`, and closes the file."""
        self._event("end")
        file, self._file = self._file, None
        if file is not None:
            file.close()

    def _stop(self) -> None:
        file, self._file = self._file, None
        if file is not None:
            with suppress(OSError):  # the first failure is already on its way to the caller
                file.close()

    def _write(self, members: dict[str, Any]) -> None:
        if self._file is None:
            return
        line = _ENCODER.encode({key: value for key, value in members.items() if value is not None})
        if not line.isascii():
            line = _SURROGATE.sub("\ufffd", line)
        try:
            self._file.write(line.encode() + b"\n")
            self._file.flush()
        except OSError:
            self._stop()
            raise

    def _event(self, event_type: str, **members: object) -> None:
        while self._spans_left_by_exception > 0:
            self._spans_left_by_exception -= 1
            self._write({"type": "span_end"})
        additions, self._additions = self._additions, {}
        self._write({"type": event_type, **members, **additions})

    def _refuse(self, message: str) -> NoReturn:
        """Ends the trace with the program's mistake, which Levelscope shows as an impossible event."""
        if not self._has_header:  # a trace opens only with a graph
            self._write({"type": "run", "version": 3, "k": 1, "graph": {"node_weights": [1], "edges": []}})
        self._write({"type": "levelscope_impossible", "message": message})
        self._stop()
        raise RecordError(message) from None

    def _need_entries(self, what: str, array: Array, count: int) -> None:
        if len(array) < count:
            self._refuse(f"{what}: the array has {len(array)} entries, but needs {count}")

    def _need_partition(self, what: str) -> None:
        if not self._blocks:
            self._refuse(f"{what}: there is no initial partition yet")

    def _index(self, what: str, thing: str, value: SupportsIndex, count: int) -> int:
        """Turns the program's number of one of `count` things into an index from 0."""
        try:
            index = operator.index(value) - self._first
        except TypeError:
            self._refuse(f"{what}: {thing} {value!r} is not an integer")
        if not 0 <= index < count:
            self._refuse(f"{what}: {thing} {value} is not in the range {self._first} to {self._first + count - 1}")
        return index

    def _entries(self, what: str, thing: str, array: Array, count: int) -> Iterator[tuple[int, int, int]]:
        """For each node of the level its index, its name, and its entry as an index below `count`."""
        self._need_entries(what, array, len(self._names))
        for node, name in enumerate(self._names):
            if name != _GAP:
                yield node, name, self._index(what, thing, array[node], count)

    def _difference(self, what: str, part: Array) -> list[tuple[int, int]]:
        self._need_partition(what)
        entries = self._entries(what, "block", part, self._k)
        return [(name, block) for _, name, block in entries if block != self._blocks[name]]

    def _assign(self, event_type: str, blocks: list[tuple[int, int]]) -> None:
        for name, block in blocks:
            self._blocks[name] = block
        self._event(event_type, blocks=blocks)

    def _move(self, event_type: str, node: SupportsIndex, to: SupportsIndex, gain: SupportsFloat | None) -> None:
        if self._file is None:
            return
        self._need_partition(event_type)
        name = self._names[self._index(event_type, "node", node, len(self._names))]
        block = self._index(event_type, "block", to, self._k)
        if name == _GAP:
            self._refuse(f"{event_type}: no node of the finer level has become node {node}")
        self._blocks[name] = block
        self._event(event_type, node=name, to=block, gain=None if gain is None else _number(gain))

    def _limits(self, limits: Array | None) -> list[int | float | None] | None:
        if limits is None:
            return None
        self._need_entries("limits", limits, self._k)
        return [_limit(limits[block]) for block in range(self._k)]

    def _count_nodes(
        self, neighbours: Array | None, csr: tuple[Array, ...] | None, edges: object, node_count: SupportsIndex | None
    ) -> int:
        if sum(form is not None for form in (neighbours, csr, edges)) != 1:
            self._refuse("open: give the graph as exactly one of neighbours, csr and edges")
        if node_count is not None:
            return operator.index(node_count)
        if neighbours is not None:
            return len(neighbours)
        if csr is None:
            self._refuse("open: edges need a node_count")
        return len(csr[0]) - 1

    def _weight(self, what: str, value: object) -> int | float:
        weight = _number(value)
        if weight is None or weight < 0:
            self._refuse(f"{what}: the weight {value} is negative or not finite")
        return weight

    def _node_weights(self, weights: Array | None) -> list[Any]:
        if weights is None:
            return [1] * self._node_count
        self._need_entries("node_weights", weights, self._node_count)
        return [self._weight("node_weights", weights[node]) for node in range(self._node_count)]

    def _points(self, coordinates: Array) -> list[Any]:
        self._need_entries("coordinates", coordinates, self._node_count)
        points = [[_number(value) or 0 for value in coordinates[node]] for node in range(self._node_count)]
        for point in points:
            if len(point) not in (2, 3):
                self._refuse(f"coordinates: a node needs 2 or 3, not {len(point)}")
        return points

    def _add_edge(self, edges: list[Any], u: int, v: int, weight: object) -> None:
        if weight is None:
            edges.append((u + 1, v + 1))
        elif checked := self._weight("graph", weight):
            edges.append((u + 1, v + 1, checked))

    def _listed_edges(self, given: Iterable[Array]) -> list[Any]:
        edges: list[Any] = []
        for edge in given:
            self._need_entries("edges", edge, 2)
            u = self._index("graph", "node", edge[0], self._node_count)
            v = self._index("graph", "node", edge[1], self._node_count)
            if u != v:
                self._add_edge(edges, u, v, edge[2] if len(edge) > 2 else None)
        return edges

    def _adjacent_edges(self, neighbours: Array | None, csr: tuple[Array, ...] | None) -> list[Any]:
        edges: list[Any] = []
        for node, arcs in enumerate(self._arcs_in_csr(*csr) if csr is not None else self._arcs_in_lists(neighbours)):
            for neighbour, weight in arcs:
                other = self._index("graph", "node", neighbour, self._node_count)
                if node < other:
                    self._add_edge(edges, node, other, weight)
        return edges

    def _arcs_in_lists(self, neighbours: Any) -> Iterator[Iterable[tuple[Any, Any]]]:
        self._need_entries("neighbours", neighbours, self._node_count)
        for node in range(self._node_count):
            listed = neighbours[node]
            yield listed.items() if isinstance(listed, Mapping) else [(other, None) for other in listed]

    def _arcs_in_csr(
        self, xadj: Array, adjncy: Array, weights: Array | None = None
    ) -> Iterator[Iterable[tuple[Any, Any]]]:
        self._need_entries("xadj", xadj, self._node_count + 1)
        for node in range(self._node_count):
            begin, end = operator.index(xadj[node]), operator.index(xadj[node + 1])
            if not self._first <= begin <= end:
                self._refuse(f"xadj: the offsets at index {node} run from {begin} to {end}")
            arcs = range(begin - self._first, end - self._first)
            self._need_entries("adjncy", adjncy, arcs.stop)
            if weights is not None:
                self._need_entries("edge weights", weights, arcs.stop)
            yield [(adjncy[arc], None if weights is None else weights[arc]) for arc in arcs]
