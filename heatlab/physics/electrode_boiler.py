"""Electrode boilers, in which the water itself is the resistance that a three-phase current heats."""

import math
import re
from dataclasses import dataclass

from heatlab._checks import Values, checked
from heatlab.errors import RangeError
from heatlab.i18n import N_, _
from heatlab.physics import water
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK

TRIP_OVERLOAD = 0.15
RATED_MEAN_C = 82.5  # assumed: a water boiler is rated for heating water from 70 to 95 °C

_DESIGNATION = re.compile(
    r"\s*(?:KE|КЭ)(?P<kind>[PVПВ])(?P<regulated>[RР]?)\s*[-–]\s*(?P<kw>\d+)\s*/\s*(?P<kv>\d+(?:[.,]\d+)?)\s*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class BoilerType:
    """What a type designation says."""

    makes_steam: bool
    regulated: bool
    rated_kw: int
    voltage_kv: float


def boiler_type(*, designation: str) -> BoilerType:
    """Read a designation in Latin or Cyrillic: the power in kW stands over the voltage in kV.

    >>> boiler_type(designation="КЭПР-250/0,4")
    BoilerType(makes_steam=True, regulated=True, rated_kw=250, voltage_kv=0.4)
    """
    parts = _DESIGNATION.fullmatch(str(designation))
    if not parts:
        complaint = _("is {value!r}, but must look like KEV-400/0.4 or KEPR-250/0.4.")
        raise RangeError("designation", complaint.format(value=designation))
    return BoilerType(
        makes_steam=parts["kind"].upper() in "PП",
        regulated=bool(parts["regulated"]),
        rated_kw=int(parts["kw"]),
        voltage_kv=float(parts["kv"].replace(",", ".")),
    )


def actual_power_kw(*, rated_kw: Values, design_ohm_m: Values, resistivity_ohm_m: Values) -> Values:
    """N = N_rated·ρ_design/ρ, with both resistivities of the water taken at 20 °C.

    >>> actual_power_kw(rated_kw=250, design_ohm_m=30, resistivity_ohm_m=25)
    300.0
    """
    ratio = checked("design_ohm_m", design_ohm_m, above=0) / checked(
        "resistivity_ohm_m", resistivity_ohm_m, above=0
    )
    return checked("rated_kw", rated_kw, above=0) * ratio


def relative_conductivity(*, water_c: Values) -> Values:
    """ρ₂₀/ρ = 1 + 0.025·(t − 20) = (20 + t)/40, for fresh water from 0 to 130 °C without steam bubbles.

    >>> relative_conductivity(water_c=100)
    3.0
    """
    return (20 + checked("water_c", water_c, at_least=0, at_most=130)) / 40


def power_at_kw(*, actual_kw: Values, water_c: Values, rated_mean_c: Values = RATED_MEAN_C) -> Values:
    """N(t) = N·(20 + t)/(20 + t_rated): the power while the water in the boiler has the mean ``water_c``.

    >>> round(power_at_kw(actual_kw=300, water_c=21))
    120
    """
    rise = relative_conductivity(water_c=water_c) / relative_conductivity(water_c=rated_mean_c)
    return checked("actual_kw", actual_kw, at_least=0) * rise


def line_current_a(*, power_kw: Values, voltage_kv: Values) -> Values:
    """I = N/(√3·U) for the line voltage U. Water is a pure resistance, so cos φ = 1.

    >>> round(line_current_a(power_kw=250, voltage_kv=0.4))
    361
    """
    voltage_kv = checked(
        "voltage_kv", voltage_kv, above=0, at_most=35, why=N_("Give the voltage in kilovolts.")
    )
    return checked("power_kw", power_kw, at_least=0) / (math.sqrt(3) * voltage_kv)


def trip_current_a(*, rated_current_a: Values) -> Values:
    """The current above which the protection switches the boiler off: 15 % over the rated one.

    >>> round(trip_current_a(rated_current_a=361))
    415
    """
    return (1 + TRIP_OVERLOAD) * checked("rated_current_a", rated_current_a, above=0)


def _useful_kw(power_kw: Values, efficiency: Values) -> Values:
    return checked("power_kw", power_kw, at_least=0) * checked("efficiency", efficiency, above=0, at_most=1)


def hot_water_kg_s(*, power_kw: Values, efficiency: Values, inlet_c: Values, outlet_c: Values) -> Values:
    """G = η·N/(c·(t₂ − t₁)).

    >>> round(hot_water_kg_s(power_kw=250, efficiency=0.97, inlet_c=70, outlet_c=95), 2)
    2.32
    """
    inlet_c = checked("inlet_c", inlet_c, at_least=0)
    outlet_c = checked("outlet_c", outlet_c, above=inlet_c)
    return network_flow_kg_s(load_kw=_useful_kw(power_kw, efficiency), supply_c=outlet_c, return_c=inlet_c)


def steam_kg_s(*, power_kw: Values, efficiency: Values, pressure_abs_mpa: Values, feed_c: Values) -> Values:
    """D = η·N/(h″ − c·t_feed) of dry saturated steam, blowdown left out.

    >>> round(3600 * steam_kg_s(power_kw=250, efficiency=0.97, pressure_abs_mpa=0.7, feed_c=10))
    321
    """
    boiling = water.saturation(pressure_abs_mpa=pressure_abs_mpa)
    feed_c = checked("feed_c", feed_c, at_least=0, at_most=boiling.temperature_c)
    return _useful_kw(power_kw, efficiency) / (boiling.steam_kj_kg - WATER_HEAT_CAPACITY_KJ_KGK * feed_c)
