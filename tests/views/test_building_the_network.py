import numpy as np
import pytest

import heatlab
from heatlab.physics import expansion
from heatlab.views.expansion import _bent, bending_loop
from tests.test_lecture_balances import lecture


@pytest.mark.parametrize(("height", "width"), [(2, 6), (4, 3), (9, 2.5)])
def test_the_drawn_loop_closes_by_the_elongation_and_stays_on_the_axis(height, width):
    loop = expansion.u_loop(
        diameter_mm=219, wall_mm=6, height_m=height, width_m=width, arm_m=3, elongation_mm=200
    )
    _points, moved, _shares = _bent(height, width, loop, 0.2)
    assert (moved[0], moved[-1]) == pytest.approx((0.1, -0.1), abs=0.003)


@pytest.mark.parametrize(("least_m", "sprung"), [(4.5, True), (7.4, False)])
def test_the_least_reach_is_the_one_that_the_lecture_names(least_m, sprung):
    assert not bending_loop(height_m=least_m, cold_sprung=sprung).remarks
    assert bending_loop(height_m=least_m - 0.1, cold_sprung=sprung).remarks


def test_the_lectures_own_arithmetic_agrees_with_the_package():
    v = lecture(11)
    assert v.supply_w_m + v.return_w_m == pytest.approx(v.pair.loss_w_m[0])
    loop = expansion.u_loop(diameter_mm=219, wall_mm=6, height_m=4, width_m=3, arm_m=3, elongation_mm=220.8)
    assert (1000 * v.force_mn, v.stress_mpa) == pytest.approx((loop.force_kn, loop.stress_mpa))
    assert v.estimate_mpa > v.turn.stress_mpa


def test_the_lectures_pair_balances_at_the_break_point_too():
    v = lecture(11)
    graph = heatlab.temperature_graph(outdoor_c=[-34, -0.41], design_outdoor_c=-34)
    losses = np.array([v.pair.supply_w_m, v.pair.return_w_m])
    waters = 2 + v.own * losses + v.mutual * losses[::-1]
    assert waters == pytest.approx(np.array([graph.supply_c, graph.return_c]), abs=0.1)
