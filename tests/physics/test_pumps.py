import numpy as np
import pytest
from scipy.optimize import brentq

from heatlab.errors import RangeError
from heatlab.physics import pumps

RANDOM = np.random.default_rng(8)
COUNT = 300
PUMP = {"shutoff_head_m": RANDOM.uniform(3, 60, COUNT), "pump_m_h2_m6": RANDOM.uniform(0.005, 0.5, COUNT)}
NETWORK = RANDOM.uniform(0.05, 2, COUNT)
STATIC = RANDOM.uniform(0.05, 0.7, COUNT) * PUMP["shutoff_head_m"]
SHARE = RANDOM.uniform(0.2, 0.95, COUNT)


def test_operating_point_is_the_root_a_solver_finds():
    point = pumps.operating_point(
        shutoff_head_m=12, pump_m_h2_m6=0.07, network_m_h2_m6=0.31, static_head_m=2.5, speed_ratio=0.8
    )
    flow = brentq(lambda q: 0.64 * 12 - 0.07 * q**2 - (2.5 + 0.31 * q**2), 0, 100)
    assert (point.flow_m3_h, point.head_m) == pytest.approx((flow, 2.5 + 0.31 * flow**2))


def test_pump_too_slow_for_the_static_head_gives_no_flow():
    point = pumps.operating_point(
        shutoff_head_m=8, pump_m_h2_m6=0.1, network_m_h2_m6=0.3, static_head_m=3, speed_ratio=0.5
    )
    assert (point.flow_m3_h, point.head_m) == (0, 2)


def test_shaft_power_agrees_with_the_trade_rule():
    # N in kW = Q·H/(367·η), with Q in m³/h.
    power = pumps.shaft_power_w(flow_m3_h=160, head_m=60, efficiency=0.75)
    assert power == pytest.approx(1000 * 160 * 60 / (367 * 0.75), rel=1e-3)


def test_without_static_head_the_operating_point_obeys_the_affinity_laws():
    rated = pumps.operating_point(**PUMP, network_m_h2_m6=NETWORK)
    slowed = pumps.operating_point(**PUMP, network_m_h2_m6=NETWORK, speed_ratio=SHARE)
    laws = pumps.affinity(speed_ratio=SHARE)
    assert slowed.flow_m3_h / rated.flow_m3_h == pytest.approx(laws.flow)
    assert slowed.head_m / rated.head_m == pytest.approx(laws.head)
    assert laws.torque * SHARE == pytest.approx(laws.power)

    control = pumps.flow_control(flow_share=SHARE, **PUMP, network_m_h2_m6=NETWORK)
    assert control.speed_ratio == pytest.approx(SHARE)
    assert control.slowed_w / control.design_w == pytest.approx(SHARE**3)


def test_with_static_head_speed_control_saves_less_than_the_cube_law_but_beats_throttling():
    control = pumps.flow_control(flow_share=SHARE, **PUMP, network_m_h2_m6=NETWORK, static_head_m=STATIC)
    assert np.all(control.speed_ratio > SHARE)
    assert np.all(control.slowed_w > control.design_w * SHARE**3)
    assert np.all(control.slowed_w < control.throttled_w)


def test_the_speed_found_gives_the_flow_asked_for():
    network = {"network_m_h2_m6": NETWORK, "static_head_m": STATIC}
    control = pumps.flow_control(flow_share=SHARE, **PUMP, **network)
    point = pumps.operating_point(**PUMP, **network, speed_ratio=control.speed_ratio)
    assert point.flow_m3_h == pytest.approx(control.flow_m3_h)
    assert point.head_m == pytest.approx(control.slowed_head_m)


def test_static_head_above_the_shutoff_head_is_refused():
    with pytest.raises(RangeError, match=r"static_head_m is 9.*shut-off"):
        pumps.flow_control(
            flow_share=0.5, shutoff_head_m=8, pump_m_h2_m6=0.1, network_m_h2_m6=0.3, static_head_m=9
        )
