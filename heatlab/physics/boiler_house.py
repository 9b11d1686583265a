"""The heat scheme of a steam boiler house that feeds a water network and a process.

Steam goes to the process, the network heater, the raw-water heater, the deaerator and the house's
other needs. Blowdown flashes in a separator; its steam heats the deaerator and its water heats the
make-up, as the deaerator's vent then does. The number of boilers is in :mod:`.boiler_count`.
"""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import carrier, design_flows, water
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK as _C

HEATER_EFFICIENCY = 0.95  # of every heat exchanger in the house
NETWORK_EFFICIENCY = 0.96  # stands in for losses that have not been worked out
SEPARATOR_EFFICIENCY = 0.98
DEAERATOR_EFFICIENCY = 0.99
VENT_SHARE = 0.002  # of the feed water
NETWORK_MAKEUP_SHARE = 0.02  # of the circulating water, in the simplified rule
TREATMENT_OWN_SHARE = 0.1  # of the treated water, spent on washing the filters
TREATMENT_INLET_C = 25.0
TREATED_C = 22.0
DRAIN_C = 50.0
# A heat exchanger cannot bring water right up to the temperature of what heats it.
_VENT_COOLER_APPROACH_K = 5.0


def heater_steam_kg_s(
    *, load_kw: Values, steam_kj_kg: Values, condensate_c: Values = 80, efficiency: Values = HEATER_EFFICIENCY
) -> Values:
    """Steam that a surface heater condenses: D = Q/((h − c·t_cond)·η).

    >>> round(heater_steam_kg_s(load_kw=921.6, steam_kj_kg=2828.1, efficiency=0.95 * 0.96), 3)
    0.405
    """
    condensate = _C * checked("condensate_c", condensate_c, at_least=0)
    given_up = checked("steam_kj_kg", steam_kj_kg, above=condensate) - condensate
    return checked("load_kw", load_kw, at_least=0) / (given_up * _efficiency(efficiency))


def network_heater_steam_kg_s(
    *, load_kw: Values, steam_kj_kg: Values, condensate_c: Values = 80, network_loss_kw: Values = None
) -> Values:
    """Steam for the consumers' load and the network's loss: D = (Q + Q_loss)/((h − c·t_cond)·0.95).

    Until the loss is known, Q/0.96 stands for the sum.

    >>> round(network_heater_steam_kg_s(load_kw=410.6, network_loss_kw=113.9, steam_kj_kg=2756.1), 3)
    0.228
    """
    load = checked("load_kw", load_kw, at_least=0)
    if network_loss_kw is None:
        sent_kw = load / NETWORK_EFFICIENCY
    else:
        sent_kw = load + checked("network_loss_kw", network_loss_kw, at_least=0)
    return heater_steam_kg_s(load_kw=sent_kw, steam_kj_kg=steam_kj_kg, condensate_c=condensate_c)


def _efficiency(efficiency: Values) -> Values:
    return checked("efficiency", efficiency, above=0, at_most=1)


def flash_steam_kg_s(
    *, blowdown_kg_s: Values, drum_abs_mpa: Values = 1.0, separator_abs_mpa: Values = 0.16
) -> Values:
    """Steam that flashes from blowdown: D_s = G·(η·h′_drum − h′_s)/(h″_s − h′_s), with η = 0.98.

    >>> round(flash_steam_kg_s(blowdown_kg_s=1.0), 3)
    0.123
    """
    drum_mpa = checked("drum_abs_mpa", drum_abs_mpa, at_least=0.2, at_most=4)
    separator_mpa = checked("separator_abs_mpa", separator_abs_mpa, at_least=0.1, below=drum_mpa)
    drum = water.saturation(pressure_abs_mpa=drum_mpa)
    separator = water.saturation(pressure_abs_mpa=separator_mpa)
    surplus = plain(np.maximum(SEPARATOR_EFFICIENCY * drum.water_kj_kg - separator.water_kj_kg, 0))
    return checked("blowdown_kg_s", blowdown_kg_s, at_least=0) * surplus / separator.latent_kj_kg


def network_water_kg_s(
    *, load_kw: Values, supply_c: Values = 150, return_c: Values = 70, efficiency: Values = 1.0
) -> Values:
    """The water through the network heater, which is the consumers' own flow: G = Q/(c·(τ₁ − τ₂)).

    Losses raise the steam, not the water. ``efficiency`` divides the flow as the printed example does.

    >>> round(network_water_kg_s(load_kw=921.6), 3)
    2.749
    """
    return_c = checked("return_c", return_c, at_least=0)
    flow_kg_s = carrier.network_flow_kg_s(load_kw=load_kw, supply_c=supply_c, return_c=return_c)
    return flow_kg_s / _efficiency(efficiency)


def raw_water_kg_s(*, boiler_makeup_kg_s: Values, network_makeup_kg_s: Values) -> Values:
    """Raw water for the treatment plant, with its own needs: G = 1.1·(G_boilers + G_network).

    >>> round(raw_water_kg_s(boiler_makeup_kg_s=0.179, network_makeup_kg_s=0.19), 3)
    0.406
    """
    return (1 + TREATMENT_OWN_SHARE) * (
        checked("boiler_makeup_kg_s", boiler_makeup_kg_s, at_least=0)
        + checked("network_makeup_kg_s", network_makeup_kg_s, at_least=0)
    )


@dataclass(frozen=True)
class BoilerHouse:
    """Every stream of the scheme at the steam output that its consumers need."""

    boiler_steam_kg_s: Values  # the sum of the next five
    process_steam_kg_s: Values
    heater_steam_kg_s: Values  # to the network heater
    raw_heater_steam_kg_s: Values
    deaerator_steam_kg_s: Values
    own_steam_kg_s: Values  # leaks and other uses, not returned
    returned_condensate_kg_s: Values  # from the process
    blowdown_kg_s: Values
    flash_steam_kg_s: Values
    drain_kg_s: Values
    feed_water_kg_s: Values
    vent_kg_s: Values
    boiler_makeup_kg_s: Values
    network_water_kg_s: Values
    network_makeup_kg_s: Values
    raw_water_kg_s: Values
    makeup_after_blowdown_cooler_c: Values
    makeup_after_vent_cooler_c: Values
    deaerator_inflow_kg_s: Values  # condensates and make-up together
    deaerator_inflow_c: Values
    heating_steam_kj_kg: Values
    boiler_heat_kw: Values  # taken up by water and steam in the boilers

    @property
    def filter_wash_kg_s(self) -> Values:
        return self.raw_water_kg_s - self.boiler_makeup_kg_s - self.network_makeup_kg_s


def solve_boiler_house(
    *,
    network_load_kw: Values,
    process_steam_kg_s: Values = 0.0,
    condensate_return_share: Values = 0.5,
    process_condensate_c: Values = 80,
    process_steam_kj_kg: Values = None,
    supply_c: Values = 150,
    return_c: Values = 70,
    drum_abs_mpa: Values = 1.0,
    heating_steam_abs_mpa: Values = 0.6,
    heating_steam_c: Values = 190,
    heater_condensate_c: Values = 80,
    separator_abs_mpa: Values = 0.16,
    deaerator_c: Values = 104,
    raw_water_c: Values = 5,
    blowdown_share: Values = 0.05,
    own_needs_share: Values = 0.05,
    network_loss_kw: Values = None,
    network_flow_kg_s: Values = None,
    network_makeup_m3_h: Values = None,
    makeup_rule: str = "volume",
) -> BoilerHouse:
    """Solve the loop through the deaerator, so that mass and energy close.

    More steam means more blowdown, make-up and deaerator steam, and so more steam again: the output
    is the value at which this stops. Both shares are of the boilers' output. Process steam leaves
    with the heating steam's enthalpy unless its own is given; that changes only ``boiler_heat_kw``.

    Give the network's own loss, design flow and make-up where they are known. Otherwise they are those
    of a closed system with no hot water. ``makeup_rule="circulation"`` takes 2 % of the flow instead.

    >>> house = solve_boiler_house(network_load_kw=921.6, process_steam_kg_s=0.19)
    >>> round(house.boiler_steam_kg_s, 3), round(house.deaerator_steam_kg_s, 3)
    (0.679, 0.039)
    """
    load = checked("network_load_kw", network_load_kw, at_least=0)
    process = checked("process_steam_kg_s", process_steam_kg_s, at_least=0)
    returned = process * checked("condensate_return_share", condensate_return_share, at_least=0, at_most=1)
    blowdown_share = checked("blowdown_share", blowdown_share, at_least=0, at_most=0.2)
    own_needs_share = checked("own_needs_share", own_needs_share, at_least=0, at_most=0.2)
    deaerator_c = checked("deaerator_c", deaerator_c, at_least=100, at_most=110)
    process_condensate_c = checked("process_condensate_c", process_condensate_c, at_least=5, at_most=100)
    heater_condensate_c = checked("heater_condensate_c", heater_condensate_c, at_least=30, at_most=100)
    raw_water_c = checked("raw_water_c", raw_water_c, at_least=0, at_most=TREATMENT_INLET_C)
    if network_flow_kg_s is None:
        network_flow_kg_s = network_water_kg_s(load_kw=load, supply_c=supply_c, return_c=return_c)
    circulation = checked("network_flow_kg_s", network_flow_kg_s, at_least=0)
    network_makeup = _network_makeup_kg_s(makeup_rule, network_makeup_m3_h, load, circulation)
    flash_share = flash_steam_kg_s(
        blowdown_kg_s=1.0, drum_abs_mpa=drum_abs_mpa, separator_abs_mpa=separator_abs_mpa
    )
    steam_h = _heating_steam_kj_kg(heating_steam_abs_mpa, heating_steam_c, drum_abs_mpa)
    process_h = steam_h if process_steam_kj_kg is None else process_steam_kj_kg
    process_h = checked("process_steam_kj_kg", process_h, at_least=2000, at_most=4000)
    drum_h = water.saturation(pressure_abs_mpa=drum_abs_mpa).water_kj_kg
    separator = water.saturation(pressure_abs_mpa=separator_abs_mpa)
    deaerator_mpa = water.boiling_pressure_abs_mpa(temperature_c=deaerator_c)
    vent_h, feed_h = water.saturation(pressure_abs_mpa=deaerator_mpa).steam_kj_kg, _C * deaerator_c
    steam_per_kw = heater_steam_kg_s(load_kw=1.0, steam_kj_kg=steam_h, condensate_c=heater_condensate_c)
    heater = network_heater_steam_kg_s(
        load_kw=load, steam_kj_kg=steam_h, condensate_c=heater_condensate_c, network_loss_kw=network_loss_kw
    )

    def streams_at(output: Values) -> BoilerHouse:
        blowdown, own = blowdown_share * output, own_needs_share * output
        flash = flash_share * blowdown
        drain, feed = blowdown - flash, output + blowdown
        vent = VENT_SHARE * feed
        makeup = vent + drain + own + process - returned
        raw = raw_water_kg_s(boiler_makeup_kg_s=makeup, network_makeup_kg_s=network_makeup)
        raw_steam = steam_per_kw * raw * _C * (TREATMENT_INLET_C - raw_water_c)
        warm_c = TREATED_C + _warming_k(drain * (separator.water_kj_kg - _C * DRAIN_C), makeup)
        hot_c = warm_c + _warming_k(vent * (vent_h - feed_h), makeup)
        hot_c = plain(np.minimum(hot_c, deaerator_c - _VENT_COOLER_APPROACH_K))
        inflow = returned + heater + raw_steam + makeup
        inflow_kw = _C * (
            returned * process_condensate_c + (heater + raw_steam) * heater_condensate_c + makeup * hot_c
        )
        needed_kw = (feed * feed_h + vent * vent_h) / DEAERATOR_EFFICIENCY
        deaerator_steam = (needed_kw - inflow_kw - flash * separator.steam_kj_kg) / steam_h
        steam_kw = (output - process) * steam_h + process * process_h
        return BoilerHouse(
            boiler_steam_kg_s=process + heater + raw_steam + deaerator_steam + own,
            process_steam_kg_s=process,
            heater_steam_kg_s=heater,
            raw_heater_steam_kg_s=raw_steam,
            deaerator_steam_kg_s=deaerator_steam,
            own_steam_kg_s=own,
            returned_condensate_kg_s=returned,
            blowdown_kg_s=blowdown,
            flash_steam_kg_s=flash,
            drain_kg_s=drain,
            feed_water_kg_s=feed,
            vent_kg_s=vent,
            boiler_makeup_kg_s=makeup,
            network_water_kg_s=circulation,
            network_makeup_kg_s=network_makeup,
            raw_water_kg_s=raw,
            makeup_after_blowdown_cooler_c=warm_c,
            makeup_after_vent_cooler_c=hot_c,
            deaerator_inflow_kg_s=inflow,
            deaerator_inflow_c=inflow_kw / (_C * _never_zero(inflow)),
            heating_steam_kj_kg=steam_h,
            boiler_heat_kw=steam_kw + blowdown * drum_h - feed * feed_h,
        )

    # Demand is linear in the output, or nearly so once the vent cooler is at its limit, so one
    # slope serves every correction.
    output = process + heater
    demand = streams_at(output).boiler_steam_kg_s
    slope = (streams_at(1.25 * output).boiler_steam_kg_s - demand) / _never_zero(0.25 * output)
    for _correction in range(12):
        output = output + (demand - output) / (1 - slope)
        house = streams_at(output)
        demand = house.boiler_steam_kg_s
        if np.all(abs(demand - output) <= 1e-12 * output):
            break
    if np.any(house.deaerator_steam_kg_s < 0):
        raise InputError(
            _(
                "The deaerator gets more heat than it needs even without steam. "
                "Cool the condensate further or reduce the blowdown."
            )
        )
    return house


def _network_makeup_kg_s(rule: str, makeup_m3_h: Values, load_kw: Values, flow_kg_s: Values) -> Values:
    if chosen("makeup_rule", rule, ("volume", "circulation")) == "circulation":
        return NETWORK_MAKEUP_SHARE * flow_kg_s
    if makeup_m3_h is None:
        volume_m3 = load_kw * design_flows.system_volume_m3(system="parallel", total_load_kw=1)
        makeup_m3_h = design_flows.makeup_flow_m3_h(volume_m3=volume_m3)
    # Treated water is cold, so a cubic metre is a tonne.
    return checked("network_makeup_m3_h", makeup_m3_h, at_least=0) / T_H_PER_KG_S


def _heating_steam_kj_kg(pressure_abs_mpa: Values, temperature_c: Values, drum_abs_mpa: Values) -> Values:
    pressure = checked(
        "heating_steam_abs_mpa",
        pressure_abs_mpa,
        at_least=0.15,
        at_most=drum_abs_mpa,
        why=N_("Heating steam is throttled from the boilers' drum."),
    )
    boiling_c = water.saturation(pressure_abs_mpa=pressure).temperature_c
    temperature_c = checked("heating_steam_c", temperature_c, at_least=boiling_c, at_most=450)
    return water.steam_enthalpy_kj_kg(pressure_abs_mpa=pressure, temperature_c=temperature_c)


def _warming_k(heat_kw: Values, flow_kg_s: Values) -> Values:
    return HEATER_EFFICIENCY * heat_kw / (_C * _never_zero(flow_kg_s))


def _never_zero(flow_kg_s: Values) -> Values:
    # A house with no load has no flows, and its temperatures then mean nothing.
    return flow_kg_s + (flow_kg_s == 0)
