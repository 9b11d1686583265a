"""Insulated pipes: resistances per metre, the loss in open air, and cooling on the way.

Pipe diameters are outer diameters. The steel and the film inside it resist too little to count.
"""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics import bare_pipe
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK

SURFACE_RADIATION_W_M2K4 = 5.0  # C = ε·C₀ of a dull cover or of rusty steel
FITTINGS_SHARE = 0.3  # β: what supports, flanges and valves add to the loss; 0.1 to 0.3

_SURFACE_TOLERANCE_C = 1e-4
_MAX_ITERATIONS = 60


def layer_resistance_mk_w(*, inner_mm: Values, outer_mm: Values, conductivity_w_mk: Values) -> Values:
    """Resistance of a metre of a cylindrical layer: R = ln(d_outer/d_inner)/(2π·λ).

    >>> round(layer_resistance_mk_w(inner_mm=89, outer_mm=229, conductivity_w_mk=0.04), 2)
    3.76
    """
    inner_mm = checked("inner_mm", inner_mm, above=0)
    ratio = checked("outer_mm", outer_mm, at_least=inner_mm) / inner_mm
    return plain(np.log(ratio) / (2 * np.pi * checked("conductivity_w_mk", conductivity_w_mk, above=0)))


def surface_resistance_mk_w(*, diameter_mm: Values, transfer_w_m2k: Values) -> Values:
    """Resistance between a metre of a cylinder's surface and the air: R = 1/(π·d·α).

    >>> round(surface_resistance_mk_w(diameter_mm=800, transfer_w_m2k=12), 3)
    0.033
    """
    perimeter_m = np.pi * checked("diameter_mm", diameter_mm, above=0) / 1000
    return 1 / (perimeter_m * checked("transfer_w_m2k", transfer_w_m2k, above=0))


def insulated_diameter_mm(*, diameter_mm: Values, thickness_mm: Values) -> Values:
    """The diameter over the insulation: d + 2δ."""
    diameter_mm = checked("diameter_mm", diameter_mm, at_least=5, why=N_("Give the diameter in millimetres."))
    return diameter_mm + 2 * checked("thickness_mm", thickness_mm, at_least=0)


def wind_convection_w_m2k(*, diameter_mm: Values, wind_m_s: Values) -> Values:
    """The designer's short formula for wind across a pipe, above about 1 m/s: α = 4.65·w^0.7/d^0.3.

    >>> round(wind_convection_w_m2k(diameter_mm=229, wind_m_s=5), 1)
    22.3
    """
    diameter_m = checked("diameter_mm", diameter_mm, above=0) / 1000
    return 4.65 * checked("wind_m_s", wind_m_s, at_least=0, at_most=60) ** 0.7 / diameter_m**0.3


def first_guess_w_m2k(*, wind_m_s: Values) -> Values:
    """Convection and radiation together, before the surface temperature is known: α = 11.6 + 7·√w.

    >>> round(first_guess_w_m2k(wind_m_s=5), 1)
    27.3
    """
    return 11.6 + 7 * checked("wind_m_s", wind_m_s, at_least=0, at_most=60) ** 0.5


@dataclass(frozen=True)
class InsulatedPipe:
    """A metre of pipe in open air, without its fittings."""

    outer_diameter_mm: Values
    insulation_mk_w: Values
    convection_w_m2k: Values
    radiation_w_m2k: Values
    surface_mk_w: Values
    resistance_mk_w: Values
    surface_c: Values
    loss_w_m: Values


def insulated_pipe_loss(
    *,
    diameter_mm: Values,
    thickness_mm: Values,
    conductivity_w_mk: Values,
    fluid_c: Values,
    air_c: Values,
    wind_m_s: Values,
    radiation_w_m2k4: Values = SURFACE_RADIATION_W_M2K4,
) -> InsulatedPipe:
    """q = (t − t_air)/(R_insulation + R_surface), for water or steam up to 800 °C. Thickness 0 is bare.

    The surface coefficient depends on the surface temperature, which is found by iteration. Convection
    is the larger of the wind's and that of still air.

    >>> pipe = insulated_pipe_loss(
    ...     diameter_mm=89, thickness_mm=70, conductivity_w_mk=0.053, fluid_c=340, air_c=-34, wind_m_s=5
    ... )
    >>> round(pipe.loss_w_m, 1)
    129.3
    """
    outer_mm = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm)
    layer = layer_resistance_mk_w(
        inner_mm=diameter_mm, outer_mm=outer_mm, conductivity_w_mk=conductivity_w_mk
    )
    wind = wind_convection_w_m2k(diameter_mm=outer_mm, wind_m_s=wind_m_s)
    fluid_c, air_c = checked("fluid_c", fluid_c, at_least=0, at_most=800), checked("air_c", air_c)
    black = bare_pipe.PHYSICAL_RADIATION_W_M2K4
    emissivity = checked("radiation_w_m2k4", radiation_w_m2k4, at_least=0, at_most=black) / black
    # R_insulation/R_surface for each W/(m²·K) of the surface coefficient.
    layer_per_transfer = layer / surface_resistance_mk_w(diameter_mm=outer_mm, transfer_w_m2k=1)

    def surface_for(transfer_w_m2k: Values) -> Values:
        return air_c + (fluid_c - air_c) / (1 + layer_per_transfer * transfer_w_m2k)

    guess_c = surface_for(first_guess_w_m2k(wind_m_s=wind_m_s))
    previous = None
    for _attempt in range(_MAX_ITERATIONS):
        still = bare_pipe.free_convection_w_m2k(diameter_mm=outer_mm, surface_c=guess_c, air_c=air_c)
        convection = plain(np.maximum(wind, still))
        radiation = bare_pipe.radiation_w_m2k(
            surface_c=guess_c, air_c=air_c, emissivity=emissivity, radiation_constant_w_m2k4=black
        )
        miss_c = surface_for(convection + radiation) - guess_c
        if np.max(abs(miss_c), initial=0) < _SURFACE_TOLERANCE_C:
            break
        # Plain substitution swings about the answer on a hot surface; the secant's slope damps it.
        slope = 1 if previous is None else _secant_slope(previous, (guess_c, miss_c))
        previous, guess_c = (guess_c, miss_c), guess_c + miss_c / slope
    else:
        raise ArithmeticError("The surface temperature did not converge.")

    surface = surface_resistance_mk_w(diameter_mm=outer_mm, transfer_w_m2k=convection + radiation)
    return InsulatedPipe(
        outer_diameter_mm=outer_mm,
        insulation_mk_w=layer,
        convection_w_m2k=convection,
        radiation_w_m2k=radiation,
        surface_mk_w=surface,
        resistance_mk_w=layer + surface,
        surface_c=surface_for(convection + radiation),
        loss_w_m=(fluid_c - air_c) / (layer + surface),
    )


def _secant_slope(before: tuple[Values, Values], now: tuple[Values, Values]) -> Values:
    step = now[0] - before[0]
    return plain(np.clip((before[1] - now[1]) / np.where(step == 0, np.inf, step), 1, 4))


def insulation_efficiency(*, bare_loss: Values, insulated_loss: Values) -> Values:
    """The share of the bare pipe's loss that is saved: η = (Q_bare − Q)/Q_bare, both in one unit.

    >>> insulation_efficiency(bare_loss=250, insulated_loss=50)
    0.8
    """
    bare_loss = checked("bare_loss", bare_loss, above=0)
    return (bare_loss - checked("insulated_loss", insulated_loss)) / bare_loss


def indoor_thickness_mm(*, nominal_mm: Values, conductivity_w_mk: Values) -> Values:
    """The least thickness for heating pipes in unheated rooms, reckoned as a flat layer: δ = R·λ.

    R is 0.86 m²·K/W up to DN 25 and 1.22 m²·K/W above.

    >>> round(indoor_thickness_mm(nominal_mm=32, conductivity_w_mk=0.04))
    49
    """
    resistance_m2k_w = np.where(checked("nominal_mm", nominal_mm, above=0) <= 25, 0.86, 1.22)
    return plain(1000 * resistance_m2k_w * checked("conductivity_w_mk", conductivity_w_mk, above=0))


def section_loss_kw(*, loss_w_m: Values, length_m: Values, fittings_share: Values = FITTINGS_SHARE) -> Values:
    """The loss of a section with its supports and valves: Q = q·l·(1 + β).

    >>> round(section_loss_kw(loss_w_m=35.06, length_m=1000), 1)
    45.6
    """
    length_m = checked("length_m", length_m, at_least=0)
    fittings_share = checked("fittings_share", fittings_share, at_least=0, at_most=2)
    return checked("loss_w_m", loss_w_m) * length_m * (1 + fittings_share) / 1000


def water_cooling_c(*, loss_kw: Values, flow_kg_s: Values) -> Values:
    """How far a known loss cools the water: Δt = Q/(G·c).

    >>> round(water_cooling_c(loss_kw=45.6, flow_kg_s=2.73), 1)
    4.0
    """
    capacity_kw_k = checked("flow_kg_s", flow_kg_s, above=0) * WATER_HEAT_CAPACITY_KJ_KGK
    return checked("loss_kw", loss_kw) / capacity_kw_k


def water_outlet_c(
    *,
    inlet_c: Values,
    ambient_c: Values,
    resistance_mk_w: Values,
    length_m: Values,
    flow_kg_s: Values,
    fittings_share: Values = FITTINGS_SHARE,
) -> Values:
    """t = t_amb + (t_in − t_amb)·exp(−(1 + β)·l/(R·G·c)); NaN where the water would have frozen.

    >>> round(water_outlet_c(inlet_c=150, ambient_c=18, resistance_mk_w=3.9, length_m=1000, flow_kg_s=2.7))
    146
    """
    inlet_c, ambient_c = checked("inlet_c", inlet_c, above=0), checked("ambient_c", ambient_c)
    w_mk = 1 / checked("resistance_mk_w", resistance_mk_w, above=0)
    kw_per_k = section_loss_kw(loss_w_m=w_mk, length_m=length_m, fittings_share=fittings_share)
    exponent = water_cooling_c(loss_kw=kw_per_k, flow_kg_s=flow_kg_s)
    outlet_c = inlet_c - bare_pipe.temperature_drop_c(exponent=exponent, water_c=inlet_c, air_c=ambient_c)
    return plain(np.where(outlet_c < 0, np.nan, outlet_c))
