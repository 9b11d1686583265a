import ht
import numpy as np
import pytest

from heatlab.errors import RangeError
from heatlab.physics.channel import KL_90_60, Channel, channel_loss, soil_resistance_mk_w

PIPES = {"diameter_mm": 89, "thickness_mm": 70, "conductivity_w_mk": 0.04, "supply_c": 150, "return_c": 70}
SECTION_1 = PIPES | {"ground_c": 2, "depth_m": 2.2, "soil_w_mk": 1.3}


def test_the_first_worked_section():
    pair = channel_loss(**SECTION_1)
    assert (pair.channel_c, pair.supply_w_m, pair.return_w_m) == pytest.approx((17.5, 34.2, 13.5), abs=0.05)
    assert pair.insulation_mk_w == pytest.approx(3.74, rel=0.01)
    found = (pair.channel_surface_mk_w, pair.wall_mk_w, pair.soil_mk_w)
    assert found == pytest.approx((0.033, 0.0286, 0.263), abs=6e-4)


def test_the_third_worked_section_in_its_smaller_channel():
    pair = channel_loss(**SECTION_1 | {"diameter_mm": 57, "thickness_mm": 50, "depth_m": 2}, channel=KL_90_60)
    assert pair.pipe_mk_w == pytest.approx(4.17, rel=0.01)
    assert (pair.channel_surface_mk_w, pair.wall_mk_w) == pytest.approx((0.037, 0.031), abs=5e-4)


@pytest.mark.parametrize("depth_m", [0.6, 1.0, 5.0])
def test_soil_agrees_with_the_shape_factor_in_ht(depth_m):
    expected = 1 / (1.7 * ht.S_isothermal_pipe_to_plane(D=1.0, Z=depth_m))
    assert soil_resistance_mk_w(diameter_mm=1000, depth_m=depth_m, soil_w_mk=1.7) == pytest.approx(expected)


def test_the_ground_takes_what_the_pipes_lose_and_more_insulation_loses_less():
    random = np.random.default_rng(3)
    ranges = {
        "diameter_mm": (32, 273),
        "thickness_mm": (0, 150),
        "conductivity_w_mk": (0.02, 0.1),
        "supply_c": (70, 150),
        "return_c": (30, 70),
        "ground_c": (-2, 15),
        "depth_m": (0.8, 4),
        "soil_w_mk": (0.5, 2.5),
    }
    given = {name: random.uniform(*ends, 300) for name, ends in ranges.items()}
    pair = channel_loss(**given)
    assert pair.loss_w_m == pytest.approx((pair.channel_c - given["ground_c"]) / pair.ground_mk_w)
    assert (pair.supply_surface_c > pair.channel_c).all()
    assert (
        channel_loss(**given | {"thickness_mm": given["thickness_mm"] + 5}).loss_w_m < pair.loss_w_m
    ).all()


def test_a_bare_supply_pipe_heats_the_return():
    pair = channel_loss(**SECTION_1 | {"thickness_mm": 0, "return_c": 40})
    assert pair.supply_surface_c == pytest.approx(150)
    assert pair.return_w_m < 0


@pytest.mark.parametrize(("name", "value"), [("thickness_mm", 260), ("diameter_mm", 630), ("depth_m", 0.4)])
def test_what_does_not_fit_is_named(name, value):
    with pytest.raises(RangeError, match=f"^{name} is"):
        channel_loss(**SECTION_1 | {name: value})


def test_a_channel_is_no_smaller_outside_than_inside():
    with pytest.raises(RangeError, match="outer_width_mm"):
        Channel(width_mm=1500)
