"""A supply and a return pipe buried side by side with no channel, each warming the soil round the other."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, check_shapes, checked, plain
from heatlab.i18n import N_
from heatlab.physics.channel import soil_resistance_mk_w
from heatlab.physics.insulation import insulated_diameter_mm, layer_resistance_mk_w


def buried_resistance_mk_w(
    *,
    diameter_mm: Values,
    thickness_mm: Values,
    conductivity_w_mk: Values,
    depth_m: Values,
    soil_w_mk: Values,
) -> Values:
    """One pipe's insulation and the soil above it: R = ln(d_ins/d)/(2π·λ_ins) + arcosh(2h/d_ins)/(2π·λ)."""
    outer_mm = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm)
    checked("depth_m", depth_m, above=outer_mm / 2000, why=N_("The pipes must lie under the ground."))
    layer = layer_resistance_mk_w(
        inner_mm=diameter_mm, outer_mm=outer_mm, conductivity_w_mk=conductivity_w_mk
    )
    return layer + soil_resistance_mk_w(diameter_mm=outer_mm, depth_m=depth_m, soil_w_mk=soil_w_mk)


def mutual_resistance_mk_w(*, depth_m: Values, spacing_m: Values, soil_w_mk: Values) -> Values:
    """How much each W/m of one pipe warms the soil at the other: R₀ = ln√(1 + (2h/s)²)/(2π·λ).

    >>> round(mutual_resistance_mk_w(depth_m=1.2, spacing_m=0.5, soil_w_mk=1.5), 3)
    0.169
    """
    ratio = 2 * checked("depth_m", depth_m, above=0) / checked("spacing_m", spacing_m, above=0)
    return plain(np.log(np.hypot(1, ratio)) / (2 * np.pi * checked("soil_w_mk", soil_w_mk, above=0)))


@dataclass(frozen=True)
class BuriedPair:
    """A metre of a buried pair, without fittings. A return that the supply warms has a negative loss."""

    supply_mk_w: Values
    return_mk_w: Values
    mutual_mk_w: Values
    supply_w_m: Values
    return_w_m: Values

    @property
    def loss_w_m(self) -> Values:
        return self.supply_w_m + self.return_w_m


def buried_pair_loss(
    *,
    diameter_mm: Values,
    thickness_mm: Values,
    conductivity_w_mk: Values,
    supply_c: Values,
    return_c: Values,
    ground_c: Values,
    depth_m: Values,
    spacing_m: Values,
    soil_w_mk: Values,
    return_conductivity_w_mk: Values = None,
) -> BuriedPair:
    """The losses of two buried pipes: q₁ = ((τ₁ − t₀)·R₂ − (τ₂ − t₀)·R₀)/(R₁·R₂ − R₀²), and q₂ likewise.

    ``diameter_mm`` is the steel's outer diameter; ``depth_m`` and ``spacing_m`` are measured to the axes.
    The pipes count as lines, which is rough for bare ones that nearly touch.
    """
    check_shapes(**locals())
    if return_conductivity_w_mk is None:
        return_conductivity_w_mk = conductivity_w_mk
    checked("conductivity_w_mk", conductivity_w_mk, above=0)
    checked("return_conductivity_w_mk", return_conductivity_w_mk, above=0)
    supply, back = (
        buried_resistance_mk_w(
            diameter_mm=diameter_mm,
            thickness_mm=thickness_mm,
            conductivity_w_mk=conductivity,
            depth_m=depth_m,
            soil_w_mk=soil_w_mk,
        )
        for conductivity in (conductivity_w_mk, return_conductivity_w_mk)
    )
    outer_m = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm) / 1000
    checked("spacing_m", spacing_m, at_least=outer_m, why=N_("The pipes cannot overlap."))
    mutual = mutual_resistance_mk_w(depth_m=depth_m, spacing_m=spacing_m, soil_w_mk=soil_w_mk)
    if np.any(mutual >= np.minimum(supply, back)):
        too_shallow = N_("The formula does not hold for pipes so close to the surface.")
        checked("depth_m", depth_m, at_least=outer_m, why=too_shallow)
    ground_c = checked("ground_c", ground_c, at_least=-50, at_most=50)
    supply_k = checked("supply_c", supply_c, at_least=0, at_most=350) - ground_c
    return_k = checked("return_c", return_c, at_least=0, at_most=350) - ground_c
    determinant = supply * back - mutual**2
    return BuriedPair(
        supply_mk_w=supply,
        return_mk_w=back,
        mutual_mk_w=mutual,
        supply_w_m=(supply_k * back - return_k * mutual) / determinant,
        return_w_m=(return_k * supply - supply_k * mutual) / determinant,
    )
