"""The emergency regime: what each consumer still gets when a section is shut off."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from heatlab.network._lines import Layout, Line, pipe_resistances, source_outputs
from heatlab.network._loops import solve_flows, unsettled
from heatlab.network._model import Network, Section
from heatlab.network._resistance import Resistances
from heatlab.network._solution import Solution
from heatlab.network._stations import Stations
from heatlab.network._tree import Flags, Floats, Indices, Tree
from heatlab.physics.constants import PA_PER_M_HEAD

_LEAST_CONSUMER_HEAD_M = 0.01  # a consumer of no resistance would be a short circuit
_TRACE_KG_S = 1e-6
_VALVE_TOLERANCE_M = 1e-7
_MOST_VALVE_ROUNDS = 2000


def section_failure(
    design: Solution, *failed: Section, opened: Iterable[Section] = (), regulators: bool = False
) -> Solution:
    """The network with the ``failed`` sections shut and the normally closed ones in ``opened`` open.

    The sources hold their available heads. Each consumer keeps the resistance it was balanced to, so its flow
    follows the root of its available head and may rise above the design flow. With ``regulators`` it takes
    no more than that flow, and opens fully when it gets less. See ``.consumers.share`` of the result.
    Boosters keep their heads, and return valves the heads that they hold; one that cannot, shuts.
    """
    design = design.design
    network = design.network
    closed = design.closed.copy()
    closed[[network.pipe_index(section) for section in opened]] = False
    closed[[network.pipe_index(section) for section in failed]] = True

    return _with_shut(design, closed, regulators)


def _with_shut(design: Solution, closed: Flags, regulators: bool) -> Solution:
    network = design.network
    circuit = _Circuit(design, closed, regulators)
    sources = np.arange(len(network.sources))
    at_limit = np.zeros(len(circuit.consumers), dtype=bool)
    # A regulator that starts to throttle only raises the others' heads, so none ever has to be released.
    while True:
        layout, supply, back = circuit.solve(sources, at_limit)
        exceeding = regulators & ~at_limit & (supply.draws[circuit.consumers] > circuit.wanted * (1 + 1e-9))
        running = source_outputs(network, supply)[sources] >= -1e-6 * design.sources.flow_kg_s.sum()
        blocking = _blocking_stations(network, layout, supply, back, stalled=not running.any())
        if exceeding.any():
            at_limit |= exceeding
        elif blocking.size:
            closed[blocking[0]] = True
            return _with_shut(design, closed, regulators)
        elif running.any() and not running.all():
            sources = sources[running]  # a check valve shuts
        else:
            conditions = replace(design.conditions, pump_head_m=design.pump_head_m)
            return Solution(
                network, conditions, design.demand, design.diameter_mm, closed, layout, supply, back, design
            )


def _blocking_stations(
    network: Network, layout: Layout, supply: Line, back: Line, *, stalled: bool
) -> Indices:
    """The valves that water would pass backwards; or the pumps that have ``stalled`` every source."""
    pipes, outward = layout.stations.pipes, layout.stations.outward
    is_reversed = ~np.isnan(network.hold_return_m[pipes]) & (back.flows[pipes] * outward < -_TRACE_KG_S)
    is_pumping = ((network.booster_m + network.return_booster_m)[pipes] > 0) & (
        supply.flows[pipes] * outward > _TRACE_KG_S
    )
    return pipes[is_reversed if is_reversed.any() else is_pumping & stalled]


class _Circuit:
    """The supply line, the return line and the consumers between them, as one graph.

    Return nodes are numbered after the supply nodes; the links are supply pipes, return pipes, consumers.
    """

    def __init__(self, design: Solution, closed: Flags, regulators: bool) -> None:
        network, given = design.network, design.conditions
        self._design, self._open = design, ~closed
        layout = Layout.of(network, closed)
        self._anchoring = layout.anchoring
        # Pumps do not turn round when a failure makes a branch of their loop.
        built = design.layout.stations
        was_outward = dict(zip(built.pipes.tolist(), built.outward.tolist(), strict=True))
        pipes = layout.stations.pipes
        outward = np.array(list(map(was_outward.get, pipes.tolist(), layout.stations.outward.tolist())))
        self._stations = Stations(
            pipes, outward, np.where(outward > 0, network.end[pipes], network.start[pipes])
        )
        count = len(network.node_names)
        self.consumers = np.flatnonzero((design.demand.design_kg_s > 0) & self._anchoring.reached)
        self.wanted = design.demand.design_kg_s[self.consumers]
        self._start = np.concatenate([network.start, network.end + count, self.consumers])
        self._end = np.concatenate([network.end, network.start + count, self.consumers + count])

        head_m = np.full(len(self.consumers), max(given.consumer_head_m, _LEAST_CONSUMER_HEAD_M))
        if not regulators:
            head_m = np.fmax(head_m, design.nodes.available_head_m[self.consumers])
        self._resistances = Resistances.joined(
            pipe_resistances(network, design.diameter_mm, given.supply_c, given),
            pipe_resistances(network, design.diameter_mm, given.return_c, given),
            Resistances.fixed(head_m * PA_PER_M_HEAD / self.wanted**2, given.friction),
        )
        self._guess = np.concatenate([design.supply_line.flows, design.return_line.flows, self.wanted])

    def solve(self, sources: Indices, at_limit: Flags) -> tuple[Layout, Line, Line]:
        """Both lines, with these ``sources`` running and the consumers ``at_limit`` held to their flows."""
        network, suction_m = self._design.network, self._design.nodes.return_head_m[0]
        throttled_m = np.zeros(len(self._stations.pipes))
        # Throttling cuts the flow, so the held head rises by less than the valve takes: repeat.
        for _round in range(_MOST_VALVE_ROUNDS):
            layout, supply, back = self._solve_throttled(sources, at_limit, throttled_m)
            open_m = suction_m + back.loss_m - self._anchoring.along_routes(self._valve_drops_m(throttled_m))
            needed_m = self._stations.throttle(network, self._anchoring, open_m)[0]
            if (np.abs(needed_m - throttled_m) < _VALVE_TOLERANCE_M).all():
                return layout, supply, back
            throttled_m = needed_m
            self._guess = np.concatenate([supply.flows, back.flows, supply.draws[self.consumers]])
        raise unsettled()

    def _valve_drops_m(self, throttled_m: Floats) -> Floats:
        drops = np.zeros(len(self._open))
        drops[self._stations.pipes] = throttled_m * self._stations.outward
        return drops

    def _solve_throttled(
        self, sources: Indices, at_limit: Flags, throttled_m: Floats
    ) -> tuple[Layout, Line, Line]:
        network, nodes, stations = self._design.network, self._design.nodes, self._stations
        count, pipes = len(nodes), len(self._open)
        # A running source is one node with its own return, and lifts whatever leaves by its supply side.
        merged, lift_m = np.arange(2 * count), np.zeros(2 * count)
        merged[sources], lift_m[sources] = sources + count, nodes.available_head_m[sources]
        lifts_pa = (lift_m[self._start] - lift_m[self._end]) * PA_PER_M_HEAD
        return_lifts_m = stations.lifts_m(network.return_booster_m) - self._valve_drops_m(throttled_m)
        lifts_pa[: 2 * pipes] += (
            np.append(stations.lifts_m(network.booster_m), return_lifts_m) * PA_PER_M_HEAD
        )
        anchors = self._anchoring.roots
        usable = np.concatenate([self._open, self._open, ~at_limit])
        tree = Tree(2 * count, merged[self._start], merged[self._end], anchors + count, usable)

        draws = np.zeros(count)
        draws[self.consumers[at_limit]] = self.wanted[at_limit]
        net_draws = np.bincount(merged, np.concatenate([draws, -draws])).astype(float)
        flows = solve_flows(tree, self._resistances, net_draws, lifts_pa=lifts_pa, guess=self._guess)
        draws[self.consumers] += flows[2 * pipes :]
        drops = self._resistances.drops_pa(flows)

        held_m = np.zeros(2 * count)
        held_m[anchors + count] = nodes.return_head_m[anchors]
        heads = tree.sum_above(held_m) + tree.along_routes(lifts_pa - drops) / PA_PER_M_HEAD
        heads = np.where(tree.reached, heads, np.nan)[merged] + lift_m
        out, home = slice(pipes), slice(pipes, 2 * pipes)
        return (
            Layout(Tree(count, network.start, network.end, sources, self._open), self._anchoring, stations),
            Line(flows[out], drops[out], draws, nodes.supply_head_m[0] - heads[:count]),
            Line(flows[home], drops[home], draws, heads[count:] - nodes.return_head_m[0], throttled_m),
        )
