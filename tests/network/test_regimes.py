import re
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

from heatlab.errors import InputError
from heatlab.network._model import Node, Source
from heatlab.network._solution import solve_network
from heatlab.network.regimes import greatest_draw, section_failure, summer
from tests.network.networks import network, radial, random_network, ring
from tests.network.test_flows import COOL, drop_pa


def town(system, heating_kg_s=100):
    nodes = [Node("A", draw_kg_s=heating_kg_s, hot_water_kg_s=heating_kg_s / 10)]
    return solve_network(network([("S", "A", 1000, 309)], nodes=nodes), system=system)


def flows(solution):
    return solution.pipes.flow_kg_s[0], solution.pipes.return_flow_kg_s[0]


def test_design_flow_takes_k3_or_in_a_small_system_the_peak():
    assert flows(town("closed")) == pytest.approx((112, 112))
    assert flows(town("open")) == pytest.approx((108, 108))
    assert flows(town("closed", heating_kg_s=10)) == pytest.approx((12.4, 12.4))


def test_summer():
    closed = summer(town("closed"))
    assert flows(closed) == pytest.approx((0.8 * 24, 0.8 * 24))
    assert closed.nodes.available_head_m[1] == pytest.approx(15)
    assert closed.pump_head_m < closed.design.pump_head_m
    assert closed.nodes.supply_c[1] == 70
    # Summer's cold water is 10 K warmer, so the same load draws 55/45 as much.
    assert flows(summer(town("open"))) == pytest.approx((0.8 * 24 * 55 / 45, 0.08 * 24 * 55 / 45))


def test_greatest_draw_of_an_open_system():
    design = town("open")
    from_supply, from_return = (greatest_draw(design, drawn_from=line) for line in ("supply", "return"))
    assert flows(from_supply) == pytest.approx((110, 86))
    assert flows(from_return) == pytest.approx((106, 82))
    assert from_return.pump_head_m == design.pump_head_m
    assert from_return.nodes.return_head_m[1] == pytest.approx(20 + drop_pa(82, 309, 1000, COOL) / 9806.65)


def test_pumps_of_an_open_system():
    pumps = town("open").pumps
    assert pumps.network.flow_m3_h == pytest.approx(114 * 3.6 / 0.9778, rel=1e-3)
    assert pumps.makeup.flow_m3_h == pytest.approx(24 * 3.6 + 0.0075 * pumps.volume_m3, rel=1e-3)
    assert pumps.makeup.count == 3


def test_regimes_say_what_they_lack():
    with pytest.raises(InputError, match="hot_water_share"):
        summer(solve_network(radial()))
    with pytest.raises(InputError, match="open"):
        greatest_draw(solve_network(radial(), hot_water_share=0.1), drawn_from="supply")


def test_no_failure_gives_back_the_design():
    design = solve_network(ring())
    assert section_failure(design).nodes.supply_head_m == pytest.approx(design.nodes.supply_head_m)


def test_a_radial_network_loses_all_beyond_the_failure_and_overfeeds_the_rest():
    design = solve_network(radial())
    failed = section_failure(design, ("Junction", "Foundry"))
    assert failed.consumers.share[0] == 0
    assert failed.consumers.share[1] > 1.1
    assert (failed.violations[0].rule, failed.violations[0].place) == ("cut_off", "Foundry")
    assert section_failure(design, 1, regulators=True).consumers.share == pytest.approx([0, 1])
    assert section_failure(design, 0).consumers.share.tolist() == [0, 0]


def test_share_after_one_of_two_parallel_pipes_fails():
    def lost_m(flow):
        return (drop_pa(flow, 82, 900) + drop_pa(flow, 82, 900, COOL)) / 9806.65

    expected = brentq(lambda share: lost_m(6 * share) + 15 * share**2 - 15 - lost_m(3), 0.1, 1)
    design = solve_network(network([("S", "A", 900, 82)] * 2, {"A": 6}))
    assert section_failure(design, 0).consumers.share == pytest.approx([expected], rel=1e-5)


def test_a_reserve_link_is_opened():
    design = solve_network(ring().with_pipe(2, closed=True))
    assert section_failure(design, 1).consumers.row("B")["share"] == 0
    assert 0.5 < section_failure(design, 1, opened=[2]).consumers.row("B")["share"] < 1


def test_a_second_source_takes_over_its_side():
    rows = [("West", "A", 400, 100), ("A", "B", 400, 100), ("B", "East", 400, 100)]
    design = solve_network(network(rows, {"A": 5, "B": 5}, sources=["West", Source("East", flow_kg_s=3)]))
    split = section_failure(design, 1)
    assert split.sources.flow_kg_s == pytest.approx(split.consumers.flow_kg_s)
    assert split.sources.pump_head_m == pytest.approx(design.sources.pump_head_m)
    assert section_failure(design, 0).sources.flow_kg_s[0] == pytest.approx(0)


@pytest.mark.parametrize("seed", range(20))
def test_random_failures_obey_each_consumers_law_and_close_the_energy_balance(seed):
    random = np.random.default_rng(seed)
    design = solve_network(random_network(random, 25, 8, sources=("0", "2")[: 1 + seed % 2]))
    regulators = seed % 4 > 1
    failed = section_failure(design, int(random.integers(32)), regulators=regulators)
    after = failed.consumers
    full_head = 15 if regulators else design.consumers.available_head_m
    expected = np.sqrt(np.nan_to_num(after.available_head_m) / full_head).clip(
        max=1 if regulators else np.inf
    )
    drawing = design.consumers.flow_kg_s > 0
    assert after.share[drawing] == pytest.approx(expected[drawing], abs=1e-4)
    assert failed.sources.heat_kw.sum() == pytest.approx(after.heat_kw.sum() + failed.heat_loss_kw, rel=1e-5)


def test_the_examples_of_the_manual_run():
    page = (Path(__file__).parents[2] / "docs" / "networks-python.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    assert names["shared"].sources.row("C")["flow_kg_s"] == pytest.approx(9)
