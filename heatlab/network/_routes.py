"""Routes through a solved network, for the piezometric graph."""

from itertools import pairwise

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._model import Network
from heatlab.network._results import Route
from heatlab.network._temperatures import STILL_BELOW_KG_S
from heatlab.network._tree import Floats, Indices, Tree

_NO_PIPE = -1


def trace(network: Network, tree: Tree, flows: Floats, stops: list[int]) -> Route:
    """From a source to the first stop along the largest flows, then from stop to stop by the fewest pipes."""
    _require_reached(network, tree, stops[0])
    feeders = _parent_pipes(tree)
    if tree.chords.size or len(network.sources) > 1:
        moving = np.flatnonzero(np.abs(flows) > STILL_BELOW_KG_S)
        moving = moving[np.argsort(-np.abs(flows[moving]), kind="stable")]
        fed, largest = np.unique(np.where(flows > 0, network.end, network.start)[moving], return_index=True)
        feeders[: len(network.sources)] = _NO_PIPE
        feeders[fed] = moving[largest]
        feeders[tree.roots] = _NO_PIPE
    nodes, pipes = _walk_back(network, feeders, stops[0])
    if nodes[0] >= len(network.sources):  # the largest flows only go round a loop that a booster drives
        nodes, pipes = _walk_back(network, _parent_pipes(tree), stops[0])
    for origin, stop in pairwise(stops):
        onward = Tree(len(network.node_names), network.start, network.end, np.array([origin]), tree.live)
        _require_reached(network, onward, stop)
        more_nodes, more_pipes = _walk_back(network, _parent_pipes(onward), stop)
        nodes, pipes = nodes + more_nodes[1:], pipes + more_pipes
    return Route(
        names=tuple(network.node_names[node] for node in nodes),
        nodes=np.array(nodes, dtype=np.intp),
        pipes=np.array(pipes, dtype=np.intp),
        distance_m=np.append(0.0, np.cumsum(network.length_m[pipes])),
    )


def _require_reached(network: Network, tree: Tree, node: int) -> None:
    if not tree.reached[node]:
        raise InputError(
            _("No open route leads to “{name}”. Choose another node.").format(name=network.node_names[node])
        )


def _parent_pipes(tree: Tree) -> Indices:
    pipes = np.full(len(tree.parent), _NO_PIPE)
    pipes[tree.children] = tree.links
    return pipes


def _walk_back(network: Network, feeders: Indices, node: int) -> tuple[list[int], list[int]]:
    nodes, pipes = {node: None}, []
    while (pipe := int(feeders[node])) != _NO_PIPE:
        node = int(network.start[pipe] + network.end[pipe]) - node
        if node in nodes:  # rounding errors can turn a trace of water round a still loop
            break
        nodes[node] = None
        pipes.append(pipe)
    return list(nodes)[::-1], pipes[::-1]
