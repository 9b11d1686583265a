"""The emergency regime: what each consumer still gets when a section is shut off."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from heatlab.network.lines import Layout, Line, pipe_resistances, source_outputs
from heatlab.network.loops import solve_flows
from heatlab.network.model import Section
from heatlab.network.resistance import Resistances
from heatlab.network.solution import Solution
from heatlab.network.tree import Flags, Floats, Indices, Tree
from heatlab.physics.constants import PA_PER_M_HEAD

_LEAST_CONSUMER_HEAD_M = 0.01  # a consumer of no resistance would be a short circuit


def section_failure(
    design: Solution, *failed: Section, opened: Iterable[Section] = (), regulators: bool = False
) -> Solution:
    """The network with the ``failed`` sections shut and the normally closed ones in ``opened`` open.

    The sources hold their design heads. Each consumer keeps the resistance it was balanced to, so its flow
    follows the root of its available head and may rise above the design flow. With ``regulators`` it takes
    no more than that flow, and opens fully when it gets less. See ``.consumers.share`` of the result.
    """
    design = design.design
    network = design.network
    closed = design.closed.copy()
    closed[[network.pipe_index(section) for section in opened]] = False
    closed[[network.pipe_index(section) for section in failed]] = True

    circuit = _Circuit(design, closed, regulators)
    sources = np.arange(len(network.sources))
    at_limit = np.zeros(len(circuit.consumers), dtype=bool)
    # A regulator that starts to throttle only raises the others' heads, so none ever has to be released.
    while True:
        layout, supply, back = circuit.solve(sources, at_limit)
        exceeding = regulators & ~at_limit & (supply.draws[circuit.consumers] > circuit.wanted * (1 + 1e-9))
        running = source_outputs(network, supply)[sources] > -1e-9
        if exceeding.any():
            at_limit |= exceeding
        elif not running.all():
            sources = sources[running]  # a check valve shuts
        else:
            conditions = replace(design.conditions, pump_head_m=design.pump_head_m)
            return Solution(
                network, conditions, design.demand, design.diameter_mm, closed, layout, supply, back, design
            )


class _Circuit:
    """The supply line, the return line and the consumers between them, as one graph.

    Return nodes are numbered after the supply nodes; the links are supply pipes, return pipes, consumers.
    """

    def __init__(self, design: Solution, closed: Flags, regulators: bool) -> None:
        network, given = design.network, design.conditions
        self._design, self._open = design, ~closed
        count = len(network.node_names)
        reached = self._tree_from(np.arange(len(network.sources))).reached
        self.consumers = np.flatnonzero((design.demand.design_kg_s > 0) & reached)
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

    def _tree_from(self, sources: Indices) -> Tree:
        network = self._design.network
        return Tree(len(network.node_names), network.start, network.end, sources, self._open)

    def solve(self, sources: Indices, at_limit: Flags) -> tuple[Layout, Line, Line]:
        """Both lines, with the consumers ``at_limit`` held to their design flows."""
        nodes = self._design.nodes
        count, pipes = len(nodes), len(self._open)
        roots = np.concatenate([sources, sources + count])
        tree = Tree(
            2 * count, self._start, self._end, roots, np.concatenate([self._open, self._open, ~at_limit])
        )
        draws = np.zeros(count)
        draws[self.consumers[at_limit]] = self.wanted[at_limit]
        held_m = np.zeros(2 * count)
        held_m[roots] = np.concatenate([nodes.supply_head_m[sources], nodes.return_head_m[sources]])
        flows = solve_flows(
            tree,
            self._resistances,
            np.concatenate([draws, -draws]),
            root_pressures_pa=held_m[roots] * PA_PER_M_HEAD,
            guess=self._guess,
        )
        draws[self.consumers] += flows[2 * pipes :]
        drops = self._resistances.drops_pa(flows)
        heads: Floats = np.where(
            tree.reached, tree.sum_above(held_m) - tree.along_routes(drops) / PA_PER_M_HEAD, np.nan
        )
        feeding = self._tree_from(sources)
        out, home = slice(pipes), slice(pipes, 2 * pipes)
        return (
            Layout(feeding, feeding),
            Line(flows[out], drops[out], draws, nodes.supply_head_m[0] - heads[:count]),
            Line(flows[home], drops[home], draws, heads[count:] - nodes.return_head_m[0]),
        )
