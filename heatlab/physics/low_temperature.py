"""What designing for another graph than 150/70 does to flows, pipes, losses and radiators."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.physics.buried_pair import buried_pair_loss
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.design_flows import BREAK_SUPPLY_C
from heatlab.physics.regulation import RADIATOR_EXPONENT, temperature_graph

_DIAMETER_EXPONENT = 2 / 5.25  # in rough pipes the specific loss goes as G²/d^5.25
_DIAMETER_MM, _FOAM_MM, _GAP_MM = 219, 48, 150


@dataclass(frozen=True)
class GraphComparison:
    """Each figure as a multiple of its value at 150/70, for the same heating load."""

    flow: Values
    diameter: Values  # for the same specific pressure loss
    radiator_area: Values
    loss_same_pipes: Values
    loss_wider_pipes: Values


def _loss_w_m(diameter_mm: Values, supply_c: Values, return_c: Values) -> Values:
    return buried_pair_loss(
        diameter_mm=diameter_mm,
        thickness_mm=_FOAM_MM,
        conductivity_w_mk=0.033,
        supply_c=supply_c,
        return_c=return_c,
        ground_c=2,
        depth_m=1.2,
        spacing_m=(diameter_mm + 2 * _FOAM_MM + _GAP_MM) / 1000,
        soil_w_mk=1.5,
    ).loss_w_m


def compare_with_150_70(
    *, supply_c: Values, return_c: Values, outdoor_c: Values, design_outdoor_c: Values
) -> GraphComparison:
    """A system designed for ``supply_c``/``return_c`` against one for 150/70 with radiators at 95/70.

    The losses are those of a buried DN 200 pair in 48 mm of foam at ``outdoor_c``, with neither supply
    let below 70 °C. The other figures do not depend on the weather.

    >>> low = compare_with_150_70(supply_c=70, return_c=40, outdoor_c=-34, design_outdoor_c=-34)
    >>> round(low.flow, 2), round(low.radiator_area, 2), round(low.loss_same_pipes, 2)
    (2.67, 2.0, 0.49)
    """
    supply_c = checked("supply_c", supply_c, at_least=BREAK_SUPPLY_C)
    new = {"supply_c": supply_c, "return_c": return_c, "mixed_c": np.minimum(95, supply_c)}
    weather = {"outdoor_c": outdoor_c, "design_outdoor_c": design_outdoor_c, "min_supply_c": BREAK_SUPPLY_C}
    usual, other = temperature_graph(**weather), temperature_graph(**weather, **new)
    flow = network_flow_kg_s(load_kw=1, supply_c=supply_c, return_c=return_c) / network_flow_kg_s(
        load_kw=1, supply_c=150, return_c=70
    )
    diameter = flow**_DIAMETER_EXPONENT
    excess = ((new["mixed_c"] + return_c) / 2 - 18) / ((95 + 70) / 2 - 18)
    usual_w_m = _loss_w_m(_DIAMETER_MM, usual.supply_c, usual.return_c)
    return GraphComparison(
        flow=flow,
        diameter=diameter,
        radiator_area=plain(excess ** (-1 / RADIATOR_EXPONENT)),
        loss_same_pipes=_loss_w_m(_DIAMETER_MM, other.supply_c, other.return_c) / usual_w_m,
        loss_wider_pipes=_loss_w_m(_DIAMETER_MM * diameter, other.supply_c, other.return_c) / usual_w_m,
    )
