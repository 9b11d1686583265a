import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from heatlab.errors import RangeError
from heatlab.physics import hot_water


def marched(temperature, length, flow, resistance, ambient):
    """The outlet temperature, and the heat that left through the wall, summed metre by metre."""

    def slopes(_distance, state):
        loss_w_m = 1.2 * (state[0] - ambient) / resistance
        return [-loss_w_m / (flow * 4190), loss_w_m]

    return solve_ivp(slopes, (0, length), [temperature, 0], rtol=1e-9, atol=1e-9).y[:, -1]


@pytest.mark.parametrize("seed", range(12))
def test_the_heater_makes_good_what_leaves_through_the_walls(seed):
    random = np.random.default_rng(seed)
    flows = random.uniform(0.005, 0.08, random.integers(1, 7))
    main, rise, resistance, ambient = random.uniform((5, 6, 0.8, 5), (40, 45, 5, 25))
    loop = hot_water.hot_water_loop(
        riser_flows_kg_s=flows, main_m=main, riser_m=rise, resistance_mk_w=resistance, ambient_c=ambient
    )
    losses = []

    def through(temperature, length, flow):
        outlet, loss = marched(temperature, length, flow, resistance, ambient)
        losses.append(loss)
        return outlet

    foot, taps, valves = 60, [], []
    for index, flow in enumerate(flows):
        foot = through(foot, main, flows[index:].sum())
        taps.append(through(foot, rise, flow))
        valves.append(through(taps[-1], rise, flow))
    carried, flow = 0, 0
    for riser_flow, valve in zip(flows[::-1], valves[::-1], strict=True):
        flow += riser_flow
        carried = flow * through((carried + riser_flow * valve) / flow, main, flow)
    assert (loop.tap_c, loop.valve_c) == (pytest.approx(taps), pytest.approx(valves))
    assert loop.return_c == pytest.approx(carried / flows.sum())
    assert loop.loss_w == pytest.approx(sum(losses))


@pytest.mark.parametrize("risers", [1, 2, 5, 12])
def test_balanced_valves_see_one_temperature_and_give_far_risers_more(risers):
    shares = hot_water.balanced_shares(risers=risers, main_m=25, riser_m=15)
    loop = hot_water.hot_water_loop(riser_flows_kg_s=0.2 * shares, main_m=25, riser_m=15, resistance_mk_w=2)
    assert shares.sum() == pytest.approx(1)
    assert np.all(np.diff(shares) > 0)
    assert loop.valve_c == pytest.approx(loop.valve_c[0])


def test_the_design_flow_keeps_the_cooling_it_was_sized_for():
    pipe = {"diameter_mm": 48, "length_m": 200, "transfer_w_m2k": 3}
    loss = hot_water.pipe_loss_w(**pipe, start_c=60, end_c=50, ambient_c=15)
    flow = hot_water.circulation_flow_kg_s(loss_w=loss, cooling_k=10)
    outlet, _loss = marched(60, 200, flow, 1 / (math.pi * 0.048 * 3), 15)
    assert outlet == pytest.approx(50, abs=0.06)
    assert hot_water.circulation_flow_kg_s(loss_w=loss, cooling_k=10, imbalance=1.3) == pytest.approx(
        1.3 * flow
    )


def test_turnover_is_the_inverse_of_the_time_one_round_takes():
    volume = hot_water.pipe_volume_m3(bore_mm=27.1, length_m=300)
    velocity = hot_water.velocity_m_s(flow_kg_s=0.2, bore_mm=27.1)
    assert velocity == pytest.approx(0.8 / (math.pi * 0.0271**2 * 985))
    assert hot_water.turnover_per_h(flow_kg_s=0.2, volume_m3=volume) == pytest.approx(3600 * velocity / 300)


@pytest.mark.parametrize("length_m", [1, 40])
def test_standing_water_follows_the_printed_formula_at_any_length(length_m):
    surface, volume = math.pi * 0.0335 * length_m, math.pi * 0.0271**2 / 4 * length_m
    expected = 20 + 40 * math.exp(-11.6 * surface * 1800 / (4190 * volume * 985))
    constant = hot_water.time_constant_h(bore_mm=27.1, resistance_mk_w=1 / (11.6 * math.pi * 0.0335))
    standing = {"start_c": 60, "ambient_c": 20, "time_constant_h": constant}
    assert hot_water.standing_water_c(**standing, time_h=0.5) == pytest.approx(expected)
    assert hot_water.standing_time_h(**standing, end_c=expected) == pytest.approx(0.5)


def test_reheating_a_tonne_by_one_kelvin_takes_4190_kilojoules():
    minutes = hot_water.reheat_time_min(volume_m3=1000 / 985, cooled_c=59, hot_c=60, heater_kw=10)
    assert minutes * 60 == pytest.approx(419)


def test_water_cannot_be_asked_to_cool_below_its_surroundings():
    with pytest.raises(RangeError, match=r"end_c is 15.*surroundings"):
        hot_water.standing_time_h(start_c=60, end_c=15, ambient_c=20, time_constant_h=2)
