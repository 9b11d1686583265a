"""The fuel that heat costs: combined and separate production, and the yearly indicators of a source."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab._resources import reference_table
from heatlab.i18n import N_
from heatlab.physics.constants import KJ_PER_KCAL

FUELS = {"gas": N_("Natural gas"), "oil": N_("Fuel oil"), "coal": N_("Coal")}
STANDARD_FUEL_GCAL_T = 7.0  # 7000 kcal/kg, by definition


def _efficiency(argument: str, value: Values) -> Values:
    return checked(argument, value, above=0, at_most=1, why=N_("Give it as a share: 0.9 for 90 %."))


def standard_fuel_kg_gcal(*, efficiency: Values, loss_share: Values = 0.0) -> Values:
    """b = 1000/(7·η·(1 − s)): kilograms of standard fuel for a gigacalorie that survives a loss s.

    >>> round(standard_fuel_kg_gcal(efficiency=0.9), 1)
    158.7
    """
    return _delivered_kg_gcal(1 / _efficiency("efficiency", efficiency), loss_share)


def _delivered_kg_gcal(fuel_per_heat: Values, loss_share: Values) -> Values:
    kept = 1 - checked("loss_share", loss_share, at_least=0, below=1)
    return 1000 / STANDARD_FUEL_GCAL_T * fuel_per_heat / kept


@dataclass(frozen=True)
class FuelComparison:
    """The fuel, in MW, for the same electricity and heat made in two ways."""

    power_station_mw: Values
    boiler_house_mw: Values
    combined_mw: Values
    cogenerated_electricity_mw: Values

    @property
    def separate_mw(self) -> Values:
        return self.power_station_mw + self.boiler_house_mw

    @property
    def saving_mw(self) -> Values:
        return self.separate_mw - self.combined_mw


def compare_production(
    *,
    electricity_mw: Values,
    heat_mw: Values,
    power_to_heat: Values = 0.5,
    condensing_efficiency: Values = 0.38,
    boiler_efficiency: Values = 0.9,
    combined_efficiency: Values = 0.85,
) -> FuelComparison:
    """Separate production, E/η_cond + Q/η_boiler, against a combined heat and power (CHP) plant.

    The plant makes ``power_to_heat`` MW of electricity with each MW of heat, at ``combined_efficiency``
    for the two together. What is left of either demand it makes as the separate plants would.

    >>> round(compare_production(electricity_mw=100, heat_mw=200).saving_mw, 1)
    132.4
    """
    electricity = checked("electricity_mw", electricity_mw, at_least=0)
    heat = checked("heat_mw", heat_mw, at_least=0)
    ratio = checked("power_to_heat", power_to_heat, above=0, at_most=2)
    condensing = _efficiency("condensing_efficiency", condensing_efficiency)
    boiler = _efficiency("boiler_efficiency", boiler_efficiency)
    joint_electricity = plain(np.minimum(electricity, ratio * heat))
    joint_heat = joint_electricity / ratio
    combined = (
        (joint_electricity + joint_heat) / _efficiency("combined_efficiency", combined_efficiency)
        + (electricity - joint_electricity) / condensing
        + (heat - joint_heat) / boiler
    )
    return FuelComparison(electricity / condensing, heat / boiler, combined, joint_electricity)


def cogenerated_fuel_kg_gcal(*, loss_share: Values = 0.0) -> Values:
    """The fuel that a delivered gigacalorie adds at a CHP plant whose electricity is needed anyway.

    The plant is that of :func:`compare_production` with its default efficiencies.

    >>> round(cogenerated_fuel_kg_gcal())
    64
    """
    fuel = compare_production(electricity_mw=1, heat_mw=1)
    return _delivered_kg_gcal(fuel.combined_mw - fuel.power_station_mw, loss_share)


@dataclass(frozen=True)
class SourceIndicators:
    """A source's year. Shares are of the heat generated; specific fuel is per gigacalorie generated."""

    efficiency: Values
    fuel_kg_gcal: Values
    own_needs_share: Values
    make_up_share: Values
    sent_out_gcal: Values
    capacity_use: Values
    full_load_hours: Values


def source_indicators(
    *,
    standard_fuel_t: Values,
    generated_gcal: Values,
    own_needs_gcal: Values,
    make_up_gcal: Values,
    installed_gcal_h: Values,
    design_load_gcal_h: Values,
) -> SourceIndicators:
    """The energy indicators of a source from a year's meter readings.

    ``make_up_gcal`` is the heat spent on water that replaces leaks; like own needs it is not sent out.

    >>> source_indicators(standard_fuel_t=8000, generated_gcal=49_000, own_needs_gcal=1500,
    ...                   make_up_gcal=500, installed_gcal_h=25, design_load_gcal_h=18).efficiency
    0.875
    """
    fuel = checked("standard_fuel_t", standard_fuel_t, above=0)
    generated = checked(
        "generated_gcal",
        generated_gcal,
        above=0,
        at_most=fuel * STANDARD_FUEL_GCAL_T,
        why=N_("A source cannot give more heat than its fuel holds."),
    )
    own_needs = checked("own_needs_gcal", own_needs_gcal, at_least=0, below=generated)
    make_up = checked("make_up_gcal", make_up_gcal, at_least=0, below=generated - own_needs)
    installed = checked("installed_gcal_h", installed_gcal_h, above=0)
    efficiency = generated / (fuel * STANDARD_FUEL_GCAL_T)
    return SourceIndicators(
        efficiency=efficiency,
        fuel_kg_gcal=standard_fuel_kg_gcal(efficiency=efficiency),
        own_needs_share=own_needs / generated,
        make_up_share=make_up / generated,
        sent_out_gcal=generated - own_needs - make_up,
        capacity_use=checked("design_load_gcal_h", design_load_gcal_h, at_least=0) / installed,
        full_load_hours=generated / installed,
    )


@dataclass(frozen=True)
class Emissions:
    """What leaves the stack, in tonnes."""

    co2_t: Values
    co_t: Values
    nox_t: Values
    so2_t: Values
    ash_t: Values


def emissions(*, fuel: str, standard_fuel_t: Values) -> Emissions:
    """Emissions from burning a key of ``FUELS``. Only CO₂ is firm; the rest are orders of magnitude.

    >>> round(emissions(fuel="gas", standard_fuel_t=1).co2_t, 2)
    1.64
    """
    chosen("fuel", fuel, FUELS)
    row = next(row for row in reference_table("fuels") if row["fuel"] == fuel)
    fuel_gj = checked("standard_fuel_t", standard_fuel_t, at_least=0) * STANDARD_FUEL_GCAL_T * KJ_PER_KCAL
    names = ("co2", "co", "nox", "so2", "ash")
    return Emissions(*(fuel_gj * float(row[f"{name}_kg_gj"]) / 1000 for name in names))


@dataclass(frozen=True)
class HeatCost:
    """The cost of a gigacalorie sent out, in the currency of the arguments."""

    fuel: Values
    depreciation: Values
    operation: Values

    @property
    def total(self) -> Values:
        return self.fuel + self.depreciation + self.operation


def heat_cost(
    *,
    sent_out_gcal: Values,
    standard_fuel_t: Values,
    fuel_price_per_t: Values,
    investment: Values,
    life_years: Values,
    operation_per_year: Values,
) -> HeatCost:
    """A year's fuel, straight-line depreciation and operation, each divided by the heat sent out.

    >>> heat_cost(sent_out_gcal=1000, standard_fuel_t=160, fuel_price_per_t=5000, investment=4e6,
    ...           life_years=20, operation_per_year=3e5).total
    1300.0
    """
    heat = checked("sent_out_gcal", sent_out_gcal, above=0)
    fuel_t = checked("standard_fuel_t", standard_fuel_t, at_least=0)
    life = checked("life_years", life_years, above=0)
    return HeatCost(
        fuel=fuel_t * checked("fuel_price_per_t", fuel_price_per_t, at_least=0) / heat,
        depreciation=checked("investment", investment, at_least=0) / life / heat,
        operation=checked("operation_per_year", operation_per_year, at_least=0) / heat,
    )
