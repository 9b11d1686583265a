"""A closed system's substation on the 150/70 graph, with its hot-water heaters connected in three ways.

The flows rest on the assumptions of :mod:`heatlab.physics.design_flows`. A first stage is a real heater,
sized at the break point for the balance load, so it warms a peak draw less than a mean one.
"""

from dataclasses import dataclass

from heatlab._checks import checked, chosen
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import design_flows, heaters
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.raised_graph import BALANCE_FACTOR, TAP_C, first_stage_share, raised_graph
from heatlab.physics.regulation import break_point_c, temperature_graph

SCHEMES = {
    "parallel": N_("Parallel"),
    "mixed": N_("Two-stage mixed"),
    "series": N_("Two-stage series"),
}
_SUPPLY_C, _RETURN_C, _ROOM_C = 150, 70, 18
_TOO_MUCH = N_("The heating's flow is too small to carry so much hot water.")


@dataclass(frozen=True)
class SchemeState:
    """Flows, loads and temperatures. A parallel scheme's one heater counts as the second stage."""

    network_kg_s: float
    heating_kg_s: float
    hot_water_kg_s: float  # network water taken on top of the heating's
    tap_kg_s: float
    heating_kw: float
    first_stage_kw: float
    second_stage_kw: float
    supply_c: float
    heating_supply_c: float
    heating_return_c: float
    between_stages_c: float  # of the tap water
    return_c: float
    heating_share: float  # of what the weather asks for


def _cooling_k(load_kw: float, flow_kg_s: float) -> float:
    return load_kw / (WATER_HEAT_CAPACITY_KJ_KGK * flow_kg_s) if load_kw else 0.0


def _first_stage_w_k(scheme: str, heating_kg_s: float, mean_kw: float, hot_c: float) -> float:
    """k·F of a first stage that leaves the norm's shortfall at the break point and the balance load."""
    return_c, balance_kw = design_flows.break_point_return_c(), BALANCE_FACTOR * mean_kw
    share = first_stage_share(break_return_c=return_c, hot_c=hot_c)
    flow_kg_s = heating_kg_s
    if scheme == "mixed":
        flow_kg_s += network_flow_kg_s(
            load_kw=(1 - share) * balance_kw, supply_c=design_flows.BREAK_SUPPLY_C, return_c=return_c
        )
    difference_k = heaters.mean_difference_k(
        hot_in_c=return_c,
        hot_out_c=return_c - _cooling_k(share * balance_kw, flow_kg_s),
        cold_in_c=COLD_WATER_WINTER_C,
        cold_out_c=return_c - design_flows.FIRST_STAGE_SHORTFALL_K,
    )
    return 1000 * share * balance_kw / difference_k


def _radiators_return_c(supply_c: float) -> float:
    """The return at the design flow while the walls still hold the rooms at 18 °C, in any climate."""
    like_c = break_point_c(held_supply_c=max(supply_c, _ROOM_C), design_outdoor_c=-30)
    return temperature_graph(outdoor_c=like_c, design_outdoor_c=-30).return_c


def hot_water_scheme(
    *,
    scheme: str,
    outdoor_c: float,
    design_outdoor_c: float,
    heating_kw: float,
    hot_water_kw: float,
    draw_factor: float = 1,
    raised: bool = False,
    hot_c: float = TAP_C,
) -> SchemeState:
    """A substation while its taps draw ``draw_factor`` times the mean load, ``hot_water_kw``.

    ``heating_kw`` is the design load. The heating always takes its design flow, and weather milder than the
    break point counts as the break point. ``raised`` puts the network on the raised graph.

    >>> quarter = dict(outdoor_c=0, design_outdoor_c=-34, heating_kw=2000, hot_water_kw=400, draw_factor=2.4)
    >>> [round(hot_water_scheme(scheme=scheme, **quarter).network_kg_s, 1) for scheme in SCHEMES]
    [11.7, 10.6, 6.0]
    """
    from scipy.optimize import brentq

    chosen("scheme", scheme, SCHEMES)
    heating_kw = checked("heating_kw", heating_kw, above=0)
    mean_kw = checked("hot_water_kw", hot_water_kw, above=0)
    draw_kw = mean_kw * checked("draw_factor", draw_factor, at_least=0)
    hot_c = checked("hot_c", hot_c, at_least=40, below=design_flows.BREAK_SUPPLY_C)
    weather = {"outdoor_c": outdoor_c, "design_outdoor_c": design_outdoor_c}
    graph = temperature_graph(min_supply_c=design_flows.BREAK_SUPPLY_C, **weather)
    supply_c = graph.supply_c
    if raised or scheme == "series":  # it also refuses a load that the heating's flow cannot carry
        joint = raised_graph(heating_kw=heating_kw, hot_water_kw=mean_kw, hot_c=hot_c, **weather)
        supply_c = joint.supply_c if raised else supply_c
    heating_kg_s = network_flow_kg_s(load_kw=heating_kw, supply_c=_SUPPLY_C, return_c=_RETURN_C)
    tap_kg_s = network_flow_kg_s(load_kw=draw_kw, supply_c=hot_c, return_c=COLD_WATER_WINTER_C)

    def state(first_kw: float) -> SchemeState:
        second_kw = draw_kw - first_kw
        inlet_c = supply_c - _cooling_k(second_kw if scheme == "series" else 0, heating_kg_s)
        outlet_c = leaving_c = _radiators_return_c(inlet_c)
        extra_kg_s = 0.0
        if scheme == "parallel":
            leaving_c = design_flows.PARALLEL_RETURN_C
            extra_kg_s = design_flows.parallel_flow_kg_s(load_kw=second_kw, break_supply_c=supply_c)
        elif scheme == "mixed":
            extra_kg_s = network_flow_kg_s(load_kw=second_kw, supply_c=supply_c, return_c=outlet_c)
        network_kg_s = heating_kg_s + extra_kg_s
        joined_c = (heating_kg_s * outlet_c + extra_kg_s * leaving_c) / network_kg_s
        return SchemeState(
            network_kg_s=network_kg_s,
            heating_kg_s=heating_kg_s,
            hot_water_kg_s=extra_kg_s,
            tap_kg_s=tap_kg_s,
            heating_kw=heating_kw * (inlet_c - outlet_c) / (_SUPPLY_C - _RETURN_C),
            first_stage_kw=first_kw,
            second_stage_kw=second_kw,
            supply_c=supply_c,
            heating_supply_c=inlet_c,
            heating_return_c=outlet_c,
            between_stages_c=COLD_WATER_WINTER_C + _cooling_k(first_kw, tap_kg_s),
            return_c=joined_c - _cooling_k(first_kw, network_kg_s),
            heating_share=(inlet_c - outlet_c) / (graph.supply_c - graph.return_c),
        )

    if scheme == "parallel" or not draw_kw:
        return state(0.0)
    conductance_w_k = _first_stage_w_k(scheme, heating_kg_s, mean_kw, hot_c)

    def spare_kw(first_kw: float) -> float:
        trial = state(first_kw)
        heater = heaters.heater_response(
            area_m2=1,
            transfer_w_m2k=conductance_w_k,
            hot_kg_s=trial.network_kg_s,
            cold_kg_s=tap_kg_s,
            hot_in_c=trial.heating_return_c,
            cold_in_c=COLD_WATER_WINTER_C,
        )
        return heater.load_kw - first_kw

    # A first stage that could overheat the taps is partly bypassed.
    found = state(draw_kw if spare_kw(draw_kw) >= 0 else brentq(spare_kw, 0, draw_kw))
    if found.heating_supply_c <= max(found.between_stages_c, _ROOM_C):
        raise InputError(_(_TOO_MUCH))
    return found
