"""Places for the nodes of a network whose table gives none."""

from functools import lru_cache

import numpy as np

from heatlab.network._model import Network
from heatlab.network._tree import Floats, Tree

# Relaxing takes time and memory as the square of the nodes; larger networks are laid out as trees.
_MOST_NODES_TO_RELAX = 300
_RELAXING_STEPS = 150


def automatic_positions(network: Network) -> Floats:
    """An (x, y) for each node, with the source on the left. It is a scheme: lengths are not to scale."""
    return _positions(len(network.node_names), network.start.tobytes(), network.end.tobytes())


@lru_cache(maxsize=16)
def _positions(count: int, starts: bytes, ends: bytes) -> Floats:
    start, end = np.frombuffer(starts, dtype=np.intp), np.frombuffer(ends, dtype=np.intp)
    tree = Tree(count, start, end, np.arange(1), np.ones(len(start), dtype=bool))
    is_worth_relaxing = count > (2 if tree.chords.size else 10)
    return _relaxed(tree) if is_worth_relaxing and count <= _MOST_NODES_TO_RELAX else _branching(tree)


def _branching(tree: Tree) -> Floats:
    """A column for each step from the source and a row for each end, so that no branches cross."""
    count = len(tree.parent)
    ends_beyond = tree.sum_below(np.bincount(tree.parent, minlength=count + 1)[:count] == 0)
    first_row, next_row = np.zeros(count), np.zeros(count)
    for node in tree.children:
        parent = tree.parent[node]
        first_row[node] = next_row[node] = next_row[parent]
        next_row[parent] += ends_beyond[node]
    return np.column_stack([tree.sum_above(np.ones(count)), -first_row - ends_beyond / 2])


def _relaxed(tree: Tree) -> Floats:
    """Stress majorization: nodes stand as far apart as there are sections between them, so rings open."""
    count = len(tree.parent)
    hops = np.full((count, count), np.inf)
    hops[tree.start, tree.end] = hops[tree.end, tree.start] = 1
    np.fill_diagonal(hops, 0)
    for node in range(count):
        hops = np.minimum(hops, hops[:, node, None] + hops[node])
    weights = (hops + np.eye(count)) ** -2.0 - np.eye(count)
    spread = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)

    def relax(points: Floats) -> tuple[float, Floats]:
        for _step in range(_RELAXING_STEPS):
            apart = np.hypot(*(points[:, None] - points).T)
            pulls = weights * hops / np.maximum(apart, 1e-9)
            points = spread @ (pulls.sum(axis=1)[:, None] * points - pulls @ points)
        return round(float((weights * (apart - hops) ** 2).sum()), 3), points

    # A start can lead to a folded ring, so a small network gets several.
    wobble = np.sin(np.outer(np.arange(1, count + 1) ** 2, np.arange(1, 13))).reshape(count, 6, 2)
    starts = [_branching(tree) + 0.1 * wobble[:, 0], *(wobble.swapaxes(0, 1) if count <= 60 else ())]
    points = min(map(relax, starts), key=lambda outcome: outcome[0])[1] @ np.array([1, 1j])
    turn = np.sqrt((points**2).sum() + 1e-6 * points[0] ** 2 + 1e-12)  # the direction in which it is longest
    points = points / (turn / abs(turn))
    points = -points if points[0].real > 0 else points
    return np.column_stack([points.real, points.imag])
