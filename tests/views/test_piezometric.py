from itertools import combinations

import numpy as np
import pytest

from heatlab import InputError, data_path, read_network, solve_network
from heatlab.drawing._labels import place_texts
from heatlab.drawing._marks import unpack
from heatlab.drawing._placement import lay_out
from heatlab.network._model import Network, Node, Pipe
from heatlab.network.regimes import section_failure
from heatlab.views.hilly_district import rescue
from heatlab.views.network_map import network_map
from heatlab.views.piezometric import piezometric_graph


def example(name, **settings):
    return solve_network(read_network(data_path(f"networks/{name}.csv")), **settings)


def drawn(picture, label):
    (stroke,) = (stroke for stroke in picture.plots[0].strokes if getattr(stroke, "label", "") == label)
    return unpack(stroke.points)


def texts(picture):
    return [text.lettering.words for text in picture.plots[0].texts]


def test_lines_stand_where_the_hand_calculation_puts_them():
    picture = piezometric_graph(example("radial"))
    distances, supply = drawn(picture, "Supply").T
    assert distances.tolist() == [0, 1000, 1800]
    assert supply == pytest.approx(350 + 20 + 52.7 - 12 - np.cumsum([0, 60_160, 69_230]) / 9806.65, abs=0.1)
    assert drawn(picture, "Return")[[0, -1], 1] == pytest.approx([370, supply[-1] - 15])
    assert drawn(picture, "Non-boiling line")[:, 1] == pytest.approx([388.2, 390.2, 389.2], abs=0.05)
    assert drawn(picture, "Static line")[0, 1] == 355 + 4 * 3 + 5
    assert np.nanmax(drawn(picture, "Buildings")[:, 1]) == 351 + 3 * 3
    assert not drawn(picture, "Broken rule").size


def test_breach_is_marked_only_on_a_route_that_passes_it():
    solution = example("radial", return_head_m=13)
    through = piezometric_graph(solution, "Offices")
    assert drawn(through, "Broken rule").tolist() == [[1500, solution.nodes.return_head_m[-1]]]
    assert any(text.startswith("System not filled: −") for text in texts(through))
    elsewhere = piezometric_graph(solution)
    assert not drawn(elsewhere, "Broken rule").size
    assert "Offices" in elsewhere.remarks[0].text


def test_fixed_range_keeps_the_background_while_settings_move():
    first, second = (
        lay_out(piezometric_graph(example("radial", **settings), head_range_m=(340, 460)))
        for settings in ({}, {"supply_c": 95, "return_head_m": 2})
    )
    assert first == second


def test_long_route_is_thinned():
    count = 3000
    pipes = [Pipe(f"Chamber {i}", f"Chamber {i + 1}", length_m=3, diameter_mm=200) for i in range(count)]
    nodes = [Node(pipe.end, elevation_m=i / 20, storeys=5, draw_kg_s=0.01) for i, pipe in enumerate(pipes)]
    solution = solve_network(Network(pipes, nodes))
    picture = piezometric_graph(solution)
    ticks = picture.plots[0].x.ticks
    assert len(solution.violations) > count
    assert 3 < len(ticks) < 10
    assert ticks[-1] == (9000, "9000\nChamber 3000")
    assert len(drawn(picture, "Broken rule")) < 400
    names = texts(network_map(solution))
    assert names[0] == "Chamber 0" and 5 < len(names) < 30
    # Each dot has a white rim, so dots that overlap would leave a blank sheet.
    assert 20 < len(drawn(network_map(solution), "Gets its design flow")) < 200


@pytest.mark.parametrize("name", ["radial", "ring", "hilly_district"])
@pytest.mark.parametrize("figure", [piezometric_graph, network_map])
def test_no_texts_overlap_in_any_failure(name, figure):
    design = example(name)
    for solution in (design, *(section_failure(design, index) for index in range(len(design.pipes)))):
        picture = figure(solution)
        boxes = [box for _lettering, box in place_texts(picture, lay_out(picture))]
        assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
        assert "nan" not in " ".join([*texts(picture), picture.summary()])


PLAN = {"Boiler house": (0, 0), "Junction": (2, 0), "Foundry": (2, 1), "Offices": (4, 0)}


def test_map_keeps_a_given_plan_and_shows_the_failure():
    picture = network_map(section_failure(example("radial"), 2, regulators=True), positions=PLAN)
    labels = ("Source", "Gets its design flow", "Gets nothing", "Closed or failed")
    source, foundry, offices, failed = (drawn(picture, label)[0] for label in labels)
    scale = (offices[0] - source[0]) / 4
    assert (foundry - source) / scale == pytest.approx([2, 1])
    assert (failed - source) / scale == pytest.approx([3, 0])
    assert {"Foundry\n100 %", "Offices\n0 %", "2.17"} <= set(texts(picture))


def test_map_names_the_nodes_that_a_plan_lacks():
    with pytest.raises(InputError, match="no position: “Foundry”, “Offices”"):
        network_map(example("radial"), positions={"Boiler house": (0, 0), "Junction": (1, 0)})


def test_automatic_map_opens_a_ring():
    points = drawn(network_map(example("ring")), "Gets its design flow")
    assert min(np.hypot(*(first - second)) for first, second in combinations(points, 2)) > 100


RESCUED = {"return_head_m": 25, "hold_return_m": 68, "booster_m": 52, "zone_static_m": 68, "exchanger": True}


def test_a_station_is_a_step_in_each_line():
    picture = rescue(**RESCUED)
    (inlet, outlet), (below, held) = (
        line[line[:, 0] == 1500, 1] for line in (drawn(picture, "Supply"), drawn(picture, "Return"))
    )
    assert (outlet - inlet, held) == pytest.approx((52, 110 + 68))
    assert held - below == pytest.approx(43, abs=0.05)
    assert drawn(picture, "Static line").tolist() == [[0, 120], [1500, 120], [1500, 178], [3000, 178]]
    assert {"Booster 52 m", "Valve 43 m"} <= set(texts(picture))


def test_a_station_on_a_row_toward_the_source_is_drawn_at_its_own_end():
    pipe = Pipe("House", "Plant", length_m=800, diameter_mm=70, return_booster_m=3)
    picture = piezometric_graph(solve_network(Network([pipe], [Node("House", draw_kg_s=2)], sources="Plant")))
    distances, heads = drawn(picture, "Return").T
    assert distances.tolist() == [0, 800, 800] and heads[1] - heads[2] == pytest.approx(3)


def test_the_lectures_rescue_is_the_least_that_works():
    least = RESCUED | {"hold_return_m": 59, "booster_m": 44}
    assert "rescued" in rescue(**least).summary()
    for remedy in ("hold_return_m", "booster_m", "zone_static_m", "exchanger"):
        assert "rescued" not in rescue(**least | {remedy: least[remedy] - 1}).summary()
    on_the_slope = least | {"section": 4, "hold_return_m": 38, "zone_static_m": 43}
    assert "booster sucks at 23.6 m" in rescue(**on_the_slope).summary()
    assert "rescued" not in rescue(**on_the_slope | {"return_head_m": 44}).summary()
    assert "rescued" in rescue(**on_the_slope | {"return_head_m": 45}).summary()


@pytest.mark.parametrize(("count", "least_named"), [(41, 41), (400, 20)])
def test_the_map_names_the_nodes_that_have_room_without_overlaps(count, least_named):
    pipes = [Pipe(f"H{node // 2}", f"H{node}", length_m=60) for node in range(1, count)]
    solution = solve_network(Network(pipes, [Node(pipe.end, load_kw=90) for pipe in pipes]))
    picture = network_map(solution, height_px=520)
    boxes = [box for _lettering, box in place_texts(picture, lay_out(picture))]
    assert len(boxes) >= least_named
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
