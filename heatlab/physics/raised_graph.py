"""The raised graph, on which the heating's own flow carries the hot-water load too."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics.design_flows import BREAK_SUPPLY_C, FIRST_STAGE_SHORTFALL_K, break_point_return_c
from heatlab.physics.hot_water import MIN_TAP_C
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.regulation import TemperatureGraph, temperature_graph

BALANCE_FACTOR = 1.2  # the balance load over the mean one
TAP_C = MIN_TAP_C["closed"]


def first_stage_share(
    *, break_return_c: Values, hot_c: Values = TAP_C, shortfall_k: Values = FIRST_STAGE_SHORTFALL_K
) -> Values:
    """The share of the hot-water load that the return gives at the break point: (t′ − t_c)/(t_h − t_c).

    >>> round(first_stage_share(break_return_c=41.7), 3)
    0.576
    """
    shortfall_k = checked("shortfall_k", shortfall_k, above=0)
    warmed_c = (
        checked("break_return_c", break_return_c, above=COLD_WATER_WINTER_C + shortfall_k) - shortfall_k
    )
    hot_c = checked("hot_c", hot_c, above=warmed_c, below=BREAK_SUPPLY_C)
    return (warmed_c - COLD_WATER_WINTER_C) / (hot_c - COLD_WATER_WINTER_C)


@dataclass(frozen=True)
class RaisedGraph:
    """The network's temperatures, their departures δ₁ and δ₂, and the heating graph that they leave."""

    supply_c: Values
    return_c: Values
    supply_rise_k: Values
    return_fall_k: Values
    ordinary: TemperatureGraph


def raised_graph(
    *,
    outdoor_c: Values,
    design_outdoor_c: Values,
    heating_kw: Values,
    hot_water_kw: Values,
    supply_c: Values = 150,
    return_c: Values = 70,
    hot_c: Values = TAP_C,
    shortfall_k: Values = FIRST_STAGE_SHORTFALL_K,
) -> RaisedGraph:
    """The graph for two-stage series heaters, from the design heating load and the mean hot-water load.

    Both stages together cool the water by δ = (τ₁ − τ₂)_design·1.2·Q_mean/Q_heating. The first takes δ₂, in
    proportion to the return's lead over the cold water and at most all of δ. The supply rises by the rest.

    >>> graph = raised_graph(outdoor_c=5, design_outdoor_c=-34, heating_kw=2000, hot_water_kw=400)
    >>> round(graph.supply_c, 1), round(graph.return_c, 1)
    (78.1, 30.6)
    """
    supply_c = checked("supply_c", supply_c, at_least=BREAK_SUPPLY_C)
    ordinary = temperature_graph(
        outdoor_c=outdoor_c,
        design_outdoor_c=design_outdoor_c,
        supply_c=supply_c,
        return_c=return_c,
        mixed_c=np.minimum(95, supply_c),
        min_supply_c=BREAK_SUPPLY_C,
    )
    break_return_c = break_point_return_c(supply_c=supply_c, return_c=return_c)
    share = first_stage_share(break_return_c=break_return_c, hot_c=hot_c, shortfall_k=shortfall_k)
    lead_k = break_return_c - COLD_WATER_WINTER_C
    drop_k_per_kw = (
        np.subtract(supply_c, return_c) * BALANCE_FACTOR / checked("heating_kw", heating_kw, above=0)
    )
    both_k = drop_k_per_kw * checked(
        "hot_water_kw",
        hot_water_kw,
        at_least=0,
        below=lead_k / share / drop_k_per_kw,
        why=N_("The heating's flow is too small to carry so much hot water."),
    )
    fall_k = plain(both_k * np.minimum(1, share * (ordinary.return_c - COLD_WATER_WINTER_C) / lead_k))
    rise_k = plain(both_k - fall_k)
    return RaisedGraph(ordinary.supply_c + rise_k, ordinary.return_c - fall_k, rise_k, fall_k, ordinary)
