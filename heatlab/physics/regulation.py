"""Central regulation of a heating load: the temperature graph, its break point and its cut-off.

All of it follows from three balances, written with the relative load q and the relative network flow g:

- the building loses heat in proportion to t_room − t_out;
- the radiators give it in proportion to (mean water temperature − t_room)^1.25;
- the network water cools by δτ·q/g, and the mixed water in the building by θ·q/g.
"""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, check_shapes, checked, plain
from heatlab.i18n import N_

RADIATOR_EXPONENT = 0.8  # 1/1.25
_COLDEST_C = -90
_HOTTEST_WATER_C = 250


@dataclass(frozen=True)
class TemperatureGraph:
    """Water and room temperatures. The load delivered and the network flow are shares of design."""

    supply_c: Values
    return_c: Values
    mixed_c: Values
    room_c: Values
    relative_load: Values
    relative_flow: Values


@dataclass(frozen=True)
class _Design:
    indoor_c: Values
    span_k: Values  # t_in − t_design
    radiator_k: Values  # Δt: mean radiator water above the room
    network_drop_k: Values  # δτ
    building_drop_k: Values  # θ

    @property
    def lead_k(self) -> Values:
        """How far the supply stands above the mean radiator water."""
        return self.network_drop_k - self.building_drop_k / 2

    def demand(self, outdoor_c: Values) -> Values:
        outdoor_c = checked(
            "outdoor_c",
            outdoor_c,
            at_least=_COLDEST_C,
            at_most=self.indoor_c,
            why=N_("Heating is needed only while it is colder outdoors than indoors."),
        )
        return (self.indoor_c - outdoor_c) / self.span_k

    def load_for(self, lift_k: Values, linear_k: Values) -> Values:
        """The q at which Δt·q^0.8 + linear·q = lift."""
        # In w = q^0.8 the left side is convex, so Newton's method closes in from above without overshoot.
        power = 1 / RADIATOR_EXPONENT
        w = np.minimum(lift_k / self.radiator_k, (lift_k / linear_k) ** RADIATOR_EXPONENT)
        for _iteration in range(6):
            excess = self.radiator_k * w + linear_k * w**power - lift_k
            w = np.maximum(w - excess / (self.radiator_k + power * linear_k * w ** (power - 1)), 0)
        return w**power

    def state(
        self, outdoor_c: Values, supply_c: Values, load: Values, flow: Values, cooling: Values
    ) -> TemperatureGraph:
        """``cooling`` is the water's temperature drop as a share of design."""
        return_c = supply_c - self.network_drop_k * cooling
        mixed_c = supply_c - (self.network_drop_k - self.building_drop_k) * cooling
        room_c = np.add(outdoor_c, self.span_k * load)
        fields = np.broadcast_arrays(supply_c, return_c, mixed_c, room_c, load, flow)
        return TemperatureGraph(*(plain(field.astype(float)) for field in fields))


def _design(
    design_outdoor_c: Values, indoor_c: Values, supply_c: Values, return_c: Values, mixed_c: Values
) -> _Design:
    order = N_("Water cools on its way: supply ≥ mixed > return > room.")
    indoor_c = checked("indoor_c", indoor_c, at_least=0, at_most=40)
    design_outdoor_c = checked("design_outdoor_c", design_outdoor_c, at_least=_COLDEST_C, below=indoor_c)
    supply_c = checked("supply_c", supply_c, above=indoor_c, at_most=_HOTTEST_WATER_C)
    return_c = checked("return_c", return_c, above=indoor_c, below=supply_c, why=order)
    mixed_c = checked("mixed_c", mixed_c, above=return_c, at_most=supply_c, why=order)
    return _Design(
        indoor_c=indoor_c,
        span_k=indoor_c - design_outdoor_c,
        radiator_k=(mixed_c + return_c) / 2 - indoor_c,
        network_drop_k=supply_c - return_c,
        building_drop_k=mixed_c - return_c,
    )


def temperature_graph(
    *,
    outdoor_c: Values,
    design_outdoor_c: Values,
    indoor_c: Values = 18,
    supply_c: Values = 150,
    return_c: Values = 70,
    mixed_c: Values = 95,
    min_supply_c: Values = None,
    max_supply_c: Values = None,
) -> TemperatureGraph:
    """Water temperatures under quality regulation, for outdoor air no warmer than the rooms.

    With q = (t_in − t_out)/(t_in − t_design), Δt = (τ₃′ + τ₂′)/2 − t_in and θ = τ₃′ − τ₂′:
    return = t_in + Δt·q^0.8 − θq/2, mixed = return + θq, supply = return + (τ₁′ − τ₂′)q.

    Where ``min_supply_c`` holds the supply up, all three lines stay at their break-point values and the
    buildings take water only part of the time. Where ``max_supply_c`` cuts it off, the flow stays at
    design, so the rooms cool and the mixed and return lines fall.

    >>> graph = temperature_graph(outdoor_c=-15, design_outdoor_c=-34)
    >>> round(graph.supply_c, 1), round(graph.return_c, 1), round(graph.mixed_c, 1)
    (105.7, 54.9, 70.8)
    """
    check_shapes(
        outdoor_c=outdoor_c,
        design_outdoor_c=design_outdoor_c,
        indoor_c=indoor_c,
        supply_c=supply_c,
        return_c=return_c,
        mixed_c=mixed_c,
        min_supply_c=min_supply_c,
        max_supply_c=max_supply_c,
    )
    design = _design(design_outdoor_c, indoor_c, supply_c, return_c, mixed_c)
    load = cooling = design.demand(outdoor_c)
    supply = design.indoor_c + design.radiator_k * load**RADIATOR_EXPONENT + design.lead_k * load
    flow: Values = 1.0
    floor = design.indoor_c
    if min_supply_c is not None:
        floor = checked("min_supply_c", min_supply_c, above=design.indoor_c, at_most=np.asarray(supply_c))
        cooling = np.maximum(load, design.load_for(floor - design.indoor_c, design.lead_k))
        supply, flow = np.maximum(supply, floor), load / cooling
    if max_supply_c is not None:
        ceiling = checked("max_supply_c", max_supply_c, at_least=floor, at_most=_HOTTEST_WATER_C)
        possible = design.load_for(ceiling - np.asarray(outdoor_c), design.lead_k + design.span_k)
        cut = supply > ceiling
        supply, load, cooling = (
            np.minimum(supply, ceiling),
            np.where(cut, possible, load),
            np.where(cut, possible, cooling),
        )
    return design.state(outdoor_c, supply, load, flow, cooling)


def break_point_c(
    *,
    held_supply_c: Values,
    design_outdoor_c: Values,
    indoor_c: Values = 18,
    supply_c: Values = 150,
    return_c: Values = 70,
    mixed_c: Values = 95,
) -> Values:
    """The outdoor temperature at which the graph asks for ``held_supply_c``: a break or cut-off point.

    >>> round(break_point_c(held_supply_c=70, design_outdoor_c=-34), 2)
    -0.41
    """
    design = _design(design_outdoor_c, indoor_c, supply_c, return_c, mixed_c)
    held = checked("held_supply_c", held_supply_c, at_least=design.indoor_c, at_most=_HOTTEST_WATER_C)
    return plain(design.indoor_c - design.span_k * design.load_for(held - design.indoor_c, design.lead_k))


def building_response(
    *,
    outdoor_c: Values,
    actual_supply_c: Values,
    relative_flow: Values = 1,
    design_outdoor_c: Values,
    indoor_c: Values = 18,
    supply_c: Values = 150,
    return_c: Values = 70,
    mixed_c: Values = 95,
) -> TemperatureGraph:
    """Where a building without controls settles when its supply and flow depart from the graph.

    Solves τ₁ = t_room + Δt·q^0.8 + (δτ − θ/2)·q/g with t_room = t_out + q·(t_in − t_design). The mixing
    ratio stays at design, as an elevator's does. The radiators' mean temperature is the arithmetic one,
    which fails at a trickle, so g runs from 0.4 to 3.

    >>> round(building_response(outdoor_c=-34, actual_supply_c=130, design_outdoor_c=-34).room_c, 1)
    11.9
    """
    design = _design(design_outdoor_c, indoor_c, supply_c, return_c, mixed_c)
    outdoor_c = checked("outdoor_c", outdoor_c, at_least=_COLDEST_C, at_most=40)
    supply = checked(
        "actual_supply_c", actual_supply_c, at_least=np.maximum(outdoor_c, 0), at_most=_HOTTEST_WATER_C
    )
    flow = checked("relative_flow", relative_flow, at_least=0.4, at_most=3)
    load = design.load_for(supply - outdoor_c, design.lead_k / flow + design.span_k)
    return design.state(outdoor_c, supply, load, flow, load / flow)


def relative_flow_needed(
    *,
    outdoor_c: Values,
    actual_supply_c: Values,
    design_outdoor_c: Values,
    indoor_c: Values = 18,
    supply_c: Values = 150,
    return_c: Values = 70,
    mixed_c: Values = 95,
) -> Values:
    """The share of design flow that keeps the rooms warm on a given supply temperature.

    g = (δτ − θ/2)·q / (τ₁ − t_in − Δt·q^0.8). It is infinite where the supply is no hotter than the
    radiators have to be: no flow is then enough.

    >>> round(relative_flow_needed(outdoor_c=-34, actual_supply_c=130, design_outdoor_c=-34), 2)
    1.42
    """
    design = _design(design_outdoor_c, indoor_c, supply_c, return_c, mixed_c)
    load = design.demand(outdoor_c)
    supply = checked("actual_supply_c", actual_supply_c, above=design.indoor_c, at_most=_HOTTEST_WATER_C)
    lead = supply - design.indoor_c - design.radiator_k * load**RADIATOR_EXPONENT
    return plain(np.where(lead > 0, design.lead_k * load / np.maximum(lead, 1e-12), np.inf))
