"""The flows that a two-pipe network is designed for, and its pumps, by the norm for heat networks.

A system is ``"open"`` (taps draw network water) or closed, with its hot-water heaters in ``"parallel"``
with the heating or in ``"two_stage"``. Hot water is worked out at the break point of the temperature graph,
where the supply is coolest and so the flow is greatest. :func:`design_flow` puts the parts together.
"""

import math
from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab.i18n import N_
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.loads import COLD_WATER_SUMMER_C, COLD_WATER_WINTER_C
from heatlab.physics.regulation import break_point_c, temperature_graph

SYSTEMS = {
    "open": N_("Open"),
    "parallel": N_("Closed, parallel heaters"),
    "two_stage": N_("Closed, two-stage heaters"),
}
HOT_WATER_RULES = {
    "break_point": N_("At the break point"),
    "design_graph": N_("The mean load at the design temperatures"),
}
BREAK_SUPPLY_C = 70.0
OPEN_TAP_C = 60.0
CLOSED_TAP_C = 55.0
PARALLEL_RETURN_C = 30.0  # network water leaving a parallel heater
FIRST_STAGE_SHORTFALL_K = 5.0  # assumed: tap water leaves the first stage this much below the return
SUMMER_FACTOR = 0.8  # β for housing; 1 for works, 1.5 for resorts
LARGE_SYSTEM_KW = 100_000.0
SMALL_SYSTEM_KW = 10_000.0
PEAK_FACTOR = 2.4  # the peak hot-water draw over the mean
MAKEUP_PER_H = 0.0075  # the make-up's capacity, as a share of the water in the system
NORMATIVE_LEAKAGE_PER_H = 0.0025
LEAKAGE_PER_H = MAKEUP_PER_H  # its released name: programs size the make-up with it
OPEN_PUMP_FACTOR = 1.4  # k₄ for the network pumps of an open system

# By (line drawn from, line whose flow is wanted): regulated by the heating load, and by the joint load.
_K4 = {
    ("supply", "supply"): (1.0, 1.4),
    ("supply", "return"): (-1.4, -1.0),
    ("return", "supply"): (0.6, 1.2),
    ("return", "return"): (-1.8, -1.2),
}


def _is_open(system: str) -> bool:
    return chosen("system", system, SYSTEMS) == "open"


def open_flow_kg_s(
    *, load_kw: Values, hot_c: Values = OPEN_TAP_C, cold_c: Values = COLD_WATER_WINTER_C
) -> Values:
    """G = Q/(c·(t_hot − t_cold)): the water that an open system's taps draw, for a mean or a peak load.

    >>> round(open_flow_kg_s(load_kw=5000), 1)
    21.7
    """
    cold_c = checked("cold_c", cold_c, at_least=0)
    return network_flow_kg_s(load_kw=load_kw, supply_c=checked("hot_c", hot_c, above=cold_c), return_c=cold_c)


def parallel_flow_kg_s(*, load_kw: Values, break_supply_c: Values = BREAK_SUPPLY_C) -> Values:
    """G = Q/(c·(τ₁′ − τ₃′)) through parallel heaters, with τ₃′ = 30 °C, for a mean or a peak load.

    >>> round(parallel_flow_kg_s(load_kw=5000), 1)
    29.8
    """
    supply_c = checked("break_supply_c", break_supply_c, above=PARALLEL_RETURN_C)
    return network_flow_kg_s(load_kw=load_kw, supply_c=supply_c, return_c=PARALLEL_RETURN_C)


def _second_stage_kg_s(load_kw: Values, break_supply_c: Values, break_return_c: Values) -> Values:
    lowest = COLD_WATER_WINTER_C + FIRST_STAGE_SHORTFALL_K
    return_c = checked("break_return_c", break_return_c, at_least=lowest, at_most=CLOSED_TAP_C)
    supply_c = checked("break_supply_c", break_supply_c, above=CLOSED_TAP_C)
    return network_flow_kg_s(load_kw=load_kw, supply_c=supply_c, return_c=return_c)


def two_stage_flow_kg_s(
    *, load_kw: Values, break_return_c: Values, break_supply_c: Values = BREAK_SUPPLY_C
) -> Values:
    """G = Q/(c·(τ₁′ − τ₂′))·((55 − t′)/(55 − t_cold) + 0.2) for the mean load, with t′ = τ₂′ − 5.

    The first stage works on return water and costs no flow. The 0.2 covers the circulation's losses.

    >>> round(two_stage_flow_kg_s(load_kw=5000, break_return_c=42), 1)
    23.9
    """
    whole_kg_s = _second_stage_kg_s(load_kw, break_supply_c, break_return_c)
    first_stage_c = checked("break_return_c", break_return_c) - FIRST_STAGE_SHORTFALL_K
    return whole_kg_s * ((CLOSED_TAP_C - first_stage_c) / (CLOSED_TAP_C - COLD_WATER_WINTER_C) + 0.2)


def two_stage_peak_flow_kg_s(
    *, peak_load_kw: Values, break_return_c: Values, break_supply_c: Values = BREAK_SUPPLY_C
) -> Values:
    """G = 0.55·Q_peak/(c·(τ₁′ − τ₂′)).

    >>> round(two_stage_peak_flow_kg_s(peak_load_kw=12_000, break_return_c=42), 1)
    56.3
    """
    return 0.55 * _second_stage_kg_s(
        checked("peak_load_kw", peak_load_kw, at_least=0), break_supply_c, break_return_c
    )


def k3(
    *, system: str, total_load_kw: Values, storage_tanks: bool = False, joint_regulation: bool = False
) -> Values:
    """The multiple of the mean hot-water flow that the pipes are sized for.

    Open: 0.8, or 0.6 from 100 MW. Closed: 1.2, or 1 from 100 MW or with storage tanks at the consumers.
    It is 0 when the temperature graph is raised to carry heating and hot water jointly.

    >>> k3(system="parallel", total_load_kw=40_000)
    1.2
    """
    is_large = checked("total_load_kw", total_load_kw, above=0) >= LARGE_SYSTEM_KW
    factor = (
        np.where(is_large, 0.6, 0.8) if _is_open(system) else np.where(is_large | storage_tanks, 1.0, 1.2)
    )
    return plain(factor * (not joint_regulation))


def k4(*, drawn_from: str, line: str, joint_regulation: bool = False) -> float:
    """The multiple of an open system's mean hot-water flow in ``line`` at the greatest draw.

    >>> k4(drawn_from="return", line="return")
    -1.8
    """
    lines = ("supply", "return")
    return _K4[chosen("drawn_from", drawn_from, lines), chosen("line", line, lines)][joint_regulation]


def total_flow_kg_s(*, heating_kg_s: Values, hot_water_kg_s: Values, factor: Values) -> Values:
    """G = G_heating + G_ventilation + k·G_hot water; ``heating_kg_s`` holds the first two.

    With k₃ and the mean hot-water flow this is the design flow; with k₄, a flow at the greatest draw.

    >>> total_flow_kg_s(heating_kg_s=100, hot_water_kg_s=20, factor=1.2)
    124.0
    """
    hot_water = checked("factor", factor) * checked("hot_water_kg_s", hot_water_kg_s, at_least=0)
    return checked("heating_kg_s", heating_kg_s, at_least=0) + hot_water


def sized_for_peak(
    *, total_load_kw: Values, heating_kw: Values, peak_hot_water_kw: Values, storage_tanks: bool = False
) -> Values:
    """Whether the design flow takes the whole peak hot-water flow in place of k₃ times the mean.

    It does up to 10 MW, and where the peak exceeds the heating load and no tanks smooth it.

    >>> sized_for_peak(total_load_kw=8000, heating_kw=6000, peak_hot_water_kw=2400)
    True
    """
    peak_kw = checked("peak_hot_water_kw", peak_hot_water_kw, at_least=0)
    peak_leads = (peak_kw > checked("heating_kw", heating_kw, at_least=0)) & (not storage_tanks)
    return (checked("total_load_kw", total_load_kw, above=0) <= SMALL_SYSTEM_KW) | peak_leads


def break_point_return_c(
    *,
    supply_c: Values = 150,
    return_c: Values = 70,
    mixed_c: Values = None,
    indoor_c: Values = 18,
    break_supply_c: Values = BREAK_SUPPLY_C,
) -> Values:
    """τ₂′, the heating's return at the break point. ``mixed_c`` is 95 °C, or the supply if that is cooler.

    >>> round(break_point_return_c(), 1)
    41.7
    """
    mixed_c = np.minimum(95, supply_c) if mixed_c is None else mixed_c
    graph = {"supply_c": supply_c, "return_c": return_c, "mixed_c": mixed_c, "indoor_c": indoor_c}
    graph["design_outdoor_c"] = -30  # any: the climate moves the break point, not its water temperatures
    outdoor_c = break_point_c(held_supply_c=break_supply_c, **graph)
    return temperature_graph(outdoor_c=outdoor_c, **graph).return_c


@dataclass(frozen=True)
class DesignFlow:
    """A design flow and its parts. ``heating_kg_s`` holds ventilation too."""

    heating_kg_s: Values
    hot_water_kg_s: Values
    total_kg_s: Values
    for_peak: Values


def design_flow(
    *,
    heating_kw: Values,
    ventilation_kw: Values = 0,
    hot_water_kw: Values = 0,
    supply_c: Values = 150,
    return_c: Values = 70,
    system: str = "parallel",
    peak_factor: Values = PEAK_FACTOR,
    break_supply_c: Values = BREAK_SUPPLY_C,
    break_return_c: Values = None,
    storage_tanks: bool = False,
    total_load_kw: Values = None,
    for_peak: Values = None,
    hot_water_rule: str = "break_point",
) -> DesignFlow:
    """The flow that pipes are sized for, from the design loads and the mean hot-water load.

    Hot water counts at the break point: its peak flow where :func:`sized_for_peak` says so, and k₃ times
    its mean flow otherwise. For one consumer of a larger system, give that system's ``total_load_kw`` and
    ``for_peak``. ``hot_water_rule="design_graph"`` is the simplification that carries the mean load at
    ``supply_c`` and ``return_c``; at the break point that flow is too small.

    >>> round(design_flow(heating_kw=2187, hot_water_kw=381.9).total_kg_s, 1)
    12.0
    """
    heating_kw = checked("heating_kw", heating_kw, at_least=0)
    seasonal_kw = heating_kw + checked("ventilation_kw", ventilation_kw, at_least=0)
    mean_kw = checked("hot_water_kw", hot_water_kw, at_least=0)
    peak_kw = mean_kw * checked("peak_factor", peak_factor, at_least=1)
    graph = {"supply_c": supply_c, "return_c": return_c}
    heating = network_flow_kg_s(load_kw=seasonal_kw, **graph)
    chosen("system", system, SYSTEMS)
    if chosen("hot_water_rule", hot_water_rule, HOT_WATER_RULES) == "design_graph" or not np.any(mean_kw):
        hot_water = network_flow_kg_s(load_kw=mean_kw, **graph)
        return DesignFlow(heating, hot_water, heating + hot_water, False)

    if system == "two_stage":
        if break_return_c is None:
            break_return_c = break_point_return_c(break_supply_c=break_supply_c, **graph)
        at_break = {"break_supply_c": break_supply_c, "break_return_c": break_return_c}
        mean = two_stage_flow_kg_s(load_kw=mean_kw, **at_break)
        peak = two_stage_peak_flow_kg_s(peak_load_kw=peak_kw, **at_break)
    elif system == "open":
        mean, peak = (open_flow_kg_s(load_kw=kw) for kw in (mean_kw, peak_kw))
    else:
        mean, peak = (
            parallel_flow_kg_s(load_kw=kw, break_supply_c=break_supply_c) for kw in (mean_kw, peak_kw)
        )
    if total_load_kw is None:
        total_load_kw = np.maximum(seasonal_kw + mean_kw, 1e-9)  # an array may hold an empty consumer
    whole = {"total_load_kw": total_load_kw, "storage_tanks": storage_tanks}
    if for_peak is None:
        for_peak = sized_for_peak(heating_kw=heating_kw, peak_hot_water_kw=peak_kw, **whole)
    hot_water = plain(np.where(for_peak, peak, k3(system=system, **whole) * mean))
    return DesignFlow(heating, hot_water, heating + hot_water, plain(for_peak))


def summer_flow_kg_s(
    *,
    system: str,
    peak_load_kw: Values,
    summer_factor: Values = SUMMER_FACTOR,
    break_supply_c: Values = BREAK_SUPPLY_C,
) -> Values:
    """G = β·G_peak in the supply. Open: with cold water at 15 °C. Closed: as for parallel heaters, always.

    >>> round(summer_flow_kg_s(system="two_stage", peak_load_kw=12_000), 1)
    57.3
    """
    load_kw = checked("peak_load_kw", peak_load_kw, at_least=0) * checked(
        "summer_factor", summer_factor, above=0
    )
    if _is_open(system):
        return open_flow_kg_s(load_kw=load_kw, cold_c=COLD_WATER_SUMMER_C)
    return parallel_flow_kg_s(load_kw=load_kw, break_supply_c=break_supply_c)


def system_volume_m3(*, system: str, total_load_kw: Values, pipes_m3: Values = 0) -> Values:
    """The water in the network and its buildings: 65 m³ a MW, or 70 if open, unless the pipes hold more.

    >>> system_volume_m3(system="parallel", total_load_kw=40_000)
    2600.0
    """
    by_load_m3 = (70 if _is_open(system) else 65) * checked("total_load_kw", total_load_kw, above=0) / 1000
    return plain(np.maximum(by_load_m3, checked("pipes_m3", pipes_m3, at_least=0)))


def leakage_m3_h(*, volume_m3: Values) -> Values:
    """What a sound network may lose on average: 0.25 % of its volume an hour.

    >>> leakage_m3_h(volume_m3=2600)
    6.5
    """
    return NORMATIVE_LEAKAGE_PER_H * checked("volume_m3", volume_m3, at_least=0)


def makeup_flow_m3_h(*, volume_m3: Values, peak_draw_m3_h: Values = 0) -> Values:
    """The make-up's capacity: 0.75 % of the volume an hour, and the peak draw of an open system.

    >>> makeup_flow_m3_h(volume_m3=2600)
    19.5
    """
    by_volume_m3_h = MAKEUP_PER_H * checked("volume_m3", volume_m3, at_least=0)
    return by_volume_m3_h + checked("peak_draw_m3_h", peak_draw_m3_h, at_least=0)


def network_pump_count(*, flow_m3_h: float, pump_m3_h: float) -> int:
    """Enough working pumps for the flow, and one standby, which the norm lets a group of five do without.

    >>> network_pump_count(flow_m3_h=700, pump_m3_h=320)
    4
    """
    working = math.ceil(checked("flow_m3_h", flow_m3_h, above=0) / checked("pump_m3_h", pump_m3_h, above=0))
    return working if working == 5 else working + 1


def makeup_pump_count(*, system: str) -> int:
    """The least number of make-up pumps, one standby included.

    >>> makeup_pump_count(system="open")
    3
    """
    return 3 if _is_open(system) else 2
