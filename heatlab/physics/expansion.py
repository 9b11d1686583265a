"""The thermal expansion of a steel pipe, and the loops and bends that take it up.

Loops and bends are plane frames with rigid corners, solved by the elastic centre. Real elbows give a little,
so the forces found here are on the safe side. Diameters are the steel's outer ones.
"""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_

EXPANSION_PER_K = 1.2e-5
ELASTIC_MODULUS_MPA = 2e5


def elongation_mm(*, length_m: Values, water_c: Values, installation_c: Values) -> Values:
    """How much a free pipe grows: Δl = α·l·(τ − t_installation).

    >>> round(elongation_mm(length_m=100, water_c=150, installation_c=-30), 1)
    216.0
    """
    return 1000 * checked("length_m", length_m, at_least=0) * _strain(water_c, installation_c)


def restrained_stress_mpa(*, water_c: Values, installation_c: Values) -> Values:
    """The stress in a straight pipe that cannot grow, whatever its length: σ = E·α·Δt.

    >>> round(restrained_stress_mpa(water_c=110, installation_c=10), 1)
    240.0
    """
    return ELASTIC_MODULUS_MPA * _strain(water_c, installation_c)


def _strain(water_c: Values, installation_c: Values) -> Values:
    cold_c = checked("installation_c", installation_c, at_least=-70)
    return EXPANSION_PER_K * (checked("water_c", water_c, at_least=cold_c, at_most=450) - cold_c)


def inertia_cm4(*, diameter_mm: Values, wall_mm: Values) -> Values:
    """The second moment of a pipe's section: I = π·(d⁴ − d_bore⁴)/64.

    >>> round(inertia_cm4(diameter_mm=108, wall_mm=4))
    177
    """
    outer = checked("diameter_mm", diameter_mm, at_least=5, why=N_("Give the diameter in millimetres."))
    bore = outer - 2 * checked("wall_mm", wall_mm, above=0, below=outer / 2)
    return np.pi * (outer**4 - bore**4) / 64e4


def section_modulus_cm3(*, diameter_mm: Values, wall_mm: Values) -> Values:
    """The section modulus W = 2·I/d, by which a bending moment gives the stress σ = M/W."""
    return 20 * inertia_cm4(diameter_mm=diameter_mm, wall_mm=wall_mm) / checked("diameter_mm", diameter_mm)


def _stiffness_kn_m2(diameter_mm: Values, wall_mm: Values) -> Values:
    return ELASTIC_MODULUS_MPA * inertia_cm4(diameter_mm=diameter_mm, wall_mm=wall_mm) / 1e5


@dataclass(frozen=True)
class ULoop:
    """A loaded U-loop. Its elastic centre lies ``centre_m`` from the pipe's axis."""

    length_m: Values
    centre_m: Values
    line_inertia_m3: Values
    force_kn: Values
    moment_kn_m: Values
    stress_mpa: Values


def u_loop(
    *,
    diameter_mm: Values,
    wall_mm: Values,
    height_m: Values,
    width_m: Values,
    arm_m: Values,
    elongation_mm: Values,
    cold_spring: Values = 0.0,
) -> ULoop:
    """The force P = Δl·E·I/I_x of a U-loop, and its largest moment P·max(H − y, y) and stress.

    ``arm_m`` is the straight pipe on each side, up to a guide. With L = 2l + 2H + B, y = (H² + B·H)/L and
    I_x = 2H³/3 + B·H² − y²·L. ``cold_spring`` is the share of Δl by which the loop is stretched when it is
    welded in; past one half, the cold loop is the more loaded.
    """
    height, width = checked("height_m", height_m, above=0), checked("width_m", width_m, above=0)
    length = 2 * checked("arm_m", arm_m, at_least=0) + 2 * height + width
    centre = (height**2 + width * height) / length
    line_inertia = 2 * height**3 / 3 + width * height**2 - centre**2 * length
    spring = checked("cold_spring", cold_spring, at_least=0, at_most=1)
    travel_m = checked("elongation_mm", elongation_mm, at_least=0) / 1000 * np.maximum(spring, 1 - spring)
    force = plain(travel_m * _stiffness_kn_m2(diameter_mm, wall_mm) / line_inertia)
    moment = plain(force * np.maximum(height - centre, centre))
    stress = 1000 * moment / section_modulus_cm3(diameter_mm=diameter_mm, wall_mm=wall_mm)
    return ULoop(length, centre, line_inertia, force, moment, stress)


@dataclass(frozen=True)
class LBend:
    """A loaded right-angle bend: the force along each arm, and the bending stress at its three ends."""

    first_force_kn: Values
    second_force_kn: Values
    first_support_mpa: Values
    corner_mpa: Values
    second_support_mpa: Values

    @property
    def stress_mpa(self) -> Values:
        """The largest, which stands at the support of the shorter arm."""
        return plain(np.maximum(np.maximum(self.first_support_mpa, self.second_support_mpa), self.corner_mpa))


def l_bend(
    *,
    diameter_mm: Values,
    wall_mm: Values,
    first_arm_m: Values,
    second_arm_m: Values,
    water_c: Values,
    installation_c: Values,
) -> LBend:
    """Self-compensation by a right-angle turn between two fixed supports: each arm bends the other."""
    a, b = checked("first_arm_m", first_arm_m, above=0), checked("second_arm_m", second_arm_m, above=0)
    # The pipe runs from (0, 0) to the corner (a, 0) and on to (a, b); (x, y) is its elastic centre.
    length = a + b
    x, y = (a**2 / 2 + a * b) / length, b**2 / 2 / length
    i_x, i_y = b**3 / 3 - y**2 * length, a**3 / 3 + a**2 * b - x**2 * length
    i_xy = a * b**2 / 2 - x * y * length
    scale = _strain(water_c, installation_c) * _stiffness_kn_m2(diameter_mm, wall_mm) / (i_x * i_y - i_xy**2)
    along_a, along_b = scale * (a * i_y + b * i_xy), scale * (b * i_x + a * i_xy)
    modulus = section_modulus_cm3(diameter_mm=diameter_mm, wall_mm=wall_mm)
    stresses = (
        1000 * abs(along_a * (at_y - y) - along_b * (at_x - x)) / modulus
        for at_x, at_y in ((0, 0), (a, 0), (a, b))
    )
    return LBend(along_a, along_b, *stresses)
