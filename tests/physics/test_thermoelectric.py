import numpy as np
import pytest

from heatlab.errors import RangeError
from heatlab.physics.thermoelectric import generator_efficiency, wall_generator

WALL = {"area_m2": 2000, "inside_c": 350, "wall_c": 55, "room_c": 25, "figure_of_merit": 1}


@pytest.mark.parametrize(("hot_c", "cold_c", "merit"), [(230, 30, 1), (60, 45, 0.7), (600, 100, 2)])
def test_efficiency_is_the_best_that_a_thermocouple_circuit_reaches(hot_c, cold_c, merit):
    # A couple of 1 Ω and 1 W/K, on every load. Heat in: Peltier + conduction − half the Joule heat.
    hot, cold = hot_c + 273.15, cold_c + 273.15
    seebeck = np.sqrt(merit / ((hot + cold) / 2))
    load_ohm = np.linspace(0.5, 3, 5000)
    current = seebeck * (hot - cold) / (1 + load_ohm)
    best = max(current**2 * load_ohm / (seebeck * hot * current + hot - cold - current**2 / 2))
    assert generator_efficiency(hot_c=hot_c, cold_c=cold_c, figure_of_merit=merit) == pytest.approx(best)


def test_a_perfect_material_reaches_carnot():
    found = generator_efficiency(hot_c=326.85, cold_c=26.85, figure_of_merit=1e14)
    assert found == pytest.approx(0.5)


def test_the_room_gets_the_heat_less_the_electricity():
    random = np.random.default_rng(9)
    ranges = {
        "inside_c": (150, 600),
        "wall_c": (30, 140),
        "generator_m2k_w": (0.01, 1),
        "figure_of_merit": (0.1, 3),
    }
    wall = wall_generator(**WALL | {name: random.uniform(*ends, 300) for name, ends in ranges.items()})
    assert wall.heat_kw - wall.power_kw == pytest.approx(12 * 2000 * (wall.cold_c - 25) / 1000)
    assert (wall.power_kw > 0).all()
    assert (wall.heat_kw < wall.uncovered_heat_kw).all()


def test_no_layer_changes_nothing():
    wall = wall_generator(**WALL, generator_m2k_w=0)
    assert (wall.cold_c, wall.heat_kw, wall.power_kw) == pytest.approx((55, 720, 0))


def test_a_wall_colder_than_the_room_is_refused():
    with pytest.raises(RangeError, match="wall_c is 20"):
        wall_generator(**WALL | {"wall_c": 20}, generator_m2k_w=0.1)
