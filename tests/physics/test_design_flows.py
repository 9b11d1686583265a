import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics import design_flows as flows


def test_one_megawatt_of_hot_water_in_each_system():
    # The norm's own form: kg/h = 3.6·Q/(c·Δt) with Q in watts.
    per_kelvin = 3.6e6 / 4.187 / 3600
    expected = [per_kelvin / 55, per_kelvin / 40, per_kelvin / 28 * (18 / 50 + 0.2), 0.55 * per_kelvin / 28]
    assert [
        flows.open_flow_kg_s(load_kw=1000),
        flows.parallel_flow_kg_s(load_kw=1000),
        flows.two_stage_flow_kg_s(load_kw=1000, break_return_c=42),
        flows.two_stage_peak_flow_kg_s(peak_load_kw=1000, break_return_c=42),
    ] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("system", "options", "expected"),
    [
        ("open", {}, [0.8, 0.6]),
        ("open", {"storage_tanks": True}, [0.8, 0.6]),
        ("two_stage", {}, [1.2, 1.0]),
        ("parallel", {"storage_tanks": True}, [1.0, 1.0]),
        ("parallel", {"joint_regulation": True}, [0, 0]),
    ],
)
def test_k3_on_both_sides_of_100_mw(system, options, expected):
    assert flows.k3(system=system, total_load_kw=np.array([99_999, 100_000]), **options).tolist() == expected


@pytest.mark.parametrize("drawn_from", ["supply", "return"])
@pytest.mark.parametrize("joint", [False, True])
def test_what_the_return_lacks_is_the_peak_draw(drawn_from, joint):
    supply, back = (
        flows.k4(drawn_from=drawn_from, line=line, joint_regulation=joint) for line in ("supply", "return")
    )
    assert supply - back == pytest.approx(2.4)


def test_small_systems_and_ones_led_by_hot_water_are_sized_for_the_peak():
    loads = {"total_load_kw": [10_000, 30_000, 30_000], "heating_kw": [8000, 20_000, 15_000]}
    loads["peak_hot_water_kw"] = [3000, 12_000, 24_000]
    assert flows.sized_for_peak(**loads).tolist() == [True, False, True]
    assert flows.sized_for_peak(**loads, storage_tanks=True).tolist() == [True, False, False]


def test_summer_flow():
    assert flows.summer_flow_kg_s(system="open", peak_load_kw=4190) == pytest.approx(800 / 45)
    assert flows.summer_flow_kg_s(system="two_stage", peak_load_kw=4190) == pytest.approx(800 / 40)


def test_pump_counts():
    counts = [
        flows.network_pump_count(flow_m3_h=flow, pump_m3_h=100) for flow in (1, 100, 101, 400, 500, 501)
    ]
    assert counts == [2, 2, 3, 5, 5, 7]


def test_an_unknown_system_is_refused():
    with pytest.raises(InputError, match="open, parallel, two_stage"):
        flows.k3(system="closed", total_load_kw=1000)


@pytest.mark.parametrize(
    ("given", "hot_water_kg_s"),
    [
        ({"heating_kw": 5000}, 2400 / (4.19 * 40)),
        ({"heating_kw": 9001}, 1200 / (4.19 * 40)),
        ({"heating_kw": 2000, "ventilation_kw": 9000}, 2400 / (4.19 * 40)),
        ({"heating_kw": 9001, "storage_tanks": True}, 1000 / (4.19 * 40)),
        ({"heating_kw": 5000, "total_load_kw": 200_000}, 1000 / (4.19 * 40)),
        ({"heating_kw": 5000, "system": "open", "peak_factor": 2}, 2000 / (4.19 * 55)),
        ({"heating_kw": 20_000, "system": "open"}, 800 / (4.19 * 55)),
        ({"heating_kw": 5000, "system": "two_stage"}, 0.55 * 2400 / (4.19 * (70 - 41.68))),
        ({"heating_kw": 20_000, "system": "two_stage", "break_return_c": 42}, 1200 * 0.56 / (4.19 * 28)),
        ({"heating_kw": 5000, "hot_water_rule": "design_graph"}, 1000 / (4.19 * 80)),
    ],
)
def test_the_design_flow_of_a_megawatt_of_hot_water(given, hot_water_kg_s):
    flow = flows.design_flow(hot_water_kw=1000, **given)
    heating_kg_s = (given["heating_kw"] + given.get("ventilation_kw", 0)) / (4.19 * 80)
    assert flow.hot_water_kg_s == pytest.approx(hot_water_kg_s, rel=1e-3)
    assert flow.total_kg_s == pytest.approx(heating_kg_s + hot_water_kg_s, rel=1e-3)
