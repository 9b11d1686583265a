"""The figures that lectures 7 and 8 quote, and the limits that their explorers mark."""

import pytest

from heatlab.views.gravity_heating import gravity_system
from heatlab.views.heating_ring import ring_pressure
from heatlab.views.hot_water import loop_balance, loop_temperature
from heatlab.views.pumps import pump_control
from heatlab.views.risers import riser_floors, riser_flows, two_risers


@pytest.mark.parametrize(
    ("explorer", "settings", "quoted"),
    [
        (riser_floors, {"inflow_share": 0.3}, "19.8 m²"),
        (riser_floors, {"kind": "two_pipe"}, "17.9 m²"),
        (gravity_system, {"supply_c": 50}, "128 kg/h"),
        (gravity_system, {"height_m": 0, "is_bare": True}, "108 kg/h"),
        (ring_pressure, {"tank_at": "discharge"}, "−3.9 kPa"),
        (ring_pressure, {"tank_at": "discharge", "pump_kpa": 66}, "boils"),
        (riser_flows, {"risers": 8, "riser_dn": 25}, "114 kg/h"),
        (riser_flows, {"risers": 8, "riser_dn": 15}, "232 kg/h"),
        (loop_temperature, {"flow_kg_h": 1800}, "10.4 kW"),
        (loop_balance, {"is_balanced": True}, "61.7 °C"),
        (pump_control, {"flow_percent": 50}, "109 W"),
        (pump_control, {"static_head_m": 4}, "67 W"),
    ],
)
def test_the_sliders_give_what_the_lectures_say(explorer, settings, quoted):
    assert quoted in explorer(**settings).summary()


@pytest.mark.parametrize(("supply_c", "return_c", "is_outside"), [(100, 70, False), (95, 65, True)])
def test_a_riser_within_seven_kelvins_may_still_leave_too_cold(supply_c, return_c, is_outside):
    # The far riser cools by 15·(1 + √2) = 36.2 K, to 63.8 °C in one system and 58.8 °C in the other.
    picture = two_risers(main=1, supply_c=supply_c, return_c=return_c)
    assert "36.2 K" in picture.summary()
    assert bool(picture.remarks) == is_outside
