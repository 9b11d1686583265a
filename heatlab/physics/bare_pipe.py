"""Heat loss of a bare pipe above ground, one function for each step of the printed 14-step method.

The steel is taken to be as warm as the water. Diameters are outer diameters. Step 1 is
:mod:`heatlab.physics.air`; steps 6 and 8 are :data:`EMISSIVITY` and a sum; step 14 repeats step 10.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from heatlab._checks import Values, check_shapes, checked, chosen, plain
from heatlab._resources import reference_table
from heatlab.i18n import N_
from heatlab.physics import air
from heatlab.physics.constants import (
    GRAVITY_M_S2,
    KW_PER_GCAL_H,
    T_H_PER_KG_S,
    W_PER_KCAL_H,
    WATER_HEAT_CAPACITY_KJ_KGK,
    ZERO_C_IN_K,
)

MEAN_ANGLE_FACTOR = 0.821  # for wind from any side
EMISSIVITY = 0.9  # rusty steel: 0.8 to 0.98
# The black body's constant C₀ for (T/100)⁴. The printed method's 4.97 kcal is 2 % above the physical value.
PRINTED_RADIATION_W_M2K4 = 4.97 * W_PER_KCAL_H
PHYSICAL_RADIATION_W_M2K4 = 5.670374
LAMINAR_BELOW_REYNOLDS = 1000

_MAX_AIR_C = 60.0
_MAX_SURFACE_C = 800.0


@cache
def _terrain_factors() -> dict[str, float]:
    return {row["terrain"]: float(row["speed_factor"]) for row in reference_table("wind_terrain")}


def _checked_air(air_c: Values) -> Values:
    return checked("air_c", air_c, at_least=air.MIN_AIR_C, at_most=_MAX_AIR_C)


def _checked_surface(surface_c: Values) -> Values:
    return checked("surface_c", surface_c, at_least=air.MIN_AIR_C, at_most=_MAX_SURFACE_C)


def _diameter_m(diameter_mm: Values) -> Values:
    why = N_("Give the diameter in millimetres.")
    return checked("diameter_mm", diameter_mm, at_least=5, why=why) / 1000


def _capacity_w_k(flow_t_h: Values) -> Values:
    return checked("flow_t_h", flow_t_h, above=0) / T_H_PER_KG_S * WATER_HEAT_CAPACITY_KJ_KGK * 1000


def _conductance_w_k(total_w_m2k: Values, diameter_mm: Values, length_m: Values) -> Values:
    area_m2 = np.pi * _diameter_m(diameter_mm) * checked("length_m", length_m, at_least=0)
    return checked("total_w_m2k", total_w_m2k, above=0) * area_m2


def terrain_factor(*, terrain: str) -> float:
    """Step 2: β_u, the share of the weather station's wind that blows within 5 m of the ground.

    >>> terrain_factor(terrain="rough")
    0.707
    """
    return _terrain_factors()[chosen("terrain", terrain, _terrain_factors())]


def wind_angle_factor(*, angle_deg: Values) -> Values:
    """Step 3: β_φ for a known angle between the wind and the pipe's axis, 10 to 90°.

    >>> round(wind_angle_factor(angle_deg=45), 2)
    0.82
    """
    angles, factors = np.array([list(row.values()) for row in reference_table("wind_angle")], dtype=float).T
    return plain(np.interp(checked("angle_deg", angle_deg, at_least=10, at_most=90), angles, factors))


def reynolds(*, diameter_mm: Values, air_c: Values, wind_m_s: Values, terrain: str) -> Values:
    """Step 4: Re = U·β_u·D/ν, with ν at the air's temperature.

    >>> round(reynolds(diameter_mm=325, air_c=-20, wind_m_s=5, terrain="rough"), -3)
    99000.0
    """
    speed_m_s = checked("wind_m_s", wind_m_s, at_least=0, at_most=60) * terrain_factor(terrain=terrain)
    viscosity_m2_s = air.kinematic_viscosity_m2_s(temperature_c=_checked_air(air_c))
    return speed_m_s * _diameter_m(diameter_mm) / viscosity_m2_s


def forced_convection_w_m2k(
    *, reynolds: Values, diameter_mm: Values, air_c: Values, angle_factor: Values = MEAN_ANGLE_FACTOR
) -> Values:
    """Step 5: α = 0.43·β_φ·Re^0.5·λ/D below Re 1000, and 0.216·β_φ·Re^0.6·λ/D from there on.

    >>> round(forced_convection_w_m2k(reynolds=98_970, diameter_mm=325, air_c=-20), 2)
    12.37
    """
    reynolds = checked("reynolds", reynolds, at_least=0)
    nusselt = np.where(reynolds < LAMINAR_BELOW_REYNOLDS, 0.43 * reynolds**0.5, 0.216 * reynolds**0.6)
    nusselt = nusselt * checked("angle_factor", angle_factor, above=0, at_most=1)
    conductivity = air.conductivity_w_mk(temperature_c=_checked_air(air_c))
    return plain(nusselt * conductivity / _diameter_m(diameter_mm))


def free_convection_w_m2k(*, diameter_mm: Values, surface_c: Values, air_c: Values) -> Values:
    """Convection from a level pipe in still air, by Churchill and Chu (Ra up to 10¹²).

    Nu = (0.6 + 0.387·Ra^(1/6) / (1 + (0.559/Pr)^(9/16))^(8/27))², with the air's properties midway
    between the two temperatures.

    >>> round(free_convection_w_m2k(diameter_mm=325, surface_c=90, air_c=-20), 1)
    6.7
    """
    diameter_m, surface_c, air_c = _diameter_m(diameter_mm), _checked_surface(surface_c), _checked_air(air_c)
    film_c = (surface_c + air_c) / 2
    prandtl = air.prandtl(temperature_c=film_c)
    buoyancy_m_s2 = GRAVITY_M_S2 * abs(surface_c - air_c) / (film_c + ZERO_C_IN_K)
    rayleigh = (
        buoyancy_m_s2 * diameter_m**3 * prandtl / air.kinematic_viscosity_m2_s(temperature_c=film_c) ** 2
    )
    nusselt = (0.6 + 0.387 * rayleigh ** (1 / 6) / (1 + (0.559 / prandtl) ** (9 / 16)) ** (8 / 27)) ** 2
    return nusselt * air.conductivity_w_mk(temperature_c=film_c) / diameter_m


def convection_w_m2k(
    *,
    reynolds: Values,
    diameter_mm: Values,
    surface_c: Values,
    air_c: Values,
    angle_factor: Values = MEAN_ANGLE_FACTOR,
) -> Values:
    """Step 5 for any wind: the larger of forced and free convection. Forced alone would be 0 in a calm."""
    forced = forced_convection_w_m2k(
        reynolds=reynolds, diameter_mm=diameter_mm, air_c=air_c, angle_factor=angle_factor
    )
    free = free_convection_w_m2k(diameter_mm=diameter_mm, surface_c=surface_c, air_c=air_c)
    return plain(np.maximum(forced, free))


def radiation_w_m2k(
    *,
    surface_c: Values,
    air_c: Values,
    emissivity: Values = EMISSIVITY,
    radiation_constant_w_m2k4: Values = PRINTED_RADIATION_W_M2K4,
) -> Values:
    """Step 7: α = ε·C₀·((T/100)⁴ − (T_air/100)⁴)/(T − T_air), with T in kelvins.

    >>> round(radiation_w_m2k(surface_c=90, air_c=-20), 2)
    6.28
    """
    hot, cold = (_checked_surface(surface_c) + ZERO_C_IN_K) / 100, (_checked_air(air_c) + ZERO_C_IN_K) / 100
    constant = checked("radiation_constant_w_m2k4", radiation_constant_w_m2k4, above=0)
    # Divided out, so that equal temperatures do not give 0/0.
    fourth_powers_per_k = (hot**2 + cold**2) * (hot + cold) / 100
    return checked("emissivity", emissivity, at_least=0, at_most=1) * constant * fourth_powers_per_k


def linear_loss_kw(
    *, total_w_m2k: Values, diameter_mm: Values, length_m: Values, water_c: Values, air_c: Values
) -> Values:
    """Step 9: Q = α·π·D·L·(t − t_air), as if the water did not cool on its way.

    >>> round(linear_loss_kw(total_w_m2k=18.64, diameter_mm=325, length_m=600, water_c=90, air_c=-20))
    1256
    """
    excess_c = checked("water_c", water_c) - checked("air_c", air_c)
    return _conductance_w_k(total_w_m2k, diameter_mm, length_m) * excess_c / 1000


def period_loss_gcal(*, loss_kw: Values, days: Values) -> Values:
    """Steps 10 and 14: the heat lost in ``days`` days of 24 hours.

    >>> period_loss_gcal(loss_kw=1163, days=30)
    720.0
    """
    return checked("loss_kw", loss_kw) / KW_PER_GCAL_H * 24 * checked("days", days, at_least=0)


def cooling_exponent(
    *, total_w_m2k: Values, diameter_mm: Values, length_m: Values, flow_t_h: Values
) -> Values:
    """Step 11: A·L = α·π·D·L/(c·G). While it is small, the linear loss is too high by half of it.

    >>> round(cooling_exponent(total_w_m2k=18.64, diameter_mm=325, length_m=600, flow_t_h=300), 4)
    0.0327
    """
    return _conductance_w_k(total_w_m2k, diameter_mm, length_m) / _capacity_w_k(flow_t_h)


def temperature_drop_c(*, exponent: Values, water_c: Values, air_c: Values) -> Values:
    """Step 12: Δt = (t − t_air)·(1 − e^(−A·L)). It holds only while the water stays above 0 °C.

    >>> round(temperature_drop_c(exponent=0.0327, water_c=90, air_c=-20), 2)
    3.54
    """
    excess_c = checked("water_c", water_c) - checked("air_c", air_c)
    return plain(-excess_c * np.expm1(-checked("exponent", exponent, at_least=0)))


def loss_from_drop_kw(*, temperature_drop_c: Values, flow_t_h: Values) -> Values:
    """Step 13: Q = c·G·Δt, the heat that the water really gave up.

    >>> round(loss_from_drop_kw(temperature_drop_c=3.54, flow_t_h=300))
    1236
    """
    return _capacity_w_k(flow_t_h) * checked("temperature_drop_c", temperature_drop_c) / 1000


def critical_length_m(
    *, total_w_m2k: Values, diameter_mm: Values, flow_t_h: Values, water_c: Values, air_c: Values
) -> Values:
    """The length at which the water reaches 0 °C: ln((t − t_air)/(−t_air))/A; infinite without frost.

    >>> round(critical_length_m(total_w_m2k=30.12, diameter_mm=57, flow_t_h=2, water_c=70, air_c=-30), -1)
    520.0
    """
    per_metre = cooling_exponent(
        total_w_m2k=total_w_m2k, diameter_mm=diameter_mm, length_m=1, flow_t_h=flow_t_h
    )
    frost_c = np.maximum(-checked("air_c", air_c), 0.0)
    with np.errstate(divide="ignore", over="ignore"):
        return plain(np.log1p(checked("water_c", water_c, above=0) / abs(frost_c)) / per_metre)


@dataclass(frozen=True)
class BarePipeLoss:
    """What the method gives. Where the pipe ``freezes``, the drop, the loss and the outlet are NaN."""

    reynolds: Values
    convection_w_m2k: Values
    radiation_w_m2k: Values
    total_w_m2k: Values
    linear_loss_kw: Values
    exponent: Values
    temperature_drop_c: Values
    loss_kw: Values
    outlet_c: Values
    critical_length_m: Values
    freezes: Values


def bare_pipe_loss(
    *,
    diameter_mm: Values,
    length_m: Values,
    water_c: Values,
    air_c: Values,
    wind_m_s: Values,
    flow_t_h: Values,
    terrain: str = "open",
    angle_factor: Values = MEAN_ANGLE_FACTOR,
    emissivity: Values = EMISSIVITY,
    radiation_constant_w_m2k4: Values = PRINTED_RADIATION_W_M2K4,
) -> BarePipeLoss:
    """The whole method, for water up to 350 °C and air from −70 to 60 °C.

    ``terrain`` is "open", "rough" or "urban". The coefficients are those at the inlet. Water colder than
    the air has a negative loss. A result is an array if an argument that it depends on is one.

    >>> pipe = bare_pipe_loss(
    ...     diameter_mm=325, length_m=600, water_c=90, air_c=-20, wind_m_s=5, flow_t_h=300, terrain="rough"
    ... )
    >>> round(pipe.loss_kw), round(pipe.outlet_c, 2), pipe.freezes
    (1236, 86.46, False)
    """
    check_shapes(
        diameter_mm=diameter_mm,
        length_m=length_m,
        water_c=water_c,
        air_c=air_c,
        wind_m_s=wind_m_s,
        flow_t_h=flow_t_h,
    )
    water_c, air_c = checked("water_c", water_c, above=0, at_most=350), _checked_air(air_c)
    length_m = checked("length_m", length_m, at_least=0)
    wind_reynolds = reynolds(diameter_mm=diameter_mm, air_c=air_c, wind_m_s=wind_m_s, terrain=terrain)
    convection = convection_w_m2k(
        reynolds=wind_reynolds,
        diameter_mm=diameter_mm,
        surface_c=water_c,
        air_c=air_c,
        angle_factor=angle_factor,
    )
    radiation = radiation_w_m2k(
        surface_c=water_c,
        air_c=air_c,
        emissivity=emissivity,
        radiation_constant_w_m2k4=radiation_constant_w_m2k4,
    )
    surface = {"total_w_m2k": convection + radiation, "diameter_mm": diameter_mm}
    exponent = cooling_exponent(**surface, length_m=length_m, flow_t_h=flow_t_h)
    critical_m = critical_length_m(**surface, flow_t_h=flow_t_h, water_c=water_c, air_c=air_c)
    freezes = length_m >= critical_m
    drop_c = temperature_drop_c(exponent=exponent, water_c=water_c, air_c=air_c)

    def unless_frozen(values: Values) -> Values:
        return plain(np.where(freezes, np.nan, values))

    return BarePipeLoss(
        reynolds=wind_reynolds,
        convection_w_m2k=convection,
        radiation_w_m2k=radiation,
        total_w_m2k=convection + radiation,
        linear_loss_kw=linear_loss_kw(**surface, length_m=length_m, water_c=water_c, air_c=air_c),
        exponent=exponent,
        temperature_drop_c=unless_frozen(drop_c),
        loss_kw=unless_frozen(loss_from_drop_kw(temperature_drop_c=drop_c, flow_t_h=flow_t_h)),
        outlet_c=unless_frozen(water_c - drop_c),
        critical_length_m=critical_m,
        freezes=freezes,
    )
