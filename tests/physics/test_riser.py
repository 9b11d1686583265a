import numpy as np
import pytest
from iapws import IAPWS97

from heatlab.errors import RangeError
from heatlab.physics.riser import RISER_KINDS, gravity_pressure_pa, riser


def density(temperature_c):
    return IAPWS97(T=temperature_c + 273.15, x=0).rho


@pytest.mark.parametrize("kind", RISER_KINDS)
def test_mass_and_energy_close_on_every_floor(kind):
    random = np.random.default_rng(7)
    for _case in range(60):
        loads = random.uniform(900, 2000, random.integers(3, 17))
        supply, back = random.uniform(85, 105), random.uniform(65, 72)
        result = riser(
            kind=kind,
            floor_loads_w=loads,
            supply_c=supply,
            return_c=back,
            inflow_share=random.uniform(0.4, 1),
        )
        given_w = result.radiator_flow_kg_h / 3600 * 4190 * (result.inlet_c - result.outlet_c)
        assert np.bincount(result.floor - 1, given_w) == pytest.approx(loads)
        assert result.flow_kg_h / 3600 * 4190 * (supply - back) == pytest.approx(loads.sum())
        assert result.mixed_c[-1] == pytest.approx(back)
        if kind == "two_pipe":
            assert result.radiator_flow_kg_h.sum() == pytest.approx(result.flow_kg_h)
            continue
        bypass = result.flow_kg_h - result.radiator_flow_kg_h
        joined = (bypass * result.inlet_c + result.radiator_flow_kg_h * result.outlet_c) / result.flow_kg_h
        assert joined == pytest.approx(result.mixed_c)
        assert result.inlet_c == pytest.approx([supply, *result.mixed_c[:-1]])


def test_lowest_radiator_of_a_top_fed_riser_by_hand():
    # Water arrives at 75 °C; half the flow gives up 5 K of the whole flow's heat, so it leaves at 65 °C.
    result = riser(kind="top_feed", floor_loads_w=[1500] * 5, inflow_share=0.5)
    assert result.floor_area_m2[0] == pytest.approx(1500 / (650 * (52 / 70) ** 1.25))


def test_inverted_riser_mirrors_the_top_fed_one_with_larger_radiators():
    top, inverted = (riser(kind=kind, floor_loads_w=[1200] * 9) for kind in ("top_feed", "inverted"))
    assert inverted.floor_area_m2 == pytest.approx(1.13 * top.floor_area_m2[::-1])


def test_bifilar_and_two_pipe_risers_give_every_floor_about_the_same_surface():
    two_pipe = 1200 / (650 * (64.5 / 70) ** 1.25)
    assert riser(kind="two_pipe", floor_loads_w=[1200] * 9).floor_area_m2 == pytest.approx(two_pipe)
    assert riser(kind="bifilar", floor_loads_w=[1200] * 9).floor_area_m2 == pytest.approx(two_pipe, rel=0.05)


def test_gravity_pressure_is_the_difference_in_weight_of_the_two_columns():
    # Two floors, radiators at 2 and 5 m: the falling column is at 82.5 °C between them and 70 °C below.
    falling = 3 * density(82.5) + 2 * density(70)
    one_pipe = riser(kind="top_feed", floor_loads_w=[1000, 1000]).gravity_pa
    assert one_pipe == pytest.approx(9.80665 * (falling - 5 * density(95)), rel=1e-4)
    per_metre = 9.80665 * (density(70) - density(95))
    two_pipe = riser(kind="two_pipe", floor_loads_w=[1000, 1000]).gravity_pa
    assert two_pipe == pytest.approx([5 * per_metre, 2 * per_metre], rel=1e-4)
    assert gravity_pressure_pa(height_m=-1, hot_c=95, cooled_c=70) == pytest.approx(-per_metre, rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"inflow_share": 0.1}, "inflow_share is 0.1, but must be above 0.19"),
        ({"return_c": 96}, "return_c is 96"),
        ({"floor_loads_w": []}, "floor_loads_w is empty"),
        ({"kind": "sideways"}, "top_feed, inverted"),
    ],
)
def test_impossible_risers_are_refused(arguments, complaint):
    with pytest.raises(RangeError, match=complaint):
        riser(**{"kind": "top_feed", "floor_loads_w": [1500, 1500], **arguments})
