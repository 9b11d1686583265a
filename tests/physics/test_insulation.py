import math

import ht
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from heatlab.errors import RangeError
from heatlab.physics import insulation
from heatlab.physics.insulation import insulated_pipe_loss

STEAM_LINE = {"diameter_mm": 89, "thickness_mm": 70, "conductivity_w_mk": 0.053, "air_c": -34, "wind_m_s": 5}


def random_pipes(count=400):
    random = np.random.default_rng(11)
    ranges = {
        "diameter_mm": (32, 1000),
        "conductivity_w_mk": (0.02, 0.1),
        "fluid_c": (45, 800),
        "air_c": (-55, 40),
    }
    pipes = {name: random.uniform(*ends, count) for name, ends in ranges.items()}
    calm = random.random(count) < 0.3
    thickness_mm = 10 ** random.uniform(-1, 2.3, count)
    return pipes | {"thickness_mm": thickness_mm, "wind_m_s": np.where(calm, 0, random.uniform(0, 15, count))}


def test_the_worked_steam_line():
    pipe = insulated_pipe_loss(**STEAM_LINE, fluid_c=[300, 340])
    assert pipe.loss_w_m == pytest.approx([115.4, 129.3], abs=0.1)
    assert pipe.convection_w_m2k == pytest.approx([22.4, 22.4], abs=0.1)


def test_the_worked_steam_line_left_bare():
    bare = insulated_pipe_loss(**STEAM_LINE | {"thickness_mm": 0}, fluid_c=340)
    by_hand = math.pi * 0.089 * (29.7 * 374 + 5 * (6.1315**4 - 2.3915**4))
    assert bare.surface_c == pytest.approx(340)
    assert bare.loss_w_m == pytest.approx(by_hand, rel=0.002)
    assert bare.loss_w_m == pytest.approx(5054, rel=0.01)


def test_resistances_in_series_agree_with_ht():
    pipe = insulated_pipe_loss(**STEAM_LINE, fluid_c=300)
    outside = pipe.convection_w_m2k + pipe.radiation_w_m2k
    reference = ht.cylindrical_heat_transfer(573.15, 239.15, 1e12, outside, 0.089, [0.07], [0.053])
    assert pipe.loss_w_m == pytest.approx(reference["Q"])


def test_what_crosses_the_insulation_leaves_its_surface():
    given = random_pipes()
    pipe = insulated_pipe_loss(**given)
    outer_m = (given["diameter_mm"] + 2 * given["thickness_mm"]) / 1000
    shape = 2 * np.pi / np.log(outer_m * 1000 / given["diameter_mm"])
    conducted = shape * given["conductivity_w_mk"] * (given["fluid_c"] - pipe.surface_c)
    radiated = 5e-8 * ((pipe.surface_c + 273.15) ** 4 - (given["air_c"] + 273.15) ** 4)
    given_off = np.pi * outer_m * (pipe.convection_w_m2k * (pipe.surface_c - given["air_c"]) + radiated)
    assert pipe.loss_w_m == pytest.approx(conducted, rel=1e-5)
    assert pipe.loss_w_m == pytest.approx(given_off, rel=1e-5)


def test_more_insulation_loses_less():
    given = random_pipes()
    thicker = given | {"thickness_mm": given["thickness_mm"] + 5}
    assert (insulated_pipe_loss(**thicker).loss_w_m < insulated_pipe_loss(**given).loss_w_m).all()


def test_a_poor_insulator_on_a_thin_tube_raises_the_loss():
    tube = {"diameter_mm": 6, "conductivity_w_mk": 0.5, "fluid_c": 60, "air_c": 20, "wind_m_s": 0}
    bare, covered = insulated_pipe_loss(**tube, thickness_mm=[0, 5]).loss_w_m
    assert insulation.insulation_efficiency(bare_loss=bare, insulated_loss=covered) < 0


def test_no_temperature_difference_no_loss():
    assert insulated_pipe_loss(**STEAM_LINE | {"air_c": 20, "wind_m_s": 0}, fluid_c=20).loss_w_m == 0


@pytest.mark.parametrize(
    ("loss_w_m", "length_m", "kw"), [(35.06, 1000, 45.6), (31.77, 800, 33), (32.1, 500, 20.9)]
)
def test_the_worked_sections_with_fittings(loss_w_m, length_m, kw):
    assert insulation.section_loss_kw(loss_w_m=loss_w_m, length_m=length_m) == pytest.approx(kw, abs=0.05)


def test_cooling_solves_the_differential_equation():
    solved = solve_ivp(lambda _x, t: -1.3 * (t + 10) / (2.5 * 0.2 * 4190), (0, 2000), [130], rtol=1e-9)
    outlet_c = insulation.water_outlet_c(
        inlet_c=130, ambient_c=-10, resistance_mk_w=2.5, length_m=[2000, 20_000], flow_kg_s=0.2
    )
    assert outlet_c[0] == pytest.approx(solved.y[0, -1])
    assert np.isnan(outlet_c[1])


def test_the_indoor_rule_changes_above_dn_25():
    found = insulation.indoor_thickness_mm(nominal_mm=[25, 32], conductivity_w_mk=0.05)
    assert found == pytest.approx([43, 61])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("diameter_mm", 0.089),
        ("thickness_mm", -1),
        ("conductivity_w_mk", 0),
        ("air_c", 239),
        ("wind_m_s", -1),
    ],
)
def test_a_bad_value_is_named(name, value):
    with pytest.raises(RangeError, match=f"^{name} is"):
        insulated_pipe_loss(**STEAM_LINE | {name: value}, fluid_c=300)
