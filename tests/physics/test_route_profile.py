import numpy as np
import pytest
from scipy.optimize import linprog

from heatlab.physics.route_profile import route_profile


@pytest.mark.parametrize("seed", range(20))
def test_the_line_is_the_shallowest_that_drains(seed):
    random = np.random.default_rng(seed)
    distance, ground = np.cumsum(random.uniform(30, 200, 9)), np.cumsum(random.normal(0, 0.4, 9).round(1))
    line = route_profile(distance_m=distance, ground_m=ground, depth_m=1.2)
    uphill = np.where(np.diff(ground) > 0, 1, -1)[:, None] * np.diff(np.eye(9), axis=0)
    best = linprog(
        -np.ones(9), -uphill, -0.002 * np.diff(distance), bounds=[(None, top) for top in ground - 1.2]
    )
    assert line.axis_m == pytest.approx(best.x)
    for station, level in enumerate(line.axis_m):
        around = line.axis_m[max(station - 1, 0) : station + 2]
        assert (station in line.vents, station in line.drains) == (level == max(around), level == min(around))


@pytest.mark.parametrize("distance_m", [5, [0], [0, 50, 50]])
def test_stations_must_be_a_list_in_order(distance_m):
    with pytest.raises(ValueError, match="distance_m"):
        route_profile(distance_m=distance_m, ground_m=10, depth_m=1)
