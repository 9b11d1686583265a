"""What a solved network needs: orifices and connection schemes at the consumers, pumps at the source."""

import math
from collections.abc import Iterator

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._demand import PEAK_FACTOR
from heatlab.network._results import ConsumerResults, PumpGroup, Pumps
from heatlab.network._state import NetworkState
from heatlab.network._tree import Indices
from heatlab.physics import design_flows, water
from heatlab.physics.connection import Connection, _many_connections
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.friction import bore_area_m2
from heatlab.physics.sizing import orifice_count, orifice_mm

_WORTH_AN_ORIFICE_M = 0.5  # less than this changes a flow by under 2 %


def consumer_table(solution: NetworkState) -> ConsumerResults:
    design = solution.design
    at = np.flatnonzero(solution.demand.is_consumer)
    flow, design_flow = solution.supply_line.draws[at], solution.demand.design_kg_s[at]
    connected = design.layout.feeding.reached[at]
    drawing = connected & (design_flow > 0)
    excess = design.nodes.available_head_m[at] - design.conditions.consumer_head_m
    excess = np.where(drawing & (np.abs(excess) > 1e-9), excess, 0.0)
    throttled = excess > _WORTH_AN_ORIFICE_M
    sizes, counts = np.full(len(at), np.nan), np.zeros(len(at), dtype=np.intp)
    counts[throttled] = orifice_count(flow_kg_s=design_flow[throttled], head_m=excess[throttled])
    sizes[throttled] = orifice_mm(
        flow_kg_s=design_flow[throttled], head_m=(excess[throttled] / counts[throttled])
    )
    connections = _connections(design, at[connected])
    return ConsumerResults(
        name=tuple(solution.network.node_names[node] for node in at.tolist()),
        node=at,
        flow_kg_s=np.maximum(flow, 0),
        share=flow / np.where(design_flow > 0, design_flow, np.nan),
        heat_kw=np.where(flow > 0, solution.heat.taken_kw[at], 0.0),
        supply_c=solution.heat.supply_c[at],
        available_head_m=solution.nodes.available_head_m[at],
        excess_head_m=excess,
        orifice_mm=sizes,
        orifice_count=counts,
        scheme=tuple(next(connections).scheme if is_connected else "" for is_connected in connected.tolist()),
    )


def connection_at(design: NetworkState, node: int) -> Connection:
    if not design.layout.feeding.reached[node]:
        raise InputError(_("“{place}” is cut off and gets no water.").format(place=design.nodes.name[node]))
    return next(_connections(design, np.array([node])))


def _connections(design: NetworkState, at: Indices) -> Iterator[Connection]:
    nodes, given = design.nodes, design.conditions
    columns = (
        nodes.supply_pressure_m,
        nodes.return_pressure_m,
        design.static_heads_m - nodes.elevation_m,
        nodes.building_height_m,
        np.maximum(design.heat.taken_kw, 0.0),
        design.network.independent,
    )
    return _many_connections(
        zip(*(column[at].tolist() for column in columns), strict=True),
        supply_c=given.supply_c,
        return_c=given.return_c,
        mixed_c=given.mixed_c if given.mixed_c > given.return_c else given.supply_c,
    )


def pumps_of(solution: NetworkState) -> Pumps:
    network, given, demand = solution.network, solution.conditions, solution.demand
    m3_h_per_kg_s = 3600 / water.density_kg_m3(temperature_c=given.return_c)
    flow_kg_s = float(solution.sources.flow_kg_s[0])
    hot_water_kg_s = float(demand.hot_water_kg_s.sum()) if given.system == "open" else 0.0
    if hot_water_kg_s and solution is solution.design:
        peak_kg_s = demand.heating_kg_s.sum() + design_flows.OPEN_PUMP_FACTOR * hot_water_kg_s
        flow_kg_s *= max(float(peak_kg_s / demand.design_kg_s.sum()), 1.0)
    flow_m3_h = flow_kg_s * m3_h_per_kg_s
    working, count = 1, 2
    if given.pump_capacity_m3_h and flow_m3_h > 0:
        working = math.ceil(flow_m3_h / given.pump_capacity_m3_h)
        count = design_flows.network_pump_count(flow_m3_h=flow_m3_h, pump_m3_h=given.pump_capacity_m3_h)

    # The buildings' volume is unknown, so the norm's figure by load stands unless the pipes alone hold more.
    volume_m3 = 2 * float((bore_area_m2(diameter_mm=solution.diameter_mm) * network.length_m).sum())
    if (load_kw := solution.total_load_kw) > 0:
        volume_m3 = max(volume_m3, design_flows.system_volume_m3(system=given.heaters, total_load_kw=load_kw))
    makeup = PumpGroup(
        head_m=float(max(solution.static_head_m - network.elevation_m[0], given.return_head_m)),
        flow_m3_h=design_flows.makeup_flow_m3_h(
            volume_m3=volume_m3,
            peak_draw_m3_h=PEAK_FACTOR * hot_water_kg_s * T_H_PER_KG_S,  # cold water
        ),
        working=design_flows.makeup_pump_count(system=given.heaters) - 1,
        reserve=1,
    )
    return Pumps(PumpGroup(solution.pump_head_m, flow_m3_h, working, count - working), makeup, volume_m3)
