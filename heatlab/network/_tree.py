"""A spanning tree of a network, and sums along it that need neither recursion nor a loop over nodes."""

import heapq
import random
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

# Below this many links plain Python is as quick, and spares a small network the import of SciPy.
SCIPY_FROM_LINKS = 1000


class Tree:
    """A breadth-first forest grown from ``roots`` over the ``usable`` links ``start[i]``–``end[i]``.

    ``parent`` is each node's neighbour toward its root, and ``len(parent)`` for roots and unreached nodes.
    ``children`` are the nodes that have a parent, parents first. ``links`` joins each of them to its parent,
    and ``signs`` is +1 where that link points at the child. ``chords`` are the links that close loops or
    join two roots' trees.
    """

    def __init__(self, node_count: int, start: Indices, end: Indices, roots: Indices, usable: Flags) -> None:
        self.start, self.end, self.roots = start, end, roots
        candidates = np.flatnonzero(usable)
        tails, heads = start[candidates], end[candidates]
        search = _search if len(candidates) < SCIPY_FROM_LINKS else _search_with_scipy
        order, self.parent = search(node_count, tails, heads, roots)
        self.children = order[len(roots) :]
        self.reached = np.zeros(node_count, dtype=bool)
        self.reached[order] = True

        # Of parallel links, one ends up in the tree and the others are chords.
        link_to = np.empty(node_count, dtype=np.intp)
        for near, far in ((heads, tails), (tails, heads)):
            outward = self.parent[far] == near
            link_to[far[outward]] = candidates[outward]
        self.links = link_to[self.children]
        self.signs = np.where(end[self.links] == self.children, 1.0, -1.0)
        self.live = usable & self.reached[start]
        spare = self.live.copy()
        spare[self.links] = False
        self.chords = np.flatnonzero(spare)

        # Each node's ancestor 1, 2, 4, … steps up; the extra last entry stands for "none".
        self._jumps: list[Indices] = []
        jump = np.append(self.parent, node_count)
        while jump[order[-1]] != node_count:
            self._jumps.append(jump)
            jump = jump[jump]

    def sum_above(self, values: Floats) -> Floats:
        """For each node, the sum of its own value and those of its ancestors."""
        sums = np.append(values, 0.0)
        for jump in self._jumps:
            sums += sums[jump]
        return sums[:-1]

    def sum_below(self, values: Floats | Flags) -> Floats:
        """For each node, the sum of its own value and those of its descendants."""
        sums = np.append(values, 0.0)
        for jump in self._jumps:
            sums += np.bincount(jump, sums)
        return sums[:-1]

    def most_above(self, values: Floats) -> Floats:
        """For each node, the greatest of its own value and those of its ancestors."""
        most = np.append(values, -np.inf)
        for jump in self._jumps:
            most = np.maximum(most, most[jump])
        return most[:-1]

    def most_below(self, values: Floats) -> Floats:
        """For each node, the greatest of its own value and those of its descendants."""
        most = np.append(values, -np.inf)
        for jump in self._jumps:
            np.maximum.at(most, jump, most.copy())
        return most[:-1]

    def along_routes(self, link_values: Floats, *, signed: bool = True) -> Floats:
        """For each node, the sum over the links from its root; ``signed`` ones count along the link."""
        steps = np.zeros(len(self.parent))
        steps[self.children] = link_values[self.links] * (self.signs if signed else 1)
        return self.sum_above(steps)

    def carry(self, draws: Floats) -> Floats:
        """The link flows that bring each node its draw from the roots, with none in the chords."""
        flows = np.zeros(len(self.start))
        flows[self.links] = self.signs * self.sum_below(draws)[self.children]
        return flows

    def leading_to(self, nodes: Flags) -> Flags:
        """Which links lie between a root and any of the marked nodes."""
        return self.carry(nodes.astype(float)) != 0

    def in_loops(self) -> Flags:
        """Which links have a way round them: those of a loop, or of a route between two roots."""
        # Water sent round each loop, at a rate of its own, moves in exactly these. Whole rates add exactly.
        dice, count = random.Random(0), len(self.parent)
        rates = np.array([1 + dice.getrandbits(32) for _chord in self.chords], dtype=float)
        tails, heads = self.start[self.chords], self.end[self.chords]
        sent = np.bincount(tails, rates, count) - np.bincount(heads, rates, count)
        moving = self.carry(sent.astype(float)) != 0
        moving[self.chords] = True
        return moving

    def nearest_above(self, marked: Flags) -> Indices:
        """For each node, itself if marked, or else its nearest marked ancestor, or else its root."""
        own = np.arange(len(self.parent))
        nearest = np.where(marked | (self.parent == len(own)), own, self.parent)
        for _jump in self._jumps:
            nearest = nearest[nearest]
        return nearest

    def by_shortest_routes(self, lengths: Floats, names: Sequence[str]) -> "Tree":
        """The forest of the shortest routes, without chords. Names settle ties, not the order of links."""
        if not self.chords.size:
            return self
        ways: list[list[tuple[float, int, int]]] = [[] for _node in names]
        live = np.flatnonzero(self.live)
        columns = (live, self.start[live], self.end[live], lengths[live])
        for link, tail, head, length in zip(*(column.tolist() for column in columns), strict=True):
            ways[tail].append((length, link, head))
            ways[head].append((length, link, tail))
        arrivals: dict[int, int] = {}
        queue = [(0.0, "", -1, root) for root in sorted(self.roots.tolist())]
        while queue:
            distance, _name, link, node = heapq.heappop(queue)
            if node not in arrivals:
                arrivals[node] = link
                for length, onward, neighbour in ways[node]:
                    if neighbour not in arrivals:
                        heapq.heappush(queue, (distance + length, names[node], onward, neighbour))
        usable = np.zeros(len(lengths), dtype=bool)
        usable[[link for link in arrivals.values() if link >= 0]] = True
        return Tree(len(names), self.start, self.end, self.roots, usable)


def _search(node_count: int, tails: Indices, heads: Indices, roots: Indices) -> tuple[Indices, Indices]:
    neighbours: list[list[int]] = [[] for _node in range(node_count)]
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    order = roots.tolist()
    parent = [node_count] * node_count
    seen = set(order)
    for node in order:
        for neighbour in neighbours[node]:
            if neighbour not in seen:
                seen.add(neighbour)
                parent[neighbour] = node
                order.append(neighbour)
    return np.array(order, dtype=np.intp), np.array(parent, dtype=np.intp)


def _search_with_scipy(
    node_count: int, tails: Indices, heads: Indices, roots: Indices
) -> tuple[Indices, Indices]:
    from scipy.sparse import csgraph, csr_array

    # An extra node above the roots makes the forest one tree.
    rows = np.concatenate([tails, heads, np.full(len(roots), node_count)]).astype(np.int32)
    columns = np.concatenate([heads, tails, roots]).astype(np.int32)
    graph = csr_array((np.ones(len(rows)), (rows, columns)), shape=(node_count + 1, node_count + 1))
    order, parent = csgraph.breadth_first_order(graph, node_count)
    return order[1:].astype(np.intp), np.where(parent < 0, node_count, parent)[:-1].astype(np.intp)
