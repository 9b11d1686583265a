"""Solving a network for its design regime, and the result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatlab.i18n import _, quantity
from heatlab.network import equipment, routes
from heatlab.network.conditions import Conditions
from heatlab.network.demand import Demand, design_demand, excess_flow_warnings
from heatlab.network.diameters import choose_diameters
from heatlab.network.lines import Layout, Line, solve_lines, source_outputs
from heatlab.network.model import Network, listed
from heatlab.network.results import ConsumerResults, NodeResults, PipeResults, Pumps, Route, SourceResults
from heatlab.network.rules import Violation, check_rules, filling_heads_m
from heatlab.network.temperatures import Heat, network_heat
from heatlab.network.tree import Flags, Floats
from heatlab.physics.connection import STOREY_M, Connection
from heatlab.physics.friction import water_flow
from heatlab.physics.pumps import circuit_head_m
from heatlab.physics.sizing import BRANCH_LIMIT_PA_M, MAIN_LIMIT_PA_M

MAX_VELOCITY_M_S = 3.5  # the usual ceiling in design; a result above it most often comes of a wrong unit


def solve_network(
    network: Network,
    *,
    supply_c: float = 150,
    return_c: float = 70,
    return_head_m: float = 20,
    consumer_head_m: float = 15,
    source_loss_m: float = 12,
    ambient_c: float = 5,
    local_share: float = 0,
    friction: str = "colebrook",
    pump_head_m: float | None = None,
    static_head_m: float | None = None,
    mixed_c: float = 95,
    max_pipe_head_m: float = 160,
    main_limit_pa_m: float = MAIN_LIMIT_PA_M,
    branch_limit_pa_m: float = BRANCH_LIMIT_PA_M,
    system: str = "closed",
    hot_water_share: float = 0,
    pump_capacity_m3_h: float | None = None,
) -> "Solution":
    """Choose the empty diameters, and find the flows, heads and temperatures of the heating regime.

    ``return_head_m`` and ``static_head_m`` stand above the ground of the first source; the static head is
    by default the lowest that keeps everything full. Unless ``pump_head_m`` is given, the pumps leave the
    worst consumer ``consumer_head_m`` after ``source_loss_m`` in the source itself. ``local_share`` adds that
    share of friction for fittings, besides any ``zeta``. ``mixed_c`` is the hottest water that buildings may
    take. ``system`` is "closed" or "open"; ``hot_water_share`` gives a consumer with no hot-water flow of its
    own that share of its heating flow. ``pump_capacity_m3_h`` is the most that one network pump delivers.

    >>> from heatlab.network.model import Node, Pipe
    >>> network = Network([Pipe("Plant", "School", length_m=400)], [Node("School", load_kw=700)])
    >>> solution = solve_network(network)
    >>> solution.pipes.row(0)["diameter_mm"], round(solution.pump_head_m, 1)
    (70.0, 33.3)
    """
    settings = dict(locals())
    del settings["network"]
    conditions = Conditions(**settings)
    demand = design_demand(network, conditions)
    diameters = choose_diameters(network, demand.design_kg_s, conditions)
    layout = Layout.of(network, network.closed)
    supply, back = solve_lines(
        network, layout, diameters, conditions, taken=demand.design_kg_s, returned=demand.design_kg_s
    )
    return Solution(network, conditions, demand, diameters, network.closed, layout, supply, back)


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A network in one regime. Its tables are worked out when first asked for.

    Other regimes come from :mod:`heatlab.network.regimes`, and keep the equipment of their ``design``.
    """

    network: Network
    conditions: Conditions
    demand: Demand
    diameter_mm: Floats
    closed: Flags
    layout: Layout
    supply_line: Line
    return_line: Line
    departs_from: "Solution | None" = None

    @property
    def design(self) -> "Solution":
        return self.departs_from or self

    @cached_property
    def _lost_m(self) -> Floats:
        return self.supply_line.loss_m + self.return_line.loss_m

    @cached_property
    def _worst_node(self) -> int:
        for candidates in (self.supply_line.draws > 0, self.demand.is_consumer & self.layout.feeding.reached):
            if candidates.any():
                return int(np.argmax(np.where(candidates, self._lost_m, -np.inf)))
        return int(np.append(0, self.layout.feeding.children)[-1])

    @property
    def worst_consumer(self) -> str:
        """The consumer with the least available head."""
        return self.network.node_names[self._worst_node]

    @property
    def pump_head_m(self) -> float:
        """The head of the first source's network pumps."""
        given = self.conditions
        if given.pump_head_m is not None:
            return float(given.pump_head_m)
        return circuit_head_m(
            source_loss_m=given.source_loss_m,
            pipes_loss_m=float(self._lost_m[self._worst_node]),
            consumer_head_m=given.consumer_head_m,
        )

    @cached_property
    def static_head_m(self) -> float:
        """The level held while the pumps stand, from the datum of the elevations."""
        if self.conditions.static_head_m is not None:
            return float(self.network.elevation_m[0] + self.conditions.static_head_m)
        return float((self.network.elevation_m + filling_heads_m(self.network.storeys * STOREY_M)).max())

    @cached_property
    def heat(self) -> Heat:
        return network_heat(self.network, self.layout, self.supply_line, self.return_line, self.conditions)

    @property
    def heat_loss_kw(self) -> float:
        """What all the supply and return pipes lose."""
        return float(self.heat.pipe_loss_kw.sum())

    @cached_property
    def pipes(self) -> PipeResults:
        network = self.network
        flow = water_flow(
            flow_kg_s=np.abs(self.supply_line.flows),
            diameter_mm=self.diameter_mm,
            temperature_c=self.conditions.supply_c,
            roughness_mm=network.roughness_mm,
            friction=self.conditions.friction,
        )
        return PipeResults(
            name=tuple(pipe.label for pipe in network.pipes),
            start=tuple(pipe.start for pipe in network.pipes),
            end=tuple(pipe.end for pipe in network.pipes),
            length_m=network.length_m,
            diameter_mm=self.diameter_mm,
            diameter_chosen=np.isnan(network.diameter_mm),
            closed=self.closed,
            # Adding zero turns the −0.0 of a still pipe into 0.0.
            flow_kg_s=self.supply_line.flows + 0.0,
            velocity_m_s=flow.velocity_m_s,
            friction_pa_m=flow.friction_pa_m,
            pressure_drop_pa=self.supply_line.drops_pa + 0.0,
            return_flow_kg_s=self.return_line.flows + 0.0,
            return_drop_pa=self.return_line.drops_pa + 0.0,
            heat_loss_kw=self.heat.pipe_loss_kw,
        )

    @cached_property
    def nodes(self) -> NodeResults:
        ground = self.network.elevation_m
        suction = ground[0] + self.conditions.return_head_m
        supply = suction + self.pump_head_m - self.conditions.source_loss_m - self.supply_line.loss_m
        back = suction + self.return_line.loss_m
        return NodeResults(
            name=self.network.node_names,
            elevation_m=ground,
            building_height_m=self.network.storeys * STOREY_M,
            supply_head_m=supply,
            return_head_m=back,
            available_head_m=supply - back,
            supply_pressure_m=supply - ground,
            return_pressure_m=back - ground,
            supply_c=self.heat.supply_c,
            return_c=self.heat.return_c,
        )

    @cached_property
    def consumers(self) -> ConsumerResults:
        return equipment.consumer_table(self)

    def connection(self, consumer: str) -> Connection:
        """A consumer's connection scheme with its reasons."""
        return equipment.connection_at(self.design, self.network.node_index(consumer))

    @cached_property
    def sources(self) -> SourceResults:
        count = len(self.network.sources)
        return SourceResults(
            name=self.network.node_names[:count],
            flow_kg_s=source_outputs(self.network, self.supply_line),
            pump_head_m=self.nodes.available_head_m[:count] + self.conditions.source_loss_m,
            heat_kw=self.heat.produced_kw,
        )

    @cached_property
    def pumps(self) -> Pumps:
        return equipment.pumps_of(self)

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        return check_rules(
            self.network,
            self.conditions,
            self.nodes,
            is_consumer=self.demand.is_consumer,
            needed_head_m=np.where(self.supply_line.draws > 0, self.conditions.consumer_head_m, np.nan),
            static_head_m=self.static_head_m,
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """What looks wrong in the data or the temperatures, though it breaks no pressure rule."""
        drawing = self.supply_line.draws > 0
        doubts = {
            _("The water freezes at {names}."): np.minimum(self.heat.supply_c, self.heat.return_c) < 0,
            _("The supply has cooled below the return temperature by the time it reaches {names}."): drawing
            & (self.heat.supply_c < self.conditions.return_c),
        }
        found = excess_flow_warnings(self.network, self.demand)
        if not (self.demand.design_kg_s > 0).any():
            found.append(_("No node has a load or a draw, so no water flows."))
        if (racing := np.flatnonzero(self.pipes.velocity_m_s > MAX_VELOCITY_M_S)).size:
            sentence = _(
                "Water runs faster than {limit} in {names}. Check the bores and the units of the loads."
            )
            labels = listed([self.pipes.name[pipe] for pipe in racing])
            found.append(sentence.format(limit=quantity(MAX_VELOCITY_M_S, "m/s"), names=labels))
        for sentence, places in doubts.items():
            if names := [self.network.node_names[node] for node in np.flatnonzero(places)]:
                found.append(sentence.format(names=listed(names)))
        return tuple(found)

    def route(self, to: str | None = None, *, via: tuple[str, ...] = ()) -> Route:
        """The way that most of the water takes to a node, by default the worst consumer.

        With ``via``, it goes to the first of those nodes, and on through the others by the fewest sections.
        """
        stops = [self.network.node_index(name) for name in (*via, self.worst_consumer if to is None else to)]
        return routes.trace(self.network, self.layout.feeding, self.supply_line.flows, stops)

    def __repr__(self) -> str:
        return (
            f"<Solution: pipes {len(self.diameter_mm)}, pump head {self.pump_head_m:.1f} m, "
            f"violations {len(self.violations)}>"
        )
