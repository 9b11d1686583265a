import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics.climate import city, city_names
from heatlab.physics.district import Consumer, annual_heat_gj, duration_curve, loads_kw

CLIMATE = city("Magnitogorsk")
MILDER = {"ventilation_frost": "milder"}  # as the worked example has it
FOUNDRY = Consumer(volume_m3=12_000, heating_w_m3k=0.3, ventilation_w_m3k=1.2, indoor_c=16, **MILDER)
OFFICES = Consumer(
    volume_m3=8000, heating_w_m3k=0.34, ventilation_w_m3k=0.12, people=250, litres_per_day=20, **MILDER
)
WORKS = [FOUNDRY, OFFICES, Consumer(process_kw=547.8)]


def test_design_loads_of_the_worked_example():
    design = loads_kw(consumers=WORKS, climate=CLIMATE)
    assert list(vars(design).values()) == pytest.approx([321.44, 585.6, 14.55, 547.8], abs=0.005)


def test_ventilation_is_designed_for_the_heating_frost_unless_told():
    foundry = Consumer(volume_m3=12_000, ventilation_w_m3k=1.2, indoor_c=16)
    found = loads_kw(consumers=[foundry], climate=CLIMATE, outdoor_c=[-15, -22, -34])
    assert found.ventilation == pytest.approx([14.4 * 31, 14.4 * 38, 14.4 * 50])


def test_loads_in_other_weather():
    found = loads_kw(consumers=WORKS, climate=CLIMATE, outdoor_c=[20, 8, -15, -22, -30])
    assert found.heating[:3] == pytest.approx([0, 56, 201], abs=0.5)
    assert found.ventilation[[0, 3, 4]] == pytest.approx([0, 585.6, 585.6])
    assert found.hot_water[:2] == pytest.approx([12.12, 14.55], abs=0.005)


@pytest.mark.parametrize(("consumer", "gj"), [(FOUNDRY, [1626, 4322, 0, 0]), (OFFICES, [1331, 312, 412, 0])])
def test_annual_heat_of_the_worked_example(consumer, gj):
    found = annual_heat_gj(consumers=[consumer], climate=CLIMATE)
    assert list(vars(found).values()) == pytest.approx(gj, abs=0.5)


@pytest.mark.parametrize("name", city_names())
def test_the_area_under_the_duration_curve_is_the_heat_of_the_year(name):
    curve = duration_curve(consumers=WORKS, climate=city(name))
    year = annual_heat_gj(consumers=WORKS, climate=city(name))
    assert np.all(np.diff(curve.loads_kw.total) <= 1e-9)
    for kind in ("heating", "hot_water", "process"):
        area_gj = np.trapezoid(getattr(curve.loads_kw, kind), curve.hours) * 3600 / 1e6
        assert area_gj == pytest.approx(getattr(year, kind), rel=1e-3)


def test_base_share_of_a_flat_load_and_of_a_peaked_one():
    flat = duration_curve(consumers=[Consumer(process_kw=100)], climate=CLIMATE)
    assert flat.base_heat_share(base_kw=[0, 30, 200]) == pytest.approx([0, 0.3, 1])
    # 28.8 kW is the load at +8 °C, so this base runs flat out for the whole season; the mean is 86.04 kW.
    heated = Consumer(volume_m3=12_000, heating_w_m3k=0.3, indoor_c=16)
    peaked = duration_curve(consumers=[heated], climate=CLIMATE)
    assert peaked.base_heat_share(base_kw=28.8) == pytest.approx(28.8 / 86.04, rel=1e-3)


def test_no_consumers_is_an_error():
    with pytest.raises(InputError, match="empty"):
        loads_kw(consumers=[], climate=CLIMATE)
