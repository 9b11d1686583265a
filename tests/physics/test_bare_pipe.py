import math

import ht
import numpy as np
import pytest
from iapws.humidAir import Air

from heatlab import bare_pipe_loss
from heatlab.errors import RangeError
from heatlab.physics import bare_pipe

NAMES = ("diameter_mm", "length_m", "water_c", "air_c", "wind_m_s", "terrain", "flow_t_h")
MAIN = dict(zip(NAMES, (325, 600, 90, -20, 5, "rough", 300), strict=True))
BRANCH = dict(zip(NAMES, (57, 400, 70, -30, 4, "open", 2), strict=True))


@pytest.mark.parametrize(
    ("given", "expected", "outlet_c"),
    [
        (MAIN, (98_970, 12.37, 6.27, 1256, 1236, 31_250), pytest.approx(86.46, abs=0.02)),
        (BRANCH, (18_300, 24.73, 5.39, 215.7, 140.6, 519), pytest.approx(9.5, abs=0.2)),
    ],
)
def test_hand_calculations(given, expected, outlet_c):
    pipe = bare_pipe_loss(**given)
    coefficients = (pipe.reynolds, pipe.convection_w_m2k, pipe.radiation_w_m2k)
    results = (pipe.linear_loss_kw, pipe.loss_kw, pipe.critical_length_m)
    assert (*coefficients, *results) == pytest.approx(expected, rel=0.003)
    assert pipe.outlet_c == outlet_c
    assert pipe.freezes is False


def test_a_frozen_pipe_has_no_loss_and_no_outlet_temperature():
    pipe = bare_pipe_loss(**BRANCH | {"length_m": 530})
    assert pipe.freezes is True
    assert np.isnan([pipe.loss_kw, pipe.outlet_c, pipe.temperature_drop_c]).all()
    assert pipe.critical_length_m == pytest.approx(519, rel=0.003)


def test_water_reaches_zero_at_the_critical_length():
    critical_m = bare_pipe_loss(**BRANCH).critical_length_m
    pipes = bare_pipe_loss(**BRANCH | {"length_m": critical_m * np.array([1 - 1e-9, 1 + 1e-9])})
    assert pipes.outlet_c[0] == pytest.approx(0, abs=1e-6)
    assert list(pipes.freezes) == [False, True]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("air_c", [0, 0.0, -0.0, 5, 30])
def test_nothing_freezes_without_frost(air_c):
    pipe = bare_pipe_loss(**BRANCH | {"air_c": air_c, "length_m": 1e6})
    assert pipe.critical_length_m == math.inf
    assert pipe.freezes is False
    assert pipe.outlet_c == pytest.approx(air_c, abs=1e-6)


@pytest.mark.parametrize(("diameter_mm", "water_c", "air_c"), [(325, 90, -20), (25, 60, 18), (820, 150, -40)])
def test_still_air_gives_free_convection(diameter_mm, water_c, air_c):
    film = Air(T=(water_c + air_c) / 2 + 273.15, P=0.101325)
    grashof = 9.80665 / film.T * (water_c - air_c) * (diameter_mm / 1000) ** 3 / film.nu**2
    expected = ht.Nu_horizontal_cylinder_Churchill_Chu(film.Prandt, grashof) * film.k / (diameter_mm / 1000)
    calm = {"diameter_mm": diameter_mm, "water_c": water_c, "air_c": air_c, "wind_m_s": 0}
    assert bare_pipe_loss(**MAIN | calm).convection_w_m2k == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize("reynolds", [200, 2000, 20_000, 150_000])
def test_cross_flow_is_near_zukauskas(reynolds):
    expected = ht.Nu_cylinder_Zukauskas(reynolds, 0.711) * 0.02436 / 0.1
    found = bare_pipe.forced_convection_w_m2k(reynolds=reynolds, diameter_mm=100, air_c=0, angle_factor=1)
    assert found == pytest.approx(expected, rel=0.07)


def test_radiation_with_the_physical_constant_is_stefan_boltzmann():
    physical = bare_pipe.PHYSICAL_RADIATION_W_M2K4
    pipe = bare_pipe_loss(**MAIN, radiation_constant_w_m2k4=physical)
    assert pipe.radiation_w_m2k * 110 == pytest.approx(ht.q_rad(0.9, 363.15, 253.15), rel=1e-5)


def test_the_tables_of_corrections_agree_with_their_own_rules():
    factors = [bare_pipe.terrain_factor(terrain=terrain) for terrain in ("open", "rough", "urban")]
    assert factors == pytest.approx(np.sqrt([0.75, 0.5, 0.4]), abs=5e-4)
    mean = bare_pipe.wind_angle_factor(angle_deg=np.arange(10, 91, 10)).mean()
    assert mean == pytest.approx(0.821, abs=5e-4)


def test_water_no_warmer_than_the_air():
    assert bare_pipe_loss(**MAIN | {"water_c": 20, "air_c": 20}).loss_kw == 0
    cold = bare_pipe_loss(**MAIN | {"water_c": 5, "air_c": 30})
    assert cold.loss_kw < 0
    assert 5 < cold.outlet_c < 30


def test_energy_closes_and_wind_never_helps():
    random = np.random.default_rng(6)
    ranges = {"diameter_mm": (25, 1000), "length_m": (1, 300), "water_c": (40, 150), "air_c": (-50, 30)}
    given = {name: random.uniform(*ends, 300) for name, ends in (ranges | {"flow_t_h": (20, 500)}).items()}
    wind = random.uniform(0, 12, 300)
    pipe = bare_pipe_loss(**given, wind_m_s=wind)
    # What leaves the surface at the log-mean temperature difference is what the water gave up.
    start, end = given["water_c"] - given["air_c"], pipe.outlet_c - given["air_c"]
    area_m2 = np.pi * given["diameter_mm"] / 1000 * given["length_m"]
    assert pipe.loss_kw == pytest.approx(
        pipe.total_w_m2k * area_m2 * (start - end) / np.log(start / end) / 1000
    )
    assert (pipe.loss_kw < pipe.linear_loss_kw).all()
    assert (bare_pipe_loss(**given, wind_m_s=wind + 1).loss_kw >= pipe.loss_kw).all()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("diameter_mm", 0.325),
        ("length_m", -1),
        ("water_c", 0),
        ("air_c", 253),
        ("wind_m_s", -2),
        ("flow_t_h", 0),
        ("flow_t_h", "300"),
        ("terrain", "forest"),
    ],
)
def test_a_bad_value_is_named(name, value):
    with pytest.raises(RangeError, match=f"^{name} is"):
        bare_pipe_loss(**MAIN | {name: value})
