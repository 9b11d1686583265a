"""Advice is followed here as a user would follow it: by editing the network and solving it again."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from heatlab.network import Network, Node, Pipe, solve_network
from heatlab.network.regimes import greatest_draw


def followed(network, settings, steps):
    pipes, nodes, settings = list(network.pipes), list(network.nodes), dict(settings)
    for step in steps:
        for row in step.pipes:
            pipes[row] = replace(pipes[row], **{step.field: step.value})
        if step.field == "independent":
            nodes = [replace(node, independent=True) if node.name in step.names else node for node in nodes]
        elif not step.pipes:
            settings[step.field] = step.value
    return solve_network(Network(pipes, nodes, sources=network.sources), **settings)


def mending_steps(network, **settings):
    solution = solve_network(network, **settings)
    assert solution.violations
    assert followed(network, settings, solution.advice.steps).violations == () == solution.advice.left
    return {step.field: step for step in solution.advice.steps}


def street(grounds, storeys=5, *, length_m=300, diameter_mm=150, draw_kg_s=1):
    names = [str(number) for number in range(len(grounds))]
    pipes = [Pipe(a, b, length_m=length_m, diameter_mm=diameter_mm) for a, b in pairwise(names)]
    houses = zip(names[1:], grounds[1:], np.broadcast_to(storeys, len(pipes)).tolist(), strict=True)
    nodes = [Node(name, elevation_m=z, storeys=floors, draw_kg_s=draw_kg_s) for name, z, floors in houses]
    return Network(pipes, [Node("0", elevation_m=grounds[0]), *nodes])


def test_a_sound_network_needs_no_advice():
    advice = solve_network(street([0, 0, 0]), return_head_m=30).advice
    assert (advice.steps, advice.left, advice.outcome) == ((), (), "No pressure rule is broken.")


def test_a_return_head_where_that_is_enough():
    # Nine storeys on ground 8 m up need 8 + 27 + 5 m, of which the pipes' loss gives under 0.1.
    steps = mending_steps(street([0, 0, 8], [5, 9]))
    assert [step.message for step in steps.values()] == ["Set the return head at the source to 40 m."]


def test_one_tower_gets_a_heat_exchanger():
    steps = mending_steps(street([0, 0, 6, 0], [5, 17, 5]), return_head_m=30)
    assert list(steps) == ["independent"] and steps["independent"].names == ("2",)


def test_a_hill_gets_a_zone_with_a_valve_at_its_foot():
    steps = mending_steps(street([0, 0, 0, 0, 0, 60, 62, 65, 65]), return_head_m=30)
    assert {"hold_return_m", "zone_static_m"} <= steps.keys() and "independent" not in steps
    assert steps["hold_return_m"].place == steps["zone_static_m"].place == "4"
    assert steps["zone_static_m"].value == 65 + 15 + 5


def test_a_valley_gets_a_booster_on_the_return():
    steps = mending_steps(street([0, 0, 0, 0, -15, -45, -50, -50, -50]), return_head_m=25)
    assert {"return_booster_m", "zone_static_m"} <= steps.keys() and "independent" not in steps


def test_a_long_main_gets_boosters_in_place_of_a_head_that_bursts_it():
    network = street([0] * 13, 3, length_m=2500, diameter_mm=207, draw_kg_s=3.5)
    assert solve_network(network).pump_head_m > 190
    steps = mending_steps(network)
    assert "return_booster_m" in steps and "max_pipe_head_m" not in steps


def test_existing_pumps_that_are_too_weak_are_told_the_head_needed():
    network = street([0, 0, 0], length_m=900, diameter_mm=51)
    steps = mending_steps(network, return_head_m=30, pump_head_m=40)
    assert steps["pump_head_m"].value == np.ceil(solve_network(network).pump_head_m)


def test_a_booster_that_starves_its_own_inlet_is_taken_out():
    steps = mending_steps(street([0, 0, 0, 0]).with_pipe(2, return_booster_m=70), return_head_m=30)
    assert steps["return_booster_m"].message == "Take the return booster out of section “2 – 3”."


def test_a_station_that_is_nearly_right_is_reset():
    station = {"booster_m": 40, "hold_return_m": 70, "zone_static_m": 80}
    network = street([0, 0, 0, 60, 65]).with_pipe(2, **station)
    steps = mending_steps(network, return_head_m=30, pump_head_m=45)
    assert {name: step.was for name, step in steps.items()} == station
    assert steps["hold_return_m"].value == steps["zone_static_m"].value == 65 + 15 + 5


def test_a_pipe_far_too_narrow_is_to_be_widened():
    assert "diameter_mm" in mending_steps(street([0, 0], diameter_mm=33, draw_kg_s=9))


def test_what_cannot_be_mended_is_said():
    advice = solve_network(street([0, 400])).advice
    assert advice.left and advice.outcome.startswith("Still broken:")
    cut = solve_network(street([0, 0, 0]).with_pipe(1, closed=True), return_head_m=30).advice
    assert cut.steps == () and "reserve link" in cut.outcome


def test_another_regime_is_told_a_return_head_that_suits_the_design_too():
    network = street([0, 0, 0], 7, length_m=900, diameter_mm=125, draw_kg_s=2.5)
    settings = {"system": "open", "hot_water_share": 0.25, "return_head_m": 20}
    regime = greatest_draw(solve_network(network, **settings), drawn_from="return")
    assert "filling" in {broken.rule for broken in regime.violations}
    design = followed(network, settings, regime.advice.steps)
    assert design.violations == () and greatest_draw(design, drawn_from="return").violations == ()


def hilly_town(seed):
    random = np.random.default_rng(seed)
    count, relief = random.integers(3, 40), random.choice([3, 8, 16])
    ground, pipes = [100.0], []
    for node in range(1, count):
        parent = random.integers(max(0, node - 3), node)
        ground.append(float(np.clip(ground[parent] + random.normal(0, relief), 60, 170)))
        ends = (str(parent), str(node))[:: -1 if random.random() < 0.15 else 1]
        pipes.append(Pipe(*ends, length_m=random.uniform(100, 900)))
    for _loop in range(random.integers(3)):
        pipes.append(Pipe(*map(str, random.choice(count, 2, replace=False)), length_m=500))
    nodes = [
        Node(
            str(node), elevation_m=z, storeys=random.choice([2, 5, 9, 12]), load_kw=random.uniform(200, 2000)
        )
        if node
        else Node("0", elevation_m=z)
        for node, z in enumerate(ground)
    ]
    settings = {"supply_c": random.choice([95, 130, 150]), "return_head_m": random.integers(5, 60)}
    settings |= {
        name: random.integers(30, 90) for name in ("pump_head_m", "static_head_m") if random.random() < 0.3
    }
    return Network(pipes, nodes, sources="0"), settings


@pytest.mark.parametrize("seed", range(60))
def test_following_the_advice_mends_any_hilly_town(seed):
    network, settings = hilly_town(seed)
    advice = solve_network(network, **settings).advice
    assert followed(network, settings, advice.steps).violations == () == advice.left
