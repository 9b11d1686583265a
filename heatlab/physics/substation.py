"""Temperatures and flows in a building's substation, for its heating and for its taps.

The heating system is designed for 95/70 °C and rooms at 18 °C.
"""

from dataclasses import dataclass, replace

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab.i18n import N_
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.design_flows import OPEN_TAP_C, open_flow_kg_s
from heatlab.physics.elevator import (
    SYSTEM_LOSS_M,
    mixed_temperature_c,
    mixing_ratio,
    needed_head_m,
    reachable_ratio,
)
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.regulation import building_response, temperature_graph

SYSTEM_SUPPLY_C, SYSTEM_RETURN_C = 95.0, 70.0
# Assumed. It shrinks with the load, and so gives the usual 3 to 4 K over a season.
_EXCHANGER_APPROACH_K = 7.0
# The flow through the radiators is the network flow to this power, both as shares of design. With one of
# two elevators shut, ΔH = 1.4·h·(1 + u)² at an unchanged ΔH gives the square root.
_CIRCULATION_EXPONENTS = {"valve": 1.0, "two_elevators": 0.5, "needle": 0.0}


@dataclass(frozen=True)
class Substation:
    """The network's side and the heating system's side of a substation."""

    load_kw: Values
    room_c: Values
    supply_c: Values
    return_c: Values
    system_supply_c: Values
    system_return_c: Values

    @property
    def network_t_h(self) -> Values:
        return _flow_t_h(self.load_kw, self.supply_c, self.return_c)

    @property
    def system_t_h(self) -> Values:
        return _flow_t_h(self.load_kw, self.system_supply_c, self.system_return_c)

    @property
    def bypass_t_h(self) -> Values:
        """The return water that is mixed in; without meaning across a heat exchanger."""
        return self.system_t_h - self.network_t_h

    @property
    def ratio(self) -> Values:
        """The mixing ratio u; without meaning across a heat exchanger."""
        return mixing_ratio(
            supply_c=self.supply_c, mixed_c=self.system_supply_c, return_c=self.system_return_c
        )


def _flow_t_h(load_kw: Values, supply_c: Values, return_c: Values) -> Values:
    return T_H_PER_KG_S * network_flow_kg_s(load_kw=load_kw, supply_c=supply_c, return_c=return_c)


def substation(
    *,
    design_load_kw: Values,
    outdoor_c: Values,
    design_outdoor_c: Values,
    supply_c: Values = 150.0,
    independent: bool = False,
) -> Substation:
    """A substation on a network that follows its temperature graph, with ``supply_c`` at design.

    At 95 °C nothing is mixed: that is the direct connection. An ``independent`` one has a heat exchanger,
    from which network water leaves warmer than the system's return.

    >>> round(substation(design_load_kw=300, outdoor_c=-15, design_outdoor_c=-34).system_supply_c, 1)
    70.8
    """
    if independent:
        why = N_("A heat exchanger needs network water warmer than the water that it heats.")
        checked("supply_c", supply_c, at_least=SYSTEM_SUPPLY_C + 5, why=why)
    graph = temperature_graph(
        outdoor_c=outdoor_c,
        design_outdoor_c=design_outdoor_c,
        supply_c=checked("supply_c", supply_c, at_least=SYSTEM_SUPPLY_C),
    )
    return Substation(
        load_kw=checked("design_load_kw", design_load_kw, above=0) * graph.relative_load,
        room_c=graph.room_c,
        supply_c=graph.supply_c,
        return_c=graph.return_c + independent * _EXCHANGER_APPROACH_K * graph.relative_load,
        system_supply_c=graph.mixed_c,
        system_return_c=graph.return_c,
    )


def turned_down_elevator(
    *,
    design_load_kw: Values,
    outdoor_c: Values,
    design_outdoor_c: Values,
    actual_supply_c: Values,
    relative_flow: Values,
    device: str,
) -> Substation:
    """An elevator on a 150/70 °C network whose flow is cut to ``relative_flow`` (0.4 to 1) of design.

    A ``"valve"`` leaves the mixing ratio as it is, shutting one of ``"two_elevators"`` raises it, and a
    ``"needle"`` in the nozzle raises it enough to keep the full flow in the radiators.
    """
    flow = checked("relative_flow", relative_flow, at_least=0.4, at_most=1)
    circulation = flow ** _CIRCULATION_EXPONENTS[chosen("device", device, _CIRCULATION_EXPONENTS)]
    # The same radiators with another mixing ratio: their mean temperature and the network's drop are kept.
    mean_c = (SYSTEM_SUPPLY_C + SYSTEM_RETURN_C) / 2
    half_drop_k = (SYSTEM_SUPPLY_C - SYSTEM_RETURN_C) / 2 * flow / circulation
    state = building_response(
        outdoor_c=outdoor_c,
        actual_supply_c=actual_supply_c,
        relative_flow=flow,
        design_outdoor_c=design_outdoor_c,
        supply_c=mean_c - half_drop_k + (150 - SYSTEM_RETURN_C),
        return_c=mean_c - half_drop_k,
        mixed_c=mean_c + half_drop_k,
    )
    load_kw = checked("design_load_kw", design_load_kw, above=0) * state.relative_load
    return Substation(load_kw, state.room_c, state.supply_c, state.return_c, state.mixed_c, state.return_c)


@dataclass(frozen=True)
class HelpedElevator:
    """``jet_ratio`` is what the jet mixes in by its own head; ``suction_t_h`` is all that enters its side."""

    state: Substation
    jet_ratio: Values
    suction_t_h: Values
    pumped_t_h: Values


def helped_elevator(
    *, design: Substation, available_head_m: Values, pump_place: str, pump_runs: bool = True
) -> HelpedElevator:
    """An elevator short of head, with a pump in its ``"suction"`` line, ``"after"`` it or ``"before"`` it.

    The running pump restores the ``design`` state. For a stopped one this is the first moment, with the
    network flow held and the return not yet warmer.

    >>> design = substation(design_load_kw=300, outdoor_c=-34, design_outdoor_c=-34)
    >>> round(helped_elevator(design=design, available_head_m=8, pump_place="after").pumped_t_h, 2)
    2.61
    """
    chosen("pump_place", pump_place, ("suction", "after", "before"))
    enough_m = needed_head_m(ratio=design.ratio, system_loss_m=SYSTEM_LOSS_M)
    head = checked(
        "available_head_m",
        available_head_m,
        at_least=needed_head_m(ratio=0, system_loss_m=SYSTEM_LOSS_M),
        at_most=enough_m,
        why=N_("With less head the jet draws in nothing, and with more it needs no pump."),
    )
    jet_ratio = reachable_ratio(available_head_m=head, system_loss_m=SYSTEM_LOSS_M)
    network = design.network_t_h
    if pump_runs:
        nozzle = design.system_t_h / (1 + jet_ratio) if pump_place == "before" else network
        suction = design.bypass_t_h if pump_place == "suction" else jet_ratio * nozzle
        pumped = suction if pump_place == "suction" else design.bypass_t_h - suction
        return HelpedElevator(design, jet_ratio, suction, pumped)
    # The radiators' loss falls with the square of their flow, so the same jet now draws in more. A pump
    # before the nozzle fed the jet too: without it both heads fall alike, and the ratio stays.
    if pump_place != "before":
        jet_ratio = ((1 + jet_ratio) * (1 + design.ratio)) ** 0.5 - 1
    mixed_c = mixed_temperature_c(supply_c=design.supply_c, return_c=design.return_c, ratio=jet_ratio)
    return HelpedElevator(replace(design, system_supply_c=mixed_c), jet_ratio, jet_ratio * network, 0 * head)


@dataclass(frozen=True)
class OpenDraw:
    """The water that the taps of an open system take out of the network."""

    from_supply_t_h: Values
    from_return_t_h: Values
    tap_c: Values

    @property
    def total_t_h(self) -> Values:
        return self.from_supply_t_h + self.from_return_t_h


def open_draw(*, load_kw: Values, supply_c: Values, return_c: Values, hot_c: Values = OPEN_TAP_C) -> OpenDraw:
    """The share β = (t_hot − τ₂)/(τ₁ − τ₂) comes from the supply and the rest from the return.

    A return hotter than ``hot_c`` gives all the water, and the taps then need less of it.

    >>> round(open_draw(load_kw=100, supply_c=100, return_c=50).from_supply_t_h, 2)
    0.31
    """
    back = checked("return_c", return_c, at_least=0)
    hot = checked("hot_c", hot_c, above=COLD_WATER_WINTER_C)
    why = N_("The supply must be at least as hot as the taps need.")
    supply = checked("supply_c", supply_c, at_least=hot, above=back, why=why)
    tap_c = plain(np.maximum(hot, back))
    total = T_H_PER_KG_S * open_flow_kg_s(load_kw=load_kw, hot_c=tap_c)
    share = (tap_c - back) / (supply - back)
    return OpenDraw(share * total, (1 - share) * total, tap_c)
