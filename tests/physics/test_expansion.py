"""Loops and bends against anaStruct's frame solver, on a 159×4.5 pipe."""

from itertools import pairwise

import numpy as np
import pytest
from anastruct import SystemElements

from heatlab.physics import expansion, supports

PIPE = {"diameter_mm": 159, "wall_mm": 4.5}
INERTIA_M4 = np.pi * (0.159**4 - 0.150**4) / 64
MODULUS_M3 = INERTIA_M4 / 0.0795


def frame(points):
    system = SystemElements(EI=2e8 * INERTIA_M4, EA=1e10, invert_y_loads=False)
    for start, end in pairwise(points):
        system.add_element([start, end])
    system.add_support_fixed(1)
    return system


def pushed(points, moved_m):
    """End forces in kN and the largest stress in MPa, with the far end moved and kept from turning."""
    flexibility, moments = [], []
    for load in ({"Fx": 1}, {"Fy": 1}, None):
        system = frame(points)
        if load:
            system.point_load(len(points), **load)
        else:
            system.moment_load(len(points), 1)
        system.solve()
        flexibility.append(
            system.system_displacement_vector[-3:] * np.sign(system.system_force_vector[-3:].sum())
        )
        moments.append(
            np.concatenate([each["M"] for each in system.get_element_results(verbose=True)])
            * np.sign(system.system_force_vector[-3:].sum())
        )
    loads = np.linalg.solve(np.transpose(flexibility), [*moved_m, 0])
    return abs(loads[:2]), abs(loads @ moments).max() / MODULUS_M3 / 1000


@pytest.mark.parametrize(("height", "width", "arm"), [(3, 1.5, 6), (2, 4, 0.5), (5, 2.5, 2)])
def test_a_u_loop(height, width, arm):
    points = [(0, 0), (arm, 0), (arm, height), (arm + width, height), (arm + width, 0), (2 * arm + width, 0)]
    forces, stress = pushed(points, (0.12, 0))
    size = {"height_m": height, "width_m": width, "arm_m": arm, **PIPE}
    loop = expansion.u_loop(elongation_mm=120, **size)
    assert (loop.force_kn, loop.stress_mpa) == pytest.approx((forces[0], stress), rel=1e-3)
    sprung = expansion.u_loop(elongation_mm=120, cold_spring=[0.5, 1], **size)
    assert sprung.stress_mpa == pytest.approx([stress / 2, stress], rel=1e-3)


@pytest.mark.parametrize(("first", "second"), [(20, 10), (8, 25), (12, 12)])
def test_an_l_bend(first, second):
    strain = 1.2e-5 * 160
    # The solver's own y runs downwards.
    forces, stress = pushed([(0, 0), (first, 0), (first, -second)], (strain * first, strain * second))
    bend = expansion.l_bend(first_arm_m=first, second_arm_m=second, water_c=130, installation_c=-30, **PIPE)
    assert (bend.first_force_kn, bend.second_force_kn, bend.stress_mpa) == pytest.approx(
        (*forces, stress), rel=1e-3
    )


def test_the_span_brings_the_allowed_stress_over_a_support():
    span = supports.span_m(weight_n_m=400, allowed_mpa=35, **PIPE)
    system = frame([(0, 0), (span, 0), (2 * span, 0)])
    system.add_support_hinged(2)
    system.add_support_fixed(3)
    system.q_load(0.4, [1, 2])
    system.solve()
    assert abs(system.get_element_results(1, verbose=True)["M"]).max() / MODULUS_M3 / 1000 == pytest.approx(
        35, rel=1e-3
    )


def test_loads_on_supports_by_hand():
    # 17.15 kg of steel, 17.67 kg of water and 3.28 kg of wool.
    weight = supports.pipe_weight_n_m(thickness_mm=50, **PIPE)
    assert weight == pytest.approx(38.10 * 9.807, rel=1e-3)
    assert supports.friction_force_kn(weight_n_m=400, length_m=50) == pytest.approx(6)
    assert supports.pressure_force_kn(pressure_gauge_mpa=1.6, diameter_mm=200) == pytest.approx(
        50.27, rel=1e-3
    )
    assert supports.fixed_support_kn(one_side_kn=8, other_side_kn=8, pressure_kn=5) == pytest.approx(7.4)
