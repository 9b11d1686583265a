"""The span between a pipe's sliding supports, and the load on a fixed one. Diameters are outer ones."""

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.physics.constants import GRAVITY_M_S2
from heatlab.physics.expansion import section_modulus_cm3
from heatlab.physics.insulation import insulated_diameter_mm

_STEEL_KG_M3, _WATER_KG_M3 = 7850, 1000
_OFFSET_SHARE = 0.7  # friction and stiffness are uncertain, so not all of an opposed force is counted on


def _circle_m2(diameter_mm: Values) -> Values:
    return np.pi * diameter_mm**2 / 4e6


def pipe_weight_n_m(
    *, diameter_mm: Values, wall_mm: Values, thickness_mm: Values = 0.0, insulation_kg_m3: Values = 100.0
) -> Values:
    """The weight of a metre of steel pipe, full of cold water, with its insulation.

    >>> round(pipe_weight_n_m(diameter_mm=108, wall_mm=4))
    178
    """
    cover = _circle_m2(insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm))
    outer_mm = checked("diameter_mm", diameter_mm)
    outer = _circle_m2(outer_mm)
    bore = _circle_m2(outer_mm - 2 * checked("wall_mm", wall_mm, above=0, below=outer_mm / 2))
    insulation_kg = (cover - outer) * checked("insulation_kg_m3", insulation_kg_m3, at_least=0)
    return GRAVITY_M_S2 * (_STEEL_KG_M3 * (outer - bore) + _WATER_KG_M3 * bore + insulation_kg)


def span_m(*, diameter_mm: Values, wall_mm: Values, weight_n_m: Values, allowed_mpa: Values) -> Values:
    """The longest span of a pipe on many supports, from M = w·l²/12: l = √(12·σ·W/w).

    ``allowed_mpa`` is the stress left for weight once pressure and expansion have taken their shares.
    """
    modulus = section_modulus_cm3(diameter_mm=diameter_mm, wall_mm=wall_mm)
    moment_n_m = checked("allowed_mpa", allowed_mpa, above=0) * modulus
    return (12 * moment_n_m / checked("weight_n_m", weight_n_m, above=0)) ** 0.5


def friction_force_kn(*, weight_n_m: Values, length_m: Values, friction: Values = 0.3) -> Values:
    """The drag μ·w·l of the sliding supports between a fixed support and the compensator."""
    weight_n = checked("weight_n_m", weight_n_m, at_least=0) * checked("length_m", length_m, at_least=0)
    return checked("friction", friction, at_least=0, at_most=1) * weight_n / 1000


def pressure_force_kn(*, pressure_gauge_mpa: Values, diameter_mm: Values) -> Values:
    """The thrust p·A at a bellows or a gland, over the diameter that the pressure acts on.

    A U-loop has none, since its steel carries the pull.
    """
    area_m2 = _circle_m2(checked("diameter_mm", diameter_mm, above=0))
    return 1000 * checked("pressure_gauge_mpa", pressure_gauge_mpa, at_least=0) * area_m2


def fixed_support_kn(
    *, one_side_kn: Values, other_side_kn: Values = 0.0, pressure_kn: Values = 0.0
) -> Values:
    """The load on a fixed support: the larger side less 0.7 of the smaller, and any unbalanced pressure.

    Each side is its friction and its compensator's force.

    >>> fixed_support_kn(one_side_kn=10, other_side_kn=20)
    13.0
    """
    sides = (
        checked("one_side_kn", one_side_kn, at_least=0),
        checked("other_side_kn", other_side_kn, at_least=0),
    )
    unbalanced = checked("pressure_kn", pressure_kn, at_least=0)
    return plain(np.maximum(*sides) - _OFFSET_SHARE * np.minimum(*sides) + unbalanced)
