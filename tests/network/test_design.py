"""Diameters, orifices, temperatures, rules, connection schemes and pumps."""

import math

import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.network._model import Network, Node, Pipe
from heatlab.network._solution import solve_network
from heatlab.physics.pipes import steel_pipes
from tests.network.networks import network, radial, random_network, ring


def building(settings=None, **node):
    return solve_network(
        network([("S", "A", 200, 100)], nodes=[Node("S", elevation_m=100), Node("A", draw_kg_s=2, **node)]),
        **settings or {},
    )


def broken(solution):
    return {(each.rule, each.place): each for each in solution.violations}


def test_main_and_branch_take_their_own_limits():
    # 3 kg/s loses 70 Pa/m in 82 mm, 162 in 70 mm and 880 in 51 mm.
    rows = [("S", "J", 100, 150), ("J", "Far", 1000, None), ("J", "Near", 50, None), ("J", "Kiosk", 20, None)]
    solution = solve_network(network(rows, {"Far": 3, "Near": 3, "Kiosk": 0.01}))
    assert solution.pipes.diameter_mm.tolist() == [150, 82, 70, 33]
    assert solution.pipes.diameter_chosen.tolist() == [False, True, True, True]


def test_a_long_branch_is_widened_rather_than_set_the_pump_head():
    solution = solve_network(radial(bores=[None] * 3))
    assert solution.pipes.diameter_mm.tolist() == [82, 82, 51]
    assert solution.worst_consumer == "Foundry"


@pytest.mark.parametrize("seed", range(12))
def test_chosen_sizes_are_standard_and_within_the_limits(seed):
    built = random_network(np.random.default_rng(seed), 30, 4 * (seed % 3), sized=False)
    pipes = solve_network(built).pipes
    assert set(pipes.diameter_mm) <= {size.bore_mm for size in steel_pipes(min_dn=32)}
    assert pipes.friction_pa_m.max() <= 300
    assert pipes.friction_pa_m[built.tree.chords].max(initial=0) <= 80


def test_pipes_are_sized_for_their_flows_while_a_reserve_link_is_closed():
    built = network([("S", "A", 500, None), ("S", "A", 500, None)], {"A": 6})
    assert solve_network(built).pipes.diameter_mm.tolist() == [82, 82]
    assert solve_network(built.with_pipe(1, closed=True)).pipes.diameter_mm.tolist() == [125, 82]


def test_a_flow_beyond_every_size_is_refused():
    with pytest.raises(InputError, match=r"No standard pipe carries .* “S – A”"):
        solve_network(network([("S", "A", 100, None)], {"A": 90_000}))


def test_orifices_take_up_the_excess_head():
    solution = solve_network(radial())
    pipes, offices = solution.pipes, solution.consumers.row("Offices")
    both = pipes.pressure_drop_pa + pipes.return_drop_pa
    excess = (both[1] - both[2]) / 9806.65
    assert offices["excess_head_m"] == pytest.approx(excess)
    assert offices["orifice_mm"] == pytest.approx(10 * (2.088**2 / excess) ** 0.25)
    assert solution.consumers.orifice_count.tolist() == [0, 1]


def test_a_tiny_orifice_becomes_several_in_series():
    kiosk = solve_network(network([("S", "A", 10, 51)], {"A": 0.1}), pump_head_m=72).consumers.row("A")
    assert kiosk["orifice_count"] == 3
    assert kiosk["orifice_mm"] == pytest.approx(10 * (0.36**2 / 15) ** 0.25, rel=1e-3)


def test_loads_become_flows():
    nodes = [Node("Foundry", load_kw=727.2), Node("Offices", load_kw=194.4)]
    assert solve_network(radial(nodes=nodes)).pipes.flow_kg_s == pytest.approx([2.749, 2.169, 0.58], abs=1e-3)


def test_both_lines_cool_exponentially():
    solution = solve_network(
        network([("A", "S", 2000, 51)], {"A": 0.5}, sources="S", loss_w_mk=0.4), ambient_c=-10
    )
    kept = math.exp(-0.4 * 2000 / (0.5 * 4190))
    assert solution.nodes.supply_c == pytest.approx([150, -10 + 160 * kept])
    assert solution.nodes.return_c == pytest.approx([-10 + 80 * kept, 70])
    assert solution.heat_loss_kw == pytest.approx(0.5 * 4.19 * (160 + 80) * (1 - kept))


def test_flows_mix_where_they_meet_and_a_dead_end_goes_cold():
    solution = solve_network(ring(loss_w_mk=2), ambient_c=-5)
    to_a, to_b, across = np.abs(solution.pipes.flow_kg_s[:3])
    direct = 155 * math.exp(-2 * 400 / (to_b * 4190))
    round_about = 155 * math.exp(-2 * 300 / (to_a * 4190) - 2 * 200 / (across * 4190))
    assert solution.nodes.row("B")["supply_c"] == pytest.approx(
        -5 + (to_b * direct + across * round_about) / 4
    )
    assert solution.nodes.row("Spare")["supply_c"] == -5
    assert "The water freezes at “Spare”." in solution.warnings


def test_a_supply_that_arrives_cold_is_a_warning():
    solution = solve_network(network([("S", "A", 3000, 51)], {"A": 0.1}, loss_w_mk=0.4))
    assert "cooled below the return temperature by the time it reaches “A”" in solution.warnings[0]
    assert solution.consumers.heat_kw == pytest.approx([0])


# The pipe loses 0.18 m each way, so at A the return stands at 120.2 m and the supply at 135.2 m.
@pytest.mark.parametrize(
    ("node", "settings", "rule", "place", "margin"),
    [
        ({}, {}, "boiling", "A", 35.2 - 38.2),
        ({"elevation_m": 117}, {}, "low_return", "A", 3.2 - 5),
        ({"storeys": 9}, {}, "filling", "A", 20.2 - 32),
        ({"elevation_m": 55}, {}, "radiators", "A", 60 - 65.2),
        ({}, {"pump_head_m": 150}, "strength", "S", 160 - 170),
        ({}, {"pump_head_m": 20}, "available_head", "A", 7.6 - 15),
        ({"storeys": 5}, {"static_head_m": 12}, "static_filling", "A", 12 - 20),
        ({"elevation_m": 90}, {"static_head_m": 55}, "static_radiators", "A", 60 - 65),
        ({"elevation_m": 125}, {}, "vacuum", "A", -4.8),
    ],
)
def test_each_rule_is_named_with_place_and_margin(node, settings, rule, place, margin):
    violation = broken(building(settings, **node))[rule, place]
    assert violation.margin_m == pytest.approx(margin, abs=0.1)
    assert f"“{place}”" in violation.message
    assert f"{-violation.margin_m:.1f} m" in violation.message


def test_a_sound_design_breaks_nothing():
    assert building({"return_head_m": 30}, storeys=5).violations == ()


def test_heads_below_vacuum_are_never_a_quiet_number():
    solution = solve_network(network([("S", "A", 1000, 51)], {"A": 5}), pump_head_m=40)
    assert solution.nodes.supply_pressure_m[1] < -100
    first = solution.violations[0]
    assert (first.rule, first.place, first.line) == ("vacuum", "A", "supply")
    assert "cannot occur" in first.message


def test_rules_hold_at_junctions_too():
    nodes = [
        Node("Plant", elevation_m=0),
        Node("Junction", elevation_m=24),
        Node("Foundry", elevation_m=0, draw_kg_s=2),
    ]
    assert ("low_return", "Junction") in broken(solve_network(radial(nodes=nodes)))


def test_each_consumer_gets_the_scheme_that_its_pressures_allow():
    assert building(storeys=3).consumers.scheme == ("elevator",)
    assert building(elevation_m=50).consumers.scheme == ("independent",)
    assert building({"supply_c": 95}).consumers.scheme == ("direct",)
    assert "60 m" in building(elevation_m=50).connection("A").reasons[0]


def test_pumps():
    pumps = solve_network(radial(nodes=[Node("Foundry", draw_kg_s=2.749, storeys=9)])).pumps
    assert (pumps.network.flow_m3_h, pumps.network.count) == (
        pytest.approx(2.749 * 3.6 / 0.9778, rel=1e-3),
        2,
    )
    assert (pumps.makeup.head_m, pumps.makeup.count) == (32, 2)
    assert pumps.makeup.flow_m3_h == pytest.approx(0.0075 * 65 * 0.9215, rel=1e-3)
    for capacity, working, reserve in ((4, 3, 1), (2.1, 5, 0)):
        group = solve_network(radial(), pump_capacity_m3_h=capacity).pumps.network
        assert (group.working, group.reserve) == (working, reserve)


@pytest.mark.parametrize(
    "settings",
    [{"supply_c": 60}, {"friction": "darcy"}, {"local_share": -1}, {"pump_head_m": 5}, {"system": "half"}],
)
def test_bad_settings_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        solve_network(radial(), **settings)


@pytest.mark.parametrize(
    "rows",
    [
        [("S", "X", 100, 51), ("X", "A", 400, None), ("S", "B", 500, None)],
        # B is 700 m away by X and 1500 m by Y, and A is 900 m away.
        [
            ("S", "X", 100, 207),
            ("S", "Y", 500, 207),
            ("X", "J", 100, 207),
            ("Y", "J", 500, 207),
            ("S", "A", 900, None),
            ("J", "B", 500, None),
        ],
    ],
)
def test_the_main_does_not_depend_on_the_order_of_rows(rows):
    # As a main, B's 0.92 kg/s would need 70 mm: it loses 83 Pa/m in 51 mm.
    for ordered in (rows, rows[::-1]):
        pipes = solve_network(network(ordered, {"A": 3.15, "B": 0.92}, sources="S")).pipes
        bores = dict(zip(pipes.end, pipes.diameter_mm, strict=True))
        assert (bores["A"], bores["B"]) == (82, 51)


def test_pipe_strength_names_the_line_that_breaks_it():
    assert broken(building({"static_head_m": 170}))["strength", "A"].line == "static"
    assert broken(building({"return_head_m": 150}))["strength", "A"].line == "supply"


def test_a_long_chain_cools_as_one_pipe():
    pipes = [Pipe(str(n), str(n + 1), length_m=2, diameter_mm=70, loss_w_mk=0.5) for n in range(1500)]
    solution = solve_network(Network(pipes, [Node("1400", draw_kg_s=1)]), ambient_c=0)
    assert solution.nodes.supply_c[[1400, 1500]] == pytest.approx([150 * math.exp(-1400 / 4190), 0], rel=1e-9)
