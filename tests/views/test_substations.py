"""The figures that lecture 10 tells its readers they will find on the sliders."""

import pytest

from heatlab.views.heaters import fouling_heater
from heatlab.views.hot_water_schemes import ordinary_and_raised, three_schemes
from heatlab.views.low_temperature import cooler_network
from heatlab.views.stability import neighbours_shut_off
from tests.test_lecture_balances import shown

RAISED = {"scheme": "series", "raised": True}


@pytest.mark.parametrize(
    ("explorer", "settings", "label", "quoted"),
    [
        (fouling_heater, {"scale_mm": 0.5}, "Tap water", "49"),
        (fouling_heater, {"scale_mm": 0.5, "kind": "shell"}, "Tap water", "55.5"),
        (fouling_heater, {"scale_mm": 0.5, "flow_percent": 200}, "Return", "52"),
        (fouling_heater, {"scale_mm": 0.5, "spare_percent": 100}, "Tap water", "60.0"),
        (three_schemes, {}, "Network water", "11.69"),
        (three_schemes, {"scheme": "mixed"}, "Network water", "10.63"),
        (three_schemes, {"scheme": "series"}, "Heating, of its need", "42"),
        (three_schemes, RAISED, "Heating, of its need", "62"),
        (three_schemes, RAISED | {"draw_factor": 0}, "Heating, of its need", "118"),
        (ordinary_and_raised, {"hot_water_kw": 800}, "Raised supply", "86.3"),
        (neighbours_shut_off, {"open_percent": 50}, "Room temperature", "22.9"),
        (neighbours_shut_off, {"open_percent": 50, "consumer_m": 45}, "Relative flow", "1.26"),
        (cooler_network, {"outdoor_c": -8}, "Loss, resized pipes", "1.04"),
        (cooler_network, {"return_c": 55}, "Flow", "5.33"),
    ],
)
def test_what_to_notice_is_what_the_explorer_shows(explorer, settings, label, quoted):
    assert round(shown(explorer(**settings))[label], len(quoted.partition(".")[2])) == float(quoted)
