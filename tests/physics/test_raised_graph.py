import numpy as np
import pytest
from pytest import approx

from heatlab.errors import RangeError
from heatlab.physics.raised_graph import raised_graph

QUARTER = {"design_outdoor_c": -34, "heating_kw": 2000}


def test_the_graph_by_hand():
    # δ = 19.2 K. The heating's return is 41.68, 54.9 and 70 °C, and the last would give more than all of δ.
    graph = raised_graph(outdoor_c=[8, -15, -34], hot_water_kw=400, **QUARTER)
    assert graph.return_fall_k == approx([11.06, 15.05, 19.2], abs=0.02)
    assert graph.supply_c == approx([78.14, 109.8, 150], abs=0.05)


def test_the_heatings_flow_carries_both_loads():
    outdoor_c = np.linspace(-34, -5, 12)  # up to the break point
    graph = raised_graph(outdoor_c=outdoor_c, hot_water_kw=300, supply_c=130, shortfall_k=10, **QUARTER)
    assert 2000 / 60 * (graph.supply_c - graph.return_c) == approx(2000 * (18 - outdoor_c) / 52 + 360)


def test_a_return_as_cold_as_the_tap_water_is_refused():
    assert raised_graph(outdoor_c=0, hot_water_kw=1320, **QUARTER).return_c > 5
    with pytest.raises(RangeError, match="hot_water_kw"):
        raised_graph(outdoor_c=0, hot_water_kw=1330, **QUARTER)
