import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics.substation import helped_elevator, open_draw, substation, turned_down_elevator

BUILDING = {"design_load_kw": 300, "design_outdoor_c": -34}


def test_temperatures_follow_the_graph_and_flows_stay_at_design():
    state = substation(**BUILDING, outdoor_c=[8, 0, -15])
    assert state.supply_c == pytest.approx([48.2, 69.0, 105.7], abs=0.05)
    assert state.system_supply_c == pytest.approx([37.7, 49.9, 70.8], abs=0.05)
    assert state.network_t_h == pytest.approx(300 * 3.6 / 4.19 / 80)
    assert state.system_t_h == pytest.approx(300 * 3.6 / 4.19 / 25)
    assert state.ratio == pytest.approx(2.2)


def test_a_heat_exchanger_returns_warmer_water_and_takes_more_of_it():
    mixed, apart = (substation(**BUILDING, outdoor_c=-7.9, independent=flag) for flag in (False, True))
    assert 3 < apart.return_c - mixed.return_c < 4
    assert apart.network_t_h / mixed.network_t_h == pytest.approx(80 / 73)
    with pytest.raises(InputError, match="heat exchanger"):
        substation(**BUILDING, outdoor_c=0, supply_c=95, independent=True)


@pytest.mark.parametrize(("device", "power"), [("valve", 1), ("two_elevators", 0.5), ("needle", 0)])
def test_a_turned_down_elevator_closes_every_balance(device, power):
    outdoor, supply, flow = np.random.default_rng(2).uniform([-34, 70, 0.4], [8, 150, 1], (300, 3)).T
    state = turned_down_elevator(
        **BUILDING, outdoor_c=outdoor, actual_supply_c=supply, relative_flow=flow, device=device
    )
    assert state.network_t_h == pytest.approx(flow * 300 * 3.6 / 4.19 / 80)
    assert state.system_t_h == pytest.approx(flow**power * 300 * 3.6 / 4.19 / 25)
    assert state.load_kw == pytest.approx(300 * (state.room_c - outdoor) / 52)
    above_room = (state.system_supply_c + state.system_return_c) / 2 - state.room_c
    assert state.load_kw == pytest.approx(300 * (above_room / 64.5) ** 1.25)


@pytest.mark.parametrize("place", ["suction", "after", "before"])
@pytest.mark.parametrize("runs", [True, False])
def test_a_helped_elevator_closes_mass_and_energy(place, runs):
    head = np.random.default_rng(6).uniform(2, 14.3, 200)
    design = substation(**BUILDING, outdoor_c=-34)
    helped = helped_elevator(design=design, available_head_m=head, pump_place=place, pump_runs=runs)
    state = helped.state
    mixed_in = helped.suction_t_h + (place != "suction") * helped.pumped_t_h
    assert state.network_t_h + mixed_in == pytest.approx(state.system_t_h)
    assert 150 * state.network_t_h + 70 * mixed_in == pytest.approx(state.system_supply_c * state.system_t_h)
    assert np.all(helped.pumped_t_h > 0) if runs else np.all(state.system_supply_c > 95)


def test_with_its_pump_stopped_the_jet_works_against_the_loss_at_the_smaller_flow():
    head = np.linspace(5, 14, 10)
    design = substation(**BUILDING, outdoor_c=-34)
    state = helped_elevator(design=design, available_head_m=head, pump_place="after", pump_runs=False).state
    loss_m = (state.system_t_h / design.system_t_h) ** 2
    assert 1.4 * loss_m * (1 + state.ratio) ** 2 == pytest.approx(head)


def test_an_elevator_with_head_enough_takes_no_pump():
    with pytest.raises(InputError, match="needs no pump"):
        helped_elevator(design=substation(**BUILDING, outdoor_c=-34), available_head_m=20, pump_place="after")


def test_an_open_draw_closes_mass_and_energy():
    supply, back = np.random.default_rng(4).uniform([71, 30], [150, 70], (300, 2)).T
    draw = open_draw(load_kw=500, supply_c=supply, return_c=back)
    above_cold = draw.from_supply_t_h * (supply - 5) + draw.from_return_t_h * (back - 5)
    assert above_cold * 4.19 / 3.6 == pytest.approx(500)
    assert above_cold / draw.total_t_h + 5 == pytest.approx(np.maximum(back, 60))
    assert np.all(draw.from_supply_t_h[back >= 60] == 0)


def test_a_supply_colder_than_the_taps_is_refused():
    with pytest.raises(InputError, match="as hot as the taps"):
        open_draw(load_kw=500, supply_c=48, return_c=33)
