"""The state of a network in one regime, from which its equipment is chosen and its rules are checked."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from heatlab.network._conditions import Conditions
from heatlab.network._demand import Demand
from heatlab.network._lines import Layout, Line, source_outputs
from heatlab.network._model import Network
from heatlab.network._results import NodeResults, PipeResults, SourceResults, StationResults
from heatlab.network._rules import Check, Violation, broken_rules, filling_heads_m, pressure_checks
from heatlab.network._temperatures import Heat, network_heat
from heatlab.network._tree import Flags, Floats
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.connection import FILL_MARGIN_M, STOREY_M
from heatlab.physics.friction import water_flow
from heatlab.physics.pumps import circuit_head_m


@dataclass(frozen=True, eq=False, repr=False)
class NetworkState:
    """The flows of one regime, with the heads and temperatures that follow from them."""

    network: Network
    conditions: Conditions
    demand: Demand
    diameter_mm: Floats
    closed: Flags
    layout: Layout
    supply_line: Line
    return_line: Line
    departs_from: Self | None = None

    @property
    def design(self) -> Self:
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
        # Boosters can take over the whole circuit, but for the source itself.
        return circuit_head_m(
            source_loss_m=given.source_loss_m,
            pipes_loss_m=max(float(self._lost_m[self._worst_node]), -given.consumer_head_m),
            consumer_head_m=given.consumer_head_m,
        )

    @cached_property
    def _zone_levels_m(self) -> Floats:
        layout = self.design.layout
        return layout.stations.zone_levels_m(self.network, layout.anchoring)

    @cached_property
    def static_head_m(self) -> float:
        """The level held in the source's zone while the pumps stand, from the datum of the elevations."""
        network = self.network
        if self.conditions.static_head_m is not None:
            return float(network.elevation_m[0] + self.conditions.static_head_m)
        heights_m = np.where(network.independent, 0, network.storeys * STOREY_M)
        is_own = np.isnan(self._zone_levels_m)
        levels_m = (network.elevation_m + filling_heads_m(heights_m))[is_own]
        # A section that leaves the zone is in it up to its station.
        leaving = network.start[is_own[network.end] & ~np.isnan(network.zone_static_m) & ~self.design.closed]
        return float(np.append(levels_m, network.elevation_m[leaving] + FILL_MARGIN_M).max())

    @cached_property
    def static_heads_m(self) -> Floats:
        """The static line at each node: that of the zone in which it lies."""
        return np.nan_to_num(self._zone_levels_m, nan=self.static_head_m)

    @property
    def total_load_kw(self) -> float:
        """The consumers' design load: heating and ventilation, and the mean for hot water."""
        given, demand = self.design.conditions, self.demand
        kg_s_per_kw = network_flow_kg_s(load_kw=1, supply_c=given.supply_c, return_c=given.return_c)
        return float(np.maximum(demand.heating_kg_s, 0).sum() / kg_s_per_kw + demand.hot_water_kw.sum())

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
    def sources(self) -> SourceResults:
        count = len(self.network.sources)
        return SourceResults(
            name=self.network.node_names[:count],
            flow_kg_s=source_outputs(self.network, self.supply_line),
            pump_head_m=self.nodes.available_head_m[:count] + self.conditions.source_loss_m,
            heat_kw=self.heat.produced_kw,
        )

    @cached_property
    def stations(self) -> StationResults:
        network, nodes, stations = self.network, self.nodes, self.layout.stations
        pipes, at, forward = stations.pipes, network.start[stations.pipes], stations.outward > 0
        valve_m = self.return_line.throttled_m
        supply_step, return_step = network.booster_m[pipes], valve_m - network.return_booster_m[pipes]
        supply = nodes.supply_head_m[at] - np.where(forward, 0, supply_step)
        back = nodes.return_head_m[at] - np.where(forward, 0, return_step)
        return StationResults(
            name=tuple(network.pipes[pipe].label for pipe in pipes),
            pipe=pipes,
            place=tuple(nodes.name[node] for node in at),
            booster_m=supply_step,
            return_booster_m=network.return_booster_m[pipes],
            valve_loss_m=valve_m,
            flow_kg_s=self.supply_line.flows[pipes] * stations.outward + 0.0,
            return_flow_kg_s=self.return_line.flows[pipes] * stations.outward + 0.0,
            inner_supply_head_m=supply,
            outer_supply_head_m=supply + supply_step,
            inner_return_head_m=back,
            outer_return_head_m=back + return_step,
            inner_static_head_m=self.static_heads_m[np.where(forward, at, network.end[pipes])],
            outer_static_head_m=self.static_heads_m[stations.beyond],
        )

    @cached_property
    def _checks(self) -> list[Check]:
        return pressure_checks(
            self.network,
            self.conditions,
            self.nodes,
            is_consumer=self.demand.is_consumer,
            needed_head_m=np.where(self.supply_line.draws > 0, self.conditions.consumer_head_m, np.nan),
            static_head_m=self.static_heads_m,
            stations=self.stations,
        )

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        """Every broken rule: the gravest rules first, and within a rule the worst place first."""
        return broken_rules(self._checks, self.conditions, self.nodes, self.demand.is_consumer)
