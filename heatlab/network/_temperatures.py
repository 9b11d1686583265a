"""Temperatures along a network: cooling in the pipes and mixing where flows meet."""

import math
from dataclasses import dataclass

import numpy as np

from heatlab.network._conditions import Conditions
from heatlab.network._lines import Layout, Line, source_outputs
from heatlab.network._model import Network
from heatlab.network._tree import SCIPY_FROM_LINKS, Floats, Indices, Tree
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.loads import COLD_WATER_WINTER_C

STILL_BELOW_KG_S = 1e-9


@dataclass(frozen=True)
class Heat:
    """Temperatures and heat taken by node, losses by section, and heat produced by source."""

    supply_c: Floats
    return_c: Floats
    taken_kw: Floats
    pipe_loss_kw: Floats
    produced_kw: Floats


def network_heat(network: Network, layout: Layout, supply: Line, back: Line, conditions: Conditions) -> Heat:
    """Follow the water out along the supply and home along the return."""
    sources = slice(len(network.sources))
    sent, outlet_c = np.zeros(len(supply.draws)), np.full(len(supply.draws), float(conditions.supply_c))
    sent[sources] = source_outputs(network, supply)
    outlet_c[sources] = np.nan_to_num(network.source_supply_c, nan=conditions.supply_c)
    tree, ambient_c = layout.feeding, conditions.ambient_c
    supply_c, supply_loss = _follow(network, tree, supply.flows, sent, outlet_c, ambient_c)
    spent_c = np.fmin(supply_c, conditions.return_c)
    return_c, return_loss = _follow(network, tree, -back.flows, back.draws, spent_c, ambient_c)

    def net_kw(hot_kg_s: Floats, hot_c: Floats, cool_kg_s: Floats, cool_c: Floats) -> Floats:
        # Counted from cold water, which makes up for what an open system's taps take.
        carried = hot_kg_s * (hot_c - COLD_WATER_WINTER_C) - cool_kg_s * (cool_c - COLD_WATER_WINTER_C)
        return np.nan_to_num(WATER_HEAT_CAPACITY_KJ_KGK * carried)

    return Heat(
        supply_c=supply_c,
        return_c=return_c,
        taken_kw=net_kw(supply.draws, supply_c, back.draws, np.where(back.draws > 0, spent_c, return_c)),
        pipe_loss_kw=supply_loss + return_loss,
        produced_kw=net_kw(
            sent[sources], outlet_c[sources], source_outputs(network, back), return_c[sources]
        ),
    )


def _follow(
    network: Network, tree: Tree, flows: Floats, fed_kg_s: Floats, fed_c: Floats, ambient_c: float
) -> tuple[Floats, Floats]:
    """Node temperatures and pipe losses of water fed in at the nodes; flows count from start to end.

    A pipe keeps the share exp(−k·l/(G·c)) of its excess over the ambient. Still water cools to the
    ambient unless its pipe loses nothing.
    """
    fed = fed_kg_s > STILL_BELOW_KG_S
    if not network.loss_w_mk.any() and (not fed.any() or np.ptp(fed_c[fed]) == 0):
        uniform_c = fed_c[np.argmax(fed)]
        return np.where(tree.reached, uniform_c, np.nan), np.zeros(len(flows))

    moving = np.flatnonzero(np.abs(flows) > STILL_BELOW_KG_S)
    size, forward = np.abs(flows[moving]), flows[moving] > 0
    upstream = np.where(forward, network.start[moving], network.end[moving])
    downstream = np.where(forward, network.end[moving], network.start[moving])
    conductance_kw_k = network.loss_w_mk * network.length_m / 1000
    lost = -np.expm1(-conductance_kw_k[moving] / (size * WATER_HEAT_CAPACITY_KJ_KGK))

    can_circulate = network.loop_count and (network.booster_m.any() or network.return_booster_m.any())
    mix = _mix_at_once if can_circulate or len(moving) >= SCIPY_FROM_LINKS else _mix_downstream
    excess = mix(upstream, downstream, size, 1 - lost, np.where(fed, fed_kg_s, 0.0), fed_c - ambient_c)

    flowing = ~np.isnan(excess)
    excess[~flowing] = (fed_c - ambient_c)[~flowing]
    feeder = tree.nearest_above(flowing)
    lossy_steps = tree.along_routes((conductance_kw_k > 0).astype(float), signed=False)
    excess = np.where(lossy_steps > lossy_steps[feeder], 0.0, excess[feeder])

    loss_kw = np.zeros(len(flows))
    loss_kw[moving] = size * WATER_HEAT_CAPACITY_KJ_KGK * excess[upstream] * lost
    return np.where(tree.reached, ambient_c + excess, np.nan), loss_kw


def _mix_downstream(
    upstream: Indices, downstream: Indices, flows: Floats, kept: Floats, fed: Floats, fed_excess: Floats
) -> Floats:
    """Each node's excess temperature, in the order that water reaches the nodes; NaN where none does."""
    leaving: list[list[tuple[int, float, float]]] = [[] for _node in fed]
    for node, *pipe in zip(
        upstream.tolist(), downstream.tolist(), flows.tolist(), kept.tolist(), strict=True
    ):
        leaving[node].append(tuple(pipe))
    awaited = np.bincount(downstream, minlength=len(fed)).tolist()
    arrived, carried = fed.tolist(), np.where(fed > 0, fed * fed_excess, 0.0).tolist()
    excess = [math.nan] * len(fed)
    ready = [node for node, count in enumerate(awaited) if not count]
    while ready:
        for node in ready:
            own = excess[node] = carried[node] / arrived[node] if arrived[node] else math.nan
            for after, flow, share in leaving[node]:
                if arrived[node]:
                    arrived[after] += flow
                    carried[after] += flow * share * own
                awaited[after] -= 1
                if not awaited[after]:
                    ready.append(after)
        # Rounding can turn a trace of water round a still loop, whose nodes then wait for each other.
        waiting = [node for node, count in enumerate(awaited) if count > 0 and arrived[node]]
        missing = fed + np.bincount(downstream, flows, len(fed)) - arrived
        ready = [min(waiting, key=lambda node: missing[node])] if waiting else []
        for node in ready:
            awaited[node] = 0
    return np.array(excess)


def _mix_at_once(
    upstream: Indices, downstream: Indices, flows: Floats, kept: Floats, fed: Floats, fed_excess: Floats
) -> Floats:
    """The same from all the nodes' heat balances: for a large network, or where water goes round a loop."""
    from scipy.sparse import csc_array, eye_array
    from scipy.sparse.linalg import splu

    count = len(fed)
    arrived = fed + np.bincount(downstream, flows, count)
    while (unfed := (arrived[upstream] == 0) & (flows > 0)).any():  # traces that rounding left
        flows = np.where(unfed, 0.0, flows)
        arrived = fed + np.bincount(downstream, flows, count)
    # The margin settles a loop that is neither fed nor cooled, whose temperature could be any.
    whole = np.where(arrived > 0, arrived * (1 + 1e-13), 1.0)
    shares = csc_array((flows * kept / whole[downstream], (downstream, upstream)), shape=(count, count))
    balances = splu(csc_array(eye_array(count) - shares), diag_pivot_thresh=0, relax=1, panel_size=1)
    excess = balances.solve(np.where(fed > 0, fed * fed_excess, 0.0) / whole)
    return np.where(arrived > 0, excess, np.nan)
