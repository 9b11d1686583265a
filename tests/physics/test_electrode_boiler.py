import math

import pytest
from iapws import IAPWS97

from heatlab.errors import InputError
from heatlab.physics import electrode_boiler as boiler


@pytest.mark.parametrize(
    ("designation", "expected"),
    [("KEV-2500/10", (False, False, 2500, 10)), (" кэпр – 160 / 0,4", (True, True, 160, 0.4))],
)
def test_designations(designation, expected):
    assert boiler.boiler_type(designation=designation) == boiler.BoilerType(*expected)


def test_what_is_no_designation_is_refused():
    with pytest.raises(InputError, match="must look like KEV"):
        boiler.boiler_type(designation="E-1.6-9")


def test_power_and_current_follow_ohms_law_for_three_resistances_in_delta():
    rated_ohm = 3 * 400**2 / 250e3
    # Saltier water, at 50 °C instead of the rated 82.5 °C.
    ohm = rated_ohm * 24 / 30 * (1 + 0.025 * 62.5) / (1 + 0.025 * 30)
    actual_kw = boiler.actual_power_kw(rated_kw=250, design_ohm_m=30, resistivity_ohm_m=24)
    power_kw = boiler.power_at_kw(actual_kw=actual_kw, water_c=50)
    assert power_kw == pytest.approx(3 * 400**2 / ohm / 1000)
    assert boiler.line_current_a(power_kw=power_kw, voltage_kv=0.4) == pytest.approx(math.sqrt(3) * 400 / ohm)


def test_the_water_and_the_steam_carry_the_power_away():
    water_kg_s = boiler.hot_water_kg_s(power_kw=250, efficiency=0.96, inlet_c=60, outlet_c=90)
    steam_kg_s = boiler.steam_kg_s(power_kw=250, efficiency=0.96, pressure_abs_mpa=0.6, feed_c=10)
    feed, cool, hot = (IAPWS97(P=0.6, T=273.15 + t).h for t in (10, 60, 90))
    assert water_kg_s * (hot - cool) == pytest.approx(240, rel=0.002)
    assert steam_kg_s * (IAPWS97(P=0.6, x=1).h - feed) == pytest.approx(240, rel=0.002)


def test_volts_for_kilovolts_are_refused():
    with pytest.raises(InputError, match="kilovolts"):
        boiler.line_current_a(power_kw=250, voltage_kv=400)
