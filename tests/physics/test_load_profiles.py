import numpy as np
import pytest

from heatlab.physics.climate import city, city_names
from heatlab.physics.district import Consumer
from heatlab.physics.load_profiles import hourly_loads_kw, levelling_tank_m3, monthly_heat_gj

OFFICES = Consumer(volume_m3=8000, heating_w_m3k=0.34, ventilation_w_m3k=0.12, people=250, litres_per_day=20)


def test_a_day_keeps_its_mean_loads():
    day = hourly_loads_kw(consumers=[OFFICES], climate=city("Magnitogorsk"), outdoor_c=-34)
    assert day.heating == pytest.approx(np.full(24, 141.44))
    assert day.ventilation == pytest.approx([0] * 7 + [49.92] * 16 + [0])
    assert day.hot_water.mean() == pytest.approx(14.55, abs=0.005)
    assert day.hot_water.max() / day.hot_water.mean() == pytest.approx(2.4)


def test_a_tank_for_one_hour_of_showers_holds_the_other_hours_of_heating():
    # 2400 litres drawn in one hour, heated at 100 litres an hour.
    hourly_kw = [0] * 18 + [2400 * 4.19 * 60 / 3600] + [0] * 5
    assert levelling_tank_m3(hourly_kw=hourly_kw) == pytest.approx(2.3)
    assert levelling_tank_m3(hourly_kw=[50] * 24) == 0


def test_the_months_add_up_to_the_worked_example():
    months = monthly_heat_gj(consumers=[OFFICES], climate=city("Magnitogorsk"))
    assert [kind.sum() for kind in vars(months).values()] == pytest.approx([1331, 312, 412, 0], abs=0.5)
    assert months.hot_water[0] == pytest.approx(14.55 * 31 * 24 * 0.0036, rel=0.005)


@pytest.mark.parametrize("name", city_names())
def test_january_is_the_heaviest_month_and_july_has_no_heating(name):
    months = monthly_heat_gj(consumers=[OFFICES], climate=city(name))
    assert months.total.argmax() == 0
    assert months.heating[6] == 0 < months.hot_water[6]
