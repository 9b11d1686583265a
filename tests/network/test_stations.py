"""Boosters, valves and zones, against hand figures and a calculation that shares no code with the solver."""

import math

import numpy as np
import pytest
from fluids.friction import Clamond  # an exact solution of Colebrook's equation
from iapws import IAPWS97
from scipy.optimize import root

from heatlab import InputError
from heatlab.network import Network, Node, Pipe, Source, solve_network
from heatlab.network.regimes import section_failure, summer
from tests.network.networks import radial

WATER = {line: IAPWS97(T=celsius + 273.15, x=0) for line, celsius in (("supply", 150), ("return", 70))}


def lost_m(pipe, flow, line):
    water, bore = WATER[line], pipe.diameter_mm / 1000
    speed = flow / water.rho / (math.pi * bore**2 / 4)
    factor = Clamond(max(abs(speed) * bore / water.nu, 2300), pipe.roughness_mm / pipe.diameter_mm)
    return (factor * pipe.length_m / bore + pipe.zeta) * water.rho * speed * abs(speed) / 2 / 9806.65


def by_newton(pipes, line, draws, held):
    """Every pipe's flow and every node's head lost since the ``held`` nodes, all as unknowns at once."""
    free = [
        name for name in dict.fromkeys(end for p in pipes for end in (p.start, p.end)) if name not in held
    ]

    def errors(unknowns):
        flows, lost = unknowns[: len(pipes)], dict(zip(free, unknowns[len(pipes) :], strict=True))
        lost |= dict.fromkeys(held, 0)
        pumps = [pipe.booster_m if line == "supply" else pipe.return_booster_m for pipe in pipes]
        laws = [
            lost[pipe.end] - lost[pipe.start] - lost_m(pipe, flow, line) + pump
            for pipe, flow, pump in zip(pipes, flows, pumps, strict=True)
        ]
        gains = [[(pipe.end == name) - (pipe.start == name) for pipe in pipes] for name in free]
        return [*laws, *(np.dot(gains, flows) - [draws.get(name, 0) for name in free])]

    found = root(errors, np.ones(len(pipes) + len(free)) * 5, method="lm", tol=1e-12)
    assert np.abs(errors(found.x)).max() < 1e-7
    lost = dict(zip(free, found.x[len(pipes) :], strict=True)) | dict.fromkeys(held, 0)
    return found.x[: len(pipes)], lost


def town(seed):
    random = np.random.default_rng(seed)
    rows = ["S A", "A B", "B C", "S D", "D C", "D B", "C E", "E F", "F C", "T E", "B G"]
    pipes = [
        Pipe(
            *row.split(),
            length_m=random.uniform(300, 900),
            diameter_mm=random.choice([100, 125, 150]),
            zeta=3,
            loss_w_mk=0.5,
            booster_m=random.uniform(1, 6) * (row in ("A B", "E F", "B G")),
            return_booster_m=random.uniform(1, 6) * (row in ("D C", "E F", "C E")),
        )
        for row in rows
    ]
    return pipes, {name: random.uniform(4, 9) for name in "ABCDEFG"}


@pytest.mark.parametrize("second", [None, Source("T"), Source("T", flow_kg_s=11)])
@pytest.mark.parametrize("seed", range(3))
def test_boosters_in_loops_with_one_source_or_two(seed, second):
    pipes, draws = town(seed)
    pipes = pipes if second else [pipe for pipe in pipes if pipe.start != "T"]
    nodes = [Node(name, draw_kg_s=draw) for name, draw in draws.items()]
    solution = solve_network(Network(pipes, nodes, sources=["S", second] if second else "S"))

    holds_head = second and second.flow_kg_s is None
    flows, out = by_newton(pipes, "supply", draws | {"T": -11}, ["S", "T"] if holds_head else ["S"])
    back_flows, home = by_newton(pipes, "return", draws | {"T": -flows[9]}, ["S"])
    pump_m = 12 + 15 + max(out[name] + home[name] for name in draws)
    names = solution.nodes.name
    assert solution.pipes.flow_kg_s == pytest.approx(flows, abs=0.02)
    assert solution.pipes.return_flow_kg_s == pytest.approx(back_flows, abs=0.02)
    assert solution.pump_head_m == pytest.approx(pump_m, abs=0.05)
    assert solution.nodes.supply_head_m == pytest.approx([8 + pump_m - out[name] for name in names], abs=0.05)
    assert solution.nodes.return_head_m == pytest.approx([20 + home[name] for name in names], abs=0.05)
    taken_kw = solution.consumers.heat_kw.sum()
    assert solution.sources.heat_kw.sum() == pytest.approx(taken_kw + solution.heat_loss_kw, rel=1e-9)
    assert all(solution.route(name).names[0] in "ST" for name in draws)


def test_water_that_a_booster_drives_round_a_loop_mixes_with_what_comes_in():
    pipes = [
        Pipe("S", "A", length_m=10, diameter_mm=100),
        Pipe("A", "B", length_m=500, diameter_mm=100, loss_w_mk=4, booster_m=10),
        Pipe("B", "A", length_m=500, diameter_mm=100, loss_w_mk=4),
    ]
    solution = solve_network(Network(pipes, [Node("B", draw_kg_s=1)]), ambient_c=0)
    _fresh, out, home = solution.pipes.flow_kg_s
    kept_out, kept_home = (math.exp(-2000 / (4190 * flow)) for flow in (out, home))
    assert home > 5
    assert solution.nodes.row("A")["supply_c"] == pytest.approx(150 / (out - home * kept_out * kept_home))
    assert solution.route().names == ("S", "A", "B")


def test_boosters_in_a_tree_take_their_heads_off_the_source():
    plain = solve_network(radial())
    boosted = solve_network(radial().with_pipe(1, booster_m=4, return_booster_m=3))
    assert boosted.pump_head_m == pytest.approx(plain.pump_head_m - 7)
    assert boosted.nodes.supply_head_m - plain.nodes.supply_head_m == pytest.approx([-7, -7, -3, -7])
    assert boosted.nodes.return_head_m - plain.nodes.return_head_m == pytest.approx([0, 0, -3, 0])
    assert boosted.pipes.pressure_drop_pa == pytest.approx(plain.pipes.pressure_drop_pa)


def test_boosters_stronger_than_the_whole_circuit_leave_the_source_its_own_loss():
    design = solve_network(radial().with_pipe(0, booster_m=90))
    assert design.pump_head_m == 12
    assert section_failure(design, 2).consumers.share[0] > 1


def test_a_row_written_toward_the_source_keeps_its_station_at_its_start():
    nodes = [Node("House", draw_kg_s=2)]
    station = {"length_m": 800, "diameter_mm": 70, "booster_m": 6, "return_booster_m": 2}
    out, back = (
        solve_network(Network([Pipe(*ends, **station)], nodes, sources="Plant"))
        for ends in (("Plant", "House"), ("House", "Plant"))
    )
    assert back.nodes.supply_head_m == pytest.approx(out.nodes.supply_head_m)
    assert back.stations.inner_supply_head_m[0] == pytest.approx(back.nodes.supply_head_m[1] - 6)
    assert out.warnings == () and "written toward the source" in back.warnings[0]


def test_a_booster_that_the_loop_overpowers_is_named():
    pipes = [
        Pipe("S", "A", length_m=900, diameter_mm=70),
        Pipe("A", "S", length_m=900, diameter_mm=70, booster_m=1),
    ]
    (warning,) = solve_network(Network(pipes, [Node("A", draw_kg_s=6)])).warnings
    assert "backwards through the booster pumps of “A – S”" in warning


def found(solution, rule):
    return [(broken.place, broken.line) for broken in solution.violations if broken.rule == rule]


def test_suction_is_checked_on_both_lines_and_discharge_against_strength():
    # At the junction the return stands at 20 + 5.8 m, and the supply at 20 + 52.7 − 12 − 6.1 m.
    fixed = {"pump_head_m": 52.7}
    assert found(solve_network(radial().with_pipe(1, return_booster_m=20), **fixed), "suction") == []
    greedy = solve_network(radial().with_pipe(1, return_booster_m=22), **fixed)
    assert found(greedy, "suction") == [("Junction", "return")]
    assert greedy.violations[0].value_m == pytest.approx(3.8, abs=0.15)

    network = radial().with_pipe(1, booster_m=107)
    assert found(solve_network(network, **fixed), "strength") == [("Junction", "supply")]
    (hot,) = (
        broken for broken in solve_network(network, pump_head_m=40).violations if broken.rule == "suction"
    )
    assert (hot.line, hot.value_m, hot.limit_m) == (
        "supply",
        pytest.approx(41.9, abs=0.1),
        pytest.approx(43.2, abs=0.1),
    )


def hill(**station):
    size = {"length_m": 500, "diameter_mm": 100}
    pipes = [Pipe("S", "Low", **size), Pipe("Low", "Mid", **size, **station), Pipe("Mid", "Top", **size)]
    ground = {"Low": 100, "Mid": 140, "Top": 150}
    nodes = [Node(name, elevation_m=z, storeys=5, draw_kg_s=2) for name, z in ground.items()]
    return Network(pipes, [Node("S", elevation_m=100), *nodes])


def test_a_valve_holds_the_return_and_opens_when_it_need_not():
    plain, held = solve_network(hill()), solve_network(hill(hold_return_m=70))
    taken_m = 170 - plain.nodes.row("Low")["return_head_m"]
    assert held.stations.valve_loss_m == pytest.approx([taken_m])
    assert held.nodes.return_head_m - plain.nodes.return_head_m == pytest.approx([0, 0, taken_m, taken_m])
    assert held.pump_head_m == pytest.approx(plain.pump_head_m + taken_m)
    assert solve_network(hill(hold_return_m=10)).nodes.return_head_m == pytest.approx(
        plain.nodes.return_head_m
    )
    twice = solve_network(hill(hold_return_m=70).with_pipe(2, hold_return_m=40))
    assert twice.stations.outer_return_head_m == pytest.approx([170, 180])


def test_a_zone_has_a_static_line_of_its_own():
    assert found(solve_network(hill()), "static_radiators") == [("Low", "static")]
    zoned = solve_network(hill(hold_return_m=70, zone_static_m=70, booster_m=50), return_head_m=25)
    assert zoned.static_heads_m.tolist() == [120, 120, 170, 170]
    assert zoned.violations == ()
    assert zoned.connection("Low").scheme == "elevator"
    assert found(solve_network(hill(zone_static_m=69)), "static_filling") == [("Top", "static")]


@pytest.mark.parametrize("station", [{"hold_return_m": 70}, {"zone_static_m": 70}])
def test_a_boundary_with_a_way_round_it_is_refused(station):
    tree = hill(**station)
    ring = Network([*tree.pipes, Pipe("S", "Top", length_m=900, diameter_mm=100)], tree.nodes)
    for network in (ring, Network(tree.pipes, tree.nodes, sources=["S", "Top"])):
        with pytest.raises(InputError, match=r"only way.*“Low – Mid”"):
            solve_network(network)
    assert len(solve_network(ring.with_pipe(3, closed=True)).stations) == 1
    inner_ring = Network([*tree.pipes, Pipe("Mid", "Top", length_m=900, diameter_mm=100)], tree.nodes)
    assert len(solve_network(inner_ring).stations) == 1


@pytest.mark.parametrize("regulators", [False, True])
def test_stations_keep_working_after_a_failure(regulators):
    design = solve_network(hill(hold_return_m=70, booster_m=45, return_booster_m=2))
    assert section_failure(design, regulators=regulators).consumers.share == pytest.approx(1, abs=1e-5)
    failed = section_failure(design, 2, regulators=regulators)
    assert failed.stations.outer_return_head_m == pytest.approx([170])
    mid, flow = failed.nodes.row("Mid"), failed.pipes.flow_kg_s[1]
    assert mid["return_head_m"] == pytest.approx(
        170 + lost_m(design.network.pipes[1], flow, "return"), abs=0.01
    )
    assert len(section_failure(design, 0).stations) == 0


def test_a_valve_that_the_supply_cannot_reach_shuts():
    size = {"length_m": 1500, "diameter_mm": 40}
    tree = hill(hold_return_m=70)
    pipes = [*tree.pipes, Pipe("S", "Low", **size)]
    nodes = [Node("Low", elevation_m=100, draw_kg_s=6), *(node for node in tree.nodes if node.name != "Low")]
    failed = section_failure(solve_network(Network(pipes, nodes)), 0)
    assert found(failed, "cut_off") == [("Mid", "supply"), ("Top", "supply")]


def test_the_valve_holds_in_summer_too():
    design = solve_network(hill(hold_return_m=70), hot_water_share=0.2)
    assert summer(design).stations.outer_return_head_m == pytest.approx([170])


def test_a_booster_in_a_loop_does_not_swell_the_chosen_pipes():
    pipes = [Pipe("S", "A", length_m=400), Pipe("A", "B", length_m=400), Pipe("S", "B", length_m=500)]
    ring = Network(pipes, [Node("A", draw_kg_s=6), Node("B", draw_kg_s=9)])
    assert (
        solve_network(ring.with_pipe(1, booster_m=20)).diameter_mm == solve_network(ring).diameter_mm
    ).all()


def test_a_booster_left_pumping_against_the_source_is_shut():
    size = {"length_m": 300, "diameter_mm": 150}
    pipes = [Pipe("S", "A", **size), Pipe("A", "S", length_m=3000, diameter_mm=51, booster_m=60)]
    failed = section_failure(solve_network(Network(pipes, [Node("A", draw_kg_s=6)])), 0)
    assert found(failed, "cut_off") == [("A", "supply")]
