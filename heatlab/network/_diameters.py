"""Choosing the diameters that a network leaves empty."""

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _, quantity
from heatlab.network._conditions import Conditions
from heatlab.network._lines import Layout, solve_supply
from heatlab.network._loops import links_on_loops
from heatlab.network._model import Network, listed
from heatlab.network._tree import Flags, Floats, Indices, Tree
from heatlab.physics.friction import water_flow
from heatlab.physics.pipes import MIN_NETWORK_DN, steel_pipes

# In loops sizes and flows depend on each other. After these rounds sizes may only grow, so they must settle.
_FREE_ROUNDS = 3
_BALANCING_STEPS = 12
_ROWS_AT_ONCE = 5000  # bounds the memory of the table of every pipe in every size


def choose_diameters(network: Network, draws: Floats, conditions: Conditions) -> Floats:
    """Every bore: the given ones, and the smallest standard ones within the limits of friction.

    The main is the route to the farthest consumer, with every loop. A branch that would lose more than the
    main is widened, down to the main's own limit, so that it does not set the head of the pumps.
    Boosters are left out: one in a loop would drive more water the wider the pipes were made.
    """
    if not np.isnan(network.diameter_mm).any():
        return network.diameter_mm
    all_open = _sized(
        network, Layout.without_stations(network, np.zeros_like(network.closed)), draws, conditions
    )
    if not network.closed.any():
        return all_open
    # A reserve link, and whatever is shut off, is sized for the day when it is opened.
    running = Layout.without_stations(network, network.closed)
    return np.where(running.feeding.live, _sized(network, running, draws, conditions), all_open)


def _sized(network: Network, layout: Layout, draws: Floats, conditions: Conditions) -> Floats:
    diameters = network.diameter_mm.copy()
    empty = np.flatnonzero(np.isnan(diameters))
    tree = layout.feeding
    bores = np.array([size.bore_mm for size in steel_pipes(min_dn=MIN_NETWORK_DN)])
    consumers = (draws > 0) & tree.reached
    farthest = _farthest(network, tree, np.where(consumers, draws, 0))
    is_main = links_on_loops(tree) | tree.leading_to(np.arange(len(draws)) == farthest)
    limits = np.where(is_main[empty], conditions.main_limit_pa_m, conditions.branch_limit_pa_m)

    def smallest(flows: Floats, among: Flags) -> Floats:
        return bores[_smallest_sizes(network, empty[among], flows, limits[among], bores, conditions)]

    everyone = np.ones(len(empty), dtype=bool)
    diameters[empty] = bores[len(bores) // 2]
    for round_number in range(_FREE_ROUNDS + len(bores) * len(empty)):
        sizes = smallest(solve_supply(network, layout, diameters, draws, conditions).flows, everyone)
        if round_number >= _FREE_ROUNDS:
            sizes = np.maximum(sizes, diameters[empty])
        settled = np.array_equal(sizes, diameters[empty]) or not tree.chords.size
        diameters[empty] = sizes
        if settled:
            break

    supply = solve_supply(network, layout, diameters, draws, conditions)
    for limit in np.geomspace(conditions.branch_limit_pa_m, conditions.main_limit_pa_m, _BALANCING_STEPS)[1:]:
        overdrawn = consumers & (supply.loss_m > supply.loss_m[farthest] * (1 + 1e-9))
        tight = (tree.leading_to(overdrawn) & ~is_main)[empty] & (limits > limit)
        if not tight.any():
            break
        limits[tight] = limit
        if not np.array_equal(sizes := smallest(supply.flows, tight), diameters[empty[tight]]):
            diameters[empty[tight]] = sizes
            supply = solve_supply(network, layout, diameters, draws, conditions)

    friction = _friction_pa_m(network, empty, supply.flows, diameters[empty, None], conditions)[:, 0]
    if (too_narrow := empty[friction > limits * (1 + 1e-6)]).size:
        raise InputError(
            _("No standard pipe carries the {flow} of {names}. Check the unit, or lay two pipes.").format(
                flow=quantity(np.abs(supply.flows[too_narrow]).max(), "kg/s"),
                names=listed([network.pipes[index].label for index in too_narrow]),
            )
        )
    return diameters


def _farthest(network: Network, tree: Tree, draws: Floats) -> int:
    """The consumer at the end of the main; of several equally far, the largest, in any order of the rows."""
    routes = tree.by_shortest_routes(network.length_m, network.node_names)
    distance_m = np.where(draws > 0, routes.along_routes(network.length_m, signed=False), 0)
    equals = np.flatnonzero(distance_m >= distance_m.max() * (1 - 1e-9)).tolist()
    return int(min(equals, key=lambda node: (-draws[node], network.node_names[node])))


def _friction_pa_m(
    network: Network, pipes: Indices, flows: Floats, bores: Floats, conditions: Conditions
) -> Floats:
    return np.asarray(
        water_flow(
            flow_kg_s=np.abs(flows[pipes, None]),
            diameter_mm=bores,
            temperature_c=conditions.supply_c,
            roughness_mm=network.roughness_mm[pipes, None],
            friction=conditions.friction,
        ).friction_pa_m
    )


def _smallest_sizes(
    network: Network, pipes: Indices, flows: Floats, limits: Floats, bores: Floats, conditions: Conditions
) -> Indices:
    """Each pipe's place in the assortment; the last place where no size is enough."""
    sizes = np.empty(len(pipes), dtype=np.intp)
    for first in range(0, len(pipes), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        friction = _friction_pa_m(network, pipes[rows], flows, bores[:-1], conditions)
        sizes[rows] = (friction > limits[rows, None]).sum(axis=1)
    return sizes
