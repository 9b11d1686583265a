"""The state of a network in one regime, from which its equipment is chosen and its rules are checked."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from heatlab.network._conditions import Conditions
from heatlab.network._demand import Demand
from heatlab.network._lines import Layout, Line, source_outputs
from heatlab.network._model import Network
from heatlab.network._results import NodeResults, PipeResults, SourceResults
from heatlab.network._rules import filling_heads_m
from heatlab.network._temperatures import Heat, network_heat
from heatlab.network._tree import Flags, Floats
from heatlab.physics.connection import STOREY_M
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
    def sources(self) -> SourceResults:
        count = len(self.network.sources)
        return SourceResults(
            name=self.network.node_names[:count],
            flow_kg_s=source_outputs(self.network, self.supply_line),
            pump_head_m=self.nodes.available_head_m[:count] + self.conditions.source_loss_m,
            heat_kw=self.heat.produced_kw,
        )
