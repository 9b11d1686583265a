import numpy as np
import pytest
from scipy.optimize import brentq

import heatlab
from heatlab.physics import carrier, regulation

MAGNITOGORSK = {"design_outdoor_c": -34}


@pytest.fixture
def designs():
    rng = np.random.default_rng(4)
    back = rng.uniform(35, 75, 2000)
    mixed = back + rng.uniform(5, 35, 2000)
    return {
        "design_outdoor_c": rng.uniform(-55, -10, 2000),
        "indoor_c": rng.uniform(12, 24, 2000),
        "return_c": back,
        "mixed_c": mixed,
        "supply_c": mixed + rng.uniform(0, 70, 2000),
    }


@pytest.mark.parametrize(
    ("outdoor_c", "expected"),
    [
        (8, (48.2, 32.8, 37.7)),
        (0, (69.0, 41.3, 49.9)),
        (-15, (105.7, 54.9, 70.8)),
        (-34, (150, 70, 95)),
        (18, (18, 18, 18)),
    ],
)
def test_check_values(outdoor_c, expected):
    graph = heatlab.temperature_graph(outdoor_c=outdoor_c, **MAGNITOGORSK)
    assert (graph.supply_c, graph.return_c, graph.mixed_c) == pytest.approx(expected, abs=0.05)
    assert type(graph.supply_c) is float


def test_the_floor_holds_all_three_lines_from_the_break_point():
    assert regulation.break_point_c(held_supply_c=70, **MAGNITOGORSK) == pytest.approx(-0.41, abs=0.005)
    graph = heatlab.temperature_graph(outdoor_c=[18, 8, 0, -0.41], min_supply_c=70, **MAGNITOGORSK)
    assert graph.supply_c == pytest.approx(70, abs=0.02)
    assert graph.return_c == pytest.approx(70 - 80 * 18.41 / 52, abs=0.02)


def test_past_the_cut_off_the_room_matches_a_separate_solution_of_the_balances():
    def imbalance(room_c):
        q = (room_c + 30) / 52
        mean_water_c = 120 - 80 * q + 25 * q / 2
        return ((mean_water_c - room_c) / 64.5) ** 1.25 - q

    graph = heatlab.temperature_graph(outdoor_c=-30, max_supply_c=120, **MAGNITOGORSK)
    assert graph.supply_c == 120
    assert graph.room_c == pytest.approx(brentq(imbalance, -10, 18), abs=1e-8)


def test_order_and_energy_hold_with_floor_and_cut_off(designs):
    outdoor = np.random.default_rng(5).uniform(designs["design_outdoor_c"] - 8, 10)
    graph = heatlab.temperature_graph(
        outdoor_c=outdoor, min_supply_c=designs["return_c"], max_supply_c=designs["supply_c"] - 4, **designs
    )
    assert (graph.supply_c >= graph.mixed_c).all()
    assert (graph.mixed_c >= graph.return_c).all()
    assert (graph.return_c > graph.room_c).all()
    carried = (
        graph.relative_flow * (graph.supply_c - graph.return_c) / (designs["supply_c"] - designs["return_c"])
    )
    lost = (graph.room_c - outdoor) / (designs["indoor_c"] - designs["design_outdoor_c"])
    assert carried == pytest.approx(lost)


def test_the_break_point_inverts_the_graph(designs):
    outdoor = np.random.default_rng(6).uniform(designs["design_outdoor_c"], designs["indoor_c"])
    supply = heatlab.temperature_graph(outdoor_c=outdoor, **designs).supply_c
    assert regulation.break_point_c(held_supply_c=supply, **designs) == pytest.approx(outdoor, abs=1e-8)


def test_the_needed_flow_restores_the_room():
    case = {"outdoor_c": -30, "actual_supply_c": np.array([110, 130, 160]), **MAGNITOGORSK}
    flow = regulation.relative_flow_needed(**case)
    assert regulation.building_response(relative_flow=flow, **case).room_c == pytest.approx(18)
    assert regulation.relative_flow_needed(outdoor_c=-34, actual_supply_c=80, **MAGNITOGORSK) == np.inf


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"outdoor_c": 25}, "outdoor_c is 25, but must be at least −90 and at most 18"),
        ({"outdoor_c": [0, np.nan]}, "outdoor_c is nan"),
        ({"outdoor_c": "-15"}, "outdoor_c is '-15', but must be a number"),
        ({"design_outdoor_c": 18}, "design_outdoor_c is 18"),
        ({"supply_c": 90}, "mixed_c is 95, but must be above 70 and at most 90"),
        ({"min_supply_c": 90, "max_supply_c": 80}, "max_supply_c is 80, but must be at least 90"),
    ],
)
def test_bad_values_are_named(bad, message):
    with pytest.raises(ValueError, match=message):
        heatlab.temperature_graph(**{"outdoor_c": 0, **MAGNITOGORSK, **bad})


def test_flows_of_the_worked_example():
    flows = carrier.network_flow_kg_s(load_kw=[727.2, 194.39, 959.51], supply_c=150, return_c=70)
    assert flows == pytest.approx([2.169, 0.580, 2.86], rel=1e-3)
