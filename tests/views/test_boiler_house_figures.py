import itertools

import pytest

from heatlab.drawing._labels import place_texts
from heatlab.drawing._placement import lay_out
from heatlab.drawing._style import BROWN, GREEN, ORANGE, TEAL
from heatlab.physics.boiler_house import solve_boiler_house
from heatlab.views.boiler_balance import blowdown_separator, boiler_reserve, steam_balance
from heatlab.views.boiler_house import boiler_house_scheme, live_scheme
from heatlab.views.thermoelectric import covered_wall, generator_output


def results(picture):
    return {result.label: float(result.text.replace("−", "-").split()[0]) for result in picture.results}


def test_the_flows_written_on_the_scheme_balance():
    texts = live_scheme(process_steam_kg_s=0.4, returned_percent=25).plots[0].texts

    def flows(color):
        """The flows of one medium, from left to right."""
        found = sorted((text.x, text.lettering.words) for text in texts if text.lettering.color == color)
        return [float(words) for _x, words in found]

    boilers, other, vent, flash, deaerator, raw_heater, heater, process = flows(ORANGE)
    (feed, returned), (blowdown, drain) = flows(TEAL), flows(BROWN)
    makeup, filter_wash, network_makeup, raw = flows(GREEN)
    assert raw == pytest.approx(makeup + filter_wash + network_makeup, abs=0.002)
    assert filter_wash == pytest.approx(raw / 11, abs=0.001)
    assert (process, returned) == (0.4, 0.1)
    assert boilers == pytest.approx(other + deaerator + raw_heater + heater + process, abs=0.002)
    assert feed == pytest.approx(boilers + blowdown, abs=0.002)
    assert blowdown == pytest.approx(flash + drain, abs=0.002)
    assert feed + vent == pytest.approx(
        returned + heater + raw_heater + makeup + flash + deaerator, abs=0.003
    )


@pytest.mark.parametrize(("load_kw", "process_kg_s"), [(922, 0.19), (5000, 0), (90_000, 25)])
def test_the_scheme_of_any_house_has_no_overlapping_texts(load_kw, process_kg_s):
    picture = boiler_house_scheme(
        solve_boiler_house(network_load_kw=load_kw, process_steam_kg_s=process_kg_s)
    )
    for (first, first_box), (second, second_box) in itertools.combinations(
        place_texts(picture, lay_out(picture)), 2
    ):
        assert not first_box.overlaps(second_box), (first.words, second.words)


def test_both_figures_show_the_same_house():
    settings = {"network_load_kw": 1500, "process_steam_kg_s": 0.3, "returned_percent": 20}
    scheme, balance = results(live_scheme(**settings)), results(steam_balance(**settings))
    for name in ("Steam from the boilers", "Raw water", "Heat taken up in the boilers"):
        assert scheme[name] == balance[name]


def test_the_boilers_heat_includes_the_superheat_of_the_process_steam():
    # From the scheme's flows and steam tables: 1.0 MPa and 340 °C; 0.6 MPa and 190 °C; the drum; 104 °C.
    by_hand = 0.19 * 3137 + (0.817 - 0.19) * 2828 + 0.041 * 762.7 - 0.858 * 4.19 * 104
    assert results(live_scheme())["Heat taken up in the boilers"] == pytest.approx(by_hand, rel=0.002)


def test_the_separator_against_steam_tables():
    mass = (0.98 * 762.7 - 475.3) / (2696.0 - 475.3)
    shown = results(blowdown_separator())
    assert shown["Share of the blowdown's mass"] == pytest.approx(100 * mass, abs=0.06)
    assert shown["Share of the blowdown's heat"] == pytest.approx(100 * mass * 2696.0 / 762.7, abs=0.06)


def test_each_failed_test_of_the_boilers_has_its_own_warning():
    assert "peak" in boiler_reserve(count=1).remarks[0].text
    assert "reserve" in boiler_reserve(count=2).remarks[0].text
    assert not boiler_reserve(count=3).remarks


def test_generator_figures_against_hand_calculation():
    efficiency = 50 / 373.15 * (2**0.5 - 1) / (2**0.5 + 323.15 / 373.15)
    assert results(generator_output())["Electric power"] == pytest.approx(500 * efficiency, abs=0.06)
    thin, matched, thick = (
        results(covered_wall(generator_m2k_w=r))["Electric power"] for r in (0.2, 0.75, 2)
    )
    assert thin < matched > thick


def test_a_layer_too_hot_for_its_material_is_pointed_out():
    assert covered_wall(generator_m2k_w=2).remarks[0].is_warning
    assert not covered_wall(generator_m2k_w=1).remarks
