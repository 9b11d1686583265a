import json
import subprocess
import sys
from pathlib import Path

import fluids
import numpy as np
import pytest
from iapws import IAPWS97

from heatlab.errors import InputError
from heatlab.network import _loops
from heatlab.network._model import Network, Pipe, Source
from heatlab.network._solution import solve_network
from tests.network.networks import network, radial, random_network, ring

HOT, COOL = IAPWS97(T=423.15, x=0), IAPWS97(T=343.15, x=0)


def drop_pa(flow, bore_mm, length_m, state=HOT):
    return fluids.one_phase_dP(
        m=flow, rho=state.rho, mu=state.mu, D=bore_mm / 1000, roughness=5e-4, L=length_m
    )


def assert_obeys_kirchhoff(solution):
    built, pipes, nodes = solution.network, solution.pipes, solution.nodes
    count = len(nodes)
    for flows, drops, heads in (
        (pipes.flow_kg_s, pipes.pressure_drop_pa, nodes.supply_head_m),
        (pipes.return_flow_kg_s, pipes.return_drop_pa, -nodes.return_head_m),
    ):
        kept = np.bincount(built.end, flows, count) - np.bincount(built.start, flows, count)
        others = slice(len(built.sources), None)
        assert kept[others] == pytest.approx(built.draw_kg_s[others], abs=1e-9)
        fall_pa = (heads[built.start] - heads[built.end]) * 9806.65
        assert fall_pa == pytest.approx(drops, abs=1e-6 * np.abs(drops).max() + 1e-8)


def test_radial_sample():
    solution = solve_network(radial())
    assert solution.pipes.pressure_drop_pa == pytest.approx([60_160, 69_230, 16_917], rel=1e-3)
    assert solution.pump_head_m == pytest.approx(52.7, abs=0.05)
    assert solution.worst_consumer == "Foundry"
    assert solution.route().names == ("Plant", "Junction", "Foundry")
    assert solution.route("Offices").distance_m.tolist() == [0, 1000, 1500]
    assert solution.violations == solution.warnings == ()


def test_ring_sample_with_a_pipe_against_its_flow_a_dead_end_and_a_consumer_with_no_flow():
    solution = solve_network(ring())
    assert solution.pipes.flow_kg_s == pytest.approx([6.6, 3.4, -0.6, 0], abs=1e-3)
    assert solution.pipes.pressure_drop_pa[:2] == pytest.approx([35_312, 35_893], rel=1e-3)
    assert solution.pipes.pressure_drop_pa[2] < 0 < solution.pipes.velocity_m_s[2]
    assert solution.nodes.row("Spare")["supply_head_m"] == solution.nodes.row("B")["supply_head_m"]
    spare = solution.consumers.row("Spare")
    assert (spare["flow_kg_s"], spare["orifice_count"], solution.worst_consumer) == (0, 0, "B")
    assert solution.route("Spare").names == ("S", "B", "Spare")
    assert solution.route("B", via=("A",)).names == ("S", "A", "B")


def test_given_section_flows_are_used_as_given_with_a_warning():
    rows = [("0", "1", 207, 150, 120, 1), ("1", "2", 150, 220, 84.5, 1), ("1", "3", 125, 90, 37.2, 2)]
    rows.append(("2", "4", 82, 140, 12.6, 1))
    pipes = [
        Pipe(a, b, name=b, diameter_mm=bore, length_m=length, flow_kg_s=flow / 3.6, roughness_mm=roughness)
        for a, b, bore, length, flow, roughness in rows
    ]
    solution = solve_network(Network(pipes))
    assert solution.pipes.flow_kg_s * 3.6 == pytest.approx([120, 84.5, 37.2, 12.6])
    assert solution.pipes.pressure_drop_pa == pytest.approx([11_680, 46_924, 12_469, 16_662], rel=1e-3)
    (warning,) = solution.warnings
    assert "“2”, “3” carry 121.7 t/h" in warning

    without_first = solve_network(Network(pipes).with_pipe("1", flow_kg_s=None))
    assert without_first.pipes.flow_kg_s[0] * 3.6 == pytest.approx(121.7)
    assert without_first.warnings == ()


def test_a_single_pipe_has_each_line_at_its_own_temperature():
    solution = solve_network(network([("S", "A", 500, 100)], {"A": 8}), local_share=0.3)
    supply, back = drop_pa(8, 100, 650), drop_pa(8, 100, 650, COOL)
    assert solution.pipes.pressure_drop_pa == pytest.approx([supply], rel=1e-5)
    assert solution.pipes.return_drop_pa == pytest.approx([back], rel=1e-5)
    assert solution.pump_head_m == pytest.approx(12 + 15 + (supply + back) / 9806.65, rel=1e-5)


def test_parallel_pipes_lose_the_same():
    solution = solve_network(
        network([("S", "A", 300, 100), ("A", "S", 300, 100), ("S", "A", 500, 70)], {"A": 12})
    )
    first, second, third = solution.pipes.flow_kg_s
    assert (first, first - second + third) == pytest.approx((-second, 12))
    assert drop_pa(first, 100, 300) == pytest.approx(drop_pa(third, 70, 500), rel=1e-5)


@pytest.mark.parametrize("friction", ["colebrook", "altshul"])
def test_flow_near_the_laminar_limit_inside_a_loop(friction):
    seen = []
    for draw in np.linspace(0.02, 0.08, 40):
        built = network([("S", "A", 100, 51), ("S", "A", 300, 70)], {"S": 0, "A": draw})
        solution = solve_network(built, friction=friction)
        assert_obeys_kirchhoff(solution)
        seen.append(4 * solution.pipes.flow_kg_s[0] / (np.pi * 0.051 * HOT.mu))
    assert np.all(np.diff(seen) > 0)
    assert min(seen) < 2000 < 2300 < max(seen)
    assert any(2000 < reynolds < 2300 for reynolds in seen)


def test_a_ring_with_no_flow_at_all():
    solution = solve_network(network([("S", "A", 100, 51), ("A", "B", 100, 51), ("B", "S", 100, 51)]))
    assert not solution.pipes.flow_kg_s.any()
    assert solution.warnings == ("No node has a load or a draw, so no water flows.",)


def test_no_convergence_is_an_error_and_never_a_result(monkeypatch):
    monkeypatch.setattr(_loops, "MAX_ITERATIONS", 1)
    with pytest.raises(_loops.ConvergenceError, match="no result"):
        solve_network(ring())


@pytest.mark.parametrize("seed", range(40))
def test_random_networks_balance_mass_pressure_and_energy(seed):
    random = np.random.default_rng(seed)
    size = [3, 10, 40, 250, 1100][seed % 5]
    built = random_network(random, size, random.integers(size // 2 + 2), sources=("0", "2")[: 1 + seed % 2])
    solution = solve_network(built)
    assert_obeys_kirchhoff(solution)
    assert solution.sources.heat_kw.sum() == pytest.approx(
        solution.consumers.heat_kw.sum() + solution.heat_loss_kw
    )


def test_agrees_with_a_recorded_run_of_pandapipes():
    town = json.loads((Path(__file__).parent / "pandapipes_town.json").read_text(encoding="utf-8"))
    rows = zip(town["start"], town["end"], town["length_m"], town["diameter_mm"], strict=True)
    built = network(rows, zip(town["node"], town["draw_kg_s"], strict=True), sources=town["node"][0])
    solution = solve_network(built, supply_c=70, return_c=40)
    assert built.loop_count == 12
    assert solution.pipes.flow_kg_s == pytest.approx(town["flow_kg_s"], abs=0.002)
    heads = solution.nodes.supply_head_m
    assert (heads[0] - heads) * 9806.65 == pytest.approx(town["loss_pa"], rel=0.002)


def test_a_chain_of_ten_thousand_sections():
    built = network([(str(n), str(n + 1), 1, 100) for n in range(10_000)], {"10000": 5}, loss_w_mk=0.2)
    solution = solve_network(built)
    assert solution.pipes.pressure_drop_pa.sum() == pytest.approx(drop_pa(5, 100, 10_000), rel=1e-5)
    assert solution.nodes.supply_c[-1] == pytest.approx(5 + 145 * np.exp(-0.2 * 10_000 / (5 * 4190)))
    assert solution.route().distance_m[-1] == 10_000


TWO_ENDS = [("West", "A", 400, 100), ("A", "East", 400, 100)]


def test_two_sources_at_one_head_share_a_symmetric_load():
    solution = solve_network(network(TWO_ENDS, {"A": 10}, sources=["West", "East"]))
    assert solution.sources.flow_kg_s == pytest.approx([5, 5])
    assert solution.sources.pump_head_m == pytest.approx([solution.pump_head_m] * 2)


def test_a_source_with_its_own_flow_and_temperature():
    sources = ["West", Source("East", flow_kg_s=7, supply_c=120)]
    solution = solve_network(network(TWO_ENDS, {"A": 10}, sources=sources))
    assert solution.pipes.flow_kg_s == pytest.approx([3, -7])
    assert solution.pipes.return_flow_kg_s == pytest.approx([3, -7])
    assert solution.nodes.row("A")["supply_c"] == pytest.approx(0.3 * 150 + 0.7 * 120)
    lost_m = (drop_pa(7, 100, 400) + drop_pa(7, 100, 400, COOL)) / 9806.65
    assert solution.sources.row("East")["pump_head_m"] == pytest.approx(27 + lost_m, rel=1e-5)
    assert solution.route().names == ("East", "A")
    with pytest.raises(InputError, match="backwards through “West”"):
        solve_network(network(TWO_ENDS, {"A": 5}, sources=sources))


def test_closed_sections():
    assert solve_network(ring().with_pipe(("A", "B"), closed=True)).pipes.flow_kg_s.tolist() == [6, 4, 0, 0]
    solution = solve_network(radial().with_pipe(1, closed=True), return_head_m=30)
    assert solution.pipes.flow_kg_s.tolist() == [0.58, 0, 0.58]
    assert [(each.rule, each.place) for each in solution.violations] == [("cut_off", "Foundry")]
    assert solution.consumers.share.tolist() == [0, 1]
    with pytest.raises(InputError, match="No open route leads to “Foundry”"):
        solution.route("Foundry")


def test_a_small_network_loads_neither_scipy_nor_pandas():
    script = (
        "import sys, heatlab; from tests.network.networks import ring; s = heatlab.solve_network(ring());"
        "s.violations, s.consumers, s.pumps; print({'scipy', 'pandas', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2], capture_output=True)
    assert done.stdout.strip() == b"set()", done.stderr


def test_tables_as_dataframes():
    frame = solve_network(radial()).consumers.frame()
    assert frame.loc["Offices", "flow_kg_s"] == 0.58
