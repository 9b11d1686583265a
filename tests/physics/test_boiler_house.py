"""The boiler house against the corrected worked example, and its balances against iapws."""

import numpy as np
import pytest
from iapws import IAPWS97

from heatlab.errors import InputError
from heatlab.physics import boiler_count, boiler_house

C = 4.19
EXAMPLE = {"unit_steam_kg_s": 1.6 / 3.6, "heater_steam_kg_s": 0.405, "process_steam_kg_s": 0.190}


def settings(seed):
    pick = np.random.default_rng(seed).uniform
    return {
        "network_load_kw": pick(50, 40_000),
        "process_steam_kg_s": pick(0, 8) * (seed % 4 > 0),
        "condensate_return_share": pick(0, 1),
        "process_condensate_c": pick(40, 90),
        "process_steam_kj_kg": pick(2780, 3150),
        "drum_abs_mpa": pick(0.8, 1.5),
        "heating_steam_abs_mpa": pick(0.5, 0.7),
        "heating_steam_c": pick(170, 220),
        "heater_condensate_c": pick(70, 88),
        "separator_abs_mpa": pick(0.13, 0.2),
        "deaerator_c": pick(102, 105),
        "raw_water_c": pick(2, 15),
        "blowdown_share": pick(0, 0.1) * (seed % 5 > 0),
        "own_needs_share": pick(0, 0.1) * (seed % 2),
    }


@pytest.mark.parametrize("seed", range(40))
def test_mass_and_energy_close(seed):
    given = settings(seed)
    house = boiler_house.solve_boiler_house(**given)
    lost_condensate = house.process_steam_kg_s - house.returned_condensate_kg_s
    treatment_waste = house.raw_water_kg_s / 11
    leaving = lost_condensate + house.own_steam_kg_s + house.drain_kg_s + house.vent_kg_s
    assert house.raw_water_kg_s == pytest.approx(leaving + house.network_makeup_kg_s + treatment_waste)
    into_deaerator = house.deaerator_inflow_kg_s + house.flash_steam_kg_s + house.deaerator_steam_kg_s
    assert into_deaerator == pytest.approx(house.feed_water_kg_s + house.vent_kg_s, rel=1e-10)
    assert house.feed_water_kg_s == pytest.approx(house.boiler_steam_kg_s + house.blowdown_kg_s, rel=1e-10)

    # The boilers' heat must equal all that leaves the fence, each stream priced independently.
    steam = IAPWS97(P=given["heating_steam_abs_mpa"], T=given["heating_steam_c"] + 273.15).h
    drum = IAPWS97(P=given["drum_abs_mpa"], x=0).h
    separated = IAPWS97(P=given["separator_abs_mpa"], x=0).h
    vent = IAPWS97(T=given["deaerator_c"] + 273.15, x=1).h
    vent_cooler_kw = (
        house.boiler_makeup_kg_s
        * C
        * (house.makeup_after_vent_cooler_c - house.makeup_after_blowdown_cooler_c)
    )
    carried_off = [
        given["network_load_kw"] / (0.95 * 0.96),
        house.process_steam_kg_s * given["process_steam_kj_kg"],
        -house.returned_condensate_kg_s * C * given["process_condensate_c"],
        house.own_steam_kg_s * steam,
        house.raw_water_kg_s * C * (25 - given["raw_water_c"]) / 0.95 - house.boiler_makeup_kg_s * C * 22,
        house.blowdown_kg_s * drum * 0.02,
        house.drain_kg_s * (C * 50 + 0.05 * (separated - C * 50)),
        house.vent_kg_s * vent - vent_cooler_kw,
        (house.feed_water_kg_s * C * given["deaerator_c"] + house.vent_kg_s * vent) * (1 / 0.99 - 1),
    ]
    assert house.boiler_heat_kw == pytest.approx(sum(carried_off), rel=1e-6)
    assert 22 <= house.makeup_after_blowdown_cooler_c <= house.makeup_after_vent_cooler_c < 104
    assert 0 <= vent_cooler_kw <= house.vent_kg_s * (vent - C * given["deaerator_c"])


def test_corrected_values_of_the_worked_example():
    house = boiler_house.solve_boiler_house(network_load_kw=321.44 + 585.6 + 14.55, process_steam_kg_s=0.19)
    assert house.heater_steam_kg_s == pytest.approx(0.405, abs=5e-4)
    flash_share = (0.98 * 762.7 - 475.38) / (2696.8 - 475.38)
    assert house.flash_steam_kg_s / house.blowdown_kg_s == pytest.approx(flash_share, rel=2e-3)
    assert boiler_house.network_water_kg_s(load_kw=933.7, efficiency=0.912) == pytest.approx(3.05, abs=5e-3)
    printed = boiler_house.solve_boiler_house(
        network_load_kw=933.7, network_flow_kg_s=4.05, makeup_rule="circulation"
    )
    assert printed.network_makeup_kg_s == pytest.approx(0.081)


def test_a_loss_raises_the_steam_and_not_the_water():
    tight, leaky = (
        boiler_house.solve_boiler_house(network_load_kw=1000, network_loss_kw=kw) for kw in (0, 250)
    )
    assert leaky.heater_steam_kg_s == pytest.approx(1.25 * tight.heater_steam_kg_s)
    assert leaky.network_water_kg_s == tight.network_water_kg_s == pytest.approx(1000 / (C * 80))
    assert leaky.network_makeup_kg_s * 3.6 == pytest.approx(0.0075 * 65)


def test_arrays_give_what_single_calls_give():
    shares = np.array([0.0, 0.4, 1.0])
    common = {"network_load_kw": 900, "process_steam_kg_s": 0.5}
    together = boiler_house.solve_boiler_house(condensate_return_share=shares, **common).boiler_steam_kg_s
    alone = [boiler_house.solve_boiler_house(condensate_return_share=x, **common) for x in shares]
    assert together == pytest.approx([house.boiler_steam_kg_s for house in alone])
    assert together[0] > together[1] > together[2]


def test_a_house_without_load_makes_no_steam():
    assert boiler_house.solve_boiler_house(network_load_kw=0).boiler_heat_kw == 0


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"condensate_return_share": 50}, "condensate_return_share"),
        ({"heating_steam_c": 120}, "heating_steam_c"),
        ({"heating_steam_abs_mpa": 1.2}, "heating_steam_abs_mpa"),
        ({"heater_condensate_c": 100, "blowdown_share": 0.2, "own_needs_share": 0}, "more heat"),
    ],
)
def test_impossible_settings_are_named(change, named):
    with pytest.raises(InputError, match=named):
        boiler_house.solve_boiler_house(network_load_kw=900, **change)


def test_the_reserve_condition_asks_for_a_third_boiler_in_the_example():
    assert boiler_count.reserve_margin_kg_s(count=2, **EXAMPLE) < 0
    assert boiler_count.boiler_count(**EXAMPLE) == 3


def test_the_count_is_the_smallest_that_meets_both_conditions():
    for unit, heater, process in np.random.default_rng(7).uniform((0.2, 0, 0), (4, 9, 5), (200, 3)):
        enough = (
            n
            for n in range(1, 99)
            if n * unit >= 1.05 * (heater + process) and 1.1 * (n - 1) * unit - process >= 0.75 * heater
        )
        count = boiler_count.boiler_count(
            unit_steam_kg_s=unit, heater_steam_kg_s=heater, process_steam_kg_s=process
        )
        assert count == next(enough)


def test_network_water_cannot_return_below_freezing():
    with pytest.raises(ValueError, match="return_c is −5"):
        boiler_house.network_water_kg_s(load_kw=900, return_c=-5)
